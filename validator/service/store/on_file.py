"""Which of a submitter's earlier calibrations an audit is given."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

from sqlalchemy import Connection

from validator.service.auditing import FiledInput
from validator.service.register.lines import RegisterLine
from validator.service.store import register, submissions
from validator.service.store.history import FiledRecord
from validator.service.store.register import Registered
from validator.service.uploads import Upload

MOST_FOR_A_SURVEY = 16
"""Each is audited again. The rules across records look no further back."""


def chosen(db: Connection, submitter: str, lines: Sequence[RegisterLine]) -> list[FiledRecord]:
    """Those of its surveys' tubes that were accepted or failed, unless it holds them itself."""
    enclosed = [each for each in lines if each.is_calibration]
    found: dict[tuple[str, str, int | None], FiledRecord] = {}
    for survey in surveys_by_tube(lines):
        earlier = register.calibrations_before(db, submitter, survey, only_settled=True)
        for each in list(_latest_versions(earlier, enclosed))[:MOST_FOR_A_SURVEY]:
            told = each.line.shown.model_dump(include=set(FiledRecord.model_fields))
            filed = FiledRecord(**told, submission=each.submission, accepted=_is_accepted(each))
            found[filed.submission, filed.sha256, filed.number] = filed
    return list(found.values())


def surveys_by_tube(lines: Sequence[RegisterLine]) -> list[RegisterLine]:
    """One for each tube and date."""
    surveys = (each for each in lines if each.tube and not each.is_calibration)
    return list({(each.tube, each.shown.date): each for each in surveys}.values())


def inputs(db: Connection, on_file: Sequence[FiledRecord]) -> tuple[FiledInput, ...]:
    history_of = cache(partial(submissions.history, db))

    @cache
    def file_of(submission: str, name: str) -> Upload:
        return submissions.original(db, history_of(submission).receipt, name=name)

    def read(filed: FiledRecord) -> FiledInput:
        history = history_of(filed.submission)
        waivers = (
            each.for_audit()
            for each in history.waivers
            if filed.accepted and (each.record, each.sha256) == (filed.record, filed.sha256)
        )
        upload = file_of(filed.submission, filed.file.partition("/")[0])
        policy = submissions.stored_policy(db, history.receipt.policy_sha256)
        return FiledInput(filed, upload, policy.maps, tuple(waivers))

    return tuple(map(read, on_file))


def _latest_versions(
    earlier: Sequence[Registered], enclosed: Sequence[RegisterLine]
) -> Iterator[Registered]:
    """A laboratory encloses the same calibration month after month, and corrects it at times."""
    for each in earlier:
        if not any(x.stands_for(each.line) for x in enclosed) and not any(
            _outranks(other, each) and other.line.stands_for(each.line) for other in earlier
        ):
            yield each


def _outranks(one: Registered, other: Registered) -> bool:
    """Only a reviewer can put a failure aside, and an acceptance holds for the failures seen."""
    is_later = one.sequence > other.sequence
    if _is_accepted(one) == _is_accepted(other):
        return is_later and (
            one.line.id_key == other.line.id_key or one.line.has_readings_of(other.line)
        )
    is_waived = one.line.has_readings_of(other.line) and {*other.line.failed} <= {*one.line.failed}
    return _is_accepted(one) and (is_later or is_waived)


def _is_accepted(each: Registered) -> bool:
    return each.status == "accepted"
