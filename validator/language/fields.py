"""Reads a record's fields. What is absent becomes an unknown that carries its path."""

import datetime
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from validator.files.key_paths import KeyPath
from validator.language import recipes
from validator.language.compiled import (
    NUMBER,
    TRUTH,
    WHOLE,
    Axis,
    Compiled,
    Facts,
    FieldPath,
    Run,
    Type,
)
from validator.language.presence import has_unread, is_given
from validator.language.recipes import Fetching
from validator.language.syntax import ExpressionError
from validator.language.unknown import Gap, Unknown, absent
from validator.messages import Message, did_you_mean
from validator.records.measures import Measured
from validator.records.part import Part, fields_of
from validator.records.readings import Measure
from validator.records.units import TIME
from validator.records.values import FieldType, OneOf, Plain

Leaf = Callable[[Any, KeyPath], Any]
"""Makes a value of what a field holds (None if it is absent), given the field's path."""

_PLAIN_TYPES = {
    "text": Type("text"),
    "truth": TRUTH,
    "count": WHOLE,
    "date": Type("date"),
    "time": Type("number", dimension=TIME),
}


class Field(NamedTuple):
    path: FieldPath
    holds: FieldType | type[Part]
    axes: tuple[Axis, ...]
    may_be_unread: bool = False
    """It is or holds a later field, whose figure may be set aside in a record that still opens."""


@cache
def find_field(model: type[Part], path: FieldPath) -> Field:
    holds: FieldType | type[Part] = model
    axes = []
    for depth, name in enumerate(path, start=1):
        shapes = fields_of(holds) if isinstance(holds, type) else {}
        shape = shapes.get(name)
        if shape is None or shape.holds is None:
            hint = did_you_mean(name, shapes.keys() - {name})
            written = ".".join(path[:depth])
            raise ExpressionError(Message("language.field-unknown", field=written).then(hint))
        holds = shape.holds
        if shape.is_list:
            noun = holds.noun if isinstance(holds, type) else Part.noun
            axes.append(Axis(path[:depth], noun, path[:depth]))
    later = (tuple(name.split(".")) for name in getattr(model, "later_fields", ()))
    may_be_unread = any(each[: len(path)] == path[: len(each)] for each in later)
    return Field(path, holds, tuple(axes), may_be_unread and not axes)


@cache
def value_of(field: Field) -> Compiled:
    """A measurement's mean, a time of day in seconds, and anything else as it is."""
    match field.holds:
        case Measured(dimension=dimension):
            return _reader(field, _mean, Type("number", dimension=dimension), "mean")
        case OneOf(choices=choices):
            return _reader(field, _itself, Type("text", choices=choices), "itself")
        case Plain(when_absent=False):
            return _reader(field, lambda flag, _path: bool(flag), TRUTH, "flag")
        case Plain(holds="time"):
            return _reader(field, _seconds, _PLAIN_TYPES["time"], "seconds")
        case Plain(holds=holds):
            return _reader(field, _itself, _PLAIN_TYPES[holds], "itself")
    return _reader(field, _itself, Type("group"), "itself")


@cache
def presence_of(field: Field) -> Compiled:
    """For each entry of the lists that the field is in, whether it is there."""
    if field.may_be_unread:
        return anywhere(field)
    return _reader(field, lambda held, _path: held is not None, TRUTH, "presence")


@cache
def anywhere(field: Field) -> Compiled:
    """Whether the record gives the field at all."""
    path = field.path

    def given(facts: Facts) -> bool:
        return is_given(facts.record, path) or has_unread(facts, path)

    return Compiled(TRUTH, given, (path,), recipe=Fetching(field, "anywhere"))


@cache
def readings_of(field: Field) -> Compiled:
    def each_reading(measure: Measure | None, path: KeyPath) -> Any:
        if measure is None:
            return absent(path)
        return [
            reading.value if reading else absent((*path, index))
            for index, reading in enumerate(measure.readings)
        ]

    axis = Axis((*field.path, "readings"), "reading", field.path)
    return _reader(field, each_reading, _measured(field)._replace(axes=(axis,)), "readings")


@cache
def last_digit_of(field: Field) -> Compiled:
    def finest(measure: Measure | None, path: KeyPath) -> Any:
        return absent(path) if measure is None else measure.last_digit

    return _reader(field, finest, _measured(field), "last_digit")


def _measured(field: Field) -> Type:
    if not isinstance(field.holds, Measured):
        raise ExpressionError(Message("language.not-a-measurement", field=".".join(field.path)))
    return NUMBER._replace(dimension=field.holds.dimension)


def _itself(held: Any, path: KeyPath) -> Any:
    return absent(path) if held is None else held


def _mean(measure: Measure | None, path: KeyPath) -> Any:
    if measure is None:
        return absent(path)
    if measure.mean is None:
        return absent((*path, measure.readings.index(None)))
    return measure.mean


def _seconds(clock: Any, path: KeyPath) -> Any:
    return absent(path) if clock is None else seconds_of(clock)


def seconds_of(clock: datetime.time) -> Decimal:
    return Decimal(clock.hour * 3600 + clock.minute * 60 + clock.second)


def _reader(field: Field, leaf: Leaf, of_type: Type, name: recipes.Leaf) -> Compiled:
    """`name` is how generated code knows the leaf."""
    lists = {axis.path for axis in field.axes}
    step = leaf
    for depth in range(len(field.path), 0, -1):
        if field.path[:depth] in lists:
            step = _each_entry(step)
        step = _into(field.path[depth - 1], step)

    def read(facts: Facts) -> Any:
        return step(facts.record, ())

    run = _unless_unread(field.path, read) if field.may_be_unread else read
    is_needed = type(leaf(None, field.path)) is Unknown
    needs = frozenset([field] if is_needed else [])
    of_type = of_type._replace(axes=field.axes + of_type.axes)
    compiled = Compiled(of_type, run, (field.path,), None, needs, Fetching(field, name))
    return compiled.remembered() if of_type.axes else compiled


def _unless_unread(path: FieldPath, read: Run) -> Run:
    def run(facts: Facts) -> Any:
        unread = facts.context.unread
        return Unknown(Gap(path, unread[path])) if path in unread else read(facts)

    return run


def _into(name: str, then: Leaf) -> Leaf:
    return lambda part, path: then(None if part is None else getattr(part, name), (*path, name))


def _each_entry(then: Leaf) -> Leaf:
    def each(entries: list[Any] | None, path: KeyPath) -> Any:
        # An empty list is as absent as none: nothing may hold merely for lack of entries.
        if not entries:
            return absent(path)
        return [then(entry, (*path, index)) for index, entry in enumerate(entries)]

    return each
