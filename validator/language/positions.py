"""The built-in functions that read a list at a partner's position, or choose among partners."""

from collections.abc import Sequence
from decimal import Decimal
from operator import attrgetter
from typing import Any

from validator.language.broadcast import applied, broadcast, item_type, listwise, strictly
from validator.language.compiled import (
    TRUTH,
    Axis,
    Compiled,
    Type,
    expect,
)
from validator.language.registry import built_in
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import Unknown, impossible
from validator.messages import Message

_NO_PARTNER = impossible(Message("language.no-partner"))


def _expect_position(call: Node, position: Compiled) -> None:
    if not position.type.whole:
        raise ExpressionError(Message("language.needs-position", function=call.value))


class LookUp:
    """Its result is unknown as a whole only if the list or the places are."""

    def __init__(self, depth_of_places: int) -> None:
        self._at_each_place = broadcast(_item_at, [0, depth_of_places])

    def __call__(self, values: Any, places: Any) -> Any:
        return values if type(values) is Unknown else self._at_each_place(values, places)


def _looked_up(items: Compiled, position: Compiled, result: Type) -> Compiled:
    return applied(LookUp(len(position.type.axes)), [items, position], result)


def _item_at(values: Sequence[Any], place: Any) -> Any:
    if type(place) is Unknown:
        return place
    return values[int(place) - 1] if 1 <= place <= len(values) else _NO_PARTNER


@built_in("lists", "value_at")
def _value_at(call: Node, items: Compiled, position: Compiled) -> Compiled:
    _expect_position(call, position)
    if not items.type.axes:
        raise ExpressionError(Message("language.needs-list-of-records"))
    # Another entry's lists need not be as long as this one's, so their items must not pair.
    inner = [Axis((call.args[1], each), each.noun) for each in items.type.axes[1:]]
    return _looked_up(items, position, item_type(items, *position.type.axes, *inner))


@built_in("lists", "name_at")
def _name_at(call: Node, position: Compiled) -> Compiled:
    _expect_position(call, position)
    names = Compiled(Type("text"), attrgetter("names"))
    return _looked_up(names, position, Type("text", position.type.axes))


@built_in("lists", "is_found")
def _is_found(call: Node, position: Compiled) -> Compiled:
    _expect_position(call, position)
    return strictly(bool, [position], TRUTH)


@built_in("lists", "best_by")
def _best_by(call: Node, items: Compiled, first: Compiled, *others: Compiled) -> Compiled:
    for merit in (first, *others):
        if merit.type.sort != "number":
            expect(merit, "truth", "best_by()")

    def best(values: list[Any], *merits: list[Any]) -> Any:
        scores = [tuple(map(_score, each)) for each in zip(*merits, strict=True)]
        return values[scores.index(max(scores))] if values else _NO_PARTNER

    return listwise(best, [items, first, *others], item_type(items))


def _score(merit: Any) -> tuple[int, Decimal | int]:
    """What is unknown may yet be true, so it ranks above false and below all else."""
    return (1, 0) if type(merit) is Unknown else (0, 0) if merit is False else (2, merit)
