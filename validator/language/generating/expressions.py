"""Turns checked expressions into code that is quick while nothing is missing.

On anything else the code raises one of `TROUBLE`, and the expression's closure takes over. Both
remember values in `Facts` under the same keys, so neither repeats what the other has done.
"""

import ast
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from validator.arithmetic import RESIDUE
from validator.language.compiled import Compiled, Facts
from validator.language.functions import root
from validator.language.generating import fetching
from validator.language.generating.loops import INLINE, Loop, filled
from validator.language.generating.module import GeneratedModule
from validator.language.generating.shapes import chooses_a_list, lists_in, monotonic_steps
from validator.language.generating.templates import call, expression, name, statements, together
from validator.language.operators import both, choose, either
from validator.language.recipes import Calling, Choosing, Fetching, Naming
from validator.language.shortcuts import Shortcuts

TROUBLE = (TypeError, AttributeError, ArithmeticError, ValueError)

_CHOICES: dict[str, Callable[..., Any]] = {"and": both, "or": either, "if": choose}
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


class ExpressionWriter:
    def __init__(self, formulas: Iterable[Compiled]) -> None:
        """`formulas` are all that will be asked for, so that their shared parts are known."""
        self._module = GeneratedModule(trouble=TROUBLE, residue=RESIDUE, **fetching.NAMES)
        self.holding = self._module.holding
        self._fetcher = fetching.Fetcher()
        self._uses: Counter[int] = Counter()
        self._recalls: dict[int, ast.expr] = {}
        self._unwritten: list[tuple[str, Compiled]] = []
        waiting = list(formulas)
        while waiting:
            compiled = waiting.pop()
            self._uses[id(compiled)] += 1
            if compiled.recipe and self._uses[id(compiled)] == 1:
                waiting += compiled.recipe.operands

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
        """For a flat list: one with the same lowest and highest item, but perhaps no others."""
        source, steps = monotonic_steps(compiled)
        if not any(each.function is root for each in steps):
            return self.quick(compiled)  # Other steps cost no more than finding the two ends.
        loop = Loop(self._module)
        item = loop.item_of(call(self.holding(_ends), self.quick(source)))
        for operation, operands, depths in steps:
            pairs = zip(operands, depths, strict=True)
            item = self._applied(operation, [item if n else self._once(x, loop) for x, n in pairs])
        return loop.giving(item)

    def finished(self, body: list[ast.stmt]) -> tuple[Any, Shortcuts]:
        """The function of `facts` with this body, and a quick way to each value that it recalls."""
        self._module.define(["facts"], statements(_START) + body, "main")
        workers = {}
        while self._unwritten:
            identifier, compiled = self._unwritten.pop()
            workers[compiled], key = identifier, self.holding(compiled.memory_key)
            steps = statements(_REMEMBERING, QUICK=self._worked_out(compiled), KEY=key)
            self._module.define(["facts", "recall", "groups"], steps, identifier)
        self._module.define(["record"], self._fetcher.finding_groups(), "groups_of")
        named = self._module.loaded()
        alone = partial(_alone, named["groups_of"])
        return named["main"], Shortcuts({x: partial(alone, named[y]) for x, y in workers.items()})

    def _is_worth_remembering(self, compiled: Compiled) -> bool:
        match compiled.recipe:
            case Fetching(field, leaf) if leaf != "last_digit" or field.axes:
                return bool(field.axes)  # A single value is as quick to read again as to recall.
            case Naming():
                return True
        return self._uses[id(compiled)] > 1

    def _recalled(self, compiled: Compiled) -> ast.expr:
        if id(compiled) not in self._recalls:
            identifier, key = f"work_out_{len(self._recalls)}", self.holding(compiled.memory_key)
            self._unwritten.append((identifier, compiled))
            self._recalls[id(compiled)] = expression(_RECALLING, KEY=key, WORK=name(identifier))
        return self._recalls[id(compiled)]

    def _worked_out(self, compiled: Compiled) -> ast.expr:
        match recipe := compiled.recipe:
            case Naming((formula,)):
                return self.quick(formula)
            case Choosing(word, operands):
                return self._applied(_CHOICES[word], list(map(self.quick, operands)))
            case Calling() if chooses_a_list(recipe):
                return self._chosen(*recipe.operands)
            case Calling(depths=depths) if any(depths):
                loop = Loop(self._module)
                return loop.giving(self._for_one_item(recipe, loop))
            case Calling(operation, operands):
                return self._applied(operation, list(map(self.quick, operands)))
            case Fetching():
                return self._fetcher.fetched(recipe)
        return call(self.holding(compiled.run), name("facts"))

    def _for_one_item(self, recipe: Calling, loop: Loop) -> ast.expr:
        pairs = zip(recipe.operands, recipe.depths, strict=True)
        items = [self._item(x, loop) if depth else self._once(x, loop) for x, depth in pairs]
        return self._applied(recipe.function, items, _one_less(recipe.depths))

    def _item(self, items: Compiled, loop: Loop) -> ast.expr:
        """A list that nothing else needs is never made: the loop works out its items too."""
        match recipe := items.recipe:
            case Calling(depths=depths) if any(depths) and not chooses_a_list(recipe):
                if not self._is_worth_remembering(items):
                    return self._for_one_item(recipe, loop)
        return loop.item_of(self.quick(items))

    def _once(self, compiled: Compiled, loop: Loop) -> ast.expr:
        value = self.quick(compiled)
        return value if compiled.constant is not None else loop.once(value)

    def _applied(
        self, operation: Callable[..., Any], values: list[ast.expr], depths: Sequence[int] = ()
    ) -> ast.expr:
        """What `broadcast` does, where no list is unknown."""
        if any(depths):
            loop, pairs = Loop(self._module), zip(values, depths, strict=True)
            items = [loop.item_of(each) if depth else loop.once(each) for each, depth in pairs]
            return loop.giving(self._applied(operation, items, _one_less(depths)))
        if operation in INLINE:
            return filled(INLINE[operation], values)
        return call(self.holding(operation), *values)

    def _chosen(self, test: Compiled, chosen: Compiled, otherwise: Compiled) -> ast.expr:
        self._uses.update(map(id, lists_in(chosen if chosen.type.axes else otherwise)))
        branches = self._spread(chosen, otherwise), self._spread(otherwise, chosen)
        return self._applied(choose, [self.quick(test), *branches])

    def _spread(self, branch: Compiled, other: Compiled) -> ast.expr:
        """As a list. The other branch gives only its length, as it often lacks a value."""
        if branch.type.axes:
            return expression("A[:]", A=self.quick(branch))
        lists = together(*map(self.quick, lists_in(other)))
        return expression("[A] * min(map(len, LISTS))", A=self.quick(branch), LISTS=lists)


def _one_less(depths: Sequence[int]) -> list[int]:
    return [max(depth - 1, 0) for depth in depths]


def _alone(groups_of: Callable[[Any], Any], work_out: Callable[..., Any], facts: Facts) -> Any:
    return work_out(facts, facts.get, groups_of(facts.record))


def _ends(values: list[Any]) -> tuple[Any, Any]:
    return min(values), max(values)
