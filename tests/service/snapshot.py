"""A database as a released version left it, which every later version must open whole.

When a release changes the schema, add its snapshot, and never touch the earlier ones:

    python -m tests.service.snapshot
"""

import base64
import gzip
import json
import tempfile
from contextlib import closing
from datetime import UTC, date, datetime
from pathlib import Path

from sqlalchemy import MetaData

from tests.service.callers import Client
from tests.service.filling import fill
from tests.service.running import Server, stackaudit
from validator.service.store.database import Database

FOLDER = Path(__file__).with_name("snapshots")


def restore(path, location):
    """Builds that version's schema in an empty database, and puts its rows in."""
    snapshot = json.loads(gzip.decompress(path.read_bytes()), object_hook=_decoded)
    with closing(Database(location)) as database:
        database.migrate(snapshot["revision"])
        with database.writing() as db:
            for table in _tables(db):
                if rows := snapshot["rows"][table.name]:
                    db.execute(table.insert(), rows)
    return snapshot


def take():
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "gate.db")) as server:
        secret = fill(server)
        with Client(server) as admin:
            admin.headers["Authorization"] = f"Bearer {secret}"
            listed = admin.get("/v1/submissions").json()["items"]
            answers = [admin.get(f"/v1/submissions/{each['id']}").json() for each in listed]
        head = stackaudit("trail", "verify", "--database", server.database).stdout.strip()
        with closing(Database(server.database)) as database, database.reading() as db:
            revision = database.revision()
            rows = {x.name: [row._asdict() for row in db.execute(x.select())] for x in _tables(db)}
    snapshot = {"revision": revision, "head": head, "answers": answers, "rows": rows}
    with (FOLDER / f"{revision}.json.gz").open("xb") as file:
        file.write(gzip.compress(json.dumps(snapshot, default=_encoded).encode()))


def _tables(db):
    schema = MetaData()
    schema.reflect(db)
    return [table for table in schema.sorted_tables if table.name != "alembic_version"]


def _encoded(value):
    if isinstance(value, datetime):
        return {"$moment": value.replace(tzinfo=UTC).isoformat()}
    if isinstance(value, date):
        return {"$date": value.isoformat()}
    return {"$bytes": base64.b64encode(value).decode()}


def _decoded(value):
    if "$moment" in value:
        return datetime.fromisoformat(value["$moment"])
    if "$date" in value:
        return date.fromisoformat(value["$date"])
    return base64.b64decode(value["$bytes"]) if "$bytes" in value else value


if __name__ == "__main__":
    take()
