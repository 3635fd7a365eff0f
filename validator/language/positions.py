"""The built-in functions that read a list at a partner's position, or choose among partners."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from validator.language.broadcast import broadcast, item_type, listwise, strictly
from validator.language.compiled import (
    TRUTH,
    Compiled,
    Facts,
    Type,
    expect,
    fields_read,
)
from validator.language.registry import built_in
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import Unknown, impossible
from validator.messages import Message

_NO_PARTNER = impossible(Message("language.no-partner"))


def _expect_position(call: Node, position: Compiled) -> None:
    if not position.type.whole:
        raise ExpressionError(Message("language.needs-position", function=call.value))


def _looked_up(
    position: Compiled, items: Callable[[Facts], Any], result: Type, *read: Compiled
) -> Compiled:
    def run(facts: Facts) -> Any:
        values = items(facts)
        if type(values) is Unknown:
            return values

        def item(place: Any) -> Any:
            if type(place) is Unknown:
                return place
            return values[int(place) - 1] if 1 <= place <= len(values) else _NO_PARTNER

        return broadcast(item, [len(position.type.axes)])(position.run(facts))

    return Compiled(result, run, fields_read([*read, position])).remembered()


@built_in("lists", "value_at")
def _value_at(call: Node, items: Compiled, position: Compiled) -> Compiled:
    _expect_position(call, position)
    if not items.type.axes:
        raise ExpressionError(Message("language.needs-list-of-records"))
    result = item_type(items, *position.type.axes, *items.type.axes[1:])
    return _looked_up(position, items.run, result, items)


@built_in("lists", "name_at")
def _name_at(call: Node, position: Compiled) -> Compiled:
    _expect_position(call, position)
    return _looked_up(position, lambda facts: facts.names, Type("text", position.type.axes))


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
