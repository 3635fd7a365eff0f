"""Audits run in other processes, so that none of them holds up the server."""

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from typing import Concatenate, ParamSpec, TypeVar

from validator.batch.pool import end_with_parent
from validator.messages import Message
from validator.service.auditing import AuditInputs, adopt
from validator.service.policy import Policy
from validator.service.refusals import UnavailableError

_P = ParamSpec("_P")
_T = TypeVar("_T")
_HEAVY_NICENESS = 5
START_METHOD = "spawn"
"""A fork would hold the server's connections open, and any lock that a thread had."""


class Workers:
    """Heavy uploads have a pool of their own, so that a light one never queues behind them."""

    def __init__(self, policy: Policy, count: int) -> None:
        self._policy = policy
        self._count = count
        self._pools = {heavy: self._pool(heavy) for heavy in (False, True)}

    async def warm_up(self) -> None:
        """Starts the light pool. The heavy one starts when it is first needed."""
        started = [self._pools[False].submit(os.getpid) for _ in range(self._count)]
        await asyncio.gather(*map(asyncio.wrap_future, started))

    async def run(
        self,
        work: Callable[Concatenate[AuditInputs, _P], _T],
        case: AuditInputs,
        *a: _P.args,
        **k: _P.kwargs,
    ) -> _T:
        heavy = case.is_heavy
        # A worker that dies takes its pool with it, and with that the audits of bystanders.
        for _attempt in range(2):
            pool = self._pools[heavy]
            try:
                return await asyncio.wrap_future(pool.submit(work, case, *a, **k))
            except BrokenProcessPool:
                if self._pools[heavy] is pool:
                    self._pools[heavy] = self._pool(heavy)
        raise UnavailableError(Message("service.audit-cut-short"))

    def close(self) -> None:
        for pool in self._pools.values():
            pool.shutdown(cancel_futures=True)

    def _pool(self, heavy: bool) -> ProcessPoolExecutor:
        context = multiprocessing.get_context(START_METHOD)
        settings = self._policy, heavy, gc.get_threshold()
        return ProcessPoolExecutor(self._count, context, _start, settings)


def _start(policy: Policy, heavy: bool, sweeps: tuple[int, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # On Ctrl-C the server lets its audits finish.
    threading.Thread(target=end_with_parent, daemon=True).start()
    if heavy and hasattr(os, "nice"):
        os.nice(_HEAVY_NICENESS)
    if not heavy:  # A heavy upload's garbage is too large to be left lying.
        gc.set_threshold(*sweeps)
    adopt(policy)
