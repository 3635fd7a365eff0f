"""What a record holds of a measurement: one or more readings, each with its unit."""

from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from validator.arithmetic import ONE, ZERO
from validator.records.units import Unit

_VALUE = attrgetter("value")


class Reading(NamedTuple):
    value: Decimal
    """In base units."""
    written: Decimal
    """With the digits that the record gave."""
    unit: Unit

    @property
    def last_digit(self) -> Decimal:
        """One unit of the last written digit, in base units.

        `1e3` counts as written to the unit, or an exponent would buy any tolerance.
        """
        return _last_digit(self.written, self.unit)


class Measure:
    """It is never changed."""

    __slots__ = ("mean", "readings", "values")

    def __init__(self, mean: Decimal | None, readings: tuple[Reading | None, ...]) -> None:
        self.mean = mean
        """None if any reading is blank: a missing reading is never dropped."""
        self.readings = readings
        if None not in readings:
            self.values: list[Decimal] = list(map(_VALUE, readings))
            """Those of its readings. If one is blank, asking for them raises an AttributeError."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Measure) and (self.mean, self.readings) == (
            other.mean,
            other.readings,
        )

    def __hash__(self) -> int:
        return hash((self.mean, self.readings))

    def __reduce__(self) -> tuple[object, ...]:
        return Measure, (self.mean, self.readings)

    def __repr__(self) -> str:
        return f"Measure(mean={self.mean!r}, readings={self.readings!r})"

    @property
    def last_digit(self) -> Decimal:
        """That of its finest reading."""
        return min([reading.last_digit for reading in self.readings if reading])


class LoneNumber(Measure):
    """Most of a record. Few of these are asked for their reading, so it is made only then."""

    __slots__ = ("made", "unit", "written")
    mean: Decimal
    unit: Unit
    written: Decimal
    made: tuple[Reading] | None

    @property
    def readings(self) -> tuple[Reading]:  # type: ignore[override]
        self.made = self.made or (Reading(self.mean, self.written, self.unit),)
        return self.made

    @property
    def last_digit(self) -> Decimal:
        return _last_digit(self.written, self.unit)


def _last_digit(written: Decimal, unit: Unit) -> Decimal:
    exponent = (written * ZERO).adjusted()  # Five times as quick as `as_tuple`.
    return ONE.scaleb(exponent if exponent < 0 else 0) * unit.size
