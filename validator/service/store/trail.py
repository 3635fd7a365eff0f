"""The trail: everything that was done, each entry sealed to the one before it."""

import json
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, field_serializer
from sqlalchemy import Connection, Select, select

from validator.service.hashing import canonical, sha256_of_json
from validator.service.store.tables import now, trail

Action = Literal[
    "uploaded",
    "waived",
    "waiver_withdrawn",
    "ticked",
    "accepted",
    "returned",
    "linked",
    "replaced",
    "report_stored",
    "token_created",
    "token_revoked",
]


class Link(BaseModel):
    """A place in the trail. Its hash vouches for every entry up to there."""

    sequence: int
    hash: str

    def __str__(self) -> str:
        return f"{self.sequence}:{self.hash}"


class Entry(BaseModel):
    sequence: int
    at: datetime
    actor: str
    action: Action
    submission: str | None
    details: dict[str, Any]
    previous: str
    hash: str

    @property
    def link(self) -> Link:
        return Link(sequence=self.sequence, hash=self.hash)

    @field_serializer("at", when_used="json")
    def _written(self, at: datetime) -> str:
        """Just as it is hashed, so that anyone can check the chain from the API."""
        return at.strftime("%Y-%m-%dT%H:%M:%S.%fZ")

    def true_hash(self) -> str:
        at = self._written(self.at)
        sealed = self.sequence, at, self.actor, self.action, self.submission, self.details
        return sha256_of_json([*sealed, self.previous])


START = Link(sequence=0, hash="0" * 64)

_NEW_ENTRY = trail.insert()
_IN_ORDER = select(trail).order_by(trail.c.sequence)
_LAST = select(trail.c.sequence, trail.c.hash).order_by(trail.c.sequence.desc()).limit(1)


def head(db: Connection) -> Link:
    last = db.execute(_LAST).first()
    return Link(sequence=last.sequence, hash=last.hash) if last else START


def append(
    db: Connection, actor: str, action: Action, submission: str | None, details: dict[str, Any]
) -> Entry:
    last = head(db)
    entry = Entry(
        sequence=last.sequence + 1,
        at=now(),
        actor=actor,
        action=action,
        submission=submission,
        details=details,
        previous=last.hash,
        hash="",
    )
    entry.hash = entry.true_hash()
    db.execute(_NEW_ENTRY, dict(entry) | {"details": canonical(details)})
    return entry


def about(db: Connection, submissions: Sequence[str]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {each: [] for each in submissions}
    for entry in _entries(db, _IN_ORDER.where(trail.c.submission.in_(submissions))):
        found[str(entry.submission)].append(entry)
    return found


def following(db: Connection, sequence: int, limit: int) -> list[Entry]:
    return list(_entries(db, _IN_ORDER.where(trail.c.sequence > sequence).limit(limit)))


def _entries(db: Connection, query: Select[*tuple[Any, ...]]) -> Iterator[Entry]:
    for row in db.execute(query):
        yield Entry(**row._asdict() | {"details": json.loads(row.details)})
