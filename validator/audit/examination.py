"""All that an audit found in one record, as data. `results` puts it into words."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from validator.audit.causes import FoundSlip
from validator.audit.judgement import Judgement, Verdict, verdict_of
from validator.audit.on_file import FiledCalibration
from validator.language import Facts
from validator.packs import Pack, Program
from validator.reading import Document, Remark

if TYPE_CHECKING:
    from validator.audit.emission_tests import JudgedTest


class Applied(NamedTuple):
    pack: Pack
    program: Program


@dataclass(frozen=True)
class Examination:
    document: Document
    id: str | None
    kind: str | None
    notices: tuple[Remark, ...]
    errors: tuple[Remark, ...] = ()
    facts: Facts | None = None
    """None if the record could not be read."""
    applied: tuple[Applied, ...] = ()
    judgements: tuple[Judgement, ...] = ()
    quantities: dict[str, dict[str, Any]] = field(default_factory=dict)
    """By pack and name, in base units."""
    causes: tuple[FoundSlip, ...] = ()
    waived_elsewhere: tuple[Judgement, ...] = ()
    """A calibration's waived findings under the standard of a survey that names its tube."""
    members: "tuple[Examination, ...]" = ()
    """The records, if this is a submission."""
    tests: "tuple[JudgedTest, ...]" = ()
    """Its tests of several runs."""
    on_file: "tuple[Examination, ...]" = ()
    """The calibrations that it was given from earlier submissions."""
    filed: FiledCalibration | None = None
    """If this is one of those."""

    def __deepcopy__(self, _memo: object) -> "Examination":
        """Nothing changes it, and its packs are shared."""
        return self

    @property
    def side_by_side(self) -> "tuple[Examination, ...]":
        """As the rules across records count them."""
        return self.members + self.on_file

    @property
    def verdict(self) -> Verdict:
        return "invalid" if self.facts is None else verdict_of(self.judgements)

    @property
    def record(self) -> Any:
        """The model of whatever kind it is, or None."""
        return None if self.facts is None else self.facts.record

    @property
    def place(self) -> str:
        return place_of(self.document.source, self.document.number)


def place_of(source: str, number: int | None) -> str:
    return source if number is None else f"{source}#{number}"
