"""Code that reads a field. Where the value would be unknown, it raises an error."""

import ast
from itertools import accumulate
from typing import Any

from validator.language.generating.templates import attribute, every, expression, name
from validator.language.recipes import Fetching

_LEAVES = {
    "itself": "there(HELD)",
    # The mean is None if a reading is blank, and only a number has a real part.
    "mean": "HELD.mean.real",
    "readings": "[reading.value for reading in HELD.readings]",
    "flag": "HELD is True",
    "presence": "HELD is not None",
    "anywhere": "HELD is not None",
}
# An empty list is as absent as none.
_EACH = "[ITEM for entry in LIST or None]"
_IN_LIST = {"anywhere": "True in [ITEM for entry in LIST or ()]"}


def there(held: Any) -> Any:
    if held is None:
        raise ValueError
    return held


def fetched(recipe: Fetching) -> ast.expr:
    return _within(name("record"), 0, recipe)


def _within(owner: ast.expr, start: int, recipe: Fetching) -> ast.expr:
    """From the record or an entry of a list, as far as the next list or the field."""
    path, lists = recipe.field.path, {axis.path for axis in recipe.field.axes}
    end = next((n for n in range(start + 1, len(path) + 1) if path[:n] in lists), None)
    *groups, held = accumulate(path[start:end], attribute, initial=owner)
    if end:
        item = _within(name("entry"), end, recipe)
        found = expression(_IN_LIST.get(recipe.leaf, _EACH), ITEM=item, LIST=held)
    else:
        found = expression(_LEAVES[recipe.leaf], HELD=held)
    if recipe.leaf == "anywhere" or (recipe.leaf in ("flag", "presence") and not end):
        tests = (expression("A is not None", A=each) for each in groups[0 if start else 1 :])
        return every([*tests, found])
    return found
