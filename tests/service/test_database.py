import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from tests.forked import stackaudit
from tests.service import snapshot
from tests.service.callers import PASSING, example
from tests.service.forked import Server
from validator.errors import StackauditError
from validator.service.register import catching_up
from validator.service.store import tables, trail, verifying
from validator.service.store.database import opened

SNAPSHOTS = sorted(snapshot.FOLDER.glob("*.json.gz"))


def holds(now, then):
    """Whether a later answer has all that an earlier one had. It may have more fields."""
    if isinstance(then, dict):
        return all(name in now and holds(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_the_migrations_build_the_schema_of_the_models_and_it_has_a_snapshot(database):
    with opened(database) as migrated, migrated.reading() as db:
        context = MigrationContext.configure(db)
        assert compare_metadata(context, tables.metadata) == []
        assert SNAPSHOTS[-1].name == f"{context.get_current_revision()}.json.gz"


@pytest.mark.parametrize("path", SNAPSHOTS, ids=lambda path: path.name)
def test_an_earlier_versions_database_opens_whole(database, path, connect):
    then = snapshot.restore(path, database)
    with Server(database, "--jobs", 1) as server:
        reviewer = connect(server, "reviewer")
        for answer in then["answers"]:
            address = f"/v1/submissions/{answer['receipt']['id']}"
            answer.pop("older_policy", None)  # It is about today's policy.
            assert holds(reviewer.get(address).json(), answer)
            page = reviewer.get(address.removeprefix("/v1"), params={"language": "vi"})
            assert answer["receipt"]["policy_sha256"] in page.text
            stored = {f"files/{x['number']}": x["sha256"] for x in answer["receipt"]["files"]}
            for part, digest in (stored | {"result": answer["receipt"]["result_sha256"]}).items():
                content = reviewer.get(f"{address}/{part}").content
                assert hashlib.sha256(content).hexdigest() == digest
            for revision in range(1, answer["receipt"]["revision"] + 1):
                report = reviewer.get(f"{address}/report", params={"revision": revision})
                assert answer["records"][0]["sha256"] in report.text
        found = reviewer.get("/v1/submissions", params={"facility": "CEMENT"}).json()["items"]
        assert [(x["sources"][0]["facility"], x["dates"]) for x in found] == [
            ("Sample Cement Works", ["2026-09-14"])
        ]
        assert reviewer.upload(example(PASSING)).status_code == 201
    verified = stackaudit("trail", "verify", "--database", database, "--head", then["head"])
    assert verified.returncode == 0, verified.stderr


def test_an_upgrade_changes_no_byte_of_what_was_stored(database):
    then = snapshot.restore(SNAPSHOTS[0], database)
    with opened(database) as upgraded:
        assert catching_up.count_left(upgraded) == len(then["answers"])
        for _ in range(2):
            catching_up.catch_up(upgraded)
        with upgraded.reading() as db:
            for table in (tables.files, tables.results, tables.reports, tables.policies):
                rows = [each._asdict() for each in db.execute(table.select())]
                assert sorted(rows, key=repr) == sorted(then["rows"][table.name], key=repr)
            assert (str(trail.head(db)), list(verifying.faults(db))) == (then["head"], [])
            assert len(db.execute(tables.records.select()).all()) == len(then["answers"])


@pytest.mark.parametrize(
    "tampering",
    [
        "DELETE FROM records",
        "UPDATE records SET has_failed = false",
        "UPDATE records SET is_corrected = true",
        "UPDATE records SET date = NULL",
        "UPDATE submissions SET has_left_queue = true",
    ],
)
def test_a_register_that_was_tampered_with_does_not_verify(tmp_path, tampering):
    snapshot.restore(SNAPSHOTS[0], location := str(tmp_path / "gate.db"))
    with opened(location) as database:
        catching_up.catch_up(database)
        with database.writing() as db:
            db.exec_driver_sql(tampering)
            assert list(verifying.faults(db))


def test_a_later_versions_database_is_left_alone(database):
    with opened(database) as migrated, migrated.writing() as db:
        db.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(StackauditError, match="a newer stackaudit"), opened(database):
        pass


def test_a_database_that_cannot_be_used_is_explained(tmp_path):
    (tmp_path / "notes.txt").write_text("Not a database. " * 100)
    for location, cause in [
        (tmp_path / "notes.txt", "not a database"),
        (tmp_path / "no" / "gate.db", "unable to open"),
        ("mysql://name:secret@localhost/gate", "give a file"),
        ("sqlite://", "give a file"),
    ]:
        with pytest.raises(StackauditError, match=cause), opened(str(location)):
            pass


def test_two_instances_share_one_database(on_postgresql, connect):
    with Server(on_postgresql.database, "--jobs", 1) as second:
        here = connect(on_postgresql, "submitter")
        there = connect(second, "submitter", here.name)
        work = [(lab, example(PASSING, id=f"run-{n}")) for n in range(15) for lab in (here, there)]
        with ThreadPoolExecutor(10) as threads:
            addresses = list(threads.map(lambda each: each[0].submitted(each[1]), work))
    assert addresses[::2] == addresses[1::2]
    assert len(here.get("/v1/submissions").json()["items"]) == 15
    with opened(on_postgresql.database) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []
