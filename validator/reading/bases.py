"""Finds a unit on another basis than its field, such as `acf` for a standard volume."""

from collections.abc import Iterator

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.records.kinds import Record
from validator.records.parsing.written import quoted
from validator.records.readings import Measure
from validator.records.units import DENSITY
from validator.records.units.spellings import basis_of

_FIELDS = {
    "dry-standard": "meter.volume_standard permit.concentration_limit permit.min_volume "
    "reported.meter_volume_standard reported.concentration reported.concentration_reference_o2 "
    "reported.flow_dry_standard reported.flow_standard",
    "standard": "gas.normal_density reported.normal_density reported.water_vapour_volume "
    "reported.flow_normal reported.flow_reference_o2",
    "actual": "gas.density meter.volume meter.volume_start meter.volume_end "
    "reported.density reported.flow_actual",
}
_CLASHES = {
    ("dry-standard", "actual"): "reading.actual-for-standard",
    ("dry-standard", "wet"): "reading.wet-for-dry",
    ("standard", "actual"): "reading.actual-for-standard",
    ("actual", "standard"): "reading.standard-for-actual",
    ("actual", "wet"): "reading.standard-for-actual",
}
_BASES = {tuple(name.split(".")): x for x, names in _FIELDS.items() for name in names.split()}


def clashes(record: Record, concentration_unit: str = "") -> Iterator[tuple[KeyPath, Message]]:
    """Of the record's `units` only that of concentrations counts: the others serve both bases."""
    groups = vars(record)
    for (group, name), basis in _BASES.items():
        measure: Measure | None = (part := groups.get(group)) and vars(part).get(name)
        if measure is None:
            continue
        for reading in filter(None, measure.readings):
            is_concentration = basis == "dry-standard" and reading.unit.dimension == DENSITY
            unit = reading.unit.spelt or (concentration_unit if is_concentration else "")
            if unit and (code := _CLASHES.get((basis, basis_of(unit)))):
                yield (group, name), Message(code, unit=quoted(unit))
                break
