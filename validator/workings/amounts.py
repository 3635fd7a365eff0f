"""The value of a formula's part at one item, in the record's own unit and with fitting digits."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from validator.arithmetic import ONE, RESIDUE
from validator.audit.checks import Trail
from validator.audit.figures import shown
from validator.language import Node
from validator.language.fields import find_field
from validator.messages import Amount
from validator.records.units import PLAIN, PRESSURE, ROOT_PRESSURE, TEMPERATURE, UNITS, Unit
from validator.records.values import Plain
from validator.workings.formulas import Workings
from validator.workings.parts import FormulaPart

_KEEP_A_UNIT = ("mean", "median", "min", "max", "abs", "sum", "round")
CLOSELY = Decimal("0.001")
"""An operand gets more digits until it is known to this share, so that the result follows."""
_MOST_DIGITS = 9


class Amounts:
    def __init__(self, workings: Workings) -> None:
        self._workings = workings

    def depth(self, part: FormulaPart) -> int:
        return len(self._workings.formula(part.source).compiled.type.axes)

    def value(self, part: FormulaPart, trail: Trail) -> Any:
        value = self._workings.value(part.source)
        for index in trail[: self.depth(part)]:
            value = value[index] if type(value) is list and index < len(value) else value
        return value

    def at_item(self, part: FormulaPart, trail: Trail) -> FormulaPart:
        """Of a choice that differs by item, the branch at this one."""
        if part.op == "if" and type(answer := self.value(part.args[0], trail)) is bool:
            return self.at_item(part.args[1 if answer else 2], trail)
        return part

    def is_on_a_scale(self, part: FormulaPart) -> bool:
        unit = self._unit(part)
        return unit.name == "degC" or bool(unit.zero_in_rules)

    def result(self, part: FormulaPart, value: Decimal) -> Amount:
        unit = self._unit(part)
        return Amount(self._rounded(part.source, value, unit), unit.name)

    def operand(
        self, part: FormulaPart, value: Decimal, on_scale: bool, share: Decimal
    ) -> tuple[Decimal, str]:
        """A percentage has no sign here, since the formula itself divides it by 100."""
        unit = self._unit(part)
        if self.is_on_a_scale(part) and not on_scale:
            unit = UNITS["degC"]
        elif unit.dimension == PLAIN and unit.size != ONE:
            unit = UNITS[""]
        number, exact = self._rounded(part.source, value, unit), unit.from_base(value)
        while abs(value) > RESIDUE and abs(number - exact) * unit.size > abs(value) * share:
            place = int(number.as_tuple().exponent) - 1
            if shown(exact).adjusted() - place >= _MOST_DIGITS:
                break
            number = exact.quantize(ONE.scaleb(place))
        return number, "" if unit.dimension == PLAIN and unit.name != "deg" else unit.name

    def share_for(
        self, operand: FormulaPart, whole: FormulaPart, trail: Trail, share: Decimal
    ) -> Decimal:
        """Two near values need more digits than their difference does."""
        if whole.op not in ("+", "-"):
            return share
        own, total = self.value(operand, trail), self.value(whole, trail)
        is_smaller = type(own) is type(total) is Decimal and RESIDUE < abs(total) < abs(own)
        return share * abs(total / own) if is_smaller else share

    def is_time_of_day(self, part: FormulaPart) -> bool:
        if part.op != "field":
            return False
        path = tuple(part.value.removeprefix("record.").split("."))
        holds = find_field(type(self._workings.facts.record), path).holds
        return isinstance(holds, Plain) and holds.holds == "time"

    def _rounded(self, node: Node, value: Decimal, unit: Unit) -> Decimal:
        return self._workings.own_units.rounded(value, self._workings.formula(node), unit)

    def _unit(self, part: FormulaPart) -> Unit:
        source = part.source.args[0] if part.op == "readings" else part.source
        if part.op == "call" and part.value in _KEEP_A_UNIT and not part.args[0].is_fixed:
            # The unit of a mean is that of its items.
            inner = self._unit(part.args[0])
            if inner.dimension != TEMPERATURE or len(part.args) == 1:
                return inner
        unit = self._workings.own_unit(source)
        if part.op != "field" and part.value not in self._workings.program.quantities:
            unit = next(self._of_a_pressure(source, unit), unit)
        return replace(unit, name=f"{unit.name} ".replace("^1 ", " ").strip().replace(" ", "·"))

    def _of_a_pressure(self, node: Node, usual: Unit) -> Iterator[Unit]:
        """The root, or the square, of the unit of a pressure that it reads."""
        if usual.dimension not in (ROOT_PRESSURE, PRESSURE.power(2)):
            return
        for path in self._workings.formula(node).compiled.fields:
            read = self._workings.own_unit(Node("name", value=("record", *path)))
            if read.dimension == PRESSURE and usual.dimension == ROOT_PRESSURE:
                yield UNITS[f"sqrt({read.name})"]
            elif read.dimension == PRESSURE:
                yield Unit(f"{read.name}^2", usual.dimension, read.size**2)
