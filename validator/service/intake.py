"""Takes uploads in: audits them with the calibrations on file, and stores them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from validator.audit.judgement import Verdict
from validator.messages import Language, Message
from validator.service import auditing
from validator.service.auditing import Audited, AuditInputs
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.refusals import UnavailableError
from validator.service.store import attempts, on_file
from validator.service.store.attempts import TakenIn
from validator.service.store.database import Database
from validator.service.store.history import FiledRecord
from validator.service.uploads import Upload
from validator.service.workers import Workers

_MOST_AUDITS = 5


@dataclass(frozen=True)
class Intake:
    """Only an audit tells which tubes an upload names, so one that rests on the file gets two."""

    database: Database
    policy: Policy
    limits: ServiceLimits
    workers: Workers

    async def check(
        self, submitter: str, upload: Upload, format: str, language: Language
    ) -> tuple[Verdict, bytes]:
        case = self._case(upload)
        judgement = await self.workers.run(auditing.judge, case, format, language)
        if filed := await self.database.read(on_file.chosen, submitter, judgement.lines):
            case = await with_on_file(self.database, case, filed)
            judgement = await self.workers.run(auditing.judge, case, format, language)
        return judgement.verdict, judgement.result.unpack()

    async def store(
        self, submitter: str, upload: Upload, replaces: UUID | None
    ) -> tuple[Audited, TakenIn]:
        case, earlier = self._case(upload), str(replaces) if replaces else None
        for _ in range(_MOST_AUDITS):
            judgement = await self.workers.run(auditing.judge, case)
            stored = await self.database.write(
                attempts.take_in, submitter, case, self.policy, judgement, earlier
            )
            if isinstance(stored, TakenIn):
                return judgement, stored
            case = await with_on_file(self.database, case, stored)
        raise UnavailableError(Message("register.file-keeps-changing"))

    def _case(self, upload: Upload) -> AuditInputs:
        return AuditInputs(upload, max_records=self.limits.records, is_sorted=False)


async def with_on_file(
    database: Database, case: AuditInputs, filed: Sequence[FiledRecord]
) -> AuditInputs:
    inputs = await database.read(on_file.inputs, filed) if filed else ()
    return replace(case, on_file=inputs)
