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
        if self.since:
            yield column.received_at >= datetime.combine(self.since, time.min, UTC)
        if self.until:
            yield column.received_at <= datetime.combine(self.until, time.max, UTC)

    def of_source(self) -> list[ColumnElement[bool]]:
        parts = ((sources.c.facility_key, self.facility), (sources.c.source_key, self.source))
        keys = ((column, key_of_name(part or "")) for column, part in parts)
        return [column.contains(key, autoescape=True) for column, key in keys if key]


class SubmissionPage(BaseModel):
    items: list[Receipt]
    next_cursor: int | None = Field(description="Null on the last page.")


def search(db: Connection, wanted: Search) -> SubmissionPage:
    sequence, newest = submissions.c.sequence, wanted.order == "newest"
    query = select(submissions.c.id, sequence).where(*wanted.of_submission())
    if wanted.of_source():
        query = query.where(_names_a_source(db, wanted))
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


def _names_a_source(db: Connection, wanted: Search) -> ColumnElement[bool]:
    if (ids := few_sources(db, wanted)) is not None:
        return submissions.c.sequence.in_(
            select(records.c.sequence).where(records.c.source.in_(ids))
        )
    own = select(records.c.sequence).join(sources).where(*wanted.of_source())
    return own.where(records.c.sequence == submissions.c.sequence).exists()


def count_by_status(db: Connection, submitter: str | None) -> dict[str, int]:
    """Each stops at one more than MOST_COUNTED. `all` includes the replaced ones."""

    def count(status: Status | None) -> Select[*tuple[Any, ...]]:
        wanted = Search(status=status, submitter=submitter).of_submission()
        first = select(submissions.c.sequence).where(*wanted).limit(MOST_COUNTED + 1)
        return select(func.count()).select_from(first.subquery())

    tabs = {each: count(each) for each in get_args(Status)} | {"all": count(None)}
    row = db.execute(select(*(x.scalar_subquery().label(name) for name, x in tabs.items()))).one()
    return row._asdict()
