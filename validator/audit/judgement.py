"""How one rule came out on one record, as data."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import Field

from validator.audit.checks import CheckResult, Outcome
from validator.language import Gap
from validator.messages import Message
from validator.packs import Check, Rule

Verdict = Literal["pass", "fail", "incomplete", "invalid"]
VERDICTS = get_args(Verdict)
FINDINGS = frozenset({"fail", "undecided"})

Figures = tuple[Check, Any, tuple[Any, ...], bool, int]
"""The leading check, its value and bounds, whether that is excused, and the count of checks."""

_T = TypeVar("_T")
Optionally = Annotated[_T | None, Field(exclude_if=lambda value: value is None)]
"""Left out of the JSON result when unknown."""


@dataclass(frozen=True, slots=True)
class Waiver:
    """Who set a finding aside, when and why."""

    by: str
    reason: str
    date: str
    expires: Optionally[str] = None
    sha256: Optionally[str] = None
    records: Optionally[tuple[str, ...]] = None
    """If it only sums up waivers for single records of a submission: their ids."""


@dataclass(frozen=True, slots=True)
class Share:
    """One record's part in a finding across records."""

    position: int
    outcome: Literal["fail", "undecided"]
    finding: Message
    stands: bool = True
    waiver: Waiver | None = None


@dataclass(slots=True)
class Judgement:
    rule: Rule
    outcome: Outcome
    checks: tuple[CheckResult, ...] = ()
    """Those that applied."""
    lead: CheckResult | None = None
    """The one whose figures stand for the rule."""
    gaps: tuple[Gap, ...] = ()
    left_to_reviewer: tuple[Rule, ...] = ()
    """Rules whose subject the record does not show: itself, or all that its checklist gathers."""
    is_attested: bool = False
    waiver: Waiver | None = None
    shares: tuple[Share, ...] = ()
    is_lifted: bool = False
    """Waivers for some of those records leave nothing of it."""
    across_records: Message | None = None
    """The finding of a rule with `by_record`, which is worked out together with its shares."""

    def figures(self) -> Figures | None:
        """Those of its lead. For use under exact arithmetic."""
        lead = self.lead
        return lead and (lead.check, lead.value, lead.bounds, lead.excused, len(self.checks))

    @property
    def is_open(self) -> bool:
        return self.outcome in FINDINGS

    @property
    def stands(self) -> bool:
        return self.is_open and not (self.waiver or self.is_lifted)

    @property
    def counts_as(self) -> Outcome:
        return counted_as(self.outcome, (each.outcome for each in self.shares if each.stands))


def counted_as(outcome: Outcome, of_standing_records: Iterable[Outcome]) -> Outcome:
    """A failure counts as undecided, if it is waived for just the records that fail."""
    return "undecided" if set(of_standing_records) == {"undecided"} else outcome


def verdict_of(judgements: Iterable[Judgement]) -> Verdict:
    standing = [each for each in judgements if each.outcome in FINDINGS and each.stands]
    counted = {each.counts_as for each in standing if each.rule.spec.severity == "error"}
    return "fail" if "fail" in counted else "incomplete" if "undecided" in counted else "pass"
