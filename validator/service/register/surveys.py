"""A source's records, gathered into its surveys."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from validator.messages import Message
from validator.outputs.emission_tests import amount
from validator.packs import Library
from validator.service.register.ducts import duct_change
from validator.service.register.lines import ShareOfTest
from validator.service.store.listing import ListedRecord, RecordRow

_MOST_COMPARED = 20


class PastSurvey(NamedTuple):
    """One submission's records of one day."""

    rows: list[RecordRow]
    duct_change: Message | None

    @property
    def tests(self) -> list[ShareOfTest]:
        return list({row.test.name: row.test for row in self.rows if row.test}.values())

    @property
    def standards(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each for row in self.rows for each in row.standards))

    @property
    def deviations(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each for row in self.rows for each in row.deviations))


def by_survey(listed: Sequence[ListedRecord]) -> list[list[ListedRecord]]:
    return [list(own) for _, own in groupby(listed, lambda x: (x.row.date, x.row.submission))]


def described(library: Library, surveys: Sequence[list[ListedRecord]]) -> Iterator[PastSurvey]:
    """They are the latest first, and each duct is compared with the one before it."""
    for position, survey in enumerate(surveys):
        first = survey[0].row
        earlier = [
            each
            for older in surveys[position + 1 :]
            for each in older
            if each.row.stands and each.row.date and "area" in each.row.results
            # Without a facility, two laboratories' "Boiler 1" are two sources.
            if first.facility or each.row.submitter == first.submitter
        ][:_MOST_COMPARED]
        changes = (duct_change(library, each.line, earlier, amount) for each in survey)
        messages = (message for message, _ in filter(None, changes))
        yield PastSurvey([each.row for each in survey], next(messages, None))
