"""Brings stored figures to one unit. A limit may change its unit from one test to the next."""

from decimal import Decimal

from validator.audit.figures import in_unit
from validator.records.units import UNITS
from validator.results.model import Magnitude


def converted(figure: Magnitude, unit: str) -> float:
    """One that has the unit already keeps every digit that tells it from its limit."""
    if figure.unit == unit:
        return figure.value
    return float(in_unit(UNITS[figure.unit].to_base(Decimal(repr(figure.value))), UNITS[unit]))
