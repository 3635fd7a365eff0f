"""Arithmetic, comparisons and three-valued logic."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from validator.arithmetic import RESIDUE, settled
from validator.language.broadcast import itemwise, strictly
from validator.language.compiled import (
    TRUTH,
    Axis,
    Compiled,
    Facts,
    Type,
    common_type,
    expect,
    fields_read,
)
from validator.language.recipes import Choosing
from validator.language.syntax import COMPARISONS, ExpressionError, Node
from validator.language.unknown import merged
from validator.messages import Message, did_you_mean
from validator.records.units import PLAIN

MAX_EXPONENT = 20
DIVISION_BY_ZERO = Message("language.division-by-zero")

NUMBER_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": lambda left, right: right - left > RESIDUE,
    "<=": lambda left, right: left - right <= RESIDUE,
    ">": lambda left, right: left - right > RESIDUE,
    ">=": lambda left, right: right - left <= RESIDUE,
    "==": lambda left, right: abs(left - right) <= RESIDUE,
    "!=": lambda left, right: abs(left - right) > RESIDUE,
}
# Only a text can be sliced, so these reject an unknown.
TEXT_COMPARISONS: dict[str, Callable[[str, str], bool]] = {
    "==": lambda left, right: left[:] == right[:],
    "!=": lambda left, right: left[:] != right[:],
}
_OTHER_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def compile_operator(node: Node, operands: list[Compiled]) -> Compiled:
    if node.op in COMPARISONS:
        return _comparison(node.op, operands)
    if node.op == "if":
        return _conditional(node, *operands)
    if node.op in ("and", "or", "not"):
        return _logic(node.op, operands)
    for operand in operands:
        expect(operand, "number", f"'{node.op}'")
    return _arithmetic(node.op, operands)


def _arithmetic(op: str, operands: list[Compiled]) -> Compiled:
    if op == "negate":
        return strictly(operator.neg, operands, operands[0].type)
    if op in "+-":
        add = operator.add if op == "+" else operator.sub
        return strictly(add, operands, common_type(operands, f"'{op}'"))
    if op == "%":
        return strictly(_modulo, operands, common_type(operands, "'%'"), DIVISION_BY_ZERO)
    if op == "**":
        return _power(*operands)
    left, right = (operand.type.dimension or PLAIN for operand in operands)
    if op == "/":
        quotient = Type("number", dimension=left.times(right.power(-1)))
        return strictly(operator.truediv, operands, quotient, DIVISION_BY_ZERO)
    whole = all(operand.type.whole for operand in operands)
    return strictly(operator.mul, operands, Type("number", (), left.times(right), whole))


def _modulo(number: Decimal, divisor: Decimal) -> Decimal:
    # Decimal's own % takes the number's sign; a clock needs the divisor's.
    return (settled(number) % divisor + divisor) % divisor


def _power(base: Compiled, exponent: Compiled) -> Compiled:
    power = exponent.constant
    if power is None or exponent.type.dimension != PLAIN or abs(power) > MAX_EXPONENT:
        raise ExpressionError(Message("language.bad-exponent", most=MAX_EXPONENT))
    result = Type("number", dimension=(base.type.dimension or PLAIN).power(float(power)))

    def raised(number: Decimal) -> Decimal:
        value: Decimal = number**power
        if not value.is_finite():
            raise ZeroDivisionError
        return value

    return strictly(raised, [base], result, Message("language.impossible-power"))


def _comparison(op: str, operands: list[Compiled]) -> Compiled:
    sort = common_type(operands, f"'{op}'").sort
    if sort == "number":
        return strictly(NUMBER_COMPARISONS[op], operands, TRUTH)
    if sort == "group" or (sort != "date" and op not in ("==", "!=")):
        raise ExpressionError(
            Message("language.cannot-compare", operator=op, sort=operands[0].type.name)
        )
    for field, other in (operands, operands[::-1]):
        choices = field.type.choices
        if choices and other.constant is not None and other.constant not in choices:
            hint = did_you_mean(other.constant.lower(), choices)
            raise ExpressionError(
                Message("language.not-a-choice", text=other.constant, choices=choices).then(hint)
            )
    if sort == "text":
        return strictly(TEXT_COMPARISONS[op], operands, TRUTH)
    rejects_unknowns = op not in ("==", "!=")
    return strictly(_OTHER_COMPARISONS[op], operands, TRUTH, rejects_unknowns=rejects_unknowns)


def both(left: Any, right: Any) -> Any:
    if left is False or right is False:
        return False
    return left if left is right else merged((left, right))


def either(left: Any, right: Any) -> Any:
    if left is True or right is True:
        return True
    return left if left is right else merged((left, right))


def _logic(op: str, operands: list[Compiled]) -> Compiled:
    for operand in operands:
        expect(operand, "truth", f"'{op}'")
    if op == "not":
        return strictly(operator.not_, operands, TRUTH)
    decisive, indecisive = op == "or", op == "and"
    combine = either if decisive else both
    if any(each.type.axes for each in operands) or not fields_read(operands):
        return itemwise(combine, operands, TRUTH)
    first, second = operands[0].run, operands[1].run

    def lazily(facts: Facts) -> Any:
        left = first(facts)
        if left is decisive:
            return left
        return second(facts) if left is indecisive else combine(left, second(facts))

    # Either side may decide, so it is sure to be unknown only if both are.
    needs, recipe = (
        operands[0].needs & operands[1].needs,
        Choosing("or" if decisive else "and", tuple(operands)),
    )
    return Compiled(TRUTH, lazily, fields_read(operands), None, needs, recipe)


def choose(test: Any, chosen: Any, otherwise: Any) -> Any:
    return chosen if test is True else otherwise if test is False else test


def _conditional(node: Node, test: Compiled, chosen: Compiled, otherwise: Compiled) -> Compiled:
    expect(test, "truth", "'if'")
    result = common_type([chosen, otherwise], "'if … else'")
    first, second = chosen.type.axes, otherwise.type.axes
    if test.type.axes or len(first) != len(second):
        return itemwise(choose, [test, chosen, otherwise], result)
    if test.constant is not None:
        return chosen if test.constant else otherwise
    # One whole list or the other: where they differ, the result is a list of its own.
    axes = tuple(
        mine if mine == theirs else Axis((node.args[0], mine, theirs), mine.noun)
        for mine, theirs in zip(first, second, strict=True)
    )
    ask, if_so, if_not = test.run, chosen.run, otherwise.run

    def branch(facts: Facts) -> Any:
        answer = ask(facts)
        return if_so(facts) if answer is True else if_not(facts) if answer is False else answer

    read = fields_read([chosen, otherwise, test])
    recipe = Choosing("if", (test, chosen, otherwise))
    return Compiled(result._replace(axes=axes), branch, read, None, test.needs, recipe)
