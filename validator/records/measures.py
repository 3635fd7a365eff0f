"""The types of field that hold a measurement, and how they read what is written."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated

from pydantic_core import InitErrorDetails, ValidationError

from validator.arithmetic import EXACT, ZERO
from validator.messages import Message
from validator.records import units
from validator.records.parsing.inches import INCH_UNITS, tape_length
from validator.records.parsing.notation import Notation
from validator.records.parsing.numerals import check_limits
from validator.records.parsing.unit_faults import SharedUnitError, unit_fault
from validator.records.parsing.written import InUnit, gives_nothing, is_absent, quoted
from validator.records.readings import LoneNumber, Measure, Reading
from validator.records.units import UNITS, Dimension, Unit, dimension_name
from validator.records.units.spellings import record_units, unit_as_spelt
from validator.records.values import FieldType

_WATER_VOLUME_PER_MASS = EXACT.divide(UNITS["ml"].size, UNITS["g"].size)
_US_UNITS = ("in", "ft", "lb", "gr/", "degF", "degR")

GROUPS = {
    "length": units.LENGTH,
    "area": units.AREA,
    "differential_pressure": units.PRESSURE,
    "static_pressure": units.PRESSURE,
    "absolute_pressure": units.PRESSURE,
    "temperature": units.TEMPERATURE,
    "volume": units.VOLUME,
    "mass": units.MASS,
    "time": units.TIME,
    "velocity": units.VELOCITY,
    "flow": units.FLOW,
    "concentration": units.DENSITY,
}
_new = object.__new__


@dataclass(frozen=True, slots=True)
class Measured(FieldType):
    dimension: Dimension
    group: str = ""
    """The entry of the record's `units` that a bare number takes."""
    fixed_unit: str = ""
    """The unit of a bare number in a field that has no group."""
    interval: bool = False
    """A difference of temperature, not a temperature."""
    water: bool = False
    """An amount of water: a mass stands for its volume."""
    metric_only: bool = False
    """`fixed_unit` is not assumed in a record with US units."""
    _group: str = field(init=False, compare=False, repr=False)
    """`group`, if a bare number is simply in that group's unit."""
    _unit: Unit | None = field(init=False, compare=False, repr=False)
    """The unit of a bare number, if it is the same in every record."""

    def __post_init__(self) -> None:
        is_simple = not (self.interval or self.water or self.dimension == units.ROOT_PRESSURE)
        is_fixed = is_simple and not (self.group or self.needs_own_unit or self.metric_only)
        object.__setattr__(self, "_group", self.group if is_simple else "")
        object.__setattr__(self, "_unit", UNITS[self.fixed_unit] if is_fixed else None)

    @property
    def needs_own_unit(self) -> bool:
        return not (self.group or self.fixed_unit) and self.dimension != units.PLAIN

    @property
    def is_share(self) -> bool:
        """In percent, unless it says `ppm`."""
        return self.fixed_unit == "%"

    def read(self, written: object, notation: Notation, field: str) -> Measure | None:
        # Most of a record is the first case, a single bare number, so it goes without detours.
        if type(written) is Decimal and (unit := notation.units.get(self._group, self._unit)):
            number = written
            check_limits(number)
        elif isinstance(written, list):
            return self._several(written, notation)
        elif found := self._number_and_unit(written, notation):
            number, unit = found
        else:
            return None
        lone = _new(LoneNumber)
        lone.mean = value = (number if self.interval else number - unit.freezing_point) * unit.size
        lone.values, lone.made = [value], None
        lone.written, lone.unit = number, unit
        return lone

    def _several(self, written: list[object], notation: Notation) -> Measure | None:
        readings: list[Reading | None] = []
        faults: list[InitErrorDetails] = []
        for index, each in enumerate(written):
            try:
                if isinstance(each, list):
                    raise ValueError(_no_number(each))
                lone = self.read(each, notation, "")
                readings.append(lone.readings[0] if lone else None)
            except ValueError as error:
                cause = {"error": error.with_traceback(None)}
                faults.append({"type": "value_error", "loc": (index,), "input": each, "ctx": cause})
        if faults:
            raise ValidationError.from_exception_data("readings", faults)
        values = [reading.value for reading in readings if reading]
        if not values:
            return None
        is_whole = len(values) == len(readings)
        return Measure(sum(values, ZERO) / len(values) if is_whole else None, tuple(readings))

    def _number_and_unit(self, written: object, notation: Notation) -> tuple[Decimal, Unit] | None:
        given = written.number if isinstance(written, InUnit) else written
        if isinstance(given, Decimal):
            number, unit_name = given, ""
        elif isinstance(given, str) and (plain := notation.plain_number(given)):
            number, unit_name = plain
        elif gives_nothing(given):
            return None
        elif isinstance(given, str):
            taped = self._taped(given, written, notation) if self.group == "length" else None
            number, unit_name = taped or notation.number(given)
        else:
            raise ValueError(_no_number(given))
        check_limits(number)
        if unit_name:
            unit = self._named_unit(unit_name, given)
        else:
            unit = self._implied_unit(written, notation)
        if self.water and unit.dimension == units.MASS:
            unit = Unit(unit.name, self.dimension, unit.size * _WATER_VOLUME_PER_MASS)
        return number, unit

    def _taped(self, text: str, written: object, notation: Notation) -> tuple[Decimal, str] | None:
        """In any other unit, `3/4` is more likely two readings than a fraction."""
        taped = tape_length(text)
        if taped and (taped[1] or self._implied_unit(written, notation).name in INCH_UNITS):
            return taped
        return None

    def _implied_unit(self, written: object, notation: Notation) -> Unit:
        if isinstance(written, InUnit):
            return self._sheet_unit(written, notation)
        return self._bare_unit(notation)

    def _bare_unit(self, notation: Notation) -> Unit:
        if not self.group:
            if self.needs_own_unit or (self.metric_only and _has_us_units(notation)):
                names = tuple(unit.name for unit in record_units(self.dimension))
                raise ValueError(Message("records.own-unit-missing", names=names))
            return UNITS[self.fixed_unit]
        unit = notation.units.get(self.group)
        if unit is None:
            message = Message("records.unit-missing", group=self.group)
            raise SharedUnitError(message, self.group)
        return UNITS[f"sqrt({unit.name})"] if self.dimension == units.ROOT_PRESSURE else unit

    def _sheet_unit(self, written: InUnit, notation: Notation) -> Unit:
        cell = written.unit_cell
        if not is_absent(written.unit):
            try:
                return self._named_unit(written.unit, written.unit if cell else written)
            except ValueError as error:
                (cause,) = error.args
                message = Message("records.in-cell", cell=cell, cause=cause) if cell else cause
                raise SharedUnitError(message) from None
        if cell and self.group and self.group not in notation.units:
            raise SharedUnitError(Message("records.unit-cell-empty", cell=cell), self.group)
        return self._bare_unit(notation)

    def _named_unit(self, name: str, written: object) -> Unit:
        unit = unit_as_spelt(name)
        if self.dimension == units.PLAIN:
            if unit is None or unit.name not in (self.fixed_unit, self.is_share and "ppm"):
                raise ValueError(
                    Message(
                        "records.unit-is-fixed" if self.fixed_unit else "records.takes-no-unit",
                        text=quoted(written),
                        unit=self.fixed_unit,
                    )
                )
        elif unit is None:
            raise ValueError(unit_fault(name, written, self.dimension))
        elif unit.dimension != self.dimension and not (self.water and unit.dimension == units.MASS):
            found, wanted = dimension_name(unit.dimension), dimension_name(self.dimension)
            raise ValueError(
                Message("records.wrong-dimension", text=quoted(written), found=found, wanted=wanted)
            )
        return unit


def _no_number(written: object) -> Message:
    return Message("records.number-expected", found=quoted(written))


def _has_us_units(notation: Notation) -> bool:
    return any(unit.name.startswith(_US_UNITS) for unit in notation.units.values())


def _in(group: str) -> Measured:
    return Measured(GROUPS[group], group)


Length = Annotated[Measure | None, _in("length")]
Area = Annotated[Measure | None, _in("area")]
Differential = Annotated[Measure | None, _in("differential_pressure")]
Static = Annotated[Measure | None, _in("static_pressure")]
Absolute = Annotated[Measure | None, _in("absolute_pressure")]
Temperature = Annotated[Measure | None, _in("temperature")]
Volume = Annotated[Measure | None, _in("volume")]
Mass = Annotated[Measure | None, _in("mass")]
Duration = Annotated[Measure | None, _in("time")]
Velocity = Annotated[Measure | None, _in("velocity")]
Flow = Annotated[Measure | None, _in("flow")]
Concentration = Annotated[Measure | None, _in("concentration")]
Interval = Annotated[Measure | None, Measured(units.TEMPERATURE, "temperature", interval=True)]
RootDifferential = Annotated[Measure | None, Measured(units.ROOT_PRESSURE, "differential_pressure")]
WaterVolume = Annotated[Measure | None, Measured(units.VOLUME, "volume", water=True)]
WaterMass = Annotated[Measure | None, Measured(units.VOLUME, "mass", water=True)]
Number = Annotated[Measure | None, Measured(units.PLAIN)]
Percent = Annotated[Measure | None, Measured(units.PLAIN, fixed_unit="%")]
Degrees = Annotated[Measure | None, Measured(units.PLAIN, fixed_unit="deg")]
MolarMass = Annotated[Measure | None, Measured(units.PLAIN, fixed_unit="g/mol")]
Density = Annotated[Measure | None, Measured(units.DENSITY, fixed_unit="kg/m3")]
MassFlow = Annotated[Measure | None, Measured(units.MASS_FLOW, fixed_unit="kg/h")]
StackDensity = Annotated[
    Measure | None, Measured(units.DENSITY, fixed_unit="kg/m3", metric_only=True)
]
MassFlowLimit = Annotated[Measure | None, Measured(units.MASS_FLOW)]
