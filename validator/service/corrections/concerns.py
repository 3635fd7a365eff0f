"""The changes that made a failure go away, which a reviewer must see first."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from validator.files.key_paths import pointer
from validator.results.model import Result
from validator.service.corrections.attempts import ComparedEntry
from validator.service.corrections.edits import Edit
from validator.service.corrections.model import Reason
from validator.service.corrections.pairing import Counterparts, PairOfTests

Edits = list[tuple[Counterparts, Edit]]
Rules = list[tuple[Counterparts, str]]


class FoundConcern(NamedTuple):
    reason: Reason
    record: Counterparts | None
    rules: Rules
    edits: Edits
    test: PairOfTests | None = None


def concerns(
    records: list[Counterparts], across: Counterparts, tests: list[PairOfTests]
) -> list[FoundConcern]:
    """Tests come first, and what only a warning found comes last."""
    found = [*filter(None, map(_of_test, tests))]
    lifted = _lifted(across)
    for pair in records:
        if pair.old and pair.new:
            found += _of_record(pair)
        elif pair.old:
            found += _of_removed(pair, across, lifted)
    found += _grouped(None, ((across, x.rule, _behind(x, across, records)) for x in lifted))
    if lifted and any(each.is_unread for each in records):
        found.append(FoundConcern("not-read", None, [(across, x.rule) for x in lifted], []))
    return sorted(found, key=_is_only_warning)


def _is_only_warning(found: FoundConcern) -> bool:
    return {x.sides[0].results[rule].severity for x, rule in found.rules} == {"warning"}


def _failures(entry: ComparedEntry | None) -> list[Result]:
    return [x for x in entry.results.values() if x.outcome == "fail"] if entry else []


def _lifted(pair: Counterparts) -> list[Result]:
    """An invalid record was not judged, so nothing in it has stopped failing."""
    if pair.latest.result.verdict == "invalid" and not pair.latest.results:
        return []
    still = {each.rule for each in _failures(pair.new)}
    return [each for each in _failures(pair.old) if each.rule not in still]


def _of_test(test: PairOfTests) -> FoundConcern | None:
    old, new = (each and each.compliance for each in (test.old, test.new))
    if old != "exceeded" or new == "exceeded":
        return None
    edits = [
        (pair, edit)
        for pair in test.runs
        for fields in [set().union(*(each.read_by_test() for each in pair.sides))]
        for edit in pair.edits
        if edit.touches(fields)
    ]
    edits = sorted(_beyond_rounding(edits), key=lambda each: each[1].path[0] != "permit")
    return FoundConcern("exceedance-gone", None, [], edits, test)


def _of_record(pair: Counterparts) -> Iterator[FoundConcern]:
    lifted = _lifted(pair)
    if lifted and pair.is_unread:
        yield FoundConcern("not-read", pair, [(pair, each.rule) for each in lifted], [])
    named = [(pair, each) for each in pair.edits if each.key == "standard"]
    gone = [(pair, each.rule) for each in lifted if each.rule not in pair.latest.results]
    if named and gone:
        yield FoundConcern("other-standard", pair, gone, named)
    yield from _grouped(pair, ((pair, each.rule, _read_by(each, pair)) for each in lifted))


def _of_removed(
    pair: Counterparts, across: Counterparts, lifted: Sequence[Result]
) -> Iterator[FoundConcern]:
    result = pair.latest.result
    failed = [(pair, each.rule) for each in _failures(pair.old) if each.severity == "error"]
    failed += [
        (across, each.rule)
        for each in _failures(across.old)
        if each.severity == "error"
        and any((x.sha256, x.outcome) == (result.sha256, "fail") for x in each.records or ())
    ]
    if failed or (result.verdict == "invalid" and result.kind):
        yield FoundConcern("left-out", pair, failed, [])
    elif lifted:
        # A finding may name only one of the two records that conflict.
        yield FoundConcern("left-out-across", pair, [(across, each.rule) for each in lifted], [])


def _read_by(failure: Result, pair: Counterparts) -> Edits:
    """The values that the finding pointed at come first, in case the list is cut."""
    fields = set().union(*(each.read_by(failure.rule) for each in pair.sides))
    edits = [(pair, each) for each in pair.edits if each.touches(fields)]
    return sorted(edits, key=lambda each: pointer(each[1].path) not in failure.paths)


def _behind(failure: Result, across: Counterparts, records: list[Counterparts]) -> Edits:
    read = set().union(*(each.read_by(failure.rule) for each in across.sides))
    return [
        (pair, edit)
        for pair in records
        if pair.edits
        for fields in [set().union(*(each.behind(read) for each in pair.sides))]
        for edit in pair.edits
        if edit.touches(fields)
    ]


def _beyond_rounding(edits: Edits) -> Edits:
    """The rounding of a conversion counts only where nothing else explains the outcome."""
    return [each for each in edits if each[1].how != "rounded"] or edits


def _grouped(
    record: Counterparts | None, rules: Iterable[tuple[Counterparts, str, Edits]]
) -> Iterable[FoundConcern]:
    """Rules that the same changes lifted are named together."""
    found: dict[frozenset[int], FoundConcern] = {}
    for pair, rule, edits in rules:
        if telling := [each for each in _beyond_rounding(edits) if not each[1].is_ordinary]:
            key = frozenset(id(edit) for _, edit in telling)
            concern = found.setdefault(key, FoundConcern("values-changed", record, [], telling))
            concern.rules.append((pair, rule))
    return found.values()
