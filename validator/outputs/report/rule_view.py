"""One rule's result, with its figures, its formulas and its margin."""

from decimal import Decimal
from typing import NamedTuple

from validator.audit.checks import CheckResult, Outcome
from validator.audit.figures import Shown, to_place
from validator.audit.findings import telling_check
from validator.audit.judgement import Judgement
from validator.audit.own_units import OwnUnits
from validator.messages import Amount, Limits, Message, PackText
from validator.results.model import Result
from validator.workings.typeset import SetFormula, Typesetter

MAX_CHECKS = 12
"""A rule of the common pack may have a check for every field."""
_LIMIT_AT = 70.0
_BAND = (20.0, 80.0)
_DIGITS_OF_A_MARGIN = 2


class Bar(NamedTuple):
    """Places along a bar from 0 to 100."""

    allowed_from: float
    allowed_to: float
    value: float
    margin: Message


class CheckView(NamedTuple):
    label: PackText
    outcome: Outcome
    value: Amount | None
    limits: Limits | None
    excuse: Message | PackText | None
    """Why it passes although it is outside its limits."""
    bar: Bar | None
    formula: SetFormula | None


class RuleView(NamedTuple):
    result: Result
    headline: bool
    lead: CheckView | None
    """The check whose figure stands for the rule, if it has one."""
    checks: list[CheckView]
    unlisted: int
    """How many more checks it has."""


def rule_view(
    judgement: Judgement, result: Result, units: OwnUnits, typesetter: Typesetter
) -> RuleView:
    lead = telling_check(judgement)
    others = sorted((x for x in judgement.checks if x is not lead), key=CheckResult.urgency)
    listed = [x for x in judgement.checks if x is lead or x in others[: MAX_CHECKS - 1]]
    views = {each.check: _check_view(each, units, typesetter) for each in listed}
    has_figure = lead is not None and lead.value is not None
    return RuleView(
        result,
        judgement.rule.spec.headline,
        views[lead.check] if lead and has_figure else None,
        list(views.values()),
        len(judgement.checks) - len(listed),
    )


def _check_view(result: CheckResult, units: OwnUnits, typesetter: Typesetter) -> CheckView:
    check, figures = result.check, units.figures(result)
    excuse = PackText(check.excuse) if check.excuse else Message("report.exception")
    return CheckView(
        PackText(check.label),
        result.outcome,
        None if figures.value is None else Amount(figures.value, figures.unit),
        figures.limits if figures.bounds else None,
        excuse if result.excused else None,
        margin_bar(figures),
        typesetter.check(result),
    )


def margin_bar(figures: Shown) -> Bar | None:
    value, limits = figures.value, figures.bounds
    low, high = limits.get("min", limits.get("above")), limits.get("max", limits.get("below"))
    if value is None or low == high:
        return None
    if low is not None and high is not None:
        (start, end), room = _BAND, min(value - low, high - value)
        at = start + (end - start) * float((value - low) / (high - low))
    elif high is not None:
        start, end, room = 0.0, _LIMIT_AT, high - value
        at = end - _LIMIT_AT * _share(room, high)
    else:
        assert low is not None
        start, end, room = 100 - _LIMIT_AT, 100.0, value - low
        at = start + start * _share(room, low)
    size = to_place(abs(room), room.adjusted() + 1 - _DIGITS_OF_A_MARGIN).normalize()
    amount = Amount(size, figures.unit)
    side = Message("report.inside" if room > 0 else "report.beyond", amount=amount)
    margin = side if room else Message("report.at-the-limit")
    return Bar(start, end, round(min(max(at, 2), 98), 1), margin)


def _share(room: Decimal, limit: Decimal) -> float:
    return float(room / (abs(limit) or abs(room) or 1))
