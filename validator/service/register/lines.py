"""One record, as the register lists it."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from pydantic import BaseModel, Field

from validator.audit.calibrations import tube_of
from validator.audit.compliance import Compliance
from validator.audit.figures import in_unit
from validator.audit.judgement import Verdict
from validator.outputs.words import one_line
from validator.packs import COMMON
from validator.reading import Document
from validator.reading.content import encodable
from validator.reading.document import UnreadableError
from validator.records.kinds import CALIBRATION, Record
from validator.records.parsing.names import name_key
from validator.records.units import UNITS
from validator.results.model import EmissionTest, Magnitude, RecordResult
from validator.service.hashing import short_id
from validator.service.register.traces import Trace

MAIN_RESULTS = {
    "area": "m2",
    "velocity": "m/s",
    "flow_actual": "m3/h",
    "flow_dry_standard": "m3/h",
    "concentration": "mg/m3",
    "emission_rate": "kg/h",
    "isokinetic_pct": "%",
    "cp_a": "",
    "cp_b": "",
}
"""By the packs' names for them. Standards differ in their units, and the register has one."""
_LONGEST_NAME = 300


class ShareOfTest(BaseModel):
    """A run's test. The concentrations are at the conditions of the limit, and in its unit."""

    name: str
    compliance: Compliance
    counted: bool = Field(description="Whether this run is in the mean.")
    concentration: Magnitude | None = Field(description="This run's.")
    mean: Magnitude | None
    limit: Magnitude | None


class RegisteredRecord(BaseModel):
    record: str | None = Field(description="Its id.")
    kind: str | None
    verdict: Verdict = Field(description="Its own, without the checks across the records.")
    facility: str | None
    source: str | None = Field(description="The emission source.")
    source_id: str | None = Field(description="The same for all spellings of those two names.")
    date: datetime.date | None
    standards: list[str]
    warnings: int = Field(description="Rules of that severity that fail, and are not waived.")
    waivers: int
    deviations: list[str] = Field(description="As the record declares them.")
    results: dict[str, Magnitude] = Field(description="Recomputed, under the first standard.")
    test: ShareOfTest | None
    file: str
    number: int | None = Field(description="Its position in a file that holds several records.")
    sha256: str


class RegisterLine(BaseModel):
    shown: RegisteredRecord
    tube: str | None
    """A key of the tube that it used or calibrated."""
    time: datetime.time | None
    failed: list[str]
    """The rules that it fails, waived or not."""
    trace: Trace | None

    @property
    def is_calibration(self) -> bool:
        return self.shown.kind == CALIBRATION

    @property
    def subject(self) -> str | None:
        """The key of what it measured."""
        return self.tube if self.is_calibration else self.shown.source_id

    @property
    def id_key(self) -> str:
        return name_key(self.shown.record or "")

    def has_readings_of(self, other: "RegisterLine") -> bool:
        own, its = (each.trace and each.trace.readings for each in (self, other))
        return bool(own) and own == its

    def follows_that_day(self, other: "RegisterLine") -> bool:
        """Whether it is of the same tube and day, and no clock says that it was first."""
        is_earlier = self.time and other.time and self.time < other.time
        return (self.tube, self.shown.date) == (other.tube, other.shown.date) and not is_earlier

    def stands_for(self, other: "RegisterLine") -> bool:
        """Whether this calibration is the other one sent again, perhaps corrected."""
        has_id, has_readings = self.id_key == other.id_key, self.has_readings_of(other)
        if other.failed:  # A tube may be found bent, and last time's readings left on its sheet.
            return self.follows_that_day(other)
        return (has_id and has_readings) or (
            self.follows_that_day(other) and (has_id or has_readings)
        )

    def likeness_to(self, other: "RegisterLine") -> int:
        """Above 0 if this may be a correction of the other. A new sheet has a new id."""
        own, its = self.shown, other.shown
        firm = [own.date == its.date, self.has_readings_of(other)]
        names = [self.id_key == other.id_key, self.subject == other.subject]
        if own.kind != its.kind or not any(firm) or sum(firm + names) < 2:
            return 0
        return sum(firm + names) + (self.time == other.time)


def register_lines(
    entries: Sequence[RecordResult],
    read: Sequence[tuple[Document | None, Record | None]],
    digests: Sequence[str | None] = (),
) -> list[RegisterLine]:
    """The last entry is that of the checks across the records, and is not among those `read`.

    `digests` are those of the records' readings, as far as they are known.
    """
    tests = entries[-1].tests or ()
    known = zip(entries[:-1], read, digests or [None] * len(read), strict=True)
    return [_line(entry, *own, digest, tests) for entry, own, digest in known]


def key_of_name(name: str) -> str:
    return name_key(one_line(name))


def warnings_in(entry: RecordResult) -> int:
    return sum(x.stands and (x.severity, x.outcome) == ("warning", "fail") for x in entry.results)


def rules_failed(entry: RecordResult) -> list[str]:
    return [x.rule for x in entry.results if (x.severity, x.outcome) == ("error", "fail")]


def _line(
    entry: RecordResult,
    document: Document | None,
    record: Record | None,
    digest: str | None,
    tests: Sequence[EmissionTest],
) -> RegisterLine:
    facility, source, date, tube = _subject(record) if record else _subject_as_written(document)
    facility, source = _tidy(facility), _tidy(source)
    keys = [key_of_name(each or "") for each in (facility, source)]
    results = dict(_main_results(entry))
    shown = RegisteredRecord(
        record=entry.id,
        kind=entry.kind,
        verdict=entry.verdict,
        facility=facility,
        source=source,
        source_id=short_id(keys) if any(keys) else None,
        date=date,
        standards=[pack.id for pack in entry.packs if pack.id != COMMON],
        warnings=warnings_in(entry),
        waivers=sum(each.has_waivers for each in entry.results),
        deviations=list(filter(None, record.deviations or ())) if record else [],
        results=results,
        test=next(_shares(entry, tests), None),
        file=entry.source,
        number=entry.number,
        sha256=entry.sha256,
    )
    return RegisterLine(
        shown=shown,
        tube=tube and short_id(tube),
        time=(record.end_time or record.start_time) if record else None,
        failed=rules_failed(entry),
        trace=Trace.of(record, digest) if record else None,
    )


_Subject = tuple[str | None, str | None, datetime.date | None, str | None]
"""The facility, the source, the date, and the key of the tube."""


def _tidy(name: str | None) -> str | None:
    return one_line(encodable(name or ""))[:_LONGEST_NAME].strip() or None


def _subject(record: Record) -> _Subject:
    facility = record.facility
    names = (facility.name, facility.source) if facility else (None, None)
    return *names, record.date, tube_of(record)


def _subject_as_written(document: Document | None) -> _Subject:
    """An invalid record is still listed under its facility, if that much of it is plain."""

    def text(held: Any, *path: str) -> str | None:
        for key in path:
            held = held.get(key) if isinstance(held, dict) else None
        return str(held) if isinstance(held, str | Decimal | datetime.date) else None

    content = date = None
    with suppress(UnreadableError, ValueError):
        content = document and document.parse()
        date = datetime.date.fromisoformat(text(content, "date") or "")
    tube = name_key(_tidy(text(content, "probe", "id")) or "") or None
    return text(content, "facility", "name"), text(content, "facility", "source"), date, tube


def _main_results(entry: RecordResult) -> Iterator[tuple[str, Magnitude]]:
    figures = next((each for pack, each in entry.quantities.items() if pack != COMMON), {})
    for name, unit_name in MAIN_RESULTS.items():
        figure, unit = figures.get(name), UNITS[unit_name]
        own = UNITS.get(figure.unit) if figure else None
        if figure and isinstance(figure.value, float) and own and own.dimension == unit.dimension:
            value = own.to_base(Decimal(repr(figure.value)))
            yield name, Magnitude(in_unit(value, unit), unit.name)


def _shares(entry: RecordResult, tests: Sequence[EmissionTest]) -> Iterator[ShareOfTest]:
    for test in tests:
        for run in test.details:
            if (run.record, run.sha256) == (entry.id, entry.sha256):
                yield ShareOfTest(
                    name=test.name,
                    compliance=test.compliance,
                    counted=run.counted,
                    concentration=run.concentration,
                    mean=test.concentration,
                    limit=test.limit,
                )
