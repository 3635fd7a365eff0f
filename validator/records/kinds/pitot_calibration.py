"""A Pitot tube's calibration in a wind tunnel."""

from typing import Literal

from pydantic import Field

from validator.records.kinds.base import Record, Shape
from validator.records.kinds.probe import Probe
from validator.records.measures import (
    Absolute,
    Area,
    Differential,
    Length,
    Number,
    Temperature,
    Velocity,
)
from validator.records.part import Part, about
from validator.records.values import Certificate


class Pair(Part):
    noun = "pair"

    dp_reference: Differential = about("Δp of the reference tube")
    dp: Differential = about("Δp of the tube being calibrated")


class Tunnel(Part):
    shape: Shape = about("Shape")
    diameter: Length = about("Diameter")
    side_a: Length = about("Length of side A")
    side_b: Length = about("Length of side B")
    straight_before: Length = about("Straight duct before the test section")
    straight_after: Length = about("Straight duct after the test section")
    velocity: Velocity = about("Velocity, each reading")
    blocked_area: Area = about("Area that the probe blocks")
    wall_distance: Length = about("Distance of the calibration point from the wall")


class Speed(Part):
    noun = "speed"

    velocity: Velocity = about("Velocity, each reading")
    side_a: list[Pair | None] | None = about("Side A")
    side_b: list[Pair | None] | None = about("Side B")


class PitotFigures(Part):
    cp_a: Number = about("Mean Cp of side A")
    cp_b: Number = about("Mean Cp of side B")
    deviation_a: Number = about("Mean deviation of side A")
    deviation_b: Number = about("Mean deviation of side B")


class PitotCalibration(Record):
    later_fields = Record.later_fields | {"barometric_pressure", "temperature"}

    kind: Literal["pitot_calibration"] = Field(description="Kind of record")
    probe: Probe | None = about("Probe")
    reference_cp: Number = about("Cp of the reference tube")
    reference_certificate: Certificate = about("Certificate of the reference tube")
    barometric_pressure: Absolute = about("Barometric pressure")
    temperature: Temperature = about("Air temperature in the tunnel")
    tunnel: Tunnel | None = about("Wind tunnel")
    side_a: list[Pair | None] | None = about("Side A")
    side_b: list[Pair | None] | None = about("Side B")
    further_speeds: list[Speed | None] | None = about("Calibration at further velocities")
    reported: PitotFigures | None = about("Results as the laboratory reported them")
