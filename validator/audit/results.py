"""The result of an audit. These classes are the JSON result, field for field."""

from dataclasses import dataclass, field
from typing import Literal

from validator.reading.document import Optionally, Problem

RESULT_FORMAT = 1

Outcome = Literal["pass", "fail", "undecided", "not_applicable", "manual"]
Verdict = Literal["pass", "fail", "incomplete", "invalid"]


@dataclass(frozen=True, slots=True)
class Result:
    """How one rule came out."""

    rule: str
    title: str
    clause: str
    severity: Literal["error", "warning"]
    outcome: Outcome
    message: str
    value: float | None = None
    unit: str = ""
    limit: dict[str, float] = field(default_factory=dict)
    """`min` and `max` include their value; `above` and `below` do not."""
    paths: tuple[str, ...] = ()
    """JSON Pointers to what failed, or is missing, or else to what the rule read."""
    remedy: Optionally[str] = None
    ours: Optionally[str] = None
    """The part of the rule that is this project's reading, not the standard's text."""

    @property
    def is_open(self) -> bool:
        """Whether somebody has to act on it."""
        return self.outcome in ("fail", "undecided")


@dataclass(frozen=True, slots=True)
class Figure:
    """A recomputed quantity: one number, a list with one for each point, or null."""

    value: float | list[float | None] | list[list[float | None] | None] | None
    unit: str
    message: Optionally[str] = None
    """Why it has no value."""


@dataclass(frozen=True, slots=True)
class PackVersion:
    id: str
    version: str
    sha256: str


@dataclass(frozen=True, slots=True)
class RecordResult:
    source: str
    id: str | None
    kind: str | None
    sha256: str
    verdict: Verdict
    packs: tuple[PackVersion, ...] = ()
    results: tuple[Result, ...] = ()
    quantities: dict[str, dict[str, Figure]] = field(default_factory=dict)
    errors: tuple[Problem, ...] = ()
    notices: tuple[Problem, ...] = ()


def verdict_of(results: tuple[Result, ...]) -> Verdict:
    counted = {each.outcome for each in results if each.severity == "error"}
    return "fail" if "fail" in counted else "incomplete" if "undecided" in counted else "pass"
