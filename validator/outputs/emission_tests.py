"""What the formats say of a test of several runs."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from validator.audit.figures import brief
from validator.audit.run_terms import StatedBy
from validator.messages import Amount, Message, say
from validator.outputs import words
from validator.results.model import EmissionTest, Magnitude, RunOfTest, Spread

_AFTER_COMPARING = {
    f"compliance.{name}"
    for name in ("met", "exceeded", "too-close", "partial-run-exceeds", "too-few-runs")
}


class Pollution(NamedTuple):
    """The concentration or the emission rate of a test."""

    key: str
    mean: Magnitude | None
    limit: Magnitude | None
    limit_from: StatedBy | None
    spread: Spread | None
    each_run: list[Magnitude | None]

    @property
    def name(self) -> Message:
        return Message(f"compliance.name.{self.key}")


def pollution_of(test: EmissionTest) -> list[Pollution]:
    concentrations = [each.concentration for each in test.details]
    rates = [each.emission_rate for each in test.details]
    rate_limit = test.emission_rate_limit, test.emission_rate_limit_from
    limit = test.limit, test.limit_from
    return [
        Pollution("concentration", test.concentration, *limit, test.spread, concentrations),
        Pollution(
            "emission-rate", test.emission_rate, *rate_limit, test.emission_rate_spread, rates
        ),
    ]


def amount(number: Magnitude, limit: Magnitude | None = None) -> Amount:
    """A person sees few digits, but enough to tell it from the limit."""
    return _amount(number.value, number.unit, *([limit.value] if limit else []))


def _amount(number: float, unit: str, *limits: float) -> Amount:
    value, *others = (Decimal(repr(each)) for each in (number, *limits))
    return Amount(number, unit, brief(value, others))


def figures_of(run: RunOfTest, test: EmissionTest) -> list[Amount | None]:
    pairs = (run.concentration, test.limit), (run.emission_rate, test.emission_rate_limit)
    return [amount(figure, limit) if figure else None for figure, limit in pairs]


def heading(test: EmissionTest) -> object:
    names = tuple(filter(None, (test.source, test.facility)))
    title = Message("compliance.test-of", names=names) if names else Message("compliance.test")
    return words.with_remarks(title, filter(None, (test.test_id, test.permit, test.standard)))


def sentences(test: EmissionTest) -> Iterator[Message | str]:
    """All that a format without tables says below the heading."""
    yield test.message
    yield from details(test)


def details(test: EmissionTest) -> Iterator[Message]:
    yield from summary(test)
    for run in test.details:
        figures = tuple(filter(None, figures_of(run, test)))
        about = words.with_remarks(run.record, (run_verdict(run), *figures))
        yield Message("general.about", subject=about, cause=part_played(run))


def summary(test: EmissionTest) -> Iterator[Message]:
    """The means and their spread, and whose word the limits and conditions are."""
    for each in pollution_of(test):
        if each.mean and (spread := each.spread):
            if not _is_compared(test, each):
                yield Message("compliance.mean", what=each.name, mean=amount(each.mean, each.limit))
            yield Message(
                "compliance.spread",
                what=each.name,
                low=_amount(spread.min, ""),
                high=_amount(spread.max, spread.unit),
                deviation=_amount(spread.standard_deviation, ""),
            )
    stated: dict[StatedBy, list[Message]] = {"laboratory": [], "pack": []}
    for each in pollution_of(test):
        if each.limit and each.limit_from:
            title = Message(f"compliance.limit-of.{each.key}")
            stated[each.limit_from].append(_term(title, Amount(each.limit.value, each.limit.unit)))
    for condition in filter(None, (test.runs_required, *test.conditions.values())):
        value = Amount(condition.value, condition.unit)
        stated[condition.stated_by].append(_term(condition.title, value))
    for who, terms in stated.items():
        if terms:
            yield Message(f"compliance.stated-by.{who}", terms=tuple(terms), pack=test.standard)


def _is_compared(test: EmissionTest, pollution: Pollution) -> bool:
    """With its limit, in which case the test's message has the mean already."""
    if not (pollution.limit and test.runs_required and test.code in _AFTER_COMPARING):
        return False
    pairs = zip(test.details, pollution.each_run, strict=True)
    return sum(run.counted for run, figure in pairs if figure) >= test.runs_required.value


def in_one_line(test: EmissionTest) -> str:
    label = words.label(test.compliance)
    return say(
        Message("compliance.one-line", test=heading(test), label=label, message=test.message)
    )


def run_verdict(run: RunOfTest) -> Message | str:
    is_waived = run.waived and run.verdict == "pass"
    return Message("outputs.passes-with-waivers") if is_waived else words.label(run.verdict)


def part_played(run: RunOfTest) -> Message | str:
    return run.message or Message("compliance.run-counts")


def _term(title: Message | str, value: Amount) -> Message:
    return Message("compliance.term", title=title, value=value)
