"""What a pack declares for a picture, as plain floats."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from validator.audit.checks import CheckResult
from validator.audit.own_units import OwnUnits
from validator.packs import Declared
from validator.records.units import UNITS, Unit
from validator.workings.formulas import Workings

ChecksOf = Callable[[str], Sequence[CheckResult]]
"""For a rule's id, the results of those of its checks that applied."""


class AllowedBand(NamedTuple):
    """Where a rule allows the drawn values to lie, in base units. It may be open on one side."""

    rule: str
    bounds: tuple[tuple[str, float], ...]
    outside: frozenset[int]
    """The items that failed."""

    @property
    def low(self) -> float | None:
        return max((x for name, x in self.bounds if name in ("min", "above")), default=None)

    @property
    def high(self) -> float | None:
        return min((x for name, x in self.bounds if name in ("max", "below")), default=None)

    @property
    def edges(self) -> list[float]:
        return [edge for edge in (self.low, self.high) if edge is not None]

    @property
    def is_even(self) -> bool:
        return self.high is not None and self.low == -self.high


class Series(NamedTuple):
    declared: Declared
    workings: Workings
    checks_of: ChecksOf

    def value(self, key: str) -> Any:
        return self.workings.declared(self.declared, key)

    def number(self, key: str) -> float | None:
        return _float(self.value(key))

    def numbers(self, key: str) -> list[float | None]:
        return [_float(each) for each in self.value(key) or ()]

    def unit(self, key: str, usual: str) -> Unit:
        """The record's own unit for a formula."""
        own = OwnUnits(self.workings.facts.record, self.workings.program)
        formula = self.declared.formulas.get(key)
        return own.unit(formula, UNITS[usual]) if formula else UNITS[usual]

    def bands(self, key: str) -> Iterator[AllowedBand]:
        """Of the declared checks that applied, with the limits that they were judged by."""
        for rule, check, is_of_size in self.declared.limits[key]:
            for result in (each for each in self.checks_of(rule.id) if each.check is check):
                every = zip(check.bounds, map(_float, result.bounds), strict=False)
                bounds = tuple((name, bound) for name, bound in every if bound is not None)
                outside = frozenset(trail[0] for trail in result.offenders if trail)
                band = AllowedBand(rule.entry.name, bounds, outside)
                if is_of_size:
                    even = () if band.high is None else (("min", -band.high), ("max", band.high))
                    band = band._replace(bounds=even)
                if band.bounds:
                    yield band


def _float(value: Any) -> float | None:
    return float(value) if type(value) is Decimal else None
