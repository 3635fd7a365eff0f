"""What other submissions say against this one. None of it counts in the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import Connection

from validator.messages import Amount, Message
from validator.packs import Library
from validator.results.model import Magnitude
from validator.service.register.ducts import duct_change
from validator.service.register.lines import RegisterLine
from validator.service.register.pairs import outcome_of
from validator.service.store import on_file, register, submissions
from validator.service.store.history import History
from validator.service.store.register import Registered


class FoundCaution(NamedTuple):
    message: Message
    own: RegisterLine
    other: Registered


@dataclass(frozen=True)
class Lookout:
    db: Connection
    library: Library
    history: History
    confined_to: str | None
    """A submitter must not even learn that another has sent the same readings."""

    def cautions(self, lines: Sequence[RegisterLine]) -> list[FoundCaution]:
        receipt = self.history.receipt
        place = receipt.id, receipt.trail.sequence, receipt.submitter, receipt.status, False
        own = [Registered(each, *place) for each in lines if each.trace]
        attempts = {x.receipt.id for x in submissions.attempts_before(self.db, self.history)}
        return [
            *(found for each in own for found in self._copies(each, attempts)),
            *self._ducts(own),
            *self._calibrations_left_out(lines, attempts),
        ]

    def _copies(self, own: Registered, attempts: set[str]) -> Iterator[FoundCaution]:
        line = own.line

        def is_its_attempt(other: Registered) -> bool:
            # A new survey cannot escape being called a copy by "correcting" an accepted one.
            is_new = other.status == "accepted" and other.line.shown.date != line.shown.date
            return other.submission in attempts and line.likeness_to(other.line) > 0 and not is_new

        others = register.with_like_readings(self.db, own, is_its_attempt, self.confined_to)
        for rule in ("copied-readings", "similar-readings"):
            for other in others:
                if outcome_of(self.library, rule, line, other.line) == "fail":
                    yield FoundCaution(_copy_message(line, other.line), line, other)
                    return

    def _ducts(self, own: Sequence[Registered]) -> Iterator[FoundCaution]:
        measured = (x for x in own if x.line.shown.source and "area" in x.line.shown.results)
        distinct = {(x.line.shown.source_id, x.line.shown.results["area"]): x for x in measured}
        for each in distinct.values():
            line = each.line
            # Without a facility, two laboratories' "Boiler 1" are two sources.
            confined_to = self.confined_to if line.shown.facility else each.submitter
            earlier = register.earlier_surveys(self.db, each, confined_to)
            if change := duct_change(self.library, line, earlier, _with_all_digits):
                message, other = change
                yield FoundCaution(message, line, other)

    def _calibrations_left_out(
        self, lines: Sequence[RegisterLine], attempts: set[str]
    ) -> Iterator[FoundCaution]:
        """Those that the audit did not see: they came later, still wait, or were sent anew."""
        receipt, said = self.history.receipt, set()
        given = {(each.submission, each.sha256, each.number) for each in receipt.on_file}
        for survey in on_file.surveys_by_tube(lines):
            found = register.calibrations_before(self.db, receipt.submitter, survey)
            used = [
                each
                for each in found
                if each.submission == receipt.id
                or (each.submission, each.line.shown.sha256, each.line.shown.number) in given
            ]
            for each in found:
                key = each.line.trace and each.line.trace.readings, each.line.shown.date
                if each not in used and key not in said and _matters(each, used, attempts):
                    said.add(key)
                    code = "failed" if each.line.failed else "not-used"
                    message = Message(
                        f"register.caution.calibration-{code}", **_names(survey, each.line)
                    )
                    yield FoundCaution(message, survey, each)


def _matters(unused: Registered, used: Sequence[Registered], attempts: set[str]) -> bool:
    line = unused.line
    if unused.has_left_queue and line.trace and not line.failed:
        return False
    for each in used:
        is_reviewed = each.status == "accepted" and each.sequence > unused.sequence
        is_twin = each.line.has_readings_of(line) and each.line.failed == line.failed
        is_compared = unused.submission in attempts and each.submission not in attempts
        is_same_day = line.shown.date is None or each.line.follows_that_day(line)
        if is_same_day and (is_reviewed or is_twin or is_compared):
            return False
    latest = max(filter(None, (each.line.shown.date for each in used)), default=None)
    return not (latest and line.shown.date and line.shown.date < latest)


def _names(own: RegisterLine, other: RegisterLine) -> dict[str, object]:
    return {"record": own.shown.record, "other": other.shown.record}


def _copy_message(own: RegisterLine, other: RegisterLine) -> Message:
    assert own.trace
    assert other.trace
    if own.has_readings_of(other):
        return Message("register.caution.copied", **_names(own, other))
    shared, count = own.trace.points_shared_with(other.trace).total(), len(own.trace.points)
    return Message("register.caution.similar", shared=shared, count=count, **_names(own, other))


def _with_all_digits(area: Magnitude) -> Amount:
    return Amount(area.value, area.unit)
