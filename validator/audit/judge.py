"""Judges one rule on one record."""

from collections.abc import Sequence
from typing import Any

from validator.audit.checks import CheckResult, find
from validator.audit.judgement import Judgement
from validator.language import Facts
from validator.language.unknown import merged
from validator.packs import Check, Rule


def judge(rule: Rule, facts: Facts) -> Judgement:
    if rule.gathers:
        left = (x for x in rule.gathers if _is_not_shown(x, facts))
        return checklist_entry(rule, [x for x in left if _applies(x, facts) is not False])
    applies = _applies(rule, facts)
    if applies is False or (applies is not True and rule.spec.only_given and applies.lacks_input()):
        return Judgement(rule, "not_applicable")
    if not rule.checks:
        return Judgement(rule, "manual")
    is_not_shown = _is_not_shown(rule, facts)
    if applies is not True and not is_not_shown:
        return Judgement(rule, "undecided", gaps=tuple(applies.gaps()))
    only_given = rule.spec.only_given or is_not_shown
    checks = _checked(rule, facts, only_given) if applies is True else []
    return concluded(rule, checks, is_not_shown)


def fails(rule: Rule, facts: Facts) -> bool:
    """Whether `judge` would fail it. This stops at the first check that fails."""
    if _applies(rule, facts) is not True:
        return False
    only_given = rule.spec.only_given or _is_not_shown(rule, facts)
    return any(find(check, facts, only_given).outcome == "fail" for check in rule.checks)


def concluded(rule: Rule, applied: Sequence[CheckResult], is_not_shown: bool) -> Judgement:
    if not applied:
        return Judgement(rule, "not_applicable", left_to_reviewer=(rule,) if is_not_shown else ())
    checks = tuple(applied)
    lead = _lead(rule, checks)
    if lead.outcome == "pass":
        return Judgement(rule, "pass", checks, lead)
    gaps = merged(each.unknown for each in checks).gaps()
    return Judgement(rule, lead.outcome, checks, lead, tuple(gaps))


def checklist_entry(rule: Rule, left: Sequence[Rule]) -> Judgement:
    return Judgement(rule, "manual" if left else "not_applicable", left_to_reviewer=tuple(left))


def _checked(rule: Rule, facts: Facts, only_given: bool) -> list[CheckResult]:
    found = (find(check, facts, only_given) for check in rule.checks)
    return [each for each in found if each.outcome != "not_applicable"]


def _applies(rule: Rule, facts: Facts) -> Any:
    return rule.when.compiled.run(facts) if rule.when else True


def _is_not_shown(rule: Rule, facts: Facts) -> bool:
    return rule.shown is not None and rule.shown.compiled.run(facts) is False


def _lead(rule: Rule, checks: Sequence[CheckResult]) -> CheckResult:
    if len(checks) == 1:
        return checks[0]
    worst = min(checks, key=CheckResult.urgency)
    if worst.outcome != "pass":
        return worst
    # A rule's own value is its headline, however close a further check comes.
    if is_own_value(rule, checks[0].check):
        return checks[0]
    return min((x for x in checks if x.value is not None), key=CheckResult.urgency, default=worst)


def is_own_value(rule: Rule, check: Check) -> bool:
    return rule.spec.value is not None and check is rule.checks[0]
