"""For generated code: a check whose `when` or bounds differ between the items of its lists."""

from collections.abc import Callable, Sequence
from itertools import compress
from operator import le
from typing import Any

from validator.audit.checks import STRICT
from validator.audit.passing import Held
from validator.language.operators import NUMBER_COMPARISONS
from validator.packs import Check


def item_by_item(check: Check) -> Callable[..., Held | None]:
    """The function takes the values of `when`, the subject and the bounds.

    It gives None if no item applies, and raises an error unless all that do are sure to pass.
    """
    formulas = (check.when, check.subject, *check.bounds.values())
    depths = [len(each.compiled.type.axes) if each else 0 for each in formulas]
    tests = [NUMBER_COMPARISONS["<"] if name in STRICT else le for name in check.bounds]

    def passing(*given: Any) -> Held | None:
        applies, *columns = _columns(given, depths)
        if not all(applies):
            columns = [list(compress(each, applies)) for each in columns]
        values, *bounds = columns
        if not values:
            if check.unless:  # If that is unknown as a whole, so is the outcome.
                raise ValueError
            return None
        for holds, is_upper, bound in zip(tests, check.are_upper, bounds, strict=True):
            if not all(map(holds, values, bound) if is_upper else map(holds, bound, values)):
                raise ValueError
        if not (bounds or all(values)):
            raise ValueError
        kept = [each if depth else each[0] for each, depth in zip(bounds, depths[2:], strict=True)]
        return check, values if bounds else None, tuple(kept)

    return passing


def _columns(values: Sequence[Any], depths: list[int]) -> list[list[Any]]:
    """Each value as a flat list, with one item for every item of the deepest."""
    count = len(values[depths.index(max(depths))])
    columns = [x[:] if depth else [x] * count for x, depth in zip(values, depths, strict=True)]
    if max(depths) == 1:
        return columns
    within = [max(depth - 1, 0) for depth in depths]
    flat: list[list[Any]] = [[] for _ in values]
    for item in zip(*columns, strict=True):
        for column, more in zip(flat, _columns(item, within), strict=True):
            column += more
    return flat
