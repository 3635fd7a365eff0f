"""The instruments of a survey, by role."""

from typing import Annotated, Any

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

# Each role gives these four its own scale. A generic model would take three times as long to make.
_DIVISION = about("Smallest scale division")
_RANGE_MAX = about("Top of the range")
_ERROR = about("Absolute error")
_UNCERTAINTY = about("Expanded uncertainty on the certificate")


class Instrument(Part):
    name: Text = about("Name")
    type: Text = about("Type")
    serial: Label = about("Serial number")
    certificate: Certificate = about("Calibration certificate")
    calibrated_on: Date = about("Calibrated on")
    valid_until: Date = about("Calibration valid until")
    checked_after_on: Date = about("Checked after the test on")
    division: Any = _DIVISION
    range_max: Any = _RANGE_MAX
    error: Any = _ERROR
    error_pct: Percent = about("Error relative to the reading")
    expanded_uncertainty: Any = _UNCERTAINTY
    coverage_factor: Number = about("Coverage factor of that uncertainty")


class Gauge(Instrument):
    division: Differential = _DIVISION
    range_max: Differential = _RANGE_MAX
    error: Differential = _ERROR
    expanded_uncertainty: Differential = _UNCERTAINTY
    type: Annotated[str | None, OneOf(("manometer", "digital", "mechanical"))] = about("Type")
    high_sensitivity: Flag = about("More sensitive than the usual inclined manometer", False)
    approval: Approval = about("The authority's approval of a high-sensitivity gauge")


class StaticGauge(Instrument):
    division: Static = _DIVISION
    range_max: Static = _RANGE_MAX
    error: Static = _ERROR
    expanded_uncertainty: Static = _UNCERTAINTY


class Barometer(Instrument):
    division: Absolute = _DIVISION
    range_max: Absolute = _RANGE_MAX
    error: Absolute = _ERROR
    expanded_uncertainty: Absolute = _UNCERTAINTY


class Thermometer(Instrument):
    division: Interval = _DIVISION
    range_max: Temperature = _RANGE_MAX
    error: Interval = _ERROR
    expanded_uncertainty: Interval = _UNCERTAINTY


class LengthTool(Instrument):
    division: Length = _DIVISION
    range_max: Length = _RANGE_MAX
    error: Length = _ERROR
    expanded_uncertainty: Length = _UNCERTAINTY


class VolumeMeter(Instrument):
    division: Volume = _DIVISION
    range_max: Volume = _RANGE_MAX
    error: Volume = _ERROR
    expanded_uncertainty: Volume = _UNCERTAINTY


class Timer(Instrument):
    division: Duration = _DIVISION
    range_max: Duration = _RANGE_MAX
    error: Duration = _ERROR
    expanded_uncertainty: Duration = _UNCERTAINTY


class Anemometer(Instrument):
    division: Velocity = _DIVISION
    range_max: Velocity = _RANGE_MAX
    error: Velocity = _ERROR
    expanded_uncertainty: Velocity = _UNCERTAINTY


class GasAnalyser(Instrument):
    """Its absolute errors are in percent by volume."""

    division: Percent = _DIVISION
    range_max: Percent = _RANGE_MAX
    error: Percent = _ERROR
    expanded_uncertainty: Percent = _UNCERTAINTY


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
