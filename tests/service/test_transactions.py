"""Transactions, which the service begins itself and not through its drivers."""

import pytest

from tests.service import postgres
from validator.service.store import trail
from validator.service.store.database import opened

OTHER_CONNECTIONS = (
    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
    "WHERE datname = current_database() AND pid <> pg_backend_pid()"
)


@pytest.fixture
def on_postgres(postgres_server):
    with postgres.own_database(postgres_server) as url, opened(url) as store:
        yield store


def append(store, then=lambda: None):
    with store.writing() as db:
        entry = trail.append(db, "local", "token_revoked", None, {})
        then()
    return entry.link


def head(store):
    with store.reading() as db:
        return trail.head(db)


def test_a_write_that_fails_leaves_nothing(database):
    with opened(database) as store:
        with pytest.raises(ZeroDivisionError):
            append(store, then=lambda: 1 / 0)
        assert head(store) == trail.START
        assert append(store) == head(store)


def test_a_reader_keeps_its_snapshot(database):
    with opened(database) as store, store.reading() as db:
        before = trail.head(db)
        append(store)
        assert trail.head(db) == before != head(store)


def test_a_write_on_a_replaced_connection_is_still_one_transaction(on_postgres):
    with on_postgres.reading() as db:
        assert db.exec_driver_sql(OTHER_CONNECTIONS).all()
    with pytest.raises(ZeroDivisionError):
        append(on_postgres, then=lambda: 1 / 0)
    assert head(on_postgres) == trail.START


def test_readers_do_not_cost_the_writer_its_prepared_statements(on_postgres):
    for _ in range(10):
        assert append(on_postgres) == head(on_postgres)
    with on_postgres.writing() as db:
        prepared = db.exec_driver_sql("SELECT statement FROM pg_prepared_statements").scalars()
        assert any(each.startswith("INSERT INTO trail") for each in prepared)
