"""What a submission is about, in the few words that a queue has room for."""

import datetime
from collections.abc import Iterable, Sequence

from pydantic import BaseModel, Field

from validator.audit.compliance import WORST_FIRST, Compliance
from validator.results.model import RecordResult
from validator.service.register.lines import RegisteredRecord, RegisterLine, warnings_in


class SurveyedSource(BaseModel):
    id: str = Field(description="The same for all spellings of the two names.")
    facility: str | None
    source: str | None
    dates: list[datetime.date]
    compliance: Compliance | None = Field(description="The worst of its tests'.")


class Summary(BaseModel):
    sources: list[SurveyedSource] = Field(
        default=[], description="The emission sources that it names."
    )
    dates: list[datetime.date] = Field(
        default=[], description="Of its surveys; or, if it has none, of its calibrations."
    )
    standards: list[str] = Field(default=[], description="Those that it was audited under.")
    warnings: int = Field(
        default=0, description="Rules of that severity that fail, and are not waived."
    )
    deviations: list[str] = Field(default=[], description="As its records declare them.")
    compliance: Compliance | None = Field(
        default=None, description="The worst of its tests', if any."
    )

    @classmethod
    def of(cls, lines: Sequence[RegisterLine], across: RecordResult) -> "Summary":
        records = [each.shown for each in lines]
        by_source: dict[str, list[RegisteredRecord]] = {}
        for each in records:
            if each.source_id:
                by_source.setdefault(each.source_id, []).append(each)
        return cls(
            sources=[_source(key, own) for key, own in by_source.items()],
            dates=_dates(records),
            standards=list(dict.fromkeys(x for each in records for x in each.standards)),
            warnings=sum(each.warnings for each in records) + warnings_in(across),
            deviations=list(dict.fromkeys(x for each in records for x in each.deviations)),
            compliance=_worst(records),
        )


def _source(key: str, records: list[RegisteredRecord]) -> SurveyedSource:
    names = records[0].model_dump(include={"facility", "source"})
    return SurveyedSource(id=key, **names, dates=_dates(records), compliance=_worst(records))


def _dates(records: Sequence[RegisteredRecord]) -> list[datetime.date]:
    surveys = [each for each in records if not str(each.kind).endswith("calibration")]
    return sorted({each.date for each in surveys or records if each.date})


def _worst(records: Iterable[RegisteredRecord]) -> Compliance | None:
    found = (each.test.compliance for each in records if each.test)
    return min(found, key=WORST_FIRST.index, default=None)
