"""The built-in functions that place each item of a list in its group."""

from collections import defaultdict
from collections.abc import Hashable
from decimal import Decimal
from typing import Any

from validator.arithmetic import ZERO, whole_number
from validator.language.broadcast import complete, expect_values, item_type, keys_of, listwise
from validator.language.compiled import WHOLE, Axis, Compiled, expect
from validator.language.registry import built_in
from validator.language.syntax import Node
from validator.language.unknown import Unknown, merged


@built_in("lists", "rank")
def _rank(call: Node, items: Compiled, *groups: Compiled) -> Compiled:
    expect(items, "number", "rank()")
    expect_values(call, *groups)

    def ranks(values: list[Decimal], *labels: list[Any]) -> list[Decimal]:
        seen: dict[Hashable, int] = {}
        places = [0] * len(values)
        groups = _group_keys(labels) if labels else [()] * len(values)
        for index in sorted(range(len(values)), key=values.__getitem__):
            group = groups[index]
            places[index] = seen[group] = seen.get(group, 0) + 1
        return list(map(whole_number, places))

    return listwise(complete(ranks), [items, *groups], WHOLE._replace(axes=items.type.axes[-1:]))


def _group_keys(labels: tuple[list[Any], ...]) -> list[tuple[Hashable, ...]]:
    return list(zip(*map(keys_of, labels), strict=True))


def _counted(keys: list[tuple[Hashable, ...]]) -> dict[Hashable, int]:
    """For a short list, this takes half the time of a `Counter`."""
    counts: dict[Hashable, int] = {}
    for key in keys:
        counts[key] = counts.get(key, 0) + 1
    return counts


@built_in("lists", "group_count")
def _group_count(call: Node, first: Compiled, *others: Compiled) -> Compiled:
    expect_values(call, first, *others)

    def sizes(*labels: list[Any]) -> list[Decimal]:
        keys = _group_keys(labels)
        return list(map(whole_number, map(_counted(keys).__getitem__, keys)))

    return listwise(complete(sizes), [first, *others], WHOLE._replace(axes=first.type.axes[-1:]))


@built_in("lists", "group_mean")
def _group_mean(call: Node, items: Compiled, first: Compiled, *others: Compiled) -> Compiled:
    expect(items, "number", "group_mean()")
    expect_values(call, first, *others)

    def means(values: list[Decimal], *labels: list[Any]) -> list[Decimal]:
        keys = _group_keys(labels)
        counts, totals = _counted(keys), dict.fromkeys(keys, ZERO)
        for key, value in zip(keys, values, strict=True):
            totals[key] += value
        return [totals[key] / counts[key] for key in keys]

    result = item_type(items, *items.type.axes[-1:])._replace(whole=False)
    return listwise(complete(means), [items, first, *others], result)


@built_in("lists", "peers")
def _peers(call: Node, items: Compiled, first: Compiled, *others: Compiled) -> Compiled:
    expect_values(call, items, first, *others)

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

    result = item_type(items, *items.type.axes[-1:], Axis(call.args[1:], "peer"))
    return listwise(peers, [items, first, *others], result)
