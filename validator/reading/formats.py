"""Tells what a file is, by its content before its name, and hands it to the right reader."""

import io
import re
from collections.abc import Iterator
from hashlib import sha256
from pathlib import PurePosixPath
from typing import IO, TYPE_CHECKING

from validator.reading.decoding import decode, wide_encoding
from validator.reading.document import Document, Problem, UnreadableDocument, UnreadableError
from validator.reading.json_files import EMPTY, json_documents, line_documents, numbered
from validator.reading.limits import MAX_ARCHIVE_BYTES, MAX_FILE_BYTES, megabytes

if TYPE_CHECKING:
    from validator.reading.archives import Archive

_LINES = (".jsonl", ".ndjson")
_TEXT_SHEETS = (".csv", ".tsv")
SUFFIXES = (".json", *_LINES, *_TEXT_SHEETS, ".xlsx", ".ods", ".zip")

_START_BYTES = 65_536
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Office file, or one with a password; save it as .xlsx without one",
    b"%PDF": "a PDF; fill in a sheet from 'stackaudit template' instead",
    b"\x1f\x8b": "packed with gzip; unpack it, or use zip",
    b"Rar!": "a RAR archive; unpack it, or use zip",
    b"7z\xbc\xaf": "a 7z archive; unpack it, or use zip",
}
_TWO_RECORD_LINES = re.compile(r"\s*\{[^\r\n]*\}[ \t]*[\r\n]\s*\{")
_ONE_LONG_VALUE = re.compile(r"\s*(\[|\{[ \t]*[\r\n])")


def is_clutter(name: str) -> bool:
    """Hidden files, Office's lock files, and what macOS adds to an archive."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def holds_records(name: str) -> bool:
    return name.lower().endswith(SUFFIXES) and not is_clutter(name)


def documents_from(
    stream: IO[bytes], source: str, encoding: str | None, in_archive: bool = False
) -> Iterator[Document]:
    """At least one document: a file that holds no record is reported too."""
    digest = ""
    try:
        start = stream.read(_START_BYTES)
        wide = wide_encoding(start)
        suffix = PurePosixPath(source).suffix.lower()
        if _is_json_lines(start.decode(wide or "utf-8", "replace").lstrip("\ufeff"), suffix):
            rewound = io.BufferedReader(_Rewound(start, stream))
            yield from line_documents(rewound, source, wide, encoding)
            return
        content = start + stream.read(MAX_FILE_BYTES + 1 - len(start))
        if len(content) > MAX_FILE_BYTES:
            limit = megabytes(MAX_FILE_BYTES)
            message = f"The file is larger than {limit}; split it, or use JSON Lines."
            raise UnreadableError(Problem(message))
        digest = sha256(content).hexdigest()
        if content.startswith(_ZIP):
            yield from _zipped(content, source, digest, encoding, in_archive)
        else:
            yield from _text(content, source, digest, encoding)
    except UnreadableError as error:
        yield UnreadableDocument(source, digest, (), error.problems[0])


def _is_json_lines(start: str, suffix: str) -> bool:
    if suffix in _LINES and "{" in start and not start.startswith("PK"):
        return not _ONE_LONG_VALUE.match(start)
    return bool(_TWO_RECORD_LINES.match(start))


def _text(content: bytes, source: str, digest: str, encoding: str | None) -> Iterator[Document]:
    for signature, what in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise UnreadableError(Problem(f"The file is {what}."))
    decoded = decode(content, wide_encoding(content), encoding)
    # DOS programs end a file with Ctrl-Z.
    decoded = decoded._replace(text=decoded.text.removesuffix("\x1a"))
    first = re.search(r"\S", decoded.text)
    if first is None:
        raise UnreadableError(Problem(EMPTY))
    name = source.lower()
    if name.endswith((".json", *_LINES)) or (first[0] in "{[" and not name.endswith(_TEXT_SHEETS)):
        return json_documents(decoded, source, digest)
    from validator.reading.sheets import text_sheet_documents

    return numbered(text_sheet_documents(decoded, source, digest), lambda: digest)


def _zipped(
    content: bytes, source: str, digest: str, encoding: str | None, in_archive: bool
) -> Iterator[Document]:
    from validator.reading.archives import Archive
    from validator.reading.sheets import is_workbook, workbook_documents

    archive = Archive(content)
    if is_workbook(archive):
        return numbered(workbook_documents(archive, source, digest), lambda: digest)
    if in_archive:
        raise UnreadableError(Problem("This is an archive within an archive; unpack it first."))
    return _members(archive, source, encoding)


def _members(archive: "Archive", source: str, encoding: str | None) -> Iterator[Document]:
    members = [
        (name, member)
        for name, member in archive.members
        if holds_records(name.rpartition("/")[2])
        and not any(is_clutter(part) for part in name.split("/") if part not in (".", ".."))
    ]
    if not members:
        raise UnreadableError(Problem(f"The archive holds no {', '.join(SUFFIXES[:-1])} file."))
    archive.check_expansion(sum(member.file_size for _, member in members), MAX_ARCHIVE_BYTES)
    for name, member in members:
        inner = f"{source}/{name}"
        try:
            if member.file_size > MAX_FILE_BYTES:
                message = f"The file unpacks to more than {megabytes(MAX_FILE_BYTES)}; split it."
                raise UnreadableError(Problem(message))
            stream = io.BytesIO(archive.read(member))
        except UnreadableError as error:
            yield UnreadableDocument(inner, "", (), error.problems[0])
        else:
            yield from documents_from(stream, inner, encoding, in_archive=True)


class _Rewound(io.RawIOBase):
    """A stream with what was already read put back, as a pipe cannot seek."""

    def __init__(self, start: bytes, rest: IO[bytes]) -> None:
        self._start = io.BytesIO(start)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        chunk = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(chunk)] = chunk
        return len(chunk)
