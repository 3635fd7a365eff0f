"""Connections and transactions, alike on SQLite and PostgreSQL."""

import asyncio
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path
from typing import Concatenate, NoReturn, ParamSpec, Protocol, TypeVar

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, Engine, event, make_url
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, DBAPIError, InterfaceError, OperationalError

from validator.errors import StackauditError
from validator.messages import Message
from validator.service.store.deadline import GLANCE_SECONDS, Deadline
from validator.service.store.sqlite import SQLite

_P = ParamSpec("_P")
_T = TypeVar("_T")
_READERS = 4
_PARTING_SECONDS = 3
_MIGRATIONS = Path(__file__).with_name("migrations")


class OutageError(Exception):
    """The database cannot serve just now. It is no refusal, which a page would try to show."""

    def __init__(self, cause: Message | str, is_read_only: bool = False) -> None:
        super().__init__(cause)
        self.cause = cause
        self.is_read_only = is_read_only


class _Backend(Protocol):
    @property
    def engines(self) -> Sequence[Engine]: ...
    def begin(self, writes: bool) -> Connection: ...
    def is_read_only(self, error: BaseException | None) -> bool: ...
    def encoding_fault(self, db: Connection) -> Message | None: ...


class Database:
    """Writers take turns, across all instances: a hash chain has only one end to add to."""

    def __init__(self, location: str) -> None:
        self.url = _url(location)
        self._is_sqlite = self.url.get_backend_name() == "sqlite"
        self.deadline = Deadline()
        self._backend: _Backend = (SQLite if self._is_sqlite else _postgresql)(
            self.url, self.deadline
        )
        for engine in self._backend.engines:
            event.listen(engine, "handle_error", self._reconnect_if_read_only)
        self._readers = ThreadPoolExecutor(_READERS, "reader")
        self._writer = ThreadPoolExecutor(1, "writer")

    def __str__(self) -> str:
        """Without a password, which may also stand among the URL's options."""
        return str(self.url.database if self._is_sqlite else self.url.set(query={}))

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One snapshot, whatever is written meanwhile."""
        with self._backend.begin(writes=False) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        with self._backend.begin(writes=True) as connection:
            yield connection
            self._check_in_time()
            connection.commit()

    async def read(
        self, work: Callable[Concatenate[Connection, _P], _T], *a: _P.args, **k: _P.kwargs
    ) -> _T:
        return await self._in_thread(self._readers, self.reading(), lambda db: work(db, *a, **k))

    async def write(
        self, work: Callable[Concatenate[Connection, _P], _T], *a: _P.args, **k: _P.kwargs
    ) -> _T:
        """Returns once the work is on the disk. After an OutageError it may be there, or not."""
        return await self._in_thread(self._writer, self.writing(), lambda db: work(db, *a, **k))

    def revision(self) -> str | None:
        """Of the schema; None if there is none yet."""
        if self._is_sqlite and not Path(str(self.url.database)).exists():
            return None
        with self.deadline.running(), self.reading() as connection:
            return MigrationContext.configure(connection).get_current_revision()

    def migrate(self, revision: str = "head") -> None:
        """Brings the schema up to date, wholly or not at all."""
        config = Config()
        config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
        newest_first = [x.revision for x in ScriptDirectory.from_config(config).walk_revisions()]
        found = self.revision()
        if found not in (None, *newest_first):
            raise StackauditError(Message("service.database-newer", database=self))
        if found != newest_first[0]:
            with self.writing() as connection:
                config.attributes["connection"] = connection
                command.upgrade(config, revision)

    def check_encoding(self) -> None:
        """Another encoding would fail only later, at the first name that it cannot hold."""
        with self.deadline.running(), self.reading() as connection:
            if fault := self._backend.encoding_fault(connection):
                raise StackauditError(fault.about(str(self)))

    def hurry(self) -> None:
        """For a server that is stopping. It shortens the waits that have begun, too."""
        self.deadline.seconds = min(self.deadline.seconds, _PARTING_SECONDS)

    def close(self) -> None:
        self.deadline.seconds = 0
        self._writer.shutdown(cancel_futures=True)
        self._readers.shutdown(cancel_futures=True)
        for engine in self._backend.engines:
            engine.dispose()

    async def _in_thread(
        self,
        threads: ThreadPoolExecutor,
        transaction: AbstractContextManager[Connection],
        work: Callable[[Connection], _T],
    ) -> _T:
        """The wait for a thread counts. The thread keeps the deadline too, and so is free again."""
        began = time.monotonic()

        def run() -> _T:
            with self.deadline.running(began), self._telling_outages():
                self._check_in_time()
                with transaction as connection:
                    return work(connection)

        job = asyncio.get_running_loop().run_in_executor(threads, run)
        try:
            while not (await asyncio.wait([job], timeout=GLANCE_SECONDS))[0]:
                self._check_in_time(began)
            return job.result()
        finally:
            job.cancel()

    def _check_in_time(self, began: float | None = None) -> None:
        if self.deadline.left(began) <= 0:
            raise OutageError(Message("service.database-late", count=int(self.deadline.seconds)))

    @contextmanager
    def _telling_outages(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            if isinstance(error, OperationalError | InterfaceError) or error.connection_invalidated:
                raise OutageError(
                    _first_line(error), self._backend.is_read_only(error.orig)
                ) from error
            raise

    def _reconnect_if_read_only(self, failure: ExceptionContext) -> None:
        """A connection stays read-only after its database has been made writable again."""
        if self._backend.is_read_only(failure.original_exception):
            failure.is_disconnect = True


class _Unchangeable(Database):
    def writing(self) -> NoReturn:
        """Only a migration would ask, and that would lock out the version that serves it now."""
        raise StackauditError(Message("reaudit.database-older", database=str(self)))


@contextmanager
def opened(location: str, *, create: bool = True, only_read: bool = False) -> Iterator[Database]:
    """The database at a URL, or in the SQLite file of that name, with its schema up to date.

    One that is `only_read` must have this version's schema already.
    """
    with closing((_Unchangeable if only_read else Database)(location)) as database:
        try:
            # What is stored already can still be verified, before it is moved.
            if create and not only_read:
                database.check_encoding()
            elif database.revision() is None:
                raise StackauditError(Message("service.database-empty", database=database))
            database.migrate()
            yield database
        except (DBAPIError, OutageError) as error:
            cause = error.cause if isinstance(error, OutageError) else _first_line(error)
            raise StackauditError(
                Message("service.database-unusable", database=database, why=cause)
            ) from None


def _first_line(error: DBAPIError) -> str:
    return str(error.orig).partition("\n")[0]


def _url(location: str) -> URL:
    try:
        url = make_url(location) if "://" in location else URL.create("sqlite", database=location)
    except (ArgumentError, ValueError):
        raise StackauditError(Message("service.database-url")) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername != "sqlite" or url.database in (None, "", ":memory:"):
        raise StackauditError(Message("service.database-kind"))
    return url


def _postgresql(url: URL, deadline: Deadline) -> _Backend:
    try:
        from validator.service.store.postgresql import PostgreSQL
    except ImportError:
        message = Message("service.database-extra")
        raise StackauditError(message) from None
    return PostgreSQL(url, deadline)
