"""Audits each Pitot calibration again, under the standards of the surveys that name its tube."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from validator.audit.auditor import Auditor
from validator.audit.examination import Examination
from validator.audit.judgement import Verdict
from validator.audit.waivers import NOT_RUN, no_effect
from validator.files.key_paths import dotted, steps_of
from validator.messages import Message, as_day
from validator.packs import COMMON
from validator.reading import Remark
from validator.records.kinds import CALIBRATION
from validator.records.kinds.submission import CalibrationAudit
from validator.records.kinds.survey import Survey
from validator.records.parsing.names import name_key
from validator.records.part import Part

_OWN = "its own standard"
_WORST_FIRST: tuple[Verdict, ...] = ("fail", "invalid", "incomplete", "pass")
Standards = tuple[str, ...]


def tube_of(record: Part | None) -> str | None:
    probe = getattr(record, "probe", None)
    return name_key(probe.id) if probe and probe.id else None


def audited_again(
    auditors: Sequence[Auditor], members: Sequence[Examination]
) -> tuple[list[Examination], list[dict[str, Any]]]:
    """The records, with any waiver that this used on show; and what each Member gains.

    Each record has its own auditor, since one on file has its own waivers.
    """
    records = [each.record for each in members]
    shown = list(members)
    fields: list[dict[str, Any]] = [{} for _ in members]
    wanted: defaultdict[str | None, set[Standards]] = defaultdict(set)
    for index, record in enumerate(records):
        if isinstance(record, Survey) and tube_of(record):
            standards = _standards_for_calibration(members[index])
            fields[index]["calibration_standard"] = _label(standards)
            wanted[tube_of(record)].add(standards)
    for index, (record, auditor) in enumerate(zip(records, auditors, strict=True)):
        if members[index].kind == CALIBRATION and tube_of(record) in wanted:
            asked = sorted(wanted[tube_of(record)])
            names = sorted({name for standards in asked for name in standards})
            results = {name: _under(auditor, members[index], name) for name in names}
            fields[index]["audits"] = [_audit(standards, results) for standards in asked]
            shown[index] = _with_waivers_shown(auditor, members[index], results)
    return shown, fields


def _standards_for_calibration(survey: Examination) -> Standards:
    names = (
        pack.manifest.calibrations_under or (pack.id if CALIBRATION in pack.programs else _OWN)
        for pack, _ in survey.applied
        if pack.id != COMMON
    )
    return tuple(sorted(set(names)))


def _label(standards: Standards) -> str:
    return " + ".join(standards)


def _under(auditor: Auditor, calibration: Examination, standard: str) -> Examination:
    own = [pack.id for pack, _ in calibration.applied if pack.id != COMMON]
    pack = None if standard == _OWN else auditor.library.standard(standard)
    if pack is None or CALIBRATION not in pack.programs or own == [pack.id]:
        return calibration
    return auditor.under(calibration, pack)


def _audit(standards: Standards, results: dict[str, Examination]) -> CalibrationAudit:
    verdict = min((results[name].verdict for name in standards), key=_WORST_FIRST.index)
    outcome = "fail" if verdict == "fail" else "undecided"
    causes = dict.fromkeys(
        each.rule.id
        for name in standards
        for each in results[name].judgements
        if each.stands and (each.rule.spec.severity, each.outcome) == ("error", outcome)
    )
    unread = (dotted(steps_of(x.path or "")) for name in standards for x in results[name].errors)
    named = ", ".join(filter(None, (*causes, *dict.fromkeys(unread))))
    return CalibrationAudit.model_construct(
        standard=_label(standards), verdict=verdict, rules=named or None
    )


def _with_waivers_shown(
    auditor: Auditor, calibration: Examination, results: dict[str, Examination]
) -> Examination:
    """A waiver of a rule that only these audits ran has had an effect, so it must be seen.

    So must an error in a field that only their standard has.
    """
    run = {each.rule.id for each in calibration.judgements}
    waived = {
        each.rule.id: each
        for result in results.values()
        for each in result.judgements
        if each.waiver and each.rule.id not in run
    }
    entries = auditor.waivers.by_record.get(calibration.id or "", ())
    untrue = [no_effect(entry, NOT_RUN) for entry in entries if entry.rule in waived]
    notices = [each for each in calibration.notices if each not in untrue] + [
        Remark(
            Message("waivers.elsewhere", rule=rule, by=x.by, date=as_day(x.date), reason=x.reason)
        )
        for rule, each in waived.items()
        if (x := each.waiver)
    ]
    notices += [replace(x, pack=name) for name, each in results.items() for x in each.errors]
    return replace(calibration, notices=tuple(notices), waived_elsewhere=tuple(waived.values()))
