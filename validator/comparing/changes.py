"""Which records and rules changed outcome between two results."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import NamedTuple, TypeVar

from validator.results.model import RecordResult

Outcomes = tuple[tuple[str, str], ...]
WAIVED = " (waived)"
"""After an outcome, as the JSON of `diff` has it."""
NO_FINDING = "no_finding"
"""All that a brief entry tells of a rule that it leaves out."""
_NO_FINDINGS = (None, NO_FINDING, "pass", "not_applicable", "manual")


class RecordOutcomes(NamedTuple):
    """As much of a record's result as is needed to follow it through an archive."""

    place: str
    id: str | None
    sha256: str
    verdict: str
    outcomes: Outcomes
    tests: Outcomes = ()
    unlisted: str | None = None
    """What holds for a rule that is not among its outcomes."""


@dataclass(frozen=True)
class RuleChange:
    rule: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Change:
    """`old` is None for a record that was added, and `new` for one that was removed."""

    source: str
    id: str | None
    old: str | None
    new: str | None
    input_changed: bool
    rules: list[RuleChange]


def outlines(results: Iterable[RecordResult]) -> list[RecordOutcomes]:
    # Most records of an archive come out alike, so they share one tuple of outcomes.
    shared: dict[Outcomes, Outcomes] = {}
    found = []
    for each in results:
        outcomes = tuple(
            (x.rule, x.outcome + WAIVED if x.waiver else x.outcome) for x in each.results
        )
        found.append(
            RecordOutcomes(
                each.place,
                each.id,
                each.sha256,
                each.verdict,
                shared.setdefault(outcomes, outcomes),
                tuple((x.name, x.compliance) for x in each.tests or ()),
                NO_FINDING if each.brief and each.verdict != "invalid" else None,
            )
        )
    return found


def changes(old: Sequence[RecordOutcomes], new: Sequence[RecordOutcomes]) -> Iterator[Change]:
    for before, after in paired(old, new):
        rules = _rule_changes(before, after) if before and after else []
        if before and after and (rules or before.verdict != after.verdict):
            changed = before.sha256 != after.sha256
            yield Change(after.place, after.id, before.verdict, after.verdict, changed, rules)
        elif before and not after:
            yield Change(before.place, before.id, before.verdict, None, False, [])
        elif after and not before:
            yield Change(after.place, after.id, None, after.verdict, False, [])


def _rule_changes(before: RecordOutcomes, after: RecordOutcomes) -> list[RuleChange]:
    rules = _differing(before.outcomes, after.outcomes, before.unlisted, after.unlisted)
    if before.unlisted or after.unlisted:
        rules = [x for x in rules if x.old not in _NO_FINDINGS or x.new not in _NO_FINDINGS]
    return rules + _differing(before.tests, after.tests)


def _differing(
    old: Outcomes, new: Outcomes, old_unlisted: str | None = None, new_unlisted: str | None = None
) -> list[RuleChange]:
    was, now = dict(old), dict(new)
    pairs = ((x, was.get(x, old_unlisted), now.get(x, new_unlisted)) for x in was | now)
    return [RuleChange(name, then, since) for name, then, since in pairs if then != since]


_Entry = TypeVar("_Entry", RecordOutcomes, RecordResult)


def paired(
    old: Sequence[_Entry], new: Sequence[_Entry]
) -> Iterator[tuple[_Entry | None, _Entry | None]]:
    """Each record with its counterpart, even if it was moved, renamed, reordered or edited."""
    keys: list[Callable[[_Entry], Hashable]] = [
        lambda each: (each.place, each.id),
        lambda each: (each.sha256, each.id),
        lambda each: (PurePosixPath(each.place).name, each.id),
        lambda each: each.id,
        lambda each: each.place,
    ]
    partners: dict[int, int] = {}
    unmatched = dict.fromkeys(range(len(old)))
    for key in keys:
        waiting: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for index in unmatched:
            waiting[key(old[index])].append(index)
        for index, entry in enumerate(new):
            if index not in partners and key(entry) is not None and waiting.get(key(entry)):
                partners[index] = waiting[key(entry)].popleft()
                del unmatched[partners[index]]
    for index, entry in enumerate(new):
        yield old[partners[index]] if index in partners else None, entry
    yield from ((old[index], None) for index in unmatched)
