"""Code that reads a field. Where the value would be unknown, it raises an error."""

import ast
from collections import defaultdict
from itertools import accumulate
from typing import Any

from validator.language.compiled import FieldPath
from validator.language.fields import seconds_of
from validator.language.generating.templates import (
    attribute,
    constant,
    every,
    expression,
    name,
    statements,
)
from validator.language.recipes import Fetching

_LEAVES = {
    "itself": "there(HELD)",
    # The mean is None if a reading is blank, and only a number has a real part.
    "mean": "HELD.mean.real",
    "readings": "HELD.values",
    "last_digit": "HELD.last_digit",
    "seconds": "seconds_of(HELD)",
    "flag": "HELD is True",
    "presence": "HELD is not None",
    "anywhere": "HELD is not None",
}
# An empty list is as absent as none.
_EACH = "[ITEM for entry in LIST or None]"
_IN_LIST = {"anywhere": "True in [ITEM for entry in LIST or ()]"}
_GROUPS = """
groups = [no_fields] * COUNT
groups[0] = record.__dict__
INNER
return groups
"""
_GROUP = """
if (group := HELD) is not None:
    groups[PLACE] = group.__dict__
    INNER
"""


def _there(held: Any) -> Any:
    if held is None:
        raise ValueError
    return held


NAMES = {"there": _there, "seconds_of": seconds_of, "no_fields": defaultdict(type(None))}
"""What this code finds by name."""


class Fetcher:
    """Its code starts from `groups`, which has the fields of each group, be that there or not.

    So a field takes one step however deep it lies, and most are only asked whether they are given.
    """

    def __init__(self) -> None:
        self._places: dict[FieldPath, int] = {(): 0}

    def fetched(self, recipe: Fetching) -> ast.expr:
        field = recipe.field
        first = field.axes[0].path if field.axes else field.path
        return _from(self._held(first), len(first), recipe)

    def finding_groups(self) -> list[ast.stmt]:
        """The body of a function of `record`. It gives the groups that were fetched from so far."""
        return statements(_GROUPS, COUNT=constant(len(self._places)), INNER=self._inside(()))

    def _held(self, path: FieldPath) -> ast.expr:
        for depth in range(len(path)):
            self._places.setdefault(path[:depth], len(self._places))
        return expression("groups[A][B]", A=constant(self._places[path[:-1]]), B=constant(path[-1]))

    def _inside(self, group: FieldPath) -> list[ast.stmt]:
        steps = []
        for path, place in self._places.items():
            if path and path[:-1] == group:
                held, inner = self._held(path), self._inside(path)
                steps += statements(_GROUP, HELD=held, PLACE=constant(place), INNER=inner)
        return steps


def _from(held: ast.expr, depth: int, recipe: Fetching) -> ast.expr:
    """`held` is what the record has at the first `depth` steps of the field's path."""
    ends = [len(axis.path) for axis in recipe.field.axes]
    if depth not in ends:
        return expression(_LEAVES[recipe.leaf], HELD=held)
    end = next((each for each in ends if each > depth), None)
    *groups, inner = accumulate(recipe.field.path[depth:end], attribute, initial=name("entry"))
    item = _from(inner, end or 0, recipe)
    if recipe.leaf == "anywhere" or (recipe.leaf in ("flag", "presence") and not end):
        item = every([*(expression("A is not None", A=each) for each in groups), item])
    return expression(_IN_LIST.get(recipe.leaf, _EACH), ITEM=item, LIST=held)
