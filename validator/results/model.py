"""The result of an audit. These classes are the JSON result, field for field."""

import datetime
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from pydantic import TypeAdapter

from validator.audit.checks import Outcome
from validator.audit.compliance import Compliance
from validator.audit.examination import place_of
from validator.audit.judgement import FINDINGS, Optionally, Verdict, Waiver, counted_as
from validator.audit.run_terms import StatedBy
from validator.messages import ENGLISH, Language
from validator.reading.document import MapVersion

RESULT_FORMAT = 1


@dataclass(frozen=True, slots=True)
class Problem:
    """An error or a notice about a record."""

    message: str
    path: Optionally[str] = None
    line: Optionally[int] = None
    column: Optionally[int] = None
    cell: Optionally[str] = None
    pack: Optionally[str] = None
    code: Optionally[str] = None
    """Says which message this is, in any language."""


@dataclass(frozen=True, slots=True)
class RecordFinding:
    """One record's part in a finding across records."""

    record: str | None
    source: str
    sha256: str
    outcome: Literal["fail", "undecided"]
    message: str
    stands: bool = True
    """False once it is waived, or all the records that it conflicts with are."""
    waiver: Optionally[Waiver] = None
    code: Optionally[str] = None


@dataclass(frozen=True, slots=True)
class Result:
    """How one rule came out."""

    rule: str
    title: str
    clause: str
    severity: Literal["error", "warning"]
    outcome: Outcome
    message: str
    value: float | None = None
    unit: str = ""
    limit: dict[str, float] = field(default_factory=dict)
    """`min` and `max` include their value; `above` and `below` do not."""
    paths: tuple[str, ...] = ()
    """JSON Pointers to what failed, or is missing, or else to what the rule read."""
    remedy: Optionally[str] = None
    ours: Optionally[str] = None
    """The part of the rule that is this project's interpretation, not the standard's text."""
    waiver: Optionally[Waiver] = None
    records: Optionally[tuple[RecordFinding, ...]] = None
    """The records that a finding across records is about."""
    code: Optionally[str] = None
    """Says which message this is, in any language. Of several sentences, it is the first's."""
    missing: Optionally[tuple[str, ...]] = None
    """The fields that it lacked, such as `points.dp`."""
    covers: Optionally[tuple[str, ...]] = None
    """If it is the checklist's entry for what the record does not show: those rules."""
    cells: Optionally[tuple[str, ...]] = None
    """Where a finding's values stand, or belong, in a sheet or a mapped file."""

    @property
    def is_open(self) -> bool:
        """Whether it is a finding: failed or undecided, waived or not."""
        return self.outcome in FINDINGS

    @property
    def stands(self) -> bool:
        """Whether it is a finding that nobody has waived."""
        return self.is_open and self.waiver is None

    @property
    def has_waivers(self) -> bool:
        return bool(self.waiver) or any(each.waiver for each in self.records or ())

    @property
    def counts_as(self) -> Outcome:
        """Its outcome; but undecided, if it is waived for just the records that fail."""
        return counted_as(self.outcome, (x.outcome for x in self.records or () if x.stands))


@dataclass(frozen=True, slots=True)
class Figure:
    """A recomputed quantity: one number, a list with one for each point, or null."""

    value: float | list[float | None] | list[list[float | None] | None] | None
    unit: str
    message: Optionally[str] = None
    """Why it has no value."""


@dataclass(frozen=True, slots=True)
class Cause:
    """A slip that would give the laboratory's figures. It changes no outcome."""

    id: str
    message: str
    explains: tuple[str, ...]
    """The ids of the failed rules that it explains."""


@dataclass(frozen=True, slots=True)
class PackVersion:
    id: str
    version: str
    sha256: str
    partial: Optionally[str] = None
    """The part of its standard that the pack covers, if that is not the whole."""


@dataclass(frozen=True, slots=True)
class Magnitude:
    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Spread:
    """Of the runs that count."""

    min: float
    max: float
    standard_deviation: float
    """Of a sample: the divisor is one less than the number of runs."""
    unit: str


@dataclass(frozen=True, slots=True)
class PermitCondition:
    title: str
    value: float
    unit: str
    stated_by: StatedBy


@dataclass(frozen=True, slots=True)
class RunOfTest:
    record: str
    sha256: str
    verdict: Verdict
    """Its own; but `fail` if a rule across the records fails for it."""
    waived: bool
    counted: bool
    concentration: Magnitude | None
    emission_rate: Magnitude | None
    message: Optionally[str] = None
    """Why it is not counted."""
    code: Optionally[str] = None


@dataclass(frozen=True, slots=True)
class EmissionTest:
    """The runs on one source under one permit. Each figure is in the unit of its limit."""

    facility: str | None
    source: str | None
    runs: tuple[str, ...]
    verdict: Verdict
    """The worst of its runs'. The limits have no part in it."""
    compliance: Compliance
    concentration: Magnitude | None
    limit: Magnitude | None
    limit_from: StatedBy | None
    spread: Spread | None
    emission_rate: Magnitude | None
    emission_rate_limit: Magnitude | None
    emission_rate_limit_from: StatedBy | None
    emission_rate_spread: Spread | None
    counted: tuple[str, ...]
    runs_required: PermitCondition | None
    message: str
    code: str
    permit: str | None
    test_id: str | None
    standard: str | None
    conditions: dict[str, PermitCondition]
    details: tuple[RunOfTest, ...]

    @property
    def name(self) -> str:
        """Tells it from the other tests of its submission."""
        names = (self.facility, self.source, self.permit, self.test_id)
        return "/".join(("test", *(each or "" for each in names))).rstrip("/")


@dataclass(frozen=True, slots=True)
class Site:
    name: str | None
    source: str | None
    """The emission source."""


@dataclass(frozen=True, slots=True)
class OnFile:
    """A calibration from an earlier submission, which the checks across the records were given."""

    record: str | None
    sha256: str
    number: int | None
    """Its position in its file, if that holds several records."""
    submission: str
    accepted: bool
    """Otherwise it had failed, and can only count against a survey."""
    verdict: Verdict
    """Its own, in this audit."""
    waivers: dict[str, Waiver]
    """Those that it was accepted with, by rule."""


@dataclass(frozen=True, slots=True)
class RecordResult:
    source: str
    id: str | None
    kind: str | None
    sha256: str
    verdict: Verdict
    packs: tuple[PackVersion, ...] = ()
    results: tuple[Result, ...] = ()
    quantities: dict[str, dict[str, Figure]] = field(default_factory=dict)
    errors: tuple[Problem, ...] = ()
    notices: tuple[Problem, ...] = ()
    number: Optionally[int] = None
    """Its position, from 1, in a file that holds several records."""
    waived_elsewhere: Optionally[tuple[Result, ...]] = None
    """A calibration's waived findings under the standard of a survey that names its tube."""
    causes: tuple[Cause, ...] = ()
    map: Optionally[MapVersion] = None
    tests: Optionally[tuple[EmissionTest, ...]] = None
    """A submission's, in JSON Lines. A JSON result has them at its top level."""
    language: Optionally[Language] = None
    """That of its words, in JSON Lines. A JSON result has it at its top level."""
    facility: Optionally[Site] = None
    date: Optionally[datetime.date] = None
    deviations: Optionally[tuple[str, ...]] = None
    """The departures from its standard that the record declares."""
    on_file: Optionally[tuple[OnFile, ...]] = None
    """A submission's, if the upload service had calibrations of its tubes."""
    brief: Optionally[Literal[True]] = None
    """Then `results` has only the findings, and `quantities` has none that are lists."""
    counts: Optionally[dict[Outcome, int]] = None
    """In a brief entry: how many rules have each outcome, waived or not."""

    @property
    def place(self) -> str:
        return place_of(self.source, self.number)

    @property
    def partial(self) -> list[str]:
        """The parts of standards that its packs cover, where those are not the whole."""
        return [pack.partial for pack in self.packs if pack.partial]

    @property
    def has_waivers(self) -> bool:
        return bool(self.waived_elsewhere) or any(each.has_waivers for each in self.results)


@dataclass(frozen=True, slots=True)
class Options:
    """What was asked for, as far as it bears on the results."""

    standards: tuple[str, ...] = ()
    submission: bool = False
    encoding: str | None = None
    strict: bool = False


@dataclass(frozen=True)
class Tool:
    name: str
    version: str


@dataclass(frozen=True)
class AuditResult:
    """The result of `stackaudit check --format json`."""

    format: Literal[1]
    summary: dict[str, int]
    """How many records there are, and how many of them have each verdict."""
    records: tuple[RecordResult, ...]
    tool: Tool
    options: Options
    submission: Optionally[RecordResult] = None
    tests: Optionally[tuple[EmissionTest, ...]] = None
    notices: tuple[Problem, ...] = ()
    """About the audit as a whole, such as a waiver that matched no record."""
    language: Language = ENGLISH
    """That of its words. Codes, outcomes and figures are the same in every language."""


@cache
def record_adapter() -> TypeAdapter[RecordResult]:
    return TypeAdapter(RecordResult)


@cache
def result_adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)


@cache
def emission_tests_adapter() -> TypeAdapter[tuple[EmissionTest, ...]]:
    return TypeAdapter(tuple[EmissionTest, ...])
