"""The waivers that a stored result shows, to be granted again as they were."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from validator.audit.judgement import Waiver
from validator.audit.waivers import WaiverEntry
from validator.results.model import RecordResult


class _RecordedWaiver(WaiverEntry):
    """Always tied to the record that it was found on, whether or not its author tied it."""

    written_sha256: str | None = None

    def granted(self) -> Waiver:
        return replace(super().granted(), sha256=self.written_sha256)


def recorded_waivers(record: RecordResult) -> Iterator[WaiverEntry]:
    for result in (*record.results, *(record.waived_elsewhere or ())):
        for name, sha256, waiver in (
            (record.id, record.sha256, result.waiver),
            *((part.record, part.sha256, part.waiver) for part in result.records or ()),
        ):
            # One that sums up others was given by nobody.
            if name and waiver and not waiver.records:
                yield granted_again(waiver, result.rule, name, sha256)


def granted_again(waiver: Waiver, rule: str, record: str, sha256: str) -> WaiverEntry:
    return _RecordedWaiver.model_construct(
        record=record,
        rule=rule,
        by=waiver.by,
        reason=waiver.reason,
        date=_day(waiver.date),
        expires=_day(waiver.expires),
        sha256=waiver.sha256 or sha256,
        written_sha256=waiver.sha256,
    )


def _day(written: str | None) -> datetime.date | None:
    with suppress(ValueError):
        return datetime.date.fromisoformat(written or "")
    return None
