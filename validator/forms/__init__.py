"""Writes field sheets and starting records. `validator.reading` reads them back."""

from collections.abc import Sequence
from functools import lru_cache

from validator.errors import StackauditError
from validator.forms.arranging import FormRow, arranged
from validator.forms.as_csv import csv_bytes
from validator.forms.as_json import record_json, template_json
from validator.forms.form import Form
from validator.forms.job import SheetJob, form_for
from validator.forms.reading_back import require_same
from validator.messages import Message, styled
from validator.packs import COMMON, Library, Pack, own_catalogues
from validator.packs.pack import extra_of
from validator.reading import MemoryDocument, read_record
from validator.reading.limits import MAX_ROWS
from validator.records.kinds import FORMAT, Record

__all__ = ["SUFFIXES", "SheetJob", "converted", "template"]

SUFFIXES = (".xlsx", ".csv", ".json")
_ANY_JOB = SheetJob()


def template(
    kind: str,
    packs: Pack | Sequence[Pack],
    suffix: str,
    record_id: str = "",
    job: SheetJob = _ANY_JOB,
) -> bytes:
    """A record to fill in, with the fields that the packs read, as a file of that suffix."""
    suffix = _checked(suffix)
    packs = [packs] if isinstance(packs, Pack) else packs
    for pack in packs:
        if kind not in pack.programs:
            kinds = tuple(pack.programs)
            raise StackauditError(Message("forms.no-rules", pack=pack.id, kind=kind, kinds=kinds))
    record = _blank_record(kind, packs, job, record_id)
    form = _blank_form(kind, tuple(packs), job)
    if suffix == ".json":
        return template_json(record, form, job.points).encode()
    return _sheet_bytes([_rows(record, form, packs, suffix)], suffix)


def _blank_record(kind: str, packs: Sequence[Pack], job: SheetJob, record_id: str = "") -> Record:
    ids = [pack.id for pack in packs]
    heading = {"format": FORMAT, "kind": kind, "id": record_id.strip() or kind}
    document = MemoryDocument.of(
        heading | {"standard": ids if ids[1:] else ids[0]} | job.content(kind)
    )
    read = read_record(document, extra_of(pack.programs[kind] for pack in packs))
    if read.record is None:
        raise StackauditError(read.errors[0].message)
    return read.record


@lru_cache(maxsize=32)
def _blank_form(kind: str, packs: tuple[Pack, ...], job: SheetJob) -> Form:
    """It is most of a sheet's cost, and the same for every id, language and type of file."""
    return form_for(job, _blank_record(kind, packs, job), packs)


def converted(records: Sequence[Record], suffix: str, library: Library) -> bytes:
    """The records as one file. A sheet also has blanks for what their standards still ask."""
    suffix = _checked(suffix)
    if suffix == ".json":
        texts = [record_json(record) for record in records]
        several = "[\n" + ",\n".join(text.rstrip() for text in texts) + "\n]\n"
        content = (several if texts[1:] else texts[0]).encode()
    else:
        content = _sheet_bytes([_filled_rows(x, library, suffix) for x in records], suffix)
    require_same(content, suffix, records)
    return content


def _checked(suffix: str) -> str:
    if suffix.lower() not in SUFFIXES:
        raise StackauditError(Message("forms.suffix-unknown", suffixes=SUFFIXES))
    return suffix.lower()


def _filled_rows(record: Record, library: Library, suffix: str) -> list[FormRow]:
    names = [record.standard] if isinstance(record.standard, str) else record.standard or []
    packs = [library.pack(each) for each in filter(None, map(library.standard_id, names))]
    return _rows(record, Form.of(record.kind, packs, library.pack(COMMON)), packs, suffix)


def _rows(record: Record, form: Form, packs: Sequence[Pack], suffix: str) -> list[FormRow]:
    with styled(own=own_catalogues(packs), is_typeset=suffix == ".xlsx"):
        return arranged(record, form)


def _sheet_bytes(tabs: list[list[FormRow]], suffix: str) -> bytes:
    if max(map(len, tabs)) > MAX_ROWS:
        raise StackauditError(Message("forms.too-many-rows", most=MAX_ROWS))
    if suffix == ".xlsx":
        from validator.forms.as_xlsx import xlsx_bytes

        return xlsx_bytes(tabs)
    if len(tabs) > 1:
        raise StackauditError(Message("forms.several-in-csv", records=len(tabs)))
    return csv_bytes(tabs[0])
