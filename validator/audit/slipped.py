"""A record as a laboratory would have seen it, had it made one slip."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from validator.arithmetic import ONE, ZERO
from validator.language import Facts
from validator.language.compiled import FieldPath, Run
from validator.language.fields import Field
from validator.messages import Amount, PackText
from validator.packs import Program
from validator.packs.pack import Slip
from validator.packs.slips import unit_for
from validator.records.readings import Measure, Reading
from validator.records.units import UNITS, Unit

Change = Callable[[Facts], Facts]
_LEAST_DIGITS = 3


class Supposition(NamedTuple):
    applied_to: Change
    blanks: dict[str, object]
    """For the slip's text."""
    misread: dict[FieldPath, Change]
    """Each field that it reads in another way, with the change to that field alone."""


def suppositions(
    slip: Slip, program: Program, facts: Facts, failed: Sequence[str]
) -> Iterator[Supposition]:
    """`failed` are the names of the reported figures that do not agree."""
    if not all(each.compiled.run(facts) is True for each in slip.when):
        return
    if slip.changes:
        yield Supposition(partial(_with_wrong_formulas, slip), {"which": PackText(slip.which)}, {})
    for unit in slip.units:
        yield from _in_another_unit(slip, unit, facts)
    if slip.swaps_digits and slip.fields:
        for field in slip.fields:
            yield from _with_swapped_input(field.path, facts)
    elif slip.swaps_digits:
        for name in failed:
            yield from _with_swapped_figure(slip, name, program, facts)


def _with_wrong_formulas(slip: Slip, facts: Facts) -> Facts:
    return carrying({key: wrong.compiled.run(facts) for key, wrong in slip.changes.items()}, facts)


def carrying(values: dict[Run, Any], facts: Facts) -> Facts:
    """What is remembered is not worked out again, so all that follows takes these values."""
    carried = facts.anew(facts.record, frozenset(values))
    carried.update(values)
    return carried


def with_number(path: FieldPath, number: Decimal, facts: Facts) -> Facts:
    measure = Measure(number, (_reading(number, UNITS[""]),))
    return facts.anew(_rewritten(facts.record, path, lambda _: measure), frozenset([path]))


def _in_another_unit(slip: Slip, unit: Unit, facts: Facts) -> Iterator[Supposition]:
    def change(field: Field) -> Change:
        own = unit_for(field, unit) or unit
        return partial(_with_readings, field.path, lambda each: _reading(each.written, own))

    def all_changed(facts: Facts) -> Facts:
        for each in misread.values():
            facts = each(facts)
        return facts

    misread = {
        field.path: change(field)
        for field in slip.fields
        if any(x.unit != unit_for(field, unit) for x in readings_at(facts.record, field.path))
    }
    if misread:
        yield Supposition(all_changed, {"which": PackText(slip.which)}, misread)


def _with_swapped_input(path: FieldPath, facts: Facts) -> Iterator[Supposition]:
    readings = readings_at(facts.record, path)
    for meant in _swaps(readings[0]) if len(readings) == 1 else ():
        change = _with_reading(path, meant)
        yield Supposition(change, _swap_blanks(path, readings[0], meant), {path: change})


def _with_swapped_figure(
    slip: Slip, name: str, program: Program, facts: Facts
) -> Iterator[Supposition]:
    path = ("reported", name)
    quantity, key = program.quantities.get(name), program.memory_of(name)
    if quantity is None or key is None:
        return
    right, readings = quantity.formula.compiled.run(facts), readings_at(facts.record, path)
    if len(readings) != 1 or type(right) is not Decimal:
        return
    (written,) = readings
    for meant in _swaps(written):
        blanks = _swap_blanks(path, written, meant)
        # The slip was made in the last copy, or else before the figures that follow from it.
        yield Supposition(_with_reading(path, meant), blanks, {})
        if fits(slip, meant, right):
            yield Supposition(partial(carrying, {key: written.value}), blanks, {})


def _swap_blanks(path: FieldPath, written: Reading, meant: Reading) -> dict[str, object]:
    numbers = {"written": Amount(written.written), "meant": Amount(meant.written)}
    return {"field": ".".join(path), **numbers}


def fits(slip: Slip, figure: Reading, recomputed: Decimal) -> bool:
    if slip.within is None:
        return True
    return abs(figure.value - recomputed) <= rounding(figure) + slip.within * abs(recomputed)


def rounding(figure: Reading) -> Decimal:
    """Half a last digit. The zeros that end a whole number, as in 461000, may only fill it out."""
    if figure.written.as_tuple().exponent:
        return figure.last_digit / 2
    zeros = int(figure.written.normalize().as_tuple().exponent)
    spare = max(figure.written.adjusted() + 1 - _LEAST_DIGITS, 0)
    return figure.last_digit * ONE.scaleb(min(zeros, spare)) / 2


def _swaps(reading: Reading) -> Iterator[Reading]:
    """With each pair of neighbouring digits exchanged."""
    sign, digits, exponent = reading.written.as_tuple()
    for at in range(len(digits) - 1):
        if digits[at] != digits[at + 1]:
            swapped = (*digits[:at], digits[at + 1], digits[at], *digits[at + 2 :])
            yield _reading(Decimal((sign, swapped, int(exponent))), reading.unit)


def _reading(written: Decimal, unit: Unit) -> Reading:
    return Reading((written - unit.freezing_point) * unit.size, written, unit)


def readings_at(held: Any, path: FieldPath) -> list[Reading]:
    if held is None:
        return []
    if type(held) is list:
        return [reading for each in held for reading in readings_at(each, path)]
    if path:
        return readings_at(getattr(held, path[0]), path[1:])
    return [each for each in held.readings if each]


def _with_reading(path: FieldPath, reading: Reading) -> Change:
    return partial(_with_readings, path, lambda _: reading)


def _with_readings(path: FieldPath, change: Callable[[Reading], Reading], facts: Facts) -> Facts:
    def changed(measure: Measure | None) -> Measure | None:
        if measure is None:
            return None
        readings = tuple(each and change(each) for each in measure.readings)
        values = [each.value for each in readings if each]
        return Measure(None if measure.mean is None else sum(values, ZERO) / len(values), readings)

    return facts.anew(_rewritten(facts.record, path, changed), frozenset([path]))


def _rewritten(held: Any, path: FieldPath, change: Callable[[Any], Measure | None]) -> Any:
    """A copy with the field changed, wherever the record has the group that holds it."""
    if type(held) is list:
        return [_rewritten(each, path, change) for each in held]
    if not path:
        return change(held)
    if held is None:
        return None
    within = _rewritten(getattr(held, path[0]), path[1:], change)
    return held if within is None else held.model_copy(update={path[0]: within})
