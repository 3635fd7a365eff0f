"""Stores and finds submissions. Every change goes into the trail in the same transaction."""

import uuid
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, bindparam, select

from validator.service.auditing import Audited, Packed
from validator.service.policy import Policy
from validator.service.register.summary import Summary
from validator.service.store import register, trail
from validator.service.store.history import History, Receipt, Status
from validator.service.store.tables import files, policies, reports, results, submissions
from validator.service.uploads import File, Upload

_TWIN = select(submissions.c.id).where(
    submissions.c.fingerprint == bindparam("fingerprint"),
    # Not the bare column: without statistics, PostgreSQL would read all of the submitter's.
    submissions.c.submitter.concat("") == bindparam("submitter"),
    submissions.c.policy == bindparam("policy"),
)
_SUMMARIES = select(submissions.c.id, submissions.c.summary).where(
    submissions.c.id.in_(bindparam("ids", expanding=True))
)
_NEW_SUBMISSION, _NEW_FILES, _NEW_RESULT = submissions.insert(), files.insert(), results.insert()
_MOST_POLICIES_KEPT = 16
_policies: dict[str, Policy] = {}


def keep_policy(db: Connection, policy: Policy) -> None:
    if not db.scalar(select(policies.c.sha256).where(policies.c.sha256 == policy.sha256)):
        db.execute(policies.insert(), {"sha256": policy.sha256, "zipped": policy.zipped()})


def add(
    db: Connection,
    submitter: str,
    upload: Upload,
    policy: Policy,
    judgement: Audited,
    more: dict[str, Any],
) -> History:
    """`more` is for the trail. Of it, `repeats` names the latest twin, if there is one."""
    fingerprint = upload.fingerprint(more.get("repeats"))
    identity = {"fingerprint": fingerprint, "submitter": submitter, "policy": policy.sha256}
    new_id, state = str(uuid.uuid4()), _state(1, policy, judgement)
    numbered = list(enumerate(upload.files, start=1))
    listed = [
        {"number": n, "name": file.name, "size": len(file.content), "sha256": file.sha256}
        | ({"is_attachment": True} if file.is_attachment else {})
        for n, file in numbered
    ]
    details = {"files": listed, "encoding": upload.encoding, "policy_sha256": policy.sha256}
    details |= state | {"result_sha256": judgement.result.sha256}
    more = more | {"attachments": [each.model_dump() for each in judgement.attachments]}
    details |= {name: value for name, value in more.items() if value}
    entry = trail.append(db, submitter, "uploaded", new_id, details)
    row = {"id": new_id, "sequence": entry.sequence, "received_at": entry.at}
    row |= {"encoding": upload.encoding, "summary": judgement.summary.model_dump_json()}
    db.execute(_NEW_SUBMISSION, row | identity | state)
    originals = [
        {"submission": new_id, "number": n, "name": file.name, "content": file.content}
        for n, file in numbered
    ]
    db.execute(_NEW_FILES, originals)
    db.execute(_NEW_RESULT, _packed_row(new_id, 1, judgement.result))
    register.enter(db, entry.sequence, submitter, judgement.lines)
    return History([entry], judgement.summary)


def change(db: Connection, submission: str, **columns: Any) -> None:
    db.execute(submissions.update().where(submissions.c.id == submission), columns)


def revise(db: Connection, receipt: Receipt, policy: Policy, judgement: Audited) -> dict[str, Any]:
    """Stores the next result, and returns what the trail must say of it."""
    state = _state(receipt.revision + 1, policy, judgement)
    db.execute(_NEW_RESULT, _packed_row(receipt.id, state["revision"], judgement.result))
    change(db, receipt.id, **state, summary=judgement.summary.model_dump_json())
    register.revise(db, receipt.trail.sequence, judgement.lines)
    return state | {"result_sha256": judgement.result.sha256}


def close(
    db: Connection, submission: str, actor: str, status: Status, told: dict[str, Any]
) -> None:
    assert status in ("accepted", "returned")
    change(db, submission, status=status)
    trail.append(db, actor, status, submission, {"status": status} | told)
    if status == "accepted":
        accepted = history(db, submission)
        lines = register.lines_of(db, accepted.receipt.trail.sequence)
        for earlier in attempts_before(db, accepted):
            register.mark_corrected(db, earlier.receipt.trail.sequence, lines)


def keep_report(db: Connection, receipt: Receipt, actor: str, made: Packed) -> Packed:
    """The first report to be stored is the one that stays."""
    if kept := report(db, receipt):
        return kept
    db.execute(reports.insert(), _packed_row(receipt.id, receipt.revision, made))
    details = {"report": {"revision": receipt.revision, "sha256": made.sha256}}
    trail.append(db, actor, "report_stored", receipt.id, details)
    return made


def history(db: Connection, submission: str) -> History:
    """Without entries if there is no such submission."""
    return next(iter(histories(db, [submission])), History([]))


def histories(db: Connection, ids: Sequence[str]) -> list[History]:
    summaries = dict(db.execute(_SUMMARIES, {"ids": ids}).all())
    entries = trail.about(db, ids)
    return [
        History(entries[each], Summary.model_validate_json(summaries[each] or "{}"))
        for each in ids
        if each in summaries
    ]


def attempts_before(db: Connection, latest: History) -> list[History]:
    """The submission that it replaces, the one which that replaced, and so on."""
    attempts = []
    while earlier := latest.receipt.replaces:
        attempts.append(latest := history(db, earlier))
    return attempts


def latest_twin(db: Connection, submitter: str, upload: Upload, policy: Policy) -> History | None:
    """The last submission of the same files."""
    identity, twin = {"submitter": submitter, "policy": policy.sha256}, None
    while found := db.scalar(_TWIN, identity | {"fingerprint": upload.fingerprint(twin)}):
        twin = found
    return history(db, twin) if twin else None


def original(db: Connection, /, receipt: Receipt, **only: int | str) -> Upload:
    """All the files, or only those of a `number` or a `name`."""
    rows = db.execute(
        select(files).filter_by(submission=receipt.id, **only).order_by(files.c.number)
    )
    attached = {each.number for each in receipt.files if each.is_attachment}
    return Upload(
        tuple(File(x.name, x.content, x.number in attached) for x in rows), receipt.encoding
    )


def stored_policy(db: Connection, sha256: str) -> Policy:
    """Kept, since a policy never changes and is slow to unpack."""
    if (policy := _policies.get(sha256)) is None:
        if len(_policies) >= _MOST_POLICIES_KEPT:
            _policies.clear()
        policy = _policies[sha256] = Policy.unzipped(zipped_policy(db, sha256))
    return policy


def zipped_policy(db: Connection, sha256: str) -> bytes:
    zipped: bytes = db.execute(select(policies.c.zipped).filter_by(sha256=sha256)).scalar_one()
    return zipped


def result(db: Connection, receipt: Receipt) -> Packed:
    query = select(results).filter_by(submission=receipt.id, revision=receipt.revision)
    row = db.execute(query).one()
    return Packed(row.sha256, row.gzipped)


def report(db: Connection, receipt: Receipt) -> Packed | None:
    query = select(reports).filter_by(submission=receipt.id, revision=receipt.revision)
    row = db.execute(query).first()
    return Packed(row.sha256, row.gzipped) if row else None


def _state(revision: int, policy: Policy, judgement: Audited) -> dict[str, Any]:
    status = "pending" if policy.admits(judgement.verdict) else "refused"
    return {"revision": revision, "verdict": judgement.verdict, "status": status}


def _packed_row(submission: str, revision: int, packed: Packed) -> dict[str, Any]:
    return {"submission": submission, "revision": revision, **vars(packed)}
