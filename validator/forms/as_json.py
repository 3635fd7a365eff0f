"""A record in the canonical form of the format, with every number's written digits."""

import datetime
import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from validator.files.key_paths import KeyPath
from validator.forms.form import Form, bare_unit
from validator.records.kinds import Record
from validator.records.measures import GROUPS, Measured
from validator.records.parsing.notation import SPELLING_FIELDS
from validator.records.part import FieldShape, Part, fields_of
from validator.records.readings import Measure, Reading

NOTATION = ("units", *SPELLING_FIELDS)
"""These say how the source was written, and are not true of what is written here."""
_WIDTH = 100


def record_json(record: Record) -> str:
    """Only what the record gives."""
    units = _commonest_units(record)
    return json_text(_with_units(_content(record, units), units)) + "\n"


def template_json(record: Record, form: Form, points: int | None = None) -> str:
    """With null for each field that is to be filled in."""
    groups: set[str] = set()
    content: dict[str, Any] = _blanks(type(record), (), form, groups)
    for name, value in _content(record, {}).items():
        content[name] = (content.get(name) or {}) | value if isinstance(value, dict) else value
    if points and content.get("points"):
        content["points"] *= points
    units = {x: unit for x in GROUPS if x in groups and (unit := form.settings.units.get(x))}
    return json_text(_with_units(content, units)) + "\n"


def plain_text(value: object) -> object:
    """A date or a time as the format writes it; anything else as it is."""
    if isinstance(value, datetime.time):
        return value.isoformat("seconds" if value.second else "minutes")
    return value.isoformat() if isinstance(value, datetime.date) else value


def reading_in(reading: Reading, unit: str | None) -> Decimal | str:
    """Bare if it is in that unit, and otherwise with its own. Nothing is ever converted."""
    if reading.unit.name == unit:
        return reading.written
    return f"{reading.written:f} {reading.unit.name}"


def is_given(value: object, name: str, part: Part) -> bool:
    return value is not None and (value is not False or name in part.model_fields_set)


def _with_units(content: dict[str, object], units: dict[str, str]) -> dict[str, object]:
    first = {
        name: content[name] for name in ("format", "kind", "id", "standard") if name in content
    }
    return first | ({"units": units} if units else {}) | content


def _content(part: Part, units: dict[str, str]) -> dict[str, object]:
    return {
        name: value if shape.holds is None else _value(value, shape, units)
        for name, shape in fields_of(type(part)).items()
        if is_given(value := getattr(part, name), name, part) and name not in NOTATION
    } | (part.model_extra or {})


def _value(value: object, shape: FieldShape, units: dict[str, str]) -> object:
    if isinstance(value, Measure) and isinstance(shape.holds, Measured):
        unit = bare_unit(shape.holds, units)
        readings = [each and reading_in(each, unit) for each in value.readings]
        return readings if len(readings) > 1 else readings[0]
    if isinstance(value, list):
        return [_value(each, shape, units) for each in value]
    return _content(value, units) if isinstance(value, Part) else plain_text(value)


def _commonest_units(record: Record) -> dict[str, str]:
    used: dict[str, Counter[str]] = defaultdict(Counter)
    for holds, reading in _readings(record):
        if holds.group and not holds.water and holds.dimension == GROUPS[holds.group]:
            used[holds.group][reading.unit.name] += 1
    commonest = {group: used[group].most_common(1)[0][0] for group in GROUPS if group in used}
    return commonest | (record.units or {})


def _readings(part: Part) -> Iterator[tuple[Measured, Reading]]:
    for name, shape in fields_of(type(part)).items():
        value = getattr(part, name)
        if isinstance(shape.holds, Measured) and value:
            yield from ((shape.holds, reading) for reading in value.readings if reading)
        for each in value if isinstance(value, list) else [value]:
            if isinstance(each, Part):
                yield from _readings(each)


def _blanks(model: type[Part], path: KeyPath, form: Form, groups: set[str]) -> dict[str, object]:
    blanks: dict[str, object] = {}
    for name, shape in form.fields(model, path):
        inner = (*path, name)
        if name in NOTATION or not form.asks_for(inner):
            continue
        blanks[name] = None
        if isinstance(shape.holds, Measured):
            groups.add(shape.holds.group)
        elif isinstance(shape.holds, type) and not form.is_optional(inner):
            group = _blanks(shape.holds, inner, form, groups)
            blanks[name] = [group] if shape.is_list else group
    return blanks


def json_text(value: object, indent: str | None = "") -> str:
    """A group or list goes on one line if it fits there, or if `indent` is None."""
    if isinstance(value, Decimal):
        return f"{value:f}" if abs(value.adjusted()) < 40 else str(value)
    if not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    inner = None if indent is None else f"{indent}  "
    if isinstance(value, dict):
        brackets, items = "{}", [f"{json_text(k)}: {json_text(v, inner)}" for k, v in value.items()]
    else:
        brackets, items = "[]", [json_text(each, inner) for each in value]
    line = ", ".join(items)
    if inner is None or (indent and len(inner + line) < _WIDTH and "\n" not in line):
        return line.join(brackets)
    return ("\n" + ",\n".join(inner + item for item in items) + f"\n{indent}").join(brackets)
