"""What the form of an expression tells about its lists, whatever the record."""

import operator
from collections.abc import Iterable
from itertools import compress

from validator.language.compiled import Axis, Compiled
from validator.language.functions import root
from validator.language.list_functions import larger, smaller
from validator.language.operators import choose
from validator.language.positions import LookUp
from validator.language.recipes import Calling, Fetching, Naming

_MONOTONIC = {operator.add, operator.sub, operator.mul, operator.neg, smaller, larger, root}
"""As one operand rises and the other stays, the result never turns back, rounded or not."""


def chooses_a_list(recipe: Calling) -> bool:
    """One test chooses between a list, and a single value for all of its items."""
    return recipe.function is choose and recipe.depths in ((0, 1, 0), (0, 0, 1))


def lists_in(compiled: Compiled) -> list[Compiled]:
    """Those that it is made from item by item. It is a list if they all are."""
    recipe = compiled.recipe
    if isinstance(recipe, Calling) and max(recipe.depths) == 1:
        lists = [each for each in recipe.operands if each.type.axes]
        if all(len(each.type.axes) == 1 for each in lists):
            return [inner for each in lists for inner in lists_in(each)]
    return [compiled]


def lists_behind(formulas: Iterable[Compiled], axis: Axis) -> list[Compiled]:
    """If these are lists, and the record has entries along the axis, the formulas' lists are too.

    Their items may still be unknown.
    """
    waiting, seen, found = list(formulas), set(), []
    while waiting:
        compiled = waiting.pop()
        if compiled in seen or not compiled.type.axes:
            continue
        seen.add(compiled)
        match compiled.recipe:
            case Fetching(field) if field.axes[:1] == (axis,):
                pass
            case Naming(operands):
                waiting += operands
            case Calling(_, operands, depths) if any(depths):
                waiting += compress(operands, depths)
            case Calling(LookUp(), (items, places)) if places.type.axes:
                waiting += items, places
            case _:
                found.append(compiled)
    return found


def monotonic_steps(compiled: Compiled) -> tuple[Compiled, list[Calling]]:
    """The flat list that it starts from, and the steps that each keep or reverse its order."""
    steps: list[Calling] = []
    while isinstance(recipe := compiled.recipe, Calling) and _is_monotonic(recipe):
        steps.insert(0, recipe)
        compiled = recipe.operands[recipe.depths.index(1)]
    return compiled, steps


def _is_monotonic(recipe: Calling) -> bool:
    if recipe.function is operator.truediv:
        return recipe.depths == (1, 0)
    return recipe.function in _MONOTONIC and sum(recipe.depths) == 1
