"""The tables of reported and recomputed figures, and of the error and uncertainty budget."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from validator.audit.examination import Examination
from validator.audit.mismatch import Mismatch
from validator.audit.own_units import OwnUnits
from validator.language.unparse import spell
from validator.messages import Amount, Message, PackText
from validator.outputs.report.readings import written
from validator.results.model import Result
from validator.workings.formulas import Workings
from validator.workings.typeset import SetStep

BudgetRow = tuple[PackText, list[float | None]]
_BUDGET_COLUMNS = ("random", "systematic", "error", "uncertainty")
_URGENCY = ("fail", "undecided", "manual", "pass", "not_applicable")


class ReportedFigure(NamedTuple):
    pack: str
    title: PackText
    reported: str
    recomputed: Message | Amount
    difference_pct: float | None
    result: Result | None


def reported_figures(
    pack: str, workings: Workings, outcomes: Mapping[str, Result]
) -> list[ReportedFigure]:
    program, found = workings.program, []
    for name, figure in getattr(workings.facts.record, "reported", None) or ():
        if figure is None or name not in program.quantities:
            continue
        value = workings.named(name)
        beside = Mismatch.of(figure, value, more_places=1) if type(value) is Decimal else None
        recomputed = beside.recomputed if beside else Message("pictures.not-computable")
        difference = None if beside is None or beside.percent is None else float(beside.percent)
        results = [outcomes[rule.id] for rule in program.display.comparing.get(name, ())]
        worst = min(results, key=lambda each: _URGENCY.index(each.outcome), default=None)
        title = PackText(program.quantities[name].spec.title)
        found.append(ReportedFigure(pack, title, written(figure), recomputed, difference, worst))
    return found


def budget_rows(workings: Workings) -> list[BudgetRow]:
    rows = []
    for name, row in workings.program.display.budget.items():
        cells = [workings.declared(row, column) for column in _BUDGET_COLUMNS]
        if any(cell is not None for cell in cells):
            title = PackText(workings.program.quantities[name].spec.title)
            rows.append((title, [None if cell is None else float(cell) for cell in cells]))
    return rows


def without_budget(steps: list[SetStep], workings: Workings) -> list[SetStep]:
    """The budget's many variances would bury the worked sheet; `calc` has them."""
    rows = workings.program.display.budget.values()
    cells = {spell(formula.node) for row in rows for formula in row.formulas.values()}
    return _needed_for(steps, lambda name: name not in cells)


def printed(steps: list[SetStep], workings: Workings) -> set[str]:
    """The names of the steps that are not only for a screen."""
    quantities = workings.program.quantities
    return {each.name for each in _needed_for(steps, lambda name: not quantities[name].spec.minor)}


def _needed_for(steps: list[SetStep], is_wanted: Callable[[str], bool]) -> list[SetStep]:
    needed: set[str] = set()
    for step in reversed(steps):
        if (step.title and is_wanted(step.name)) or step.name in needed:
            needed |= {step.name, *step.needs}
    return [step for step in steps if step.name in needed]


def single_figures(examination: Examination) -> dict[str, tuple[Message, ...]]:
    """By the pack: each quantity that is one number, after its title."""
    found = {}
    for pack, program in (each for each in examination.applied if each.program.quantities):
        own, figures = OwnUnits(examination.record, program), []
        for name, value in examination.quantities[pack.id].items():
            if type(value) is Decimal:
                quantity = program.quantities[name]
                unit = own.unit(quantity.formula, quantity.unit, name)
                amount = Amount(own.rounded(value, quantity.formula, unit), unit.name)
                title = PackText(quantity.spec.title)
                figures.append(Message("general.about", subject=title, cause=amount))
        found[pack.id] = tuple(figures)
    return found
