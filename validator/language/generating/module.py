"""Turns checked expressions into code that is quick while nothing is missing.

On anything else the code raises one of `TROUBLE`, and the expression's closure takes over. Both
remember values in `Facts` under the same keys, so neither repeats what the other has done.
"""

import ast
import operator
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any

from validator.arithmetic import RESIDUE
from validator.language.compiled import Compiled
from validator.language.generating.fetching import fetched, there
from validator.language.generating.templates import (
    call,
    expression,
    function_of,
    name,
    statements,
    together,
)
from validator.language.operators import NUMBER_COMPARISONS, TEXT_COMPARISONS, choose
from validator.language.recipes import Calling, Choosing, Fetching, Naming

TROUBLE = (TypeError, AttributeError, ArithmeticError, ValueError)

_INLINE: dict[Any, str] = {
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
}
# An unknown has no truth, so Python's own words raise an error on one.
_CHOICES = {"and": "A and B", "or": "A or B", "if": "B if A else C"}
_REMEMBERING = """
def function(facts, record):
    try:
        value = QUICK
    except trouble:
        value = KEY(facts)
    facts[KEY] = value
    return value
"""
_EXACTLY = """
try:
    value = QUICK
except trouble:
    value = RUN(facts)
"""


class GeneratedModule:
    def __init__(self, formulas: Iterable[Compiled]) -> None:
        """`formulas` are all that will be asked for, so that their shared parts are known."""
        self._uses: Counter[int] = Counter()
        self._globals: dict[str, Any] = {"trouble": TROUBLE, "residue": RESIDUE}
        self._globals |= {"there": there, "repeat": repeat}
        self._names: dict[int, ast.expr] = {}
        self._recalls: dict[int, ast.expr] = {}
        self._unwritten: list[tuple[str, Compiled]] = []
        waiting = list(formulas)
        while waiting:
            compiled = waiting.pop()
            self._uses[id(compiled)] += 1
            if compiled.recipe and self._uses[id(compiled)] == 1:
                waiting += compiled.recipe.operands

    def holding(self, thing: object) -> ast.expr:
        """A name under which the code finds this object."""
        if id(thing) not in self._names:
            identifier = f"thing_{len(self._names)}"
            self._globals[identifier], self._names[id(thing)] = thing, name(identifier)
        return self._names[id(thing)]

    def quick(self, compiled: Compiled) -> ast.expr:
        """It gives what the closure gives, or raises an error."""
        if compiled.constant is not None:
            return self.holding(compiled.constant)
        if compiled.recipe and self._is_worth_remembering(compiled):
            return self._recalled(compiled)
        return self._worked_out(compiled)

    def exactly(self, compiled: Compiled) -> list[ast.stmt]:
        """They set `value` to what the closure gives."""
        return statements(_EXACTLY, QUICK=self.quick(compiled), RUN=self.holding(compiled.run))

    def finished(self, function: list[ast.stmt]) -> Any:
        """The function that these statements define."""
        (main,) = body = list(function)
        while self._unwritten:
            identifier, compiled = self._unwritten.pop()
            key = self.holding(compiled.key or compiled.run)
            body += statements(_REMEMBERING, QUICK=self._worked_out(compiled), KEY=key)
            vars(body[-1])["name"] = identifier
        exec(compile(ast.Module(body, []), "<generated>", "exec"), self._globals)
        return self._globals[vars(main)["name"]]

    def _is_worth_remembering(self, compiled: Compiled) -> bool:
        match compiled.recipe:
            case Fetching(field):  # A single value is as quick to read again as to recall.
                return bool(field.axes or compiled.key)
            case Naming():
                return True
        return self._uses[id(compiled)] > 1

    def _recalled(self, compiled: Compiled) -> ast.expr:
        if id(compiled) not in self._recalls:
            identifier = f"work_out_{len(self._recalls)}"
            self._unwritten.append((identifier, compiled))
            self._recalls[id(compiled)] = expression(
                "facts[KEY] if KEY in facts else WORK(facts, record)",
                KEY=self.holding(compiled.key or compiled.run),
                WORK=name(identifier),
            )
        return self._recalls[id(compiled)]

    def _worked_out(self, compiled: Compiled) -> ast.expr:
        match recipe := compiled.recipe:
            case Naming((formula,)):
                return self.quick(formula)
            case Choosing(word, operands):
                return self._filled(_CHOICES[word], operands)
            case Calling():
                return self._called(recipe)
            case Fetching():
                return fetched(recipe)
        return call(self.holding(compiled.run), name("facts"))

    def _called(self, recipe: Calling) -> ast.expr:
        function, operands, depths = recipe
        if not any(depths) and function in _INLINE:
            return self._filled(_INLINE[function], operands)
        if function is choose and depths in ((0, 1, 0), (0, 0, 1)):
            test, chosen, otherwise = operands
            self._uses.update(map(id, _lists_in(chosen if chosen.type.axes else otherwise)))
            branches = {"B": self._spread(chosen, otherwise), "C": self._spread(otherwise, chosen)}
            return expression(_CHOICES["if"], A=self.quick(test), **branches)
        return _mapped(self.holding(function), list(map(self.quick, operands)), depths)

    def _spread(self, branch: Compiled, other: Compiled) -> ast.expr:
        """As a list. The other branch gives only its length, as it often lacks a value."""
        if branch.type.axes:
            return expression("A[:]", A=self.quick(branch))
        lists = together(*map(self.quick, _lists_in(other)))
        return expression("[A] * min(map(len, LISTS))", A=self.quick(branch), LISTS=lists)

    def _filled(self, template: str, operands: Iterable[Compiled]) -> ast.expr:
        return expression(template, **dict(zip("ABC", map(self.quick, operands), strict=False)))


def _lists_in(compiled: Compiled) -> list[Compiled]:
    """Those that it is made from item by item. It is a list if they all are."""
    recipe = compiled.recipe
    if isinstance(recipe, Calling) and max(recipe.depths) == 1:
        lists = [each for each in recipe.operands if each.type.axes]
        if all(len(each.type.axes) == 1 for each in lists):
            return [inner for each in lists for inner in _lists_in(each)]
    return [compiled]


def _mapped(function: ast.expr, values: list[ast.expr], depths: Sequence[int]) -> ast.expr:
    """What `broadcast` does, where no list is unknown."""
    if not any(depths):
        return call(function, *values)
    if max(depths) > 1:
        items = [f"item_{number}" for number in range(len(values))]
        inner = _mapped(function, list(map(name, items)), [max(x - 1, 0) for x in depths])
        function = function_of(items, inner)
    pairs = zip(values, depths, strict=True)
    columns = [value if depth else call(name("repeat"), value) for value, depth in pairs]
    return call(name("list"), call(name("map"), function, *columns))
