"""Whether a source's duct is still the one that was surveyed before."""

from collections.abc import Callable, Iterable
from typing import Protocol, TypeVar

from validator.messages import Amount, Message
from validator.packs import Library
from validator.results.model import Magnitude
from validator.service.register.lines import RegisterLine
from validator.service.register.pairs import outcome_of


class _HasLine(Protocol):
    @property
    def line(self) -> RegisterLine: ...


_Earlier = TypeVar("_Earlier", bound=_HasLine)


def duct_change(
    library: Library,
    own: RegisterLine,
    earlier: Iterable[_Earlier],
    amount: Callable[[Magnitude], Amount],
) -> tuple[Message, _Earlier] | None:
    """The first of the earlier records that it can be compared with decides."""
    if (now := own.shown.results.get("area")) is None:
        return None
    for other in earlier:
        outcome, its = outcome_of(library, "duct-size", own, other.line), other.line.shown
        if outcome == "fail" and (before := its.results.get("area")):
            areas = {"now": amount(now), "before": amount(before)}
            names = {"record": own.shown.record, "other": its.record}
            return Message("register.caution.duct", **areas, **names), other
        if outcome in ("pass", "fail"):
            break
    return None
