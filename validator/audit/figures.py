"""Numbers as results show them: short, but never so short that a miss looks like a hit."""

import math
from collections.abc import Callable, Sequence
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from typing import Any, NamedTuple

from validator.arithmetic import ONE, RESIDUE, ZERO
from validator.audit.checks import CheckResult
from validator.messages import Limits
from validator.records.units import Unit

USUAL_DIGITS = 4
"""For a person. A survey is good to a few percent, so more would only seem exact."""
_MOST_PLACES = 60
_ROOMY = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
_SHORT = Context(prec=6)
_AS_WRITTEN = Context(prec=10)
_WELL_APART = Decimal("1e-4")
_LONGER = [Context(prec=digits) for digits in range(8, 52, 2)]


class Shown(NamedTuple):
    """A check's figures, rounded for display."""

    value: Decimal | None
    bounds: dict[str, Decimal]
    unit: str
    stated: Limits | None = None
    """The limits as the rule has them, if that is in another unit."""

    @property
    def limits(self) -> Limits:
        return Limits(tuple(self.bounds.items()), self.unit, self.stated)


def shown(number: Decimal) -> Decimal:
    """Six significant digits, or up to ten if that is all of them."""
    exact = _AS_WRITTEN.normalize(number)
    if exact != number and abs(number - exact) > RESIDUE:
        return _SHORT.normalize(number)
    return exact if abs(exact) > RESIDUE else ZERO


def shown_in(unit: Unit) -> Callable[[Decimal], Decimal]:
    """For a number in base units."""
    if unit.size == ONE and not unit.zero_in_rules:
        return shown
    return lambda number: shown(unit.from_base(number))


def shown_apart(value: Decimal, limits: Sequence[Decimal]) -> tuple[Decimal, list[Decimal]]:
    """A value and its limits, with enough digits to show on which side of each it lies."""
    short, short_limits = shown(value), list(map(shown, limits))
    for limit in limits:
        if abs(value - limit) <= _WELL_APART * abs(limit) + RESIDUE:
            return _with_more_digits(value, limits, short, short_limits)
    return short, short_limits


def _with_more_digits(
    value: Decimal, limits: Sequence[Decimal], short: Decimal, short_limits: list[Decimal]
) -> tuple[Decimal, list[Decimal]]:
    for context in _LONGER:
        pairs = zip(limits, short_limits, strict=True)
        if all(_side(value - limit) == _side(short - rounded) for limit, rounded in pairs):
            break
        short, short_limits = context.normalize(value), [context.normalize(x) for x in limits]
    return short, short_limits


def to_place(number: Decimal, place: int) -> Decimal:
    """A whole number is never cut short."""
    step = ONE.scaleb(min(place, 0))
    return _ROOMY.plus(number.quantize(step, context=_ROOMY))


def told_apart(
    value: Decimal, limits: Sequence[Decimal], short: Decimal, short_limits: list[Decimal]
) -> tuple[Decimal, list[Decimal]]:
    place = min(int(short.as_tuple().exponent), 0)
    for finer in range(place, place - _MOST_PLACES, -1):
        pairs = list(zip(limits, short_limits, strict=True))
        if all(_side(value - limit) == _side(short - rounded) for limit, rounded in pairs):
            break
        short = to_place(value, finer)
        short_limits = [x if x == limit else to_place(limit, finer) for limit, x in pairs]
    return short, short_limits


def brief(value: Decimal, limits: Sequence[Decimal] = ()) -> Decimal:
    """For a person: with the usual digits, and more only to tell it from these."""
    exact = shown(value)
    place = max(exact.adjusted() + 1 - USUAL_DIGITS, int(exact.as_tuple().exponent))
    return told_apart(value, limits, to_place(value, place), list(limits))[0]


def _side(difference: Decimal) -> int:
    return (difference > RESIDUE) - (difference < -RESIDUE)


def as_float(value: Decimal, limits: Sequence[Decimal]) -> float:
    """The nearest float that is not equal to a limit from which the value differs."""
    number = float(value)
    for limit in limits:
        if number == float(limit) and value != limit:
            return math.nextafter(number, math.inf if value > limit else -math.inf)
    return number


def shown_figures(result: CheckResult) -> Shown:
    unit = result.check.unit
    bounds = zip(result.check.bounds, result.bounds, strict=False)
    limits = {name: unit.from_base(bound) for name, bound in bounds if type(bound) is Decimal}
    value = None if result.value is None else unit.from_base(result.value)
    short, short_limits = shown_apart(value or ZERO, list(limits.values()))
    rounded = dict(zip(limits, short_limits, strict=True))
    return Shown(None if value is None else short, rounded, unit.name)


def in_unit(value: Any, unit: Unit) -> Any:
    """A quantity as JSON has it: a number, null, or lists of these."""
    if type(value) is Decimal:
        return float(shown(unit.from_base(value)))
    return [in_unit(each, unit) for each in value] if type(value) is list else None
