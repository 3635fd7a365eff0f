"""Finds the records in files and folders."""

import glob
import io
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.messages import Message
from validator.reading.content import encodable
from validator.reading.decoding import check_encoding
from validator.reading.document import Document, UnreadableDocument
from validator.reading.file_names import is_hidden, is_litter, is_offered
from validator.reading.formats import FileSearch, documents_from
from validator.reading.passed_over import PassedOver

if TYPE_CHECKING:
    from validator.reading.maps.choosing import Maps

STANDARD_INPUT = "-"


def read_maps(paths: Iterable[str | os.PathLike[str]]) -> "Maps | None":
    """Each path is a map, or a folder of maps. Without any, their code is not even loaded."""
    if not (paths := list(paths)):
        return None
    from validator.reading.maps.choosing import Maps, map_files

    return Maps.of(map_files(paths))


def find_documents(
    paths: Iterable[str | os.PathLike[str]], encoding: str | None = None, maps: "Maps | None" = None
) -> Iterator[Document]:
    """The records in files, folders and `-` (standard input), lazily and in a stable order.

    `encoding` is that of the files that are not Unicode. A wrong one, or a path that does not
    exist, is refused at once.
    """
    check_encoding(encoding)
    names = [name for path in paths for name in _existing(os.fspath(path))]
    search = FileSearch(encoding, PassedOver(), maps)
    return _sharing(
        search.passed_over, chain.from_iterable(_documents_at(x, search) for x in names)
    )


def documents_in(
    content: bytes, source: str, encoding: str | None = None, maps: "Maps | None" = None
) -> Iterator[Document]:
    """The records in the bytes of one file, which `source` names."""
    check_encoding(encoding)
    search = FileSearch(encoding, PassedOver(), maps)
    found = documents_from(io.BytesIO(content), encodable(source), search)
    return _sharing(search.passed_over, found)


def _sharing(passed_over: PassedOver, documents: Iterator[Document]) -> Iterator[Document]:
    for document in documents:
        document.passed_over = passed_over
        yield document


def _existing(name: str) -> list[str]:
    """Wildcards are expanded here because the shells of Windows leave them to the program."""
    if name == STANDARD_INPUT or os.path.lexists(name):
        return [name]
    matches = sorted(glob.glob(name, recursive=True))  # noqa: PTH207 (takes absolute patterns)
    if found := [match for match in matches if not is_litter(Path(match).name)]:
        return found
    raise StackauditError(Message("reading.no-such-file", name=encodable(name)))


def _documents_at(name: str, search: FileSearch) -> Iterator[Document]:
    path = Path(name)
    source = encodable(path.as_posix())
    try:
        if name == STANDARD_INPUT:
            yield from documents_from(sys.stdin.buffer, source, search)
        elif path.is_dir():
            for inner, is_read in _listing(path):
                if is_read:
                    yield from _documents_at(os.fspath(path / inner), search)
                else:
                    ending = "/" if os.path.isdir(path / inner) else ""  # noqa: PTH112 (never raises)
                    search.passed_over.add(encodable((path / inner).as_posix()) + ending)
        else:
            with path.open("rb") as stream:
                yield from documents_from(stream, source, search)
    except OSError as error:
        yield UnreadableDocument.of(source, Message("reading.cannot-read", reason=os_reason(error)))


def _listing(folder: Path) -> list[tuple[str, bool]]:
    with os.scandir(folder) as entries:
        return sorted((each.name, _is_read(each)) for each in entries if not is_litter(each.name))


def _is_read(entry: os.DirEntry[str]) -> bool:
    """A link to a folder is not followed, as it may lead in a circle; nor is a pipe opened."""
    if entry.is_dir(follow_symlinks=False):
        return not is_hidden(entry.name)
    return is_offered(entry.name) and (entry.is_file() or not Path(entry).exists())
