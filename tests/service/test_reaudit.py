import asyncio
import html
import json
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.forked import stackaudit
from tests.service.browsing import MARKUP, press
from tests.service.callers import (
    BROWSER,
    EXAMPLES,
    FAILING,
    INCOMPLETE,
    Client,
    example,
    problem,
)
from tests.service.forked import Server
from tests.service.running import awaited
from tests.service.test_policy import RATIO, TRAVERSE, write_agency_pack
from validator.errors import StackauditError
from validator.messages import styled
from validator.packs import Library
from validator.service import auditing
from validator.service.auditing import AuditInputs, Packed
from validator.service.gate import Caller, Gate
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.reaudit import running
from validator.service.reaudit.archive import reaudits
from validator.service.reaudit.changes import judge_again
from validator.service.refusals import UnavailableError
from validator.service.store import searching, submissions, tables
from validator.service.store.database import opened
from validator.service.store.searching import Search
from validator.service.store.tokens import Role
from validator.service.uploads import File, Upload
from validator.service.web.responses import _TEMPLATES

RUNS = [(x.name, x.read_bytes()) for x in sorted(EXAMPLES.glob("three-run-test/*.json"))]


def upload_of(*files):
    return Upload(tuple(File(*each) for each in files))


def id_of(address):
    return address.rpartition("/")[2]


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    """Filled under a lax policy. Today's has a tighter limit, and lets nothing incomplete in."""
    folder = tmp_path_factory.mktemp("reaudit")
    then = ["--rules", write_agency_pack(folder / "lax", ratio=3), "--allow-incomplete"]
    today = ["--rules", write_agency_pack(folder / "strict", ratio=1.001)]
    with Server(folder / "gate.db", "--jobs", 1, *then) as server:
        with Client(server, "admin") as admin, Client(server, "submitter", MARKUP) as lab:
            sent = {
                "tightened": lab.submitted(example(TRAVERSE, standard="agency")),
                "waived": lab.submitted(example(FAILING)),
                "incomplete": lab.submitted(example(INCOMPLETE)),
                "unreadable": lab.submitted(("empty.json", b"")),
            }
            admin.waive(sent["waived"]).raise_for_status()
            admin.tick_all(sent["tightened"])
            admin.decide(sent["tightened"], "accepted").raise_for_status()
        server.stop()
        server.options = ["--jobs", "1", *map(str, today)]
        server.start()
        ids = {name: id_of(address) for name, address in sent.items()}
        yield SimpleNamespace(server=server, then=then, today=today, **ids)


@pytest.fixture
def server(archive):
    return archive.server


@pytest.fixture
def admin(server, connect):
    return connect(server, "admin")


def everything_in(location):
    with opened(location) as database, database.reading() as db:
        return {
            x.name: set(db.execute(x.select())) for x in tables.submissions.metadata.sorted_tables
        }


def test_it_lists_what_differs_and_stores_nothing(archive, admin):
    before = everything_in(archive.server.database)
    answer = admin.get("/v1/reaudit?order=oldest").json()
    assert everything_in(archive.server.database) == before
    assert (answer["looked_at"], answer["next_cursor"]) == (4, None)
    tightened, incomplete = answer["items"]
    assert (
        tightened["receipt"] == admin.get(f"/v1/submissions/{archive.tightened}").json()["receipt"]
    )
    assert tightened["stored"] == {"verdict": "pass", "admitted": True}
    assert tightened["today"] == {"verdict": "fail", "admitted": False}
    (rule,) = (rule for record in tightened["records"] for rule in record["rules"])
    assert (rule["rule"], rule["stored"], rule["today"]) == (RATIO, "pass", "fail")
    assert "1.001" in rule["message"]
    assert incomplete["stored"] == {"verdict": "incomplete", "admitted": True}
    assert incomplete["today"] == {"verdict": "incomplete", "admitted": False}
    assert incomplete["records"] == []


def test_it_takes_the_lists_filters_cursor_and_language(archive, admin):
    def found(**query):
        answer = admin.get("/v1/reaudit", params=query).json()
        ids = [each["receipt"]["id"] for each in answer["items"]]
        return answer["looked_at"], ids, answer["next_cursor"]

    assert found(status="accepted") == (1, [archive.tightened], None)
    assert found(submitter="nobody") == (0, [], None)
    *first, cursor = found(limit=1)
    assert first == [2, [archive.incomplete]]
    assert found(limit=1, cursor=cursor) == (2, [archive.tightened], None)
    assert "1,001" in admin.get("/v1/reaudit?language=uk").text
    for wrong in ("/v1/reaudit?standard=epa-2", "/reaudit?run=1&looked_at=-1", "/reaudit?since=x"):
        problem(admin.get(wrong), 400)


@pytest.mark.parametrize("path", ["/v1/reaudit", "/reaudit", "/reaudit?run=1"])
def test_it_is_for_admins_alone(server, connect, path):
    roles = (None, "submitter", "reviewer", "admin")
    assert [connect(server, x).get(path).status_code for x in roles] == [401, 403, 403, 200]


def test_the_form_keeps_its_dates_in_any_language(admin):
    text = admin.get("/reaudit?since=2020-03-04&language=uk", headers=BROWSER).text
    assert 'value="2020-03-04"' in text


def test_the_page_starts_on_request_and_counts_on(archive, visit, admin):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    page = visit(admin, "/reaudit", viewport={"width": 360, "height": 700})
    assert page.get_by_role("status").count() == 0
    press(page, "Start")
    assert "4 submissions were looked at. 2 would be" in page.get_by_role("status").inner_text()
    assert page.locator("img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert [each["id"] for each in axe.run(page).response["violations"]] == []

    page.goto("/reaudit?run=1&limit=1")
    assert "Not finished: 2 submissions" in page.get_by_role("status").inner_text()
    press(page, "Continue", "link")
    assert "4 submissions were looked at. 2 would be" in page.get_by_role("status").inner_text()
    assert RATIO in page.locator("tbody").inner_text()
    with page.expect_navigation():
        page.locator("tbody a").click()
    assert page.url.endswith(archive.tightened)


def command(database, *options):
    return stackaudit("reaudit", "--database", database, "--no-config", "--jobs", 1, *options)


def test_the_command_tries_a_policy_and_writes_nothing(archive, admin):
    database = archive.server.database
    before = everything_in(database)
    same = command(database, *archive.then)
    assert (same.returncode, same.stderr) == (0, "")
    assert same.stdout == "Finished: 4 submissions were looked at. 0 would be judged differently.\n"

    lines = command(database, *archive.today, "--format", "jsonl", "--jobs", 2)
    served = admin.get("/v1/reaudit?order=oldest").json()["items"]
    assert (lines.returncode, list(map(json.loads, lines.stdout.splitlines()))) == (1, served)

    never_served = command(database, *archive.today, "-s", "agency", "--status", "accepted")
    assert never_served.returncode == 1
    assert never_served.stdout.startswith(archive.tightened)
    assert f"    {RATIO}: pass -> fail\n" in never_served.stdout
    assert "would now refuse it" in never_served.stdout
    assert "1 submission was looked at" in never_served.stdout
    assert everything_in(database) == before


def test_the_command_fails_on_what_it_cannot_check(archive, tmp_path):
    copy = tmp_path / "copy.db"
    missing = command(copy)
    assert (missing.returncode, "no data here" in missing.stderr, copy.exists()) == (2, True, False)
    with (
        closing(sqlite3.connect(archive.server.database)) as db,
        closing(sqlite3.connect(copy)) as to,
    ):
        db.backup(to)
        for (name,) in to.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            to.execute(f"DROP TRIGGER {name}")
        to.execute("UPDATE results SET gzipped = x'00' WHERE submission = ?", [archive.waived])
        to.commit()
    damaged = command(copy, *archive.today)
    assert damaged.returncode == 2
    assert "4 submissions were looked at. 2 would be judged differently. 1 could" in damaged.stdout
    assert archive.waived in damaged.stdout


def test_a_database_that_needs_migrating_is_left_alone(tmp_path, monkeypatch):
    from alembic.script import ScriptDirectory

    location = str(tmp_path / "gate.db")
    with opened(location):
        known = ScriptDirectory.walk_revisions
    later = SimpleNamespace(revision="later")
    monkeypatch.setattr(ScriptDirectory, "walk_revisions", lambda self: [later, *known(self)])
    before = Path(location).read_bytes()
    with pytest.raises(StackauditError, match="Make a copy"):
        next(reaudits(location, Policy.of(Library.load()), Search(), 1, "en"))
    assert Path(location).read_bytes() == before


@pytest.fixture(scope="module")
def policy():
    return Policy.of(Library.load())


def changes_after(edit, policy, *files):
    """The stored result is today's, as `edit` leaves it."""
    case = AuditInputs(upload_of(*files), policy)
    stored = json.loads(auditing.judge(case).result.unpack())
    edit(stored)
    return judge_again(case, Packed.of(json.dumps(stored).encode()), "en")


@pytest.mark.parametrize(
    ("today", "stored", "told"),
    [
        ("pass", None, None),
        ("pass", {"outcome": "not_applicable"}, None),
        ("pass", {"outcome": "manual"}, None),
        ("fail", {"message": "In other words.", "value": 1}, None),
        ("pass", {"outcome": "fail", "severity": "error"}, ("fail", "pass")),
        ("pass", {"outcome": "undecided", "severity": "warning"}, ("unchecked", "pass")),
        ("pass", {"outcome": "fail", "severity": "error", "rule": "x/dropped"}, ("fail", None)),
        ("fail", None, (None, "fail")),
        ("fail", {"outcome": "undecided"}, ("undecided", "fail")),
        ("fail", {"severity": "warning"}, ("warning", "fail")),
        ("manual", None, (None, "manual")),
    ],
)
def test_only_changes_that_matter_are_told(policy, today, stored, told):
    def edit(result):
        results = result["records"][0]["results"]
        found = next(x for x in results if x["outcome"] == today)
        results.remove(found)
        results += [found | stored] if stored else []

    found = changes_after(edit, policy, example(FAILING))
    rules = [(x.stored, x.today) for record in found.records for x in record.rules]
    assert (rules, bool(found.records)) == ([told] if told else [], bool(told))


@pytest.mark.parametrize(
    ("edit", "told"),
    [
        (lambda result: result["tests"][0].update(compliance="exceeded"), [("exceeded", "met")]),
        (lambda result: result.pop("tests"), []),
    ],
)
def test_a_tests_compliance_is_compared(policy, edit, told):
    assert [(x.stored, x.today) for x in changes_after(edit, policy, *RUNS).tests] == told


def test_a_record_that_is_now_invalid_says_why_and_loses_no_finding(policy):
    case = AuditInputs(upload_of(example(FAILING)), policy)
    narrow = replace(case, policy=Policy.of(Library.load(), allowed=["epa-2"]))
    record = judge_again(narrow, auditing.judge(case).result, "en").records[0]
    assert (record.stored, record.today, record.rules) == ("fail", "invalid", [])
    assert "name one of epa-2" in record.errors[0]


class OnThreads:
    """Workers that a test can watch, hold up and break."""

    def __init__(self, policy):
        self.policy, self.fault = policy, None
        self.free = asyncio.Event()
        self.free.set()
        self.runs = self.busy = self.most_busy = 0

    async def run(self, work, case, *more):
        self.runs += 1
        self.busy += 1
        self.most_busy = max(self.most_busy, self.busy)
        try:
            await self.free.wait()
            if self.fault:
                raise self.fault
            return await asyncio.to_thread(work, replace(case, policy=self.policy), *more)
        finally:
            self.busy -= 1


@pytest.fixture
def gate(database, policy, monkeypatch):
    """It holds a failing and an incomplete submission, from when incomplete ones got through."""
    monkeypatch.setattr(running, "NOTICE_SECONDS", 60)
    lenient = replace(policy, terms=replace(policy.terms, allow_incomplete=True))
    with opened(database) as held:
        with held.writing() as db:
            submissions.keep_policy(db, lenient)
            submissions.keep_policy(db, policy)
        earlier = Gate(held, lenient, ServiceLimits(), OnThreads(lenient), None)
        for name in (FAILING, INCOMPLETE):
            awaited(earlier.submit(Caller("lab", Role.submitter), upload_of(example(name))))
        yield Gate(held, policy, ServiceLimits(), OnThreads(policy), None)


def histories(gate):
    with gate.database.reading() as db:
        receipts = searching.search(db, Search(order="oldest")).items
        return [submissions.history(db, each.id) for each in receipts]


def notice(older_policy):
    with styled(language="en"):
        text = _TEMPLATES.get_template("older_policy.html.j2").render(older_policy=older_policy)
    return html.unescape(text).strip()


def test_a_request_out_of_time_still_gets_on(gate, monkeypatch):
    monkeypatch.setattr(running, "REQUEST_SECONDS", 0)
    first = awaited(running.sweep(gate, Search(order="oldest"), "en"))
    assert (first.looked_at, first.items) == (1, [])
    last = awaited(running.sweep(gate, Search(order="oldest", cursor=first.next_cursor), "en"))
    assert (last.looked_at, len(last.items), last.next_cursor) == (1, 1, None)


def test_many_requests_take_one_worker(gate):
    async def all_at_once():
        sweeps = (running.sweep(gate, Search(), "en") for _ in range(3))
        await asyncio.gather(*sweeps, *(running.older_policy(gate, x) for x in histories(gate)))

    awaited(all_at_once())
    assert (gate.workers.runs, gate.workers.most_busy) == (8, 1)


def test_an_audit_that_kills_its_worker_is_reported(gate):
    gate.workers.fault = UnavailableError("cut short")
    found = awaited(running.sweep(gate, Search(), "en")).items
    assert [(x.today, "cut short" in x.problem) for x in found] == [(None, True)] * 2


def test_the_whole_archive_is_read_page_by_page(gate, database):
    found = reaudits(database, gate.policy, Search(order="oldest", limit=1), 1, "en")
    assert [each.is_same for each in found] == [True, False]


def test_an_undecided_submission_says_what_todays_policy_makes_of_it(gate):
    async def twice():
        return [await running.older_policy(gate, x) for x in histories(gate) * 2]

    same, other, *again = awaited(twice())
    assert (same.same, other.same, again, gate.workers.runs) == (True, False, [same, other], 2)
    assert "would judge it the same" in notice(same)
    assert "alert" not in notice(same)
    assert "would now refuse it" in notice(other)


def test_nothing_is_said_under_the_same_policy_or_after_the_decision(gate):
    awaited(gate.submit(Caller("lab", Role.submitter), upload_of(example(TRAVERSE))))
    with gate.database.writing() as db:
        submissions.close(db, histories(gate)[0].receipt.id, "me", "returned", {"reason": "No."})
    decided, _, fresh = histories(gate)
    assert [awaited(running.older_policy(gate, x)) for x in (decided, fresh)] == [None, None]
    assert notice(None) == ""


def test_with_busy_workers_it_says_only_that_the_policy_is_older(gate, monkeypatch):
    async def busy_then_free():
        history = histories(gate)[0]
        gate.workers.free.clear()
        with monkeypatch.context() as patch:
            patch.setattr(running, "NOTICE_SECONDS", 0.05)
            busy = await running.older_policy(gate, history)
        gate.workers.free.set()
        return busy, await running.older_policy(gate, history)

    busy, free = awaited(busy_then_free())
    assert (busy.same, free.same, gate.workers.runs) == (None, True, 1)
    assert notice(busy).endswith("under an older policy.</p>")
