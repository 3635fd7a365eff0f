"""Turns checked expressions into code that is quick while nothing is missing.

On anything else the code raises one of `TROUBLE`, and the expression's closure takes over. Both
remember values in `Facts` under the same keys, so neither repeats what the other has done.
"""

import ast
import operator
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from validator.arithmetic import RESIDUE
from validator.language.compiled import Compiled, Facts, Run
from validator.language.functions import root
from validator.language.generating import fetching
from validator.language.generating.loops import INLINE, Loop, filled
from validator.language.generating.templates import (
    call,
    expression,
    function,
    name,
    statements,
    together,
)
from validator.language.list_functions import larger, smaller
from validator.language.operators import both, choose, either
from validator.language.recipes import Calling, Choosing, Fetching, Naming

TROUBLE = (TypeError, AttributeError, ArithmeticError, ValueError)

_CHOICES = {"and": both, "or": either, "if": choose}
_MONOTONIC = {operator.add, operator.sub, operator.mul, operator.neg, smaller, larger, root}
"""As one operand rises and the other stays, the result never turns back, rounded or not."""
_START = "recall, groups = facts.get, groups_of(facts.record)"
_RECALLING = "known if (known := recall(KEY)) is not None else WORK(facts, recall, groups)"
_REMEMBERING = """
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
        self._globals: dict[str, Any] = {"trouble": TROUBLE, "residue": RESIDUE, **fetching.NAMES}
        self._names: dict[int, ast.expr] = {}
        self._recalls: dict[int, ast.expr] = {}
        self._unwritten: list[tuple[str, Compiled]] = []
        self._workers: dict[Run, str] = {}
        self._functions: list[ast.stmt] = []
        self._fetcher = fetching.Fetcher()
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

    def extremes(self, compiled: Compiled) -> ast.expr:
        """A list with the same lowest and highest item, which may have fewer between them."""
        steps: list[Calling] = []
        source = compiled
        while isinstance(recipe := source.recipe, Calling) and _is_monotonic(recipe):
            steps.append(recipe)
            source = recipe.operands[recipe.depths.index(1)]
        if not any(each.function is root for each in steps):
            return self.quick(compiled)  # Other steps cost no more than finding the two ends.
        loop = Loop()
        item = loop.item_of(call(self.holding(_ends), self.quick(source)))
        for step in reversed(steps):
            pairs = zip(step.operands, step.depths, strict=True)
            values = [item if depth else self._once(each, loop) for each, depth in pairs]
            item = self._applied(step.function, values, ())
        return loop.finished(item, self._defined)

    def finished(self, body: list[ast.stmt]) -> tuple[Any, dict[Run, Run]]:
        """The function of `facts` with this body, and a quick way to each value that it recalls."""
        main = function("main", ["facts"], statements(_START) + body)
        while self._unwritten:
            identifier, compiled = self._unwritten.pop()
            key = self.holding(compiled.key or compiled.run)
            steps = statements(_REMEMBERING, QUICK=self._worked_out(compiled), KEY=key)
            self._functions.append(function(identifier, ["facts", "recall", "groups"], steps))
        module = ast.Module([main, *self._functions, *self._fetcher.groups_function()], [])
        names = self._globals
        exec(compile(module, "<generated>", "exec"), names)
        workers = self._workers.items()
        return names["main"], {x: _alone(names[y], names["groups_of"]) for x, y in workers}

    def _is_worth_remembering(self, compiled: Compiled) -> bool:
        match compiled.recipe:
            case Fetching(field, leaf):  # A single value is as quick to read again as to recall.
                return bool(field.axes) or (leaf == "last_digit" and self._uses[id(compiled)] > 1)
            case Naming():
                return True
        return self._uses[id(compiled)] > 1

    def _recalled(self, compiled: Compiled) -> ast.expr:
        if id(compiled) not in self._recalls:
            key = compiled.key or compiled.run
            identifier = self._workers[key] = f"work_out_{len(self._recalls)}"
            self._unwritten.append((identifier, compiled))
            recall = expression(_RECALLING, KEY=self.holding(key), WORK=name(identifier))
            self._recalls[id(compiled)] = recall
        return self._recalls[id(compiled)]

    def _worked_out(self, compiled: Compiled) -> ast.expr:
        match recipe := compiled.recipe:
            case Naming((formula,)):
                return self.quick(formula)
            case Choosing(word, operands):
                return filled(INLINE[_CHOICES[word]], list(map(self.quick, operands)))
            case Calling() if _chooses_a_list(recipe):
                return self._chosen(*recipe.operands)
            case Calling(depths=depths) if any(depths):
                loop = Loop()
                return loop.finished(self._for_one_item(recipe, loop), self._defined)
            case Calling(operation, operands):
                return self._applied(operation, list(map(self.quick, operands)), ())
            case Fetching():
                return self._fetcher.fetched(recipe)
        return call(self.holding(compiled.run), name("facts"))

    def _for_one_item(self, recipe: Calling, loop: Loop) -> ast.expr:
        pairs = zip(recipe.operands, recipe.depths, strict=True)
        items = [
            self._item(each, loop) if depth else self._once(each, loop) for each, depth in pairs
        ]
        return self._applied(recipe.function, items, [max(x - 1, 0) for x in recipe.depths])

    def _item(self, items: Compiled, loop: Loop) -> ast.expr:
        """A list that nothing else needs is never made: the loop works out its items too."""
        recipe = items.recipe
        is_own = not self._is_worth_remembering(items)
        if (
            is_own
            and isinstance(recipe, Calling)
            and any(recipe.depths)
            and not _chooses_a_list(recipe)
        ):
            return self._for_one_item(recipe, loop)
        return loop.item_of(self.quick(items))

    def _once(self, compiled: Compiled, loop: Loop) -> ast.expr:
        value = self.quick(compiled)
        return value if compiled.constant is not None else loop.once(value)

    def _applied(
        self, operation: Callable[..., Any], values: list[ast.expr], depths: Sequence[int]
    ) -> ast.expr:
        """What `broadcast` does, where no list is unknown."""
        if any(depths):
            loop, pairs = Loop(), zip(values, depths, strict=True)
            items = [loop.item_of(each) if depth else loop.once(each) for each, depth in pairs]
            result = self._applied(operation, items, [max(x - 1, 0) for x in depths])
            return loop.finished(result, self._defined)
        if operation in INLINE:
            return filled(INLINE[operation], values)
        return call(self.holding(operation), *values)

    def _defined(self, parameters: list[str], body: list[ast.stmt]) -> ast.expr:
        identifier = f"loop_{len(self._functions)}"
        self._functions.append(function(identifier, parameters, body))
        return name(identifier)

    def _chosen(self, test: Compiled, chosen: Compiled, otherwise: Compiled) -> ast.expr:
        self._uses.update(map(id, _lists_in(chosen if chosen.type.axes else otherwise)))
        branches = self._spread(chosen, otherwise), self._spread(otherwise, chosen)
        return filled(INLINE[choose], [self.quick(test), *branches])

    def _spread(self, branch: Compiled, other: Compiled) -> ast.expr:
        """As a list. The other branch gives only its length, as it often lacks a value."""
        if branch.type.axes:
            return expression("A[:]", A=self.quick(branch))
        lists = together(*map(self.quick, _lists_in(other)))
        return expression("[A] * min(map(len, LISTS))", A=self.quick(branch), LISTS=lists)


def _alone(worker: Callable[..., Any], groups_of: Callable[[Any], Any]) -> Run:
    def run(facts: Facts) -> Any:
        return worker(facts, facts.get, groups_of(facts.record))

    return run


def _chooses_a_list(recipe: Calling) -> bool:
    """One test chooses between a list, and a single value for all of its items."""
    return recipe.function is choose and recipe.depths in ((0, 1, 0), (0, 0, 1))


def _lists_in(compiled: Compiled) -> list[Compiled]:
    """Those that it is made from item by item. It is a list if they all are."""
    recipe = compiled.recipe
    if isinstance(recipe, Calling) and max(recipe.depths) == 1:
        lists = [each for each in recipe.operands if each.type.axes]
        if all(len(each.type.axes) == 1 for each in lists):
            return [inner for each in lists for inner in _lists_in(each)]
    return [compiled]


def _is_monotonic(recipe: Calling) -> bool:
    """Whether it takes one flat list, and keeps or reverses the order of its items."""
    if recipe.function is operator.truediv:
        return recipe.depths == (1, 0)
    return recipe.function in _MONOTONIC and sum(recipe.depths) == 1


def _ends(values: list[Any]) -> tuple[Any, Any]:
    return min(values), max(values)
