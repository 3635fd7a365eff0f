"""Keeps the register's tables, and finds the earlier records that bear on a submission."""

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, bindparam, exists, or_, select

from validator.service.hashing import short_id
from validator.service.register.lines import RegisterLine, key_of_name
from validator.service.store.history import Status
from validator.service.store.tables import marks, records, sources, submissions

_MOST_ROWS = 200
_CLOSEST = 5


class Registered(NamedTuple):
    """A record, with where its submission stands."""

    line: RegisterLine
    submission: str
    sequence: int
    submitter: str
    status: Status
    has_left_queue: bool


_OF_SUBMISSION = ("id", "sequence", "submitter", "status", "has_left_queue")
_REGISTERED = select(records.c.line, *submissions.c[_OF_SUBMISSION]).join_from(records, submissions)
_OWN_ROW = records.update().filter_by(sequence=bindparam("of"), position=bindparam("at"))
_NEWEST_FIRST = records.c.sequence.desc()

# Every upload runs these, and building a statement takes longer than running it.
_NEW_SOURCE = sources.insert().from_select(
    sources.c.keys(),
    select(*(bindparam(x.name, type_=x.type) for x in sources.c)).where(
        ~exists().where(sources.c.id == bindparam("id"))
    ),
)
_NEW_RECORDS = records.insert()
_NEW_MARKS = marks.insert()
_CALIBRATIONS = (
    _REGISTERED.where(
        records.c.calibrates == bindparam("tube"),
        ~records.c.is_corrected,
        or_(records.c.date.is_(None), records.c.date <= bindparam("day")),
    )
    .order_by(records.c.date.desc().nulls_last(), _NEWEST_FIRST)
    .limit(_MOST_ROWS)
)
_SETTLED_CALIBRATIONS = _CALIBRATIONS.where(
    or_(submissions.c.status == "accepted", records.c.has_failed), records.c.date.is_not(None)
)
# Not a join: planned while the tables are small, that reads every submission for each record.
_ITS = {
    name: select(submissions.c[name]).filter_by(sequence=records.c.sequence).scalar_subquery()
    for name in ("id", "submitter", "has_left_queue")
}
_OF_DAY = (
    select(records.c.sequence, _ITS["id"], _ITS["has_left_queue"])
    .where(records.c.date == bindparam("day"), _ITS["submitter"] == bindparam("submitter"))
    .order_by(_NEWEST_FIRST)
    .limit(_MOST_ROWS)
)
_OF_DAY_AND_TUBE = _OF_DAY.where(records.c.calibrates == bindparam("subject"))
_OF_DAY_AND_SOURCE = _OF_DAY.where(records.c.source == bindparam("subject"))


def enter(db: Connection, sequence: int, submitter: str, lines: Sequence[RegisterLine]) -> None:
    named = {x.shown.source_id: x.shown for x in lines if x.shown.source_id}
    of_sources = [
        {
            "id": key,
            "facility_key": key_of_name(each.facility or ""),
            "source_key": key_of_name(each.source or ""),
        }
        for key, each in named.items()
    ]
    rows, marked = [], []
    for position, line in enumerate(lines):
        place = {"sequence": sequence, "position": position}
        rows.append(place | columns_of(line, submitter) | {"is_corrected": False})
        marked += [place | {"mark": each} for each in (line.trace.marks() if line.trace else ())]
    _insert(db, _NEW_SOURCE, of_sources)
    _insert(db, _NEW_RECORDS, rows)
    _insert(db, _NEW_MARKS, marked)


def columns_of(line: RegisterLine, submitter: str) -> dict[str, Any]:
    return {
        "source": line.shown.source_id,
        "kind": line.shown.kind,
        "date": line.shown.date,
        "calibrates": _tube_key(submitter, line) if line.is_calibration and line.tube else None,
        "has_failed": bool(line.failed),
        "sent_as": _sent_as(submitter, line),
        "line": line.model_dump_json(),
    }


def revise(db: Connection, sequence: int, lines: Sequence[RegisterLine]) -> None:
    """A waiver changes verdicts and compliance, but nothing that is searched by."""
    rows = [{"of": sequence, "at": n, "line": x.model_dump_json()} for n, x in enumerate(lines)]
    db.execute(_OWN_ROW, rows)


def mark_corrected(db: Connection, sequence: int, anew: Sequence[RegisterLine]) -> None:
    """What an accepted correction leaves out stays as it was: a failed calibration, say."""
    earlier = list(enumerate(lines_of(db, sequence)))
    pairs = [(new.likeness_to(old), at, n) for at, old in earlier for n, new in enumerate(anew)]
    partners: dict[int, int] = {}
    for _, position, number in sorted(filter(itemgetter(0), pairs), reverse=True):
        if position not in partners and number not in partners.values():
            partners[position] = number
            db.execute(_OWN_ROW, {"of": sequence, "at": position, "is_corrected": True})


def lines_of(db: Connection, sequence: int) -> list[RegisterLine]:
    query = select(records.c.line).filter_by(sequence=sequence).order_by(records.c.position)
    return list(map(RegisterLine.model_validate_json, db.scalars(query)))


def calibrations_before(
    db: Connection, submitter: str, survey: RegisterLine, only_settled: bool = False
) -> list[Registered]:
    """Of its tube, the latest first. `only_settled` takes those that were accepted or failed."""
    wanted = {"tube": _tube_key(submitter, survey), "day": survey.shown.date or datetime.date.max}
    return list(_found(db, _SETTLED_CALIBRATIONS if only_settled else _CALIBRATIONS, wanted))


def sent_for_same_day(db: Connection, submitter: str, line: RegisterLine) -> dict[int, str]:
    """The submitter's uploads of its subject and date, by sequence, unless they left the queue."""
    if line.is_calibration and line.tube:
        query, subject = _OF_DAY_AND_TUBE, _tube_key(submitter, line)
    elif line.shown.source_id:
        query, subject = _OF_DAY_AND_SOURCE, line.shown.source_id
    else:
        return {}
    wanted = {"subject": subject, "day": line.shown.date, "submitter": submitter}
    rows = db.execute(query, wanted).all() if line.shown.date else ()
    return {sequence: key for sequence, key, has_left_queue in rows if not has_left_queue}


def with_like_readings(
    db: Connection,
    own: Registered,
    is_excused: Callable[[Registered], bool],
    confined_to: str | None,
) -> list[Registered]:
    """The earlier records that share most marks with it, but for itself sent before."""
    if not (own.line.trace and (wanted := own.line.trace.marks())):
        return []
    place = marks.c.sequence, marks.c.position
    holders = select(*place).where(marks.c.mark.in_(wanted), marks.c.sequence < own.sequence)
    held = holders.distinct().subquery()
    query = _REGISTERED.where(
        records.c.sequence == held.c.sequence,
        records.c.position == held.c.position,
        records.c.sent_as != _sent_as(own.submitter, own.line),
        *_of(confined_to),
    )
    found = [x for x in _found(db, query.order_by(*held.c).limit(_MOST_ROWS)) if not is_excused(x)]
    found.sort(key=lambda x: -len(wanted & x.line.trace.marks()) if x.line.trace else 0)
    return found[:_CLOSEST]


def earlier_surveys(
    db: Connection, own: Registered, confined_to: str | None
) -> Iterator[Registered]:
    """Of its source: the accepted ones first, and then those that wait. The newest leads."""
    query = (
        _REGISTERED.where(
            records.c.source == own.line.shown.source_id,
            records.c.sequence < own.sequence,
            ~records.c.is_corrected,
            ~submissions.c.has_left_queue,
            *_of(confined_to),
        )
        .order_by(_NEWEST_FIRST)
        .limit(_MOST_ROWS)
    )
    for status in ("accepted", "pending"):
        yield from _found(db, query.where(submissions.c.status == status))


def _of(submitter: str | None) -> Iterator[ColumnElement[bool]]:
    if submitter is not None:
        yield submissions.c.submitter == submitter


def _found(
    db: Connection, query: Select[*tuple[Any, ...]], wanted: Mapping[str, Any] | None = None
) -> Iterator[Registered]:
    for line, *rest in db.execute(query, wanted).all():
        yield Registered(RegisterLine.model_validate_json(line), *rest)


def _insert(db: Connection, statement: Any, rows: list[dict[str, Any]]) -> None:
    if rows:
        db.execute(statement, rows)


def _tube_key(submitter: str, line: RegisterLine) -> str:
    """Two laboratories may each have a tube S-1."""
    return short_id([submitter, line.tube])


def _sent_as(submitter: str, line: RegisterLine) -> str:
    return short_id([submitter, line.id_key, line.subject, str(line.shown.date), str(line.time)])
