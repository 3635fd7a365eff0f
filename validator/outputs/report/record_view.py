"""Everything that the report shows of one record."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import localcontext
from typing import Any, NamedTuple

from validator.arithmetic import EXACT
from validator.audit.examination import Examination
from validator.messages import Message
from validator.outputs import words
from validator.outputs.report.drawing import Picture
from validator.outputs.report.figure_tables import (
    BudgetRow,
    ReportedFigure,
    budget_rows,
    reported_figures,
    without_budget,
)
from validator.outputs.report.pictures import pictures_of
from validator.outputs.report.readings import Group, readings_of
from validator.outputs.report.rule_view import RuleView, rule_view
from validator.results.model import Cause, RecordResult, Result
from validator.results.requests import Request, requests_of
from validator.results.wording import Worded
from validator.workings.formulas import Workings
from validator.workings.sheet import Step, worked_sheet

_TALLIED = ("fail", "undecided", "warning", "unchecked", "waived", "pass", "manual")


class Redo(NamedTuple):
    failures: list[Result]
    causes: tuple[Cause, ...]


@dataclass
class RecordView:
    result: RecordResult
    tally: list[Message]
    record: Any = None
    members: tuple[Examination, ...] = ()
    standards: list[str] = field(default_factory=list)
    findings: list[RuleView] = field(default_factory=list)
    requests: list[Request] = field(default_factory=list)
    to_redo: dict[object, Redo] = field(default_factory=dict)
    """The failures, by their causes or else by their rules' remedy."""
    skipped: list[list[Result]] = field(default_factory=list)
    passes: list[RuleView] = field(default_factory=list)
    comparisons: list[ReportedFigure] = field(default_factory=list)
    budget: list[BudgetRow] = field(default_factory=list)
    sheets: dict[str, list[Step]] = field(default_factory=dict)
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
    with localcontext(EXACT):
        for pack, program in examination.applied:
            workings = Workings(program, facts)
            rules |= {
                x.id: rule_view(judgements[x.id], outcomes[x.id], workings, result.causes)
                for x in program.rules
            }
            if program.quantities:
                view.standards.append(pack.manifest.title)
                view.sheets[pack.id] = without_budget(worked_sheet(workings), workings)
                view.comparisons += reported_figures(pack.id, workings, outcomes)
                view.budget += budget_rows(workings)
        view.findings = [rules[each.rule] for each in words.by_urgency(result.results)]
        passes = [each for each in rules.values() if each.result.outcome == "pass"]
        view.passes = sorted(passes, key=lambda each: not each.headline)
        if not examination.members:
            view.record = facts.record
            packs = [Workings(x.program, facts) for x in examination.applied]
            view.pictures = pictures_of(packs, lambda rule: judgements[rule].checks)
            view.readings = readings_of(facts.record, result)
    view.requests = requests_of(examination, examination.judgements)
    view.skipped = worded.alike(x for x in result.results if x.outcome == "not_applicable")
    for each in (x.result for x in view.findings if x.result.stands):
        if (each.severity, each.outcome) == ("error", "fail"):
            causes = tuple(cause for cause in result.causes if each.rule in cause.explains)
            key = tuple(cause.id for cause in causes) or judgements[each.rule].rule.spec.remedy
            view.to_redo.setdefault(key, Redo([], causes)).failures.append(each)
    return view


def _tally(result: RecordResult) -> list[Message]:
    if result.errors:
        return [Message("report.unreadable", count=len(result.errors))]
    counts = Counter(
        "unchecked" if x.stands and words.is_unchecked_warning(x) else words.standing_of(x)
        for x in result.results
    )
    shown = (name for name in _TALLIED if counts[name] or name == "pass")
    return [Message(f"report.tally.{name}", count=counts[name]) for name in shown]
