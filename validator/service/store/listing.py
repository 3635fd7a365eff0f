"""Lists the register's records, a page at a time."""

import datetime
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Connection, Row, and_, select

from validator.audit.judgement import Verdict
from validator.records.kinds import MODELS
from validator.service.register.lines import RegisteredRecord, RegisterLine
from validator.service.store.history import Status
from validator.service.store.searching import Search, few_sources
from validator.service.store.tables import records, sources, submissions

SOURCE_ID = r"^[0-9a-f]{1,64}$"
_POSITIONS = 10_000
"""More than a submission has records, so that one number tells a record's place."""
_MOST_SORTED = 1000
_IS_REPLACED = submissions.c.has_left_queue | records.c.is_corrected
_ROWS = select(
    *records.c["sequence", "position", "line"],
    *submissions.c["submitter", "received_at", "status"],
    submissions.c.id.label("submission"),
    submissions.c.verdict.label("submission_verdict"),
    _IS_REPLACED.label("replaced"),
).join_from(records, submissions)
_REPLACED = "Whether a correction has taken its submission out of the queue, or holds it anew."


class RecordSearch(Search):
    replaced: bool | None = Field(
        default=None,
        description=f"{_REPLACED} With `status` the default is false; without, both are listed.",
    )
    kind: Literal[*MODELS] | None = None  # type: ignore[valid-type]
    source_id: str | None = Field(default=None, pattern=SOURCE_ID)
    surveyed_since: datetime.date | None = Field(default=None, description="That `date` or later.")
    surveyed_until: datetime.date | None = Field(
        default=None, description="That `date` or earlier."
    )

    def of_record(self) -> Iterator[ColumnElement[bool]]:
        """The filters but for the source."""
        yield from self.model_copy(update={"status": None, "replaced": None}).of_submission()
        if self.status:
            yield submissions.c.status == self.status
        if self.replaced:
            yield _IS_REPLACED
        elif self.status or self.replaced is not None:
            yield ~submissions.c.has_left_queue & ~records.c.is_corrected
        if self.kind:
            yield records.c.kind == self.kind
        if self.surveyed_since:
            yield records.c.date >= self.surveyed_since
        if self.surveyed_until:
            yield records.c.date <= self.surveyed_until


class RecordRow(RegisteredRecord):
    submission: str = Field(description="Its submission's id.")
    submitter: str
    received_at: datetime.datetime
    status: Status = Field(description="Its submission's.")
    submission_verdict: Verdict
    replaced: bool = Field(description=_REPLACED)

    @property
    def stands(self) -> bool:
        return self.status in ("accepted", "pending") and not self.replaced


class RecordPage(BaseModel):
    items: list[RecordRow]
    next_cursor: int | None = Field(description="Null on the last page.")


class ListedRecord(NamedTuple):
    row: RecordRow
    line: RegisterLine


def list_records(db: Connection, wanted: RecordSearch, confined_to: str | None) -> RecordPage:
    rows = _matching(db, wanted, confined_to)
    shown, more = rows[: wanted.limit], len(rows) > wanted.limit
    cursor = shown[-1].sequence * _POSITIONS + shown[-1].position if more else None
    return RecordPage(items=[_listed(each).row for each in shown], next_cursor=cursor)


def of_source(
    db: Connection, wanted: RecordSearch, confined_to: str | None, most: int
) -> list[ListedRecord]:
    """By their own dates, the latest first."""
    query = _ROWS.where(
        records.c.source == wanted.source_id, *wanted.of_record(), *_own(confined_to)
    ).order_by(records.c.date.desc().nulls_last(), records.c.sequence.desc(), records.c.position)
    return list(map(_listed, db.execute(query.limit(most))))


def _matching(db: Connection, wanted: RecordSearch, confined_to: str | None) -> list[Any]:
    """One more than a page. A submission's records keep their order, whichever way it runs."""
    query = _ROWS.where(*wanted.of_record(), *_own(confined_to))
    ids = [wanted.source_id] if wanted.source_id else None
    if wanted.of_source():
        # Not a join, which PostgreSQL would begin with the sources, and then sort.
        is_named = select(and_(*wanted.of_source())).where(sources.c.id == records.c.source)
        query = query.where(is_named.scalar_subquery())
        ids = ids or _seldom_named(db, wanted)
    if ids is not None:
        query = query.where(records.c.source.in_(ids))
    # SQLite takes its order from an index only if the column is of the table that it reads first.
    sequence = (submissions if ids is None and not wanted.kind else records).c.sequence
    newest = wanted.order == "newest"
    if wanted.cursor is not None:
        last, position = divmod(wanted.cursor, _POSITIONS)
        query = query.where((sequence != last) | (records.c.position > position))
        # PostgreSQL does not carry a range across a join.
        for each in (submissions.c.sequence, records.c.sequence):
            query = query.where(each <= last if newest else each >= last)
    query = query.order_by(sequence.desc() if newest else sequence, records.c.position)
    return list(db.execute(query.limit(wanted.limit + 1)))


def _seldom_named(db: Connection, wanted: Search) -> list[str] | None:
    """The sources' ids, if it costs less to sort all their records than to look for a page."""
    if (ids := few_sources(db, wanted)) and len(ids) > 1:
        query = select(records.c.source).where(records.c.source.in_(ids))
        if db.scalar(query.offset(_MOST_SORTED).limit(1)):
            return None
    return ids


def _own(confined_to: str | None) -> Iterator[ColumnElement[bool]]:
    if confined_to is not None:
        yield submissions.c.submitter == confined_to


def _listed(found: Row[*tuple[Any, ...]]) -> ListedRecord:
    line = RegisterLine.model_validate_json(found.line)
    return ListedRecord(RecordRow.model_validate(dict(line.shown) | found._asdict()), line)
