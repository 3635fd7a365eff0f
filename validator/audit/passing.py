"""The results of checks that pass with nothing missing, for generated code.

On anything else these raise an error, and `checks.find` judges the check instead.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import chain, repeat
from operator import attrgetter
from typing import Any

from validator.arithmetic import RESIDUE, ZERO
from validator.audit.checks import UPPER, CheckResult, margin_of
from validator.audit.judge import is_own_value
from validator.audit.judgement import Judgement
from validator.packs import Check, Rule

Passing = Callable[..., CheckResult]
"""Of a check's subject and then its bounds."""
_STRICT = ("above", "below")
_MARGIN = attrgetter("margin")
# A NamedTuple's own constructor is Python code, and would double the cost of a result.
_new = tuple.__new__


def passing_item(check: Check) -> Passing:
    """Of one number or truth."""
    if not check.bounds:
        passed = CheckResult(check, "pass")
        return lambda holds: passed if holds else _not_plain()
    sides = [(name in UPPER, RESIDUE if name in _STRICT else None) for name in check.bounds]
    if len(sides) > 1:
        return lambda value, *bounds: _closest(check, sides, value, value, bounds)
    ((is_upper, least),) = sides

    def within(value: Decimal, bound: Decimal) -> CheckResult:
        room = bound - value if is_upper else value - bound
        if room < ZERO or (least and room <= least):
            raise ValueError
        margin = margin_of(room, bound)
        fields = check, "pass", value, (bound,), margin, None, False, (), (), False
        return _new(CheckResult, fields)

    return within


def passing_list(check: Check) -> Passing:
    """Its bounds are the same for every item, so only the extremes can break them."""
    sides = [(name in UPPER, RESIDUE if name in _STRICT else None) for name in check.bounds]
    passed, deeper = CheckResult(check, "pass"), check.axes[1:]

    def within(items: Any, *bounds: Decimal) -> CheckResult:
        for _ in deeper:
            items = list(chain.from_iterable(items))
        if not bounds:
            return passed if all(items) and items else _not_plain()
        return _closest(check, sides, min(items), max(items), bounds)

    return within


def passing_items(check: Check) -> Callable[..., CheckResult | None]:
    """Of its `when` too, where that or a bound differs from item to item. None if none applies."""
    formulas = (check.when, check.subject, *check.bounds.values())
    are_lists = [bool(each and each.compiled.type.axes) for each in formulas]
    one = passing_item(check)

    def within(*values: Any) -> CheckResult | None:
        columns = [
            x if is_list else repeat(x) for x, is_list in zip(values, are_lists, strict=True)
        ]
        closest, place = None, 0
        for index, (applies, *item) in enumerate(zip(*columns, strict=False)):
            if applies:
                result = one(*item)
                if closest is None or result.margin < closest.margin:
                    closest, place = result, index
        return closest and closest._replace(trail=(place,))

    return within


def passed_rule(rule: Rule, applied: Sequence[CheckResult]) -> Judgement:
    """`judge.concluded`, for checks that have all passed."""
    lead = applied[0]
    if len(applied) > 1 and not is_own_value(rule, lead):
        lead = min([x for x in applied if x.value is not None], key=_MARGIN, default=lead)
    return Judgement(rule, "pass", tuple(applied), lead)


def _closest(
    check: Check,
    sides: Sequence[tuple[bool, Decimal | None]],
    lowest: Decimal,
    highest: Decimal,
    bounds: tuple[Decimal, ...],
) -> CheckResult:
    nearest = shown = None
    for (is_upper, least), bound in zip(sides, bounds):  # noqa: B905 (a keyword triples its cost)
        value, room = (highest, bound - highest) if is_upper else (lowest, lowest - bound)
        if room < ZERO or (least and room <= least):
            raise ValueError
        margin = margin_of(room, bound)
        if nearest is None or margin < nearest:
            nearest, shown = margin, value
        elif margin == nearest and value != shown:
            raise ValueError  # Whichever comes first in the list is shown.
    return _new(CheckResult, (check, "pass", shown, bounds, nearest, None, False, (), (), False))


def _not_plain() -> CheckResult:
    raise ValueError
