"""Tries one form of a slip on a record's reported figures."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from validator.arithmetic import ONE, ZERO
from validator.audit.judge import fails, judge
from validator.audit.judgement import Judgement
from validator.audit.slipped import Change, fits, rounding, with_number
from validator.language import Facts
from validator.packs.pack import Slip, Supposed

_STEPS = 3


class SlipTrial(NamedTuple):
    mended: list[Judgement]
    misfit: Decimal
    """The largest share by which one of those figures would still be off, beyond its rounding."""


def tried(
    slip: Slip, change: Change, figures: list[Judgement], facts: Facts, absent: Sequence[Supposed]
) -> SlipTrial | None:
    """None unless the slip mends a figure, and leaves none that it changes wrong."""
    slipped = change(facts)
    changed, others = list[Judgement](), list[Judgement]()
    for each in figures:
        if compared(each, slipped) == compared(each, facts):
            others += [each] if each.outcome != "fail" else []
        elif fails(each.rule, slipped):
            return None
        else:
            changed.append(each)
    failed = [each for each in changed if each.outcome == "fail"]
    if not failed:
        return None
    if trial := _trial(slip, changed, slipped):
        return trial
    # A value chosen to suit the mended figures proves nothing, unless one agrees without it.
    has_evidence = any(_trial(slip, [each], slipped) for each in failed)
    witnesses = others + changed if has_evidence else others
    for supposed in absent:
        if (number := _implied(supposed, change, witnesses, facts)) is not None:
            slipped = change(with_number(supposed.path, number, facts))
            if trial := _trial(slip, changed + others, slipped):
                return trial
    return None


def _trial(slip: Slip, figures: list[Judgement], slipped: Facts) -> SlipTrial | None:
    mended, misfit = [], ZERO
    for before in figures:
        if not _still_agrees(before, judge(before.rule, slipped)):
            return None
        figure, recomputed = compared(before, slipped)
        if before.outcome == "fail" and figure and recomputed is not None:
            if not all(fits(slip, each, recomputed) for each in figure.readings):
                return None
            mended.append(before)
            off = abs(figure.mean - recomputed) - rounding(figure.readings[0])
            misfit = max(misfit, off / (abs(recomputed) or ONE))
    return SlipTrial(mended, misfit) if mended else None


def _implied(
    supposed: Supposed, change: Change, figures: list[Judgement], facts: Facts
) -> Decimal | None:
    """The one value of an absent input that the figure most sensitive to it gives, if any does."""
    low, high = (each.compiled.run(facts) for each in supposed.bounds)
    if type(low) is not Decimal or type(high) is not Decimal:
        return None

    def at(number: Decimal) -> Facts:
        return change(with_number(supposed.path, number, facts))

    at_low, at_high, spans = at(low), at(high), []
    for each in figures:
        (figure, first), (_, last) = compared(each, at_low), compared(each, at_high)
        if figure and first is not None and last is not None:
            # How far it moves beyond its own rounding, as a share.
            moves = abs(last - first) - 2 * rounding(figure.readings[0])
            if moves > 0:
                spans.append((moves / max(abs(first), abs(last)), each, figure, first))
    if not spans:
        return None
    _, witness, figure, first = max(spans, key=lambda each: each[0])
    # Secant steps, since the figure may follow a curve such as 1 / Y, or jump near an end.
    earlier, number = low, (low + high) / 2
    for _ in range(_STEPS):
        value = compared(witness, at(number))[1]
        if value is None or value == first:
            break
        step = (figure.mean - value) * (number - earlier) / (value - first)
        earlier, first, number = number, value, min(max(number + step, low), high)
    return number


def name_of(judgement: Judgement) -> str:
    return str(judgement.rule.spec.compares)


def compared(judgement: Judgement, facts: Facts) -> tuple[Any, Decimal | None]:
    """The reported figure and the recomputed value, each None if there is none."""
    figure = getattr(getattr(facts.record, "reported", None), name_of(judgement), None)
    formula = judgement.rule.recomputed
    value = formula.compiled.run(facts) if formula else None
    recomputed = value if type(value) is Decimal else None
    return figure if figure and figure.mean is not None else None, recomputed


def _still_agrees(before: Judgement, after: Judgement) -> bool:
    if before.outcome == "undecided":
        return after.outcome != "fail"
    # An exception may rest on the unchanged readings, so it is no evidence for a slip.
    return after.outcome == "pass" and _is_excused(after) <= _is_excused(before)


def _is_excused(judgement: Judgement) -> bool:
    return any(each.excused for each in judgement.checks)
