"""A submission as the trail tells it. Waivers, ticks and decisions are kept nowhere else."""

import datetime
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from pydantic import BaseModel, Field

from validator.audit.judgement import Verdict
from validator.audit.waivers import WaiverEntry
from validator.service.attachments import Attachment
from validator.service.register.summary import Summary
from validator.service.store.trail import Entry, Link

Status = Literal["pending", "refused", "accepted", "returned"]
_OWN_UPLOAD = "Whether `by` is also the submitter."


class StoredFile(BaseModel):
    number: int
    name: str
    size: int
    sha256: str
    is_attachment: bool = Field(False, description="Then it was not audited.")


class FiledRecord(BaseModel):
    """A calibration of an earlier submission, which the audit was given."""

    record: str | None
    date: datetime.date
    submission: str
    accepted: bool = Field(description="Otherwise it had failed, and can only count against it.")
    file: str
    number: int | None
    sha256: str


class Receipt(Summary):
    """What was received, and where it stands now."""

    id: str
    submitter: str
    received_at: datetime.datetime
    status: Status = Field(
        description="`pending`: through the gate, awaiting review. `refused`: stopped at the "
        "gate. `accepted` and `returned`: a reviewer's decision, which is final."
    )
    verdict: Verdict
    with_waivers: bool = Field(description="Whether any finding has been set aside.")
    revision: int = Field(description="Of the result: 1 as uploaded, and up with each waiver.")
    result_sha256: str
    policy_sha256: str
    files: list[StoredFile]
    encoding: str | None
    trail: Link = Field(description="The upload's entry in the trail.")
    replaces: str | None = Field(None, description="The submission that this one corrects.")
    replaced_by: str | None = Field(None, description="The submission that corrects this one.")
    has_left_queue: bool = Field(
        default=False,
        description="Its correction is reviewed instead. An accepted one never leaves.",
    )
    attachments: list[Attachment] = Field(default=[], description="Loose, or in an archive.")
    on_file: list[FiledRecord] = Field(default=[], description="What the audit was given too.")


class Act(BaseModel):
    by: str
    at: datetime.datetime


class StandingWaiver(Act):
    id: int = Field(description="Its entry in the trail.")
    record: str
    sha256: str
    rule: str
    reason: str
    own_upload: bool = Field(False, description=_OWN_UPLOAD)

    def for_audit(self) -> WaiverEntry:
        fields = self.model_dump(include={"record", "sha256", "rule", "by", "reason"})
        return WaiverEntry(**fields, date=self.at.date())


class Decision(Act):
    status: Literal["accepted", "returned"]
    reason: str
    own_upload: bool = Field(False, description=_OWN_UPLOAD)


@dataclass(frozen=True)
class History:
    entries: list[Entry]
    """Oldest first, so the upload leads."""
    summary: Summary = field(default_factory=Summary)
    """From the register, which the trail does not repeat."""

    @cached_property
    def receipt(self) -> Receipt:
        upload = self.entries[0]
        return Receipt(
            id=str(upload.submission),
            submitter=upload.actor,
            received_at=upload.at,
            trail=upload.link,
            **dict(self.summary),
            with_waivers=bool(self.waivers),
            # An entry that changes a field of the receipt gives it under the same name.
            **{name: value for entry in self.entries for name, value in entry.details.items()},
        )

    @property
    def steps(self) -> list[Entry]:
        """What people did. A report is stored merely by being opened."""
        return [each for each in self.entries if each.action != "report_stored"]

    @property
    def version(self) -> int:
        return len(self.steps)

    def is_upload_of(self, name: str) -> bool:
        return name == self.entries[0].actor

    @property
    def waivers(self) -> list[StandingWaiver]:
        standing = {}
        for entry in self.entries:
            if entry.action == "waived":
                standing[entry.sequence] = StandingWaiver(
                    id=entry.sequence,
                    own_upload=self.is_upload_of(entry.actor),
                    **entry.details["waiver"],
                )
            elif entry.action == "waiver_withdrawn":
                del standing[entry.details["waiver"]["id"]]
        return list(standing.values())

    @property
    def ticks(self) -> dict[str, Act]:
        """By rule; each with whoever first ticked it."""
        ticks: dict[str, Act] = {}
        for entry in self.entries:
            if entry.action == "ticked":
                act = Act(by=entry.actor, at=entry.at)
                ticks = {rule: ticks.get(rule, act) for rule in entry.details["rules"]}
        return ticks

    @property
    def decision(self) -> Decision | None:
        for entry in self.entries:
            if entry.action in ("accepted", "returned"):
                # Entries of earlier versions do not say so themselves.
                told: dict[str, Any] = entry.details | {
                    "own_upload": self.is_upload_of(entry.actor)
                }
                return Decision(by=entry.actor, at=entry.at, **told)
        return None

    def up_to(self, revision: int) -> "History":
        """As it stood before the next revision was made."""
        later = (n for n, x in enumerate(self.entries) if x.details.get("revision", 0) > revision)
        return History(self.entries[: next(later, None)], self.summary)
