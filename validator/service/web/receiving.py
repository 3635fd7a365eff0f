"""Turns a request into an upload. Nothing is read until the sender is known."""

import codecs
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager

from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from validator.messages import Message
from validator.reading.decoding import check_encoding
from validator.reading.file_names import is_offered
from validator.service.limits import ServiceLimits
from validator.service.refusals import RefusalError, TooLargeError
from validator.service.uploads import File, Upload

_SUFFIXES = {
    "application/json": ".json",
    "application/jsonl": ".jsonl",
    "application/x-ndjson": ".jsonl",
    "application/zip": ".zip",
    "application/vnd.oasis.opendocument.spreadsheet": ".ods",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": ".xlsx",
    "text/csv": ".csv",
    "text/tab-separated-values": ".tsv",
}
ATTACHMENTS = "attachments"
"""The form field for files that are not to be audited, whatever they are."""
_MAX_FIELDS = 10
_MAX_FILES = 5000
"""Only stops the parser. The limit that a sender meets is the one on records."""


async def files_and_fields(
    request: Request, limits: ServiceLimits, name: str | None = None
) -> tuple[list[File], dict[str, str]]:
    """The parts of a multipart body; any other body is one file."""
    request.state.max_body = limits.upload_bytes
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type != "multipart/form-data":
        content = await request.body()
        name = name or f"upload{_SUFFIXES.get(media_type, '')}"
        return [File.received(name, content)] if content else [], {}
    files, fields = [], {}
    async with _whole_form(request) as form:
        for key, part in form.multi_items():
            if not isinstance(part, UploadFile):
                fields[key] = part
            elif part.filename or part.size:  # A browser sends an empty part for no file.
                content = await part.read()
                files.append(File.received(part.filename or "", content, key == ATTACHMENTS))
    if sum(is_offered(x.name) and not x.is_attachment for x in files) > limits.records:
        raise TooLargeError(Message("service.too-many-records", limit=limits.records))
    return files, fields


class _Parser(MultiPartParser):
    has_ended = False

    def on_end(self) -> None:
        self.has_ended = True


@asynccontextmanager
async def _whole_form(request: Request) -> AsyncIterator[FormData]:
    """`request.form()` drops an unfinished last file without a word, and the rest might pass."""
    parser = _Parser(
        request.headers, request.stream(), max_files=_MAX_FILES, max_fields=_MAX_FIELDS
    )
    try:
        form = await parser.parse()
    except MultiPartException as error:
        raise RefusalError(Message("service.bad-form", why=error.message)) from None
    try:
        if not parser.has_ended:
            raise RefusalError(Message("service.form-cut-short"))
        yield form
    finally:
        await form.close()


def upload_of(files: list[File], encoding: str | None) -> Upload:
    if not files:
        raise RefusalError(Message("service.no-upload"))
    check_encoding(encoding or None)
    return Upload(tuple(files), codecs.lookup(encoding).name if encoding else None)


def refuse_strangers(given: Collection[str], known: Collection[str] = ()) -> None:
    """Ignoring `standard=...` would let a sender believe that it had been heeded."""
    if stranger := next((name for name in given if name not in known), None):
        raise RefusalError(Message("service.unknown-option", name=stranger[:60]))
