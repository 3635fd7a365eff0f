"""Knows the formats that are not read, so that a refusal can say what the file is."""

import re
from typing import TYPE_CHECKING, NoReturn

from validator.messages import Message
from validator.patterns import pattern
from validator.reading.document import Remark, UnreadableError
from validator.reading.file_names import TEXT_SHEETS
from validator.reading.limits import MEGABYTE

if TYPE_CHECKING:
    from validator.reading.archives import Archive

_OFFICE = b"\xd0\xcf\x11\xe0"
_OFFICE_STREAMS = {
    "EncryptedPackage": "reading.file-is.locked",
    "WordDocument": "reading.file-is.text-document",
}
_SIGNATURES = {
    _OFFICE: "reading.file-is.old-office",
    b"%PDF": "reading.file-is.pdf",
    b"\x89PNG": "reading.file-is.picture",
    b"\xff\xd8\xff": "reading.file-is.picture",
    b"{\\rtf": "reading.file-is.text-document",
    b"\x1f\x8b": "reading.file-is.gzip",
    b"\xfd7zXZ": "reading.file-is.xz",
    b"Rar!": "reading.file-is.rar",
    b"7z\xbc\xaf": "reading.file-is.7z",
}
_ARCHIVE_END, _ARCHIVE_END_BYTES = b"PK\x05\x06", 22
_PARTS = {
    "xl/workbook.bin": "reading.file-is.xlsb",
    "index/document.iwa": "reading.file-is.apple",
    "word/document.xml": "reading.file-is.text-document",
    "encrypted-package": "reading.file-is.locked",
}
_MARKUP = {
    r"<office:document\b": "reading.file-is.fods",
    r"<html\b|<!doctype html|\A\s*<table\b": "reading.file-is.html",
    r"<(ss:)?Workbook\b": "reading.file-is.excel-xml",
    r"\A\s*<\?xml": "reading.file-is.xml",
}
_YAML_KIND = pattern(r"""^(?:- |  )?kind: +["']?\w+["']? *(?:#.*)?\r?$""", re.MULTILINE)
_START = 10_000


def is_xls(content: bytes) -> bool:
    """A text document may have a workbook inside it. Excel 95 called its stream `Book`."""
    has_workbook = _has_stream(content, "Workbook") or _has_stream(content, "Book")
    return has_workbook and not any(_has_stream(content, each) for each in _OFFICE_STREAMS)


def _has_stream(content: bytes, name: str) -> bool:
    return content.startswith(_OFFICE) and f"{name}\0".encode("utf-16-le") in content


def refuse_other_binary(content: bytes) -> None:
    for stream, code in _OFFICE_STREAMS.items():
        if _has_stream(content, stream):
            _refuse(code)
    for signature, code in _SIGNATURES.items():
        if content.startswith(signature):
            _refuse(code)
    if _ARCHIVE_END in content[-_ARCHIVE_END_BYTES:]:
        _refuse("reading.file-is.split-archive")


def refuse_other_package(archive: "Archive") -> None:
    for name, member in archive.members:
        if code := _PARTS.get(name.lower()):
            _refuse(code)
        is_manifest = name == "META-INF/manifest.xml" and member.file_size < MEGABYTE
        if is_manifest and b":encryption-data" in archive.read(member):
            _refuse("reading.file-is.locked")


def refuse_other_text(text: str, source: str) -> None:
    start, name = text[:_START].lstrip(), source.lower()
    if start.startswith("<"):
        for form, code in _MARKUP.items():
            if re.search(form, start, re.IGNORECASE):
                _refuse(code)
    may_be_yaml = not start.startswith(("{", "[")) and not name.endswith(TEXT_SHEETS)
    if may_be_yaml and (name.endswith((".yaml", ".yml")) or _YAML_KIND.search(start)):
        _refuse("reading.file-is.yaml")


def _refuse(code: str) -> NoReturn:
    raise UnreadableError(Remark(Message(code)))
