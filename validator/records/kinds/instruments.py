"""The instruments of a survey, by role."""

from typing import Annotated, Generic, TypeVar

from validator.records.measures import (
    Absolute,
    Differential,
    Duration,
    Interval,
    Length,
    Number,
    Percent,
    Static,
    Temperature,
    Velocity,
    Volume,
)
from validator.records.part import Part, about
from validator.records.values import Approval, Certificate, Date, Flag, Label, OneOf, Text

Scale = TypeVar("Scale")


class Instrument(Part, Generic[Scale]):
    name: Text = about("Name")
    type: Text = about("Type")
    serial: Label = about("Serial number")
    certificate: Certificate = about("Calibration certificate")
    calibrated_on: Date = about("Calibrated on")
    valid_until: Date = about("Calibration valid until")
    checked_after_on: Date = about("Checked after the test on")
    division: Scale = about("Smallest scale division")
    range_max: Scale = about("Top of the range")
    error: Scale = about("Absolute error")
    error_pct: Percent = about("Error relative to the reading")
    expanded_uncertainty: Scale = about("Expanded uncertainty on the certificate")
    coverage_factor: Number = about("Coverage factor of that uncertainty")


class Gauge(Instrument[Differential]):
    type: Annotated[str | None, OneOf(("manometer", "digital", "mechanical"))] = about("Type")
    high_sensitivity: Flag = about("More sensitive than the usual inclined manometer", False)
    approval: Approval = about("The authority's approval of a high-sensitivity gauge")


class StaticGauge(Instrument[Static]):
    pass


class Barometer(Instrument[Absolute]):
    pass


class Thermometer(Instrument[Interval]):
    range_max: Temperature = about("Top of the range")


class LengthTool(Instrument[Length]):
    pass


class VolumeMeter(Instrument[Volume]):
    pass


class Timer(Instrument[Duration]):
    pass


class Anemometer(Instrument[Velocity]):
    pass


class GasAnalyser(Instrument[Percent]):
    """Its absolute errors are in percent by volume."""


class Instruments(Part):
    gauge: Gauge | None = about("Differential pressure gauge")
    static_gauge: StaticGauge | None = about("Static pressure gauge, if it is a separate one")
    barometer: Barometer | None = about("Barometer")
    thermometer: Thermometer | None = about("Thermometer")
    anemometer: Anemometer | None = about("Anemometer")
    gas_analyser: GasAnalyser | None = about("O2 and CO2 analyser")
    moisture_meter: GasAnalyser | None = about("Moisture meter")
    depth_gauge: LengthTool | None = about("Depth gauge, for inner dimensions")
    tape: LengthTool | None = about("Tape, for outer dimensions")
    caliper: LengthTool | None = about("Caliper, for wall thickness")
    reference_meter: VolumeMeter | None = about("Roots meter or bell prover")
    timer: Timer | None = about("Timer")
