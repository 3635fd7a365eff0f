"""An upload's place among the submitter's others: a repeat, a correction, or something new."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sqlalchemy import Connection

from validator.messages import Message
from validator.service.auditing import Audited, AuditInputs
from validator.service.policy import Policy
from validator.service.refusals import ConflictError, NotFoundError
from validator.service.register.lines import RegisterLine
from validator.service.store import on_file, register, submissions, trail
from validator.service.store.history import FiledRecord, History, Receipt

_MOST_NAMED = 10


class TakenIn(NamedTuple):
    history: History
    is_new: bool
    same_survey: list[str]


def take_in(
    db: Connection,
    submitter: str,
    case: AuditInputs,
    policy: Policy,
    judgement: Audited,
    replaces: str | None,
) -> TakenIn | list[FiledRecord]:
    """Or, if the audit was not given just what is on file now, that."""
    upload = case.upload.marked(judgement.are_attachments)
    filed = on_file.chosen(db, submitter, judgement.lines)
    twin = submissions.latest_twin(db, submitter, upload, policy)
    if twin and replaces and _corrects(db, twin, replaces):
        replaces = None  # The link has been made, and the sender may not have heard so.
    if twin and _answers_for(twin.receipt, filed, replaces):
        twin = link(db, submitter, twin.receipt, replaces) if replaces else twin
        return TakenIn(twin, False, same_survey(db, twin, judgement.lines))
    if filed != [each.filed for each in case.on_file]:
        return filed
    if twin and not (replaces or twin.receipt.replaced_by):
        replaces = twin.receipt.id
    if replaces:
        _replaceable(db, submitter, replaces)
    more = {
        "on_file": [each.model_dump(mode="json") for each in filed],
        "replaces": replaces,
        "repeats": twin and twin.receipt.id,
    }
    new = submissions.add(db, submitter, upload, policy, judgement, more)
    if replaces:
        mark_replaced(db, submitter, new)
    return TakenIn(new, True, same_survey(db, new, judgement.lines))


def link(db: Connection, actor: str, later: Receipt, replaces: str) -> History:
    """Says afterwards that one submission corrects another."""
    if later.id == replaces:
        raise ConflictError(Message("register.link.same-files"))
    earlier = _replaceable(db, later.submitter, replaces)
    if later.replaces:
        raise ConflictError(Message("register.link.has-one", other=later.replaces))
    if later.status in ("accepted", "returned") or later.replaced_by:
        raise ConflictError(Message("register.link.closed", submission=later.id))
    if earlier.trail.sequence > later.trail.sequence:
        raise ConflictError(Message("register.link.later"))
    trail.append(db, actor, "linked", later.id, {"replaces": earlier.id})
    linked = submissions.history(db, later.id)
    mark_replaced(db, actor, linked)
    return linked


def mark_replaced(db: Connection, actor: str, latest: History) -> None:
    """Tells the attempts before it what they have not heard: their successor, and if they leave.

    A pending attempt waits until a correction gets through, or any junk could withdraw it.
    """
    got_through = latest.receipt.status == "pending"
    chain = (each.receipt for each in (latest, *submissions.attempts_before(db, latest)))
    for later, earlier in pairwise(chain):
        leaves = got_through if earlier.status == "pending" else earlier.status != "accepted"
        if not earlier.replaced_by or (got_through and leaves and not earlier.has_left_queue):
            told = {"replaced_by": later.id, "has_left_queue": leaves}
            trail.append(db, actor, "replaced", earlier.id, told)
            submissions.change(db, earlier.id, has_left_queue=leaves)


def same_survey(db: Connection, history: History, lines: Sequence[RegisterLine]) -> list[str]:
    """The submitter's other uploads for one of its sources and dates, that no link accounts for."""
    receipt = history.receipt
    if receipt.replaced_by:
        return []
    # A calibration is enclosed with many surveys, which are not each other's corrections.
    subjects = [each for each in lines if not each.is_calibration] or lines
    distinct = {(x.subject, x.shown.date): x for x in subjects}.values()
    found: dict[int, str] = {}
    for line in distinct:
        found |= register.sent_for_same_day(db, receipt.submitter, line)
    found.pop(receipt.trail.sequence, None)
    if found:
        for each in submissions.attempts_before(db, history):
            found.pop(each.receipt.trail.sequence, None)
    return [found[x] for x in sorted(found, reverse=True)[:_MOST_NAMED]]


def _corrects(db: Connection, later: History, submission: str) -> bool:
    return any(each.receipt.id == submission for each in submissions.attempts_before(db, later))


def _answers_for(twin: Receipt, filed: list[FiledRecord], replaces: str | None) -> bool:
    """The same files are judged anew if the file has changed, or if they undo a correction."""
    if twin.replaced_by and replaces not in (None, twin.id):
        return False
    return twin.status == "accepted" or twin.on_file == filed


def _replaceable(db: Connection, submitter: str, submission: str) -> Receipt:
    history = submissions.history(db, submission)
    if not history.entries or not history.is_upload_of(submitter):
        raise NotFoundError(Message("register.link.not-found", submission=submission))
    if successor := history.receipt.replaced_by:
        raise ConflictError(Message("register.link.replaced-already", other=successor))
    return history.receipt
