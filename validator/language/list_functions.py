"""The built-in functions of lists. Given lists within a list, they work on the inner ones."""

from decimal import Decimal
from itertools import chain, pairwise
from statistics import median
from typing import Any

from validator.arithmetic import ZERO, whole_number
from validator.language import grouping, partners, positions  # noqa: F401 (more functions of lists)
from validator.language.broadcast import (
    applied,
    careful,
    complete,
    expect_values,
    item_type,
    keys_of,
    listwise,
    strictly,
)
from validator.language.compiled import TRUTH, WHOLE, Axis, Compiled, common_type, expect
from validator.language.registry import built_in, names_taking
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import Unknown, merged
from validator.messages import Message

MAX_SEQUENCE = 1000


def _total(values: list[Decimal]) -> Decimal:
    return sum(values, ZERO)


def _average(values: list[Decimal]) -> Decimal:
    return sum(values, ZERO) / whole_number(len(values))


@built_in("lists", "sum")
def _sum(_call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "sum()")
    return listwise(complete(_total), [items], item_type(items), _total)


@built_in("lists", "mean")
def _mean(_call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "mean()")
    result = item_type(items)._replace(whole=False)
    return listwise(complete(_average), [items], result, _average)


@built_in("lists", "median")
def _median(_call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "median()")
    return listwise(complete(median), [items], item_type(items)._replace(whole=False))


# These two take half the time of Python's own.
def smaller(first: Any, second: Any) -> Any:
    return second if second < first else first


def larger(first: Any, second: Any) -> Any:
    return second if second > first else first


# A lone item is compared with nothing, but only a number has a real part.
def lowest(numbers: list[Decimal]) -> Decimal:
    return min(numbers).real


def highest(numbers: list[Decimal]) -> Decimal:
    return max(numbers).real


@built_in("lists", "min", "max")
def _extreme(call: Node, first: Compiled, *others: Compiled) -> Compiled:
    pick = min if call.value == "min" else max
    result = common_type([first, *others], f"{call.value}()")
    if result.sort != "date":
        expect(first, "number", f"{call.value}()")
    if others:
        of_two = smaller if pick is min else larger
        return strictly(pick if others[1:] else of_two, [first, *others], result)
    bare = None if result.sort == "date" else lowest if pick is min else highest
    # With the first item twice, even a lone unknown is compared with something.
    return listwise(complete(pick), [first], result, bare or (lambda days: pick(days + days[:1])))


@built_in("lists", "count")
def _count(_call: Node, items: Compiled) -> Compiled:
    if items.type.sort == "truth":
        return listwise(complete(lambda answers: whole_number(sum(answers))), [items], WHOLE)
    return listwise(complete(lambda values: whole_number(len(values))), [items], WHOLE)


@built_in("lists", "any", "all")
def _quantifier(call: Node, answers: Compiled) -> Compiled:
    expect(answers, "truth", f"{call.value}()")
    decisive = call.value == "any"

    def decide(items: list[Any]) -> Any:
        if decisive in items:
            return decisive
        return merged(items) if Unknown in map(type, items) else not decisive

    return listwise(decide, [answers], TRUTH)


@built_in("lists", "without_gaps")
def _without_gaps(call: Node, items: Compiled) -> Compiled:
    def present(values: list[Any]) -> list[Any]:
        return [value for value in values if type(value) is not Unknown]

    return listwise(present, [items], item_type(items, Axis(call)))


@built_in("lists", "where")
def _where(call: Node, items: Compiled, condition: Compiled) -> Compiled:
    expect(condition, "truth", "where()")

    def kept(values: list[Any], answers: list[Any]) -> list[Any]:
        pairs = zip(values, answers, strict=True)
        return [
            value if answer is True else answer for value, answer in pairs if answer is not False
        ]

    return listwise(kept, [items, condition], item_type(items, Axis(call.args[1])))


@built_in("lists", "distinct")
def _distinct(call: Node, items: Compiled) -> Compiled:
    expect_values(call, items)
    unique = complete(lambda values: list(dict.fromkeys(keys_of(values))))
    return listwise(unique, [items], item_type(items, Axis(call)))


@built_in("lists", "steps")
def _steps(call: Node, items: Compiled) -> Compiled:
    expect(items, "number", "steps()")
    steps = complete(lambda values: [high - low for low, high in pairwise(sorted(values))])
    return listwise(steps, [items], item_type(items, Axis(call, "step")))


@built_in("lists", "flatten")
def _flatten(call: Node, items: Compiled) -> Compiled:
    if len(items.type.axes) != 2:
        raise ExpressionError(Message("language.needs-nested-lists"))

    def joined(lists: Any) -> Any:
        if type(lists) is Unknown:
            return lists
        if Unknown not in map(type, lists):
            return list(chain.from_iterable(lists))
        return [item for each in lists for item in ([each] if type(each) is Unknown else each)]

    return applied(joined, [items], item_type(items, Axis(call)))


@built_in("lists", "sequence")
def _sequence(call: Node, length: Compiled) -> Compiled:
    if not length.type.whole or length.type.axes:
        raise ExpressionError(Message("language.needs-one-whole"))

    def numbers(count: Decimal) -> list[Decimal]:
        if count > MAX_SEQUENCE:
            raise ValueError
        return [Decimal(number) for number in range(1, int(count) + 1)]

    too_long = Message("language.sequence-too-long", most=MAX_SEQUENCE)
    return applied(careful(numbers, too_long), [length], WHOLE._replace(axes=(Axis(call),)))


LIST_FUNCTIONS = names_taking("lists")
