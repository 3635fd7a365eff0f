"""Writes one Python function that judges all of a pack's rules on one kind of record."""

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from validator.audit.checks import find
from validator.audit.item_by_item import item_by_item
from validator.audit.judge import checklist_entry, concluded, judge
from validator.audit.judgement import Judgement
from validator.audit.passing import Held, check_result, passed_rule
from validator.language import Compiled, Facts
from validator.language.generating.expressions import ExpressionWriter
from validator.language.generating.shapes import lists_behind
from validator.language.generating.templates import (
    call,
    constant,
    every,
    expression,
    statements,
    together,
)
from validator.language.shortcuts import Shortcuts
from validator.packs import Check, Quantity, Rule
from validator.packs.pack import UPPER


class Generated(NamedTuple):
    evaluate: Callable[[Facts], tuple[list[Judgement], dict[str, Any]]]
    """Gives the judgements, and the quantities on the record's route."""
    shortcuts: Shortcuts
    """For `Facts`, so that the closures also gain from the code."""


_WHOLE = """
judged, quantities, left = [], {}, []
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
found, doubts = [], ()
CHECKS
if doubts:
    judged.append(SETTLED(RULE, found, doubts, facts, IS_HIDDEN))
elif found:
    judged.append(PASSED(RULE, found, facts))
else:
    judged.append(LEFT if IS_HIDDEN else NOT_APPLICABLE)
"""
_CHECK = """
try:
    ATTEMPT
except trouble:
    doubts += ((len(found), CHECK),)
"""
_TRUE = """
if not SUBJECT:
    raise ValueError
found.append(HELD)
"""
_WITHIN_BOUNDS = """
value, bounds = SUBJECT, BOUNDS
if not TEST:
    raise ValueError
found.append((CHECK, value, bounds))
"""
_MAY_APPLY = "any(WHEN) or not all(map(len, LISTS))"
_TESTS = {
    "min": "VALUE >= BOUND",
    "max": "VALUE <= BOUND",
    "above": "VALUE - BOUND > residue",
    "below": "BOUND - VALUE > residue",
}
"""A value that misses an inclusive bound only by a residue is left to the closures."""


def generated(rules: Sequence[Rule], quantities: Mapping[str, Quantity]) -> Generated:
    """The record must have no unread figures: the code does not look for them."""
    formulas = [each for rule in rules for each in rule.formulas()]
    formulas += [x for each in quantities.values() for x in (each.formula, each.when) if x]
    needs = [each for rule in rules for check in rule.checks for each in check.needs]
    expressions = ExpressionWriter([*(each.compiled for each in formulas), *needs])
    writer = _RuleWriter(expressions)
    steps = [step for rule in rules for step in writer.rule(rule)]
    steps += [step for each in quantities.values() for step in writer.quantity(each)]
    return Generated(*expressions.finished(statements(_WHOLE, STEPS=steps)))


class _RuleWriter:
    def __init__(self, expressions: ExpressionWriter) -> None:
        self._holding, self._quick = expressions.holding, expressions.quick
        self._exactly, self._extremes = expressions.exactly, expressions.extremes

    def rule(self, rule: Rule) -> list[ast.stmt]:
        if rule.gathers:
            entry = self._holding(partial(checklist_entry, rule))
            return statements("judged.append(ENTRY(left))", ENTRY=entry)
        manual = self._holding(Judgement(rule, "manual"))
        checks = self._checks(rule) if rule.checks else statements("judged.append(A)", A=manual)
        shown = []
        if rule.shown:
            is_shown = self._exactly(rule.shown.compiled)
            shown = statements(_IS_IT_SHOWN, SHOWN=is_shown, RULE=self._holding(rule))
        if rule.when is None:
            return shown + checks
        return statements(
            _IF_IT_APPLIES,
            WHEN=self._exactly(rule.when.compiled),
            NOT_APPLICABLE=self._holding(Judgement(rule, "not_applicable")),
            SHOWN=shown,
            CHECKS=checks,
            JUDGE=self._holding(partial(judge, rule)),
        )

    def quantity(self, quantity: Quantity) -> list[ast.stmt]:
        steps = self._exactly(quantity.formula.compiled)
        steps += statements("quantities[NAME] = value", NAME=self._holding(quantity.name))
        if quantity.when is None:
            return steps
        when = self._exactly(quantity.when.compiled)
        return statements("WHEN\nif value is not False: STEPS", WHEN=when, STEPS=steps)

    def _checks(self, rule: Rule) -> list[ast.stmt]:
        return statements(
            _CHECKS,
            CHECKS=[step for each in rule.checks for step in self._check(each, rule)],
            RULE=self._holding(rule),
            IS_HIDDEN=expression("is_hidden" if rule.shown else "False"),
            LEFT=self._holding(concluded(rule, (), True)),
            NOT_APPLICABLE=self._holding(concluded(rule, (), False)),
            PASSED=self._holding(passed_rule),
            SETTLED=self._holding(_settled),
        )

    def _check(self, check: Check, rule: Rule) -> list[ast.stmt]:
        steps = statements(_CHECK, ATTEMPT=self._attempt(check), CHECK=self._holding(check))
        if not (check.needs and (rule.spec.only_given or rule.shown)):
            return steps
        # Most of such a rule's checks have nothing to judge.
        is_given = every(list(map(self._quick, check.needs)))
        guard = is_given if rule.spec.only_given else expression("not is_hidden or A", A=is_given)
        return _if(guard, steps)

    def _attempt(self, check: Check) -> list[ast.stmt]:
        when = check.when.compiled if check.when else None
        is_for_all = not (when and when.type.axes)
        if is_for_all and not any(each.compiled.type.axes for each in check.bounds.values()):
            steps = self._within_bounds(check) if check.bounds else self._true(check)
        else:
            steps = self._item_by_item(check, None if is_for_all else when)
        return _if(self._quick(when), steps) if when and is_for_all else steps

    def _item_by_item(self, check: Check, when: Compiled | None) -> list[ast.stmt]:
        formulas = [each.compiled for each in (check.subject, *check.bounds.values())]
        applies = self._quick(when) if when else expression("True")
        held = call(self._holding(item_by_item(check)), applies, *map(self._quick, formulas))
        steps = statements("if held := A: found.append(held)", A=held)
        if when is None or check.unless or len(check.axes) > 1:
            return steps
        # Where no item applies, only a list that is unknown as a whole could leave it undecided.
        lists = together(*map(self._quick, lists_behind(formulas, check.axes[0])))
        return _if(expression(_MAY_APPLY, WHEN=applies, LISTS=lists), steps)

    def _true(self, check: Check) -> list[ast.stmt]:
        subject = self._flat(check.subject.compiled)
        holds = (
            expression("min(A) is True", A=subject) if check.subject.compiled.type.axes else subject
        )
        return statements(_TRUE, SUBJECT=holds, HELD=self._holding((check, None, ())))

    def _within_bounds(self, check: Check) -> list[ast.stmt]:
        """Its bounds are the same for every item, so only the extremes can break them."""
        subject = check.subject.compiled
        values = {name: expression("value") for name in check.bounds}
        extremes = {name: "max(A)" if name in UPPER else "min(A)" for name in check.bounds}
        if not subject.type.axes:
            held = self._quick(subject)
        elif len(extremes) == 1:
            is_flat = len(subject.type.axes) == 1
            items = self._extremes(subject) if is_flat else self._flat(subject)
            held = expression(*extremes.values(), A=items)
        else:
            held = self._flat(subject)
            values = {name: expression(extremes[name], A=each) for name, each in values.items()}
        tests = [
            expression(_TESTS[name], VALUE=value, BOUND=expression("bounds[A]", A=constant(place)))
            for place, (name, value) in enumerate(values.items())
        ]
        if check.fixed_bounds is None:
            bounds = together(*(self._quick(each.compiled) for each in check.bounds.values()))
        else:
            bounds = self._holding(check.fixed_bounds)
        return statements(
            _WITHIN_BOUNDS,
            SUBJECT=held,
            BOUNDS=bounds,
            TEST=every(tests),
            CHECK=self._holding(check),
        )

    def _flat(self, subject: Compiled) -> ast.expr:
        items = self._quick(subject)
        for _ in subject.type.axes[1:]:
            items = call(self._holding(_flattened), items)
        return items


def _if(test: ast.expr, steps: list[ast.stmt]) -> list[ast.stmt]:
    return statements("if TEST: STEPS", TEST=test, STEPS=steps)


def _flattened(lists: list[list[Any]]) -> list[Any]:
    return list(chain.from_iterable(lists))


def _settled(
    rule: Rule, held: list[Held], doubts: Sequence[tuple[int, Check]], facts: Facts, is_hidden: bool
) -> Judgement:
    """The closures judge each check that the code could not, which belongs at that place."""
    only_given, found = rule.spec.only_given or is_hidden, {}
    for place, check in reversed(doubts):
        result = find(check, facts, only_given)
        if result.outcome != "not_applicable":
            found[check] = result
            held.insert(place, (check, result.value, result.bounds))
    if held and all(each.outcome == "pass" and not each.excused for each in found.values()):
        return passed_rule(rule, held, facts)
    results = [found.get(x[0]) or check_result(x) or find(x[0], facts, only_given) for x in held]
    return concluded(rule, results, is_hidden)
