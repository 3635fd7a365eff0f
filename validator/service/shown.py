"""A submission as its page shows it: worded for people, with each blank asked for once."""

import io
from dataclasses import replace
from typing import NamedTuple

from validator.messages import PackText, say, styled
from validator.outputs.writer import Writer
from validator.results.model import RecordResult
from validator.results.requests import requests_of
from validator.results.totals import Totals
from validator.results.wording import Worded
from validator.service.outline import Outline


class Asked(NamedTuple):
    words: str
    key: str
    needed_by: tuple[str, ...]


Requests = dict[tuple[str, str], list[Asked]]
"""By a record's source and hash."""


class PageContent(NamedTuple):
    outline: Outline
    requests: Requests


class _Entry(NamedTuple):
    plain: RecordResult
    for_people: RecordResult
    requests: list[Asked]


class PageWriter(Writer[_Entry]):
    def __init__(self) -> None:
        super().__init__(io.BytesIO())
        self._entries: list[_Entry] = []

    @staticmethod
    def render(worded: Worded, position: int) -> _Entry:
        with worded.for_people(with_passes=False) as shown:
            result = shown.result
            packs = (
                replace(x, partial=x.partial and say(PackText(x.partial))) for x in result.packs
            )
            return _Entry(worded.result, replace(result, packs=tuple(packs)), _requests(shown))

    def add(self, piece: _Entry) -> None:
        self._entries.append(piece)

    def finish(self, totals: Totals) -> None:
        """The page says nothing of the totals."""

    @property
    def results(self) -> list[RecordResult]:
        """With the units and digits of the JSON, so that they compare with a stored result."""
        return [each.plain for each in self._entries]

    @property
    def shown(self) -> PageContent:
        requests = {(x.plain.source, x.plain.sha256): x.requests for x in self._entries}
        with styled(is_typeset=True):
            return PageContent(Outline.of([each.for_people for each in self._entries]), requests)


def _requests(worded: Worded) -> list[Asked]:
    """For the errors only, since the verdict does not wait for what a warning lacks."""
    undecided = (x for x in worded.examination.judgements if x.stands and x.outcome == "undecided")
    errors = (each for each in undecided if each.rule.spec.severity == "error")
    requests = requests_of(worded.examination, errors)
    return [Asked(say(each.words), each.key, tuple(each.needed_by)) for each in requests]
