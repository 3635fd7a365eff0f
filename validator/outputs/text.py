"""For a terminal: each record's verdict, and what stands against it."""

import os
from collections.abc import Iterator
from functools import lru_cache
from typing import BinaryIO, NamedTuple

from validator.messages import Message, say
from validator.messages.notation import width_of
from validator.messages.style import Style, in_force
from validator.outputs import emission_tests, words
from validator.outputs.writer import Writer
from validator.packs import COMMON
from validator.records.kinds import SUBMISSION
from validator.results.model import RecordResult, Result
from validator.results.requests import required
from validator.results.totals import Totals
from validator.results.wording import Worded


class LabelledLine(NamedTuple):
    label: str
    """A key, such as `fail`, or nothing for a line that goes on from the one before."""
    text: str
    is_heading: bool = False


_COLOURS = {"pass": 32, "fail": 31, "invalid": 31, "error": 31, "incomplete": 33, "undecided": 33}
_COLOURS |= {"met": 32, "exceeded": 31}
_LABELS = (*_COLOURS, "warning", "waived", "unchecked", "cause", "note", "manual")


class TextWriter(Writer[list[LabelledLine]]):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        # The older Windows console shows colour codes as text.
        has_colour = os.name != "nt" or "WT_SESSION" in os.environ
        self._coloured = has_colour and stream.isatty() and not os.environ.get("NO_COLOR")

    @staticmethod
    def render(worded: Worded, position: int) -> list[LabelledLine]:
        with worded.for_people(with_passes=False) as for_people:
            return list(_lines(for_people))

    def add(self, piece: list[LabelledLine]) -> None:
        self.write("".join(f"{self._label(x)}{words.one_line(x.text)}\n" for x in piece))

    def finish(self, totals: Totals) -> None:
        notes = (Message("outputs.note", message=each.message) for each in totals.notices)
        lines = ["", *map(words.one_line, notes), words.summary_words(totals), ""]
        self.write("\n".join(lines))

    def _label(self, line: LabelledLine) -> str:
        word = words.label(line.label) if line.label else ""
        word = word.upper() if line.is_heading else word
        word += " " * (_label_width(in_force.get()) - width_of(word))
        padded = f"{word} " if line.is_heading else f"  {word} "
        colour = _COLOURS.get(line.label) if self._coloured else None
        return f"\x1b[1;{colour}m{padded}\x1b[0m" if colour else padded


@lru_cache(maxsize=8)
def _label_width(_style: Style) -> int:
    return max(width_of(words.label(each)) for each in _LABELS)


def _lines(worded: Worded) -> Iterator[LabelledLine]:
    record = worded.result
    yield LabelledLine(record.verdict, _heading(record), is_heading=True)
    for problem in record.errors:
        yield LabelledLine("error", words.problem_words(problem))
    findings = words.by_urgency(record.results)
    undecided = [each for each in findings if each.stands and each.outcome == "undecided"]
    explained = {rule for cause in record.causes for rule in cause.explains}
    for result in findings:
        if result not in undecided:
            yield from _finding(result, has_cause=result.rule in explained)
    for cause in record.causes:
        yield LabelledLine("cause", cause.message)
        yield _line("", Message("outputs.explains", rules=cause.explains))
    for request in required(worded.examination):
        yield LabelledLine("undecided", words.request_words(request))
        yield _line("", Message("outputs.needed-for", rules=tuple(request.needed_by)))
    if minor := tuple(each.rule for each in undecided if each.severity == "warning"):
        yield _line("unchecked", Message("outputs.unchecked", rules=minor))
    for problem in record.notices:
        yield LabelledLine("note", words.problem_words(problem))
    if manual := sum(each.outcome == "manual" for each in record.results):
        yield _line("manual", Message("outputs.for-reviewer", count=manual))
    for test in record.tests or ():
        yield LabelledLine(test.compliance, say(emission_tests.heading(test)), is_heading=True)
        yield from (LabelledLine("", say(each)) for each in emission_tests.sentences(test))


def _heading(record: RecordResult) -> str:
    about: list[object] = [record.id] if record.id and record.id != record.source else []
    about += [pack.id for pack in record.packs if pack.id not in (COMMON, SUBMISSION)]
    if record.verdict == "pass":
        about += [Message("outputs.passes-with-waivers")] if record.has_waivers else []
        about += words.only_parts(record.packs)
    return say(words.with_remarks(words.name_of(record), about))


def _finding(result: Result, has_cause: bool) -> Iterator[LabelledLine]:
    text = f"{result.rule} ({result.clause}): {result.message}"
    yield LabelledLine(words.standing_of(result), text)
    yield from _cells(result)
    if waiver := result.waiver:
        yield _line("", words.waiver_words(waiver))
    elif result.remedy and not has_cause:
        yield _line("", Message("outputs.to-do", remedy=result.remedy))


def _cells(result: Result) -> list[LabelledLine]:
    return [_line("", Message("outputs.cells", cells=result.cells))] if result.cells else []


def _line(label: str, message: Message) -> LabelledLine:
    return LabelledLine(label, say(message))
