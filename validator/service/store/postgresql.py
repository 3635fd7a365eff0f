"""What is peculiar to PostgreSQL. Importing it needs the extra `postgres`."""

import math
import threading
import time
from concurrent.futures import Future, wait
from contextlib import ExitStack
from typing import Any, TypeVar

import psycopg
from psycopg.abc import PQGen
from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.exc import InvalidatePoolError
from sqlalchemy.pool import ConnectionPoolEntry

from validator.messages import Message
from validator.service.store.deadline import GLANCE_SECONDS, Deadline

_T = TypeVar("_T")
_CONNECT_SECONDS = 10
_PING_SHARE = 1 / 4
"""Of the deadline. The rest is for a new connection, if the old one has died in silence."""
_SNAPSHOT = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
_TAKE_TURN = f"SELECT pg_advisory_xact_lock({int.from_bytes(b'stackaud')})"
_IDLE = "SET LOCAL idle_in_transaction_session_timeout"


class _Impatient(psycopg.Connection[Any]):
    """libpq waits for ever on a server that keeps the connection open and says nothing."""

    deadline: Deadline

    def wait(self, gen: PQGen[_T], *a: Any, **k: Any) -> _T:
        try:
            return super().wait(self._until_deadline(gen), *a, **k)
        except TimeoutError:
            self.close()
            raise psycopg.OperationalError("timeout expired") from None

    def _until_deadline(self, exchange: PQGen[_T]) -> PQGen[_T]:
        """psycopg resumes it several times a second, also when nothing has come."""
        try:
            wanted = next(exchange)
            while True:
                ready = yield wanted
                if not ready and self.deadline.has_passed():
                    raise TimeoutError
                wanted = exchange.send(ready)
        except StopIteration as end:
            answer: _T = end.value
            return answer


def _close_unwanted(made: Future[_Impatient]) -> None:
    if not made.exception():
        made.result().close()


class PostgreSQL:
    def __init__(self, url: URL, deadline: Deadline) -> None:
        self._deadline = deadline
        # Only at this level does a writer see what was committed while it waited for the lock.
        self.engine = create_engine(
            url, isolation_level="READ COMMITTED", connect_args={"client_encoding": "utf8"}
        )
        event.listen(self.engine, "do_connect", self._connect)
        event.listen(self.engine, "checkout", self._ping)

    def begin(self, writes: bool) -> Connection:
        """The server too must give up, or what we abandon keeps its lock and its connection."""
        if self._deadline.is_running:
            limit = math.ceil(self._deadline.seconds * 1000)
            steps = [f"{_IDLE} = {limit}", f"SET LOCAL statement_timeout = {limit}"]
        else:
            steps = [f"{_IDLE} = '60s'"] if writes else []
        with ExitStack() as on_failure:
            connection = on_failure.enter_context(self.engine.connect())
            connection.exec_driver_sql("; ".join([*steps, _TAKE_TURN if writes else _SNAPSHOT]))
            on_failure.pop_all()
        return connection

    def is_read_only(self, error: BaseException | None) -> bool:
        return isinstance(error, psycopg.errors.ReadOnlySqlTransaction)

    def encoding_fault(self, db: Connection) -> Message | None:
        found = db.exec_driver_sql("SHOW server_encoding").scalar()
        return None if found == "UTF8" else Message("service.postgresql-encoding", encoding=found)

    def _connect(
        self, _dialect: object, _record: object, arguments: list[Any], options: dict[str, Any]
    ) -> _Impatient:
        """On a thread that can be left behind, as nothing interrupts a look-up or a handshake."""
        made: Future[_Impatient] = Future()
        options = options | {"connect_timeout": _CONNECT_SECONDS}

        def connect() -> None:
            try:
                made.set_result(_Impatient.connect(*arguments, **options))
            except Exception as error:
                made.set_exception(error)

        threading.Thread(target=connect, daemon=True).start()
        while not wait([made], GLANCE_SECONDS).done:
            if self._deadline.has_passed():
                made.add_done_callback(_close_unwanted)
                raise psycopg.OperationalError("connection timeout expired")
        connection = made.result()
        connection.deadline = self._deadline
        return connection

    def _ping(self, connection: Any, record: ConnectionPoolEntry, _proxy: object) -> None:
        if not record.info.get("was_used"):
            record.info["was_used"] = True
            return
        allowed = min(self._deadline.left(), self._deadline.seconds * _PING_SHARE)
        try:
            with self._deadline.running(time.monotonic() + allowed - self._deadline.seconds):
                self.engine.dialect.do_ping(connection)
        except psycopg.Error as error:
            raise InvalidatePoolError from error
