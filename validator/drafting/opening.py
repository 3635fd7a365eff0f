"""Opens the file that a map is to be drafted for."""

from pathlib import Path

from validator.drafting import Finder
from validator.drafting.in_json import JsonFinder
from validator.drafting.in_sheets import SheetFinder
from validator.drafting.wanted import texts_of
from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.messages import Message
from validator.reading.archives import Archive
from validator.reading.content import OversizeContentError
from validator.reading.decoding import decode, wide_encoding
from validator.reading.document import UnreadableError
from validator.reading.file_names import TEXT_SHEETS
from validator.reading.json_document import JsonDocument
from validator.reading.limits import MAX_FILE_BYTES, megabytes
from validator.reading.maps import books
from validator.reading.other_formats import is_xls, refuse_other_binary, refuse_other_package
from validator.reading.spreadsheets.xls import xls_grids
from validator.records.kinds import Record


def finder_in(path: Path, encoding: str | None, record: Record) -> Finder:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
        if len(content) <= MAX_FILE_BYTES:
            return _finder(content, path.name.lower(), encoding, texts_of(record))
        fault = Message("reading.file-too-large", limit=megabytes(MAX_FILE_BYTES))
    except OSError as error:
        fault = Message("general.with-stop", cause=os_reason(error))
    except UnreadableError as error:
        fault = error.problems[0].message
    except OversizeContentError as error:
        fault = Message("general.sentence", cause=error.reason)
    raise StackauditError(fault.about(path))


def _finder(content: bytes, name: str, encoding: str | None, texts: set[str]) -> Finder:
    if content.startswith(b"PK"):
        refuse_other_package(archive := Archive(content))
        return SheetFinder(books.workbook(archive)(()), texts)
    if is_xls(content):
        return SheetFinder(books.of_grids(xls_grids(content))(()), texts)
    refuse_other_binary(content)
    text = decode(content, wide_encoding(content), encoding).text
    if text.lstrip().startswith(("{", "[")) and not name.endswith(TEXT_SHEETS):
        return JsonFinder(JsonDocument(name, "", (), text).parse())
    return SheetFinder(books.delimited(text)(()), texts)
