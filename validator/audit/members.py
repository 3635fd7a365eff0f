"""What the rules across records see of each record."""

import hashlib
from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import Any

from validator.arithmetic import settled
from validator.audit.examination import Examination
from validator.audit.on_file import name_on_file
from validator.audit.shared_points import likenesses, readings_of
from validator.language import Facts
from validator.records.kinds import SUBMISSION
from validator.records.kinds.pitot_calibration import PitotCalibration
from validator.records.kinds.submission import Alike, Member, SideBySide, Speeds
from validator.records.kinds.survey import Survey
from validator.records.part import Part
from validator.records.readings import Measure

_COPIED_FIELDS = ("date", "start_time", "end_time", "facility", "duct", "probe", "meter")
_QUANTITIES = ("area", "cp_a", "cp_b")
_LEFT_OUT: dict[str, Any] = {"verdict": "invalid"}
READINGS = ("points", "averages", "side_a", "side_b", "water", "catch")
"""The fields that the digest of a record's readings is made from, besides its meter."""


class Members:
    def __init__(self, examinations: Sequence[Examination], more: Sequence[dict[str, Any]]) -> None:
        """`more` has further fields for each record."""
        records = [each.record for each in examinations]
        self._readings = [readings_of(x) if isinstance(x, Survey) else None for x in records]
        self._fields = [_fields(each) | own for each, own in zip(examinations, more, strict=True)]
        self._names = _names(examinations)

    def facts(self, without: Collection[int] = ()) -> Facts:
        """A record that is left out keeps its place, and says as little as an unreadable one."""
        readings = [None if i in without else each for i, each in enumerate(self._readings)]
        records = []
        for index, alike in enumerate(likenesses(readings)):
            fields = _LEFT_OUT if index in without else self._fields[index]
            if own := readings[index]:
                fields = fields | {"point_count": Decimal(len(own.points))}
            if alike:
                fields = fields | {"alike": Alike.model_construct(surveys=alike)}
            records.append(Member.model_construct(**fields))
        facts = Facts(SideBySide.model_construct(kind=SUBMISSION, records=records))
        facts.names = self._names
        return facts


def _names(records: Sequence[Examination]) -> list[str]:
    """Each record's id or, where that would not tell it apart, its place."""
    uses = Counter(each.id for each in records if not each.filed)

    def name(each: Examination) -> str:
        if each.filed:
            return name_on_file(each.id, each.filed.submission)
        return each.id if each.id and uses[each.id] == 1 else each.place

    return list(map(name, records))


def _fields(examination: Examination) -> dict[str, Any]:
    record = examination.record
    fields = {name: getattr(examination, name) for name in ("id", "kind", "verdict")}
    if record:
        fields |= {name: getattr(record, name, None) for name in _COPIED_FIELDS}
        fields |= {name: _recomputed(examination, name) for name in _QUANTITIES}
        if digest := readings_digest(record):
            fields["readings"] = digest
        if isinstance(record, PitotCalibration):
            fields["speeds"] = _speeds(record)
            fields["distinct_pairs"] = Decimal(distinct_pairs(record))
    if filed := examination.filed:
        # Whether its id and readings are its own was asked of the submission that it came in.
        fields |= {"id": None, "readings": None, "unaccepted": not filed.is_accepted}
    return fields


def distinct_pairs(calibration: PitotCalibration) -> int:
    pairs = (*(calibration.side_a or ()), *(calibration.side_b or ()))
    return len({repr(_plain(each)) for each in pairs if each})


def readings_digest(record: Part) -> str | None:
    """Equal for two records with the same readings."""
    readings = [_plain(getattr(record, name, None)) for name in READINGS]
    if not any(readings):
        return None
    if meter := getattr(record, "meter", None):
        # Catches alone repeat by chance, so a run without points or averages needs all its meter.
        is_short = not any(_plain(getattr(record, name, None)) for name in ("points", "averages"))
        if volume := _plain(meter if is_short else meter.volume_standard):
            readings.append(volume)
    return hashlib.sha256(repr(readings).encode()).hexdigest()


def _recomputed(examination: Examination, name: str) -> Measure | None:
    for _, program in examination.applied:
        if name in program.quantities and examination.facts is not None:
            value = program.quantities[name].formula.compiled.run(examination.facts)
            if isinstance(value, Decimal):
                return Measure(value, ())
    return None


def _speeds(calibration: PitotCalibration) -> Speeds | None:
    """The ends of the range, if every speed is stated."""
    speeds = (calibration.tunnel, *filter(None, calibration.further_speeds or ()))
    means = [each.velocity.mean for each in speeds if each and each.velocity]
    known = [mean for mean in means if mean is not None]
    if len(known) < len(speeds):
        return None
    return Speeds.model_construct(lowest=Measure(min(known), ()), highest=Measure(max(known), ()))


def _plain(held: object) -> object:
    """Only the measured values, whatever their units and the order of the points."""
    if isinstance(held, Measure):
        return [str(settled(each.value).normalize()) for each in held.readings if each]
    if isinstance(held, Part):
        return {name: plain for name, x in vars(held).items() if x and (plain := _plain(x))}
    if isinstance(held, list):
        return sorted(repr(plain) for each in held if (plain := _plain(each)))
    return None
