"""The keys by which a sheet names the record's fields.

A cell is `Any label [duct.diameters]`, or just the key. A number counts entries or readings from
1, as in `points.dp.2`. A key that passes through a list without a number heads a table's column.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple, get_args

from validator.files.key_paths import KeyPath
from validator.reading.attested import ATTESTED
from validator.reading.limits import MAX_ENTRIES
from validator.reading.normalise import field_names, names_by_form
from validator.reading.spreadsheets.grid import is_reading
from validator.reading.spreadsheets.label_units import unit_in_label
from validator.records.extra import EXTRA
from validator.records.measures import GROUPS, Measured
from validator.records.parsing.names import squashed
from validator.records.part import FieldShape, Part, fields_of
from validator.records.units.spellings import find_unit
from validator.records.values import Answer

VALUE, UNIT = "Value", "Unit"
"""The headings of the columns beside the keys. Further readings go under `Value 2` and so on."""

IGNORE = "ignore"
USUAL_TABLE = "points."
"""What the keys of a table's columns may leave out at their start."""

_MAX_LENGTH = 400
_MAX_ENTRY_NUMBER = 100
_MAX_UNIT_LENGTH = 30
_BRACKETED = re.compile(r"[\[［【]([^\[\]［］【】]+)[\]］】][\s:：]*\Z")
_BEFORE_UNIT = re.compile(r"[(\[,/:（［【，／：\s]")
_AROUND_UNIT = "()[],/:（）［］【】，／： \t\n\u3000"
_KEY_LIKE = re.compile(r"[a-z]{2}\w*[._][a-z0-9][\w.]*\s*(?:[(\[,/].*)?", re.IGNORECASE | re.ASCII)
_BEFORE_VALUE = re.compile(r"\s*[:=：＝,;|\t]\s*|(?<=\])\s*|\s+")
_VALUE_HEADING = re.compile(r"values?(\d{0,5})")
_ANY_TEXT = FieldShape(None, False, "")
UNDECLARED = FieldShape(None, False, EXTRA)
"""Of a key under `extra`, which a pack may yet declare."""
ANSWER = FieldShape(get_args(Answer)[1], False, ATTESTED)
"""Of a key `attested.RULE`."""
RULE_NAME = re.compile(r"(?!\d+\Z)\w[\w/-]{0,100}")


class Key(NamedTuple):
    path: KeyPath
    """Of the field; within an entry, if there is a table."""
    shape: FieldShape
    table: KeyPath = ()
    reading: int = 1
    unit: str = ""
    """Written in the same cell, as in `dp (mmH2O)` or `Δp, Pa [points.dp]`."""

    @property
    def is_group(self) -> bool:
        return isinstance(self.shape.holds, type)

    @property
    def is_measured(self) -> bool:
        return isinstance(self.shape.holds, Measured)

    @property
    def name(self) -> str:
        return spelt((*self.table, *self.path))


def spelt(path: KeyPath) -> str:
    return ".".join(step if isinstance(step, str) else str(step + 1) for step in path)


def bracketed(text: str) -> str | None:
    match = _BRACKETED.search(text[-_MAX_LENGTH:])
    return match[1] if match else None


def label_of(text: str) -> str:
    """The cell without its key in brackets."""
    return _BRACKETED.sub("", text[-_MAX_LENGTH:]).strip()


def looks_like_key(text: str) -> bool:
    """Whether it is written as only keys are, be it a known one or not."""
    return bool(_KEY_LIKE.fullmatch(bracketed(text) or text[:_MAX_LENGTH]))


def is_set_aside(heading: object) -> bool:
    """`[ignore]` marks a column of the laboratory's own."""
    return isinstance(heading, str) and squashed(bracketed(heading) or "") == IGNORE


def is_heading_key(text: str) -> bool:
    """Whether the cell has one of the keys that every record has."""
    return heading_form(text) in ("format", "kind", "id")


def heading_form(text: str) -> str:
    return squashed(bracketed(text) or text[:_MAX_LENGTH])


@lru_cache(maxsize=4096)
def value_number(text: str) -> int | None:
    """1 for the heading `Value`, 2 for `Value 2` or `Value 2 (Pa)`."""
    starts = (start for start, _, _ in _unit_endings(text[:_MAX_LENGTH]))
    forms = map(heading_form, chain([text], starts if "value" in text.lower() else ()))
    match = next(filter(None, map(_VALUE_HEADING.fullmatch, forms)), None)
    number = int(match[1] or 1) if match else 0
    return number if 1 <= number <= MAX_ENTRIES else None


def is_unit_heading(text: str) -> bool:
    return heading_form(text) in ("unit", "units")


@lru_cache(maxsize=4096)
def find_key(text: str, model: type[Part], within: str = "") -> Key | None:
    """The key in a cell. `within` is what a short key leaves out at its start."""
    text = text[-_MAX_LENGTH:]
    if (name := bracketed(text)) and (key := _resolve(within + name, model)):
        return key._replace(unit=unit_in_label(label_of(text), key.shape.holds))
    for start, separator, unit in _unit_endings(text):
        key = _resolve(within + (bracketed(start) or start), model)
        if key and (key.is_measured or separator in "([,"):
            return key._replace(unit=unit)
    return None if name else _resolve(within + text, model)


def key_with_value(text: str, model: type[Part]) -> Key | None:
    """The key in a cell that goes on to give its value, as `static_pressure: -14 Pa` does."""
    text = text[:_MAX_LENGTH]
    for gap in islice(_BEFORE_VALUE.finditer(text), 30):
        start, rest = text[: gap.start()], text[gap.end() :]
        key = find_key(start, model) if rest else None
        is_marked = gap[0].strip() or looks_like_key(start) or bracketed(start)
        if key and not key.is_group and (is_marked or (key.is_measured and is_reading(rest))):
            return key
    return None


def _unit_endings(text: str) -> Iterator[tuple[str, str, str]]:
    """Each way to split off a unit, longest first: what comes before, the separator, the unit."""
    for gap in _BEFORE_UNIT.finditer(text, max(len(text) - _MAX_UNIT_LENGTH, 1)):
        unit = text[gap.end() :].strip(_AROUND_UNIT)
        unit += ")" * (unit.count("(") - unit.count(")"))
        if find_unit(unit):
            yield text[: gap.start()], text[gap.start() :].lstrip()[0], unit


def _resolve(name: str, model: type[Part]) -> Key | None:
    steps = [squashed(step) for step in name.split(".")]
    if steps[0] == "units":
        group = names_by_form(tuple(GROUPS)).get(steps[1]) if len(steps) == 2 else None
        return Key(("units", group), _ANY_TEXT) if group else None
    if len(steps) == 2 and steps[0] == EXTRA and steps[1][:1].isalpha():
        declared = _within(Key((EXTRA,), fields_of(model)[EXTRA]), steps[1])
        return declared or Key((EXTRA, name.partition(".")[2].strip()), UNDECLARED)
    if steps[0] == ATTESTED and RULE_NAME.fullmatch(rule := name.partition(".")[2].strip()):
        return Key((ATTESTED, rule), ANSWER)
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
