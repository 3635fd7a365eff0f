"""Finds each record's and each test's counterpart in another attempt."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from validator.comparing.changes import paired
from validator.records.parsing.names import name_key
from validator.results.model import EmissionTest
from validator.service.corrections.attempts import Attempt, ComparedEntry
from validator.service.corrections.edits import Edit, edits_between


@dataclass(eq=False)
class Counterparts:
    old: ComparedEntry | None
    new: ComparedEntry | None

    @property
    def sides(self) -> list[ComparedEntry]:
        return [each for each in (self.old, self.new) if each]

    @property
    def latest(self) -> ComparedEntry:
        return self.sides[-1]

    @property
    def is_unread(self) -> bool:
        """Its values may have changed unseen."""
        hashes = {each.result.sha256 for each in self.sides}
        return len(hashes) > 1 and any(each.values is None for each in self.sides)

    @cached_property
    def edits(self) -> list[Edit]:
        old, new = (each.values if each else None for each in (self.old, self.new))
        return [] if old is None or new is None else edits_between(old, new, self.latest.model)


class PairOfTests(NamedTuple):
    old: EmissionTest | None
    new: EmissionTest | None
    runs: list[Counterparts]


def paired_records(old: Attempt, new: Attempt) -> list[Counterparts]:
    entries = {id(each.result): each for each in (*old.records, *new.records)}
    pairs = []
    for found in paired([x.result for x in old.records], [x.result for x in new.records]):
        before, after = (entries.get(id(each)) for each in found)
        kinds = {each.kind for each in found if each and each.kind}
        pairs += (
            [Counterparts(before, None), Counterparts(None, after)]
            if len(kinds) > 1
            else [Counterparts(before, after)]
        )
    # A sheet that is filled in afresh has a new id, and often a new name.
    for is_timed in (True, False):
        single: defaultdict[Hashable, list[Counterparts]] = defaultdict(list)
        for pair in pairs:
            if len(pair.sides) == 1 and (occasion := _occasion(pair.latest, is_timed)):
                single[occasion].append(pair)
        for alike in single.values():
            removed, added = [x for x in alike if x.old], [x for x in alike if x.new]
            if len(removed) == len(added) == 1:
                added[0].old = removed[0].old
                pairs.remove(removed[0])
    return pairs


def _occasion(entry: ComparedEntry, is_timed: bool) -> Hashable:
    values = entry.values or {}
    source = values.get("facility", {}).get("source") or values.get("probe", {}).get("id")
    if not source or "date" not in values:
        return None
    time = is_timed and str(values.get("start_time"))
    return entry.result.kind, name_key(str(source)), str(values["date"]), time


def paired_tests(old: Attempt, new: Attempt, records: list[Counterparts]) -> Iterator[PairOfTests]:
    """By their names or else by a run, since a permit or a source may have been renamed."""
    earlier, waiting = old.across.result.tests or (), list(new.across.result.tests or ())
    names = {each.name for each in earlier}
    for test in earlier:
        runs = [x for x in records if _is_run(x.old, test)]
        namesakes = (each for each in waiting if each.name == test.name)
        renamed = (
            x for x in waiting if x.name not in names and any(_is_run(y.new, x) for y in runs)
        )
        later = next(namesakes, None) or next(renamed, None)
        if later:
            waiting.remove(later)
            runs += [x for x in records if x not in runs and _is_run(x.new, later)]
        yield PairOfTests(test, later, runs)
    yield from (PairOfTests(None, each, []) for each in waiting)


def _is_run(entry: ComparedEntry | None, test: EmissionTest) -> bool:
    return entry is not None and entry.result.id in test.runs
