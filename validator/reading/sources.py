"""Finds the records in files and folders."""

import glob
import io
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from validator.errors import StackauditError
from validator.reading.content import encodable
from validator.reading.decoding import check_encoding
from validator.reading.document import Document, UnreadableDocument
from validator.reading.formats import documents_from, holds_records, is_clutter

STANDARD_INPUT = "-"


def find_documents(
    paths: Iterable[str | os.PathLike[str]], encoding: str | None = None
) -> Iterator[Document]:
    """The records in files, folders and `-` (standard input), lazily and in a stable order.

    `encoding` is that of the files that are not Unicode. A wrong one, or a path that does not
    exist, is refused at once.
    """
    check_encoding(encoding)
    names = [name for path in paths for name in _existing(os.fspath(path))]
    return chain.from_iterable(_documents_at(name, encoding) for name in names)


def documents_in(content: bytes, source: str, encoding: str | None = None) -> Iterator[Document]:
    """The records in the bytes of one file, which `source` names."""
    check_encoding(encoding)
    return documents_from(io.BytesIO(content), encodable(source), encoding)


def _existing(name: str) -> list[str]:
    """Wildcards are expanded here because the shells of Windows leave them to the program."""
    if name == STANDARD_INPUT or os.path.lexists(name):
        return [name]
    matches = sorted(glob.glob(name, recursive=True))  # noqa: PTH207 (takes absolute patterns)
    if found := [match for match in matches if not is_clutter(Path(match).name)]:
        return found
    raise StackauditError(f"{encodable(name)}: there is no such file or folder.")


def _documents_at(name: str, encoding: str | None) -> Iterator[Document]:
    path = Path(name)
    source = encodable(path.as_posix())
    try:
        if name == STANDARD_INPUT:
            yield from documents_from(sys.stdin.buffer, source, encoding)
        elif path.is_dir():
            for inner in _listing(path):
                yield from _documents_at(os.fspath(path / inner), encoding)
        else:
            with path.open("rb") as stream:
                yield from documents_from(stream, source, encoding)
    except OSError as error:
        yield UnreadableDocument.of(source, f"This cannot be read: {error.strerror or error}.")


def _listing(folder: Path) -> list[str]:
    """A link to a folder is not followed, as it may lead in a circle; nor is a pipe opened."""
    with os.scandir(folder) as entries:
        return sorted(
            entry.name
            for entry in entries
            if (entry.is_dir(follow_symlinks=False) and not is_clutter(entry.name))
            or (holds_records(entry.name) and (entry.is_file() or not Path(entry).exists()))
        )
