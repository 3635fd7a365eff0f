"""Figures for a person: in the record's own units, and with the digits that they deserve."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from validator.arithmetic import RESIDUE, ZERO
from validator.audit.checks import CheckResult
from validator.audit.figures import USUAL_DIGITS, Shown, shown, shown_figures, to_place, told_apart
from validator.language import Node
from validator.language.compiled import FieldPath
from validator.language.fields import find_field
from validator.packs import Formula, Program
from validator.records.measures import Measured
from validator.records.part import Part
from validator.records.readings import Measure
from validator.records.units import LENGTH, PLAIN, TEMPERATURE, TIME, UNITS, Dimension, Unit
from validator.records.units.systems import in_system, system_of, usual_unit

_DIGITS_OF_A_SHARE, _LEAST_DIGITS = 3, 2
_DIGITS_OF_A_READING = 5
_SHARES = ("%", "deg")
_FARTHEST_UNIT = 1000
"""Metres may stand for millimetres, but a gas's kg/m3 never for the dust's mg/m3."""
_KEEP_A_SCALE = {
    *("mean", "median", "min", "max", "readings", "either", "where", "flatten", "without_gaps"),
    *("group_mean", "paired"),
}


class _Written(NamedTuple):
    unit: Unit
    last_place: int
    """The exponent of the finest digit that the field's readings have."""


class OwnUnits:
    """To be used under the exact arithmetic."""

    def __init__(self, record: Part, program: Program) -> None:
        self._record, self._model, self._program = record, type(record), program

    @cached_property
    def _written(self) -> dict[FieldPath, _Written]:
        written: dict[FieldPath, _Written] = {}
        for path, each in _readings(self._record, ()):
            first = written.setdefault(path, each)
            if first.unit == each.unit and each.last_place < first.last_place:
                written[path] = each
        return written

    @cached_property
    def _system(self) -> str | None:
        return next(map(system_of, self._units_of(LENGTH)), None)

    def _scale(self, formula: Formula) -> Unit:
        """That of the temperatures that it reads, or else of the record's; not of an error."""
        scales = (
            self._written[path].unit
            for path in (*formula.compiled.fields, *self._written)
            if path in self._written and self._is_temperature(path)
        )
        return next(scales, UNITS["degC"])

    def _units_of(self, dimension: Dimension) -> list[Unit]:
        return [x.unit for x in self._written.values() if x.unit.dimension == dimension]

    def unit(self, formula: Formula, usual: Unit | None = None, name: str = "") -> Unit:
        """`usual` is the pack's unit for the formula, and `name` that of its quantity."""
        dimension = formula.compiled.type.dimension or PLAIN
        read = [x.unit for x in self._read_by(formula) if x.unit.dimension == dimension]
        if dimension == TEMPERATURE:
            path = _name(formula.node)
            if read and path in self._written and not self._is_temperature(path):
                return replace(read[0], zero_in_rules=ZERO)  # An error of 2 °F is not 2 °R.
            return self._temperature_unit(formula, usual)
        if usual is None and len(formula.compiled.fields) == len(read) == 1:
            is_field = formula.node.op == "name" and not self._definition(formula.node)
            if dimension != PLAIN or is_field:
                return read[0]
        usual = usual or usual_unit(dimension)
        if dimension == PLAIN:
            return usual
        reported = self._written.get(("reported", name))
        if reported and reported.unit.dimension == dimension:
            return reported.unit
        near = [x for x in read if _apart(x, usual) <= _FARTHEST_UNIT]
        # Times of day have no unit, and a leak check's seconds say nothing of them.
        near = near or [
            x
            for x in self._units_of(dimension)
            if _apart(x, usual) < _FARTHEST_UNIT and dimension != TIME
        ]
        return min(near, key=lambda x: _apart(x, usual), default=in_system(usual, self._system))

    def rounded(self, value: Decimal, formula: Formula, unit: Unit) -> Decimal:
        """A value of the formula, given in base units, in that unit."""
        number = unit.from_base(value)
        return to_place(number, self._last_place(number, formula, unit))

    def figures(self, result: CheckResult) -> Shown:
        """A check's value and limits, with more digits only to tell them apart."""
        check = result.check
        unit = self.unit(check.subject, check.unit, ".".join(_name(check.subject.node)))
        bounds = zip(check.bounds, result.bounds, strict=False)
        limits = {name: unit.from_base(bound) for name, bound in bounds if type(bound) is Decimal}
        value = None if result.value is None else unit.from_base(result.value)
        short = None if value is None else self.rounded(result.value or ZERO, check.subject, unit)
        short_limits = [self._limit(each, check.subject, unit) for each in limits.values()]
        if value is not None and short is not None:
            short, short_limits = told_apart(value, [*limits.values()], short, short_limits)
        is_converted = unit.name != check.unit.name and any(check.fixed_bounds or ())
        stated = shown_figures(result).limits if is_converted else None
        return Shown(short, dict(zip(limits, short_limits, strict=True)), unit.name, stated)

    def _limit(self, limit: Decimal, subject: Formula, unit: Unit) -> Decimal:
        exact = shown(limit)
        if abs(exact - limit) <= RESIDUE and len(exact.as_tuple().digits) <= _DIGITS_OF_A_READING:
            return exact
        return to_place(limit, self._last_place(limit, subject, unit))

    def _last_place(self, number: Decimal, formula: Formula, unit: Unit) -> int:
        """A reading keeps its digits. What is worked out from readings gets one more at most."""
        places = [x.last_place for x in self._read_by(formula) if x.unit.name == unit.name]
        exact, first = shown(number), shown(number).adjusted() + 1
        is_exact, own_place = abs(exact - number) <= RESIDUE, int(exact.as_tuple().exponent)
        if is_exact and places and own_place >= min(places):
            is_one_field = len(formula.compiled.fields) == 1 and not formula.compiled.type.whole
            return min(places) if is_one_field else own_place
        place = first - (_DIGITS_OF_A_SHARE if unit.name in _SHARES else USUAL_DIGITS)
        if places and unit.dimension != PLAIN:
            place = min(max(place, min(places) - 1), min(places), first - _LEAST_DIGITS)
            place = max(place, first - _DIGITS_OF_A_READING)
        return max(place, own_place) if is_exact else place

    def _read_by(self, formula: Formula) -> list[_Written]:
        return [self._written[path] for path in formula.compiled.fields if path in self._written]

    def _temperature_unit(self, formula: Formula, usual: Unit | None) -> Unit:
        """A difference, or an absolute temperature, only changes the size of its degree."""
        scale = self._scale(formula)
        if usual is not None and usual.name in ("K", "degR"):
            return in_system(UNITS["K"], system_of(scale))
        if self._is_on_a_scale(formula.node):
            return replace(scale, zero_in_rules=scale.freezing_point)
        # Between readings and results, the standards' constants are in kelvins.
        return usual or UNITS["K"]

    def _is_on_a_scale(self, node: Node) -> bool:
        if node.op == "if":
            return all(map(self._is_on_a_scale, node.args[1:]))
        if node.op == "call":
            values = node.args[:1] if node.value in ("where", "group_mean", "paired") else node.args
            return node.value in _KEEP_A_SCALE and all(map(self._is_on_a_scale, values))
        if definition := self._definition(node):
            return self._is_on_a_scale(definition.node)
        path = _name(node)
        if not path or self._program.compiler.compile(node).constant is not None:
            return False
        return self._is_temperature(path[1:] if path[0] == "record" else path)

    def _is_temperature(self, path: FieldPath) -> bool:
        holds = find_field(self._model, path).holds
        return isinstance(holds, Measured) and holds.dimension == TEMPERATURE and not holds.interval

    def _definition(self, node: Node) -> Formula | None:
        return self._program.definition(".".join(_name(node)))


def _name(node: Node) -> FieldPath:
    return node.value if node.op == "name" else ()


def _readings(held: object, path: FieldPath) -> Iterator[tuple[FieldPath, _Written]]:
    if isinstance(held, Measure):
        for each in filter(None, held.readings):
            yield path, _Written(each.unit, min(int(each.written.as_tuple().exponent), 0))
    elif isinstance(held, list):
        for entry in held:
            yield from _readings(entry, path)
    elif isinstance(held, Part):
        for name, inner in vars(held).items():
            if inner is not None:
                yield from _readings(inner, (*path, name))


def _apart(one: Unit, other: Unit) -> Decimal:
    return max(one.size / other.size, other.size / one.size)
