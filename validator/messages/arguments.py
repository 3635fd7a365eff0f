"""What a message can be about, beside text and plain numbers. Each is worded in its own way."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

MAX_LISTED = 12
"""A longer list is cut, where its blank says `:few`."""
BLANK = re.compile(r"\{(\w+)(?::([^{}]+))?\}")
"""In a pack's sentence: `{name}` or `{name:unit}`."""


@dataclass(frozen=True, slots=True)
class Amount:
    """With the digits that are to be shown."""

    number: Decimal | float
    unit: str = ""
    brief: Decimal | None = None
    """With fewer digits, for a person."""


@dataclass(frozen=True, slots=True)
class Limits:
    bounds: tuple[tuple[str, Decimal | float], ...]
    """Each is `min`, `max`, `above` or `below`, with its number."""
    unit: str = ""
    stated: "Limits | None" = None
    """The same limits in the unit of their standard."""

    @classmethod
    def of(cls, bounds: Mapping[str, Decimal | float], unit: str) -> "Limits":
        return cls(tuple(bounds.items()), unit)


@dataclass(frozen=True, slots=True)
class Positions:
    """Entries of a list, from 0. They are shown from 1, and in runs: `1 to 4, 7`."""

    indexes: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class PackText:
    """A pack author's own words, with a value for each of their blanks."""

    text: str
    values: tuple[tuple[str, object], ...] = ()
    """By the blank as it is written, braces and all."""


@dataclass(frozen=True, slots=True)
class FieldLabel:
    """The description of a record's field, or the title of one that a pack adds."""

    text: str


@dataclass(frozen=True, slots=True)
class FieldKey:
    """Such as `points.dp`. A person is told the field's label too."""

    key: str


@dataclass(frozen=True, slots=True)
class Choice:
    """One of the values that a field allows, such as `circular`."""

    value: str


@dataclass(frozen=True, slots=True)
class UnitName:
    """A unit without a number, as in the heading of a column."""

    name: str


def as_day(text: str) -> datetime.date | str:
    """A date that a result holds as text, so that it is written as the language does."""
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        return text
