"""One audit from end to end: documents in, outputs and totals out."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import islice
from typing import Any

from validator.audit.auditor import Auditor
from validator.batch.job import Done, Job
from validator.errors import StackauditError
from validator.messages import Language, Message, language_in_force
from validator.outputs.writer import Writer
from validator.reading import Document, Remark
from validator.reading.passed_over import PassedOver
from validator.results.model import Options
from validator.results.totals import Totals

Stream = Generator[Done, None, None]
"""Results in the order of their documents. Closing it lets its workers go."""
Runner = Callable[[Job, Iterator[Document]], Stream]
_NO_TESTS = Remark(Message("compliance.needs-submission"))


def here(job: Job, documents: Iterator[Document]) -> Stream:
    return (job.do(document, position) for position, document in enumerate(documents))


def run(
    auditor: Auditor,
    documents: Iterable[Document],
    writers: Sequence[Writer[Any]],
    *,
    submission: bool = False,
    encoding: str | None = None,
    workers: Runner = here,
    language: Language | None = None,
) -> Totals:
    """`encoding` is only recorded; the documents have already been read with it.

    `language` is that of the records' results, if it is not the one in force.
    """
    job = Job(auditor, tuple(map(type, writers)), language or language_in_force())
    totals = Totals(Options(auditor.standards, submission, encoding, auditor.strict))
    waived: set[str] = set()
    passed_over: dict[PassedOver, None] = {}
    found = _noting(passed_over, documents)

    def take(done: Done, is_submission: bool = False) -> None:
        tally = done.tally
        (totals.count_submission if is_submission else totals.count)(tally)
        if tally.id in auditor.waivers.by_record and tally.verdict != "invalid":
            waived.add(tally.id)
        if done.has_limit and not submission and _NO_TESTS not in totals.remarks:
            totals.remarks.append(_NO_TESTS)
        for writer, piece in zip(writers, done.pieces, strict=True):
            (writer.add_submission if is_submission else writer.add)(piece)

    if submission:
        _submission(job, found, take)
    else:
        with closing(workers(job, found)) as stream:
            for done in stream:
                take(done)
    if not totals.verdicts:
        raise StackauditError(Message("audit.no-records"))
    totals.remarks += map(Remark, PassedOver.joined(passed_over).messages())
    totals.remarks += auditor.waivers.unmatched(waived)
    for writer in writers:
        writer.finish(totals)
    return totals


def _noting(
    passed_over: dict[PassedOver, None], documents: Iterable[Document]
) -> Iterator[Document]:
    for document in documents:
        if document.passed_over:
            passed_over[document.passed_over] = None
        yield document


def _submission(
    job: Job, documents: Iterator[Document], take: Callable[[Done, bool], None]
) -> None:
    from validator.audit.submission import MAX_RECORDS, examine_submission

    held = list(islice(documents, MAX_RECORDS + 1))
    if len(held) > MAX_RECORDS:
        raise StackauditError(Message("audit.too-many-records", limit=MAX_RECORDS))
    if held:
        whole = examine_submission(job.auditor, held)
        for position, member in enumerate(whole.members):
            take(job.rendered(member, position), False)
        take(job.rendered(whole, len(held)), True)
