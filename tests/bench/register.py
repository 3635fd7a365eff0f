"""Does the service slow down as its register grows from 1,000 records to 100,000?

    python -m tests.bench.register [--postgres] [--records 100000] [--rounds 31]

Two servers run at once, and each request goes to one and then the other. The figures are medians.
Where one archive cannot fill a page of 50, both are asked for as many rows as it has.
PostgreSQL is measured twice: without statistics, and as its autovacuum soon leaves it.
SQLite has no statistics, since the service never asks for them.
tests/bench/archive.py tells what is stored, and which blobs are only stand-ins.
"""

import argparse
import datetime
import json
import random
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from urllib.parse import parse_qsl

from tests.bench import archive
from tests.service import postgres
from tests.service.callers import Client
from tests.service.running import Server
from validator.service.store.database import opened
from validator.service.store.tables import metadata

SMALL = 1000
TARGET = 2
PAGE = 50
_WARMING_ROUNDS = 12
"""psycopg prepares a statement at its sixth use, and five uses later its plan may change."""
_API = "/v1/submissions"
_SEARCHES = {
    "one facility": "facility=song mau 0000",
    "ten facilities": "facility=song mau 001",
    "a few hundred sources": "facility=cement",
    "nearly all facilities": "facility=works",
    "no facility": "facility=brewery",
}
_LISTS = [
    ("the reviewer's queue page", "reviewer", "/submissions", "status=pending&order=oldest"),
    ("a submitter's queue page", "laboratory", "/submissions", ""),
    (f"`GET {_API}`", "reviewer", _API, ""),
    *(
        (f"search: {name}{words}", role, _API, query + more)
        for name, query in _SEARCHES.items()
        for words, role, more in (
            ("", "reviewer", ""),
            (", pending", "reviewer", "&status=pending"),
            (", by a submitter", "laboratory", ""),
        )
    ),
    ("search: one week", "reviewer", _API, "since=2016-01-11&until=2016-01-17"),
    ("search: ten years", "reviewer", _API, "since=2016-01-01&until=2025-12-31"),
    ("search: a verdict that none has", "reviewer", _API, "verdict=invalid"),
]


class Site:
    """One archive with its server, its reviewer and its busiest laboratory."""

    def __init__(self, stack, location, calibration):
        server = stack.enter_context(Server(location, "--jobs", 1, "--rate-limit", 1_000_000))
        self.reviewer = stack.enter_context(Client(server, "reviewer"))
        self.laboratory = stack.enter_context(Client(server, "submitter", archive.LABORATORIES[0]))
        self.calibration, self.uploads = calibration, 0

    def rows(self, role, query):
        return len(self.get(role, _API, dict(parse_qsl(query)))().json()["items"])

    def get(self, role, address, params=None):
        return lambda: getattr(self, role).get(address, params=params).raise_for_status()

    def upload(self, rests_on_file):
        """New readings of a source that has a history."""
        self.uploads += 1
        chance, calibration = random.Random(self.uploads), self.calibration
        if not rests_on_file:
            calibration = archive.Calibration("Not on file", calibration.day)
        record = calibration.record("traverse", calibration.day + datetime.timedelta(1))
        record |= {"id": f"new-{self.uploads}", "reported": None}
        record["facility"]["name"] = archive.facility_name(1 + self.uploads % 20)
        for point in record["points"]:
            point["dp"] = round(point["dp"] * chance.uniform(0.9, 1.1), 1)
        answer = self.laboratory.upload(("traverse.json", json.dumps(record).encode()))
        receipt = answer.json()["receipt"]
        assert bool(receipt["on_file"]) == rests_on_file, answer.text
        assert receipt["status"] == "pending" or not rests_on_file, answer.text
        return receipt


def cases(sites):
    """Each is a name, the rows shown, and a request for each site."""
    for name, role, address, query in _LISTS:
        rows = [site.rows(role, query) for site in sites]
        params = dict(parse_qsl(query)) | {"limit": min(rows) or PAGE}
        shown = min(rows) or " and ".join(map(str, dict.fromkeys(rows)))
        yield name, shown, [site.get(role, address, params) for site in sites]
    yield "an upload", "", [partial(site.upload, False) for site in sites]
    receipts = [site.upload(True) for site in sites]
    used = " and ".join(str(len(each["on_file"])) for each in receipts)
    name = f"an upload that rests on the file ({used} calibrations)"
    yield name, "", [partial(site.upload, True) for site in sites]
    pages = (f"/submissions/{each['id']}" for each in receipts)
    requests = [site.get("reviewer", page) for site, page in zip(sites, pages, strict=True)]
    yield "a submission's page, opened again", "", requests


def median_milliseconds(requests, rounds):
    times = [[] for _ in requests]
    for _ in range(_WARMING_ROUNDS + rounds):
        for request, own in zip(requests, times, strict=True):
            started = time.perf_counter()
            request()
            own.append(1000 * (time.perf_counter() - started))
    return [statistics.median(each[_WARMING_ROUNDS:]) for each in times]


def report(title, sites, sizes, rounds):
    """Returns whether every ratio meets the target."""
    print(f"\n{title}\n\n| request | rows | {sizes[0]:,} records | {sizes[1]:,} records | ratio |")
    print("|---|---|---|---|---|")
    ratios = []
    for name, rows, requests in cases(sites):
        small, large = median_milliseconds(requests, rounds)
        ratios.append(large / small)
        print(
            f"| {name} | {rows} | {small:.1f} ms | {large:.1f} ms | {ratios[-1]:.2f} |", flush=True
        )
    return max(ratios) <= TARGET


def on_each_table(locations, statement):
    import psycopg

    for location in locations:
        with opened(location), psycopg.connect(location, autocommit=True) as db:
            for name in metadata.tables:
                db.execute(statement.format(name))


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--postgres", action="store_true", help="on a throw-away PostgreSQL")
    for name, default in (("--records", 100_000), ("--rounds", 31)):
        parser.add_argument(name, type=int, default=default)
    options = parser.parse_args()
    sizes = SMALL, options.records
    with ExitStack() as stack:
        if options.postgres:
            programs = postgres.find_programs() or sys.exit("There is no PostgreSQL here.")
            server = stack.enter_context(postgres.own_server(programs))
            locations = [stack.enter_context(postgres.own_database(server)) for _ in sizes]
            on_each_table(locations, "ALTER TABLE {} SET (autovacuum_enabled = false)")
        else:
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            locations = [str(Path(folder, f"{name}.db")) for name in ("small", "large")]
        sites = [
            Site(stack, location, archive.fill(location, size))
            for location, size in zip(locations, sizes, strict=True)
        ]
        measure = partial(report, sites=sites, sizes=sizes, rounds=options.rounds)
        if options.postgres:
            measure("PostgreSQL without statistics, as just after a restore; not judged")
            on_each_table(locations, "VACUUM ANALYZE {}")
        is_met = measure("PostgreSQL" if options.postgres else "SQLite")
    if not is_met:
        sys.exit(f"A ratio is above the target of {TARGET}.")


if __name__ == "__main__":
    main()
