"""Writes one Python function that judges all of a pack's rules on one kind of record."""

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from validator.audit.checks import UPPER, CheckResult, find
from validator.audit.judge import checklist_entry, concluded, judge
from validator.audit.judgement import Judgement
from validator.audit.passing import Held, flattened, item_by_item, passed_rule, results_of
from validator.language import Facts
from validator.language.generating.module import GeneratedModule
from validator.language.generating.templates import (
    call,
    constant,
    every,
    expression,
    statements,
    together,
)
from validator.packs import Check, Formula, Quantity, Rule

Evaluate = Callable[[Facts], tuple[list[Judgement], dict[str, Any]]]
"""Gives the judgements, and the quantities on the record's route."""

_WHOLE = """
def evaluate(facts):
    judged, quantities, left, record = [], {}, [], facts.record
    STEPS
    return judged, quantities
"""
_IF_IT_APPLIES = """
WHEN
if value is False:
    judged.append(NOT_APPLICABLE)
else:
    applies = value
    SHOWN
    if applies is True:
        CHECKS
    else:
        judged.append(JUDGE(facts))
"""
_IS_IT_SHOWN = """
SHOWN
is_hidden = value is False
if is_hidden:
    left.append(RULE)
"""
_CHECKS = """
found, is_sound = [], True
CHECKS
if not found:
    judged.append(LEFT if IS_HIDDEN else NOT_APPLICABLE)
else:
    judged.append(PASSED(RULE, found) if is_sound else CONCLUDED(RULE, found))
"""
_CHECK = """
try:
    ATTEMPT
except trouble:
    is_sound = FIND(found, facts, ONLY_GIVEN) and is_sound
"""
_WITHIN_BOUNDS = """
if WHEN:
    held = HELD
    if not TEST:
        raise ValueError
    found.append(held)
"""
_TESTS = {
    "min": "VALUE >= BOUND",
    "max": "VALUE <= BOUND",
    "above": "VALUE - BOUND > residue",
    "below": "BOUND - VALUE > residue",
}
"""A value that misses an inclusive bound only by a residue is left to the closures."""


def generated(rules: Sequence[Rule], quantities: Mapping[str, Quantity]) -> Evaluate:
    """The record must have no unread figures: the code does not look for them."""
    formulas = [each for rule in rules for each in rule.formulas()]
    formulas += [x for each in quantities.values() for x in (each.formula, each.when) if x]
    needs = [each for rule in rules for check in rule.checks for each in check.needs]
    writer = _Writer(GeneratedModule([*(each.compiled for each in formulas), *needs]))
    steps = [step for rule in rules for step in writer.rule(rule)]
    steps += [step for each in quantities.values() for step in writer.quantity(each)]
    evaluate: Evaluate = writer.module.finished(statements(_WHOLE, STEPS=steps))
    return evaluate


class _Writer:
    def __init__(self, module: GeneratedModule) -> None:
        self.module, self._holding = module, module.holding

    def rule(self, rule: Rule) -> list[ast.stmt]:
        if rule.gathers:
            entry = self._holding(partial(checklist_entry, rule))
            return statements("judged.append(ENTRY(left))", ENTRY=entry)
        manual = self._holding(Judgement(rule, "manual"))
        checks = self._checks(rule) if rule.checks else statements("judged.append(A)", A=manual)
        shown = []
        if rule.shown:
            is_shown = self.module.exactly(rule.shown.compiled)
            shown = statements(_IS_IT_SHOWN, SHOWN=is_shown, RULE=self._holding(rule))
        if rule.when is None:
            return shown + checks
        return statements(
            _IF_IT_APPLIES,
            WHEN=self.module.exactly(rule.when.compiled),
            NOT_APPLICABLE=self._holding(Judgement(rule, "not_applicable")),
            SHOWN=shown,
            CHECKS=checks,
            JUDGE=self._holding(partial(judge, rule)),
        )

    def quantity(self, quantity: Quantity) -> list[ast.stmt]:
        steps = self.module.exactly(quantity.formula.compiled)
        steps += statements("quantities[NAME] = value", NAME=self._holding(quantity.name))
        if quantity.when is None:
            return steps
        when = self.module.exactly(quantity.when.compiled)
        return statements("WHEN\nif value is not False: STEPS", WHEN=when, STEPS=steps)

    def _checks(self, rule: Rule) -> list[ast.stmt]:
        is_hidden = expression("is_hidden" if rule.shown else "False")
        only_given = expression("True") if rule.spec.only_given else is_hidden
        return statements(
            _CHECKS,
            CHECKS=[step for each in rule.checks for step in self._check(each, rule, only_given)],
            RULE=self._holding(rule),
            IS_HIDDEN=is_hidden,
            LEFT=self._holding(concluded(rule, (), True)),
            NOT_APPLICABLE=self._holding(concluded(rule, (), False)),
            PASSED=self._holding(passed_rule),
            CONCLUDED=self._holding(_with_findings),
        )

    def _check(self, check: Check, rule: Rule, only_given: ast.expr) -> list[ast.stmt]:
        plainly = self._holding(partial(_find_plainly, check))
        steps = statements(
            _CHECK, ATTEMPT=self._attempt(check), FIND=plainly, ONLY_GIVEN=only_given
        )
        if not (check.needs and (rule.spec.only_given or rule.shown)):
            return steps
        # Most of such a rule's checks have nothing to judge.
        needs = list(map(self.module.quick, check.needs))
        guard = (
            needs if rule.spec.only_given else [expression("not is_hidden or A", A=every(needs))]
        )
        return statements("if GUARD: STEPS", GUARD=every(guard), STEPS=steps)

    def _attempt(self, check: Check) -> list[ast.stmt]:
        when, always = self._quick(check.when), expression("True")
        subject, *bounds = map(self._quick, (check.subject, *check.bounds.values()))
        is_for_all = not (check.when and check.when.compiled.type.axes)
        axes = check.subject.compiled.type.axes
        if is_for_all and not any(each.compiled.type.axes for each in check.bounds.values()):
            for _ in axes[1:]:
                subject = call(self._holding(flattened), subject)
            if bounds:
                return self._within_bounds(check, when, subject, bounds)
            holds = expression("min(A) is True", A=subject) if axes else subject
            passed = self._holding(CheckResult(check, "pass"))
            return statements(_WITHIN_BOUNDS, WHEN=when, HELD=passed, TEST=holds)
        guard, when = (when, always) if is_for_all else (always, when)
        passing = self._holding(item_by_item(check) if len(check.axes) == 1 else _only_works_out)
        template = "if GUARD and (held := A): found.append(held)"
        return statements(template, GUARD=guard, A=call(passing, when, subject, *bounds))

    def _within_bounds(
        self, check: Check, when: ast.expr, subject: ast.expr, bounds: list[ast.expr]
    ) -> list[ast.stmt]:
        """Its bounds are the same for every item, so only the extremes can break them."""
        tests = []
        for place, name in enumerate(check.bounds, start=2):
            extreme = "max(held[1])" if name in UPPER else "min(held[1])"
            value = expression(extreme if check.subject.compiled.type.axes else "held[1]")
            bound = expression("held[A]", A=constant(place))
            tests.append(expression(_TESTS[name], VALUE=value, BOUND=bound))
        held = together(self._holding(check), subject, *bounds)
        return statements(_WITHIN_BOUNDS, WHEN=when, HELD=held, TEST=every(tests))

    def _quick(self, formula: Formula | None) -> ast.expr:
        return self.module.quick(formula.compiled) if formula else expression("True")


def _find_plainly(check: Check, found: list[Held], facts: Facts, only_given: bool) -> bool:
    """Whether it is no finding."""
    result = find(check, facts, only_given)
    if result.outcome != "not_applicable":
        found.append(result)
    return result.outcome in ("pass", "not_applicable")


def _with_findings(rule: Rule, found: list[Held]) -> Judgement:
    return concluded(rule, results_of(found), is_not_shown=False)


def _only_works_out(*_values: object) -> None:
    """The closures judge lists within lists, and find these values remembered."""
    raise ValueError
