"""Tells the papers of an upload from its records. Papers are kept, but never audited."""

from collections.abc import Iterator
from pathlib import PurePosixPath
from zipfile import ZipInfo

from pydantic import BaseModel, Field

from validator.reading import documents_in
from validator.reading.archives import Archive
from validator.reading.document import UnreadableDocument, UnreadableError
from validator.reading.file_names import is_hidden, is_litter, is_offered
from validator.reading.json_document import JsonDocument
from validator.reading.limits import MAX_ARCHIVE_BYTES
from validator.reading.maps.choosing import Maps
from validator.reading.spreadsheets import is_workbook
from validator.service.hashing import sha256
from validator.service.uploads import MAX_NAME, File, Upload, printable

MAX_LISTED = 1000
"""Of the papers within an upload's archives. Beyond that, an archive is listed as a whole."""
_NO_RECORDS = "reading.archive-without-records"
_SURELY_PAPERS = {f"reading.file-is.{each}" for each in ("pdf", "picture", "text-document")}
_MAY_HOLD_RECORDS = {
    f"reading.file-is.{each}"
    for each in ("gzip", "xz", "rar", "7z", "split-archive", "yaml", "excel-xml", "xlsb", "fods")
}
_SUFFIXES_THAT_MAY = (".xml", ".yaml", ".yml", ".tar", ".tgz", ".bz2", ".tbz2", ".zst")


class Attachment(BaseModel):
    number: int
    name: str
    size: int
    sha256: str
    file: int = Field(description="The number of the uploaded file that it is, or that holds it.")

    @property
    def is_named_like_a_record(self) -> bool:
        """Then it was sent as an attachment on purpose, and a reviewer should know."""
        return is_offered(self.name.rpartition("/")[2].lstrip("."))


def sorted_out(upload: Upload, maps: Maps | None) -> Upload:
    """With its papers marked. If that would leave no record, the audit is to say what each is."""
    if len(upload.files) > 1:
        marked = [x.is_attachment or _is_paper(x, upload.encoding, maps) for x in upload.files]
        if not all(marked):
            return upload.marked(marked)
    if all(each.is_attachment for each in upload.files):
        # A program may always have called its form field `attachments`.
        return sorted_out(upload.marked([False] * len(upload.files)), maps)
    return upload


def attachments_of(upload: Upload) -> list[Attachment]:
    listed: list[Attachment] = []
    for place, file in enumerate(upload.files, start=1):
        for name, content in _papers(file, MAX_LISTED - len(listed)):
            size, digest, number = len(content), sha256(content), len(listed) + 1
            listed.append(
                Attachment(number=number, name=name, size=size, sha256=digest, file=place)
            )
    return listed


def content_of(attachment: Attachment, file: File) -> bytes:
    if file.sha256 == attachment.sha256:
        return file.content
    archive = Archive(file.content)
    named = (archive.read(x) for name, x in _unaudited(archive, file) if name == attachment.name)
    return next(each for each in named if sha256(each) == attachment.sha256)


def _is_paper(file: File, encoding: str | None, maps: Maps | None) -> bool:
    """What is named like a record never is: a spoilt sheet must not drop out of the verdict."""
    suffix = PurePosixPath(f"_{file.name}").suffix.lower()
    if suffix in _SUFFIXES_THAT_MAY or (is_offered(f"_{suffix}") and suffix != ".zip"):
        return False
    first = next(documents_in(file.content, file.name, encoding, maps))
    if isinstance(first, JsonDocument) and suffix not in ("", ".zip") and b"{" not in file.content:
        return True  # A log, say, whose lines start with a time in brackets.
    if not isinstance(first, UnreadableDocument):
        return False
    why = first.error.message.cause_code
    if suffix in ("", ".zip"):
        return why == _NO_RECORDS or (not suffix and why in _SURELY_PAPERS)
    return why not in _MAY_HOLD_RECORDS


def _papers(file: File, room: int) -> list[tuple[str, bytes]]:
    whole = [(file.name, file.content)]
    is_archive = file.name.lower().endswith(".zip") or not file.is_attachment
    members: list[tuple[str, ZipInfo]] = []
    try:
        if is_archive and file.content.startswith(b"PK"):
            archive = Archive(file.content)
            members = [] if is_workbook(archive) else list(_unaudited(archive, file))
        if not members:
            return whole if file.is_attachment else []
        if len(members) > room:
            return whole
        archive.check_expansion(sum(each.file_size for _, each in members), MAX_ARCHIVE_BYTES)
        return [(name, archive.read(member)) for name, member in members]
    except UnreadableError:
        return whole if members or file.is_attachment else []


def _unaudited(archive: Archive, file: File) -> Iterator[tuple[str, ZipInfo]]:
    for name, member in archive.members:
        *folders, own = steps = name.split("/")
        is_read = is_offered(own) and not any(map(is_hidden, folders)) and not file.is_attachment
        if own and not is_read and not any(map(is_litter, steps)):
            yield printable(f"{file.name}/{name}")[-2 * MAX_NAME :], member
