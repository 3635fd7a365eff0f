"""Finds, for each survey, the others with which it shares the most readings.

A point is its Δp (or velocity) and its temperature. A copy in other units has been rounded, so
each survey is also looked at as it would stand in the units and digits of the others.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from heapq import nlargest
from typing import NamedTuple

from validator.arithmetic import ZERO, settled
from validator.records.kinds.submission import Likeness
from validator.records.part import Part
from validator.records.readings import Measure
from validator.records.units import Unit

_KEPT = 3
"""Likenesses for each survey: more than one, since a rule may excuse the closest."""
_COMPARED = 40
"""Surveys that are looked up for one point."""


class Resolution(NamedTuple):
    """How a column of readings is written."""

    unit: Unit
    step: Decimal


Scales = tuple[Resolution | None, ...]
PointValues = tuple[Decimal | None, ...]


class Readings(NamedTuple):
    points: list[PointValues]
    scales: Scales


def readings_of(survey: Part) -> Readings | None:
    apart = [x.temperature for x in getattr(survey, "temperature_points", None) or () if x]
    common = min((x for x in apart if x and x.mean is not None), key=_mean, default=None)
    rows = [
        (head, point.temperature or common)
        for point in getattr(survey, "points", None) or ()
        if point and (head := point.dp or point.velocity) and head.mean is not None
    ]
    points: list[PointValues] = [tuple(each.mean if each else None for each in row) for row in rows]
    return Readings(points, tuple(map(_scale, zip(*rows, strict=True)))) if rows else None


def likenesses(surveys: Sequence[Readings | None]) -> list[list[Likeness]]:
    present = {index: each for index, each in enumerate(surveys) if each}
    shared: list[dict[int, tuple[int, int]]] = [{} for _ in surveys]
    for scales in dict.fromkeys(each.scales for each in present.values()):
        written = {index: _as_written(each, scales) for index, each in present.items()}
        holders: defaultdict[PointValues, list[int]] = defaultdict(list)
        for index in (index for index, each in present.items() if each.scales == scales):
            for point in written[index]:
                holders[point].append(index)
        for index, points in written.items():
            for other in _closest(index, points, holders):
                both = points & written[other]
                counts = max((both.total(), len(both)), shared[index].get(other, (0, 0)))
                shared[index][other] = shared[other][index] = counts
    _link_equals(present, shared)
    return [
        [
            Likeness.model_construct(
                record=Decimal(other + 1), points=Decimal(points), distinct=Decimal(distinct)
            )
            for other, (points, distinct) in nlargest(_KEPT, each.items(), key=lambda x: x[1])
        ]
        for each in shared
    ]


def _link_equals(surveys: dict[int, Readings], shared: list[dict[int, tuple[int, int]]]) -> None:
    """A whole copy is found wherever it stands, even if each of its points is common."""
    latest: dict[frozenset[tuple[PointValues, int]], int] = {}
    for index, survey in surveys.items():
        points = Counter(tuple(x and settled(x) for x in point) for point in survey.points)
        whole = frozenset(points.items())
        if (other := latest.get(whole)) is not None:
            shared[index][other] = shared[other][index] = points.total(), len(points)
        latest[whole] = index


def _closest(
    index: int, points: Counter[PointValues], holders: dict[PointValues, list[int]]
) -> list[int]:
    votes: Counter[int] = Counter()
    for point in points:
        # Its neighbours in the submission, so that the work is bounded however common it is.
        others = holders.get(point, [])
        start = max(bisect_left(others, index) - _COMPARED // 2, 0)
        votes.update(others[start : start + _COMPARED])
    del votes[index]
    return [other for other, _ in votes.most_common(_KEPT)]


def _mean(measure: Measure) -> Decimal:
    return measure.mean or ZERO


def _scale(column: Sequence[Measure | None]) -> Resolution | None:
    readings = [each for measure in column if measure for each in measure.readings if each]
    finest = min(readings, key=lambda each: each.last_digit, default=None)
    return (
        Resolution(finest.unit, (finest.last_digit / finest.unit.size).normalize())
        if finest
        else None
    )


def _as_written(survey: Readings, scales: Scales) -> Counter[PointValues]:
    return Counter(tuple(map(_on_scale, point, survey.scales, scales)) for point in survey.points)


def _on_scale(
    value: Decimal | None, own: Resolution | None, scale: Resolution | None
) -> Decimal | None:
    if value is None or own is None or scale is None:
        return value
    steps = settled(scale.unit.from_base(value) / scale.step)
    return steps if own.unit == scale.unit else steps.to_integral_value(ROUND_HALF_UP)
