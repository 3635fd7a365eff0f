"""Each way of searching gives what a plain look through all the receipts gives."""

import datetime
from itertools import product

import pytest

from tests.bench import archive
from validator.service.store import searching, submissions
from validator.service.store.database import opened
from validator.service.store.searching import Search

FIRST, LAST = datetime.date(2016, 1, 6), datetime.date(2016, 1, 8)
LABORATORY = archive.LABORATORIES[0]


@pytest.fixture
def db(database):
    archive.fill(database, 400)
    with opened(database) as filled, filled.writing() as connection:
        yield connection


def all_pages(db, **wanted):
    page = searching.search(db, Search(limit=7, **wanted))
    rest = all_pages(db, **wanted | {"cursor": page.next_cursor}) if page.next_cursor else []
    return page.items + rest


@pytest.mark.parametrize("few", [0, 100], ids=["many sources", "few sources"])
def test_names_with_other_filters(db, monkeypatch, few):
    monkeypatch.setattr(searching, "_FEW_SOURCES", few)
    named = [
        each
        for each in all_pages(db, order="oldest")
        if any("0001" in x.facility and x.source == "Kiln 2" for x in each.sources)
    ]
    filters = [
        ({}, lambda x: True),
        ({"submitter": LABORATORY}, lambda x: x.submitter == LABORATORY),
        ({"status": "pending"}, lambda x: x.status == "pending" and not x.replaced_by),
        ({"since": FIRST, "until": LAST}, lambda x: FIRST <= x.received_at.date() <= LAST),
    ]
    for (more, holds), (order, step) in product(filters, (("oldest", 1), ("newest", -1))):
        expected = list(filter(holds, named))[::step]
        assert expected
        assert all_pages(db, facility="mau 0001", source="kiln 2", order=order, **more) == expected
    assert all_pages(db, facility="brewery") == []


def test_days_hold_what_came_while_the_clock_was_wrong(db):
    latest, *others = all_pages(db)
    moment = datetime.datetime.combine(LAST, datetime.time(12), datetime.UTC)
    submissions.change(db, latest.id, received_at=moment)
    expected = [latest, *(each for each in others if FIRST <= each.received_at.date() <= LAST)]
    assert all_pages(db, since=FIRST, until=LAST) == expected
    assert all_pages(db, since=datetime.date(2030, 1, 1)) == []
