"""Audits the records of one submission against each other."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal, localcontext
from typing import Any

from validator.arithmetic import EXACT, settled
from validator.audit.auditor import Applied, Auditor, Examination
from validator.audit.results import RecordResult
from validator.language import Facts
from validator.packs.kinds import SUBMISSION
from validator.reading import MemoryDocument
from validator.records.measures import Measure
from validator.records.part import Part
from validator.records.submission import Member, Submission

MAX_RECORDS = 500
"""Records that share a probe or a source are compared pair by pair."""

_COPIED_FIELDS = ("date", "start_time", "end_time", "facility", "probe", "meter")
_QUANTITIES = ("area", "cp_a", "cp_b")
_READINGS = ("points", "averages", "side_a", "side_b", "water", "catch")


def examine_submission(auditor: Auditor, members: Sequence[Examination]) -> Examination:
    digests = "".join(sorted(each.result.sha256 for each in members))
    document = MemoryDocument(SUBMISSION, hashlib.sha256(digests.encode()).hexdigest(), (), None)
    with localcontext(EXACT):
        records = [_member(each) for each in members]
    facts = Facts(Submission.model_construct(kind=SUBMISSION, records=records))
    facts.names = _names([each.result for each in members])
    pack = auditor.library.pack(SUBMISSION)
    applied = (Applied(pack, pack.programs[SUBMISSION]),)
    last_date = max((each.date for each in records if each.date), default=None)
    whole = auditor.judged(document, facts, applied, SUBMISSION, SUBMISSION, last_date, ())
    return replace(whole, members=tuple(members))


def _names(results: Sequence[RecordResult]) -> list[str]:
    """Each record's id or, where that would not tell it apart, its place too."""
    uses = Counter(result.id for result in results)
    return [each.id if each.id and uses[each.id] == 1 else each.place for each in results]


def _member(examination: Examination) -> Member:
    result, facts = examination.result, examination.facts
    fields: dict[str, Any] = {"id": result.id, "kind": result.kind, "verdict": result.verdict}
    if facts is not None:
        fields |= {name: getattr(facts.record, name, None) for name in _COPIED_FIELDS}
        fields |= {name: _recomputed(examination, name) for name in _QUANTITIES}
        readings = [_plain(getattr(facts.record, name, None)) for name in _READINGS]
        if any(readings):
            fields["readings"] = hashlib.sha256(repr(readings).encode()).hexdigest()
    return Member.model_construct(**fields)


def _recomputed(examination: Examination, name: str) -> Measure | None:
    for _, program in examination.applied:
        if name in program.quantities and examination.facts is not None:
            value = program.quantities[name].formula.compiled.run(examination.facts)
            if isinstance(value, Decimal):
                return Measure(value, ())
    return None


def _plain(held: object) -> object:
    """Only the measured values, whatever their units and the order of the points."""
    if isinstance(held, Measure):
        return [str(settled(each.value).normalize()) for each in held.readings if each]
    if isinstance(held, Part):
        return {name: plain for name, value in held if (plain := _plain(value))}
    if isinstance(held, list):
        return sorted(repr(plain) for each in held if (plain := _plain(each)))
    return None
