"""A comparison as the API gives it and the pages show it."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from validator.audit.checks import Outcome
from validator.audit.compliance import Compliance
from validator.audit.judgement import Verdict
from validator.messages import Amount, Language, Message
from validator.results.model import Magnitude

How = Literal["changed", "added", "removed", "filled", "rounded"]
Reason = Literal[
    "exceedance-gone", "values-changed", "left-out", "left-out-across", "other-standard", "not-read"
]
_NOT_LISTED = "How many more there are than are listed."


class FieldChange(BaseModel):
    record: str
    field: str = Field(description="Such as `points.dp`.")
    label: str
    place: str | None = Field(description="Such as `at point 3`, counted as now unless removed.")
    how: How = Field(
        description="`added`: in a new entry of a list. `filled`: it was blank. `rounded`: the "
        "same in another unit but for rounding, listed only where that may have mattered."
    )
    is_reported: bool = Field(description="A result that the laboratory worked out, not a reading.")
    old: str | None = Field(description="With the record's own digits and unit.")
    new: str | None


class OutcomeChange(BaseModel):
    rule: str
    title: str
    severity: Literal["error", "warning"]
    old: Outcome | Literal["waived"] | None = Field(description="Null if it was not run.")
    new: Outcome | Literal["waived"] | None


class TestState(BaseModel):
    compliance: Compliance
    counted: list[str] = Field(description="The runs in the mean.")
    concentration: Magnitude | None
    limit: Magnitude | None
    emission_rate: Magnitude | None
    emission_rate_limit: Magnitude | None

    @property
    def figures(self) -> dict[Message, object]:
        given = {
            Message("report.column.concentration"): self.concentration,
            Message("compliance.limit-of.concentration"): self.limit,
            Message("report.column.emission-rate"): self.emission_rate,
            Message("compliance.limit-of.emission-rate"): self.emission_rate_limit,
        }
        amounts = {name: Amount(float(f"{x.value:.6g}"), x.unit) for name, x in given.items() if x}
        return {**amounts, Message("report.column.in-the-mean"): tuple(self.counted)}


class TestChange(BaseModel):
    title: str
    old: TestState | None
    new: TestState | None

    @property
    def figures(self) -> list[tuple[Message, object, object]]:
        old, new = (each.figures if each else {} for each in (self.old, self.new))
        return [(name, old.get(name), new.get(name)) for name in old | new]


class Concern(BaseModel):
    reason: Reason
    message: str
    record: str | None = Field(None, description="Null for a test, or a rule across the records.")
    test: TestChange | None = None
    rules: list[OutcomeChange] = []
    fields: list[FieldChange] = []
    more_fields: int = Field(0, description=_NOT_LISTED)


class RecordChange(BaseModel):
    record: str = Field(description="Its id or, without one, its file.")
    old_source: str | None
    new_source: str | None
    state: Literal["added", "removed", "changed", "unchanged", "not-read"] = Field(
        description="Of its values. `not-read`: one of the two files could not be read."
    )
    old_verdict: Verdict | None
    new_verdict: Verdict | None
    fields: list[FieldChange]
    more_fields: int = Field(description=_NOT_LISTED)
    rules: list[OutcomeChange]
    more_rules: int = Field(description=_NOT_LISTED)


class AttemptComparison(BaseModel):
    earlier: str = Field(description="The id of the submission that is called old here.")
    received_at: datetime = Field(description="Of that submission.")
    same_policy: bool = Field(description="If not, an outcome may change although no value did.")
    old_verdict: Verdict
    new_verdict: Verdict
    stands_out: list[Concern] = Field(description="Changes that made a failure go away.")
    records: list[RecordChange]
    across_records: list[OutcomeChange]
    tests: list[TestChange]

    @property
    def field_count(self) -> int:
        return sum(len(each.fields) + each.more_fields for each in self.records)

    @property
    def outcome_count(self) -> int:
        tests = sum(
            not (x.old and x.new and x.old.compliance == x.new.compliance) for x in self.tests
        )
        own = sum(len(each.rules) + each.more_rules for each in self.records)
        return own + len(self.across_records) + tests


class Changes(BaseModel):
    submission: str
    comparisons: list[AttemptComparison] = Field(
        description="With each earlier attempt, newest first."
    )
    more_attempts: int = Field(description="Attempts after the first that were not compared.")
    language: Language

    @property
    def stands_out(self) -> list[tuple[AttemptComparison, Concern]]:
        """Each once, with the latest attempt that shows it."""
        found: dict[str, tuple[AttemptComparison, Concern]] = {}
        for comparison in self.comparisons:
            for concern in comparison.stands_out:
                found.setdefault(concern.model_dump_json(), (comparison, concern))
        return list(found.values())
