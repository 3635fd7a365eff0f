"""A reported figure beside the recomputed one, in the laboratory's own unit and digits."""

from decimal import Decimal
from typing import NamedTuple

from validator.arithmetic import ONE
from validator.audit.figures import shown
from validator.messages import Amount, Message, PackText
from validator.records.readings import Measure
from validator.records.units import TEMPERATURE

_LEAST_DIGITS = 3
_GROSS_FACTOR = 3
"""From here on, a factor says more than a percentage."""


class Mismatch(NamedTuple):
    reported: Amount
    recomputed: Amount
    difference: Decimal
    """In that unit."""
    percent: Decimal | None
    """None where it would mean nothing: of zero, or on a temperature scale."""
    ratio: Decimal | None
    """Of the reported figure to the recomputed one, where there is a percentage."""
    spelt: str
    """The unit as the laboratory wrote it."""

    @classmethod
    def of(cls, figure: Measure, value: Decimal, more_places: int = 0) -> "Mismatch | None":
        """None if a reading of the figure is blank."""
        first = figure.readings[0]
        if figure.mean is None or first is None:
            return None
        unit = first.unit
        reported, recomputed = (x / unit.size + unit.freezing_point for x in (figure.mean, value))
        last_place = min(int(first.written.as_tuple().exponent), 0) - more_places
        if value:
            last_place = min(last_place, recomputed.adjusted() + 1 - _LEAST_DIGITS)
        step, difference = ONE.scaleb(last_place), reported - recomputed
        has_share = value and unit.dimension != TEMPERATURE
        return cls(
            Amount(first.written if len(figure.readings) == 1 else shown(reported), unit.name),
            Amount(_rounded(recomputed, step), unit.name),
            _rounded(difference, step),
            100 * difference / abs(recomputed) if has_share else None,
            reported / recomputed if has_share else None,
            unit.spelt or unit.name,
        )

    def message(self, label: PackText) -> Message:
        figures = {
            "label": label,
            "reported": Amount(self.reported.number, self.spelt),
            "recomputed": Amount(self.recomputed.number, self.spelt),
        }
        if self.ratio is not None:
            if self.ratio <= 0:
                return Message("findings.reported-unlike", **figures)
            if self.ratio >= _GROSS_FACTOR:
                return Message("findings.reported-times", factor=_short(self.ratio), **figures)
            if self.ratio * _GROSS_FACTOR <= 1:
                return Message("findings.reported-part", factor=_short(1 / self.ratio), **figures)
        by = Amount(abs(self.difference), self.spelt)
        if self.percent is not None:
            by = _short(abs(self.percent), "%")
        is_above = (self.percent or self.difference) > 0
        code = "findings.reported-above" if is_above else "findings.reported-below"
        return Message(code, by=by, **figures)


def _short(size: Decimal, unit: str = "") -> Amount:
    """To two digits, or to the whole number."""
    return Amount(_rounded(size, ONE.scaleb(min(size.adjusted() - 1, 0))), unit)


def _rounded(number: Decimal, step: Decimal) -> Decimal:
    # `quantize` would raise an error on a number with more digits than the arithmetic has.
    return (number / step).to_integral_value() * step
