"""Metric and US units, and the usual unit of each dimension."""

from validator.arithmetic import ONE
from validator.records.units import TEMPERATURE, UNITS, Dimension, Unit, units_of

# Where several metric units share a US one, the last is the way back.
_PAIRS = """
    cm:in mm:in m:ft cm2:in2 mm2:in2 m2:ft2 L:ft3 m3:ft3 degC:degF K:degR Pa:inH2O daPa:inH2O
    cmH2O:inH2O mmH2O:inH2O bar:inHg torr:inHg hPa:inHg mbar:inHg kPa:inHg MPa:inHg mmHg:inHg
    sqrt(Pa):sqrt(inH2O) sqrt(mmH2O):sqrt(inH2O) m/s:ft/s m/min:ft/min L/s:ft3/s m3/s:ft3/s
    L/h:ft3/h L/min:ft3/min m3/min:ft3/min m3/h:ft3/h kg/m3:lb/ft3 mg/m3:gr/ft3 g/m3:gr/ft3 kg:lb
    kg/min:lb/min kg/day:lb/day mg/s:lb/h g/h:lb/h g/s:lb/h kg/s:lb/h kg/h:lb/h
"""
_TO_US = dict(pair.split(":") for pair in _PAIRS.split())
_TO_METRIC = {us: metric for metric, us in _TO_US.items()}


def system_of(unit: Unit) -> str:
    return "us" if unit.name in _TO_METRIC else "metric"


def in_system(unit: Unit, system: str | None) -> Unit:
    """The unit's counterpart in `metric` or `us` units; with no system, the unit itself."""
    name = {"us": _TO_US, "metric": _TO_METRIC}.get(system or "", {}).get(unit.name)
    return UNITS[name] if name else unit


def usual_unit(dimension: Dimension) -> Unit:
    """For a figure between the readings and the results, which has no unit of its own."""
    if dimension == TEMPERATURE:
        return UNITS["K"]
    powers = zip(("m", "kg", "s", "K"), dimension, strict=True)
    name = " ".join(f"{base}^{power:g}" for base, power in powers if power)
    return next(iter(units_of(dimension)), Unit(name, dimension, ONE))
