"""Re-audits a whole database without a server, and never writes to it."""

import asyncio
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import NoReturn

from sqlalchemy.exc import DBAPIError

from validator.errors import StackauditError
from validator.messages import Language, Message
from validator.packs import Library
from validator.service.gate import Gate
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.reaudit.model import Reaudit
from validator.service.reaudit.running import reaudit
from validator.service.store import searching
from validator.service.store.database import Database, OutageError
from validator.service.store.history import Receipt
from validator.service.store.searching import Search
from validator.service.workers import Workers


class _ReadOnly(Database):
    def writing(self) -> NoReturn:
        """Only a migration would ask, and that would lock out the version that serves it now."""
        raise StackauditError(Message("reaudit.database-older", database=str(self)))


def reaudits(
    location: str, policy: Policy, wanted: Search, jobs: int, language: Language
) -> Generator[Reaudit, None, None]:
    """Of every submission that is wanted, in order. Only a few are in memory at once."""
    ahead = 2 * jobs
    # On threads, since an event loop on this one could swallow what a signal raises.
    with (
        _opened(location) as database,
        closing(Workers(policy, jobs)) as workers,
        ThreadPoolExecutor(ahead) as threads,
    ):
        gate = Gate(database, policy, ServiceLimits(), workers, Library(policy.folders))
        begun: deque[Future[Reaudit]] = deque()
        for receipt in _receipts(database, wanted):
            begun.append(threads.submit(asyncio.run, reaudit(gate, receipt, language)))
            if len(begun) == ahead:
                yield begun.popleft().result()
        yield from (each.result() for each in begun)


def _receipts(database: Database, wanted: Search) -> Iterator[Receipt]:
    while True:
        with database.deadline.running(), database.reading() as db:
            found = searching.search(db, wanted)
        yield from found.items
        if found.next_cursor is None:
            return
        wanted = wanted.model_copy(update={"cursor": found.next_cursor})


@contextmanager
def _opened(location: str) -> Iterator[Database]:
    with closing(_ReadOnly(location)) as database:
        try:
            if database.revision() is None:
                raise StackauditError(Message("service.database-empty", database=database))
            database.migrate()  # Refuses any schema but this version's.
            yield database
        except (DBAPIError, OutageError) as error:
            why = error.cause if isinstance(error, OutageError) else str(error.orig).split("\n")[0]
            unusable = Message("service.database-unusable", database=database, why=why)
            raise StackauditError(unusable) from None
