"""Judges the runs of one test against their limits, under one standard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from validator.arithmetic import RESIDUE
from validator.audit.figures import brief, shown, shown_apart
from validator.audit.gaps import gap_message
from validator.audit.run_terms import RunResult, RunTerms, Term
from validator.language.unknown import merged
from validator.messages import Amount, FieldKey, Message
from validator.records.units import Unit

Compliance = Literal["met", "exceeded", "undecided"]
WORST_FIRST: tuple[Compliance, ...] = ("exceeded", "undecided", "met")


class Candidate(NamedTuple):
    name: str
    terms: RunTerms
    counts: bool


class MeanResult(NamedTuple):
    """The concentration or the emission rate of a test."""

    limit: Term
    each_run: list[Decimal | None]
    counted: list[Decimal]
    """Empty also where the runs cannot be compared."""

    @property
    def mean(self) -> Decimal | None:
        return _average(self.counted) if self.counted else None


@dataclass(frozen=True)
class Assessment:
    compliance: Compliance
    message: Message
    means: dict[str, MeanResult] = field(default_factory=dict)
    required: Term | None = None
    conditions: dict[str, Term] = field(default_factory=dict)

    @property
    def has_fixed_limit(self) -> bool:
        limits = (each.limit for each in self.means.values())
        return any(x.stated_by == "pack" and (x.value or x.fault) for x in limits)


def assessed(runs: Sequence[Candidate], obstacles: Sequence[Message]) -> Assessment:
    """Any obstacle leaves it undecided."""
    first = runs[0].terms
    limits = {key: [x.terms.limits[key] for x in runs] for key in first.limits}
    conditions = {name: [x.terms.conditions[name] for x in runs] for name in first.conditions}
    required = [each.terms.runs for each in runs]
    unlike = [fault for terms in conditions.values() for fault in _faults(terms, runs)]
    faults = [fault for terms in (*limits.values(), required) for fault in _faults(terms, runs)]
    means = {key: _mean(key, _shared(limits[key]), runs, not unlike) for key in limits}
    shared = {name: _shared(terms) for name, terms in conditions.items()}
    if reasons := [*obstacles, *faults, *unlike]:
        compliance: Compliance = "undecided"
    else:
        compliance, reasons = _against_limits(means, runs)
    return Assessment(compliance, reasons[0].then(*reasons[1:]), means, _shared(required), shared)


def _average(values: Sequence[Decimal]) -> Decimal:
    return sum(values) / Decimal(len(values))


def _differing(terms: Sequence[Term]) -> list[int]:
    """The positions of the two that are furthest apart, unless all are the same."""
    values = {index: x.value for index, x in enumerate(terms) if x.value is not None}
    if not values:
        return []
    if lacking := [index for index in range(len(terms)) if index not in values]:
        return sorted((min(values), lacking[0]))
    low, high = min(values, key=values.__getitem__), max(values, key=values.__getitem__)
    tolerance = min(each.tolerance for each in terms)
    return sorted((low, high)) if values[high] - values[low] > tolerance + RESIDUE else []


def _shared(terms: Sequence[Term]) -> Term:
    """Without a value, unless all have the same."""
    term = next((each for each in terms if each.stated_by == "laboratory"), terms[0])
    return term._replace(value=None) if _differing(terms) else term


def _faults(terms: Sequence[Term], runs: Sequence[Candidate]) -> Iterator[Message]:
    """The first that cannot be used, or else two that differ."""
    for term, run in zip(terms, runs, strict=True):
        if term.fault:
            unusable = Message("compliance.unusable", what=term.title, record=run.name)
            yield unusable.then(term.fault)
            return
    if pair := _differing(terms):
        sides = zip(pair, reversed(pair), strict=True)
        values = tuple(_stated_in(terms[own], terms[other], runs[own].name) for own, other in sides)
        yield Message("compliance.runs-differ", what=terms[0].title, values=values)


def _stated_in(term: Term, other: Term, record: str) -> Message:
    if term.value is None:
        return Message("compliance.none-in", record=record)
    unit = term.unit
    others = [] if other.value is None else [unit.from_base(other.value)]
    value, _ = shown_apart(unit.from_base(term.value), others)
    return Message("compliance.value-in", value=Amount(value, unit.name), record=record)


def _mean(key: str, limit: Term, runs: Sequence[Candidate], are_alike: bool) -> MeanResult:
    results = (run.terms.results[key] for run in runs)
    values = [each.value if isinstance(each, RunResult) else None for each in results]
    counted = [x for x, run in zip(values, runs, strict=True) if run.counts and x is not None]
    return MeanResult(limit, values, counted if are_alike else [])


def _against_limits(
    means: dict[str, MeanResult], runs: Sequence[Candidate]
) -> tuple[Compliance, list[Message]]:
    """One exceeded limit is enough, whatever is known of the other."""
    found = [_against(key, x, x.limit.value, runs) for key, x in means.items() if x.limit.value]
    if not found:
        return "undecided", [Message("compliance.no-limit")]
    found.sort(key=lambda each: WORST_FIRST.index(each[0]))
    return found[0][0], [message for _, message in found]


def _against(
    key: str, result: MeanResult, limit: Decimal, runs: Sequence[Candidate]
) -> tuple[Compliance, Message]:
    what = Message(f"compliance.name.{key.replace('_', '-')}")
    mean, count, required = result.mean, len(result.counted), runs[0].terms.runs.value
    if required is None:
        return "undecided", Message("compliance.runs-not-stated")
    if mean is None or count < required:
        lacking = merged(run.terms.results[key] for run in runs if run.counts)
        message = Message(
            "compliance.too-few-runs", what=what, count=count, required=shown(required)
        )
        return "undecided", message.then(gap_message(lacking.gaps()))
    compliance, message = _compared(key, what, result.limit.unit, limit, runs)
    return compliance, message.then(*_caveats(key, what, runs))


def _compared(
    key: str, what: Message, unit: Unit, limit: Decimal, runs: Sequence[Candidate]
) -> tuple[Compliance, Message]:
    def beside_limit(values: Sequence[Decimal]) -> tuple[Amount, Amount]:
        mean, (bound,) = shown_apart(unit.from_base(_average(values)), [unit.from_base(limit)])
        return Amount(mean, unit.name, brief(mean, [bound])), Amount(bound, unit.name)

    def exceeds(values: Sequence[Decimal]) -> bool:
        return _average(values) - limit > RESIDUE

    counting = [run for run in runs if run.counts]
    results = [x for run in counting if isinstance(x := run.terms.results[key], RunResult)]
    lowest, highest = [x.lowest for x in results], [x.highest for x in results]
    mean, bound = beside_limit([each.value for each in results])
    figures = {"what": what, "mean": mean, "limit": bound}
    if exceeds(lowest):
        return "exceeded", Message("compliance.exceeded", **figures)
    if exceeds(highest):
        (low, _), (high, _) = beside_limit(lowest), beside_limit(highest)
        fields = tuple(dict.fromkeys(name for each in results for name in each.narrowed_by))
        ask = (
            Message("compliance.narrowed-by", fields=tuple(map(FieldKey, fields)))
            if fields
            else None
        )
        return "undecided", Message("compliance.too-close", low=low, high=high, **figures).then(ask)
    partial = [run.terms.partial[key] for run in counting if _lacks(run, key)]
    # A partial figure may be far too low, so it must not make up for another that is high.
    high_ones = [each for each in partial if isinstance(each, Decimal) and each > limit]
    if exceeds([*highest, *high_ones]):
        return "undecided", Message("compliance.partial-run-exceeds", **figures)
    return "met", Message("compliance.met", **figures)


def _lacks(run: Candidate, key: str) -> bool:
    return run.counts and not isinstance(run.terms.results[key], RunResult)


def _caveats(key: str, what: Message, runs: Sequence[Candidate]) -> Iterator[Message]:
    if lacking := [run for run in runs if _lacks(run, key)]:
        names = tuple(run.name for run in lacking)
        gaps = merged(run.terms.results[key] for run in lacking).gaps()
        message = Message("compliance.not-in-mean", records=names, count=len(names), what=what)
        yield message.then(gap_message(gaps))
    results = [(run.name, run.terms.results[key]) for run in runs if run.counts]
    if names := tuple(name for name, x in results if isinstance(x, RunResult) and x.was_negative):
        yield Message("compliance.counted-as-zero", records=names, what=what)
