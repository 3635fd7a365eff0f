"""What a reviewer does to a submission: waive, tick, and decide."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints
from sqlalchemy import Connection

from validator.errors import StackauditError
from validator.messages import Language, Message
from validator.outputs.words import one_line
from validator.results.model import RecordFinding
from validator.service import auditing
from validator.service.gate import Caller, Gate, Submission
from validator.service.outline import Finding
from validator.service.refusals import ConflictError, NotFoundError, RefusalError, message_of
from validator.service.store import submissions, trail
from validator.service.store.history import History, StandingWaiver
from validator.service.store.tables import now

MAX_REASON = 2000


def _in_words(text: str) -> str:
    text = "\n".join(map(one_line, text.splitlines())).strip()
    if not any(map(str.isalnum, text)):
        raise ValueError(Message("service.no-reason"))
    return text


Reason = Annotated[str, StringConstraints(max_length=MAX_REASON), AfterValidator(_in_words)]


class Wish(BaseModel):
    model_config = ConfigDict(extra="forbid")


class NewWaiver(Wish):
    record: str = Field(description="The finding's `record`, or that of one of its `records`.")
    rule: str
    reason: Reason
    sha256: str | None = Field(None, description="Needed only if two records share the id.")


class Ticks(Wish):
    ticked: list[str] = Field(description="The rules of all the items that are to stand ticked.")


class NewDecision(Wish):
    status: Literal["accepted", "returned"]
    reason: Reason
    revision: int | None = Field(
        None, description="The revision that was reviewed. If there is a later one, 409."
    )


@dataclass(frozen=True)
class Review:
    """One step, taken on a submission as it was found. If it changes meanwhile, the step fails."""

    gate: Gate
    reviewer: Caller
    history: History

    @classmethod
    async def of(cls, gate: Gate, reviewer: Caller, submission: UUID) -> "Review":
        history = await gate.find(reviewer, submission)
        if decision := history.decision:
            is_accepted = decision.status == "accepted"
            code = "service.accepted-already" if is_accepted else "service.returned-already"
            raise ConflictError(Message(code, by=decision.by))
        return cls(gate, reviewer, history)

    async def waive(self, wish: NewWaiver) -> None:
        finding = _waivable(await self.gate.describe(self.history), wish)
        fields = dict(wish) | {"sha256": finding.sha256, "by": self.reviewer.name, "at": now()}
        waiver = StandingWaiver.model_validate(fields | {"id": 0})  # The trail gives it its id.
        told = waiver.model_dump(mode="json", exclude={"id"})
        await self._audit_again([*self.history.waivers, waiver], "waived", told)

    async def withdraw(self, waiver_id: int) -> None:
        waivers = {each.id: each for each in self.history.waivers}
        if waiver_id not in waivers:
            raise NotFoundError(Message("service.no-waiver"))
        told = waivers.pop(waiver_id).model_dump(include={"id", "record", "rule"})
        await self._audit_again(list(waivers.values()), "waiver_withdrawn", told)

    async def tick(self, wish: Ticks) -> None:
        items = [each.rule for each in (await self.gate.describe(self.history)).checklist]
        if strangers := set(wish.ticked) - set(items):
            raise ConflictError(Message("service.not-on-checklist", rule=min(strangers)[:100]))
        if set(wish.ticked) != set(self.history.ticks):
            details = {"rules": [rule for rule in items if rule in wish.ticked]}
            await self.gate.database.write(self._append, "ticked", details)

    async def decide(self, wish: NewDecision, language: Language | None = None) -> None:
        receipt = self.history.receipt
        if wish.revision not in (None, receipt.revision):
            raise ConflictError(Message("service.waivers-changed"))
        if wish.status == "accepted":
            await self._check_acceptable(language)
        # What was decided on is kept just as it looked.
        await self.gate.report(self.reviewer, self.history)

        def store(db: Connection) -> None:
            self._check_unchanged(db)
            submissions.close(db, receipt.id, self.reviewer.name, wish.status, wish.reason)

        await self.gate.database.write(store)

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
        self, waivers: list[StandingWaiver], action: trail.Action, waiver: dict[str, Any]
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
            self._check_unchanged(db)
            receipt, policy = self.history.receipt, case.policy or self.gate.policy
            details = submissions.revise(db, receipt, policy, judgement) | {"waiver": waiver}
            trail.append(db, self.reviewer.name, action, receipt.id, details)

        await self.gate.database.write(store)

    def _append(self, db: Connection, action: trail.Action, details: dict[str, Any]) -> None:
        self._check_unchanged(db)
        trail.append(db, self.reviewer.name, action, self.history.receipt.id, details)

    def _check_unchanged(self, db: Connection) -> None:
        since = trail.about(db, self.history.receipt.id)[len(self.history.entries) :]
        if changes := [each for each in since if each.action != "report_stored"]:
            raise ConflictError(Message("service.changed-meanwhile", by=changes[0].actor))


def _waivable(submission: Submission, wish: NewWaiver) -> Finding | RecordFinding:
    of_rule = [each for each in submission.findings if each.rule == wish.rule]
    parts = [part for each in of_rule for part in each.records or ()]
    choices: list[Finding | RecordFinding] = [*parts, *of_rule]
    found = {
        each.sha256: each
        for each in choices
        if each.record == wish.record and wish.sha256 in (None, each.sha256)
    }
    if not found:
        raise ConflictError(
            Message("service.no-finding", record=wish.record[:100], rule=wish.rule[:100])
        )
    finding, *others = found.values()
    if others:
        raise ConflictError(Message("service.several-records"))
    if finding.waiver:
        raise ConflictError(Message("service.waived-already", by=finding.waiver.by))
    if isinstance(finding, RecordFinding) and not finding.stands:
        raise ConflictError(Message("service.lifted-already"))
    return finding
