"""Code that reads a field. Where the value would be unknown, it raises an error."""

import ast
from typing import Any

from validator.language.generating.templates import attribute, expression, name
from validator.language.recipes import Fetching

_LEAVES = {
    "itself": "there(HELD)",
    # The mean is None if a reading is blank, and only a number has a real part.
    "mean": "HELD.mean.real",
    "readings": "[reading.value for reading in HELD.readings]",
}
_ANSWERS = {"flag": "HELD is True", "presence": "HELD is not None", "anywhere": "HELD is not None"}


def there(held: Any) -> Any:
    if held is None:
        raise ValueError
    return held


def fetched(recipe: Fetching) -> ast.expr:
    return _within(attribute(name("facts"), "record"), 0, recipe)


def _within(owner: ast.expr, start: int, recipe: Fetching) -> ast.expr:
    """From the record or an entry of a list, as far as the next list or the field."""
    path, lists = recipe.field.path, {axis.path for axis in recipe.field.axes}
    steps = [owner]
    for depth in range(start + 1, len(path) + 1):
        steps.append(attribute(steps[-1], path[depth - 1]))
        if path[:depth] in lists:
            item = _within(name("entry"), depth, recipe)
            # An empty list is as absent as none.
            return expression("[ITEM for entry in LIST or None]", ITEM=item, LIST=steps[-1])
    *groups, held = steps
    if recipe.leaf in _LEAVES:
        return expression(_LEAVES[recipe.leaf], HELD=held)
    answer = expression(_ANSWERS[recipe.leaf], HELD=held)
    for group in reversed(groups if start else groups[1:]):
        answer = expression("GROUP is not None and ANSWER", GROUP=group, ANSWER=answer)
    return answer
