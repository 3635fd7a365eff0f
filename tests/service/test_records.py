"""The register's rows, as JSON and as CSV."""

import csv
import io
import json
import math
import sys
import uuid

import httpx
import pytest

from tests.service import running
from tests.service.callers import EXAMPLES, FAILING, PASSING, example, id_of, problem, without
from validator.service.store import listing
from validator.service.store.database import opened
from validator.service.web.api import records

ROUTE = "/v1/records"
FAILS_AFTER_ONE_READ = """
import runpy
from validator.service.store import database, listing

def once(*arguments, left=[listing.list_records]):
    if not left:
        raise database.OutageError("gone")
    return left.pop()(*arguments)

listing.list_records = once
runpy.run_module("validator", run_name="__main__")
"""


def rows(client, **wanted):
    return client.get(ROUTE, params=wanted).raise_for_status().json()["items"]


def ids(client, **wanted):
    return [each["record"] for each in rows(client, **wanted)]


def table(client, **wanted):
    answer = client.get(ROUTE, params=wanted | {"format": "csv"}).raise_for_status()
    return list(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"))))


def survey(name, facility="Sample Cement Works", source="Kiln 1", **changes):
    return without(id=name, facility={"name": facility, "source": source}, **changes)


def three_runs(limit="50 mg/m3"):
    files = sorted(EXAMPLES.glob("three-run-test/*.json"))
    return [(x.name, x.read_bytes().replace(b"50 mg/m3", limit.encode())) for x in files]


def unreadable(count):
    """Records that cost little to audit."""
    lines = (json.dumps({"kind": "traverse", "id": f"r{n}", "date": "?"}) for n in range(count))
    return "many.jsonl", "\n".join(lines).encode()


def test_a_row_has_the_record_and_its_submission(lab):
    receipt = lab.upload(example(PASSING)).json()["receipt"]
    (row,) = rows(lab)
    expected = {
        "record": "kiln-1-traverse",
        "facility": "Sample Cement Works",
        "date": "2026-09-14",
        "submission": receipt["id"],
        "submitter": lab.name,
        "received_at": receipt["received_at"],
        "status": "pending",
        "submission_verdict": "pass",
        "replaced": False,
    }
    assert {key: row[key] for key in expected} == expected
    assert row["results"]["area"] == {"value": pytest.approx(math.pi * 0.49, 1e-5), "unit": "m2"}


def test_names_kinds_and_dates_are_the_records_and_the_rest_the_submissions(lab):
    lab.upload(survey("a", "Nhà máy Điện", "Lò 1", date="2026-09-16"), example(FAILING))
    lab.upload(survey("b", date="2026-09-20"))
    orifice, source = "orifice-h-52", rows(lab)[0]["source_id"]
    for wanted, expected in [
        ({}, ["b", "a", orifice]),
        ({"order": "oldest"}, ["a", orifice, "b"]),
        ({"status": "refused"}, ["a", orifice]),
        ({"verdict": "pass"}, ["b"]),
        ({"facility": "MAY dien"}, ["a"]),
        ({"source": "kiln"}, ["b"]),
        ({"facility": "dien", "source": "kiln"}, []),
        ({"kind": "orifice_calibration"}, [orifice]),
        ({"source_id": source}, ["b"]),
        ({"source_id": source, "facility": "dien"}, []),
        ({"surveyed_since": "2026-09-20"}, ["b"]),
        ({"surveyed_since": "2026-09-16", "surveyed_until": "2026-09-16"}, ["a"]),
        ({"until": "2020-01-01"}, []),
    ]:
        assert ids(lab, **wanted) == expected, wanted


def test_a_name_that_many_records_have_is_found_too(lab, server, monkeypatch):
    lab.upload(*(survey(x, source=x) for x in "abc"), survey("d", "Other"))
    monkeypatch.setattr(listing, "_MOST_SORTED", 1)
    with opened(server.database) as database, database.reading() as db:
        found = listing.list_records(db, listing.RecordSearch(facility="cement"), lab.name)
    assert [each.record for each in found.items] == ["a", "b", "c"]


def test_a_status_leaves_out_what_was_replaced(lab, reviewer):
    first = lab.submitted(survey("a", notes="1"))
    second = reviewer.accept(lab.submitted(survey("a", notes="2"), replaces=first))
    third = lab.submitted(survey("a", notes="3"), replaces=second)

    def found(**wanted):
        return [f"/v1/submissions/{x['submission']}" for x in rows(lab, **wanted)]

    assert (found(status="pending"), found(status="accepted")) == ([third], [second])
    reviewer.accept(third)
    assert found(status="accepted") == found(replaced=False) == [third]
    assert found(status="accepted", replaced=True) == [second]
    assert found(replaced=True) == [second, first]
    assert [each["replaced"] for each in rows(lab)] == [False, True, True]


@pytest.mark.parametrize("order", ["newest", "oldest"])
def test_pages_may_end_within_a_submission(lab, order):
    for count in (3, 1, 4):
        lab.upload(unreadable(count))
    wanted, found = {"order": order, "limit": 2}, []
    for _ in range(4):
        page = lab.get(ROUTE, params=wanted).json()
        found += page["items"]
        wanted["cursor"] = page["next_cursor"]
    assert (len(found), found, wanted["cursor"]) == (8, rows(lab, order=order), None)


def test_each_role_gets_what_it_may_see(server, connect, lab):
    facility = uuid.uuid4().hex
    own = id_of(lab.submitted(survey("a", facility)))
    source, rival = rows(lab)[0]["source_id"], connect(server, "submitter")
    for wanted in ({"submitter": lab.name}, {"facility": facility}, {"source_id": source}):
        assert rows(rival, **wanted) == table(rival, **wanted) == []
        for role in ("reviewer", "admin"):
            assert [x["submission"] for x in table(connect(server, role), **wanted)] == [own]
    assert rows(rival) == []
    assert problem(connect(server).get(ROUTE), 401)


def test_what_is_not_understood_is_refused(lab):
    faults = {"facilty": "a", "format": "xml", "kind": "run", "source_id": "\0", "cursor": 2**64}
    for name, value in faults.items():
        assert problem(lab.get(ROUTE, params={name: value}), 400).startswith(name)


def test_csv_is_a_download_that_a_spreadsheet_opens_safely(lab):
    lab.upload(survey("@a", "=1+1", 'Lò "1", B', deviations=["-One\nline.", "Two."]))
    answer = lab.get(ROUTE, params={"format": "csv"})
    assert answer.headers["Content-Type"] == "text/csv; charset=utf-8"
    assert answer.headers["Content-Disposition"].startswith("attachment;")
    assert answer.content.startswith(b"\xef\xbb\xbffacility,")
    (row,) = table(lab)
    found = [row[x] for x in ("record", "facility", "source", "deviations", "replaced")]
    assert found == ["'@a", "'=1+1", 'Lò "1", B', "'-One line. | Two.", "false"]
    assert float(row["area (m2)"]) == pytest.approx(math.pi * 0.49, 1e-5)


def test_csv_has_a_limit_in_the_unit_of_its_column(lab):
    lab.upload(*three_runs("0.01 gr/ft3"))
    runs = table(lab)
    mean = sum(float(each["test_concentration (mg/m3)"]) for each in runs) / 3
    for each in runs:
        # A grain is 64.79891 mg, and a foot 0.3048 m.
        assert float(each["test_limit (mg/m3)"]) == pytest.approx(0.6479891 / 0.3048**3, 1e-5)
        assert float(each["test_mean (mg/m3)"]) == pytest.approx(mean, 1e-5)
        assert each["compliance"] == "exceeded"


def test_csv_has_every_row_unless_it_is_limited(lab):
    count = records.ROWS_AT_A_TIME + 1
    lab.upload(unreadable(count))
    assert [each["number"] for each in table(lab)] == [str(n + 1) for n in range(count)]
    assert len(table(lab, limit=50)) == 50


@pytest.mark.system
def test_a_csv_that_an_outage_cuts_short_does_not_look_whole(tmp_path, connect, monkeypatch):
    monkeypatch.setattr(running, "COMMAND", [sys.executable, "-c", FAILS_AFTER_ONE_READ])
    with running.Server(tmp_path / "gate.db", "--jobs", 1) as server:
        client, received = connect(server), io.BytesIO()
        client.upload(unreadable(records.ROWS_AT_A_TIME + 1))
        broken = pytest.raises(httpx.RemoteProtocolError)
        with broken, client.stream("GET", ROUTE, params={"format": "csv"}) as answer:
            received.writelines(answer.iter_raw())
        *whole, last = received.getvalue().decode().splitlines()
        assert len(whole) == 1 + records.ROWS_AT_A_TIME
        assert last.startswith("This file is incomplete. The database")
        assert problem(client.get(ROUTE, params={"format": "csv"}), 503)
        assert "Traceback" not in server.log
