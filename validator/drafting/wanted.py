"""The values of a known record, and whether a cell holds one of them."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, groupby
from typing import Any, NamedTuple

from validator.reading.maps.labels import plain
from validator.reading.spreadsheets.grid import Cell, Dressed, is_number, is_unused, number_in
from validator.reading.spreadsheets.keys import Key, find_key
from validator.records.kinds import Record
from validator.records.measures import Measured
from validator.records.parsing.notation import SPELLING_FIELDS
from validator.records.parsing.written import InUnit
from validator.records.part import Part, fields_of
from validator.records.readings import Measure, Reading
from validator.records.units import PLAIN, Unit
from validator.records.units.spellings import find_unit, record_units
from validator.records.values import OneOf, truth_of

_OF_NOTATION = ("format", "kind", "units", "notes", "extra", *SPELLING_FIELDS)
_TELLING_DIGITS = 3
"""With fewer, a number that only rounds to the record's would do so by chance."""


@dataclass(frozen=True, eq=False)
class Wanted:
    name: str
    key: Key
    lines: Sequence[Sequence[Any]]
    """Its readings; or, in a list, its value in each entry of each traverse line."""

    @property
    def values(self) -> list[Any]:
        return [*chain(*self.lines)]

    @property
    def shown(self) -> object:
        shown = [_shown(each) for each in self.values]
        return shown if len(shown) > 1 else shown[0]


class Guess(NamedTuple):
    source: dict[str, Any]
    """As the map writes it."""
    place: str
    doubt: tuple[int, ...]
    """The lower, the likelier."""


class Way(NamedTuple):
    """How a cell must be read to give a value."""

    unit: str = ""
    scale: int = 1
    is_telling: bool = True
    """False for one or two digits in another unit than the record's: any 9 is 90 of something."""

    def keys(self) -> dict[str, Any]:
        unit = {"unit": self.unit} if self.unit not in ("", "%") else {}
        return unit | ({"scale": self.scale} if self.scale != 1 else {})


def texts_of(record: Record) -> set[str]:
    return {x for each in wanted_of(record) for x in each.values if isinstance(x, str)}


def wanted_of(record: Record) -> Iterator[Wanted]:
    for name, lines in _values(record, ""):
        if name.partition(".")[0] not in _OF_NOTATION and (key := find_key(name, type(record))):
            yield Wanted(name, key, lines)


def _values(part: Part, start: str) -> Iterator[tuple[str, Sequence[Sequence[Any]]]]:
    for name, shape in fields_of(type(part)).items():
        value = getattr(part, name)
        if value is None or name not in part.model_fields_set:
            continue
        if isinstance(value, Part):
            yield from _values(value, f"{start}{name}.")
        elif isinstance(shape.holds, type):
            yield from _columns([each for each in value if each], f"{start}{name}.")
        elif isinstance(value, Measure):
            yield start + name, [value.readings]
        elif value != []:
            yield start + name, [value if isinstance(value, list) else [value]]


def _columns(entries: list[Part], start: str) -> Iterator[tuple[str, Sequence[Sequence[Any]]]]:
    own = [{name: lines[0] for name, lines in _values(each, start)} for each in entries]
    lines = [list(x) for _, x in groupby(own, lambda each: each.get(f"{start}line"))]
    is_in_order = len(lines) == len({str(each.get(f"{start}line")) for each in own})
    for name in dict.fromkeys(chain(*own)):
        # The areas of a map are its lines, so it needs no field for them.
        if name == f"{start}line" and is_in_order:
            continue
        count = max(len(each.get(name, ())) for each in own)
        for index in range(count):
            values = [
                [next(iter(x.get(name, ())[index:]), None) for x in line]
                for line in (lines if is_in_order else [own])
            ]
            yield f"{name}.{index + 1}" if count > 1 else name, values


def ways_to(cells: Sequence[Cell | None], values: Sequence[Any], key: Key) -> list[Way]:
    """Each way in which the cells give the values, the record's own unit first."""
    ways: list[Way] | None = None
    for cell, value in zip(cells, values, strict=True):
        if value is None and is_unused(cell):
            continue
        own = [] if value is None or cell is None else _ways(cell, value, key)
        ways = own if ways is None else [each for each in ways if each in own]
        if not ways:
            break
    readings = [each for each in values if isinstance(each, Reading)]
    digits = sum(len(each.written.normalize().as_tuple().digits) for each in readings)
    is_short = readings and digits < _TELLING_DIGITS
    return [
        x._replace(is_telling=not is_short or x.unit == readings[0].unit.name) for x in ways or ()
    ]


def _ways(cell: Cell, value: object, key: Key) -> list[Way]:
    holds = key.shape.holds
    if isinstance(value, Reading) and isinstance(holds, Measured):
        number = number_in(cell) if is_number(cell) else None
        if number is None:
            return []
        return [
            way
            for way, unit in _units(cell, value, holds)
            if _gives(number * way.scale, unit, value, holds)
        ]
    if isinstance(holds, OneOf):
        is_same = holds.find(cell, str(key.path[-1])) == value
    elif isinstance(value, bool):
        is_same = truth_of(cell) is value and not is_number(cell)
    elif isinstance(value, datetime.date | datetime.time):
        is_same = isinstance(cell, str) and plain(cell) in _spellings(value)
    else:
        is_same = plain(cell) == plain(value)
    return [Way()] if is_same else []


def _units(cell: Cell, value: Reading, holds: Measured) -> Iterator[tuple[Way, Unit]]:
    shown = (
        cell.unit if isinstance(cell, InUnit) else cell.after if isinstance(cell, Dressed) else ""
    )
    others = [] if holds.dimension == PLAIN else record_units(holds.dimension)
    for unit in dict.fromkeys([value.unit, *others]):
        if not shown or (own := find_unit(shown)) is None or own.name == unit.name:
            yield Way(unit.name), unit
    if holds.is_share and not shown:
        yield Way(value.unit.name, 100), value.unit


def _gives(number: Decimal, unit: Unit, value: Reading, holds: Measured) -> bool:
    gap = abs(
        (number if holds.interval else number - unit.freezing_point) * unit.size - value.value
    )
    digits = min(len(each.as_tuple().digits) for each in (number, value.written))
    return not gap or (digits >= _TELLING_DIGITS and gap <= value.last_digit / 2)


def _spellings(moment: datetime.date | datetime.time) -> set[str]:
    if isinstance(moment, datetime.time):
        return {
            moment.isoformat(),
            moment.isoformat("minutes"),
            moment.isoformat("minutes").lstrip("0"),
        }
    return {moment.strftime(each) for each in ("%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y")}


def _shown(value: object) -> object:
    if isinstance(value, Reading):
        return f"{value.written:f} {value.unit.name}".strip()
    return value if isinstance(value, bool | None) else str(value)
