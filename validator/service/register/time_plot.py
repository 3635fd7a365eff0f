"""A plot whose one axis is the calendar."""

import math
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal

from validator.messages import Message, UnitName
from validator.outputs.report.drawing import Picture, Plot, PlotAxis

_MOST_TICKS = 5
_MARGIN = 0.06
_HEADROOM = 1.1
_PLAIN_POWERS = range(-2, 4)
"""Other numbers would be too long for the axis."""
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class TimePlot:
    def __init__(
        self,
        picture: Picture,
        days: Sequence[date],
        values: Sequence[float],
        unit: str,
        title: Callable[[object], Message],
    ) -> None:
        """`title` is given the unit, with its power of ten if it needs one."""
        power = Decimal(max(map(abs, values))).adjusted()
        self._power = 0 if power in _PLAIN_POWERS else power // 3 * 3
        shown: object = UnitName(unit)
        if self._power:
            factor = "10" + str(self._power).translate(_SUPERSCRIPTS)
            shown = Message("sources.scaled-unit", factor=factor, unit=shown)
        scaled = list(map(self._scaled, values))
        up = PlotAxis.over([0, *scaled, max(scaled) * _HEADROOM], title(shown))
        first, last = min(days), max(days)
        margin = (last - first).days * _MARGIN or 1
        ends = first.toordinal() - margin, last.toordinal() + margin
        self.picture = picture
        self._plot = Plot(picture, PlotAxis(*ends, [], Message("register.survey-date")), up)
        self.left = self._plot.at(ends[0], 0)[0]
        for day, label in ticks_between(first, last):
            foot, head = (self._plot.at(day.toordinal(), y) for y in (up.low, up.high))
            picture.line("grid", [foot, head])
            picture.label(foot[0], foot[1] + 16, label, "middle small")

    def at(self, day: date, value: float) -> tuple[float, float]:
        return self._plot.at(day.toordinal(), self._scaled(value))

    def _scaled(self, value: float) -> float:
        return float(Decimal(value).scaleb(-self._power))


def ticks_between(first: date, last: date) -> list[tuple[date, str]]:
    """Days, months or years. They are in ISO 8601, which is short in every language."""
    begun = first.year * 12 + first.month - (first.day == 1)
    months = range(begun, last.year * 12 + last.month)
    if len(months) < 2:
        step = math.ceil(((last - first).days + 1) / (_MOST_TICKS - 1))
        days = map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1, step))
        return [(day, day.isoformat()) for day in days]
    steps = (1, 2, 3, 6, *(12 * size * 10**power for power in range(4) for size in (1, 2, 5)))
    step = next(each for each in steps if len(months) <= each * _MOST_TICKS)
    starts = (date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0)
    return [(day, day.isoformat()[: 7 if step < 12 else 4]) for day in starts]
