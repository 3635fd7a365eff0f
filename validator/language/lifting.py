"""Lifts a function of plain values over lists and unknowns."""

from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any

from validator.language.compiled import (
    Compiled,
    Run,
    Type,
    common_axes,
    constant,
    fields_read,
    remembered,
)
from validator.language.syntax import ExpressionError
from validator.language.unknown import Unknown, impossible, merged

Operation = Callable[..., Any]
TOO_LARGE = "a number is too large"


def broadcast(operation: Operation, depths: Sequence[int]) -> Operation:
    """The operation applied item by item to arguments that are lists nested this deep."""
    if not any(depths):
        return operation
    inner = broadcast(operation, [max(depth - 1, 0) for depth in depths])

    def over_items(*values: Any) -> Any:
        columns = []
        for value, depth in zip(values, depths, strict=True):
            if depth and type(value) is Unknown:
                return merged(values)
            columns.append(value if depth else repeat(value))
        return list(map(inner, *columns))

    return over_items


def careful(operation: Operation, failure: Unknown) -> Operation:
    """The operation, made to pass unknowns on and to give `failure` when it has no result."""

    def guarded(*values: Any) -> Any:
        if Unknown in map(type, values):
            return merged(values)
        try:
            return operation(*values)
        except (ArithmeticError, ValueError):
            return failure

    return guarded


def failure_of(reason: str, operands: Sequence[Compiled]) -> Unknown:
    names = [".".join(path) for path in fields_read(operands[-1:])[:3]]
    return impossible(f"{reason} (check {', '.join(names)})" if names else reason)


def strictly(
    operation: Operation, operands: Sequence[Compiled], result: Type, reason: str = TOO_LARGE
) -> Compiled:
    """Item by item, and unknown wherever an operand is."""
    return itemwise(careful(operation, failure_of(reason, operands)), operands, result)


def itemwise(operation: Operation, operands: Sequence[Compiled], result: Type) -> Compiled:
    """Item by item. The operation deals with unknowns itself."""
    lifted = broadcast(operation, [len(operand.type.axes) for operand in operands])
    return applied(lifted, operands, result._replace(axes=common_axes(operands)))


def listwise(operation: Operation, operands: Sequence[Compiled], result: Type) -> Compiled:
    """On each innermost list as a whole. The result's own axes take that list's place."""

    def on_lists(*lists: Any) -> Any:
        return merged(lists) if Unknown in map(type, lists) else operation(*lists)

    axes = common_axes(operands)
    if not axes or any(operand.type.axes != axes for operand in operands):
        raise ExpressionError("this function needs a list, such as a value for each point")
    lifted = broadcast(on_lists, [len(axes) - 1] * len(operands))
    return applied(lifted, operands, result._replace(axes=(*axes[:-1], *result.axes)))


def applied(operation: Operation, operands: Sequence[Compiled], result: Type) -> Compiled:
    if not result.axes and all(operand.constant is not None for operand in operands):
        value = operation(*(operand.constant for operand in operands))
        if type(value) is Unknown:
            raise ExpressionError(f"this can never be worked out: {value.gaps()[0].reason}")
        return constant(value, result)
    run = _calling(operation, [operand.run for operand in operands])
    on_lists = result.axes or any(operand.type.axes for operand in operands)
    return Compiled(result, remembered(run) if on_lists else run, fields_read(operands))


def _calling(operation: Operation, runs: list[Run]) -> Run:
    match runs:
        case [only]:
            return lambda facts: operation(only(facts))
        case [left, right]:
            return lambda facts: operation(left(facts), right(facts))
    return lambda facts: operation(*[run(facts) for run in runs])
