"""A formula as a person would write it for one record: only the branches taken, and no `− 0`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from validator.language import Node, Unknown
from validator.language.compiler import FIELD_FUNCTIONS, FIXED_NAMES, TABLE_FUNCTIONS
from validator.language.registry import BUILT_IN
from validator.language.unparse import spell
from validator.workings.formulas import Workings

NAMES = ("field", "readings", "figure")
"""The ops of what has a value of its own in each record."""
Factor = tuple["FormulaPart", bool]
"""With whether it divides."""


@dataclass(frozen=True)
class FormulaPart:
    """Has the ops of a `Node`, but these in place of names, numbers, `*` and `/`:

    `field`, `readings`, `figure` (a term or quantity) and `column`, whose value is their name;
    `constant`, a name with its meaning; `number`, with its digits and its unit; `unit`;
    and `product`, whose value says which of its arguments divide.
    """

    op: str
    value: Any
    args: tuple["FormulaPart", ...]
    source: Node = field(compare=False)
    """Gives its value."""

    def walk(self) -> Iterator["FormulaPart"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @property
    def size(self) -> int:
        return sum(1 for _ in self.walk())

    @property
    def is_fixed(self) -> bool:
        return not any(x.op in NAMES for x in self.walk())

    def factors(self) -> list[Factor]:
        is_product = self.op == "product"
        return list(zip(self.args, self.value, strict=True)) if is_product else [(self, False)]


def part_of(node: Node, workings: Workings, named: Callable[[str], FormulaPart]) -> FormulaPart:
    """`named` says what stands for a term or a quantity."""
    node = branch_of(node, workings)
    if node.op == "literal":
        is_number = type(node.value) is Decimal
        return (
            FormulaPart("number", (node.value, ""), (), node)
            if is_number
            else _bare("literal", node)
        )
    if node.op == "name":
        return (
            named(spell(node))
            if workings.program.definition(spell(node))
            else _name(node, workings)
        )
    if node.op != "call":
        args = tuple(part_of(arg, workings, named) for arg in node.args)
        return _tidied(FormulaPart(node.op, None, args, node), workings)
    function = node.value.removeprefix(BUILT_IN)
    if function in ("readings", "paired"):
        return replace(_name(node.args[0], workings), op="readings", source=node)
    if function in ("undecided_if", "missing_if"):
        return part_of(node.args[0], workings, named)
    if function in FIELD_FUNCTIONS:
        return FormulaPart("call", function, tuple(_name(x, workings) for x in node.args), node)
    columns = [
        FormulaPart("column", spell(x), (), x) for x in node.args[: function in TABLE_FUNCTIONS]
    ]
    args = (*columns, *(part_of(x, workings, named) for x in node.args[len(columns) :]))
    return _tidied(FormulaPart("call", function, args, node), workings)


def branch_of(node: Node, workings: Workings) -> Node:
    """Past each choice that falls the same way for every item."""
    if node.op == "call" and node.value == "either":
        first, *others = node.args
        rest = node.with_args(tuple(others)) if len(others) > 1 else others[0]
        if not workings.value(Node("call", (first,), "given")):
            return branch_of(rest, workings)
        node = Node("if", (Node("call", (first,), "each_given"), first, rest))
    if node.op == "if":
        answers = {x for _, x in items(workings.value(node.args[0])) if type(x) is not Unknown}
        if len(answers) == 1:
            return branch_of(node.args[1 if answers.pop() else 2], workings)
    return node


def items(value: Any, trail: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any]]:
    """Each single value within lists, with its place."""
    if type(value) is not list:
        yield trail, value
        return
    for index, each in enumerate(value):
        yield from items(each, (*trail, index))


def _bare(op: str, node: Node) -> FormulaPart:
    return FormulaPart(op, node.value, (), node)


def _name(node: Node, workings: Workings) -> FormulaPart:
    name = spell(node)
    if name == "pi":
        return _bare("pi", node)
    if name in FIXED_NAMES:
        return FormulaPart("unit", "in" if name == "inch" else name, (), node)
    path = name.removeprefix("record.")
    return FormulaPart("field", name if workings.program.definition(path) else path, (), node)


def _is(part: FormulaPart, number: int) -> bool:
    return part.op == "number" and part.value[0] == number and not (number and part.value[1])


def _tidied(part: FormulaPart, workings: Workings) -> FormulaPart:
    match part.value if part.op == "call" else part.op, part.args:
        case "+" | "-", (left, right) if _is(right, 0):
            return left
        case "+", (left, right) if _is(left, 0):
            return right
        case "*" | "/", (left, right):
            return _product(left, right, part)
        case "**", (base, power) if power.op == "number" and (_is(base, 0) or _is(base, 1)):
            return base if power.value[0] else part
        case "sqrt", (FormulaPart("unit", unit),):
            return FormulaPart("unit", f"sqrt({unit})", (), part.source)
        case "mean", (FormulaPart("readings", name, _, source),) if source.value == "readings":
            return FormulaPart("field", name, (), part.source)
        case "count", (counted,) if workings.formula(counted.source).compiled.type.sort == "number":
            return replace(part, args=(_as_long_a_list(counted, workings),))
        case "round", (value, FormulaPart("unit", unit) as step):
            return replace(part, args=(value, replace(step, op="number", value=(Decimal(1), unit))))
        case "min" | "max", (_, _, *_) if part.is_fixed:
            value = workings.value(part.source)
            return next((x for x in part.args if workings.value(x.source) == value), part)
    return part


def _as_long_a_list(part: FormulaPart, workings: Workings) -> FormulaPart:
    """A name within it that has the same items, and so the same count."""
    axes = workings.formula(part.source).compiled.type.axes
    names = (x for x in part.walk() if x.op in NAMES)
    types = ((x, workings.formula(x.source).compiled.type) for x in names)
    return next((x for x, own in types if (own.axes, own.sort) == (axes, "number")), part)


def _product(left: FormulaPart, right: FormulaPart, whole: FormulaPart) -> FormulaPart:
    divides = whole.op == "/"
    if (_is(left, 0) and right.op != "unit") or (_is(right, 0) and not divides):
        return FormulaPart("number", (Decimal(0), ""), (), whole.source)
    factors = left.factors()
    if right.op == "unit":
        factors = _with_unit(factors, right, divides)
    elif divides and (right, False) in factors and not _is(right, 0):
        factors.remove((right, False))
    else:
        factors += [(right, True)] if divides else right.factors()
    factors = [each for each in factors if not _is(each[0], 1)]
    if not factors or factors[0][1]:
        factors.insert(0, (FormulaPart("number", (Decimal(1), ""), (), whole.source), False))
    parts, signs = tuple(x for x, _ in factors), tuple(x for _, x in factors)
    if len(parts) > 1:
        return FormulaPart("product", signs, parts, whole.source)
    return replace(parts[0], source=whole.source) if parts[0].is_fixed else parts[0]


def _with_unit(factors: list[Factor], unit: FormulaPart, divides: bool) -> list[Factor]:
    """A unit joins the number or the unit before it."""
    match factors:
        case [*before, (FormulaPart("unit", own) as last, False)]:
            return [*before, (replace(last, value=_joined(own, unit.value, divides)), False)]
        case [*before, (FormulaPart("number", (number, own)) as last, False)] if own or not divides:
            joined = _joined(own, unit.value, divides) if own else unit.value
            return [*before, (replace(last, value=(number, joined)), False)]
        case [
            *before,
            (FormulaPart("unit", own), True),
            (FormulaPart("number", (number, "")) as last, True),
        ]:
            # A conversion, such as `/ mmH2O / 13.6 * mmHg`.
            joined = _joined(own, unit.value, not divides)
            return [*before, (replace(last, value=(number, joined)), True)]
    return [*factors, (unit, divides)]


def _joined(unit: str, other: str, divides: bool) -> str:
    if not divides:
        return f"{unit}·{other}"
    return f"{unit}/({other})" if "·" in other or "/" in other else f"{unit}/{other}"
