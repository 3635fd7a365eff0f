"""What one run brings to a test under one standard: its results, and the terms that it is under."""

from decimal import Decimal, localcontext
from typing import Literal, NamedTuple

from validator.arithmetic import EXACT, ZERO
from validator.audit.examination import Examination
from validator.audit.gaps import gap_message
from validator.language import Facts, Unknown
from validator.language.compiled import FieldPath
from validator.language.unknown import merged
from validator.messages import Message, PackText
from validator.packs.emission_test import RUN
from validator.packs.pack import DeclaredCondition, DeclaredPollution, DeclaredTest, Formula
from validator.records.part import Part
from validator.records.readings import Measure
from validator.records.units import PLAIN, UNITS, Unit

StatedBy = Literal["laboratory", "pack"]
_PERMIT = "permit"


class Term(NamedTuple):
    """A limit, the number of runs, or another condition."""

    title: Message | PackText
    unit: Unit
    value: Decimal | None = None
    stated_by: StatedBy = "pack"
    fault: Message | None = None
    """Why it cannot be used, although there is one."""
    tolerance: Decimal = ZERO
    """By how much it may differ between the runs."""


class RunResult(NamedTuple):
    """A run's concentration or emission rate. None of the figures is below zero."""

    value: Decimal
    lowest: Decimal
    highest: Decimal
    narrowed_by: tuple[str, ...]
    was_negative: bool


class RunTerms(NamedTuple):
    results: dict[str, RunResult | Unknown]
    partial: dict[str, Decimal | Unknown]
    """What the readings suggest, even if they give no result."""
    limits: dict[str, Term]
    runs: Term
    conditions: dict[str, Term]


def declared_tests(run: Examination) -> dict[str, DeclaredTest]:
    """By the id of the pack."""
    tests = ((pack.id, program.display.test) for pack, program in run.applied if run.kind == RUN)
    return {pack_id: test for pack_id, test in tests if test}


def has_limit(run: Examination) -> bool:
    if run.kind != RUN or run.facts is None:
        return False
    permit = run.record.permit
    if permit and (permit.concentration_limit or permit.emission_rate_limit):
        return True
    declared = (each for test in declared_tests(run).values() for each in test.pollution.values())
    with localcontext(EXACT):
        return any(_is_there(each.limit.compiled.run(run.facts)) for each in declared)


def fields_used(run: Examination) -> set[FieldPath]:
    """By the terms of its test, and by the results that have a limit."""
    assert run.facts is not None
    formulas: list[Formula | None] = []
    for test in declared_tests(run).values():
        formulas += [test.runs, *(x for y in test.conditions.values() for x in (y.value, y.when))]
        for each in test.pollution.values():
            formulas.append(each.limit)
            if _is_there(each.limit.compiled.run(run.facts)):
                formulas += [each.value, each.lowest, each.highest]
    return {path for each in formulas if each for path in each.compiled.fields}


def terms_of(test: DeclaredTest, facts: Facts) -> RunTerms:
    return RunTerms(
        {key: _result(x, facts) for key, x in test.pollution.items()},
        {key: x.partial.compiled.run(facts) for key, x in test.pollution.items()},
        {key: _limit(key, x.limit, x.unit, facts) for key, x in test.pollution.items()},
        _positive(_term(Message("compliance.runs-required"), test.runs, UNITS[""], facts)),
        {name: _condition(each, facts) for name, each in test.conditions.items()},
    )


def _result(declared: DeclaredPollution, facts: Facts) -> RunResult | Unknown:
    found = [x.compiled.run(facts) for x in (declared.value, declared.lowest, declared.highest)]
    if not all(type(each) is Decimal for each in found):
        return merged(found)
    figures = [max(each, ZERO) for each in found]
    wanted = tuple(
        x for x, when in declared.narrowed_by.items() if when.compiled.run(facts) is True
    )
    return RunResult(figures[0], min(figures), max(figures), wanted, found[0] < 0)


def _condition(declared: DeclaredCondition, facts: Facts) -> Term:
    if declared.when and declared.when.compiled.run(facts) is False:
        return Term(PackText(declared.title), declared.unit)
    term = _term(PackText(declared.title), declared.value, declared.unit, facts)
    tolerance = declared.tolerance.compiled.run(facts) if declared.tolerance else None
    return term._replace(tolerance=abs(tolerance)) if type(tolerance) is Decimal else term


def _limit(key: str, formula: Formula, unit: Unit, facts: Facts) -> Term:
    """In the unit that the laboratory wrote it in, if it did."""
    title = Message(f"compliance.limit-of.{key.replace('_', '-')}")
    term = _positive(_term(title, formula, unit, facts))
    for stated in _statements(formula, facts.record):
        if isinstance(stated, Measure):
            first, *others = stated.readings
            if others or first is None:
                return term._replace(value=None, fault=Message("compliance.several-values"))
            return term._replace(unit=first.unit)
    return term


def _term(title: Message | PackText, formula: Formula, unit: Unit, facts: Facts) -> Term:
    value, is_stated = formula.compiled.run(facts), bool(_statements(formula, facts.record))
    term = Term(title, unit, stated_by="laboratory" if is_stated else "pack")
    if type(value) is Decimal:
        return term._replace(value=value)
    return term._replace(fault=gap_message(value.gaps())) if is_stated or _is_there(value) else term


def _positive(term: Term) -> Term:
    if term.value is None or term.value > 0:
        return term
    return term._replace(value=None, fault=Message("compliance.not-positive"))


def _is_there(value: Decimal | Unknown) -> bool:
    """False if the permit just says nothing; true also if some other field is lacking for it."""
    return isinstance(value, Decimal) or any(x.path[:1] != (_PERMIT,) for x in value.gaps())


def _statements(formula: Formula, record: Part) -> list[Measure | Decimal]:
    """The given fields that it reads, and that hold what it gives."""
    found: list[Measure | Decimal] = []
    for path in formula.compiled.fields:
        held: object = record
        for name in path:
            held = getattr(held, name, None)
        if isinstance(held, Measure | Decimal):
            readings = filter(None, held.readings) if isinstance(held, Measure) else ()
            if next((x.unit.dimension for x in readings), PLAIN) == formula.compiled.type.dimension:
                found.append(held)
    return found
