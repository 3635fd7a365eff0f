"""Everything that the report shows of one record. It is made within `Worded.for_people`."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from markupsafe import Markup

from validator.audit.examination import Examination
from validator.messages import Message
from validator.outputs import words
from validator.outputs.report.cover import standards_of
from validator.outputs.report.drawing import Picture
from validator.outputs.report.figure_tables import (
    BudgetRow,
    ReportedFigure,
    budget_rows,
    printed,
    reported_figures,
    without_budget,
)
from validator.outputs.report.pictures import pictures_of
from validator.outputs.report.readings import Group, readings_of
from validator.outputs.report.rule_view import RuleView, rule_view
from validator.packs import COMMON
from validator.results.model import RecordResult, Result
from validator.results.requests import Request, requests_of
from validator.results.wording import Worded
from validator.workings.formulas import Workings
from validator.workings.typeset import SetStep, Typesetter

_TALLIED = ("fail", "undecided", "warning", "unchecked", "waived", "pass", "manual")


class WorkedSheet(NamedTuple):
    pack: str
    steps: list[SetStep]
    printed: set[str]
    legend: list[tuple[Markup, object]]


@dataclass
class RecordView:
    result: RecordResult
    tally: list[Message]
    record: Any = None
    members: tuple[Examination, ...] = ()
    standards: list[object] = field(default_factory=list)
    findings: list[RuleView] = field(default_factory=list)
    """Those that fail, warn or are waived."""
    undecided: list[RuleView] = field(default_factory=list)
    for_warnings: list[Request] = field(default_factory=list)
    """What only warnings need."""
    passes: list[RuleView] = field(default_factory=list)
    common_passes: list[RuleView] = field(default_factory=list)
    skipped: list[list[Result]] = field(default_factory=list)
    comparisons: list[ReportedFigure] = field(default_factory=list)
    budget: list[BudgetRow] = field(default_factory=list)
    sheets: list[WorkedSheet] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    readings: list[Group] = field(default_factory=list)


def record_view(worded: Worded) -> RecordView:
    examination, result, facts = worded.examination, worded.result, worded.examination.facts
    view = RecordView(result, _tally(result), members=examination.members)
    if facts is None:
        return view
    judgements = {each.rule.id: each for each in examination.judgements}
    outcomes = {each.rule: each for each in result.results}
    rules: dict[str, RuleView] = {}
    packs = [Workings(each.program, facts) for each in examination.applied]
    for (pack, program), workings in zip(examination.applied, packs, strict=True):
        typesetter, units = Typesetter(workings), workings.own_units
        own = [
            rule_view(judgements[x.id], outcomes[x.id], units, typesetter) for x in program.rules
        ]
        rules |= {each.result.rule: each for each in own}
        passes = view.common_passes if pack.id == COMMON else view.passes
        passes += [each for each in own if each.result.outcome == "pass"]
        if program.quantities:
            steps = without_budget(typesetter.steps(), workings)
            on_paper, legend = printed(steps, workings), typesetter.legend(steps)
            view.sheets.append(WorkedSheet(pack.id, steps, on_paper, legend))
            view.comparisons += reported_figures(pack.id, workings, outcomes)
            view.budget += budget_rows(workings)
    view.standards = standards_of(examination)
    view.passes.sort(key=lambda each: not each.headline)
    for each in words.by_urgency(result.results):
        is_waiting = each.outcome == "undecided" and not each.has_waivers
        (view.undecided if is_waiting else view.findings).append(rules[each.rule])
    view.for_warnings = _for_warnings(examination)
    view.skipped = worded.alike(x for x in result.results if x.outcome == "not_applicable")
    if not examination.members:
        view.record = facts.record
        view.pictures = pictures_of(packs, lambda rule: judgements[rule].checks)
        view.readings = readings_of(facts.record, result)
    return view


def _for_warnings(examination: Examination) -> list[Request]:
    standing = [each for each in examination.judgements if each.stands]
    warnings = {each.rule.id for each in standing if each.rule.spec.severity == "warning"}
    return [
        each for each in requests_of(examination, standing) if warnings >= each.needed_by.keys()
    ]


def _tally(result: RecordResult) -> list[Message]:
    if result.errors:
        return [Message("report.unreadable", count=len(result.errors))]
    counts = Counter(
        "unchecked" if x.stands and words.is_unchecked_warning(x) else words.standing_of(x)
        for x in result.results
    )
    shown = (name for name in _TALLIED if counts[name] or name == "pass")
    return [Message(f"report.tally.{name}", count=counts[name]) for name in shown]
