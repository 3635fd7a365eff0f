"""Annotations for GitHub Actions."""

from validator.audit.auditor import Examination
from validator.audit.totals import Totals
from validator.outputs.alerts import Alert, alerts_of
from validator.outputs.words import one_line, summary_words
from validator.outputs.writer import Writer


class GithubWriter(Writer[str]):
    @staticmethod
    def render(examination: Examination, position: int) -> str:
        return "".join(map(_annotation, alerts_of(examination)))

    def add(self, piece: str) -> None:
        self.write(piece)

    def finish(self, totals: Totals) -> None:
        notices = "".join(f"::warning::{_data(each.message)}\n" for each in totals.notices)
        self.write(f"{notices}{summary_words(totals)}\n")


def _annotation(alert: Alert) -> str:
    command = "notice" if alert.level == "note" else alert.level
    place = f"file={_property(alert.file)},line={alert.place.line},col={alert.place.column}"
    return f"::{command} {place},title={_property(alert.rule)}::{_data(alert.message)}\n"


def _data(text: str) -> str:
    return one_line(text).replace("%", "%25")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")
