"""What is kept of a record's readings and duct, so that later records can be set beside it."""

from collections import Counter
from collections.abc import Iterator
from decimal import Context, Decimal
from zlib import crc32

from pydantic import BaseModel

from validator.audit.members import distinct_pairs, readings_digest
from validator.audit.shared_points import PointValues, readings_of
from validator.records.kinds import Record
from validator.records.kinds.pitot_calibration import PitotCalibration
from validator.records.kinds.survey import Survey
from validator.service.hashing import short_id

_THREE_DIGITS = Context(prec=3)
_DIMENSIONS = ("diameters", "sides_a", "sides_b")
_POINTS_IN_A_MARK = 3
_MOST_MARKS = 12


class Trace(BaseModel):
    readings: str | None
    """Equal for two records with the same readings."""
    points: list[int] = []
    """A checksum of each point's Δp and temperature."""
    distinct_pairs: int | None = None
    dimensions: dict[str, Decimal] = {}
    relative_to_cleaning: str | None = None

    @classmethod
    def of(cls, record: Record, digest: str | None = None) -> "Trace":
        """`digest` is that of its readings, if an audit has worked it out already."""
        trace = cls(readings=digest or readings_digest(record))
        if isinstance(record, PitotCalibration):
            trace.distinct_pairs = distinct_pairs(record)
        if isinstance(record, Survey):
            readings = readings_of(record)
            trace.points = sorted(map(_checksum, readings.points)) if readings else []
            for name in _DIMENSIONS:
                if (measure := getattr(record.duct, name, None)) and measure.mean is not None:
                    trace.dimensions[name] = measure.mean
            trace.relative_to_cleaning = record.duct.relative_to_cleaning if record.duct else None
        return trace

    def marks(self) -> set[int]:
        """A copy shares at least one, so it is found by an index, however many records there are.

        A changed point spoils at most five of the marks that are made of neighbouring checksums.
        """
        return {int(short_id(each)[:15], 16) for each in self._marked()}

    def points_shared_with(self, other: "Trace") -> Counter[int]:
        return Counter(self.points) & Counter(other.points)

    def _marked(self) -> Iterator[object]:
        yield from filter(None, (self.readings, self.points))
        distinct = list(dict.fromkeys(self.points))
        for start in range(min(len(distinct) - _POINTS_IN_A_MARK + 1, _MOST_MARKS)):
            yield distinct[start : start + _POINTS_IN_A_MARK]


def _checksum(point: PointValues) -> int:
    """Rounded, since a copy in other units has been rounded too."""
    head, temperature = point
    degrees = None if temperature is None else round(temperature)
    return crc32(f"{_THREE_DIGITS.normalize(head or 0)} {degrees}".encode())
