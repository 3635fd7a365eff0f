"""Waivers: a reviewer's decision that a finding does not count against a record."""

import datetime
import os
import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator

from validator.audit.judgement import Judgement, Waiver
from validator.audit.namesake_tabs import hash_as_read
from validator.errors import StackauditError
from validator.files.checked import Spec, Words, checked
from validator.files.os_errors import os_reason
from validator.files.yaml_file import MAX_BYTES, YamlFile, read_yaml
from validator.messages import Message
from validator.reading import Document, Remark
from validator.records.parsing.written import gives_no_text

NO_EFFECT = "waivers.no-effect"
NOT_RUN = Message("waivers.not-run")
_NEEDED = ("by", "reason", "date")
_LEFT_BY_PROGRAMS = {"null", "false", "undefined", "todo", "#n/a"}


def _written_date(value: object) -> object:
    # Pydantic would take a number for seconds since 1970.
    if not re.match(r"\d{4}-\d\d-\d\d", str(value)):
        raise ValueError(Message("waivers.date-format"))
    return value


Day = Annotated[datetime.date, BeforeValidator(_written_date)]


class WaiverEntry(Spec):
    """An entry that lacks `by`, `reason` or `date` is reported, and has no effect."""

    record: Words
    rule: str
    by: Words | None = None
    reason: Words | None = None
    date: Day | None = None
    expires: Day | None = None
    sha256: Words | None = None

    @property
    def lacks(self) -> list[str]:
        return [key for key in _NEEDED if not str(getattr(self, key) or "").strip()]

    def is_tied_to(self, sha256: str) -> bool:
        return (self.sha256 or "").strip().lower() == sha256

    def granted(self) -> Waiver:
        expires = self.expires.isoformat() if self.expires else None
        return Waiver(str(self.by), str(self.reason), str(self.date), expires, self.sha256)


class WaiverFile(Spec):
    waivers: list[WaiverEntry]


@dataclass(frozen=True)
class Waivers:
    by_record: dict[str, list[WaiverEntry]]

    @classmethod
    def of(cls, entries: Sequence[WaiverEntry]) -> "Waivers":
        by_record: dict[str, list[WaiverEntry]] = {}
        for entry in entries:
            by_record.setdefault(entry.record.strip(), []).append(entry)
        return cls(by_record)

    @classmethod
    def read(cls, path: str | os.PathLike[str] | None) -> "Waivers":
        if path is None:
            return cls({})
        try:
            with Path(path).open("rb") as file:
                content = file.read(MAX_BYTES + 1)
        except OSError as error:
            raise StackauditError(
                Message("general.with-stop", cause=os_reason(error)).about(path)
            ) from None
        return cls.of(_entries(read_yaml(content, os.fspath(path), numbers=False)))

    def split(self, test: Callable[[WaiverEntry], bool]) -> "tuple[Waivers, Waivers]":
        """Those that meet the test, and the others."""
        entries = [entry for each in self.by_record.values() for entry in each]
        return self.of(list(filter(test, entries))), self.of([x for x in entries if not test(x)])

    def apply(
        self,
        judgements: tuple[Judgement, ...],
        record: str,
        document: Document,
        date: datetime.date | None,
        open_in_namesake: Callable[[str], bool],
    ) -> tuple[tuple[Judgement, ...], list[Remark]]:
        """The judgements with their waivers, and a notice of each waiver that has no effect."""
        if record not in self.by_record:
            return judgements, []
        by_rule = {each.rule.id: each for each in judgements}
        notices = []
        for entry in self.by_record[record]:
            judgement = by_rule.get(entry.rule)
            if obstacle := obstacle_to(entry, judgement, document, date, open_in_namesake):
                notices.append(no_effect(entry, obstacle))
            else:
                by_rule[entry.rule] = replace(by_rule[entry.rule], waiver=entry.granted())
        return tuple(by_rule.values()), notices

    def unmatched(self, audited: Container[str]) -> Iterator[Remark]:
        for record, entries in self.by_record.items():
            for entry in () if record in audited else entries:
                yield no_effect(entry, Message("waivers.no-record"))


def _entries(file: YamlFile) -> list[WaiverEntry]:
    is_bare_list = not isinstance(file.content, dict)
    content: Any = {"waivers": file.content or []} if is_bare_list else dict(file.content)
    if isinstance(content.get("waivers"), list):
        content["waivers"] = list(map(_without_placeholders, content["waivers"]))
    return checked(
        WaiverFile, content, lambda why, path: file.error(why, path[1:] if is_bare_list else path)
    ).waivers


def _without_placeholders(entry: object) -> object:
    """What an export or a template leaves in an empty field names nobody, and gives no reason."""
    if not isinstance(entry, dict):
        return entry
    return entry | {key: None for key in _NEEDED if _says_nothing(entry.get(key))}


def _says_nothing(written: object) -> bool:
    return isinstance(written, str) and (
        gives_no_text(written)
        or written.strip().casefold() in _LEFT_BY_PROGRAMS
        or not any(map(str.isalnum, written))
    )


def obstacle_to(
    entry: WaiverEntry,
    judgement: Judgement | None,
    document: Document,
    date: datetime.date | None,
    open_in_namesake: Callable[[str], bool],
) -> Message | None:
    """`open_in_namesake` says whether another tab with the record's id has a rule's finding."""
    if entry.lacks:
        return Message("waivers.lacks", keys=tuple(map(repr, entry.lacks)))
    names_these_bytes = entry.is_tied_to(document.sha256)
    if entry.sha256 and not names_these_bytes and not entry.is_tied_to(hash_as_read(document)):
        return Message("waivers.other-bytes")
    if judgement is None:
        return NOT_RUN
    if not judgement.is_open:
        return Message("waivers.no-finding", outcome=judgement.outcome)
    if not names_these_bytes and open_in_namesake(entry.rule):
        return Message("waivers.several-tabs")
    if entry.expires and date is None:
        return Message("waivers.no-date")
    if entry.expires and date and entry.expires < date:
        return Message("waivers.expired", date=entry.expires)
    return None


def no_effect(entry: WaiverEntry, obstacle: Message) -> Remark:
    return Remark(Message(NO_EFFECT, rule=entry.rule, record=entry.record, why=obstacle))
