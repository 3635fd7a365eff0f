"""Annotations for GitHub Actions."""

from collections import Counter
from typing import BinaryIO

from validator.messages import Message
from validator.outputs.alerts import Alert, alerts_of, compliance_of, in_repository, notices_of
from validator.outputs.spool import Spool
from validator.outputs.words import one_line, summary_words
from validator.outputs.writer import Writer
from validator.results.totals import Totals
from validator.results.wording import Worded

GITHUB_SHOWS = 10
"""Of each level, in one step."""


class GithubWriter(Writer[list[Alert]]):
    """Failures come first, so that they are among those that GitHub shows."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._minor = Spool()
        self._levels: Counter[str] = Counter()

    @staticmethod
    def render(worded: Worded, position: int) -> list[Alert]:
        with worded.for_people(with_passes=False) as shown:
            return [*compliance_of(shown, "warning"), *alerts_of(shown), *notices_of(shown)]

    def add(self, piece: list[Alert]) -> None:
        for alert in map(in_repository, piece):
            self._levels[alert.level] += 1
            (self._minor.add if alert.is_minor else self.write)(_annotation(alert))

    def finish(self, totals: Totals) -> None:
        for text in self._minor:
            self.write(text)
        self._levels["warning"] += len(totals.notices)
        notices = "".join(f"::warning::{_data(each.message)}\n" for each in totals.notices)
        self.write(f"{notices}{summary_words(totals)}\n")

    def over_limit(self) -> Message | None:
        over = {level: count for level, count in self._levels.items() if count > GITHUB_SHOWS}
        counts = tuple(Message(f"outputs.github.{level}", count=n) for level, n in over.items())
        return (
            Message("outputs.github.too-many", counts=counts, limit=GITHUB_SHOWS) if over else None
        )


def _annotation(alert: Alert) -> str:
    command = "notice" if alert.level == "note" else alert.level
    place = f"file={_property(alert.file)},line={alert.place.line},col={alert.place.column}"
    return f"::{command} {place},title={_property(alert.rule)}::{_data(alert.message)}\n"


def _data(text: str) -> str:
    return one_line(text).replace("%", "%25")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")
