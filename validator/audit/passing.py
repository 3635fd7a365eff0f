"""A rule that generated code has found to pass. Its checks' results are made only if asked for."""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import repeat
from typing import Any

from validator.arithmetic import EXACT, ONE
from validator.audit.checks import CheckResult, find, margin_of
from validator.audit.judge import concluded, is_own_value
from validator.audit.judgement import Figures, Judgement
from validator.language import Facts
from validator.packs import Check, Rule

Held = tuple[Check, Any, tuple[Any, ...]]
"""A check that holds, with its value and its bounds.

The value is None for a truth. It is a list where several items may be the nearest to a bound, and
then each bound may be a list too.
"""


class PassedRule(Judgement):
    """Its figures need only what the code has found. The closures find a list's worst item."""

    __slots__ = ("__dict__", "facts", "held")
    outcome = "pass"
    gaps = left_to_reviewer = shares = ()
    is_attested = is_lifted = False
    waiver = across_records = None
    facts: Facts
    held: list[Held]

    def __new__(cls, **fields: Any) -> Any:
        """`replace` calls this: a changed copy is an ordinary judgement."""
        return Judgement(**fields)

    @cached_property
    def _plain(self) -> Judgement:
        with localcontext(EXACT):
            results = [
                (not each[0].axes and check_result(each))
                or find(each[0], self.facts, only_given=True)
                for each in self.held
            ]
        return concluded(self.rule, results, is_not_shown=False)

    @property
    def checks(self) -> tuple[CheckResult, ...]:  # type: ignore[override]
        return self._plain.checks

    @property
    def lead(self) -> CheckResult | None:  # type: ignore[override]
        return self._plain.lead

    def figures(self) -> Figures:
        held = self.held
        check, value, bounds = held[0]
        if len(held) > 1 and not is_own_value(self.rule, check):
            check, value, bounds = _closest(held)
        elif type(value) is list:
            _, value, bounds = _nearest_item(check, value, bounds)
        return check, value, bounds, False, len(held)


def passed_rule(rule: Rule, held: list[Held], facts: Facts) -> Judgement:
    passed = object.__new__(PassedRule)
    passed.rule, passed.held, passed.facts = rule, held, facts
    return passed


def check_result(held: Held) -> CheckResult | None:
    """It has no trail. None if the value is not yet narrowed down to one item."""
    check, value, bounds = held
    if type(value) is list:
        return None
    margin = min(map(margin_of, check.are_upper, repeat(value), bounds), default=ONE)
    return CheckResult(check, "pass", value, bounds, margin)


def _closest(held: list[Held]) -> Held:
    """The first of those whose value is nearest to a bound."""
    least, closest = None, held[0]
    for check, value, bounds in held:
        if value is None:
            continue
        if type(value) is list:
            margin, value, bounds = _nearest_item(check, value, bounds)
        elif len(bounds) == 1:
            margin = margin_of(check.are_upper[0], value, bounds[0])
        else:
            margin = min(map(margin_of, check.are_upper, repeat(value), bounds))
        if least is None or margin < least:
            least, closest = margin, (check, value, bounds)
    return closest


def _nearest_item(
    check: Check, values: list[Decimal], bounds: Sequence[Any]
) -> tuple[Decimal, Decimal, tuple[Decimal, ...]]:
    """The margin, the value and the bounds of the first item that is nearest to a bound."""
    nearest, is_per_item = [], list in map(type, bounds)
    for is_upper, bound in zip(check.are_upper, bounds):  # noqa: B905 (a keyword doubles its cost)
        if is_per_item:
            column = bound if type(bound) is list else repeat(bound)
            margins = list(map(margin_of, repeat(is_upper), values, column))
            nearest.append((margin := min(margins), margins.index(margin)))
        else:
            value = max(values) if is_upper else min(values)
            nearest.append((margin_of(is_upper, value, bound), values.index(value)))
    margin, at = min(nearest)
    return margin, values[at], tuple([x[at] if type(x) is list else x for x in bounds])
