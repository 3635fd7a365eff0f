"""The names that a pack defines for one kind of record, compiled in whatever order they need."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import partial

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
from validator.packs.pack import Formula, Quantity
from validator.packs.specs import QuantitySpec, TableSpec
from validator.packs.trees import Trees
from validator.records.part import Part
from validator.records.units import PLAIN, UNITS, Unit, dimension_name, units_of

MAX_WORK = 25_000
"""Operations in all of a pack's expressions for one kind of record."""
MAX_CHAIN = 40
_SIGNATURE = re.compile(r"\w+\(([\w,]*)\)", re.ASCII)


class Scope:
    def __init__(self, model: type[Part], entries: list[PackEntry], cached_as: str) -> None:
        self.model = model
        self.terms: dict[str, Formula] = {}
        self.quantities: dict[str, Quantity] = {}
        self._functions: dict[str, Function] = {}
        self._compiled: dict[str, Compiled] = {}
        self._memories: dict[str, Run] = {}
        self._pending: list[str] = []
        self._work = 0
        self._overridden = {entry.name for entry in entries if len(entry.origins) > 1}
        names: dict[str, Callable[[], Compiled]] = {}
        tables: dict[str, LookupTable] = {}
        self.compiler = Compiler(model, names, tables)
        for entry in entries:
            if entry.section == "functions":
                self._functions[entry.name] = _function(entry)
            elif entry.section == "tables":
                tables[entry.name] = _table(entry)
            elif entry.section in ("constants", "terms", "quantities"):
                names[_free_name(entry)] = partial(self._define, entry)
        functions = [(x.key, str(x.content)) for x in entries if x.section == "functions"]
        self.trees = Trees((cached_as, functions), self._functions)
        for define in names.values():
            define()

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

    def _define(self, entry: PackEntry) -> Compiled:
        name = entry.name
        if name in self._compiled:
            return self._compiled[name]
        if name in self._pending:
            cycle = [*self._pending[self._pending.index(name) :], name]
            raise entry.error(Message("packs.formula-cycle", chain=" → ".join(cycle)))
        if len(self._pending) > MAX_CHAIN:
            raise entry.error(Message("packs.formula-chain", most=MAX_CHAIN))
        self._pending.append(name)
        formula = self._quantity(entry) if entry.section == "quantities" else self._term(entry)
        self._pending.pop()
        self._compiled[name] = formula.compiled
        return formula.compiled

    def _term(self, entry: PackEntry) -> Formula:
        formula = self.formula(entry.content, entry, ())
        if entry.section == "constants" and formula.compiled.constant is None:
            raise entry.error(Message("packs.constant-reads-record"))
        formula = self.terms[entry.name] = self._once(entry.name, formula)
        return formula

    def _quantity(self, entry: PackEntry) -> Formula:
        spec = entry.as_spec(QuantitySpec)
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


def _free_name(entry: PackEntry) -> str:
    if not entry.key.isidentifier() or entry.key in (*FIXED_NAMES, "record", "true", "false"):
        raise entry.error(Message("packs.name-unfit"))
    return entry.key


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
