"""What a re-audit tells. These classes are its JSON."""

from typing import Literal

from pydantic import BaseModel, Field

from validator.audit.compliance import Compliance
from validator.audit.judgement import Verdict
from validator.service.store.history import Receipt

Standing = Literal[
    "pass", "fail", "undecided", "warning", "unchecked", "waived", "manual", "not_applicable"
]
_STANDING = (
    "Its outcome; but `warning` or `unchecked` if a warning fails or is undecided, and `waived` "
    "for a waived finding. Null if the rule was not run."
)


class ChangedRule(BaseModel):
    rule: str
    title: str
    stored: Standing | None = Field(description=_STANDING)
    today: Standing | None
    message: str | None = Field(description="Today's.")


class ChangedRecord(BaseModel):
    id: str | None = Field(description="`submission` for the checks across the records.")
    source: str
    stored: Verdict | None = Field(description="Null if the files did not give this record.")
    today: Verdict | None
    rules: list[ChangedRule]
    errors: list[str] = Field(description="Why it is invalid today.")


class ChangedTest(BaseModel):
    name: str
    stored: Compliance | None = Field(description="Null if there was no such test.")
    today: Compliance | None
    message: str | None = Field(description="Today's.")


class Ruling(BaseModel):
    verdict: Verdict
    admitted: bool = Field(description="Whether the gate lets it through to a reviewer.")


class Reaudit(BaseModel):
    """A submission's latest result, beside that of its files and waivers under today's policy."""

    receipt: Receipt
    stored: Ruling
    today: Ruling | None = Field(default=None, description="Null if it could not be audited.")
    problem: str | None = Field(default=None, description="Why it could not be audited.")
    records: list[ChangedRecord] = []
    tests: list[ChangedTest] = []

    @property
    def is_same(self) -> bool:
        return self.stored == self.today and not self.records and not self.tests


class ReauditPage(BaseModel):
    policy_sha256: str = Field(description="Of today's policy.")
    looked_at: int = Field(description="The number of submissions that this request went through.")
    items: list[Reaudit] = Field(description="Those that differ, or could not be audited.")
    next_cursor: int | None = Field(description="Null at the end. Go on even if `items` is empty.")


class OlderPolicy(BaseModel):
    """Of an undecided submission that was audited under another policy than today's."""

    same: bool | None = Field(description="Whether today's judges it alike. Null if not known.")
    reaudit: Reaudit | None = Field(description="Null if the service is too busy just now.")
