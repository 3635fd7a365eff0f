"""What is peculiar to PostgreSQL. Importing it needs the extra `postgres`."""

import math
import threading
from concurrent.futures import Future, wait
from contextlib import ExitStack
from typing import Any, TypeVar

import psycopg
from psycopg.abc import PQGen
from sqlalchemy import URL, Connection, Engine, create_engine, event
from sqlalchemy.exc import DBAPIError

from validator.messages import Message
from validator.service.store.deadline import GLANCE_SECONDS, Deadline

_T = TypeVar("_T")
_CONNECT_SECONDS = 10
_OPENING_SHARE = 1 / 4
"""Of the deadline. The rest is for a new connection, if the old one has died in silence."""
_BEGIN_READING = "BEGIN ISOLATION LEVEL REPEATABLE READ"
_BEGIN_WRITING = "BEGIN ISOLATION LEVEL READ COMMITTED"
"""Only at this level does a writer see what was committed while it waited for the lock."""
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
        # A reader ends with a rollback, at which the driver forgets its prepared statements.
        self.engines = self._for_reading, self._for_writing = self._engine(url), self._engine(url)

    def begin(self, writes: bool) -> Connection:
        """A connection may have died while it was idle, so the first attempt is cut short."""
        engine = self._for_writing if writes else self._for_reading
        opening = self._opening(writes)
        with ExitStack() as on_failure:
            connection = on_failure.enter_context(engine.connect())
            try:
                with self._deadline.shortened(_OPENING_SHARE):
                    connection.exec_driver_sql(opening)
            except DBAPIError as error:
                if not error.connection_invalidated:
                    raise
                connection.rollback()
                connection.exec_driver_sql(opening)
            if writes:
                connection.exec_driver_sql(_TAKE_TURN)
            on_failure.pop_all()
        return connection

    def is_read_only(self, error: BaseException | None) -> bool:
        return isinstance(error, psycopg.errors.ReadOnlySqlTransaction)

    def encoding_fault(self, db: Connection) -> Message | None:
        found = db.exec_driver_sql("SHOW server_encoding").scalar()
        return None if found == "UTF8" else Message("service.postgresql-encoding", encoding=found)

    def _engine(self, url: URL) -> Engine:
        # Left to itself, the driver spends a round trip on BEGIN alone.
        engine = create_engine(
            url, isolation_level="AUTOCOMMIT", connect_args={"client_encoding": "utf8"}
        )
        engine.dialect.use_insertmanyvalues_wo_returning = True  # Many rows in one INSERT.
        event.listen(engine, "do_connect", self._connect)
        return engine

    def _opening(self, writes: bool) -> str:
        """The server too must give up, or what we abandon keeps its lock and its connection."""
        if self._deadline.is_running:
            limit = math.ceil(self._deadline.seconds * 1000)
            limits = [f"{_IDLE} = {limit}", f"SET LOCAL statement_timeout = {limit}"]
        else:
            limits = [f"{_IDLE} = '60s'"] if writes else []
        return "; ".join([_BEGIN_WRITING if writes else _BEGIN_READING, *limits])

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
