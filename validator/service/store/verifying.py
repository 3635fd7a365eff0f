"""Checks that the trail is unbroken, and that the database holds just what the trail says."""

import zlib
from collections.abc import Iterator
from zipfile import BadZipFile

from sqlalchemy import Connection, Row, select
from sqlalchemy.exc import NoResultFound

from validator.messages import Message
from validator.service.auditing import Packed
from validator.service.hashing import sha256
from validator.service.policy import Policy
from validator.service.register.lines import RegisterLine, rules_failed
from validator.service.store import register, submissions, tables, trail
from validator.service.store.history import Receipt
from validator.service.store.trail import Link

_BATCH = 1000
_DAMAGE = (BadZipFile, EOFError, LookupError, OSError, TypeError, ValueError, zlib.error)


def faults(db: Connection, kept: Link | None = None) -> Iterator[Message]:
    """`kept` is a head from an earlier day. Only it can show a trail cut short or rewritten."""
    yield from _chain_faults(db, kept)
    yield from _policy_faults(db)
    stored = select(tables.submissions.c.id)
    sealed = select(tables.trail.c.submission).where(tables.trail.c.action == "uploaded")
    for lost in db.scalars(sealed.except_(stored)):
        yield Message("service.trail.removed", submission=lost)
    for row in db.execute(select(tables.submissions).execution_options(yield_per=_BATCH)):
        try:
            yield from (
                Message("service.trail.submission", submission=row.id, cause=each)
                for each in _submission_faults(db, row)
            )
        except (*_DAMAGE, NoResultFound):
            yield Message("service.trail.part-missing", submission=row.id)


def _chain_faults(db: Connection, kept: Link | None) -> Iterator[Message]:
    last, found = trail.START, kept in (None, trail.START)
    try:
        while entries := trail.following(db, last.sequence, _BATCH):
            for entry in entries:
                if (entry.sequence, entry.previous) != (last.sequence + 1, last.hash):
                    yield Message(
                        "service.trail.broken", entry=entry.sequence, previous=last.sequence
                    )
                if entry.hash != entry.true_hash():
                    yield Message("service.trail.altered", entry=entry.sequence)
                last = entry.link
                found = found or last == kept
    except ValueError:
        yield Message("service.trail.unreadable", entry=last.sequence)
    if not found:
        yield Message("service.trail.cut-short", hash=kept)


def _policy_faults(db: Connection) -> Iterator[Message]:
    for digest in db.scalars(select(tables.policies.c.sha256)).all():
        try:
            intact = Policy.unzipped(submissions.zipped_policy(db, digest)).sha256 == digest
        except _DAMAGE:
            intact = False
        if not intact:
            yield Message("service.trail.policy-altered", policy=digest)


def _submission_faults(db: Connection, row: Row[*tuple[object, ...]]) -> Iterator[Message]:
    history = submissions.history(db, row.id)
    if not history.entries:
        yield Message("service.trail.not-in-trail")
        return
    receipt = history.receipt
    upload = submissions.original(db, receipt)
    submissions.zipped_policy(db, receipt.policy_sha256)
    told = dict(receipt) | {"policy": receipt.policy_sha256, "sequence": receipt.trail.sequence}
    if [(x.name, x.sha256) for x in upload.files] != [(x.name, x.sha256) for x in receipt.files]:
        yield Message("service.trail.other-files")
    elif upload.fingerprint(history.entries[0].details.get("repeats")) != row.fingerprint:
        yield Message("service.trail.other-fingerprint")
    for name, value in row._asdict().items():
        if told.get(name, value) != value:
            yield Message("service.trail.other-column", column=name)
    reports = [x.details["report"] for x in history.entries if x.action == "report_stored"]
    report_digests = {each["revision"]: each["sha256"] for each in reports}
    for revision in range(1, receipt.revision + 1):
        then = history.up_to(revision).receipt
        if _digest(submissions.result(db, then)) != then.result_sha256:
            yield Message("service.trail.result-altered", revision=revision)
        if _digest(submissions.report(db, then)) != report_digests.get(revision):
            yield Message("service.trail.report-altered", revision=revision)
    if row.summary is not None and not _is_registered(db, receipt):
        yield Message("register.differs")


def _is_registered(db: Connection, receipt: Receipt) -> bool:
    """A record that was taken out of the register would no longer count against later ones."""
    query = select(tables.records).filter_by(sequence=receipt.trail.sequence)
    rows = [each._asdict() for each in db.execute(query.order_by(tables.records.c.position))]
    lines = [RegisterLine.model_validate_json(each["line"]) for each in rows]
    entries = submissions.result(db, receipt).entries()[:-1]
    listed = [(x.shown.sha256, x.shown.verdict, x.failed) for x in lines]
    return listed == [(x.sha256, x.verdict, rules_failed(x)) for x in entries] and all(
        (register.columns_of(line, receipt.submitter) | {"line": row["line"]}).items()
        <= row.items()
        and (receipt.replaced_by or not row["is_corrected"])
        for line, row in zip(lines, rows, strict=True)
    )


def _digest(packed: Packed | None) -> str | None:
    return sha256(packed.unpack()) if packed else None
