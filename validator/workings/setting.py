"""Sets a formula as mathematics: in symbols, or with the values put in."""

import datetime
from decimal import Decimal
from functools import reduce
from typing import Any

from validator.audit.checks import Trail
from validator.language import Unknown
from validator.language.syntax import COMPARISONS
from validator.messages import Choice, Message, say
from validator.messages.notation import number_text, unit_text
from validator.workings import mathml
from validator.workings.amounts import CLOSELY, Amounts
from validator.workings.formulas import separator
from validator.workings.mathml import Binding, Box, fenced, glued, infix, sign, token
from validator.workings.naming import Names
from validator.workings.parts import NAMES, FormulaPart

MOST_ADDENDS = 4
_RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_IN_EVERY_LANGUAGE = ("min", "max", "exp", "ln")
_OF_EACH_ITEM = ("sqrt", "exp", "ln", "round", *_FENCES)
_ADD_UP = ("sum", "mean")


def is_itemwise(part: FormulaPart) -> bool:
    """Its value at an item follows from those of its arguments there."""
    if part.op != "call":
        return part.op not in NAMES
    return part.value in _OF_EACH_ITEM or (part.value in ("min", "max") and len(part.args) > 1)


def in_symbols(part: FormulaPart, names: Names) -> Box:
    if part.op in (*NAMES, "column", "constant"):
        return names.box(part)
    return _laid_out(part, [in_symbols(arg, names) for arg in part.args], "⋅")


class Numbers:
    """A function of lists gives only its value, unless it is the formula's one sum or mean."""

    def __init__(self, formula: FormulaPart, amounts: Amounts) -> None:
        self._formula, self._amounts = formula, amounts
        sums = [x for x in _shown(formula) if x.op == "call" and x.value in _ADD_UP]
        self._written_out = sums[0] if len(sums) == 1 else None

    def at(self, trail: Trail) -> Box | None:
        """None if it would be one value, and so only repeat the result."""
        formula = self._amounts.at_item(self._formula, trail)
        if formula.is_fixed or not (is_itemwise(formula) or self._addends(formula, trail)):
            return None
        return self._box(formula, trail, True, CLOSELY)

    def _box(self, part: FormulaPart, trail: Trail, on_scale: bool, share: Decimal) -> Box:
        """`on_scale`: a temperature may be on the record's scale. Elsewhere rules mean °C."""
        part = self._amounts.at_item(part, trail)
        if part.op == "constant":
            return self._box(part.args[0], trail, on_scale, share)
        if places := self._addends(part, trail):
            return self._sum(part, places, on_scale and part.value == "mean", share)
        if not is_itemwise(part):
            return self._value(part, trail, on_scale, share)
        is_between = part.op == "-" or part.op in COMPARISONS or part.value in ("min", "max")
        are_scales = is_between and all(map(self._amounts.is_on_a_scale, part.args))
        on_scale = are_scales and (on_scale or part.op != "call")
        shares = [(x, self._amounts.share_for(x, part, trail, share)) for x in part.args]
        return _laid_out(part, [self._box(x, trail, on_scale, own) for x, own in shares], "×")

    def _value(self, part: FormulaPart, trail: Trail, on_scale: bool, share: Decimal) -> Box:
        value = self._amounts.value(part, trail)
        if type(value) is not Decimal:
            return _other_value(value)
        if self._amounts.is_time_of_day(part):
            clock = datetime.datetime.min + datetime.timedelta(seconds=int(value))
            return token("mtext", clock.time().isoformat().removesuffix(":00"))
        return _amount(*self._amounts.operand(part, value, on_scale, share))

    def _addends(self, part: FormulaPart, trail: Trail) -> list[Trail]:
        if part is not self._written_out:
            return []
        outer = trail[: self._amounts.depth(part)]
        values = self._amounts.value(part.args[0], outer)
        many = len(values) if type(values) is list and len(values) > 1 else 0
        return [(*outer, index) for index in range(many)]

    def _sum(self, part: FormulaPart, places: list[Trail], on_scale: bool, share: Decimal) -> Box:
        each, is_cut = part.args[0], len(places) > MOST_ADDENDS
        set_out = self._box if each.size <= 2 else self._value
        boxes = [
            set_out(each, x, on_scale, share)
            for x in ([places[0], places[-1]] if is_cut else places)
        ]
        total = reduce(_plus, [boxes[0], token("mtext", "…"), boxes[1]] if is_cut else boxes)
        return total if part.value == "sum" else mathml.fraction(total, _amount(len(places), ""))


def _shown(part: FormulaPart) -> list[FormulaPart]:
    return [part, *(x for arg in part.args if is_itemwise(part) for x in _shown(arg))]


def _laid_out(part: FormulaPart, args: list[Box], times: str) -> Box:
    match part.op:
        case "number":
            return _amount(*part.value)
        case "unit":
            return _unit(part.value, "")
        case "pi":
            return token("mi", "π")
        case "literal":
            return _other_value(part.value)
        case "product" if part.args[0].op == "negate" and part.args[0].args[0].op == "number":
            size = _product([_amount(*part.args[0].args[0].value), *args[1:]], part.value, times)
            return _operation("negate", size, size)
        case "product":
            return _product(args, part.value, times)
        case "call" | "if":
            return _call(part.value or "if", args)
    return _operation(part.op, args[0], args[-1])


def _operation(op: str, left: Box, right: Box) -> Box:
    match op:
        case "+":
            return _plus(left, right)
        case "-":
            left, right = left.bound(Binding.NEGATIVE), right.bound(Binding.PREFIXED)
            return infix(left, "−", right, min(left.binding, Binding.SUM))
        case "**":
            return mathml.power(left, right)
        case "negate":
            return glued(sign("−"), right.bound(Binding.PREFIXED), binding=Binding.NEGATIVE)
        case "not":
            return glued(sign("¬"), right.bound(Binding.AMOUNT), binding=Binding.PREFIXED)
        case "%":
            left, right = left.bound(Binding.AMOUNT), right.bound(Binding.AMOUNT)
            return infix(left, "mod", right, Binding.COMPARISON)
        case "and" | "or":
            binding, operator = (Binding.AND, "∧") if op == "and" else (Binding.OR, "∨")
            left, right = (
                x if x.binding == binding else x.bound(Binding.COMPARISON) for x in (left, right)
            )
            return infix(left, operator, right, binding)
    left, right = left.bound(Binding.NEGATIVE), right.bound(Binding.NEGATIVE)
    return infix(left, _RELATIONS.get(op, op), right, Binding.COMPARISON)


def _plus(left: Box, right: Box) -> Box:
    left = left.bound(Binding.NEGATIVE)
    return infix(left, "+", right.bound(Binding.SUM), min(left.binding, Binding.SUM))


def _product(factors: list[Box], divides: tuple[bool, ...], times: str) -> Box:
    """Each divisor goes under the factor before it; a product's only one, under all before it."""

    def multiplied(boxes: list[Box]) -> Box:
        if len(boxes) == 1:
            return boxes[0]
        bound = (box.bound(Binding.PRODUCT) for box in boxes)
        return reduce(lambda left, right: infix(left, times, right, Binding.PRODUCT), bound)

    groups: list[tuple[list[Box], list[Box]]] = []
    for box, is_divisor in zip(factors, divides, strict=True):
        if is_divisor:
            groups[-1][1].append(box)
        else:
            groups.append(([box], []))
    divided = [index for index, (_, below) in enumerate(groups) if below]
    if len(divided) == 1:
        above = [boxes[0] for boxes, _ in groups[: divided[0] + 1]]
        if multiplied(above).width <= mathml.WIDEST and "<mfrac>" not in multiplied(above).row:
            groups[: divided[0] + 1] = [(above, groups[divided[0]][1])]
    return multiplied(
        [mathml.fraction(multiplied(x), multiplied(y)) if y else x[0] for x, y in groups]
    )


def _call(function: str, args: list[Box]) -> Box:
    if function in _FENCES:
        return fenced(args[0], _FENCES[function])
    match function:
        case "sqrt":
            return mathml.root(args[0])
        case "mean" if args[0].width <= mathml.WIDEST:
            return mathml.barred(args[0])
        case "sum":
            return glued(sign("∑"), args[0].bound(Binding.AMOUNT), binding=Binding.PREFIXED)
        case "where":
            return fenced(infix(args[0], ":", args[1], Binding.OR), "{}")
        case "lookup":
            name, *args = args
        case _ if function in _IN_EVERY_LANGUAGE:
            name = token("mtext", function)
        case _:
            name = token("mtext", say(Message(f"workings.function.{function.replace('_', '-')}")))
    return glued(name, fenced(mathml.listed(args, separator())))


def _amount(number: Decimal | int, unit: str) -> Box:
    box = token("mn", number_text(Decimal(number).copy_abs(), "f"))
    if unit:
        space = "" if unit == "deg" else "\N{NO-BREAK SPACE}"
        box = glued(box, _unit(unit, space), binding=Binding.AMOUNT)
    return glued(sign("−"), box, binding=Binding.NEGATIVE) if number < 0 else box


def _unit(name: str, space: str) -> Box:
    box = token("mtext", space + unit_text(name), ' class="unit"')
    return box._replace(binding=Binding.WHOLE if name.isalpha() else Binding.AMOUNT)


def words_for(value: Any) -> object:
    """For a value that is not a number."""
    if type(value) is bool:
        return Message("workings.true" if value else "workings.false")
    return Choice(value) if type(value) is str else "?" if type(value) is Unknown else value


def _other_value(value: Any) -> Box:
    text = say(words_for(value))
    return token("mtext", f"“{text}”" if type(value) is str else text)
