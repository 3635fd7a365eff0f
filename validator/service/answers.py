"""What the API says of a submission."""

from pydantic import BaseModel, Field

from validator.audit.judgement import Optionally
from validator.messages import Language
from validator.results.model import EmissionTest
from validator.service.outline import Finding, ManualItem, Outline, RecordLine
from validator.service.register.context import SAME_SURVEY
from validator.service.store.history import (
    Act,
    Decision,
    History,
    Receipt,
    StandingWaiver,
)

_TESTS = "Its tests of several runs. Their compliance has no part in the verdict or the status."
_LANGUAGE = (
    "Only with `?language=`: that of the messages. It is `en` if they are the stored ones, because "
    "this version could not word them again."
)


class Acknowledgement(BaseModel):
    receipt: Receipt
    findings: list[Finding]
    repeated: bool = Field(description="It had been sent before; this is the same submission.")
    same_survey: list[str] = Field([], description=SAME_SURVEY)
    tests: list[EmissionTest] = Field([], description=_TESTS)
    language: Optionally[Language] = Field(None, description=_LANGUAGE)


class ChecklistItem(ManualItem):
    ticked: Act | None


class Submission(BaseModel):
    receipt: Receipt
    records: list[RecordLine]
    findings: list[Finding]
    waivers: list[StandingWaiver]
    checklist: list[ChecklistItem]
    decision: Decision | None
    version: int = Field(description="1 as uploaded. Waivers, ticks and the decision raise it.")
    tests: list[EmissionTest] = Field([], description=_TESTS)
    language: Optionally[Language] = Field(None, description=_LANGUAGE)

    @classmethod
    def of(
        cls, history: History, outline: Outline, language: Language | None = None
    ) -> "Submission":
        ticks = history.ticks
        return cls(
            receipt=history.receipt,
            records=outline.records,
            findings=outline.findings,
            waivers=history.waivers,
            checklist=[ChecklistItem(**dict(x), ticked=ticks.get(x.rule)) for x in outline.manual],
            decision=history.decision,
            version=history.version,
            tests=outline.tests,
            language=language,
        )
