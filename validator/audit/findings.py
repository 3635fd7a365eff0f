"""What a judgement comes to, as a message: its code, its figures, and where they stand."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from operator import attrgetter
from typing import Any

from validator.audit.checks import CheckResult
from validator.audit.figures import Shown, brief, shown, shown_figures, told_apart
from validator.audit.gaps import gap_message
from validator.audit.judge import is_own_value
from validator.audit.judgement import VERDICTS, Judgement
from validator.audit.mismatch import Mismatch
from validator.audit.own_units import OwnUnits
from validator.audit.places import place_message
from validator.language import Facts, Unknown
from validator.messages import Amount, Choice, Message, PackText
from validator.messages.arguments import BLANK
from validator.packs import Check, Formula
from validator.packs.figures import CLOCK
from validator.packs.texts import fallback_texts
from validator.records.units import PLAIN, UNITS, units_of

_NOT_GIVEN = Message("findings.not-given")


def finding_of(judgement: Judgement, facts: Facts, own: OwnUnits | None = None) -> Message:
    """With `own`, its figures are for a person; otherwise as the rule has them."""
    if judgement.across_records:
        return judgement.across_records
    if not judgement.is_open:
        return without_fault(judgement) if own is None else _for_people(judgement, own)
    gaps = gap_message(judgement.gaps, facts.names)
    failures = [
        _mismatch(judgement, x, facts) or failure(x, facts, own) for x in failed_checks(judgement)
    ]
    first, *others = filter(None, (*failures, gaps))
    return first.then(*others)


def _mismatch(judgement: Judgement, result: CheckResult, facts: Facts) -> Message | None:
    """If the check is the one that compares a reported figure with its quantity."""
    name, check = judgement.rule.spec.compares, result.check
    if judgement.rule.recomputed is None or check.subject.node.value != ("reported", name):
        return None
    value = judgement.rule.recomputed.compiled.run(facts)
    figure = attrgetter(f"reported.{name}")(facts.record)
    mismatch = Mismatch.of(figure, value) if type(value) is Decimal and not check.problem else None
    return mismatch and mismatch.message(PackText(check.label))


def failed_checks(judgement: Judgement) -> list[CheckResult]:
    """The worst first."""
    return sorted((x for x in judgement.checks if x.outcome == "fail"), key=CheckResult.urgency)


def without_fault(judgement: Judgement) -> Message:
    """Of a rule that is no finding. This needs nothing of the record but the lead's figures."""
    rule, lead, left = judgement.rule, judgement.lead, judgement.left_to_reviewer
    if judgement.is_attested:
        return Message("findings.attested")
    if lead is None and judgement.outcome == "manual":
        manual = PackText(rule.spec.manual or "")
        if items := tuple(dict.fromkeys(PackText(each.spec.to_confirm or "") for each in left)):
            return Message("findings.to-confirm", opening=manual, items=items)
        return Message("findings.manual", text=manual)
    if lead is None:
        if left:
            return Message("findings.not-shown")
        return Message("findings.not-applicable", reason=rule.otherwise)
    count = len(judgement.checks)
    if count == 1 or is_own_value(rule, lead.check):
        return _pass(lead)
    if lead.value is None:
        return Message("findings.all-hold", count=count)
    return Message("findings.all-within", count=count, closest=_pass(lead))


def _for_people(judgement: Judgement, own: OwnUnits) -> Message:
    lead = telling_check(judgement)
    if lead is None or judgement.is_attested:
        return without_fault(judgement)
    if lead.value is None and len(judgement.checks) > 1:
        return Message("findings.holds", what=PackText(judgement.rule.spec.title))
    return _pass(lead, own)


def telling_check(judgement: Judgement) -> CheckResult | None:
    """The check whose figure the rule is about, or else the worst one if the rule is a finding."""
    if judgement.outcome != "pass":
        return judgement.lead
    valued = [each for each in judgement.checks if each.value is not None]
    named = (each for each in valued if each.check.is_lead)
    first = next(named, valued[0] if valued else None)
    if first is None or is_own_value(judgement.rule, first.check):
        return first or judgement.lead
    # Of figures that are held to the same limit, such as those of two sides, the closest.
    alike = (x for x in valued if _limit_of(x) == _limit_of(first))
    return min(alike, key=CheckResult.urgency)


def _limit_of(result: CheckResult) -> object:
    return result.check.unit, [*result.check.bounds], result.bounds


def figures_of(result: CheckResult, own: OwnUnits | None) -> Shown:
    return own.figures(result) if own else shown_figures(result)


def _pass(result: CheckResult, own: OwnUnits | None = None) -> Message:
    check, figures = result.check, figures_of(result, own)
    label = PackText(check.label)
    excuse = PackText(check.excuse) if result.excused and check.excuse else None
    if figures.value is None:
        return Message("findings.holds", what=excuse or label)
    value = Amount(figures.value, figures.unit)
    if excuse:
        return Message("findings.accepted", label=label, value=value, excuse=excuse)
    if result.excused:
        return Message("findings.excepted", label=label, value=value)
    code = "findings.within-at-worst" if check.axes else "findings.within"
    return Message(code, label=label, value=value, limit=figures.limits)


def failure(result: CheckResult, facts: Facts, own: OwnUnits | None = None) -> Message:
    """With the figures of its worst item, if the check has any."""
    check, figures, axes = result.check, figures_of(result, own), result.named_axes
    label = PackText(check.label)
    worst = place_message(axes, [result.trail], facts.names)
    others = place_message(axes, [x for x in result.offenders if x != result.trail], facts.names)
    if check.figures and check.problem:
        problem = filled(check.problem, result, facts, _supplied(result, figures, facts), own)
        first = _problem(problem, None if "{record}" in check.problem else worst)
        return first.then(others and Message("findings.likewise", place=others))
    if figures.value is None:
        place = place_message(axes, result.offenders, facts.names)
        if check.problem:
            return _problem(PackText(check.problem), place)
        if place:
            return Message("findings.not-met-at", label=label, place=place)
        return Message("findings.not-met", label=label)
    value, limit = Amount(figures.value, figures.unit), figures.limits
    if worst:
        first = Message("findings.outside-at", label=label, value=value, place=worst, limit=limit)
    else:
        first = Message("findings.outside", label=label, value=value, limit=limit)
    return first.then(others and Message("findings.also-outside", place=others))


def _problem(problem: PackText, place: Message | None) -> Message:
    if place:
        return Message("findings.problem-at", problem=problem, place=place)
    return Message("findings.problem", problem=problem)


def _supplied(result: CheckResult, figures: Shown, facts: Facts) -> dict[str, object]:
    is_named = facts.names and result.trail
    return {
        "record": facts.names[result.trail[0]] if is_named else Message("findings.the-record"),
        "value": _NOT_GIVEN if figures.value is None else Amount(figures.value, figures.unit),
        "limit": figures.limits,
    }


def filled(
    text: str, result: CheckResult, facts: Facts, more: Mapping[str, object], own: OwnUnits | None
) -> PackText:
    """A pack's sentence with the check's `figures` at one item, and `more` for other blanks."""
    figures, values = figures_at(result, facts), []
    for blank in BLANK.finditer(text):
        name, unit = blank.groups()
        if name in figures:
            values.append((blank[0], _argument(name, figures, result.check, unit, own)))
        elif name in more:
            values.append((blank[0], more[name]))
    return PackText(text, tuple(values))


def figures_at(result: CheckResult, facts: Facts) -> dict[str, Any]:
    found = {}
    for name, formula in result.check.figures.items():
        value = formula.compiled.run(facts)
        for index in result.trail:
            value = value[index] if type(value) is list else value
        found[name] = value
    return found


def _argument(
    name: str, figures: dict[str, Any], check: Check, unit_name: str | None, own: OwnUnits | None
) -> object:
    value, formula = figures[name], check.figures[name]
    if type(value) is datetime.date:
        return value
    if type(value) is bool:
        return Message("general.yes" if value else "general.no")
    if type(value) is not Decimal:
        return _NOT_GIVEN if type(value) is Unknown else _text(str(value), formula)
    if unit_name == CLOCK:
        hours, seconds = divmod(int(value), 3600)
        clock = f"{hours % 24:02}:{seconds // 60:02}"
        return f"{clock}:{seconds % 60:02}" if seconds % 60 else clock
    dimension = formula.compiled.type.dimension or PLAIN
    unit = UNITS[unit_name] if unit_name else next(iter(units_of(dimension)), UNITS[""])
    if own is None:
        return Amount(shown(unit.from_base(value)), unit.name)
    # The figures of one sentence share a unit, and those that differ must look different.
    alike = [x for x, y in check.figures.items() if y.compiled.type.dimension == dimension]
    unit = own.unit(check.figures[alike[0]] if alike else formula, unit)
    others = [unit.from_base(figures[x]) for x in alike if type(figures[x]) is Decimal]
    short, shorts = own.rounded(value, formula, unit), list(map(brief, others))
    return Amount(told_apart(unit.from_base(value), others, short, shorts)[0], unit.name)


def _text(value: str, formula: Formula) -> object:
    """A choice, a verdict and a pack's own words are translated. A user's text never is."""
    if value in VERDICTS and any(path[-1] == "verdict" for path in formula.compiled.fields):
        return Message(f"outputs.label.{value}")
    if value in formula.compiled.type.choices:
        return Choice(value)
    return PackText(value) if value in fallback_texts(formula.node) else value
