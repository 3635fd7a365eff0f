"""The built-in functions, by name. `@built_in` above a definition is all that adds one."""

from collections.abc import Callable
from functools import cache
from inspect import Parameter, signature
from typing import Any, Literal, NamedTuple, TypeVar

from validator.language.syntax import ExpressionError
from validator.messages import Message

Takes = Literal["values", "lists", "fields", "table", "alternatives"]
"""What a definition gets after the call's own node.

values, lists: compiled arguments, which it works on item by item, or as whole lists
fields: the record's fields themselves, not their values
table: a table's column, and then compiled arguments
alternatives: trees, all fields but the last; it gives another tree to stand for the call
"""
_Definition = TypeVar("_Definition", bound=Callable[..., Any])


class BuiltIn(NamedTuple):
    takes: Takes
    define: Callable[..., Any]

    def check_count(self, name: str, given: int) -> None:
        needed, or_more = _arity(self.define)
        if given < needed or (given > needed and not or_more):
            code = "language.too-few-arguments" if or_more else "language.argument-count"
            raise ExpressionError(Message(code, function=name, count=needed, given=given))


@cache
def _arity(define: Callable[..., Any]) -> tuple[int, bool]:
    """How many arguments a definition needs after the call, and whether it takes more."""
    _call, *parameters = signature(define).parameters.values()
    needed = sum(each.kind != Parameter.VAR_POSITIONAL for each in parameters)
    return needed, needed < len(parameters)


FUNCTIONS: dict[str, BuiltIn] = {}

RESERVED_NAMES = frozenset({
    "abs", "add_years", "all", "any", "ceil", "count", "days_between", "distinct", "each_given",
    "either", "exp", "flatten", "floor", "given", "group_count", "has_row", "interpolate", "known",
    "last_digit", "ln", "lookup", "max", "mean", "min", "peers", "rank", "readings", "round",
    "sequence", "sqrt", "steps", "sum", "undecided_if", "where", "without_gaps",
})  # fmt: skip
"""The functions of the first release. A pack may have its own function of any later name."""
BUILT_IN = "built_in__"
"""Before a name, it calls the built-in function even where a pack has its own of that name."""


def built_in(takes: Takes, *names: str) -> Callable[[_Definition], _Definition]:
    def register(define: _Definition) -> _Definition:
        assert FUNCTIONS.keys().isdisjoint(names), names
        FUNCTIONS.update(dict.fromkeys(names, BuiltIn(takes, define)))
        return define

    return register


def names_taking(takes: Takes) -> set[str]:
    return {name for name, each in FUNCTIONS.items() if each.takes == takes}
