"""As much as fits on the first printed page. What is cut here is whole on the later ones."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeVar

from validator.messages import Message, say
from validator.messages.notation import width_of
from validator.outputs.report.cover import Action
from validator.outputs.words import with_remarks
from validator.service.signed.audits import ShownAudit
from validator.service.store.history import History, StandingWaiver

_LINES = 27
"""Of an A4 page, beside what every first page has."""
_LETTERS = 78
"""In a line beside its heading, of the widest kind: Cyrillic."""
_LETTERS_BESIDE_A_HASH = 26
_LINES_OF_REASON, _LINES_OF_WAIVER, _LINES_OF_SUBJECT = 6, 3, 6
_LINES_OF_DECISION, _LINES_OF_A_HEADING = 2, 2
_SHARE_OF_A_LIST = 0.6
"""Of the lines that are left, so that no list crowds out those after it."""
_T = TypeVar("_T")


@dataclass(frozen=True)
class FirstPage:
    reason: str
    is_reason_cut: bool
    tickers: str
    subjects: dict[str, list[str]]
    waivers: list[str]
    actions: list[Action]
    files: list[tuple[str, str]]
    has_room_for_ticks: bool

    @classmethod
    def of(cls, history: History, audit: ShownAudit) -> "FirstPage":
        decision, ticks = history.decision, history.ticks
        whole = " ".join(decision.reason.split()) if decision else ""
        reason = _cut(whole, _LINES_OF_REASON * _LETTERS)
        names = tuple({ticks[x.rule].by: None for x in audit.outline.manual if x.rule in ticks})
        tickers = (
            _cut(say(Message("service.signed.tickers", names=names)), _LETTERS) if names else ""
        )
        links = bool(history.receipt.replaces) + bool(history.receipt.replaced_by)
        room = _Room(
            _LINES - _lines(reason) - _lines(tickers) - _LINES_OF_DECISION * bool(decision) - links
        )
        subjects = _subjects(audit.subjects, room)
        items = [
            f"{x.title} {ticks[x.rule].by if x.rule in ticks else ''}" for x in audit.outline.manual
        ]
        waivers = [_waiver(each, audit) for each in history.waivers]
        files = [
            (_cut(x.name, 2 * _LETTERS_BESIDE_A_HASH), x.sha256) for x in history.receipt.files
        ]
        return cls(
            reason,
            reason != whole,
            tickers,
            subjects,
            room.take(waivers, _lines, _SHARE_OF_A_LIST),
            room.take(audit.actions, _action_lines(audit.actions), _SHARE_OF_A_LIST),
            room.take(files, lambda each: _lines(each[0], _LETTERS_BESIDE_A_HASH)),
            room.take(items, lambda each: _lines(each) + 1) == items,
        )


@dataclass
class _Room:
    lines: float

    def take(
        self, items: Sequence[_T], lines_of: Callable[[_T], float], share: float = 1
    ) -> list[_T]:
        fitting = [x for x in accumulate(map(lines_of, items)) if x <= self.lines * share]
        self.lines -= max(fitting, default=0)
        return list(items[: len(fitting)])


def _action_lines(actions: Sequence[Action]) -> Callable[[Action], float]:
    first_of_part = {each.part: each for each in reversed(actions)}
    return lambda x: x.lines + _LINES_OF_A_HEADING * (x is first_of_part[x.part])


def _subjects(whole: dict[str, list[str]], room: _Room) -> dict[str, list[str]]:
    """Each gets the same number of lines at most, and at least one."""
    for most in range(_LINES_OF_SUBJECT, 0, -1):
        subjects = {code: _subject(texts, most) for code, texts in whole.items()}
        lines = sum(_lines(text) for each in subjects.values() for text in each)
        if lines <= room.lines * _SHARE_OF_A_LIST:
            break
    room.lines -= lines
    return subjects


def _subject(texts: list[str], lines: int) -> list[str]:
    kept = _Room(lines).take([_cut(each, lines * _LETTERS) for each in texts], _lines)
    return kept if len(kept) == len(texts) else [*kept, "…"]


def _waiver(waiver: StandingWaiver, audit: ShownAudit) -> str:
    # The flag stands before the reason, which may be cut.
    flag = [Message("service.own.waived")] if waiver.own_upload else []
    subject = with_remarks(audit.title_of(waiver.rule), [audit.record_of(waiver), *flag])
    said = Message("outputs.waived-by", by=waiver.by, date=waiver.at.date(), reason=waiver.reason)
    return _cut(say(said.about(subject)), _LINES_OF_WAIVER * _LETTERS)


def _lines(text: str, letters: int = _LETTERS) -> int:
    return math.ceil(width_of(text) / letters)


def _cut(text: str, letters: int) -> str:
    if width_of(text) <= letters:
        return text
    kept = sum(width < letters for width in accumulate(map(width_of, text[:letters])))
    # A part of a number would read as another number.
    return f"{text[:kept].rstrip('0123456789.,')}…"
