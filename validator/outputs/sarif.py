"""SARIF 2.1.0. Passes and waived findings are left out: GitHub would show them as alerts."""

import hashlib
import json
from collections import Counter
from typing import Any, BinaryIO, NamedTuple
from urllib.parse import quote

from validator.messages import Message, PackText, language_in_force, say
from validator.outputs.alerts import (
    LIMIT_RULES,
    UNREADABLE,
    Alert,
    alerts_of,
    compliance_of,
    in_repository,
)
from validator.outputs.writer import Writer
from validator.results.model import Result
from validator.results.totals import Totals
from validator.results.wording import Worded
from validator.version import __version__

GITHUB_SHOWS = 5_000
GITHUB_ACCEPTS = 25_000
_HEADING = (
    '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0",\n'
    '"runs": [{"columnKind": "unicodeCodePoints", "results": [\n'
)


class Alerts(NamedTuple):
    record: str | int | None
    alerts: list[Alert]


class SarifWriter(Writer[Alerts]):
    """The rules follow the results, so that the results can stream."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._lead = _HEADING
        self._count = 0
        self._file = ""
        self._seen: Counter[tuple[object, str]] = Counter()
        """In that file, where two records may have one id."""

    @staticmethod
    def render(worded: Worded, position: int) -> Alerts:
        record = worded.outline
        return Alerts(
            record.id or record.number, [*alerts_of(worded), *compliance_of(worded, "note")]
        )

    def add(self, piece: Alerts) -> None:
        for alert in map(in_repository, piece.alerts):
            if alert.file != self._file:
                self._file, self._seen = alert.file, Counter()
            self._seen[piece.record, alert.rule] += 1
            # Neither line nor value is part of it, so an alert survives an edit of its file.
            repeat = self._seen[piece.record, alert.rule]
            identity = json.dumps([alert.file, piece.record, alert.rule, repeat])
            self.write(self._lead + json.dumps(_result(alert, identity), ensure_ascii=False))
            self._lead = ",\n"
            self._count += 1

    def finish(self, totals: Totals) -> None:
        rules = [_rule(result) for _, result in sorted(totals.examples.items())]
        rules += [_unreadable_rule()] if totals.verdicts["invalid"] else []
        rules += map(_limit_rule, sorted({each.compliance for each in totals.tests}))
        tool = {"driver": {"name": "stackaudit", "version": __version__, "rules": rules}}
        heading = _HEADING if self._lead == _HEADING else ""
        rest = json.dumps({"language": language_in_force(), "tool": tool}, ensure_ascii=False)
        self.write(f"{heading}\n], {rest.removeprefix('{')}]}}\n")

    def over_limit(self) -> Message | None:
        if self._count <= GITHUB_SHOWS:
            return None
        return Message(
            "outputs.sarif.too-many", count=self._count, shown=GITHUB_SHOWS, accepted=GITHUB_ACCEPTS
        )


def _result(alert: Alert, identity: str) -> dict[str, Any]:
    digest = hashlib.sha256(identity.encode()).hexdigest()
    location = {
        "artifactLocation": {"uri": quote(alert.file, errors="replace"), "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": alert.place.line, "startColumn": alert.place.column},
    }
    return {
        "ruleId": alert.rule,
        "level": alert.level,
        "message": {"text": _plain(alert.message)},
        "locations": [{"physicalLocation": location}],
        # GitHub reads only the second, and would otherwise take all of one line's records as one.
        "partialFingerprints": {
            "stackaudit/v1": digest,
            "primaryLocationLineHash": f"{digest[:16]}:1",
        },
    }


def _rule(result: Result) -> dict[str, Any]:
    described = Message("outputs.sarif.rule", title=result.title, clause=PackText(result.clause))
    if result.ours:
        described = described.then(Message("outputs.sarif.ours", ours=result.ours))
    remedy = result.remedy or result.title
    return _descriptor(result.rule, result.severity, result.title, say(described), remedy)


def _unreadable_rule() -> dict[str, Any]:
    texts = (Message(f"outputs.sarif.unreadable-{x}") for x in ("title", "reason", "remedy"))
    return _descriptor(UNREADABLE, "error", *map(say, texts))


def _limit_rule(compliance: str) -> dict[str, Any]:
    title = say(Message(f"compliance.alert.{compliance}"))
    texts = Message("compliance.alert-reason"), Message("compliance.alert-remedy")
    return _descriptor(LIMIT_RULES[compliance], "note", title, *map(say, texts))


def _descriptor(rule: str, level: str, title: str, described: str, remedy: str) -> dict[str, Any]:
    return {
        "id": rule,
        "shortDescription": {"text": title},
        "fullDescription": {"text": described},
        "help": {"text": remedy},
        "defaultConfiguration": {"level": level},
    }


def _plain(text: str) -> str:
    """In a SARIF message, brackets make a link and braces a placeholder."""
    for special, escaped in (("[", r"\["), ("]", r"\]"), ("{", "{{"), ("}", "}}")):
        text = text.replace(special, escaped)
    return text
