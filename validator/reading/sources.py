"""Finds the records in files and folders."""

import hashlib
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from validator.errors import StackauditError
from validator.reading.document import Document, Problem, UnreadableDocument
from validator.reading.json_document import JsonDocument


def find_documents(
    paths: Iterable[str | os.PathLike[str]], encoding: str | None = None
) -> Iterator[Document]:
    """The records in files, folders and `-` (standard input), lazily and in a stable order."""
    for name in map(os.fspath, paths):
        path = Path(name)
        if name == "-":
            yield from documents_in(sys.stdin.buffer.read(), name, encoding)
        elif not path.exists():
            raise StackauditError(f"{name}: there is no such file or folder.")
        else:
            for file in sorted(path.rglob("*.json")) if path.is_dir() else [path]:
                yield from documents_in(file.read_bytes(), file.as_posix(), encoding)


def documents_in(content: bytes, source: str, encoding: str | None = None) -> Iterator[Document]:
    """The records in the bytes of one file, which `source` names."""
    sha256 = hashlib.sha256(content).hexdigest()
    try:
        yield JsonDocument(source, sha256, (), content.decode(encoding or "utf-8-sig"))
    except UnicodeError:
        yield UnreadableDocument(source, sha256, (), Problem("The file is not UTF-8 text."))
