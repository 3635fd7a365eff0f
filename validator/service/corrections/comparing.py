"""The work of a worker process: compares two stored submissions, and words the differences."""

from collections.abc import Sequence
from functools import reduce
from typing import Literal, TypeVar

from validator.audit.checks import Outcome
from validator.messages import Amount, Choice, Language, Message, PackText, Positions, say, styled
from validator.outputs.emission_tests import heading
from validator.outputs.report.readings import written
from validator.packs.pack import own_catalogues
from validator.records.labels import whole_label
from validator.records.measures import Measured
from validator.records.part import Part, fields_of
from validator.records.readings import Reading
from validator.records.values import OneOf
from validator.results.model import EmissionTest, Result
from validator.service.auditing import AuditInputs
from validator.service.corrections.attempts import Attempt, Stored
from validator.service.corrections.concerns import FoundConcern, concerns
from validator.service.corrections.edits import Edit
from validator.service.corrections.model import (
    AttemptComparison,
    Concern,
    FieldChange,
    OutcomeChange,
    RecordChange,
    TestChange,
    TestState,
)
from validator.service.corrections.pairing import (
    Counterparts,
    PairOfTests,
    paired_records,
    paired_tests,
)
from validator.service.corrections.values import Unreadable

MAX_IN_LIST = 100
MAX_ROWS = 2000
"""In one comparison. What stands out takes its rows first."""
_MIN_IN_CONCERN = 3
_MAX_LETTERS = 500
_T = TypeVar("_T")


class _Room:
    def __init__(self) -> None:
        self._rows = MAX_ROWS

    def take(self, items: Sequence[_T], at_least: int = 0) -> Sequence[_T]:
        taken = items[: max(at_least, min(self._rows, MAX_IN_LIST))]
        self._rows -= len(taken)
        return taken


def compare(
    _heavier: AuditInputs, earlier: Stored, later: Stored, language: Language, is_typeset: bool
) -> AttemptComparison:
    """The first argument only chooses the workers."""
    old, new = Attempt.of(earlier), Attempt.of(later)
    records, across = paired_records(old, new), Counterparts(old.across, new.across)
    tests, room = list(paired_tests(old, new, records)), _Room()
    packs = dict.fromkeys(
        x for each in (*new.records, *old.records, new.across) for x in each.packs
    )
    with styled(language=language, is_typeset=is_typeset), styled(own=own_catalogues(packs)):
        stands_out = [_concern(each, room) for each in concerns(records, across, tests)]
        return AttemptComparison(
            earlier=earlier.receipt.id,
            received_at=earlier.receipt.received_at,
            same_policy=earlier.receipt.policy_sha256 == later.receipt.policy_sha256,
            old_verdict=earlier.receipt.verdict,
            new_verdict=later.receipt.verdict,
            stands_out=stands_out,
            records=[_record(each, room) for each in records],
            across_records=[_rule(across, each) for each in _changed_rules(across)],
            tests=list(map(_test, tests)),
        )


def _concern(found: FoundConcern, room: _Room) -> Concern:
    fields = [_field(*each) for each in room.take(found.edits, _MIN_IN_CONCERN)]
    return Concern(
        reason=found.reason,
        message=say(Message(f"corrections.why.{found.reason}")),
        record=found.record.latest.name if found.record else None,
        test=_test(found.test) if found.test else None,
        rules=[_rule(*each) for each in found.rules],
        fields=fields,
        more_fields=len(found.edits) - len(fields),
    )


def _record(pair: Counterparts, room: _Room) -> RecordChange:
    old, new = (each.result if each else None for each in (pair.old, pair.new))
    edits, rules = [each for each in pair.edits if each.how != "rounded"], _changed_rules(pair)
    listed_rules, listed_edits = room.take(rules), room.take(edits)
    of_values: Literal["changed", "unchanged", "not-read"]
    of_values = "not-read" if pair.is_unread else "changed" if edits else "unchanged"
    return RecordChange(
        record=pair.latest.name,
        old_source=old.place if old else None,
        new_source=new.place if new else None,
        state=of_values if old and new else "removed" if old else "added",
        old_verdict=old.verdict if old else None,
        new_verdict=new.verdict if new else None,
        fields=[_field(pair, each) for each in listed_edits],
        more_fields=len(edits) - len(listed_edits),
        rules=[_rule(pair, each) for each in listed_rules],
        more_rules=len(rules) - len(listed_rules),
    )


def _changed_rules(pair: Counterparts) -> list[str]:
    """Findings first. A rule that ran only once is worth a line only if it found something."""
    old, new = (each.results if each else {} for each in (pair.old, pair.new))
    is_open = {x: any(y[x].is_open for y in (old, new) if x in y) for x in new | old}
    changed = (x for x in is_open if _standing(old.get(x)) != _standing(new.get(x)))
    told = (x for x in changed if is_open[x] or (x in old and x in new))
    return sorted(told, key=lambda rule: not is_open[rule])


def _standing(result: Result | None) -> Outcome | Literal["waived"] | None:
    return None if result is None else "waived" if result.waiver else result.outcome


def _rule(pair: Counterparts, rule: str) -> OutcomeChange:
    old, new = (each.results.get(rule) if each else None for each in (pair.old, pair.new))
    first = old or new
    assert first
    title = say(PackText(first.title))
    return OutcomeChange(
        rule=rule, title=title, severity=first.severity, old=_standing(old), new=_standing(new)
    )


def _field(pair: Counterparts, edit: Edit) -> FieldChange:
    model = pair.sides[0 if edit.new is None else -1].model
    holds: object = model
    places = []
    for step in edit.path:
        if isinstance(step, str):
            shape = fields_of(holds).get(step) if isinstance(holds, type) else None
            holds = shape and shape.holds
        else:
            noun = "reading" if isinstance(holds, Measured) else getattr(holds, "noun", Part.noun)
            places.append(Message(f"findings.noun.{noun}", numbers=Positions((step,)), count=1))
    return FieldChange(
        record=pair.latest.name,
        field=edit.key,
        label=say(whole_label(model, edit.key)),
        place=say(Message("findings.at", places=(reduce(_inside, places),))) if places else None,
        how=edit.how,
        is_reported=edit.is_reported,
        old=_text(edit.old, holds),
        new=_text(edit.new, holds),
    )


def _inside(outer: Message, inner: Message) -> Message:
    return Message("findings.inside", outer=outer, inner=inner)


def _text(value: object, holds: object) -> str | None:
    match value:
        case None:
            return None
        case Reading():
            return say(Amount(value.written, value.unit.name))
        case Unreadable():
            text = str(value.written)
        case str() if isinstance(holds, OneOf):
            text = say(Choice(value))
        case _:
            text = written(value)
    return f"{text[:_MAX_LETTERS]}…" if len(text) > _MAX_LETTERS else text


def _test(pair: PairOfTests) -> TestChange:
    named = pair.new or pair.old
    assert named
    return TestChange(title=say(heading(named)), old=_state(pair.old), new=_state(pair.new))


def _state(test: EmissionTest | None) -> TestState | None:
    return TestState.model_validate(test, from_attributes=True) if test else None
