"""A submission among the others, as far as the caller may see them."""

import datetime

from pydantic import BaseModel, Field
from sqlalchemy import Connection

from validator.messages import say
from validator.packs import Library
from validator.service.register.cautions import FoundCaution, Lookout
from validator.service.store import attempts, register
from validator.service.store.history import History, Status

SAME_SURVEY = (
    "The submitter's other submissions for one of its sources and dates, the newest first. If this "
    "one corrects one of them, say so with `replaces`."
)


class OtherRecord(BaseModel):
    submission: str
    submitter: str
    status: Status
    record: str | None
    facility: str | None
    source: str | None
    date: datetime.date | None


class Caution(BaseModel):
    """A warning from another submission. It has no part in the verdict or the status."""

    code: str
    message: str
    record: str | None
    other: OtherRecord

    @classmethod
    def of(cls, found: FoundCaution) -> "Caution":
        other = OtherRecord.model_validate(dict(found.other.line.shown) | found.other._asdict())
        message, record = found.message, found.own.shown.record
        return cls(code=message.code, message=say(message), record=record, other=other)


class AmongOthers(BaseModel):
    cautions: list[Caution] = Field([], description="A submitter gets none from another's data.")
    same_survey: list[str] = Field([], description=SAME_SURVEY)


def looked_up(
    db: Connection, library: Library, history: History, confined_to: str | None
) -> tuple[list[FoundCaution], list[str]]:
    """The cautions, and the uploads for the same survey."""
    lines = register.lines_of(db, history.receipt.trail.sequence)
    cautions = Lookout(db, library, history, confined_to).cautions(lines)
    return cautions, attempts.same_survey(db, history, lines)
