"""What a laboratory must send, in the words of its field sheet."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from validator.audit.examination import Examination
from validator.audit.judgement import Judgement
from validator.files.key_paths import KeyPath, dotted
from validator.language.fields import find_field
from validator.messages import Message, Positions
from validator.records.labels import has_field, whole_label
from validator.records.part import Part
from validator.records.values import OneOf

_WHOLE_GROUP_DEPTH = 2
_Blank = tuple[Examination, KeyPath]


@dataclass
class Request:
    """A blank field, or a reason for which a formula has no value."""

    what: object
    key: str = ""
    record: str = ""
    """In a submission, the record that lacks it."""
    entries: list[int] = field(default_factory=list)
    cells: dict[str, None] = field(default_factory=dict)
    needed_by: dict[str, None] = field(default_factory=dict)
    """The ids of the rules."""
    is_sure: bool = True
    """False if another blank, such as the duct's shape, decides whether it is needed."""
    is_repeat: bool = False
    """It only points to what one record of the submission is asked for."""

    @property
    def counts(self) -> bool:
        return self.is_sure and not self.is_repeat

    @property
    def words(self) -> object:
        """`Traverse points: Δp (no. 3, 5; cells D12, D14)`"""
        entries, cells = Positions(tuple(self.entries)), tuple(self.cells)
        places = (
            self.record and Message("findings.in", records=(self.record,)),
            self.entries and Message("findings.request.entries", numbers=entries),
            cells and Message("findings.request.cells", cells=cells, count=len(cells)),
            not self.is_sure and Message("findings.request.perhaps"),
        )
        if where := tuple(filter(None, places)):
            return Message("findings.request.at", what=self.what, places=where)
        return self.what


def required(examination: Examination) -> list[Request]:
    """What the rules that count in the verdict lack."""
    standing = (each for each in examination.judgements if each.stands)
    return requests_of(examination, (x for x in standing if x.rule.spec.severity == "error"))


def requests_of(examination: Examination, judgements: Iterable[Judgement]) -> list[Request]:
    """Each thing once, however many of these rules need it."""
    requests: dict[object, Request] = {}
    for judgement in judgements:
        blanks = list(_blanks(examination, judgement))
        deciding = {dotted(path) for holder, path in blanks if _decides(holder, path)}
        for holder, path in blanks:
            key, name = dotted(path), (holder.id or holder.place) if examination.members else ""
            if examination.members and _is_asked_of(holder, key):
                repeat = Request(Message("findings.request.see", record=name), is_repeat=True)
                request = requests.setdefault(name, repeat)
            else:
                label = whole_label(type(holder.record), key)
                request = requests.setdefault((name, key), Request(label, key, name, is_sure=False))
                request.is_sure |= not deciding or key in deciding
                request.entries += [step for step in path if isinstance(step, int)][:1]
                request.cells |= dict.fromkeys(filter(None, [holder.document.address_of(path)]))
            request.needed_by[judgement.rule.id] = None
        for reason in _reasons(judgement):
            requests.setdefault(reason, Request(reason)).needed_by[judgement.rule.id] = None
    return sorted(requests.values(), key=lambda each: not each.is_sure)


def _blanks(examination: Examination, judgement: Judgement) -> Iterator[_Blank]:
    for path in (gap.path for gap in judgement.gaps if gap.path and not gap.reason):
        holder = examination
        if examination.members and len(path) > 2 and isinstance(position := path[1], int):
            if any(x.position == position and not x.stands for x in judgement.shares):
                continue
            holder, path = examination.side_by_side[position], path[2:]
        yield holder, _to_ask_for(holder.record, path)


def _decides(holder: Examination, path: KeyPath) -> bool:
    """Without a choice or a whole list, a rule names all that any of its cases could need."""
    model: type[Part] = type(holder.record)
    key = dotted(path)
    if holder.record is None or not has_field(model, key):
        return False
    found = find_field(model, tuple(key.split(".")))
    return isinstance(found.holds, OneOf) or (len(path) == 1 and bool(found.axes))


def _is_asked_of(member: Examination, key: str) -> bool:
    """By its own rules. A key that it lacks is of a figure that is worked out from its fields."""
    if member.record is None:
        return True  # Its input errors say what it needs.
    own = [each.key for each in required(member)]
    is_worked_out = not has_field(type(member.record), key)
    return key in own or (is_worked_out and bool(own))


def _reasons(judgement: Judgement) -> list[Message]:
    reasons = [gap.reason for gap in judgement.gaps if gap.reason]
    if reasons and judgement.shares:
        # Only a record's share has the reason with its blanks filled in.
        return [x.finding for x in judgement.shares if x.stands and x.outcome == "undecided"]
    return [Message("general.sentence", cause=each) for each in reasons]


def _to_ask_for(held: Any, path: KeyPath) -> KeyPath:
    """A group that is absent as a whole, such as a leak check, is one request."""
    for depth, step in enumerate(path, start=1):
        if isinstance(step, str):
            held = getattr(held, step, None)
        elif isinstance(held, list):
            held = held[step]
        if held is None and depth >= _WHOLE_GROUP_DEPTH and isinstance(step, str):
            return path[:depth]
    return path
