"""The keys by which a sheet names the record's fields.

A cell is `Any label [duct.diameters]`, or just the key. A number counts entries or readings from
1, as in `points.dp.2`. A key that passes through a list without a number heads a table's column.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from validator.reading.limits import MAX_ENTRIES
from validator.reading.tidying import field_names, names_by_form
from validator.records.measures import GROUPS
from validator.records.part import FieldShape, Part, Path, fields_of
from validator.records.spellings import find_unit, squashed

VALUE, UNIT = "Value", "Unit"
"""The headings of the columns beside the keys. Further readings go under `Value 2` and so on."""

_MAX_LENGTH = 400
_MAX_ENTRY_NUMBER = 100
_BRACKETED = re.compile(r"\[([^\[\]]+)\]\s*\Z")
_WITH_UNIT = re.compile(r"(.+?)(?:\((.+)\)|\[(.+)\]|,(.+))", re.DOTALL)
_VALUE_HEADING = re.compile(r"values?(\d{0,5})")
_ANY_TEXT = FieldShape(None, False, "")


class Key(NamedTuple):
    path: Path
    """Of the field; within an entry, if there is a table."""
    shape: FieldShape
    table: Path = ()
    reading: int = 1
    unit: str = ""
    """Written in the same cell, as in `dp (mmH2O)`."""

    @property
    def is_group(self) -> bool:
        return isinstance(self.shape.holds, type)


def spelt(path: Path) -> str:
    return ".".join(step if isinstance(step, str) else str(step + 1) for step in path)


def bracketed(text: str) -> str | None:
    match = _BRACKETED.search(text[-_MAX_LENGTH:])
    return match[1] if match else None


def is_heading_key(text: str) -> bool:
    """Whether the cell has one of the keys that every record has."""
    return heading_form(text) in ("format", "kind", "id")


def heading_form(text: str) -> str:
    return squashed(bracketed(text) or text[:_MAX_LENGTH])


def value_number(text: str) -> int | None:
    """1 for the heading `Value`, 2 for `Value 2`."""
    match = _VALUE_HEADING.fullmatch(heading_form(text))
    number = int(match[1] or 1) if match else 0
    return number if 1 <= number <= MAX_ENTRIES else None


def is_unit_heading(text: str) -> bool:
    return heading_form(text) in ("unit", "units")


@lru_cache(maxsize=4096)
def find_key(text: str, model: type[Part], within: str = "") -> Key | None:
    """The key in a cell. `within` is what a short key leaves out at its start."""
    text = text[-_MAX_LENGTH:]
    if key := _resolve(within + (bracketed(text) or text), model):
        return key
    if with_unit := _WITH_UNIT.fullmatch(text):
        name, unit = with_unit[1], with_unit[with_unit.lastindex or 0].strip()
        if find_unit(unit) and (key := _resolve(within + (bracketed(name) or name), model)):
            return key._replace(unit=unit)
    return None


def _resolve(name: str, model: type[Part]) -> Key | None:
    steps = [squashed(step) for step in name.split(".")]
    if steps[0] == "units":
        group = names_by_form(tuple(GROUPS)).get(steps[1]) if len(steps) == 2 else None
        return Key(("units", group), _ANY_TEXT) if group else None
    key = Key((), FieldShape(model, False, ""))
    for step in steps:
        found = _numbered(key, int(step[:9])) if step.isdecimal() else _within(key, step)
        if found is None:
            return None
        key = found
    return key


def _numbered(key: Key, number: int) -> Key | None:
    if not key.is_group:
        return key._replace(reading=number) if 1 <= number <= MAX_ENTRIES else None
    if key.shape.is_list and 1 <= number <= _MAX_ENTRY_NUMBER:
        return key._replace(path=(*key.path, number - 1), shape=key.shape._replace(is_list=False))
    return None


def _within(key: Key, step: str) -> Key | None:
    group = key.shape.holds
    if not isinstance(group, type) or step not in field_names(group):
        return None
    name = field_names(group)[step]
    if not key.shape.is_list:
        return Key((*key.path, name), fields_of(group)[name], key.table)
    return None if key.table else Key((name,), fields_of(group)[name], table=key.path)
