"""Stores and finds submissions. Every change goes into the trail in the same transaction."""

import uuid
from datetime import UTC, date, datetime, time
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import Connection, bindparam, func, select

from validator.audit.judgement import Verdict
from validator.service.auditing import Audited, Packed
from validator.service.policy import Policy
from validator.service.store import trail
from validator.service.store.history import History, Receipt, Status
from validator.service.store.tables import files, policies, reports, results, submissions
from validator.service.uploads import File, Upload

MAX_SEQUENCE = 2**53
_IDENTITY = ("fingerprint", "submitter", "policy")
_TWIN = select(submissions.c.id).where(*(submissions.c[x] == bindparam(x) for x in _IDENTITY))


class Search(BaseModel):
    model_config = ConfigDict(extra="forbid")

    status: Status | None = None
    verdict: Verdict | None = None
    submitter: Annotated[str, Field(pattern=r"^[^\x00]*$", max_length=100)] | None = None
    since: date | None = Field(None, description="Received on this day (UTC) or later.")
    until: date | None = Field(None, description="Received on this day (UTC) or earlier.")
    order: Literal["newest", "oldest"] = "newest"
    limit: int = Field(50, ge=1, le=200)
    cursor: int | None = Field(None, ge=0, le=MAX_SEQUENCE, description="From the page before.")


class SubmissionPage(BaseModel):
    items: list[Receipt]
    next_cursor: int | None = Field(description="Null on the last page.")


def keep_policy(db: Connection, policy: Policy) -> None:
    if not db.scalar(select(policies.c.sha256).where(policies.c.sha256 == policy.sha256)):
        db.execute(policies.insert(), {"sha256": policy.sha256, "zipped": policy.zipped()})


def add(
    db: Connection, submitter: str, upload: Upload, policy: Policy, judgement: Audited
) -> tuple[History, bool]:
    """The submission, and whether it is new."""
    identity = {"fingerprint": upload.fingerprint, "submitter": submitter, "policy": policy.sha256}
    if twin := db.scalar(_TWIN, identity):
        return History(trail.about(db, twin)), False
    new_id, state = str(uuid.uuid4()), _state(1, policy, judgement)
    numbered = list(enumerate(upload.files, start=1))
    listed = [
        {"number": n, "name": file.name, "size": len(file.content), "sha256": file.sha256}
        for n, file in numbered
    ]
    details = {"files": listed, "encoding": upload.encoding, "policy_sha256": policy.sha256}
    details |= state | {"result_sha256": judgement.result.sha256}
    entry = trail.append(db, submitter, "uploaded", new_id, details)
    row = {"id": new_id, "sequence": entry.sequence, "received_at": entry.at}
    db.execute(submissions.insert(), row | identity | state | {"encoding": upload.encoding})
    originals = [
        {"submission": new_id, "number": n, "name": file.name, "content": file.content}
        for n, file in numbered
    ]
    db.execute(files.insert(), originals)
    db.execute(results.insert(), _packed_row(new_id, 1, judgement.result))
    return History([entry]), True


def revise(db: Connection, receipt: Receipt, policy: Policy, judgement: Audited) -> dict[str, Any]:
    """Stores the next result, and returns what the trail must say of it."""
    state = _state(receipt.revision + 1, policy, judgement)
    db.execute(results.insert(), _packed_row(receipt.id, state["revision"], judgement.result))
    db.execute(submissions.update().where(submissions.c.id == receipt.id), state)
    return state | {"result_sha256": judgement.result.sha256}


def close(
    db: Connection, submission: str, actor: str, status: Status, told: dict[str, Any]
) -> None:
    assert status in ("accepted", "returned")
    db.execute(submissions.update().where(submissions.c.id == submission), {"status": status})
    trail.append(db, actor, status, submission, {"status": status} | told)


def keep_report(db: Connection, receipt: Receipt, actor: str, made: Packed) -> Packed:
    """The first report to be stored is the one that stays."""
    if kept := report(db, receipt):
        return kept
    db.execute(reports.insert(), _packed_row(receipt.id, receipt.revision, made))
    details = {"report": {"revision": receipt.revision, "sha256": made.sha256}}
    trail.append(db, actor, "report_stored", receipt.id, details)
    return made


def search(db: Connection, wanted: Search) -> SubmissionPage:
    column, newest = submissions.c, wanted.order == "newest"
    equal = wanted.model_dump(include={"status", "verdict", "submitter"}, exclude_none=True)
    query = select(column.id, column.sequence).filter_by(**equal)
    if wanted.since:
        query = query.where(column.received_at >= datetime.combine(wanted.since, time.min, UTC))
    if wanted.until:
        query = query.where(column.received_at <= datetime.combine(wanted.until, time.max, UTC))
    if (cursor := wanted.cursor) is not None:
        query = query.where(column.sequence < cursor if newest else column.sequence > cursor)
    query = query.order_by(column.sequence.desc() if newest else column.sequence)
    rows = db.execute(query.limit(wanted.limit + 1)).all()
    shown, more = rows[: wanted.limit], len(rows) > wanted.limit
    items = [History(trail.about(db, row.id)).receipt for row in shown]
    return SubmissionPage(items=items, next_cursor=shown[-1].sequence if more else None)


def count_by_status(db: Connection, submitter: str | None) -> dict[str, int]:
    query = select(submissions.c.status, func.count()).group_by(submissions.c.status)
    if submitter is not None:
        query = query.where(submissions.c.submitter == submitter)
    return dict(db.execute(query).all())


def original(db: Connection, receipt: Receipt, number: int | None = None) -> Upload:
    """All the files, or only the one of that number."""
    query = select(files).filter_by(submission=receipt.id).order_by(files.c.number)
    rows = db.execute(query if number is None else query.filter_by(number=number))
    return Upload(tuple(File(row.name, row.content) for row in rows), receipt.encoding)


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
