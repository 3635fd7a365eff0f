"""Answers a caller about submissions, as far as they may see them, and in their language."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeVar
from uuid import UUID

from sqlalchemy import Connection

from validator.messages import ENGLISH, Language, Message, styled
from validator.packs import Library
from validator.service import auditing
from validator.service.answers import Acknowledgement, Submission
from validator.service.auditing import AuditInputs, Packed
from validator.service.intake import Intake, with_on_file
from validator.service.limits import ServiceLimits
from validator.service.outline import Outline
from validator.service.policy import Policy
from validator.service.recent import Recent
from validator.service.refusals import NotFoundError, UnavailableError
from validator.service.register.context import AmongOthers, Caution, looked_up
from validator.service.shown import Requests
from validator.service.store import attempts, searching, submissions
from validator.service.store.database import Database
from validator.service.store.history import History
from validator.service.store.searching import Search, SubmissionPage
from validator.service.store.tokens import Role
from validator.service.uploads import Upload
from validator.service.workers import Workers

PAGE_SECONDS = 10
REPORT_SECONDS = 60
"""How long a reader waits for a worker, before the stored words are shown."""
_T = TypeVar("_T")


class StoredWordsError(Exception):
    """A stored result cannot be worded again."""

    def __init__(self, why: Message) -> None:
        super().__init__(why)
        self.why = why


@dataclass(frozen=True)
class Caller:
    name: str
    role: Role

    @property
    def reviews(self) -> bool:
        return self.role.covers(Role.reviewer)

    @property
    def confined_to(self) -> str | None:
        """The one submitter whose submissions this caller sees, unless it sees them all."""
        return None if self.reviews else self.name


@dataclass(frozen=True)
class Gate:
    database: Database
    policy: Policy
    limits: ServiceLimits
    workers: Workers
    library: Library
    recent: Recent = field(default_factory=Recent)

    @property
    def intake(self) -> Intake:
        return Intake(self.database, self.policy, self.limits, self.workers)

    async def submit(
        self,
        caller: Caller,
        upload: Upload,
        language: Language | None = None,
        replaces: UUID | None = None,
    ) -> Acknowledgement:
        """What is stored is in English, whatever the language of the answer."""
        judgement, taken_in = await self.intake.store(caller.name, upload, replaces)
        history, is_new, same_survey = taken_in
        outline = judgement.outline
        if language or not is_new:
            outline, language = await self._outline(history, language)
        return Acknowledgement(
            receipt=history.receipt,
            findings=outline.findings,
            repeated=not is_new,
            same_survey=same_survey,
            tests=outline.tests,
            language=language,
        )

    async def link(self, caller: Caller, submission: UUID, replaces: UUID) -> None:
        """Says afterwards that one submission corrects another."""
        await self.find(caller, submission)

        def linked(db: Connection) -> None:
            later = submissions.history(db, str(submission)).receipt
            if later.replaces != str(replaces):
                attempts.link(db, caller.name, later, str(replaces))

        await self.database.write(linked)

    async def among_others(
        self, caller: Caller, history: History, language: Language, is_typeset: bool = False
    ) -> AmongOthers:
        found, same = await self.database.read(looked_up, self.library, history, caller.confined_to)
        with styled(language=language, is_typeset=is_typeset):
            return AmongOthers(cautions=list(map(Caution.of, found)), same_survey=same)

    async def search(self, caller: Caller, wanted: Search) -> SubmissionPage:
        if own := caller.confined_to:
            if wanted.submitter not in (None, own):
                return SubmissionPage(items=[], next_cursor=None)
            wanted = wanted.model_copy(update={"submitter": own})
        return await self.database.read(searching.search, wanted)

    async def find(self, caller: Caller, submission: UUID, revision: int | None = None) -> History:
        """Another's submission looks just like one that does not exist."""
        history = await self.database.read(submissions.history, str(submission))
        if not history.entries or caller.confined_to not in (None, history.receipt.submitter):
            raise NotFoundError(Message("service.no-submission"))
        if revision and revision > history.receipt.revision:
            raise NotFoundError(Message("service.no-revision", latest=history.receipt.revision))
        return history.up_to(revision) if revision else history

    async def attempts_before(self, caller: Caller, history: History) -> list[History]:
        """They are the same submitter's, so whoever may see one may see all."""
        return await self.database.read(submissions.attempts_before, history)

    async def describe(self, history: History, language: Language | None = None) -> Submission:
        return Submission.of(history, *await self._outline(history, language))

    async def show(self, history: History, language: Language) -> tuple[Submission, Requests]:
        """For a person. It may raise StoredWordsError."""
        shown = await self._reworded(history, auditing.page_matching, language, PAGE_SECONDS)
        return Submission.of(history, shown.outline), shown.requests

    async def result(self, history: History) -> Packed:
        return await self.database.read(submissions.result, history.receipt)

    async def report(self, caller: Caller, history: History) -> bytes | None:
        """Drawn when it is first needed, as it costs several audits, and from then on kept.

        None if the tool has changed since the audit, and would now come to other outcomes.
        """
        receipt = history.receipt
        if kept := await self.database.read(submissions.report, receipt):
            return kept.unpack()
        result = await self.database.read(submissions.result, receipt)
        made = await self.workers.run(auditing.report_matching, await self.case(history), result)
        if made is None:
            return None
        kept = await self.database.write(submissions.keep_report, receipt, caller.name, made)
        return kept.unpack()

    async def report_in(self, history: History, language: Language) -> bytes:
        """Never stored. It may raise StoredWordsError."""
        made = await self._reworded(history, auditing.report_matching, language, REPORT_SECONDS)
        return made.unpack()

    async def case(self, history: History) -> AuditInputs:
        """What it takes to audit a submission again, under the rules of its own day."""
        receipt, policy = history.receipt, None
        if receipt.policy_sha256 != self.policy.sha256:
            policy = await self.database.read(submissions.stored_policy, receipt.policy_sha256)
        upload = await self.database.read(submissions.original, receipt)
        case = AuditInputs(upload, policy, tuple(each.for_audit() for each in history.waivers))
        return await with_on_file(self.database, case, receipt.on_file)

    async def _outline(
        self, history: History, language: Language | None
    ) -> tuple[Outline, Language | None]:
        """With the language that it came out in, if one was asked for."""
        if language and language != ENGLISH:
            with suppress(StoredWordsError):
                return await self._reworded(history, auditing.outline_matching, language), language
        result = await self.result(history)
        return await asyncio.to_thread(lambda: Outline.of(result.entries())), language and ENGLISH

    async def _reworded(
        self,
        history: History,
        work: Callable[[AuditInputs, Packed, Language], _T | None],
        language: Language,
        seconds: float | None = None,
    ) -> _T:
        async def make() -> _T | None:
            case, result = await self.case(history), await self.result(history)
            return await self.workers.run(work, case, result, language)

        key = history.receipt.id, history.receipt.revision, work, language
        try:
            made = await self.recent.get(key, make, seconds)
        except (TimeoutError, UnavailableError):
            raise StoredWordsError(Message("service.stored-words.busy")) from None
        if made is None:
            raise StoredWordsError(Message("service.stored-words.other-outcomes"))
        return made
