"""What code hosts are told: each standing finding, at its line in a file of the repository."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from validator.files.key_paths import steps_of
from validator.messages import Message, say
from validator.outputs.emission_tests import in_one_line
from validator.outputs.words import is_unchecked_warning, with_remedy
from validator.reading import Place
from validator.results.model import Result
from validator.results.wording import Worded

UNREADABLE = "stackaudit/unreadable"
NOTICE = "stackaudit/notice"
LIMIT_RULES = {each: f"stackaudit/limit-{each}" for each in ("met", "exceeded", "undecided")}
"""One for each compliance, so that a dismissed alert does not hide a later exceedance."""
_START = Place(1, 1)


class Alert(NamedTuple):
    rule: str
    level: Literal["error", "warning", "note"]
    message: str
    file: str
    place: Place
    is_minor: bool = False
    """It is no failure, so it gives way to those."""


def alerts_of(worded: Worded) -> Iterator[Alert]:
    """Each names its file as the user did; see `in_repository`."""
    examination, record = worded.examination, worded.outline
    for problem in record.errors:
        place = Place(problem.line or 1, problem.column or 1)
        yield Alert(UNREADABLE, "error", problem.message, record.source, place)
    for result in record.results:
        if result.stands:
            path = steps_of(result.paths[0]) if result.paths else ()
            subject = examination
            if examination.members:
                subject = examination.side_by_side[int(path[1]) if len(path) > 1 else 0]
                path = path[2:]
            place = subject.document.locate(path) or _START
            yield Alert(
                result.rule,
                level_of(result),
                with_remedy(result, record.causes),
                subject.document.source,
                place,
                is_minor=result.counts_as != "fail",
            )


def notices_of(worded: Worded) -> Iterator[Alert]:
    for notice in worded.outline.notices:
        place = Place(notice.line or 1, notice.column or 1)
        yield Alert(NOTICE, "note", notice.message, worded.outline.source, place, is_minor=True)


def compliance_of(worded: Worded, if_exceeded: Literal["warning", "note"]) -> Iterator[Alert]:
    """One for each test, at the permit of its first run. An exceedance is no error."""
    for judged, test in zip(worded.examination.tests, worded.outline.tests or (), strict=True):
        document, is_exceeded = judged.runs[0].examination.document, test.compliance == "exceeded"
        yield Alert(
            LIMIT_RULES[test.compliance],
            if_exceeded if is_exceeded else "note",
            in_one_line(test),
            document.source,
            document.locate(("permit",)) or _START,
            is_minor=not is_exceeded,
        )


def level_of(result: Result) -> Literal["error", "warning", "note"]:
    return "note" if is_unchecked_warning(result) else result.severity


def in_repository(alert: Alert) -> Alert:
    """With its path from the working directory. Not for a worker, which has another disk."""
    source = alert.file
    archive, inside, _ = source.lower().partition(".zip/")
    if inside and Path(source[: len(archive) + 4]).is_file():
        # A line of a file within an archive is no line of the archive.
        message = say(
            Message("outputs.in-archive", file=source, line=alert.place.line, message=alert.message)
        )
        source, alert = source[: len(archive) + 4], alert._replace(message=message, place=_START)
    try:
        source = Path(os.path.relpath(source)).as_posix()
    except ValueError:  # On another Windows drive.
        source = Path(source).name
    return alert._replace(file=source)
