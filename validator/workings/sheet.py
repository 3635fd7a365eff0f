"""The worked sheet: every quantity with its equation, inputs and value."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import Any

from validator.arithmetic import EXACT
from validator.audit.evaluating import applicable
from validator.language import Node
from validator.messages import ENGLISH, PackText, say, styled
from validator.messages.style import in_force
from validator.records.units import Unit
from validator.results.wording import figure
from validator.workings.formulas import Workings, spelt, value_words


@dataclass(frozen=True)
class Step:
    name: str
    title: str | None
    """None for a figure on the way to a quantity."""
    clause: str | None
    formula: str
    with_numbers: str
    inputs: list[dict[str, Any]]
    value: Any
    unit: str
    result: str
    """The value and unit as text."""
    message: str | None
    """Why there is no value."""
    ours: str | None


def worked_sheet(workings: Workings) -> list[Step]:
    """Each step comes after those that it needs. Only if typeset has it the language's numbers."""
    done: set[str] = set()
    with localcontext(EXACT):
        quantities = list(applicable(workings.program, workings.facts))
        return [step for each in quantities for step in _steps(each.name, workings, done)]


def _steps(name: str, workings: Workings, done: set[str]) -> Iterator[Step]:
    quantity = workings.program.quantities.get(name)
    formula = workings.program.definition(name)
    if name in done or formula is None or formula.compiled.type.sort != "number":
        return
    done.add(name)
    taken = workings.taken(formula.node)
    inputs = workings.inputs(taken)
    for each in inputs:
        yield from _steps(each.name, workings, done)
    itself = Node("name", value=(name,))
    value, unit = workings.value(itself), workings.unit_of(itself)
    worked_out = figure(value, unit)
    with styled() if in_force.get().is_typeset else styled(language=ENGLISH):
        written, numbers = spelt(taken), workings.with_numbers(taken)
        result = value_words(value, unit)
    yield Step(
        name=name,
        title=_said(quantity.spec.title) if quantity else None,
        clause=_said(quantity.spec.clause) if quantity else None,
        formula=written,
        with_numbers=numbers,
        inputs=[
            {"name": x.name, "value": _json(x.value, x.unit), "unit": x.unit.name} for x in inputs
        ],
        value=worked_out.value,
        unit=unit.name,
        result=result,
        message=worked_out.message,
        ours=_said(quantity.spec.ours) if quantity else None,
    )


def _said(text: str | None) -> str | None:
    return text and say(PackText(text))


def _json(value: Any, unit: Unit) -> Any:
    if type(value) is list:
        return [_json(each, unit) for each in value]
    if type(value) is Decimal:
        return figure(value, unit).value
    return value if isinstance(value, str | bool) else None
