"""What a traverse and a particulate run share: the duct, the gas and the field checks."""

from typing import Annotated

from validator.records.kinds.base import Record, Shape
from validator.records.kinds.probe import Probe
from validator.records.measures import (
    Absolute,
    Area,
    Concentration,
    Degrees,
    Density,
    Differential,
    Duration,
    Flow,
    Length,
    Mass,
    MolarMass,
    Percent,
    RootDifferential,
    StackDensity,
    Static,
    Temperature,
    Velocity,
)
from validator.records.part import Part, about
from validator.records.values import Clock, Count, Flag, LineLabel, Name, OneOf

Placing = Annotated[str | None, OneOf(("before", "after", "none"))]


class Grid(Part):
    along_a: Count = about("Points along side A")
    along_b: Count = about("Points along side B")


class Duct(Part):
    shape: Shape = about("Shape")
    diameters: Length = about("Inner diameter, each measurement")
    outer_perimeters: Length = about("Outer perimeter, each measurement")
    wall_thicknesses: Length = about("Wall thickness, each measurement")
    sides_a: Length = about("Inner side A (the longer), each measurement")
    sides_b: Length = about("Inner side B, each measurement")
    outer_sides_a: Length = about("Outer side A, each measurement")
    outer_sides_b: Length = about("Outer side B, each measurement")
    wall_thicknesses_a: Length = about("Thickness of wall A, each measurement")
    wall_thicknesses_b: Length = about("Thickness of wall B, each measurement")
    area: Area = about("Area of the section, when its dimensions are unknown")
    grid: Grid | None = about("Grid of points")
    straight_before: Length = about("Straight duct before the measuring plane")
    straight_after: Length = about("Straight duct after the measuring plane")
    outlet: Flag = about("The section ends at the top of the stack", False)
    from_drawings: Flag = about("The dimensions come from drawings", False)
    swirl_expected: Flag = about("Swirl is to be expected here", False)
    ports: Count = about("Number of ports")
    port_diameter: Length = about("Port diameter")
    port_length: Length = about("Port length, from its outer edge to the inner wall")
    orientation: Annotated[str | None, OneOf(("vertical", "horizontal", "inclined"))] = about(
        "Orientation"
    )
    relative_to_fan: Placing = about("The section lies before or after the fan")
    relative_to_cleaning: Placing = about("The section lies before or after the gas cleaning")


class Platform(Part):
    area: Area = about("Floor area")
    depth: Length = about("Free depth in front of the ports")
    port_height: Length = about("Height of the ports above the floor")
    guard_height: Length = about("Height of the side guards")
    equipment_load: Mass = about("Load allowed, in addition to the people")


class Component(Part):
    noun = "component"

    name: Name = about("Component")
    volume_pct: Percent = about("Share of the gas as it flows, water included")
    molar_mass: MolarMass = about("Molar mass")
    normal_density: Density = about("Density at normal conditions")


class Gas(Part):
    air: Flag = about("The gas is essentially air", False)
    o2_pct: Percent = about("O2, dry")
    co2_pct: Percent = about("CO2, dry")
    co_pct: Percent = about("CO, dry")
    n2_pct: Percent = about("N2, dry")
    dry_molar_mass: MolarMass = about("Dry molar mass")
    normal_density: Density = about("Density at normal conditions")
    density: StackDensity = about("Density at stack conditions")
    components: list[Component | None] | None = about("Whole composition")
    moisture_pct: Percent = about("Moisture, by volume")
    vapour_pressure: Absolute = about("Partial pressure of the water vapour")
    reference_o2_pct: Percent = about("Reference O2")
    dust: Concentration = about("Dust")


class Point(Part):
    noun = "point"

    line: LineLabel = about("Line")
    position: Length = about("Distance from the inner wall")
    position_a: Length = about("Distance along side A")
    position_b: Length = about("Distance along side B")
    dp: Differential = about("Δp, as the gauge showed it")
    velocity: Velocity = about("Velocity, from an anemometer")
    temperature: Temperature = about("Gas temperature")
    static_pressure: Static = about("Static pressure")
    total_pressure: Static = about("Total pressure")
    yaw_deg: Degrees = about("Yaw angle")


class Averages(Part):
    dp: Differential = about("Mean Δp")
    root_dp: RootDifferential = about("Mean of the roots of Δp")
    temperature: Temperature = about("Mean gas temperature")


class TemperaturePoint(Part):
    noun = "temperature-point"

    position: Length = about("Distance from the inner wall")
    position_a: Length = about("Distance along side A")
    position_b: Length = about("Distance along side B")
    temperature: Temperature = about("Gas temperature")


class HeldPressure(Part):
    start: Differential = about("Pressure at the start")
    end: Differential = about("Pressure at the end")
    duration: Duration = about("Time held")


class LeakCheck(Part):
    impact: HeldPressure | None = about("Impact side")
    static: HeldPressure | None = about("Static side")


class BackPurge(Part):
    noun = "back-purge"

    before: Differential = about("Δp before purging")
    after: Differential = about("Δp after purging")


class GaugeCheck(Part):
    noun = "gauge-check"

    reading: Differential = about("The gauge's reading")
    reference: Differential = about("The oil manometer's reading")


class ThermometerCheck(Part):
    reading: Temperature = about("The sensor's reading")
    reference: Temperature = about("The reference thermometer's reading")


class Checks(Part):
    leak_before: LeakCheck | None = about("Leak check before the run")
    leak_after: LeakCheck | None = about("Leak check after the run")
    back_purge: list[BackPurge | None] | None = about("Δp repeated after back-purging")
    gauge: list[GaugeCheck | None] | None = about("Gauge against an oil manometer")
    thermometer: ThermometerCheck | None = about("Thermometer check after use")
    zero_times: list[Clock] | None = about("Times of the level and zero checks")


class SurveyFigures(Part):
    area: Area = about("Area of the section")
    temperature: Temperature = about("Mean gas temperature")
    stack_pressure: Absolute = about("Absolute stack pressure")
    dry_molar_mass: MolarMass = about("Dry molar mass")
    wet_molar_mass: MolarMass = about("Wet molar mass")
    velocity: Velocity = about("Mean velocity")
    flow_actual: Flow = about("Flow at stack conditions")
    flow_dry_standard: Flow = about("Dry flow at reference conditions")


class Survey(Record):
    later_fields = Record.later_fields | {"gas.density"}

    duct: Duct | None = about("Duct")
    platform: Platform | None = about("Working platform")
    probe: Probe | None = about("Probe")
    gas: Gas | None = about("Gas")
    barometric_pressure: Absolute = about("Barometric pressure")
    height_above_barometer: Length = about("Height of the site above the weather station, if used")
    static_pressure: Static = about("Static pressure, if not taken at each point")
    stack_pressure: Absolute = about("Absolute stack pressure, if the static pressure is unknown")
    ambient_temperature: Temperature = about("Air temperature at the platform")
    ambient_humidity_pct: Percent = about("Relative humidity at the platform")
    temperature_points: list[TemperaturePoint | None] | None = about(
        "Temperatures, if not taken at each point"
    )
