"""Lifts a function of plain values over lists and unknowns."""

from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from itertools import repeat
from typing import Any

from validator.arithmetic import kept, settled
from validator.language.compiled import (
    Axis,
    Compiled,
    Needs,
    Run,
    Type,
    all_needs,
    common_axes,
    constant,
    fields_read,
)
from validator.language.recipes import Calling
from validator.language.syntax import ExpressionError, Node
from validator.language.unknown import Unknown, impossible, merged
from validator.messages import Message

Operation = Callable[..., Any]
TOO_LARGE = Message("language.number-too-large")
_EMPTY = impossible(Message("language.no-values"))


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


def careful(operation: Operation, reason: Message, operands: Sequence[Compiled] = ()) -> Operation:
    """The operation, made to pass unknowns on and to say why when it has no result."""

    def guarded(*values: Any) -> Any:
        if Unknown in map(type, values):
            return merged(values)
        try:
            return operation(*values)
        except (ArithmeticError, ValueError):
            return _failure(reason, operands)

    return guarded


def _failure(reason: Message, operands: Sequence[Compiled]) -> Unknown:
    names = tuple(".".join(path) for path in fields_read(operands[-1:])[:3])
    return impossible(
        Message("language.check-fields", cause=reason, fields=names) if names else reason
    )


def strictly(
    operation: Operation,
    operands: Sequence[Compiled],
    result: Type,
    reason: Message = TOO_LARGE,
    *,
    rejects_unknowns: bool = True,
) -> Compiled:
    """Item by item, and unknown wherever an operand is.

    `rejects_unknowns` says that the operation itself raises an error on one, as arithmetic does.
    """
    depths = _depths(operands)
    guarded = careful(operation, reason, operands)
    recipe = Calling(operation if rejects_unknowns else guarded, tuple(operands), depths)
    of_type = result.along(common_axes(operands))
    return applied(broadcast(guarded, depths), operands, of_type, recipe, all_needs(operands))


def itemwise(operation: Operation, operands: Sequence[Compiled], result: Type) -> Compiled:
    """Item by item. The operation deals with unknowns itself."""
    recipe = Calling(operation, tuple(operands), _depths(operands))
    of_type = result.along(common_axes(operands))
    return applied(broadcast(operation, recipe.depths), operands, of_type, recipe)


def _depths(operands: Sequence[Compiled]) -> tuple[int, ...]:
    return tuple([len(operand.type.axes) for operand in operands])


def listwise(
    operation: Operation, operands: Sequence[Compiled], result: Type, bare: Operation | None = None
) -> Compiled:
    """On each innermost list as a whole. The result's own axes take that list's place.

    `bare` is the same operation for a list with no unknowns, and raises an error on any other.
    """

    def on_lists(*lists: Any) -> Any:
        return merged(lists) if Unknown in map(type, lists) else operation(*lists)

    axes = common_axes(operands)
    if not axes or any(operand.type.axes != axes for operand in operands):
        raise ExpressionError(Message("language.needs-list"))
    depths = (len(axes) - 1,) * len(operands)
    of_type = result._replace(axes=(*axes[:-1], *result.axes))
    recipe = Calling(bare or on_lists, tuple(operands), depths)
    needs = all_needs(operands) if bare else frozenset()
    return applied(broadcast(on_lists, depths), operands, of_type, recipe, needs)


def applied(
    operation: Operation,
    operands: Sequence[Compiled],
    result: Type,
    recipe: Calling | None = None,
    needs: Needs = frozenset(),
) -> Compiled:
    fields = fields_read(operands)
    if not (fields or result.axes) and all(operand.constant is not None for operand in operands):
        value = operation(*(operand.constant for operand in operands))
        if type(value) is Unknown:
            raise ExpressionError(
                Message("language.never-has-value", reason=value.gaps()[0].reason)
            )
        return constant(value, result)
    recipe = recipe or Calling(operation, tuple(operands), (0,) * len(operands))
    run = _calling(operation, *[operand.run for operand in operands])
    compiled = Compiled(result, run, fields, None, needs, recipe)
    on_lists = result.axes or any(operand.type.axes for operand in operands)
    return compiled.remembered() if on_lists else compiled


def _calling(operation: Operation, first: Run, *others: Run) -> Run:
    if not others:
        return lambda facts: operation(first(facts))
    second, *rest = others
    if not rest:
        return lambda facts: operation(first(facts), second(facts))
    return lambda facts: operation(first(facts), *[each(facts) for each in others])


def complete(operation: Operation) -> Operation:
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


def item_type(items: Compiled, *axes: Axis) -> Type:
    return items.type._replace(axes=axes)


_settled = kept(settled)


def key_of(value: Any) -> Hashable:
    return _settled(value) if type(value) is Decimal else value


def keys_of(values: list[Any]) -> list[Hashable]:
    return list(map(key_of, values)) if Decimal in map(type, values) else values


def expect_values(call: Node, *lists: Compiled) -> None:
    if any(items.type.sort == "group" for items in lists):
        raise ExpressionError(Message("language.needs-values", function=call.value))
