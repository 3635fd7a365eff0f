"""A formula as it ran on one record: the branches that were taken, and the numbers that went in."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import cached_property
from typing import Any, NamedTuple

from validator.arithmetic import EXACT
from validator.audit.figures import shown
from validator.audit.own_units import OwnUnits
from validator.language import ExpressionError, Facts, Node, Unknown
from validator.language.compiler import FIELD_FUNCTIONS, FIXED_NAMES, TABLE_FUNCTIONS
from validator.language.fields import find_field
from validator.language.unparse import spell
from validator.messages import Amount, Message, language_in_force, say
from validator.messages.notation import marks, number_text, with_unit
from validator.packs import Declared, Formula, Program
from validator.records.measures import Measured
from validator.records.readings import Measure
from validator.records.units import PLAIN, TEMPERATURE, UNITS, Unit
from validator.records.units.systems import in_system, usual_unit

LISTED = 4
OWN = "own"
"""In place of a system of units: those that the record is written in."""
_READ_WHOLE = {*FIELD_FUNCTIONS, *TABLE_FUNCTIONS}


class Input(NamedTuple):
    name: str
    value: Any
    """In base units; a list has one for each point."""
    unit: Unit


class Workings:
    def __init__(self, program: Program, facts: Facts, system: str | None = None) -> None:
        self.program = program
        self.facts = facts
        self._system = system

    def value(self, node: Node) -> Any:
        with localcontext(EXACT):
            return self.program.compiler.compile(node).run(self.facts)

    @cached_property
    def own_units(self) -> OwnUnits:
        return OwnUnits(self.facts.record, self.program)

    def formula(self, node: Node) -> Formula:
        return Formula(node, self.program.compiler.compile(node))

    def named(self, name: str) -> Any:
        """The value of a term or quantity; None if the pack has none, or it is unknown."""
        if name not in self.program.terms and name not in self.program.quantities:
            return None
        value = self.value(Node("name", value=(name,)))
        return None if type(value) is Unknown else value

    def declared(self, declared: Declared, key: str) -> Any:
        """The value of a declared formula; None if there is none, or it is unknown."""
        value = self.value(declared.formulas[key].node) if key in declared.formulas else None
        return None if type(value) is Unknown else value

    def taken(self, node: Node) -> Node:
        """Without the branches that were not taken, and with constants written out."""
        try:
            return self._taken(node)
        except ExpressionError:  # Too large once written out.
            return node

    def inputs(self, taken: Node) -> list[Input]:
        leaves = dict.fromkeys(self._leaves(taken))
        return [Input(spell(leaf), self.value(leaf), self.unit_of(leaf)) for leaf in leaves]

    def with_numbers(self, taken: Node) -> str:
        """The formula with each input's value."""
        return spelt(self._numbered(taken))

    def unit_of(self, leaf: Node) -> Unit:
        dimension = self.program.compiler.compile(leaf).type.dimension or PLAIN
        if self._system == OWN and dimension != PLAIN:
            return self.own_unit(leaf)
        name = spell(leaf)
        if name in self.program.quantities:
            return in_system(self.program.quantities[name].unit, self._system)
        field = leaf.args[0] if leaf.value in FIELD_FUNCTIONS and leaf.args else leaf
        unit = UNITS["degC"] if self.is_on_a_scale(leaf) else usual_unit(dimension)
        if field.op == "name" and spell(field) not in self.program.terms and dimension != PLAIN:
            unit = self._field_unit(field, is_step=leaf.value == "last_digit") or unit
        return in_system(unit, self._system)

    def own_unit(self, node: Node) -> Unit:
        name = spell(node) if node.op == "name" else ""
        if quantity := self.program.quantities.get(name):
            return self.own_units.unit(self.formula(node), quantity.unit, name)
        return self.own_units.unit(self.formula(node))

    def is_on_a_scale(self, node: Node) -> bool:
        """It is a temperature as a thermometer shows it, not a difference or an absolute one."""
        if self.formula(node).compiled.type.dimension != TEMPERATURE:
            return False
        unit = self.own_unit(node)
        return unit.name == "degC" or bool(unit.zero_in_rules)

    def _field_unit(self, field: Node, is_step: bool) -> Unit | None:
        path = field.value[1:] if field.value[0] == "record" else field.value
        holds = find_field(type(self.facts.record), path).holds
        if not isinstance(holds, Measured):
            return None
        if holds.dimension == TEMPERATURE:
            return UNITS["K" if holds.interval or is_step else "degC"]
        return next(_written_units(self.facts.record, path), None)

    def _taken(self, node: Node) -> Node:
        if node.op == "call" and node.value == "either":
            *fields, last = node.args
            given = (each for each in fields if self.value(Node("call", (each,), "given")))
            return next(given, None) or self._taken(last)
        if node.op == "if" and (answer := _unanimous(self.value(node.args[0]))) is not None:
            return self._taken(node.args[1 if answer else 2])
        if node.op == "name" and spell(node) in self.program.terms:
            term = self.program.terms[spell(node)]
            meaning = self._taken(term.node)
            is_alias = self._is_leaf(meaning) and meaning.value not in TABLE_FUNCTIONS
            is_fixed = next(self._leaves(meaning), None) is None
            return meaning if is_alias or is_fixed else node
        return node if self._is_leaf(node) else node.with_args(tuple(map(self._taken, node.args)))

    def _is_leaf(self, node: Node) -> bool:
        if node.op == "call" and node.value == "count" and node.args[0].op == "name":
            return True
        if node.op == "call":
            return node.value in _READ_WHOLE
        return node.op == "name" and spell(node) not in FIXED_NAMES

    def _leaves(self, node: Node) -> Iterator[Node]:
        if self._is_leaf(node):
            yield node
        else:
            for arg in node.args:
                yield from self._leaves(arg)

    def _numbered(self, node: Node, binds_tightly: bool = False) -> Node:
        if not self._is_leaf(node):
            tight = [(node.op, index) in (("**", 0), ("/", 1)) for index in range(len(node.args))]
            return node.with_args(tuple(map(self._numbered, node.args, tight)))
        unit = self.unit_of(node)
        if unit.zero_in_rules and unit.name in ("K", "degR"):
            unit = UNITS["degC"]  # The formula adds its own offset.
        text = value_words(self.value(node), unit)
        needs_brackets = text.startswith(("-", "−")) or (binds_tightly and len(text.split()) > 1)
        return Node("name", value=(f"({text})" if needs_brackets else text,))


def separator() -> str:
    """Between a function's arguments."""
    return ";" if marks(language_in_force())[0] == "," else ","


def spelt(node: Node) -> str:
    """In the rule language, but with numbers as the language in force writes them."""
    numbers = {x: number_text(x.value, "f") for x in node.walk() if type(x.value) is Decimal}
    return spell(node, numbers).replace(", ", f"{separator()} ")


def value_words(value: Any, unit: Unit) -> str:
    if type(value) is list:
        bare = replace(unit, name="")
        items = f"{separator()} ".join(value_words(each, bare) for each in value[:LISTED])
        if len(value) > LISTED:
            items = say(Message("workings.list-cut", first=items, count=len(value)))
        return with_unit(f"[{items}]", unit.name)
    if type(value) is Decimal:
        with localcontext(EXACT):
            return say(Amount(shown(unit.from_base(value)), unit.name))
    if type(value) is bool:
        return str(value).lower()
    return "?" if type(value) is Unknown else str(value)


def _unanimous(answers: Any) -> bool | None:
    if type(answers) is not list:
        return answers if type(answers) is bool else None
    distinct = set(map(_unanimous, answers))
    return distinct.pop() if len(distinct) == 1 else None


def _written_units(held: Any, path: tuple[str, ...]) -> Iterator[Unit]:
    if isinstance(held, list):
        for each in held:
            yield from _written_units(each, path)
    elif isinstance(held, Measure):
        yield from (reading.unit for reading in held.readings if reading)
    elif held is not None and path:
        yield from _written_units(getattr(held, path[0]), path[1:])
