"""The names that a pack defines for one kind of record, compiled in whatever order they need."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import partial
from threading import RLock
from typing import TypeVar

from validator.arithmetic import EXACT
from validator.files.key_paths import KeyPath
from validator.language import Compiled, Compiler, ExpressionError, Function, Node, parse
from validator.language.compiled import Run, Sort, expect
from validator.language.compiler import FIXED_NAMES
from validator.language.recipes import Naming
from validator.language.registry import RESERVED_NAMES
from validator.language.syntax import literal
from validator.language.tables import LookupTable, make_table
from validator.language.unparse import spell
from validator.messages import Message, did_you_mean
from validator.packs.entries import PackEntry
from validator.packs.on_demand import OnDemand
from validator.packs.outline import ScopeOutline
from validator.packs.pack import Formula, Quantity
from validator.packs.specs import QuantitySpec, TableSpec
from validator.packs.trees import Trees
from validator.records.part import Part
from validator.records.units import PLAIN, UNITS, Unit, dimension_name, units_of

MAX_WORK = 25_000
"""Operations in all of a pack's expressions for one kind of record."""
MAX_CHAIN = 40
_NAMED = ("constants", "terms", "quantities")
_T = TypeVar("_T")
_SIGNATURE = re.compile(r"\w+\(([\w,]*)\)", re.ASCII)


class Scope:
    def __init__(
        self,
        model: type[Part],
        entries: list[PackEntry],
        cached_as: str,
        outline: ScopeOutline | None = None,
    ) -> None:
        """Without an outline it compiles every definition at once, and so finds any fault."""
        self.model = model
        self.quantities: dict[str, Quantity] = {}
        self._quantity_specs = outline.quantities if outline else {}
        self._defined: dict[str, Formula] = {}
        self._memories: dict[str, Run] = {}
        self._pending: list[str] = []
        self._defining = RLock()
        self._work = 0
        self._overridden = {entry.name for entry in entries if len(entry.origins) > 1}
        self._functions = _on_demand(entries, "functions", _function)
        tables = _on_demand(entries, "tables", _table)
        named = {x.key: x for x in entries if x.section in _NAMED}
        names = {name: partial(self._compiled, entry) for name, entry in named.items()}
        self.compiler = Compiler(model, names, tables)
        key = cached_as, [(x.key, str(x.content)) for x in entries if x.section == "functions"]
        self.trees = Trees(key, self._functions, outline.trees if outline else None)
        if outline:
            for number in outline.numbers:
                self.compiler.compile(literal(number))
            for name in outline.quantities:
                self._define(named[name])
            terms = outline.terms
        else:
            self._define_all(entries, tables)
            terms = [name for name in self._defined if name not in self.quantities]
        self.terms = OnDemand({name: partial(self._define, named[name]) for name in terms})

    def outline(self) -> ScopeOutline:
        specs = {name: each.spec for name, each in self.quantities.items()}
        return ScopeOutline(list(self.terms), specs, self.compiler.numbers(), self.trees.by_text)

    def formula(
        self, text: object, entry: PackEntry, path: KeyPath, sort: Sort | None = None
    ) -> Formula:
        try:
            node = self._tree(text)
            formula = Formula(node, self.compiler.compile(node))
            if sort:
                expect(formula.compiled, sort, f"'{path[-1]}'")
        except ExpressionError as error:
            raise entry.error(error.args[0], path) from None
        except RecursionError:
            raise entry.error(Message("packs.nested-too-deeply"), path) from None
        return formula

    def condition(self, text: object, entry: PackEntry, path: KeyPath) -> Formula | None:
        """A single truth that says whether something applies."""
        if text is None:
            return None
        formula = self.formula(text, entry, path, "truth")
        if formula.compiled.type.axes:
            raise entry.error(Message("packs.condition-is-list"), path)
        return formula

    def memory_of(self, name: str) -> Run | None:
        self.terms.get(name)  # It has none until it is compiled.
        return self._memories.get(name)

    def _once(self, name: str, formula: Formula) -> Formula:
        if formula.compiled.constant is not None:
            return formula
        # Under a key of its own, so that a slip can replace it and leave an equal formula alone.
        own = self._memories[name] = partial(formula.compiled.run)
        named = replace(formula.compiled, run=own, recipe=Naming((formula.compiled,)))
        return Formula(formula.node, named.remembered())

    def _tree(self, text: object) -> Node:
        if "overridden" in str(text) and "overridden" not in self._functions:
            call = parse(str(text))
            if call.op == "call" and call.value == "overridden":
                return literal(any(spell(name) in self._overridden for name in call.args))
        node = literal(text) if isinstance(text, Decimal) else self.trees.of(str(text))
        self._work += node.size
        if self._work > MAX_WORK:
            raise ExpressionError(Message("packs.too-much-work", most=MAX_WORK))
        return node

    def _define_all(self, entries: list[PackEntry], tables: Mapping[str, LookupTable]) -> None:
        for entry in entries:
            if entry.section in _NAMED:
                _check_name(entry)
            elif entry.section in ("functions", "tables"):
                _ = (tables if entry.section == "tables" else self._functions)[entry.name]
        for entry in entries:
            if entry.section in _NAMED:
                self._define(entry)

    def _compiled(self, entry: PackEntry) -> Compiled:
        return self._define(entry).compiled

    def _define(self, entry: PackEntry) -> Formula:
        with self._defining:  # Threads share a program, and a name must have only one memory.
            if entry.name not in self._defined:
                self._refuse_endless(entry)
                build = self._quantity if entry.section == "quantities" else self._term
                self._pending.append(entry.name)
                try:
                    self._defined[entry.name] = build(entry)
                finally:
                    self._pending.pop()
            return self._defined[entry.name]

    def _refuse_endless(self, entry: PackEntry) -> None:
        if entry.name in self._pending:
            cycle = [*self._pending[self._pending.index(entry.name) :], entry.name]
            raise entry.error(Message("packs.formula-cycle", chain=" → ".join(cycle)))
        if len(self._pending) > MAX_CHAIN:
            raise entry.error(Message("packs.formula-chain", most=MAX_CHAIN))

    def _term(self, entry: PackEntry) -> Formula:
        formula = self.formula(entry.content, entry, ())
        if entry.section == "constants" and formula.compiled.constant is None:
            raise entry.error(Message("packs.constant-reads-record"))
        return self._once(entry.name, formula)

    def _quantity(self, entry: PackEntry) -> Formula:
        spec = self._quantity_specs.get(entry.name) or entry.as_spec(QuantitySpec)
        formula = self._once(entry.name, self.formula(spec.formula, entry, ("formula",), "number"))
        unit = display_unit(spec.unit, formula, entry, ("unit",))
        when = self.condition(spec.when, entry, ("when",))
        self.quantities[entry.name] = Quantity(entry.name, spec, unit, formula, when)
        return formula


def display_unit(name: str | None, formula: Formula, entry: PackEntry, path: KeyPath) -> Unit:
    """The named unit, which must suit the formula, or else the usual one."""
    dimension = formula.compiled.type.dimension or PLAIN
    if name is None:
        if not units_of(dimension):
            raise entry.error(Message("packs.no-unit-suits", what=dimension_name(dimension)), path)
        return units_of(dimension)[0]
    if name not in UNITS:
        raise entry.error(Message("packs.no-unit", name=name).then(did_you_mean(name, UNITS)), path)
    if UNITS[name].dimension != dimension:
        message = Message("packs.unit-unfit", what=dimension_name(dimension), unit=name)
        raise entry.error(message, path)
    return UNITS[name]


def _on_demand(
    entries: list[PackEntry], section: str, build: Callable[[PackEntry], _T]
) -> OnDemand[_T]:
    return OnDemand({x.name: partial(build, x) for x in entries if x.section == section})


def _check_name(entry: PackEntry) -> None:
    if not entry.key.isidentifier() or entry.key in (*FIXED_NAMES, "record", "true", "false"):
        raise entry.error(Message("packs.name-unfit"))


def _function(entry: PackEntry) -> Function:
    signature = _SIGNATURE.fullmatch(entry.key[:200].replace(" ", ""))
    if not signature or entry.name in RESERVED_NAMES:
        raise entry.error(Message("packs.function-unfit"))
    try:
        return Function(tuple(re.findall(r"\w+", signature[1])), parse(str(entry.content)))
    except ExpressionError as error:
        raise entry.error(error.args[0]) from None


def _table(entry: PackEntry) -> LookupTable:
    spec = entry.as_spec(TableSpec)
    try:
        with localcontext(EXACT):
            return make_table(spec.title, spec.columns, spec.rows)
    except ExpressionError as error:
        raise entry.error(error.args[0]) from None
