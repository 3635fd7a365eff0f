"""A converted file is read back before it is handed over, so that `check` will take it."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from validator.errors import StackauditError
from validator.forms.as_json import NOTATION
from validator.messages import Message
from validator.reading import documents_in, read_record
from validator.records.extra import EXTRA, declared_in
from validator.records.kinds import Record
from validator.records.part import Part, fields_of
from validator.records.readings import Measure


def require_same(content: bytes, suffix: str, records: Sequence[Record]) -> None:
    documents = documents_in(content, f"converted{suffix}")
    advice = None if suffix == ".json" else Message("forms.write-json")
    for record, document in zip(records, documents, strict=False):
        extra = declared_in(type(record))
        back = read_record(document.knowing(extra), extra)
        if back.record is None:
            why = back.errors[0].message
            message = Message("forms.not-read-back", suffix=suffix, id=record.id, why=why)
            raise StackauditError(message.then(advice))
        for given, found in zip_longest(_values(record, ""), _values(back.record, "")):
            if given != found:
                name, _ = given or found
                message = Message(
                    "forms.read-back-changed", suffix=suffix, id=record.id, field=name
                )
                raise StackauditError(message.then(advice))


def _values(held: object, name: str) -> Iterator[tuple[str, object]]:
    """Only what is given: a sheet has no way to write an empty list, nor any need to."""
    if isinstance(held, Part):
        for field, shape in fields_of(type(held)).items():
            if field not in NOTATION and (shape.holds or field != EXTRA):
                yield from _values(getattr(held, field), f"{name}.{field}".lstrip("."))
    elif isinstance(held, Measure):
        yield name, [each and (each.written, each.unit.name) for each in held.readings]
    elif isinstance(held, list):
        for each in held:
            yield from _values(each, name)
    elif held is not None and held is not False:
        yield name, held
