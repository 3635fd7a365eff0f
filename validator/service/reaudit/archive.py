"""Re-audits a whole database without a server, and never writes to it."""

import asyncio
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing

from validator.messages import Language
from validator.packs import Library
from validator.service.gate import Gate
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.reaudit.model import Reaudit
from validator.service.reaudit.running import reaudit
from validator.service.store import searching
from validator.service.store.database import Database, opened
from validator.service.store.history import Receipt
from validator.service.store.searching import Search
from validator.service.workers import Workers


def reaudits(
    location: str, policy: Policy, wanted: Search, jobs: int, language: Language
) -> Generator[Reaudit, None, None]:
    """Of every submission that is wanted, in order. Only a few are in memory at once."""
    ahead = 2 * jobs
    # On threads, since an event loop on this one could swallow what a signal raises.
    with (
        opened(location, only_read=True) as database,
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
