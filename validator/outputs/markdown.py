"""Markdown, for a job summary or a comment on a merge request."""

import re
from collections import Counter
from typing import BinaryIO, NamedTuple

from validator.messages import Message, say
from validator.outputs import emission_tests, words
from validator.outputs.writer import Writer
from validator.results.requests import required
from validator.results.totals import Totals
from validator.results.wording import Worded

# Beside markup: `@` would notify somebody, and `://` or `www.` would make a link.
_SPECIAL = re.compile(r"[\\`*_\[\]<>|&~!#$@]|:(?=//)|(?<=www)\.")
GITHUB_BYTES = 2**20
"""GitHub drops a larger job summary whole."""
_CLOSING_BYTES = 300
_COLUMNS = ("outcome", "rule", "finding", "action")
_URGENCY = {"fail": 0, "invalid": 0, "incomplete": 1, "pass": 2}


class RecordSection(NamedTuple):
    urgency: int
    text: str


class MarkdownWriter(Writer[RecordSection]):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._sections: list[RecordSection] = []
        self._held: Counter[int] = Counter()
        self._left_out = 0

    @staticmethod
    def render(worded: Worded, position: int) -> RecordSection:
        with worded.for_people(with_passes=False) as for_people:
            return _section(for_people)

    def add(self, piece: RecordSection) -> None:
        if self._held[piece.urgency] > GITHUB_BYTES:
            self._left_out += 1
        else:
            self._held[piece.urgency] += _size(piece.text)
            self._sections.append(piece)

    def add_submission(self, piece: RecordSection) -> None:
        self._sections.append(piece._replace(urgency=-1))

    def finish(self, totals: Totals) -> None:
        self.write(
            f"# stackaudit: {words.label(totals.verdict)}\n\n{words.summary_words(totals)}\n"
        )
        notices = [RecordSection(0, f"\n- {escaped(each.message)}\n") for each in totals.notices]
        sections = [*notices, *self._sections]
        room = GITHUB_BYTES - _CLOSING_BYTES
        if self.bytes_written + sum(_size(each.text) for each in sections) > room:
            sections = [*sorted(self._sections, key=lambda each: each.urgency), *notices]
        for each in sections:
            if self.bytes_written + _size(each.text) <= room:
                self.write(each.text)
            else:
                self._left_out += 1
        if closing := self.over_limit():
            self.write(f"\n**{closing}**\n")

    def over_limit(self) -> Message | None:
        return (
            Message("outputs.markdown.too-large", count=self._left_out) if self._left_out else None
        )


def _section(worded: Worded) -> RecordSection:
    record = worded.result
    name = say(words.name_of(record))
    name += "" if record.id in (None, record.place) else f" ({record.id})"
    rows = [(words.label("invalid"), "", words.problem_words(each), "") for each in record.errors]
    findings = words.by_urgency(record.results)
    waiting = [each for each in findings if each.stands and each.outcome == "undecided"]
    for each in (each for each in findings if each not in waiting):
        action = each.remedy or ""
        if waiver := each.waiver:
            action = say(words.waiver_words(waiver))
        rule = f"{each.rule} ({each.clause})"
        rows.append((words.label(words.standing_of(each)), rule, each.message, action))
    to_decide = say(Message("findings.to-decide"))
    rows += [
        (words.label("undecided"), ", ".join(x.needed_by), words.request_words(x), to_decide)
        for x in required(worded.examination)
    ]
    if minor := tuple(each.rule for each in waiting if each.severity == "warning"):
        rows.append(
            (words.label("unchecked"), "", say(Message("outputs.unchecked", rules=minor)), "")
        )
    rows += [(words.label("cause"), ", ".join(x.explains), x.message, "") for x in record.causes]
    verdict = say(words.verdict_words(record), "capital")
    lines = [f"\n## {escaped(verdict)}: {escaped(name)}"]
    if rows:
        headings = (say(Message(f"outputs.markdown.{name}")) for name in _COLUMNS)
        lines += [f"\n| {' | '.join(headings)} |", "|---|---|---|---|"]
        lines += [f"| {' | '.join(map(escaped, row))} |" for row in rows]
    if record.notices:
        lines += ["", *(f"- {escaped(words.problem_words(each))}" for each in record.notices)]
    for test in record.tests or ():
        compliance = say(words.label(test.compliance), "capital")
        lines += [f"\n## {escaped(compliance)}: {escaped(say(emission_tests.heading(test)))}\n"]
        lines += [f"- {escaped(say(each))}" for each in emission_tests.sentences(test)]
    return RecordSection(_URGENCY[record.verdict], "\n".join(lines) + "\n")


def _size(text: str) -> int:
    return len(text.encode(errors="replace"))


def escaped(text: str) -> str:
    return _SPECIAL.sub(lambda special: f"&#{ord(special[0])};", words.one_line(text))
