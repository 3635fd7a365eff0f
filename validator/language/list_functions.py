"""The built-in functions of lists. Given lists within a list, they work on the inner ones."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from decimal import Decimal
from itertools import pairwise
from typing import Any

from validator.arithmetic import ZERO, settled
from validator.language.compiled import TRUTH, WHOLE, Axis, Compiled, Type, common_type, expect
from validator.language.lifting import Operation, applied, careful, listwise, strictly
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import Unknown, impossible, merged

MAX_SEQUENCE = 1000
_EMPTY = impossible("there are no values to work from")


def _complete(operation: Operation) -> Operation:
    """The operation on lists, unknown as a whole if any of their items is."""

    def guarded(*lists: list[Any]) -> Any:
        for items in lists:
            if Unknown in map(type, items):
                return merged(item for each in lists for item in each)
        try:
            return operation(*lists)
        except (ArithmeticError, ValueError):
            return _EMPTY

    return guarded


def _item_type(items: Compiled, *axes: Axis) -> Type:
    return items.type._replace(axes=axes)


def _key(value: Any) -> Hashable:
    return settled(value) if type(value) is Decimal else value


def _expect_values(call: Node, *lists: Compiled) -> None:
    if any(items.type.sort == "group" for items in lists):
        raise ExpressionError(f"{call.value}() needs values, but got a group of fields")


def _total(values: list[Decimal]) -> Decimal:
    return sum(values, ZERO)


def _average(values: list[Decimal]) -> Decimal:
    return sum(values, ZERO) / len(values)


def _sum(_call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "sum()")
    return listwise(_complete(_total), [items], _item_type(items), _total)


def _mean(_call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "mean()")
    result = _item_type(items)._replace(whole=False)
    return listwise(_complete(_average), [items], result, _average)


def _extreme(call: Node, first: Compiled, *others: Compiled) -> Compiled:
    pick = min if call.value == "min" else max
    result = common_type([first, *others], f"{call.value}()")
    if result.sort != "date":
        expect(first, "number", f"{call.value}()")
    if others:
        return strictly(pick, [first, *others], result)
    # With the first item twice, even a lone unknown is compared with something.
    return listwise(_complete(pick), [first], result, lambda values: pick(values + values[:1]))


def _count(_call: Node, items: Compiled) -> Compiled:
    if items.type.sort == "truth":
        return listwise(_complete(lambda answers: Decimal(sum(answers))), [items], WHOLE)
    return listwise(_complete(lambda values: Decimal(len(values))), [items], WHOLE)


def _quantifier(call: Node, answers: Compiled) -> Compiled:
    expect(answers, "truth", f"{call.value}()")
    decisive = call.value == "any"

    def decide(items: list[Any]) -> Any:
        if decisive in items:
            return decisive
        return merged(items) if Unknown in map(type, items) else not decisive

    return listwise(decide, [answers], TRUTH)


def _without_gaps(call: Node, items: Compiled) -> Compiled:
    def present(values: list[Any]) -> list[Any]:
        return [value for value in values if type(value) is not Unknown]

    return listwise(present, [items], _item_type(items, Axis(call)))


def _where(call: Node, items: Compiled, condition: Compiled) -> Compiled:
    expect(condition, "truth", "where()")

    def kept(values: list[Any], answers: list[Any]) -> list[Any]:
        pairs = zip(values, answers, strict=True)
        return [
            value if answer is True else answer for value, answer in pairs if answer is not False
        ]

    return listwise(kept, [items, condition], _item_type(items, Axis(call.args[1])))


def _distinct(call: Node, items: Compiled) -> Compiled:
    _expect_values(call, items)
    unique = _complete(lambda values: list(dict.fromkeys(map(_key, values))))
    return listwise(unique, [items], _item_type(items, Axis(call)))


def _steps(call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "steps()")
    steps = _complete(lambda values: [high - low for low, high in pairwise(sorted(values))])
    return listwise(steps, [items], _item_type(items, Axis(call, "step")))


def _flatten(call: Node, items: Compiled) -> Compiled:
    if len(items.type.axes) != 2:
        raise ExpressionError("flatten() needs lists within a list, such as readings(points.dp)")

    def joined(lists: Any) -> Any:
        if type(lists) is Unknown:
            return lists
        return [item for each in lists for item in ([each] if type(each) is Unknown else each)]

    return applied(joined, [items], _item_type(items, Axis(call)))


def _rank(call: Node, items: Compiled, *groups: Compiled) -> Compiled:
    expect(items, "number", "rank()")
    _expect_values(call, *groups)

    def ranks(values: list[Decimal], *labels: list[Any]) -> list[Decimal]:
        seen: Counter[Hashable] = Counter()
        places = [ZERO] * len(values)
        for index in sorted(range(len(values)), key=values.__getitem__):
            group = tuple(_key(each[index]) for each in labels)
            seen[group] += 1
            places[index] = Decimal(seen[group])
        return places

    return listwise(_complete(ranks), [items, *groups], WHOLE._replace(axes=items.type.axes[-1:]))


def _group_keys(labels: tuple[list[Any], ...]) -> list[tuple[Hashable, ...]]:
    return list(zip(*(map(_key, each) for each in labels), strict=True))


def _group_count(call: Node, first: Compiled, *others: Compiled) -> Compiled:
    _expect_values(call, first, *others)

    def sizes(*labels: list[Any]) -> list[Decimal]:
        keys = _group_keys(labels)
        counts = Counter(keys)
        return [Decimal(counts[key]) for key in keys]

    return listwise(_complete(sizes), [first, *others], WHOLE._replace(axes=first.type.axes[-1:]))


def _peers(call: Node, items: Compiled, first: Compiled, *others: Compiled) -> Compiled:
    _expect_values(call, items, first, *others)

    def peers(values: list[Any], *labels: list[Any]) -> list[Any]:
        keys = _group_keys(labels)
        members = defaultdict(list)
        for index, key in enumerate(keys):
            members[key].append(index)
        return [
            merged(key)
            if Unknown in map(type, key)
            else [values[other] for other in members[key] if other != index]
            for index, key in enumerate(keys)
        ]

    result = _item_type(items, *items.type.axes[-1:], Axis(call.args[1:], "peer"))
    return listwise(peers, [items, first, *others], result)


def _sequence(call: Node, length: Compiled) -> Compiled:
    if not length.type.whole or length.type.axes:
        raise ExpressionError("sequence() needs one whole number")

    def numbers(count: Decimal) -> list[Decimal]:
        if count > MAX_SEQUENCE:
            raise ValueError
        return [Decimal(number) for number in range(1, int(count) + 1)]

    too_long = impossible(f"a sequence would be longer than {MAX_SEQUENCE}")
    return applied(careful(numbers, too_long), [length], WHOLE._replace(axes=(Axis(call),)))


LIST_FUNCTIONS: dict[str, Callable[..., Compiled]] = {
    "sum": _sum,
    "mean": _mean,
    "min": _extreme,
    "max": _extreme,
    "count": _count,
    "any": _quantifier,
    "all": _quantifier,
    "without_gaps": _without_gaps,
    "where": _where,
    "distinct": _distinct,
    "steps": _steps,
    "flatten": _flatten,
    "rank": _rank,
    "group_count": _group_count,
    "peers": _peers,
    "sequence": _sequence,
}
"""Each takes the call itself, which names a new list's axis, and then its arguments."""
