"""Hands a stream of documents to workers in chunks, and takes the results back in order."""

import pickle
from collections import deque
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Protocol

from validator.batch.job import Done, Job
from validator.errors import StackauditError
from validator.messages import Message
from validator.reading import Document
from validator.version import __version__


class Pending(Protocol):
    def result(self) -> list[Done]: ...


def in_order(
    submit: Callable[[list[Document], int], Pending],
    documents: Iterator[Document],
    size: int,
    ahead: int,
) -> Iterator[Done]:
    """At most `ahead` chunks are out at once, so memory does not grow with the batch."""
    pending: deque[Pending] = deque()
    position = 0
    while chunk := list(islice(documents, size)):
        pending.append(submit(chunk, position))
        position += len(chunk)
        if len(pending) >= ahead:
            yield from _result(pending.popleft())
    while pending:
        yield from _result(pending.popleft())


def _result(pending: Pending) -> list[Done]:
    try:
        return pending.result()
    except StackauditError as error:
        # Made anew, since an error keeps the language of the process that made it.
        raise type(error)(*error.__reduce__()[1]) from None


def packed(job: Job) -> bytes:
    """The job with the text of its packs, for a worker that has none of the files."""
    return pickle.dumps((__version__, pickle.dumps(job)))


@lru_cache(maxsize=2)
def unpacked(parcel: bytes) -> Job:
    version, content = pickle.loads(parcel)
    if version != __version__:
        raise StackauditError(Message("batch.other-version", theirs=__version__, ours=version))
    job: Job = pickle.loads(content)
    return job
