"""A record's raw readings as tables, derived from its model."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from validator.files.key_paths import KeyPath, pointer
from validator.messages import Amount, Choice, FieldLabel, Message, say
from validator.records.part import FieldShape, Part, fields_of
from validator.records.readings import Measure
from validator.records.values import OneOf
from validator.results.model import RecordResult

_SHOWN_ELSEWHERE = {"format", "kind", "units", "reported", "decimal_mark", "date_order", "id"}


class ShownValue(NamedTuple):
    text: str | None
    """None if it is missing."""
    offends: bool = False


class Group(NamedTuple):
    """With no columns, each row is a label and a value."""

    title: str
    columns: list[str]
    rows: list[list[ShownValue]]


def readings_of(record: Part, result: RecordResult) -> list[Group]:
    offending = {path for each in result.results if each.outcome == "fail" for path in each.paths}
    # A reading within a field marks the field's cell.
    offending |= {path.rpartition("/")[0] for path in offending if path[-1].isdecimal()}
    groups = list(_groups(record, say(Message("report.whole-record")), (), offending))
    return sorted(groups, key=lambda group: not group.columns)


def _groups(part: Part, title: str, path: KeyPath, offending: set[str]) -> Iterator[Group]:
    rows: list[list[ShownValue]] = []
    within: list[Group] = []
    for name, shape in fields_of(type(part)).items():
        held, place = getattr(part, name), (*path, name)
        if (
            _is_absent(held, part, name)
            or shape.holds is None
            or (not path and name in _SHOWN_ELSEWHERE)
        ):
            continue
        own = FieldLabel(shape.description)
        label = say(Message("general.about", subject=title, cause=own) if path else own)
        if isinstance(held, Part):
            within += _groups(held, label, place, offending)
        elif isinstance(shape.holds, type):
            within += _tables(held, shape.holds, label, place, offending)
        else:
            rows.append([ShownValue(say(own)), _cell(held, shape, place, offending)])
    yield from [Group(title, [], rows), *within] if rows else within


def _is_absent(held: object, part: Part, name: str) -> bool:
    return held is None or held == [] or held is type(part).model_fields[name].default


def _tables(
    entries: list[Part | None], model: type[Part], title: str, path: KeyPath, offending: set[str]
) -> Iterator[Group]:
    shapes = fields_of(model)
    if any(isinstance(shape.holds, type) for shape in shapes.values()):
        for index, entry in enumerate(entries):
            yield from (
                _groups(entry, f"{title} {index + 1}", (*path, index), offending) if entry else ()
            )
        return
    names = [x for x in shapes if any(getattr(entry, x, None) is not None for entry in entries)]
    rows = [
        [
            ShownValue(str(index + 1)),
            *(
                _cell(getattr(entry, x, None), shapes[x], (*path, index, x), offending)
                for x in names
            ),
        ]
        for index, entry in enumerate(entries)
    ]
    yield Group(
        title,
        [
            say(Message("report.row-number")),
            *(say(FieldLabel(shapes[name].description)) for name in names),
        ],
        rows,
    )


def _cell(held: Any, shape: FieldShape, path: KeyPath, offending: set[str]) -> ShownValue:
    held = Choice(held) if isinstance(shape.holds, OneOf) and held else held
    return ShownValue(None if held is None else written(held), pointer(path) in offending)


def written(held: Any) -> str:
    """A value with the digits and unit that the record gave it."""
    if held is None:
        return say(Message("report.missing"))
    if isinstance(held, Measure):
        given = [reading for reading in held.readings if reading]
        # A unit that they share stands once, after the last.
        shared = len({each.unit.name for each in given}) == 1
        return "; ".join(
            say(Amount(x.written, "" if shared and x is not given[-1] else x.unit.name))
            if x
            else written(None)
            for x in held.readings
        )
    if isinstance(held, list):
        return "; ".join(map(written, held))
    if isinstance(held, bool):
        return say(Message("general.yes" if held else "general.no"))
    return str(held).removesuffix(":00") if hasattr(held, "minute") else say(held)
