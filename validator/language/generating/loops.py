"""Code that applies operations to lists, item by item: one loop for a whole formula."""

import ast
import operator
from collections.abc import Sequence
from typing import Any

from validator.language.generating.module import GeneratedModule
from validator.language.generating.templates import (
    AT,
    call,
    expression,
    name,
    statements,
)
from validator.language.list_functions import highest, lowest
from validator.language.operators import NUMBER_COMPARISONS, TEXT_COMPARISONS, both, choose, either

# An unknown has no truth and takes no operator, so each of these raises an error on one.
INLINE: dict[Any, str] = {
    operator.add: "A + B",
    operator.sub: "A - B",
    operator.mul: "A * B",
    operator.truediv: "A / B",
    operator.neg: "-A",
    operator.not_: "not A",
    NUMBER_COMPARISONS["<"]: "B - A > residue",
    NUMBER_COMPARISONS["<="]: "A - B <= residue",
    NUMBER_COMPARISONS[">"]: "A - B > residue",
    NUMBER_COMPARISONS[">="]: "B - A <= residue",
    NUMBER_COMPARISONS["=="]: "abs(A - B) <= residue",
    NUMBER_COMPARISONS["!="]: "abs(A - B) > residue",
    TEXT_COMPARISONS["=="]: "A[:] == B[:]",
    TEXT_COMPARISONS["!="]: "A[:] != B[:]",
    lowest: "min(A).real",
    highest: "max(A).real",
    # Not `and` and `or`: in Python 3.14, an error in their test can slip past the `try` around it.
    both: "B if A else False",
    either: "True if A else B",
    choose: "B if A else C",
}
_LOOP = """
found = []
for ITEMS in LISTS:
    found.append(RESULT)
return found
"""
_STORE = ast.Store()


class Loop:
    """A function that takes lists and single values, and works out one formula for each item."""

    def __init__(self, module: GeneratedModule) -> None:
        self._module = module
        self._arguments: list[ast.expr] = []
        self._lists: dict[int, int] = {}
        """The place of each among the arguments, by the id of its code."""

    def item_of(self, items: ast.expr) -> ast.expr:
        if id(items) not in self._lists:
            self._lists[id(items)] = len(self._arguments)
            self._arguments.append(items)
        return name(f"item_{self._lists[id(items)]}")

    def once(self, value: ast.expr) -> ast.expr:
        """It is the same for every item, so it is worked out before the loop."""
        self._arguments.append(value)
        return name(f"given_{len(self._arguments) - 1}")

    def giving(self, result: ast.expr) -> ast.expr:
        """The call that gives the list of results."""
        items: list[ast.expr] = [ast.Name(f"item_{x}", _STORE, **AT) for x in self._lists.values()]
        lists = [name(f"given_{place}") for place in self._lists.values()]
        body = statements(
            _LOOP,
            ITEMS=ast.Tuple(items, _STORE, **AT) if items[1:] else items[0],
            LISTS=call(name("zip"), *lists) if lists[1:] else lists[0],
            RESULT=result,
        )
        parameters = [f"given_{place}" for place in range(len(self._arguments))]
        return call(self._module.define(parameters, body), *self._arguments)


def filled(template: str, values: Sequence[ast.expr]) -> ast.expr:
    return expression(template, **dict(zip("ABC", values, strict=False)))
