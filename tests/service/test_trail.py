import gzip
import hashlib
import json
from contextlib import ExitStack, contextmanager

import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from tests.forked import stackaudit
from tests.service import postgres
from tests.service.filling import fill
from tests.service.forked import Server
from validator.service.store import trail, verifying
from validator.service.store.database import opened

APPEND_ONLY = ("trail", "files", "results", "reports", "policies")


@pytest.fixture(
    scope="module", params=["sqlite", pytest.param("postgresql", marks=pytest.mark.system)]
)
def filled(request, tmp_path_factory):
    with ExitStack() as stack:
        location = str(tmp_path_factory.mktemp("trail") / "gate.db")
        if request.param == "postgresql":
            server_url = request.getfixturevalue("postgres_server")
            location = stack.enter_context(postgres.own_database(server_url))
        with Server(location, "--jobs", 1) as server:
            fill(server)
        yield location


@contextmanager
def unguarded(location):
    """As the database's owner could have it. Nothing is committed."""
    with opened(location) as database, database.reading() as db:
        for table in APPEND_ONLY:
            if db.dialect.name == "sqlite":
                db.execute(text(f"DROP TRIGGER {table}_no_update"))
                db.execute(text(f"DROP TRIGGER {table}_no_delete"))
            else:
                db.execute(text(f"DROP TRIGGER {table}_append_only ON {table}"))
        yield db


def test_the_command_prints_a_head_and_checks_an_earlier_one(filled):
    verified = stackaudit("trail", "verify", "--database", filled)
    assert verified.returncode == 0, verified.stderr
    with opened(filled) as database, database.reading() as db:
        assert verified.stdout == f"{trail.head(db)}\n"
        assert not list(verifying.faults(db, trail.following(db, 3, 1)[0].link))
    wrong = stackaudit("trail", "verify", "--database", filled, "--head", f"3:{'0' * 64}")
    assert (wrong.returncode, wrong.stdout) == (1, "")
    assert "cut short or rewritten" in wrong.stderr


@pytest.mark.parametrize("table", APPEND_ONLY)
def test_the_database_refuses_to_change_what_is_stored(filled, table):
    column = "zipped" if table == "policies" else "submission"
    with opened(filled) as database:
        for change in (f"DELETE FROM {table}", f"UPDATE {table} SET {column} = {column}"):
            with pytest.raises(DBAPIError, match="append-only"), database.writing() as db:
                db.execute(text(change))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ("UPDATE trail SET actor = 'another' WHERE action = 'accepted'", "has been altered"),
        ("UPDATE trail SET details = '{' WHERE action = 'ticked'", "cannot be read"),
        ("UPDATE trail SET details = '{}' WHERE action = 'uploaded'", "has been altered"),
        ("DELETE FROM trail WHERE action = 'waiver_withdrawn'", "does not follow"),
        ("DELETE FROM trail WHERE action = 'token_revoked'", "cut short"),
        ("UPDATE submissions SET status = 'accepted'", "its status is not"),
        ("UPDATE submissions SET submitter = 'another'", "its submitter is not"),
        ("UPDATE files SET content = :other", "its files are not"),
        ("DELETE FROM files", "its files are not"),
        ("UPDATE results SET gzipped = :other WHERE revision = 2", "result 2 has been altered"),
        ("DELETE FROM results WHERE revision = 2", "is missing"),
        ("UPDATE reports SET gzipped = :other", "report 4 has been altered"),
        ("DELETE FROM reports", "report 4 has been altered"),
        ("UPDATE policies SET zipped = :other", "The rules of policy"),
    ],
)
def test_tampering_shows(filled, change, fault):
    with unguarded(filled) as db:
        head = trail.head(db)
        db.execute(text(change), {"other": gzip.compress(b"{}")})
        assert fault in " ".join(map(str, verifying.faults(db, head)))


def test_an_admin_can_check_the_chain_by_the_manuals_recipe(server, connect):
    admin = connect(server, "admin", "Відділ повітря")
    entries, cursor = [], 0
    while cursor is not None:
        page = admin.get("/v1/trail", params={"cursor": cursor, "limit": 50}).json()
        entries, cursor = entries + page["items"], page["next_cursor"]
    previous = "0" * 64
    for entry in entries:
        sealed = [entry[x] for x in ("sequence", "at", "actor", "action", "submission", "details")]
        written = json.dumps([*sealed, previous], sort_keys=True, separators=(",", ":"))
        previous = hashlib.sha256(written.encode()).hexdigest()
        assert entry["hash"] == previous
    assert entries[-1]["details"]["name"] == "Відділ повітря"
