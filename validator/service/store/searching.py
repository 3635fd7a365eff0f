"""Lists submissions, a page at a time, at a cost that does not grow with their number."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import ColumnElement, Connection, Select, func, select

from validator.audit.judgement import Verdict
from validator.service.register.lines import key_of_name
from validator.service.store.history import Receipt, Status
from validator.service.store.submissions import histories
from validator.service.store.tables import records, sources, submissions

MAX_SEQUENCE = 2**53
MOST_COUNTED = 999
_FEW_SOURCES = 100
_Name = Annotated[str, Field(pattern=r"^[^\x00]*$", max_length=100)]
_PART = "A part of its name, without regard to case, accents, spacing or punctuation."


class Search(BaseModel):
    model_config = ConfigDict(extra="forbid")

    status: Status | None = None
    verdict: Verdict | None = None
    submitter: _Name | None = None
    facility: _Name | None = Field(default=None, description=_PART)
    source: _Name | None = Field(default=None, description=f"The emission source. {_PART}")
    replaced: bool | None = Field(
        default=None,
        description="Whether a correction has taken it out of the queue. With `status` the "
        "default is false; without, both are listed.",
    )
    since: date | None = Field(default=None, description="Received on this day (UTC) or later.")
    until: date | None = Field(default=None, description="Received on this day (UTC) or earlier.")
    order: Literal["newest", "oldest"] = "newest"
    limit: int = Field(default=50, ge=1, le=200)
    cursor: int | None = Field(
        default=None, ge=0, le=MAX_SEQUENCE, description="From the page before."
    )

    def of_submission(self) -> Iterator[ColumnElement[bool]]:
        """The filters but for the names, which are a record's."""
        column = submissions.c
        for name in ("status", "verdict", "submitter"):
            if (value := getattr(self, name)) is not None:
                yield column[name] == value
        if self.status or self.replaced is not None:
            yield column.has_left_queue == bool(self.replaced)
        # Not the bare column: SQLite would read all those days by its index, and sort them.
        yield from self.of_days(func.coalesce(column.received_at, column.received_at))

    def of_days(self, received_at: ColumnElement[datetime]) -> Iterator[ColumnElement[bool]]:
        if self.since:
            yield received_at >= datetime.combine(self.since, time.min, UTC)
        if self.until:
            yield received_at <= datetime.combine(self.until, time.max, UTC)

    def of_source(self) -> list[ColumnElement[bool]]:
        parts = ((sources.c.facility_key, self.facility), (sources.c.source_key, self.source))
        keys = ((column, key_of_name(part or "")) for column, part in parts)
        return [column.contains(key, autoescape=True) for column, key in keys if key]


class SubmissionPage(BaseModel):
    items: list[Receipt]
    next_cursor: int | None = Field(description="Null on the last page.")


def search(db: Connection, wanted: Search) -> SubmissionPage:
    query, newest = _matching(db, wanted), wanted.order == "newest"
    sequence = query.selected_columns.sequence
    if wanted.since or wanted.until:
        query = query.where(sequence.between(*_received_between(db, wanted)))
    if (cursor := wanted.cursor) is not None:
        query = query.where(sequence < cursor if newest else sequence > cursor)
    query = query.order_by(sequence.desc() if newest else sequence)
    rows = db.execute(query.limit(wanted.limit + 1)).all()
    shown, more = rows[: wanted.limit], len(rows) > wanted.limit
    items = [each.receipt for each in histories(db, [row.id for row in shown])]
    return SubmissionPage(items=items, next_cursor=shown[-1].sequence if more else None)


def few_sources(db: Connection, wanted: Search) -> list[str] | None:
    """The ids of those that match. None if they are so many that any page soon meets them."""
    query = select(sources.c.id).where(*wanted.of_source()).limit(_FEW_SOURCES + 1)
    ids = list(db.scalars(query))
    return ids if len(ids) <= _FEW_SOURCES else None


def _matching(db: Connection, wanted: Search) -> Select[*tuple[Any, ...]]:
    """Neither database rewrites a scalar subquery, so this decides which table is read first."""
    query = select(submissions.c.id, submissions.c.sequence).where(*wanted.of_submission())
    if not wanted.of_source():
        return query
    if (ids := few_sources(db, wanted)) is None:
        named = select(sources.c.id).where(sources.c.id == records.c.source, *wanted.of_source())
        own = select(records.c.sequence).where(
            records.c.sequence == submissions.c.sequence, named.scalar_subquery().is_not(None)
        )
        return query.where(own.limit(1).scalar_subquery().is_not(None))
    sequence = _unindexed(records.c.sequence).label("sequence")
    holders = select(sequence).where(records.c.source.in_(ids))
    if db.dialect.name == "sqlite":  # It follows the list, where PostgreSQL would walk the table.
        return query.where(submissions.c.sequence.in_(holders))
    in_order = sequence.desc() if wanted.order == "newest" else sequence
    held = holders.distinct().order_by(in_order).subquery()
    its = query.with_only_columns(submissions.c.id).where(submissions.c.sequence == held.c.sequence)
    its_id = its.scalar_subquery()
    return select(its_id.label("id"), held.c.sequence).where(its_id.is_not(None))


def _received_between(db: Connection, wanted: Search) -> tuple[int, int]:
    """The lowest and highest sequence. A clock may have been put back, so all are looked at."""
    days = wanted.of_days(submissions.c.received_at)
    sequence = _unindexed(submissions.c.sequence)
    first, last = db.execute(select(func.min(sequence), func.max(sequence)).where(*days)).one()
    return first or 0, last or 0


def _unindexed(column: ColumnElement[int]) -> ColumnElement[int]:
    """For the sake of its order, a database would walk its whole index, and use no better one."""
    return column + 0


def count_by_status(db: Connection, submitter: str | None) -> dict[str, int]:
    """Each stops at one more than MOST_COUNTED. `all` includes the replaced ones."""

    def count(status: Status | None) -> Select[*tuple[Any, ...]]:
        wanted = Search(status=status, submitter=submitter).of_submission()
        first = select(submissions.c.sequence).where(*wanted).limit(MOST_COUNTED + 1)
        return select(func.count()).select_from(first.subquery())

    tabs = {each: count(each) for each in get_args(Status)} | {"all": count(None)}
    row = db.execute(select(*(x.scalar_subquery().label(name) for name, x in tabs.items()))).one()
    return row._asdict()
