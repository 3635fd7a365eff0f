"""Puts the judgement of one rule into words."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from validator.audit.checks import CheckResult, Outcome
from validator.audit.examination import Examination
from validator.audit.figures import as_float
from validator.audit.findings import (
    failed_checks,
    figures_of,
    finding_of,
    telling_check,
    without_fault,
)
from validator.audit.judgement import Figures, Judgement, Share, Waiver
from validator.audit.own_units import OwnUnits
from validator.audit.places import offending_paths
from validator.files.key_paths import KeyPath, dotted, pointer, steps_of
from validator.language import Facts
from validator.messages import Message, PackText, say
from validator.messages.style import Style, in_force
from validator.packs import Rule
from validator.reading import Document
from validator.results.model import (
    RecordFinding,
    Result,
)

MAX_PATHS = 100


def result_of(
    judgement: Judgement,
    facts: Facts,
    members: tuple[Examination, ...] = (),
    document: Document | None = None,
    own: OwnUnits | None = None,
) -> Result:
    rule = judgement.rule
    if judgement.is_attested:
        return _result(judgement, without_fault(judgement))
    if own and judgement.outcome == "pass":
        return _result(judgement, finding_of(judgement, facts, own), own, paths=rule.paths)
    if not judgement.is_open:
        figures, left = judgement.figures(), judgement.left_to_reviewer
        kept = result_without_fault(in_force.get(), rule, judgement.outcome, figures, left)
        return replace(kept, limit=dict(kept.limit))  # A caller may change the one it gets.
    if judgement.outcome == "fail":
        paths = [
            path for x in failed_checks(judgement) for path in offending_paths(x, facts.record)
        ]
        remedy = _said(rule.spec.remedy)
    else:
        # A rule's own remedy would mislead when only a value is missing.
        paths = [gap.path for gap in judgement.gaps if gap.path]
        remedy = say(Message("findings.to-decide"))
    records = tuple(_record_finding(each, members[each.position]) for each in judgement.shares)
    return _result(
        judgement,
        finding_of(judgement, facts, own),
        own,
        paths=_pointers(paths) or rule.paths,
        cells=_cells(paths or map(steps_of, rule.paths), document) if document else None,
        remedy=remedy,
        missing=tuple(dict.fromkeys(dotted(x.path) for x in judgement.gaps if x.path)) or None,
        records=records or None,
        waiver=_together(records) if judgement.is_lifted else judgement.waiver,
    )


def _cells(paths: Iterable[KeyPath], document: Document) -> tuple[str, ...] | None:
    return tuple(dict.fromkeys(filter(None, map(document.address_of, paths))))[:MAX_PATHS] or None


# A laboratory's equipment and layout pass alike in record after record, so these are kept.
@lru_cache(maxsize=2048)
def result_without_fault(
    _style: Style,
    rule: Rule,
    outcome: Outcome,
    figures: Figures | None,
    left: tuple[Rule, ...],
) -> Result:
    lead = figures and CheckResult(figures[0], "pass", *figures[1:3], excused=figures[3])
    checks = (lead,) * figures[4] if lead and figures else ()
    judgement = Judgement(rule, outcome, checks, lead, (), left)
    covers = tuple(each.id for each in left if rule.gathers) or None
    paths = rule.paths if lead else ()
    return _result(judgement, without_fault(judgement), paths=paths, covers=covers)


def _result(
    judgement: Judgement, finding: Message, own: OwnUnits | None = None, **more: Any
) -> Result:
    spec, lead = judgement.rule.spec, telling_check(judgement) if own else judgement.lead
    value, limits, unit = None, {}, ""
    if lead:
        figures = figures_of(lead, own)
        limits, unit = {name: float(x) for name, x in figures.bounds.items()}, figures.unit
        if figures.value is not None:
            value = as_float(figures.value, list(figures.bounds.values()))
    return Result(
        rule=judgement.rule.id,
        title=say(PackText(spec.title)),
        clause=say(PackText(spec.clause)) if in_force.get().is_typeset else spec.clause,
        severity=spec.severity,
        outcome=judgement.outcome,
        message=say(finding),
        code=finding.cause_code,
        value=value,
        unit=unit,
        limit=limits,
        ours=_said(spec.ours) if judgement.outcome != "not_applicable" else None,
        **more,
    )


def _said(text: str | None) -> str | None:
    return text and say(PackText(text))


def _pointers(paths: list[KeyPath]) -> tuple[str, ...]:
    return tuple(map(pointer, list(dict.fromkeys(paths))[:MAX_PATHS]))


def _record_finding(share: Share, member: Examination) -> RecordFinding:
    record = member.id, member.place, member.document.sha256
    finding = share.finding
    return RecordFinding(
        *record, share.outcome, say(finding), share.stands, share.waiver, finding.cause_code
    )


def _together(records: tuple[RecordFinding, ...]) -> Waiver:
    """One waiver that stands for them all, for whatever reads only a result's own."""
    waived = sorted(((str(x.record), x.waiver) for x in records if x.waiver), key=lambda x: x[0])
    reasons = (Message("waivers.for", record=name, reason=x.reason) for name, x in waived)
    return Waiver(
        by=", ".join(dict.fromkeys(waiver.by for _, waiver in waived)),
        reason=say(tuple(dict.fromkeys(reasons)), "sentences"),
        date=max(waiver.date for _, waiver in waived),
        records=tuple(dict.fromkeys(name for name, _ in waived)),
    )
