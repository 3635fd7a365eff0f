"""The fields that say how to read the rest: format, kind, id, standard, units and notation."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from validator.messages import Message, did_you_mean
from validator.reading.faults import Faults
from validator.records.kinds import FORMAT, MODELS
from validator.records.measures import GROUPS
from validator.records.parsing.names import squashed
from validator.records.parsing.notation import Notation
from validator.records.parsing.numerals import numeral
from validator.records.parsing.unit_faults import unit_named
from validator.records.parsing.written import is_absent, is_blank, quoted
from validator.records.units import Unit

_KINDS = {squashed(kind): kind for kind in MODELS}


def format_fault(written: object) -> Message | None:
    if is_absent(written):
        return Message("reading.format-missing", format=FORMAT)
    version = _version(written)
    if version == FORMAT:
        return None
    if version is not None and version > FORMAT:
        return Message("reading.later-format", found=quoted(written), format=FORMAT)
    return Message("reading.format-expected", format=FORMAT, found=quoted(written))


def _version(written: object) -> Decimal | None:
    if isinstance(written, str):
        try:
            found = numeral(written)
        except ValueError:
            return None
        return None if found.unit else found.with_point or found.with_comma
    return written if isinstance(written, Decimal) else None


def kind_named(written: object) -> str | None:
    return _KINDS.get(squashed(written)) if isinstance(written, str) else None


def kind_fault(written: object) -> Message:
    if is_blank(written):
        return Message("reading.kind-missing", kinds=tuple(MODELS))
    unknown = Message("reading.kind-unknown", found=quoted(written), kinds=tuple(MODELS))
    return unknown.then(did_you_mean(str(written).lower(), MODELS))


def standards_named(written: object, errors: Faults) -> str | list[str] | None:
    names = []
    for name in written if isinstance(written, list) else [written]:
        if isinstance(name, str | Decimal):
            names.append(str(name).strip())
        elif name is not None:
            errors.add(("standard",), Message("reading.standard-expected", found=quoted(name)))
    names = [name for name in names if not is_absent(name)]
    return None if not names else names if isinstance(written, list) else names[0]


def units_named(written: dict[str, object], errors: Faults) -> dict[str, str]:
    names = {}
    for group, name in written.items():
        try:
            if is_absent(name):
                continue
            if not isinstance(name, str):
                raise ValueError(Message("reading.unit-expected", found=quoted(name)))
            names[group] = unit_named(name, GROUPS[group]).name
        except ValueError as error:
            errors.add(("units", group), error.args[0])
    return names


def exact_notation(content: dict[str, Any]) -> Notation | None:
    """The notation of a record whose heading is written exactly as the format has it."""
    units, mark, order = content.get("units", {}), *map(content.get, ("decimal_mark", "date_order"))
    if mark not in (None, ".", ",") or order not in (None, "dmy", "mdy"):
        return None
    if type(units) is not dict or any(type(name) is not str for name in units.values()):
        return None
    exact = _exact_units(tuple(units.items()))
    return None if exact is None else Notation(exact, mark, order)


@lru_cache(maxsize=256)
def _exact_units(written: tuple[tuple[str, str], ...]) -> dict[str, Unit] | None:
    try:
        units = {group: unit_named(name, GROUPS[group]) for group, name in written}
    except (KeyError, ValueError):
        return None
    return units if all(units[group].name == name for group, name in written) else None
