"""What the first page says must be done: as much as leaves room there for the signature."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from validator.audit.compliance import WORST_FIRST
from validator.audit.examination import Examination
from validator.messages import Message, PackText, say
from validator.messages.notation import width_of
from validator.outputs import words
from validator.outputs.emission_tests import in_one_line
from validator.packs import COMMON
from validator.records.kinds import SUBMISSION
from validator.results.model import EmissionTest, RecordResult, Result
from validator.results.requests import required
from validator.results.wording import Worded

LINES = 31
"""Of an A4 page, beside the heading, the verdict, the answers and the signature."""
_LETTERS_IN_A_LINE = 84
"""Of the widest: bold Cyrillic ones."""
_LETTERS_BESIDE_A_HEADING = 75
_TESTS, _STANDARDS = "report.fact.tests", "report.fact.standard"
_LINES_OF_SUBJECT = {_TESTS: 6, _STANDARDS: 9}
"""Enough for all the built-in standards."""
_LINES_OF_A_HEADING = 1.6
_LINES_BETWEEN = 0.25

Part = Literal["correct", "redo", "send", "waived"]
PARTS: tuple[Part, ...] = get_args(Part)


class Sentence(NamedTuple):
    text: str
    rules: tuple[str, ...] = ()
    is_advice: bool = False
    key: str = ""


class Action(NamedTuple):
    """In words, so that it can leave a worker."""

    part: Part
    sentences: list[Sentence]
    record: str = ""
    """Its record's name, on the first page of several."""
    is_repeat: bool = False
    """It only points to another record's action."""

    @property
    def lines(self) -> float:
        texts = (f"{self.record} {each.text} {each.key}" for each in self.sentences)
        lines = sum(math.ceil(width_of(each) / _LETTERS_IN_A_LINE) for each in texts)
        return lines + _LINES_BETWEEN


def actions_of(worded: Worded) -> list[Action]:
    result = worded.result
    return [
        *(Action("correct", [Sentence(words.problem_words(each))]) for each in result.errors),
        *_to_redo(worded),
        *(
            Action(
                "send",
                [Sentence(say(x.words), tuple(x.needed_by), bool(x.key) and x.is_sure, x.key)],
                is_repeat=x.is_repeat,
            )
            for x in required(worded.examination)
        ),
        *(
            Action("waived", [Sentence(text, (each.rule,)) for text in _waivers(each)])
            for each in (*result.results, *(result.waived_elsewhere or ()))
            if each.has_waivers
        ),
    ]


def _to_redo(worded: Worded) -> Iterator[Action]:
    """Failures with the same causes, or else with the same remedy, are one action."""
    result = worded.result
    remedies = {x.rule.id: x.rule.spec.remedy for x in worded.examination.judgements}
    alike: dict[object, list[Result]] = {}
    for each in result.results:
        if each.stands and (each.severity, each.counts_as) == ("error", "fail"):
            ids = tuple(cause.id for cause in result.causes if each.rule in cause.explains)
            alike.setdefault(ids or remedies[each.rule], []).append(each)
    for failures in alike.values():
        causes = words.causes_of(failures[0], result.causes)
        advice = [
            say(Message("report.other-cause" if later else "report.likely-cause", cause=cause))
            for later, cause in enumerate(causes)
        ] or [failures[0].remedy or ""]
        sentences = [Sentence(_with_cells(each), (each.rule,)) for each in failures]
        yield Action("redo", [*sentences, *(Sentence(each, is_advice=True) for each in advice)])


def _with_cells(result: Result) -> str:
    cells = [Message("outputs.cells", cells=result.cells)] if result.cells else []
    return say((result.message, *cells), "sentences")


def _waivers(result: Result) -> Iterator[str]:
    own = {x.record or x.source: x.waiver for x in result.records or ()}
    for record, waiver in (own if any(own.values()) else {"": result.waiver}).items():
        if waiver:
            subject = words.with_remarks(result.title, filter(None, [record]))
            yield say(words.waiver_words(waiver).about(subject))


def split(actions: Sequence[Action], lines: float = LINES) -> tuple[list[Action], list[Action]]:
    """Those that fit in these lines, and the rest. The first is always among those that fit."""
    for count, action in enumerate(actions):
        starts_part = count == 0 or action.part != actions[count - 1].part
        lines -= action.lines + starts_part * _LINES_OF_A_HEADING
        if lines < 0 and count:
            return list(actions[:count]), list(actions[count:])
    return list(actions), []


def name_on_cover(result: RecordResult) -> str:
    return say(result.id if result.id and result.kind != SUBMISSION else words.name_of(result))


def lines_of_tests(tests: Iterable[EmissionTest]) -> list[str]:
    """The worst first, since the last may be cut."""
    return list(map(in_one_line, sorted(tests, key=lambda x: WORST_FIRST.index(x.compliance))))


def standards_of(examination: Examination) -> list[object]:
    return [
        words.with_remarks(
            PackText(pack.manifest.title),
            [Message("report.pack-version", pack=pack.id, version=pack.manifest.version)],
        )
        for pack, _ in examination.applied
        if pack.id != COMMON
    ]


def subjects_of(worded: Worded) -> dict[str, list[str]]:
    """What was audited, under what, and how its tests came out; by the code of each heading."""
    examination, record = worded.examination, worded.examination.record
    if examination.members:
        return {_TESTS: lines_of_tests(worded.result.tests or ())}
    plant, laboratory = record and record.facility, record and record.laboratory
    found = {
        "report.records": [examination.id or examination.place],
        "report.fact.facility": [plant and plant.name],
        "report.fact.source": [plant and plant.source],
        "report.fact.date": [record and record.date],
        "report.fact.laboratory": [laboratory and laboratory.name],
        _STANDARDS: standards_of(examination),
    }
    return {code: [say(each) for each in names if each] for code, names in found.items()}


class Subjects:
    """Those of all the records, as far as the first page has room for them."""

    def __init__(self) -> None:
        self._names: dict[str, dict[str, None]] = {}

    def add(self, subjects: dict[str, list[str]]) -> None:
        for code, names in subjects.items():
            known = self._names.setdefault(code, {})
            room = _LETTERS_IN_A_LINE * _LINES_OF_SUBJECT.get(code, 2)
            for name in (each for each in names if each not in known):
                known[name if sum(map(width_of, known)) < room else "…"] = None

    @property
    def listed(self) -> dict[str, list[str]]:
        """The lines under each heading."""
        return {
            code: [*names] if code == _TESTS else [say(tuple(names), "clauses")]
            for code, names in self._names.items()
            if names
        }

    @property
    def lines(self) -> int:
        texts = (text for each in self.listed.values() for text in each)
        return sum(math.ceil(width_of(each) / _LETTERS_BESIDE_A_HEADING) for each in texts)
