"""Turns a document into a record, or into everything that is wrong with it."""

from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from functools import partial
from itertools import islice
from typing import Any

from pydantic import ValidationError

from validator.arithmetic import EXACT
from validator.messages import Message
from validator.reading import heading
from validator.reading.bases import clashes
from validator.reading.content import OversizeContentError, encodable, plain
from validator.reading.document import NOT_DECLARED, Document, Remark, Unread, UnreadableError
from validator.reading.faults import Faults, sentence
from validator.reading.later_fields import (
    later_values,
    not_read,
    remove,
    set_aside,
    unread_figures,
    written_at,
)
from validator.reading.normalise import Normaliser, field_names
from validator.records.building import built
from validator.records.extra import ExtraField, with_extra
from validator.records.kinds import FORMAT, MODELS, Record
from validator.records.parsing.names import squashed
from validator.records.parsing.notation import Notation
from validator.records.parsing.written import is_absent, is_blank, quoted
from validator.records.part import fields_of
from validator.records.units import UNITS
from validator.records.values import OneOf

_MAX_HABITS_TRIED = 30


@dataclass(slots=True)
class ReadRecord:
    record: Record | None = None
    """None exactly when there are errors."""
    id: str | None = None
    kind: str | None = None
    errors: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)
    unread: Unread = field(default_factory=dict)


def read_record(document: Document, extra: tuple[ExtraField, ...] = ()) -> ReadRecord:
    """A sheet has its cells for the `extra` fields only after `Document.knowing`."""
    read = ReadRecord(notices=list(document.notices))
    for notice in document.notices:
        read.unread |= notice.unread
    try:
        content = document.parse()
        with localcontext(EXACT):
            if not extra and (record := read_exactly(content)):
                read.record, read.id, read.kind = record, record.id, record.kind
            else:
                read_generously(plain(content), document, read, extra)
    except UnreadableError as error:
        read.errors += error.problems
    except OversizeContentError as error:
        path = tuple(encodable(step) if isinstance(step, str) else step for step in error.path)
        read.errors.append(document.problem(sentence(path, error.reason), path))
    if read.errors:
        # Its standards are not known yet, and may well have these fields.
        read.notices = [each for each in read.notices if each.message.code != NOT_DECLARED]
    return read


def read_exactly(content: object) -> Record | None:
    """The quick way, for a record that needs no normalising and has nothing to be said about it."""
    if type(content) is not dict or type(kind := content.get("kind")) is not str:
        return None
    version, standard = content.get("format"), content.get("standard")
    if kind not in MODELS or type(version) is not Decimal or version != FORMAT:
        return None
    names = standard if type(standard) is list and standard else [standard]
    if standard is not None and not all(map(_is_exact_name, names)):
        return None
    if "extra" in content:
        normaliser = Normaliser()
        normaliser.without_refusals(plain(content["extra"], ("extra",)), ())
        if normaliser.errors:
            return None
    if notation := heading.exact_notation(content):
        with suppress(ValueError):
            build = partial(built, MODELS[kind], content | {"format": FORMAT}, notation)
            record = _without_doubts(build, notation)
            has_notices = notation.settled or notation.denials or any(clashes(record))
            return record if record.id and not has_notices else None
    return None


def _is_exact_name(name: object) -> bool:
    return type(name) is str and name == name.strip() and not is_absent(name)


def read_generously(
    content: object, document: Document, read: ReadRecord, extra: tuple[ExtraField, ...] = ()
) -> None:
    if not (isinstance(content, dict) and _has_record_keys(content)):
        read.errors.append(document.problem(_why_no_record(content), ()))
        return
    written_kind = next((value for key, value in content.items() if squashed(key) == "kind"), None)
    read.kind = heading.kind_named(written_kind)
    model = with_extra(MODELS[read.kind], extra) if read.kind else Record
    normaliser = Normaliser()
    normalised = normaliser.record(content, model)
    errors = normaliser.errors
    set_aside(model, normalised, errors, normaliser.aside)
    if isinstance(normalised.setdefault("id", None), str | Decimal):
        read.id = str(normalised["id"]).strip() or None
    if fault := heading.format_fault(normalised.get("format")):
        errors.add(("format",), fault)
        if not is_blank(normalised.get("format")):
            # In another format, the other fields may mean anything.
            read.errors.append(document.problem(sentence(("format",), fault), ("format",)))
            return
    if read.kind is None:
        errors.add(("kind",), heading.kind_fault(written_kind))
    if is_blank(normalised["id"]):
        errors.add(("id",), Message("reading.id-missing"))
    normalised |= {
        "format": FORMAT,
        "kind": read.kind or "",
        "standard": heading.standards_named(normalised.get("standard"), errors),
    }
    concentration_unit = str(normalised.get("units", {}).get("concentration") or "")
    if "units" in normalised:
        normalised["units"] = heading.units_named(normalised["units"], errors)
    _validate(model, normalised, normaliser, read, concentration_unit, document)
    for path, reason in normaliser.aside.items():
        normaliser.notices.add(path, not_read(reason))
        read.unread |= unread_figures(model, path, written_at(content, path), reason)
    read.errors += errors.problems(document)
    if read.kind:
        read.notices += normaliser.notices.problems(document)


def _why_no_record(content: object) -> Message:
    if isinstance(content, dict):
        return Message("reading.no-record")
    code = "reading.record-is-null" if content is None else "reading.not-a-record"
    return Message(code, found=quoted(content))


def _has_record_keys(content: dict[str, object]) -> bool:
    """A record that has lost its heading still has mostly keys of ours."""
    known = {name for model in MODELS.values() for name in field_names(model)}
    keys = [squashed(key) for key in content]
    has_heading = "format" in keys or "kind" in keys
    return has_heading or 2 * sum(key in known for key in keys) >= len(keys)


def _validate(
    model: type[Record],
    normalised: dict[str, Any],
    normaliser: Normaliser,
    read: ReadRecord,
    concentration_unit: str,
    document: Document,
) -> None:
    notation = _notation(normalised, document)
    try:
        record = _validated(model, normalised, notation)
    except ValidationError as error:
        faults = Faults()
        faults.add_invalid(error)
        if set_aside(model, normalised, faults, normaliser.aside) or (
            notation.has_doubts
            and _set_aside_other_habit(model, normalised, normaliser.aside, document)
        ):
            _validate(model, normalised, normaliser, read, concentration_unit, document)
        else:
            normaliser.errors.add_invalid(error)
        return
    other_bases = Faults(clashes(record, concentration_unit))
    if set_aside(model, normalised, other_bases, normaliser.aside):
        _validate(model, normalised, normaliser, read, concentration_unit, document)
        return
    for path, clash in other_bases.items():
        normaliser.notices.add(path, clash)
    if not normaliser.errors:
        read.record, read.id = record, record.id
    if notation.settled:
        text, number = next(iter(notation.settled.items()))
        normaliser.notices.add(
            (), Message("reading.read-as-thousands", text=quoted(text), number=number)
        )
    if notation.denials:
        texts = tuple(map(quoted, notation.denials))
        read.notices.append(
            Remark(Message("reading.no-certificate", texts=texts, count=len(texts)))
        )


def _set_aside_other_habit(
    model: type[Record], normalised: dict[str, Any], aside: Faults, document: Document
) -> bool:
    """A later field's decimal mark or date must not put in doubt what the rest had settled."""
    for path in islice(later_values(model, normalised), _MAX_HABITS_TRIED):
        without = deepcopy(normalised)
        remove(without, model, path)
        with suppress(ValidationError):
            _validated(model, without, _notation(without, document))
            aside.add(remove(normalised, model, path), Message("reading.other-habit"))
            return True
    return False


def _notation(normalised: dict[str, Any], document: Document) -> Notation:
    units = {group: UNITS[name] for group, name in normalised.get("units", {}).items()}
    spellings = _choice(normalised, "decimal_mark"), _choice(normalised, "date_order")
    return Notation(units, *spellings, guesses_thousands=not document.is_translated)


def _choice(normalised: dict[str, Any], name: str) -> str | None:
    choices = fields_of(Record)[name].holds
    assert isinstance(choices, OneOf)
    return choices.find(normalised.get(name))


def _validated(model: type[Record], content: dict[str, Any], notation: Notation) -> Record:
    return _without_doubts(partial(model.model_validate, content, context=notation), notation)


def _without_doubts(read: Callable[[], Record], notation: Notation) -> Record:
    """A record with a doubtful spelling is read again, once all its habits are known."""
    try:
        record = read()
        if not notation.has_doubts:
            return record
    except ValidationError:
        if not notation.has_doubts:
            raise
    notation.settling = True
    return read()
