"""What a reviewer does to a submission: waive, tick, and decide."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self
from uuid import UUID

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    StringConstraints,
    model_validator,
)
from sqlalchemy import Connection

from validator.errors import StackauditError
from validator.messages import ENGLISH, Language, Message
from validator.outputs.words import one_line
from validator.results.model import RecordFinding
from validator.service import auditing
from validator.service.answers import Submission
from validator.service.blanks import blanks_of
from validator.service.gate import Caller, Gate, StoredWordsError
from validator.service.outline import Finding
from validator.service.refusals import (
    ConflictError,
    ForbiddenError,
    NotFoundError,
    RefusalError,
    UnavailableError,
    message_of,
)
from validator.service.store import attempts, submissions, trail
from validator.service.store.history import History, StandingWaiver
from validator.service.store.tables import now
from validator.service.store.tokens import LOCAL

MAX_REASON = 2000
VERSION = "The submission's `version` that you saw. If it has another by now, 409."


def _in_words(text: str) -> str:
    text = "\n".join(map(one_line, text.splitlines())).strip()
    if not any(map(str.isalnum, text)):
        raise ValueError(Message("service.no-reason"))
    return text


Reason = Annotated[str, StringConstraints(max_length=MAX_REASON), AfterValidator(_in_words)]


class Wish(BaseModel):
    model_config = ConfigDict(extra="forbid")

    version: int | None = Field(default=None, ge=1, description=VERSION)


class NewWaiver(Wish):
    record: str = Field(description="The finding's `record`, or that of one of its `records`.")
    rule: str | None = Field(None, description="Give either this or `rules`.")
    rules: list[str] | None = Field(
        None,
        min_length=1,
        max_length=1000,
        description="Rules whose findings all lack one blank and nothing else. They are waived "
        "in one revision, or none is.",
    )
    reason: Reason
    sha256: str | None = Field(None, description="Needed only if two records share the id.")

    @model_validator(mode="after")
    def _names_rules_once(self) -> Self:
        if (self.rule is None) == (self.rules is None):
            raise ValueError(Message("service.rule-or-rules"))
        return self


class Ticks(Wish):
    ticked: list[str] = Field(description="The rules of all the items that are to stand ticked.")


class NewDecision(Wish):
    status: Literal["accepted", "returned"]
    reason: Reason
    revision: int | None = Field(
        None, description="The revision that was reviewed. If there is a later one, 409."
    )


@dataclass
class Review:
    """Steps taken on a submission as it was found. If another changes it meanwhile, they fail."""

    gate: Gate
    reviewer: Caller
    history: History

    @classmethod
    async def of(
        cls, gate: Gate, reviewer: Caller, submission: UUID, version: int | None = None
    ) -> "Review":
        """`version` is the one that the reviewer saw, if they say."""
        history = await gate.find(reviewer, submission)
        if decision := history.decision:
            is_accepted = decision.status == "accepted"
            code = "service.accepted-already" if is_accepted else "service.returned-already"
            raise ConflictError(Message(code, by=decision.by))
        if history.receipt.has_left_queue:
            raise ConflictError(Message("register.replaced", other=history.receipt.replaced_by))
        if why := bar_to(gate, reviewer, history):
            raise ForbiddenError(why)
        if version and version > history.version:
            raise ConflictError(Message("service.no-version", latest=history.version))
        if version and version < history.version:
            raise ConflictError(Message("service.stale", by=history.steps[-1].actor))
        return cls(gate, reviewer, history)

    async def waive(self, wish: NewWaiver, language: Language = ENGLISH) -> None:
        """`language` is that of the reviewer's page, whose audit may still be in memory."""
        submission = await self.gate.describe(self.history)
        rules = dict.fromkeys(wish.rules or [str(wish.rule)])
        found = {rule: _waivable(submission, wish, rule) for rule in rules}
        if wish.rules:
            await self._check_one_blank(found, language)
        # The trail gives each its id.
        alike = dict(wish) | {"id": 0, "by": self.reviewer.name, "at": now()}
        waivers = [
            StandingWaiver.model_validate(alike | {"rule": rule, "sha256": finding.sha256})
            for rule, finding in found.items()
        ]
        told = [each.model_dump(mode="json", exclude={"id", "own_upload"}) for each in waivers]
        await self._audit_again([*self.history.waivers, *waivers], "waived", told)

    async def withdraw(self, waiver_id: int, together: bool = False) -> None:
        """`together` also takes those that were made with it."""
        waivers = self.history.waivers
        named = next((each for each in waivers if each.id == waiver_id), None)
        if named is None:
            raise NotFoundError(Message("service.no-waiver"))
        gone = made_with(named, waivers) if together else [named]
        told = [each.model_dump(include={"id", "record", "rule"}) for each in gone]
        await self._audit_again([x for x in waivers if x not in gone], "waiver_withdrawn", told)

    async def tick(self, wish: Ticks) -> None:
        items = [each.rule for each in (await self.gate.describe(self.history)).checklist]
        if strangers := set(wish.ticked) - set(items):
            raise ConflictError(Message("service.not-on-checklist", rule=min(strangers)[:100]))
        if set(wish.ticked) != set(self.history.ticks):
            details = {"rules": [rule for rule in items if rule in wish.ticked]}
            await self._write(lambda db: self._append(db, "ticked", details))

    async def decide(self, wish: NewDecision, language: Language | None = None) -> None:
        receipt = self.history.receipt
        if wish.revision not in (None, receipt.revision):
            raise ConflictError(Message("service.waivers-changed"))
        if wish.status == "accepted":
            await self._check_acceptable(language)
        # What was decided on is kept just as it looked.
        await self.gate.report(self.reviewer, self.history)
        name, told = self.reviewer.name, {"reason": wish.reason} | self._flag
        await self._write(lambda db: submissions.close(db, receipt.id, name, wish.status, told))

    async def _check_one_blank(
        self, found: dict[str, Finding | RecordFinding], language: Language
    ) -> None:
        try:
            shown, requests = await self.gate.show(self.history, language)
        except StoredWordsError as error:
            if error.why.code == "service.stored-words.busy":
                raise UnavailableError(Message("service.blank.busy")) from None
            raise ConflictError(Message("service.blank.other-outcomes")) from None
        first, *_ = found
        own = [each for each in shown.findings if each.sha256 == found[first].sha256]
        covered = next((x.rules for x in blanks_of(own, requests) if first in x.rules), [])
        if not covered:
            raise ConflictError(Message("service.blank.not-alone", rule=first))
        for rule, finding in found.items():
            if rule not in covered or finding.sha256 != found[first].sha256:
                raise ConflictError(Message("service.blank.not-same", rule=rule, first=first))

    async def _check_acceptable(self, language: Language | None) -> None:
        """The stored checklist decides. The language is only that of the titles in the refusal."""
        receipt = self.history.receipt
        if receipt.status != "pending":
            verdict = Message(f"outputs.label.{receipt.verdict}")
            raise ConflictError(Message("service.not-acceptable", verdict=verdict))
        if not all(each.ticked for each in (await self.gate.describe(self.history)).checklist):
            items = (await self.gate.describe(self.history, language)).checklist
            titles = tuple(each.title for each in items if not each.ticked)
            raise ConflictError(Message("service.unticked", titles=titles))

    async def _audit_again(
        self, waivers: list[StandingWaiver], action: trail.Action, told: list[dict[str, Any]]
    ) -> None:
        """A waiver can reach beyond its record: a probe counts if its calibration passes."""
        case = await self.gate.case(self.history)
        case = replace(case, waivers=tuple(each.for_audit() for each in waivers))
        try:
            judgement = await self.gate.workers.run(auditing.judge, case)
        except RefusalError:
            raise
        except StackauditError as error:
            advice = Message("service.old-rules")
            why = Message("general.then", cause=advice, more=(message_of(error),))
            raise ConflictError(why) from None

        def store(db: Connection) -> None:
            receipt, policy = self.history.receipt, case.policy or self.gate.policy
            details = submissions.revise(db, receipt, policy, judgement) | self._flag
            for waiver in told:
                self._append(db, action, details | {"waiver": waiver})
            attempts.mark_replaced(db, self.reviewer.name, submissions.history(db, receipt.id))

        await self._write(store)

    @property
    def _flag(self) -> dict[str, Any]:
        return {"own_upload": True} if self.history.is_upload_of(self.reviewer.name) else {}

    def _append(self, db: Connection, action: trail.Action, details: dict[str, Any]) -> None:
        trail.append(db, self.reviewer.name, action, self.history.receipt.id, details)

    async def _write(self, store: Callable[[Connection], None]) -> None:
        """Writers take turns, so nothing can come between the check and the step."""

        def if_unchanged(db: Connection) -> History:
            submission = self.history.receipt.id
            if since := submissions.history(db, submission).steps[self.history.version :]:
                raise ConflictError(Message("service.changed-meanwhile", by=since[0].actor))
            store(db)
            return submissions.history(db, submission)

        self.history = await self.gate.database.write(if_unchanged)


def bar_to(gate: Gate, reviewer: Caller, history: History) -> Message | None:
    """Why this reviewer may take no step on it."""
    if not (gate.limits.four_eyes and history.is_upload_of(reviewer.name)):
        return None
    if reviewer.name == LOCAL:
        return Message("service.own.forbidden-open")
    return Message("service.own.forbidden", name=reviewer.name)


def made_with(waiver: StandingWaiver, waivers: list[StandingWaiver]) -> list[StandingWaiver]:
    """Those of the same step, itself included."""
    return [each for each in waivers if (each.by, each.at) == (waiver.by, waiver.at)]


def _waivable(submission: Submission, wish: NewWaiver, rule: str) -> Finding | RecordFinding:
    of_rule = [each for each in submission.findings if each.rule == rule]
    parts = [part for each in of_rule for part in each.records or ()]
    choices: list[Finding | RecordFinding] = [*parts, *of_rule]
    found = {
        each.sha256: each
        for each in choices
        if each.record == wish.record and wish.sha256 in (None, each.sha256)
    }
    if not found:
        raise ConflictError(
            Message("service.no-finding", record=wish.record[:100], rule=rule[:100])
        )
    finding, *others = found.values()
    if others:
        raise ConflictError(Message("service.several-records"))
    if finding.waiver:
        raise ConflictError(Message("service.waived-already", by=finding.waiver.by))
    if isinstance(finding, RecordFinding) and not finding.stands:
        raise ConflictError(Message("service.lifted-already"))
    return finding
