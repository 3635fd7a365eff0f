"""Checks that the trail is unbroken, and that the database holds just what the trail says."""

import zlib
from collections.abc import Iterator
from zipfile import BadZipFile

from sqlalchemy import Connection, Row, select
from sqlalchemy.exc import NoResultFound

from validator.service.auditing import Packed
from validator.service.hashing import sha256
from validator.service.policy import Policy
from validator.service.store import submissions, tables, trail
from validator.service.store.history import History
from validator.service.store.trail import Link

_BATCH = 1000
_DAMAGE = (BadZipFile, EOFError, LookupError, OSError, TypeError, ValueError, zlib.error)


def faults(db: Connection, kept: Link | None = None) -> Iterator[str]:
    """`kept` is a head from an earlier day. Only it can show a trail cut short or rewritten."""
    yield from _chain_faults(db, kept)
    yield from _policy_faults(db)
    stored = select(tables.submissions.c.id)
    sealed = select(tables.trail.c.submission).where(tables.trail.c.action == "uploaded")
    for lost in db.scalars(sealed.except_(stored)):
        yield f"Submission {lost} is in the trail, but has been removed."
    for row in db.execute(select(tables.submissions).execution_options(yield_per=_BATCH)):
        try:
            yield from (f"Submission {row.id}: {each}." for each in _submission_faults(db, row))
        except (*_DAMAGE, NoResultFound):
            yield f"Submission {row.id}: a part of it is missing or cannot be read."


def _chain_faults(db: Connection, kept: Link | None) -> Iterator[str]:
    last, found = trail.START, kept in (None, trail.START)
    try:
        while entries := trail.following(db, last.sequence, _BATCH):
            for entry in entries:
                if (entry.sequence, entry.previous) != (last.sequence + 1, last.hash):
                    yield f"Entry {entry.sequence} does not follow from entry {last.sequence}."
                if entry.hash != entry.true_hash():
                    yield f"Entry {entry.sequence} has been altered."
                last = entry.link
                found = found or last == kept
    except ValueError:
        yield f"An entry after entry {last.sequence} cannot be read."
    if not found:
        yield f"The trail does not hold {kept}: it was cut short or rewritten."


def _policy_faults(db: Connection) -> Iterator[str]:
    for digest in db.scalars(select(tables.policies.c.sha256)).all():
        try:
            intact = Policy.unzipped(submissions.zipped_policy(db, digest)).sha256 == digest
        except _DAMAGE:
            intact = False
        if not intact:
            yield f"The rules of policy {digest} have been altered."


def _submission_faults(db: Connection, row: Row[*tuple[object, ...]]) -> Iterator[str]:
    history = History(trail.about(db, row.id))
    if not history.entries:
        yield "it is not in the trail"
        return
    receipt = history.receipt
    upload = submissions.original(db, receipt)
    submissions.zipped_policy(db, receipt.policy_sha256)
    told = dict(receipt) | {"policy": receipt.policy_sha256, "sequence": receipt.trail.sequence}
    if [(x.name, x.sha256) for x in upload.files] != [(x.name, x.sha256) for x in receipt.files]:
        yield "its files are not the ones that were uploaded"
    elif upload.fingerprint != row.fingerprint:
        yield "its fingerprint is not that of its files"
    for name, value in row._asdict().items():
        if told.get(name, value) != value:
            yield f"its {name} is not what the trail says"
    reports = [x.details["report"] for x in history.entries if x.action == "report_stored"]
    report_digests = {each["revision"]: each["sha256"] for each in reports}
    for revision in range(1, receipt.revision + 1):
        then = history.up_to(revision).receipt
        if _digest(submissions.result(db, then)) != then.result_sha256:
            yield f"result {revision} has been altered"
        if _digest(submissions.report(db, then)) != report_digests.get(revision):
            yield f"report {revision} has been altered"


def _digest(packed: Packed | None) -> str | None:
    return sha256(packed.unpack()) if packed else None
