"""Audits the records of one submission, each on its own and then against each other."""

import hashlib
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from decimal import localcontext
from typing import Any

from validator.arithmetic import EXACT
from validator.audit.auditor import Auditor
from validator.audit.by_record import with_shares
from validator.audit.calibrations import audited_again, tube_of
from validator.audit.emission_tests import judged_tests
from validator.audit.examination import Applied, Examination
from validator.audit.members import Members
from validator.audit.namesake_tabs import hash_as_read
from validator.audit.on_file import FiledCalibration, name_on_file
from validator.audit.record_waivers import RecordWaivers
from validator.audit.waivers import Waivers
from validator.messages import Message
from validator.packs import Library
from validator.reading import Document, MemoryDocument, Remark, read_record
from validator.records.kinds import CALIBRATION, SUBMISSION

MAX_RECORDS = 500
"""All of a submission's records are held in memory at once."""


def examine_submission(auditor: Auditor, documents: Sequence[Document]) -> Examination:
    """The examination across the records; its `members` are theirs."""
    across, others = auditor.waivers.split(
        lambda entry: entry.rule.startswith(f"{SUBMISSION}/") and entry.record.strip() != SUBMISSION
    )
    auditor = _with(auditor, others)
    filed = [_examine_filed(auditor, each) for each in auditor.on_file]
    members = _examine_each(auditor, documents, {x for y in filed if (x := tube_of(y.record))})
    auditors = [auditor] * len(members) + [
        _with(auditor, Waivers.of(each.waivers)) for each in auditor.on_file
    ]
    every, more = audited_again(auditors, [*members, *filed])
    with localcontext(EXACT):
        return _examine_across(auditor, every, more, across)


def _with(auditor: Auditor, waivers: Waivers) -> Auditor:
    other = copy(auditor)
    other.waivers = waivers
    return other


def _examine_filed(auditor: Auditor, filed: FiledCalibration) -> Examination:
    """Under today's rules, with the waivers that it was accepted with."""
    examined = _with(auditor, Waivers.of(filed.waivers)).examine(filed.document)
    return replace(examined, filed=filed)


def _examine_each(
    auditor: Auditor, documents: Sequence[Document], tubes: set[str]
) -> list[Examination]:
    """The calibrations go first, since a survey's rules may ask whether its own is enclosed."""
    reads = list(map(read_record, documents))
    done: dict[int, Examination] = {}
    for index in sorted(range(len(reads)), key=lambda each: reads[each].kind != CALIBRATION):
        read = reads[index]
        tube, is_calibration = tube_of(read.record), read.kind == CALIBRATION
        is_enclosed = not is_calibration and tube in tubes
        done[index] = auditor.examine_read(documents[index], read, is_enclosed)
        if (facts := done[index].facts) is not None:
            # The workings are most of a record's memory, and are worked out again if asked for.
            facts.clear()
            if is_calibration and tube:
                tubes.add(tube)
    return [done[index] for index in range(len(reads))]


def _examine_across(
    auditor: Auditor, every: list[Examination], more: list[dict[str, Any]], across: Waivers
) -> Examination:
    members = [each for each in every if not each.filed]
    digests = "".join(sorted(hash_as_read(each.document) for each in members))
    document = MemoryDocument(SUBMISSION, hashlib.sha256(digests.encode()).hexdigest(), (), None)
    side_by_side = Members(every, more)
    facts = side_by_side.facts()
    pack = auditor.library.pack(SUBMISSION)
    program = pack.programs[SUBMISSION]
    dates = [each.record.date for each in members if each.record]
    last_date = max(filter(None, dates), default=None)
    applied = (Applied(pack, program),)
    whole = auditor.judged(document, facts, applied, SUBMISSION, SUBMISSION, last_date, ())
    judged = [with_shares(x, facts) if x.rule.spec.by_record else x for x in whole.judgements]
    facts.clear()  # A waiver judges its rule again, and both workings need not be held at once.
    waivers = RecordWaivers(across, every, side_by_side.facts)
    judgements = tuple(map(waivers.apply, judged))
    on_file = tuple(each for each in every if each.filed)
    idle = _idle_packs(auditor.library)
    notices = (*whole.notices, *idle, *waivers.notices(), *map(_notice_of, on_file))
    tests = judged_tests(members, judgements)
    whole = replace(whole, judgements=judgements, notices=notices)
    return replace(whole, members=tuple(members), tests=tests, on_file=on_file)


def _idle_packs(library: Library) -> Iterator[Remark]:
    for pack_id in library.added_ids:
        if pack_id != SUBMISSION and SUBMISSION in library.pack(pack_id).programs:
            yield Remark(Message("audit.not-run-across", pack=pack_id), pack=pack_id)


def _notice_of(calibration: Examination) -> Remark:
    filed = calibration.filed
    assert filed
    if calibration.record is None:
        code = "audit.on-file.unreadable"
    else:
        code = "audit.on-file.accepted" if filed.is_accepted else "audit.on-file.failed"
    name = name_on_file(calibration.id, filed.submission)
    return Remark(Message(code, calibration=name, submission=filed.submission))
