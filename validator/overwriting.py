"""Keeps an output from taking the place of a record, or of any file that the audit reads."""

import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from validator.errors import StackauditError
from validator.files.whole_file import descriptor_named
from validator.messages import Message
from validator.packs import Library
from validator.reading import Document, find_documents, read_record
from validator.reading.file_names import READABLE, is_offered
from validator.reading.limits import MAX_FILE_BYTES
from validator.reading.sources import STANDARD_INPUT
from validator.records.kinds import MODELS

_START_BYTES = 8192
_MARKS_OF_RESULTS = (
    r'\{"format": \d+, "records": \[',
    r'\{"source":".*?","id":.*?,"kind":.*?,"sha256":"\w*","verdict":"',
    r"source,id,kind,verdict,rule,",
    r'<\?xml [^>]*>\s*<testsuites name="stackaudit"',
    r'\{"\$schema": "[^"]*sarif',
    r"::(?:error|warning|notice)[ :]",
    r"# stackaudit\b",
    r"\s*<!doctype html>",
)
_SHAPES_OF_PROSE = (
    # The text format starts with a verdict and its file.
    rf"\w[\w ]{{0,30}} [^\n]*(?:{'|'.join(map(re.escape, READABLE))})\b",
    # With nothing to annotate, the github format is one line of counts.
    r"(?=\w)(?=.*\d).*\n\Z",
)
_SIGNS_OF_RECORDS = rf"(?i)\APK\x03\x04|\bkind\W{{1,9}}(?:{'|'.join(MODELS)})\b"
"""A workbook, an archive or a stated kind, for a record that is too damaged to be read."""


class Outputs:
    """The files that an audit is going to write. One that holds a record is refused at once."""

    def __init__(self, paths: Iterable[Path]) -> None:
        replaced = (path for path in paths if descriptor_named(path) is None)
        self._existing = {identity: path for path in replaced if (identity := _identity(path))}
        for path in self._existing.values():
            if not _is_result(path) and _holds_record(path):
                raise StackauditError(Message("files.holds-record", path=path))

    def protect(self, files: Iterable[str | os.PathLike[str] | None]) -> None:
        """Refuses an output that is one of these, such as the waivers or the settings."""
        for file in filter(None, files) if self._existing else ():
            if (identity := _identity(Path(file))) in self._existing:
                raise StackauditError(Message("files.is-read", path=self._existing[identity]))

    def without(self, documents: Iterable[Document]) -> Iterator[Document]:
        """The documents, less those of an earlier result that is about to be rewritten."""
        source, output = None, None
        for document in documents:
            if self._existing and document.source != source:
                source = document.source
                output = self.check_source(source)
            if output is None:
                yield document

    def check_source(self, source: str, folder: Path = Path()) -> Path | None:
        """The output that this source is, if any. It is refused unless it is an earlier result."""
        identity = _identity(0) if source == STANDARD_INPUT else _holder(folder / source)
        output = self._existing.get(identity) if identity else None
        if output is not None and not _is_result(output):
            raise StackauditError(Message("files.is-read", path=output))
        return output


def rule_files(library: Library) -> Iterator[str]:
    """The paths that the packs were read from."""
    return (
        folder.shown(name)
        for folder in library.folders
        for name in folder.files | folder.catalogues
    )


def _identity(file: Path | int) -> tuple[int, int] | None:
    """Of a regular file, by whatever link or spelling it is named."""
    with suppress(OSError, ValueError):
        status = os.stat(file)  # noqa: PTH116 (takes a descriptor too)
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return None


def _holder(source: Path) -> tuple[int, int] | None:
    """The file itself, or the archive that it is a member of."""
    return _identity(source) or next(filter(None, map(_identity, source.parents)), None)


def _start(path: Path) -> str:
    with suppress(OSError), path.open("rb") as file:
        return file.read(_START_BYTES).decode("utf-8-sig", "replace")
    return ""


def _holds_record(path: Path) -> bool:
    if is_offered(path.name) and re.search(_SIGNS_OF_RECORDS, _start(path)):
        return True
    return any(read_record(each).kind for each in find_documents([path.absolute()]))


def _is_result(path: Path) -> bool:
    """By its syntax or its shape, and never by its words, which may be in any language."""
    start = _start(path)
    if any(re.match(mark, start) for mark in _MARKS_OF_RESULTS):
        return True
    if any(re.match(shape, start) for shape in _SHAPES_OF_PROSE):
        return not _holds_record(path)
    from validator.comparing.stored import StoredResult

    with suppress(OSError, StackauditError):
        # Another program may have laid the JSON out anew.
        return path.stat().st_size <= MAX_FILE_BYTES and bool(list(StoredResult(path)))
    return False
