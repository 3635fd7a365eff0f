"""Tells a reviewer what was done to a submission since their page was made."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from validator.messages import Message
from validator.service.store.history import History
from validator.service.store.trail import Entry


class ReviewChange(NamedTuple):
    entry: Entry
    what: Message


def changes_since(
    history: History, version: int, titles: Mapping[str, str]
) -> Iterator[ReviewChange]:
    """`titles` are those of the checklist's items, by rule."""
    steps = history.steps
    for number, entry in enumerate(steps[version:], start=version):
        before = History(steps[:number])
        for what in _told(entry, before, titles):
            yield ReviewChange(entry, what)
    if steps[version:] and History(steps[:version]).receipt.verdict != history.receipt.verdict:
        last = next(each for each in reversed(steps) if "verdict" in each.details)
        verdict = Message(f"outputs.label.{history.receipt.verdict}")
        yield ReviewChange(last, Message("service.changes.verdict", verdict=verdict))


def _told(entry: Entry, before: History, titles: Mapping[str, str]) -> Iterable[Message]:
    waiver = entry.details.get("waiver", {})
    match entry.action:
        case "ticked":
            old, new = before.ticks, entry.details["rules"]
            for rule in (each for each in new if each not in old):
                yield Message("service.changes.ticked", title=titles.get(rule, rule))
            for rule in (each for each in old if each not in new):
                yield Message("service.changes.unticked", title=titles.get(rule, rule))
        case "waived":
            yield Message("service.history.waived", rule=waiver["rule"], record=waiver["record"])
        case "waiver_withdrawn":
            yield Message("service.history.withdrew", rule=waiver["rule"], record=waiver["record"])
        case "linked" | "replaced":
            yield Message(f"register.history.{entry.action}")
        case "accepted":
            yield Message("service.history.accepted")
        case "returned":
            yield Message("service.history.returned")
