"""Workers on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import CancelledError

from validator.batch.chunks import Pending, in_order, packed, unpacked
from validator.batch.job import Done, Job
from validator.batch.run import Stream
from validator.errors import StackauditError
from validator.reading import Document

CHUNK = 200
"""Large, as the packs travel with each chunk: a worker that joins late needs nothing else."""
PATIENCE_S = 30


def on_cluster(address: str, job: Job, documents: Iterator[Document]) -> Stream:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        message = "--scheduler needs the cluster extra: pip install 'stackaudit[cluster]'"
        raise StackauditError(message) from None
    parcel = packed(job)
    try:
        client = Client(address, timeout=PATIENCE_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise StackauditError(f"Cannot reach the scheduler at {address}: {error}") from None

    def submit(chunk: list[Document], first: int) -> Pending:
        pending: Pending = client.submit(_do, parcel, _Opaque(chunk), first, pure=False)
        return pending

    with client:
        try:
            client.wait_for_workers(1, timeout=PATIENCE_S)
            yield from in_order(submit, documents, CHUNK, 3 * sum(client.nthreads().values()))
        except TimeoutError:
            raise StackauditError(f"The cluster at {address} has no workers.") from None
        except (KilledWorker, CancelledError, ImportError) as error:
            raise StackauditError(f"The cluster could not finish the audit: {error}") from None


class _Opaque:
    """Keeps Dask from searching the documents for its own task keys."""

    def __init__(self, documents: list[Document]) -> None:
        self.documents = documents


def _do(parcel: bytes, chunk: _Opaque, first: int) -> list[Done]:
    return unpacked(parcel).do_all(chunk.documents, first)
