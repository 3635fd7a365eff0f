"""The built-in functions of single values. Given lists, they work item by item."""

import calendar
import datetime
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Any

from validator.arithmetic import ZERO, kept, settled
from validator.language.broadcast import Operation, itemwise, strictly
from validator.language.compiled import (
    NUMBER,
    TRUTH,
    WHOLE,
    Compiled,
    Type,
    common_type,
    constant,
    expect,
)
from validator.language.registry import built_in
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import impossible
from validator.messages import Message, PackText
from validator.records.parsing.names import name_key
from validator.records.units import PLAIN


@kept
def root(number: Decimal) -> Decimal:
    # The residue of a difference that is truly zero may be negative.
    return ZERO if number < ZERO and not settled(number) else number.sqrt()


@built_in("values", "sqrt")
def _sqrt(_call: Node, number: Compiled) -> Compiled:
    expect(number, "number", "sqrt()")
    result = Type("number", dimension=(number.type.dimension or PLAIN).power(0.5))
    return strictly(root, [number], result, Message("language.negative-root"))


@built_in("values", "abs")
def _abs(_call: Node, number: Compiled) -> Compiled:
    expect(number, "number", "abs()")
    return strictly(abs, [number], number.type)


def _of_plain_number(call: Node, operation: Operation, number: Compiled, result: Type) -> Compiled:
    common_type([number, constant(ZERO, NUMBER)], f"{call.value}()")
    return strictly(operation, [number], result, Message("language.no-value", function=call.value))


@built_in("values", "exp")
def _exp(call: Node, number: Compiled) -> Compiled:
    return _of_plain_number(call, Decimal.exp, number, NUMBER)


@built_in("values", "ln")
def _ln(call: Node, number: Compiled) -> Compiled:
    return _of_plain_number(call, _logarithm, number, NUMBER)


@built_in("values", "floor", "ceil")
def _floor_or_ceil(call: Node, number: Compiled) -> Compiled:
    rounding = ROUND_FLOOR if call.value == "floor" else ROUND_CEILING
    return _of_plain_number(call, _whole(rounding), number, WHOLE)


@kept
def _logarithm(number: Decimal) -> Decimal:
    if not number:
        raise ValueError
    return number.ln()


def _whole(rounding: str) -> Callable[[Decimal], Decimal]:
    return lambda number: settled(number).to_integral_value(rounding)


@built_in("values", "round")
def _round(_call: Node, number: Compiled, step: Compiled) -> Compiled:
    expect(number, "number", "round()")
    half_up = _whole(ROUND_HALF_UP)
    result = common_type([number, step], "round()")
    return strictly(lambda value, size: half_up(value / size) * size, [number, step], result)


@built_in("values", "days_between")
def _days_between(_call: Node, start: Compiled, end: Compiled) -> Compiled:
    expect(start, "date", "days_between()")
    expect(end, "date", "days_between()")
    return strictly(lambda first, last: Decimal((last - first).days), [start, end], WHOLE)


@built_in("values", "day_number")
def _day_number(_call: Node, date: Compiled) -> Compiled:
    expect(date, "date", "day_number()")
    return strictly(lambda day: Decimal(day.toordinal()), [date], WHOLE)


@built_in("values", "name_key")
def _name_key(_call: Node, name: Compiled) -> Compiled:
    expect(name, "text", "name_key()")
    return strictly(name_key, [name], Type("text"), rejects_unknowns=False)


@built_in("values", "add_years")
def _add_years(_call: Node, date: Compiled, years: Compiled) -> Compiled:
    expect(date, "date", "add_years()")
    if not years.type.whole:
        raise ExpressionError(Message("language.needs-whole-years"))

    def later(start: datetime.date, count: Decimal) -> datetime.date:
        year = start.year + int(count)
        last_day = calendar.monthrange(year, start.month)[1]
        return start.replace(year=year, day=min(start.day, last_day))

    return strictly(later, [date, years], Type("date"), Message("language.date-out-of-range"))


@built_in("values", "known")
def _known(_call: Node, value: Compiled) -> Compiled:
    return strictly(lambda _value: True, [value], TRUTH, rejects_unknowns=False)


@built_in("values", "undecided_if")
def _undecided_if(call: Node, doubt: Compiled, reason: Compiled) -> Compiled:
    return _doubted(call, doubt, reason, "language.undecided-if")


@built_in("values", "missing_if")
def _missing_if(call: Node, doubt: Compiled, reason: Compiled) -> Compiled:
    return _doubted(call, doubt, reason, "language.missing-if")


def _doubted(call: Node, doubt: Compiled, reason: Compiled, code: str) -> Compiled:
    expect(doubt, "truth", f"{call.value}()")
    if not isinstance(reason.constant, str):
        raise ExpressionError(Message("language.needs-reason", function=call.value))
    undecided = impossible(Message(code, reason=PackText(reason.constant)))

    def doubted(answer: Any) -> Any:
        return undecided if answer is True else answer

    return itemwise(doubted, [doubt], TRUTH)
