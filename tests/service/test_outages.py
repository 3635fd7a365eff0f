"""A database that is silent, locked, read-only or unfit."""

import asyncio
import re
import sqlite3
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import httpx
import pytest

from tests.forked import stackaudit
from tests.service import postgres, running
from tests.service.callers import BROWSER, PASSING, example, problem
from tests.service.forked import Server
from tests.service.relay import Relay
from tests.service.running import awaited
from tests.service.test_access import ROUTES
from validator.errors import StackauditError
from validator.service.store import trail, verifying
from validator.service.store.database import Database, OutageError, opened
from validator.service.store.deadline import VARIABLE

pytestmark = pytest.mark.system
NEED_NO_DATABASE = {"GET /docs", "GET /static/report.css", "GET /login"}
ENDLESS = "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT count(*) FROM n"


@pytest.fixture(autouse=True)
def short_deadline(monkeypatch):
    monkeypatch.setenv(VARIABLE, "2")


@pytest.fixture
def on_postgres(postgres_server):
    with postgres.own_database(postgres_server) as url:
        yield url


@pytest.fixture
def relay(on_postgres):
    with Relay(on_postgres) as relay:
        yield relay


def eventually(attempt):
    """Work that was given up may take a moment to let go."""
    for _ in range(100):
        if found := attempt():
            return found
        time.sleep(0.1)
    raise AssertionError("It never came about.")


def is_well(client):
    return eventually(lambda: client.get("/healthz").status_code == 200)


def sql(location, *statements):
    """On a connection of its own. It gives the rows of the last statement."""
    if "://" in location:
        connection = pytest.importorskip("psycopg").connect(location, autocommit=True)
    else:
        connection = sqlite3.connect(location, isolation_level=None)
    with closing(connection):
        last = [connection.execute(each) for each in statements][-1]
        return last.fetchall() if last.description else None


@contextmanager
def locked(location):
    """Against writers."""
    with opened(location) as database, database.writing():
        yield


def set_read_only(location, is_read_only):
    if "://" in location:
        name = location.rpartition("/")[2]
        sql(
            location,
            "SET default_transaction_read_only = off",
            f"ALTER DATABASE {name} SET default_transaction_read_only = {is_read_only}",
            *is_read_only
            * [
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
                f"WHERE datname = '{name}' AND pid <> pg_backend_pid()"
            ],
        )
        return
    # Permissions do not bind root. SQLite only reads a file whose write version is above 2.
    if is_read_only:
        sql(location, "PRAGMA user_version = 0", "PRAGMA wal_checkpoint(TRUNCATE)")
    with Path(location).open("r+b") as file:
        file.seek(18)
        file.write(b"\3" if is_read_only else b"\2")


def test_a_silent_database_gives_503_on_every_route_and_then_recovers(relay, connect):
    with Server(relay.url, "--jobs", 1) as server:
        admin = connect(server, "admin")
        form = {"csrf": admin.csrf(), "token": admin.secret}

        def ask(route):
            method, path = route.split()
            path = re.sub(r"\{\w+\}", str(uuid.uuid4()), path)
            return admin.request(method, path, data=form if method == "POST" else None)

        relay.fall_silent()
        with ThreadPoolExecutor(len(ROUTES)) as threads:  # Far more than the server has.
            answers = dict(zip(ROUTES, threads.map(ask, ROUTES), strict=True))
        statuses = {route: answer.status_code for route, answer in answers.items()}
        assert statuses == {x: 200 if x in NEED_NO_DATABASE else 503 for x in ROUTES}
        assert "try again" in problem(answers["GET /healthz"], 503)
        assert answers["POST /v1/submissions"].headers["Retry-After"].isdecimal()
        relay.recover()
        assert is_well(admin)
        assert admin.upload(example(PASSING)).status_code == 201
        assert "Traceback" not in server.log


def test_an_upload_that_got_503_is_stored_once_when_sent_again(relay, on_postgres, connect):
    with Server(relay.url, "--jobs", 1) as server:
        lab = connect(server, "submitter")
        for last_heard, was_stored in ((b"INSERT INTO trail", False), (b"COMMIT\0", True)):
            file = example(PASSING, id=f"run-{was_stored}")
            relay.fall_silent(after=last_heard)
            assert problem(lab.upload(file), 503)
            relay.recover()
            assert is_well(lab)
            again = lab.upload(file)
            assert (again.status_code, again.json()["repeated"]) == (201, was_stored)
        assert len(lab.get("/v1/submissions").json()["items"]) == 2
    with opened(on_postgres) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []


def test_a_browser_is_told_in_a_page_whose_style_still_loads(relay, connect):
    with Server(relay.url, "--jobs", 1) as server:
        anyone = connect(server)
        assert is_well(anyone)
        relay.fall_silent()
        told = anyone.get("/", headers=BROWSER)
        assert (told.status_code, told.headers["Content-Type"][:9]) == (503, "text/html")
        assert anyone.get("/static/service.css").status_code == 200


def test_a_connection_that_died_while_idle_costs_no_request(relay, monkeypatch):
    monkeypatch.setenv(VARIABLE, "6")
    with opened(relay.url) as database:
        relay.fall_silent()
        relay.recover()
        assert awaited(database.read(trail.head)) == trail.START


@pytest.mark.parametrize("last_heard", [b"user\0", b"REPEATABLE READ", b"FROM trail"])
def test_silence_does_not_hold_up_shutdown(relay, on_postgres, connect, monkeypatch, last_heard):
    monkeypatch.setenv(VARIABLE, "3600")
    with running.Server(relay.url, "--jobs", 1) as server, ThreadPoolExecutor(1) as thread:
        admin = connect(server, "admin")
        assert is_well(admin)
        if last_heard == b"user\0":  # Which only a new connection says.
            others = "datname = current_database() AND pid <> pg_backend_pid()"
            sql(
                on_postgres,
                f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {others}",
            )
        relay.fall_silent(after=last_heard)
        waiting = thread.submit(admin.get, "/v1/trail")
        assert relay.has_swallowed.wait(60)
        assert server.stop() == 0
        assert problem(waiting.result(), 503)
        assert "Traceback" not in server.log


@pytest.mark.parametrize("last_heard", [None, b"server_encoding"])
def test_silence_at_the_start_is_explained(relay, last_heard):
    relay.fall_silent(after=last_heard)
    run = stackaudit("serve", "--database", relay.url, "--port", 0)
    assert run.returncode == 2
    assert "cannot use this database" in run.stderr


def test_a_locked_database_takes_no_upload_until_it_is_free(database, connect):
    with Server(database, "--jobs", 1) as server:
        lab = connect(server, "submitter")
        assert is_well(lab)
        with locked(database), ThreadPoolExecutor(6) as threads:
            for answer in threads.map(lab.upload, [example(PASSING)] * 6):
                assert problem(answer, 503)
            assert lab.head("/healthz").status_code == 503
            assert lab.get("/v1/submissions").json()["items"] == []
        assert is_well(lab)
        assert lab.upload(example(PASSING)).status_code == 201
        assert len(lab.get("/v1/submissions").json()["items"]) == 1


def test_a_lock_does_not_hold_up_shutdown(tmp_path, connect, monkeypatch):
    monkeypatch.setenv(VARIABLE, "3600")
    with running.Server(tmp_path / "gate.db", "--jobs", 1) as server:
        anyone = connect(server)
        assert is_well(anyone)
        with locked(server.database):
            with pytest.raises(httpx.ReadTimeout):
                anyone.get("/healthz", timeout=1)
            assert server.stop() == 0
        assert "Traceback" not in server.log


def test_a_file_that_is_locked_against_readers_too_is_waited_for_only_so_long(tmp_path):
    location = str(tmp_path / "gate.db")
    with opened(location):
        pass
    with closing(Database(location)) as database:
        with closing(sqlite3.connect(location, isolation_level=None)) as other:
            other.execute("PRAGMA locking_mode = EXCLUSIVE")
            other.execute("BEGIN EXCLUSIVE")
            with pytest.raises(OutageError):
                awaited(database.read(trail.head))
        assert awaited(database.read(trail.head)) == trail.START


def test_endless_queries_are_ended_and_their_threads_serve_again(database):
    async def overrun(store):
        reads = [store.read(lambda db: db.exec_driver_sql(ENDLESS).all()) for _ in range(9)]
        return await asyncio.gather(*reads, return_exceptions=True)

    with opened(database) as store:
        assert {type(each) for each in awaited(overrun(store))} == {OutageError}
        assert awaited(store.read(trail.head)) == trail.START
        if "://" in database:
            active = (
                f"SELECT pid FROM pg_stat_activity WHERE state = 'active' AND query = '{ENDLESS}'"
            )
            assert eventually(lambda: sql(database, active) == [])


def test_a_write_that_was_given_up_is_not_committed_afterwards(database):
    def late(db):
        trail.append(db, "local", "token_revoked", None, {})
        eventually(store.deadline.has_passed)

    with opened(database) as store:
        with pytest.raises(OutageError):
            awaited(store.write(late))
        assert awaited(store.write(trail.head)) == trail.START


def test_a_commands_long_work_has_no_deadline(on_postgres, monkeypatch):
    monkeypatch.setenv(VARIABLE, "1")
    with opened(on_postgres) as database, database.reading() as db:
        assert db.exec_driver_sql("SELECT 1 FROM pg_sleep(1.5)").scalar() == 1


def test_a_read_only_database_gives_503_until_it_can_be_written(database, connect):
    with Server(database, "--jobs", 1) as server:
        lab = connect(server, "submitter")
        address = lab.submitted(example(PASSING))
        set_read_only(database, True)
        another = example(PASSING, id="another")
        assert "read-only" in problem(lab.upload(another), 503)
        assert "read-only" in problem(lab.get("/healthz"), 503)
        assert lab.get(address).status_code == 200
        with_new_policy = stackaudit(
            "serve", "--database", database, "--port", 0, "--allow-incomplete"
        )
        assert with_new_policy.returncode == 2
        assert re.search("cannot use this database: .*read-?only", with_new_policy.stderr)
        set_read_only(database, False)
        assert is_well(lab)
        assert lab.upload(another).json()["repeated"] is False
        assert "Traceback" not in server.log


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_postgresql_in_another_encoding_is_refused_untouched(postgres_server, encoding):
    options = f"ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0"
    with postgres.own_database(postgres_server, options) as url:
        run = stackaudit("serve", "--database", url, "--port", 0)
        assert run.returncode == 2
        assert f"has the encoding {encoding}, but the service needs UTF-8" in run.stderr
        assert sql(url, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'") == [(0,)]


def test_sqlite_in_another_encoding_is_refused_but_can_still_be_verified(tmp_path):
    location = str(tmp_path / "gate.db")
    sql(location, "PRAGMA encoding = 'UTF-16le'", "CREATE TABLE notes (text)")
    with closing(Database(location)) as earlier:
        earlier.migrate()
    with pytest.raises(StackauditError, match="encoding UTF-16le"), opened(location):
        pass
    assert stackaudit("trail", "verify", "--database", location).returncode == 0


@pytest.mark.parametrize("given", ["0", "-1", "1.5", "soon", "nan", "3601"])
def test_a_deadline_that_makes_no_sense_is_refused(tmp_path, monkeypatch, given):
    monkeypatch.setenv(VARIABLE, given)
    with pytest.raises(StackauditError, match=f"{VARIABLE}: give a whole number"):
        Database(str(tmp_path / "gate.db"))


def test_a_step_that_the_database_cannot_store_keeps_what_was_typed(tmp_path, connect):
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        reviewer = connect(server, "reviewer")
        here = reviewer.submitted(example(PASSING)).removeprefix("/v1")
        del reviewer.headers["Authorization"]
        reviewer.sign_in(reviewer.secret)
        csrf = re.search(r'name="csrf" value="(\w+)"', reviewer.get(here).text)[1]
        form = {"csrf": csrf, "status": "returned", "reason": "The ports are too low."}
        with locked(server.database):
            answer = reviewer.post(f"{here}/review", data=form, headers=BROWSER)
        assert (answer.status_code, form["reason"] in answer.text) == (503, True)
