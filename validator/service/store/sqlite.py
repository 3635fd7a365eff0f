"""What is peculiar to SQLite."""

import sqlite3
import time
from contextlib import ExitStack

from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.exc import OperationalError

from validator.messages import Message
from validator.service.store.deadline import GLANCE_SECONDS, Deadline

_STEPS_BETWEEN_GLANCES = 1_000_000


class SQLite:
    def __init__(self, url: URL, deadline: Deadline) -> None:
        self._deadline = deadline
        # Left to itself, the driver begins transactions too late, and not at all for a migration.
        options = {"isolation_level": None, "timeout": GLANCE_SECONDS}
        self._engine = create_engine(url, connect_args=options)
        self.engines = [self._engine]
        event.listen(self._engine, "connect", self._configure)

    def begin(self, writes: bool) -> Connection:
        """Waits for a lock in short spells, since nothing can interrupt SQLite's own wait."""
        began = time.monotonic()
        while True:
            try:
                return self._begin(writes)
            except OperationalError as error:
                left = min(self._deadline.left(), self._deadline.left(began))
                if not _is(error.orig, sqlite3.SQLITE_BUSY) or left <= 0:
                    raise
                time.sleep(GLANCE_SECONDS / 10)

    def is_read_only(self, error: BaseException | None) -> bool:
        return _is(error, sqlite3.SQLITE_READONLY)

    def encoding_fault(self, db: Connection) -> Message | None:
        found = db.exec_driver_sql("PRAGMA encoding").scalar()
        return None if found == "UTF-8" else Message("service.sqlite-encoding", encoding=found)

    def _begin(self, writes: bool) -> Connection:
        with ExitStack() as on_failure:
            connection = on_failure.enter_context(self._engine.connect())
            connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
            if not writes:  # A reader meets a lock only at its first look at the file.
                connection.exec_driver_sql("PRAGMA schema_version").all()
            on_failure.pop_all()
        return connection

    def _configure(self, connection: sqlite3.Connection, _record: object) -> None:
        connection.set_progress_handler(self._deadline.has_passed, _STEPS_BETWEEN_GLANCES)
        for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
            connection.execute(f"PRAGMA {pragma}")


def _is(error: BaseException | None, code: int) -> bool:
    """The higher bytes only refine a code."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF == code
