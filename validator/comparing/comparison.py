"""Compares each stored entry with its new one, and keeps what `verify` has to say."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from validator.audit.waivers import NO_EFFECT
from validator.comparing import differences
from validator.comparing.stored import StoredEntry, place_of
from validator.messages import Message
from validator.records.kinds import SUBMISSION
from validator.results.model import RecordResult, record_adapter

LISTED = 50
IDLE_WAIVERS = Message("comparing.not-compared.idle-waivers")
_POLICY_CODES = "policy."
_OF_A_PATH = r"[^\W\u3400-\u9fff]|/"
"""Chinese needs no space between a path and the words around it."""


@dataclass
class Lines:
    """The first few, and how many there are."""

    first: list[Message] = field(default_factory=list)
    count: int = 0

    def add(self, line: Message) -> None:
        self.count += 1
        if len(self.first) < LISTED:
            self.first.append(line)


@dataclass
class Comparison:
    same_tool: bool
    is_versioned: bool
    """False for JSON Lines, which may be of any version."""
    has_waiver_file: bool
    is_submission: bool
    inputs: Lines = field(default_factory=Lines)
    packs: Lines = field(default_factory=Lines)
    outcomes: Lines = field(default_factory=Lines)
    not_compared: dict[Message, None] = field(default_factory=dict)
    workbooks: dict[str, str] = field(default_factory=dict)
    """For a tab with a hash of its own, the workbook's, which an earlier version recorded."""
    _new_places: dict[str, str] = field(default_factory=dict)

    @property
    def differs(self) -> bool:
        return any(each.count for each in (self.inputs, self.packs, self.outcomes))

    def leave_out(self, what: Message) -> None:
        self.not_compared[what] = None

    def add(self, old: StoredEntry | None, new: StoredEntry | None) -> None:
        if old and new:
            if old != new:
                self._compare(old, new)
        elif old:
            self.inputs.add(Message("comparing.only-in-result").about(place_of(old)))
        elif new:
            self.inputs.add(Message("comparing.only-in-inputs").about(place_of(new)))

    def _compare(self, old: StoredEntry, new: StoredEntry) -> None:
        old, new = self._comparable(old, new)
        if old == new:
            return
        was, now = (record_adapter().validate_python(each) for each in (old, new))
        same_bytes = was.sha256 in (now.sha256, self.workbooks.get(now.sha256))
        if not same_bytes and now.kind != SUBMISSION:
            self.inputs.add(Message("comparing.other-bytes").about(now.place))
        other_packs = list(differences.of_packs(was, now))
        for line in other_packs:
            if line not in self.packs.first:
                self.packs.add(line)
        found = list(differences.of_outcomes(was, now))
        if not self.is_versioned and _has_no_codes(was):
            self.same_tool = False
            self.leave_out(Message("comparing.not-compared.no-codes"))
        elif other_packs or (self.inputs.count if now.kind == SUBMISSION else not same_bytes):
            self.leave_out(Message("comparing.not-compared.other-inputs"))
        elif self.same_tool and not found:
            found = list(differences.of_everything(old, new))
        for line in found:
            self.outcomes.add(line.about(now.place))

    def _comparable(self, old: StoredEntry, new: StoredEntry) -> tuple[StoredEntry, StoredEntry]:
        """Both without what may rightly differ, which is then said not to have been compared."""
        if new["kind"] == SUBMISSION and self._new_places:
            old = _reworded(old, self._with_new_places())
        if place_of(old) != place_of(new):
            self.leave_out(Message("comparing.not-compared.places"))
            if self.is_submission:
                self._new_places[place_of(old)] = place_of(new)
            old = old | {"source": new["source"]}
            if old.get("number") != new.get("number"):
                old = _at_position_of(new, old)
        if isinstance(old.get("map"), dict) and "map" in new:  # A map's file may be renamed.
            old = old | {"map": old["map"] | {"name": new["map"]["name"]}}
        return self._with_repeatable_notices(old), self._with_repeatable_notices(new)

    def _with_new_places(self) -> Callable[[str], str]:
        longest_first = sorted(self._new_places, key=len, reverse=True)
        any_place = "|".join(map(re.escape, longest_first))
        places = re.compile(rf"(?<!{_OF_A_PATH})(?:{any_place})(?!{_OF_A_PATH})")
        return lambda text: places.sub(lambda found: self._new_places[found[0]], text)

    def _with_repeatable_notices(self, entry: StoredEntry) -> StoredEntry:
        kept = []
        for notice in entry.get("notices", ()):
            if notice.get("code") == NO_EFFECT and not self.has_waiver_file:
                self.leave_out(IDLE_WAIVERS)
            elif str(notice.get("code")).startswith(_POLICY_CODES):
                self.leave_out(Message("comparing.not-compared.policy"))
            else:
                kept.append(notice)
        return entry | {"notices": kept} if "notices" in entry else entry


def _has_no_codes(record: RecordResult) -> bool:
    """Then it is from the first release."""
    return not record.brief and not any(each.code for each in record.results or record.errors)


def _reworded(value: Any, reword: Callable[[str], str], key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _reworded(each, reword, name) for name, each in value.items()}
    if isinstance(value, list):
        return [_reworded(each, reword) for each in value]
    return reword(value) if key in ("message", "source") and isinstance(value, str) else value


def _at_position_of(new: StoredEntry, old: StoredEntry) -> StoredEntry:
    """A record that has moved within its file has its errors and notices on other lines."""
    moved = _with_keys_of(new, old, ("number",))
    for name in ("errors", "notices"):
        if name in old and len(old[name]) == len(new[name]):
            pairs = zip(new[name], old[name], strict=True)
            moved[name] = [_with_keys_of(now, was, ("line", "column")) for now, was in pairs]
    return moved


def _with_keys_of(new: StoredEntry, old: StoredEntry, keys: tuple[str, ...]) -> StoredEntry:
    kept = {key: value for key, value in old.items() if key not in keys}
    return kept | {key: new[key] for key in keys if key in new}
