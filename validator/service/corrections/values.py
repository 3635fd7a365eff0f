"""A record's values as a tree of dicts and lists, even if some of them cannot be read."""

from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from validator.reading import Document, heading
from validator.reading.content import OversizeContentError, plain
from validator.reading.document import UnreadableError
from validator.reading.faults import Faults
from validator.reading.normalise import Normaliser
from validator.records.measures import Measured
from validator.records.parsing.notation import Notation
from validator.records.parsing.written import InUnit, is_blank
from validator.records.part import FieldShape, Part, fields_of
from validator.records.readings import Measure
from validator.records.units import UNITS
from validator.records.values import FieldType

Tree = dict[str, Any]
_NOTATION = {"format", "kind", "units", "decimal_mark", "date_order"}
"""These say how the values are written. What they alter shows in the values."""


class Unreadable(NamedTuple):
    written: object

    @property
    def number(self) -> Decimal | None:
        """If it may have lacked only a unit."""
        number = self.written.number if isinstance(self.written, InUnit) else self.written
        return number if isinstance(number, Decimal) else None


def values_of(record: Part) -> Tree:
    return _without_notation(_tree(record) or {})


def salvaged(document: Document, model: type[Part]) -> Tree | None:
    """Of an invalid record: each value is read by itself."""
    try:
        content = plain(document.parse())
    except (UnreadableError, OversizeContentError):
        return None
    if not isinstance(content, dict):
        return None
    written = Normaliser().record(content, model)
    units = heading.units_named(written.get("units", {}), Faults())
    blank, shapes = Notation({}, None, None), fields_of(model)
    mark, order = (_read(written.get(x), shapes[x], blank) for x in ("decimal_mark", "date_order"))
    notation = Notation(
        {group: UNITS[name] for group, name in units.items()},
        mark if isinstance(mark, str) else None,
        order if isinstance(order, str) else None,
        guesses_thousands=not document.is_translated,
    )
    whole = FieldShape(model, False, "")
    values = _read(written, whole, notation)
    if notation.has_doubts:
        notation.settling = True
        values = _read(written, whole, notation)
    return _without_notation(_tree(values) or {})


def _without_notation(tree: Tree) -> Tree:
    if not isinstance(tree.get("standard", []), list):
        tree["standard"] = [tree["standard"]]
    return {name: value for name, value in tree.items() if name not in _NOTATION}


def _tree(held: object) -> Any:
    """A measurement is the list of its readings. What is blank all through is None."""
    if isinstance(held, Part):
        fields = type(held).model_fields
        held = {x: y for x, y in held if x not in fields or y is not fields[x].default}
    if isinstance(held, dict):
        return {x: tree for x, y in held.items() if (tree := _tree(y)) is not None} or None
    if isinstance(held, Measure):
        return list(held.readings)
    if isinstance(held, list):
        entries = list(map(_tree, held))
        return entries if any(each is not None for each in entries) else None
    return None if is_blank(held) else held


def _read(written: Any, shape: FieldShape | None, notation: Notation) -> Any:
    if written is None or shape is None or shape.holds is None:
        return written
    if shape.is_list:
        return [_read(each, shape._replace(is_list=False), notation) for each in written]
    if isinstance(shape.holds, type):
        shapes = fields_of(shape.holds)
        return {name: _read(each, shapes.get(name), notation) for name, each in written.items()}
    if not isinstance(shape.holds, Measured):
        return _single(written, shape.holds, notation)
    given = written if isinstance(written, list) else [written]
    readings = (_single(each, shape.holds, notation) for each in given)
    return [each.readings[0] if isinstance(each, Measure) else each for each in readings]


def _single(written: object, holds: FieldType, notation: Notation) -> object:
    with suppress(ValidationError):
        return _adapter(holds).validate_python(written, context=notation)
    return Unreadable(written)


@cache
def _adapter(holds: FieldType) -> TypeAdapter[object]:
    return TypeAdapter(Annotated[object, holds])
