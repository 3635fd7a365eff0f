"""Workers on this machine's cores."""

import gc
import os
import signal
import sys
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import chain, islice

from validator.batch.job import Done, Job
from validator.batch.run import here
from validator.errors import StackauditError
from validator.reading import Document

WORTH_WORKERS = 1000
"""A worker takes as long to start as several hundred records take to audit."""
CHUNK = 25

_job: Job


def cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def on_cores(
    jobs: int | None, job: Job, documents: Iterator[Document]
) -> Generator[Done, None, None]:
    """With no number of jobs, every core is used once the batch is big enough to repay it."""
    if jobs is None:
        first = list(islice(documents, WORTH_WORKERS))
        jobs = cores() if len(first) == WORTH_WORKERS else 1
        documents = chain(first, documents)
    yield from here(job, documents) if jobs == 1 else _in_pool(jobs, job, documents)


def _in_pool(jobs: int, job: Job, documents: Iterator[Document]) -> Iterator[Done]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    from validator.batch.chunks import Pending, in_order, packed

    jobs = min(jobs, 61) if os.name == "nt" else jobs  # All that Windows can wait for.
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), _start, (packed(job), gc.get_threshold())
    )

    def submit(chunk: list[Document], first: int) -> Pending:
        with _ctrl_c_deferred():
            return pool.submit(_do, chunk, first)

    try:
        yield from in_order(submit, documents, CHUNK, 3 * jobs)
    except BrokenProcessPool:
        message = "A worker was killed, perhaps for lack of memory. The audit is not complete."
        raise StackauditError(message) from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """A worker that starts meanwhile inherits this, so Ctrl-C cannot catch it half started."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(parcel: bytes, sweeps: tuple[int, ...]) -> None:
    import threading

    from validator.batch.chunks import unpacked

    global _job
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to report.
    threading.Thread(target=end_with_parent, daemon=True).start()
    _job = unpacked(parcel)
    gc.set_threshold(*sweeps)


def end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(documents: list[Document], first: int) -> list[Done]:
    return _job.do_all(documents, first)
