"""Chooses between this process and workers on this machine's cores."""

import os
from collections.abc import Iterator
from itertools import chain, islice

from validator.batch.job import Job
from validator.batch.run import Stream, here
from validator.reading import Document

WORTH_WORKERS = 1000
"""A worker takes as long to start as several hundred records take to audit."""


def cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def on_cores(jobs: int | None, job: Job, documents: Iterator[Document]) -> Stream:
    """With no number of jobs, every core is used once the batch is big enough to repay it."""
    if jobs is None:
        first = list(islice(documents, WORTH_WORKERS))
        jobs = cores() if len(first) == WORTH_WORKERS else 1
        documents = chain(first, documents)
    if jobs == 1:
        yield from here(job, documents)
    else:
        from validator.batch.pool import in_pool

        yield from in_pool(jobs, job, documents)
