"""Enters in the register what an earlier version stored. No rule is run, and no result changes."""

from collections.abc import Iterator
from itertools import islice

from sqlalchemy import Connection, func, select

from validator.audit.namesake_tabs import hash_as_read, told_apart
from validator.audit.submission import MAX_RECORDS
from validator.reading import Document, read_record
from validator.reading.maps.choosing import Maps
from validator.records.kinds import Record
from validator.service.register.lines import RegisterLine, register_lines
from validator.service.register.summary import Summary
from validator.service.store import register, submissions, tables
from validator.service.store.database import Database
from validator.service.store.history import Receipt

_BATCH = 100
_LEFT = select(tables.submissions.c.id).where(tables.submissions.c.summary.is_(None))


def count_left(database: Database) -> int:
    with database.reading() as db:
        return db.execute(select(func.count()).select_from(_LEFT.subquery())).scalar_one()


def catch_up(database: Database) -> None:
    """In small transactions, so that it can be stopped, and goes on at the next start."""
    with database.reading() as db:
        ids = iter(db.scalars(_LEFT.order_by(tables.submissions.c.sequence)).all())
    while batch := list(islice(ids, _BATCH)):
        with database.reading() as db:
            made = [(x.receipt, *derived(db, x.receipt)) for x in submissions.histories(db, batch)]
        with database.writing() as db:
            # Another instance may be doing the same.
            left = set(db.scalars(_LEFT.where(tables.submissions.c.id.in_(batch))))
            for receipt, lines, summary in (each for each in made if each[0].id in left):
                register.enter(db, receipt.trail.sequence, receipt.submitter, lines)
                submissions.change(db, receipt.id, summary=summary.model_dump_json())
    with database.writing() as db:
        if db.dialect.name == "postgresql":  # Without statistics, it reads whole tables.
            db.exec_driver_sql("ANALYZE submissions, sources, records, marks")


def derived(db: Connection, receipt: Receipt) -> tuple[list[RegisterLine], Summary]:
    entries = submissions.result(db, receipt).entries()
    found = dict(_read_again(db, receipt))
    read = [found.get((each.sha256, each.number), (None, None)) for each in entries[:-1]]
    lines = register_lines(entries, read)
    return lines, Summary.of(lines, entries[-1])


def _read_again(
    db: Connection, receipt: Receipt
) -> Iterator[tuple[tuple[str, int | None], tuple[Document, Record | None]]]:
    maps = submissions.stored_policy(db, receipt.policy_sha256).maps
    documents = submissions.original(db, receipt).documents(Maps.of(maps) if maps else None)
    for document in islice(told_apart(documents), 2 * MAX_RECORDS):
        read = document, read_record(document).record
        for sha256 in {document.sha256, hash_as_read(document)}:
            yield (sha256, document.number), read
