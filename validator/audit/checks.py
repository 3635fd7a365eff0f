"""Judges one check on one record."""

from collections.abc import Iterator, Sequence
from decimal import Decimal, Overflow
from itertools import repeat
from typing import Any, Literal, NamedTuple

from validator.arithmetic import ONE, ZERO
from validator.language import Axis, Facts, Unknown
from validator.language.operators import NUMBER_COMPARISONS
from validator.language.unknown import merged
from validator.packs.pack import BOUNDS, UPPER, Check

Outcome = Literal["pass", "fail", "undecided", "not_applicable", "manual"]
Trail = tuple[int, ...]
"""An item's position along each of a check's axes."""

_URGENCY = {"fail": 0, "undecided": 1, "pass": 2, "not_applicable": 3}
STRICT = frozenset({"above", "below"})
_HOLDS = {name: NUMBER_COMPARISONS[op] for name, op in BOUNDS.items()}


class CheckResult(NamedTuple):
    """The outcome of a check, with the figures of its worst item, in base units."""

    check: Check
    outcome: Outcome
    value: Decimal | None = None
    bounds: tuple[Decimal | Unknown, ...] = ()
    margin: Decimal = ONE
    """How far inside its nearest bound the value is, as a share of that bound."""
    unknown: Unknown | None = None
    excused: bool = False
    """It passes only by the check's `unless`."""
    trail: Trail = ()
    offenders: tuple[Trail, ...] = ()
    read_once: bool = False
    """Its items are readings, and nothing was read twice, so their numbers would say nothing."""

    @property
    def named_axes(self) -> tuple[Axis, ...]:
        return self.check.axes[:-1] if self.read_once else self.check.axes

    def urgency(self) -> tuple[int, Decimal]:
        return _URGENCY[self.outcome], self.margin


def find(check: Check, facts: Facts, only_given: bool) -> CheckResult:
    if only_given and not all(facts[each.run] for each in check.needs):
        return CheckResult(check, "not_applicable")
    applies = True if check.when is None else check.when.compiled.run(facts)
    if applies is False:
        return CheckResult(check, "not_applicable")
    judged = [formula.compiled.run(facts) for formula in (check.subject, *check.bounds.values())]
    depths = _depths(check)
    # What holds needs no excuse, so it does not matter whether one could be worked out.
    result = _judged(check, only_given, [applies, False, *judged], [depths[0], 0, *depths[2:]])
    if check.unless is None or result.outcome == "pass":
        return result
    return _judged(check, only_given, [applies, _excused(check, facts), *judged], depths)


def _judged(check: Check, only_given: bool, values: list[Any], depths: list[int]) -> CheckResult:
    if not any(depths):
        return _judge_item(check, only_given, *values)
    return _worst(check, list(_items(check, only_given, values, depths, ())))


def each_item(check: Check, facts: Facts, only_given: bool) -> Iterator[CheckResult]:
    """The result of every item, where `find` gives only the worst."""
    applies = True if check.when is None else check.when.compiled.run(facts)
    judged = [formula.compiled.run(facts) for formula in (check.subject, *check.bounds.values())]
    values = [applies, _excused(check, facts), *judged]
    for trail, result in _items(check, only_given, values, _depths(check), ()):
        yield result._replace(trail=trail)


def trail_of(result: CheckResult, facts: Facts) -> Trail:
    """Where its value stands, which generated code does not always note."""

    def search(held: Any) -> Iterator[Trail]:
        if type(held) is list:
            yield from ((i, *rest) for i, each in enumerate(held) for rest in search(each))
        elif held == result.value:
            yield ()

    return result.trail or next(search(result.check.subject.compiled.run(facts)), ())


def _excused(check: Check, facts: Facts) -> Any:
    return check.unless.compiled.run(facts) if check.unless else False


def _depths(check: Check) -> list[int]:
    formulas = [check.when, check.unless, check.subject, *check.bounds.values()]
    return [len(formula.compiled.type.axes) if formula else 0 for formula in formulas]


def _judge_item(
    check: Check, only_given: bool, applies: Any, excused: Any, subject: Any, *bounds: Any
) -> CheckResult:
    if applies is False:
        return CheckResult(check, "not_applicable")
    value = subject if type(subject) is Decimal else None
    holds, margin = (subject, ONE) if value is None else _within(check, value, bounds)
    if type(applies) is not Unknown:
        # An exception excuses a value that is out of bounds, never one that is missing.
        if holds is True or (holds is False and excused is True):
            return CheckResult(check, "pass", value, bounds, margin, excused=holds is not True)
        if holds is False and excused is False:
            return CheckResult(check, "fail", value, bounds, margin)
    unknown = merged((applies, holds, *bounds, excused if holds is False else None))
    return _undecided(check, unknown, only_given)._replace(value=value, bounds=bounds)


def _undecided(check: Check, unknown: Unknown, only_given: bool) -> CheckResult:
    if only_given and unknown.lacks_input():
        return CheckResult(check, "not_applicable")
    return CheckResult(check, "undecided", unknown=unknown)


def _within(check: Check, value: Decimal, bounds: tuple[Any, ...]) -> tuple[Any, Decimal]:
    holds: Any = True
    least = None
    for name, bound in zip(check.bounds, bounds):  # noqa: B905 (a keyword doubles its cost)
        if type(bound) is Unknown:
            holds = False if holds is False else bound
            continue
        if not _HOLDS[name](value, bound):
            holds = False
        margin = margin_of(name in UPPER, value, bound)
        least = margin if least is None or margin < least else least
    return holds, ONE if least is None else least


def margin_of(is_upper: bool, value: Decimal, bound: Decimal) -> Decimal:
    room = bound - value if is_upper else value - bound
    if not bound:
        # Nothing is a share of zero; the room itself still ranks the items.
        return room + ONE if room > ZERO else room
    try:
        return room / abs(bound)
    except Overflow:
        return Decimal("Infinity").copy_sign(room)


def _items(
    check: Check, only_given: bool, values: Sequence[Any], depths: list[int], trail: Trail
) -> Iterator[tuple[Trail, CheckResult]]:
    """`values` start with the check's `when`; `depths` say how deep a list each of them is."""
    lists = [value for value, depth in zip(values, depths, strict=True) if depth]
    if values[0] is False or not lists:
        yield trail, _judge_item(check, only_given, *values)
    elif Unknown in map(type, lists):
        yield trail, _undecided(check, merged(values), only_given)
    else:
        columns = [x if depth else repeat(x) for x, depth in zip(values, depths, strict=True)]
        within = [max(depth - 1, 0) for depth in depths]
        for index, item in enumerate(zip(*columns, strict=False)):
            if any(within):
                yield from _items(check, only_given, item, within, (*trail, index))
            else:
                yield (*trail, index), _judge_item(check, only_given, *item)


def _worst(check: Check, items: list[tuple[Trail, CheckResult]]) -> CheckResult:
    if not items:
        return CheckResult(check, "not_applicable")
    trail, worst = min(items, key=lambda item: item[1].urgency())
    unknowns = [result.unknown for _, result in items if result.unknown is not None]
    depth = len(check.axes)
    repeats = (each for each, _ in items if len(each) == depth and each[-1])
    return worst._replace(
        read_once=check.axes[-1].noun == "reading" and next(repeats, None) is None,
        trail=trail,
        offenders=tuple(trail for trail, result in items if result.outcome == "fail"),
        unknown=merged(unknowns) if unknowns else None,
    )
