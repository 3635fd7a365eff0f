"""Checks every name, function and unit in an expression, and compiles it to a closure."""

from collections.abc import Callable, Mapping
from decimal import Decimal, localcontext

from validator.arithmetic import EXACT, PI
from validator.language import field_functions, fields, functions, list_functions  # noqa: F401
from validator.language.compiled import NUMBER, TRUTH, Compiled, Type, constant
from validator.language.operators import compile_operator
from validator.language.registry import BUILT_IN, FUNCTIONS, names_taking
from validator.language.syntax import ExpressionError, Node
from validator.language.tables import Column, LookupTable
from validator.messages import Message, did_you_mean
from validator.records.part import Part, fields_of
from validator.records.units import LATER_UNITS, PLAIN, UNITS

# A later unit is no name here, since a stored pack may have a term called `bar`.
FIXED_NAMES = {
    unit.name_in_rules: constant(unit.size, Type("number", dimension=unit.dimension))
    for unit in UNITS.values()
    if unit.name.isidentifier() and unit.dimension != PLAIN and unit.name not in LATER_UNITS
} | {"pi": constant(PI, NUMBER)}

# Importing the modules of functions, above, has filled the registry.
FUNCTION_NAMES = set(FUNCTIONS)
FIELD_FUNCTIONS = names_taking("fields")
TABLE_FUNCTIONS = names_taking("table")


class Compiler:
    """Compiles expressions about one kind of record.

    `names` holds what a pack defines; each is compiled when first asked for. They hide
    fields of the same name, which `record.NAME` still reaches.
    """

    def __init__(
        self,
        model: type[Part],
        names: Mapping[str, Callable[[], Compiled]] | None = None,
        tables: Mapping[str, LookupTable] | None = None,
    ) -> None:
        self._model = model
        self._names = {} if names is None else names
        self._tables = {} if tables is None else tables
        self._done: dict[Node, Compiled] = {}

    def compile(self, node: Node) -> Compiled:
        if known := self._done.get(node):
            return known
        with localcontext(EXACT):
            return self._node(node)

    def numbers(self) -> list[Decimal]:
        """Those that it has met, each with the digits that it was first written with."""
        return [x.value for x in self._done if isinstance(x.value, Decimal)]

    def knows(self, name: str) -> bool:
        return name in self._names or name in FIXED_NAMES or name in fields_of(self._model)

    def _node(self, node: Node) -> Compiled:
        compiled = self._done.get(node)
        if compiled is None:
            compiled = self._done[node] = self._translate(node)
        return compiled

    def _translate(self, node: Node) -> Compiled:
        match node.op:
            case "literal":
                return _literal(node.value)
            case "name":
                return self._name(node)
            case "call":
                return self._call(node)
        return compile_operator(node, [self._node(arg) for arg in node.args])

    def _name(self, node: Node) -> Compiled:
        name, *rest = node.value
        if not rest and name in self._names:
            return self._names[name]()
        if not rest and name in FIXED_NAMES:
            return FIXED_NAMES[name]
        own_fields = fields_of(self._model)
        if name != "record" and name not in own_fields:
            hint = did_you_mean(name, [*self._names, *own_fields, *FIXED_NAMES])
            raise ExpressionError(Message("language.name-unknown", name=name).then(hint))
        return fields.value_of(self._field(node, "'record'"))

    def _field(self, node: Node, user: str) -> fields.Field:
        defined = node.op == "name" and len(node.value) == 1 and node.value[0] in self._names
        if node.op != "name" or defined or node.value == ("record",):
            raise ExpressionError(Message("language.needs-field", user=user))
        path = node.value[1:] if node.value[0] == "record" else node.value
        return fields.find_field(self._model, path)

    def _call(self, node: Node) -> Compiled:
        name, args = node.value, node.args
        function = FUNCTIONS.get(name.removeprefix(BUILT_IN))
        if function is None:
            hint = did_you_mean(name, FUNCTIONS)
            raise ExpressionError(Message("language.function-unknown", name=name).then(hint))
        function.check_count(name, len(args))
        arguments: list[object]
        match function.takes:
            case "alternatives":
                for arg in args[:-1]:
                    self._field(arg, f"{name}()")
                return self._node(function.define(node, *args))
            case "fields":
                arguments = [self._field(arg, f"{name}()") for arg in args]
            case "table":
                arguments = [self._column(args[0], name), *map(self._node, args[1:])]
            case "values" | "lists":
                arguments = [*map(self._node, args)]
        compiled: Compiled = function.define(node, *arguments)
        return compiled

    def _column(self, node: Node, function: str) -> Column:
        name, *column = node.value if node.op == "name" else ("",)
        if name not in self._tables:
            hint = did_you_mean(name, self._tables)
            raise ExpressionError(Message("language.needs-table", function=function).then(hint))
        return Column(self._tables[name], ".".join(column))


def _literal(value: Decimal | str | bool) -> Compiled:
    if not isinstance(value, Decimal):
        return constant(value, TRUTH if isinstance(value, bool) else Type("text"))
    return constant(value, Type("number", (), PLAIN if value else None, value == int(value)))
