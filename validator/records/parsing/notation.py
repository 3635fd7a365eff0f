"""A record's own way of writing values: its units, and how it spells numbers and dates.

`1,022` and `03/04/2026` can be read two ways, and what settles them may come later in the record.
So a first reading notes its doubts and what the other values show, and only a record with doubts
is read a second time.
"""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from validator.messages import Message
from validator.records.parsing.dates import possible_dates
from validator.records.parsing.numerals import Numeral, numeral
from validator.records.parsing.written import quoted
from validator.records.units import UNITS, Unit
from validator.records.units.spellings import find_unit

SPELLING_FIELDS = ("decimal_mark", "date_order")
"""They settle doubtful spellings, of which the canonical form has none."""

# Not `1.022`, whose point may stand between thousands.
_PLAIN_NUMBER = re.compile(r"(?!-?[1-9]\d{0,2}\.\d{3} )(-?\d{1,15}(\.\d{1,15})?) (.+)", re.ASCII)


@dataclass(slots=True)
class Habits:
    """What the values that can be read only one way show."""

    decimal_marks: set[str] = field(default_factory=set)
    points_group_thousands: bool = False
    date_orders: set[str] = field(default_factory=set)


@dataclass(slots=True)
class Notation:
    """Handed to the models as their validation context."""

    units: Mapping[str, Unit] = field(default_factory=dict)
    decimal_mark: str | None = None
    date_order: str | None = None
    guesses_thousands: bool = True
    """False where the other numbers may be the tool's own, and not show the writer's habit."""
    habits: Habits = field(default_factory=Habits)
    has_doubts: bool = False
    """Some value was read provisionally, so the record must be read again."""
    settling: bool = False
    """This is the second reading, and `habits` are those of the whole record."""
    settled: dict[str, str] = field(default_factory=dict)
    """How each doubtful text was read, where the record's habits made it thousands."""
    denials: dict[str, None] = field(default_factory=dict)
    """The texts that were taken to say that there is no certificate or approval."""

    def plain_number(self, text: str) -> tuple[Decimal, str] | None:
        """As `number`, but quickly, for a text like `9.5 mm` that can mean nothing else."""
        parts = _PLAIN_NUMBER.fullmatch(text)
        if parts is None:
            return None
        digits, fraction, unit = parts.groups()
        if unit not in UNITS or not find_unit(unit):
            return None
        if fraction:
            self.habits.decimal_marks.add(".")
        return Decimal(digits), unit

    def number(self, text: str) -> tuple[Decimal, str]:
        """Split a text into its number and the unit written after it, if any."""
        found = numeral(text)
        with_point, with_comma, digits, unit = found
        if with_point is None:
            assert with_comma is not None
            self.habits.decimal_marks.add(",")
            self.habits.points_group_thousands |= "." in digits
            return with_comma, unit
        if with_comma is None:
            self.habits.decimal_marks.add(".")
        elif with_comma != with_point and self._decimal_mark_of(text, found) == ",":
            return with_comma, unit
        return with_point, unit

    def _decimal_mark_of(self, text: str, found: Numeral) -> str:
        if self.decimal_mark or not self.settling:
            self.has_doubts |= not self.decimal_mark
            return self.decimal_mark or "."
        marks = self.habits.decimal_marks
        if "." in found.digits:
            # The point is the format's own decimal mark. Decimal commas elsewhere put it in
            # doubt, but only a point seen between thousands makes it a thousands separator.
            if not self.habits.points_group_thousands and marks != {","}:
                return "."
            marks = marks if self.habits.points_group_thousands else set()
        meanings = (found.with_point, found.with_comma)
        if len(marks) != 1:
            raise ValueError(
                Message("records.number-in-doubt", text=quoted(text), meanings=meanings)
            )
        (mark,) = marks
        if mark not in found.digits and not self.guesses_thousands:
            raise ValueError(Message("records.mark-in-doubt", text=quoted(text), meanings=meanings))
        if mark not in found.digits:
            self.settled[text] = found.digits.replace(",", "").replace(".", "")
        return mark

    def date(self, text: str) -> datetime.date:
        dates = possible_dates(text)
        any_date = next(iter(dates.values()))
        if len(dates) == 1:
            self.habits.date_orders.update(filter(None, dates))
            return any_date
        if self.date_order in dates:
            return dates[self.date_order]
        meanings = sorted(set(dates.values()))
        if len(meanings) == 1 or not self.settling:
            self.has_doubts |= len(meanings) > 1
            return any_date
        orders = self.habits.date_orders
        if len(orders) == 1 and orders <= dates.keys():
            return dates[next(iter(orders))]
        raise ValueError(
            Message("records.date-in-doubt", text=quoted(text), meanings=tuple(meanings))
        )
