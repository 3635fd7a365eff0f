"""A rule that generated code has found to pass. Its checks' results are made only if asked for."""

from collections.abc import Callable
from decimal import Decimal
from itertools import chain, repeat
from typing import Any

from validator.arithmetic import EXACT, ONE, RESIDUE, ZERO
from validator.audit.checks import STRICT, UPPER, CheckResult, margin_of
from validator.audit.judge import is_own_value
from validator.audit.judgement import Judgement
from validator.packs import Check, Rule

Held = tuple[Any, ...]
"""A check that holds: the check, its value or values, and each of its bounds. Or its result."""

# A NamedTuple's own constructor is Python code, and would double the cost of a result.
_new = tuple.__new__
_subtract = EXACT.subtract
"""A result may be asked for under any decimal context."""


class _WhenAsked:
    """Like `cached_property`, whose lock in Python 3.11 costs as much as the work."""

    def __init__(self, make: Callable[[Any], Any]) -> None:
        self._make = make

    def __get__(self, owner: object, _type: type) -> Any:
        value = vars(owner)[self._make.__name__] = self._make(owner)
        return value


class PassedRule(Judgement):
    outcome = "pass"
    gaps = left_to_reviewer = shares = ()
    is_attested = is_lifted = False
    waiver = across_records = None
    held: list[Held]

    @_WhenAsked
    def checks(self) -> tuple[CheckResult, ...]:
        return tuple(results_of(self.held))

    @_WhenAsked
    def lead(self) -> CheckResult:
        lead, *others = self.checks
        if others and not is_own_value(self.rule, lead):
            for each in others:
                if each.value is not None and (lead.value is None or each.margin < lead.margin):
                    lead = each
        found: CheckResult = lead
        return found


def passed_rule(rule: Rule, held: list[Held]) -> Judgement:
    passed = object.__new__(PassedRule)
    passed.rule, passed.held = rule, held
    return passed


def results_of(held: list[Held]) -> list[CheckResult]:
    return [each if type(each) is CheckResult else _result(*each) for each in held]


def _result(check: Check, value: Any, *bounds: Decimal) -> CheckResult:
    """Of a list, the item that is nearest to a bound. It has no trail."""
    nearest, shown, items = None, value, value if type(value) is list else None
    for name, bound in zip(check.bounds, bounds):  # noqa: B905 (a keyword triples its cost)
        if name in UPPER:
            own = max(items) if items else value
            margin = margin_of(_subtract(bound, own), bound)
        else:
            own = min(items) if items else value
            margin = margin_of(_subtract(own, bound), bound)
        is_first = items and margin == nearest and items.index(own) < items.index(shown)
        if nearest is None or margin < nearest or is_first:
            nearest, shown = margin, own
    return _new(CheckResult, (check, "pass", shown, bounds, nearest, None, False, (), (), False))


def flattened(lists: list[list[Any]]) -> list[Any]:
    return list(chain.from_iterable(lists))


def item_by_item(check: Check) -> Callable[..., CheckResult | None]:
    """For a check whose `when` or bounds differ between the items of its one list.

    The function takes the values of `when`, the subject and the bounds. It gives None if no item
    applies, and raises an error unless all the others pass with nothing missing.
    """
    formulas = (check.when, check.subject, *check.bounds.values())
    are_lists = [bool(each and each.compiled.type.axes) for each in formulas]
    sides = [(name in UPPER, name in STRICT) for name in check.bounds]

    def passing(*values: Any) -> CheckResult | None:
        columns = [
            x if is_list else repeat(x) for x, is_list in zip(values, are_lists, strict=True)
        ]
        nearest, found = None, None
        for index, (applies, value, *bounds) in enumerate(zip(*columns, strict=False)):
            if not applies:
                continue
            if not (sides or value):
                raise ValueError
            if not sides and nearest is None:
                nearest, found = ONE, (None, bounds, index)
            for (is_upper, is_strict), bound in zip(sides, bounds):  # noqa: B905
                room = bound - value if is_upper else value - bound
                if room < ZERO or (is_strict and room <= RESIDUE):
                    raise ValueError
                margin = margin_of(room, bound)
                if nearest is None or margin < nearest:
                    nearest, found = margin, (value, bounds, index)
        if nearest is None or found is None:
            return None
        return CheckResult(check, "pass", found[0], tuple(found[1]), nearest, trail=(found[2],))

    return passing
