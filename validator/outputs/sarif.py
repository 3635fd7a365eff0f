"""SARIF 2.1.0. Passes and waived findings are left out: GitHub would show them as alerts."""

import hashlib
import json
from collections import Counter
from typing import Any, BinaryIO
from urllib.parse import quote

from validator.audit.auditor import Examination
from validator.audit.results import Result
from validator.audit.totals import Totals
from validator.outputs.alerts import UNREADABLE, Alert, alerts_of
from validator.outputs.writer import Writer
from validator.version import __version__

_HEADING = (
    '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0",\n'
    '"runs": [{"columnKind": "unicodeCodePoints", "results": [\n'
)
_UNREADABLE_RULE = {
    "id": UNREADABLE,
    "shortDescription": {"text": "The record can be read"},
    "fullDescription": {"text": "A record that cannot be read cannot be audited."},
    "help": {"text": "Correct the value that the message names, and audit the record again."},
    "defaultConfiguration": {"level": "error"},
}


class SarifWriter(Writer[list[str]]):
    """The rules follow the results, so that the results can stream."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._lead = _HEADING

    @staticmethod
    def render(examination: Examination, position: int) -> list[str]:
        record = examination.result
        seen: Counter[str] = Counter()
        results = []
        for alert in alerts_of(examination):
            seen[alert.rule] += 1
            # Neither line nor value is part of it, so an alert survives an edit of its file.
            identity = json.dumps(
                [alert.file, record.id or record.number, alert.rule, seen[alert.rule]]
            )
            results.append(json.dumps(_result(alert, identity), ensure_ascii=False))
        return results

    def add(self, piece: list[str]) -> None:
        for result in piece:
            self.write(self._lead + result)
            self._lead = ",\n"

    def finish(self, totals: Totals) -> None:
        rules = [_rule(result) for _, result in sorted(totals.examples.items())]
        rules += [_UNREADABLE_RULE] if totals.verdicts["invalid"] else []
        tool = {"driver": {"name": "stackaudit", "version": __version__, "rules": rules}}
        heading = _HEADING if self._lead == _HEADING else ""
        self.write(f'{heading}\n], "tool": {json.dumps(tool, ensure_ascii=False)}}}]}}\n')


def _result(alert: Alert, identity: str) -> dict[str, Any]:
    location = {
        "artifactLocation": {"uri": quote(alert.file, errors="replace"), "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": alert.place.line, "startColumn": alert.place.column},
    }
    return {
        "ruleId": alert.rule,
        "level": alert.level,
        "message": {"text": _plain(alert.message)},
        "locations": [{"physicalLocation": location}],
        "partialFingerprints": {"stackaudit/v1": hashlib.sha256(identity.encode()).hexdigest()},
    }


def _rule(result: Result) -> dict[str, Any]:
    ours = f" The project's own reading: {result.ours}" if result.ours else ""
    return {
        "id": result.rule,
        "shortDescription": {"text": result.title},
        "fullDescription": {"text": f"{result.title} (clause {result.clause}).{ours}"},
        "help": {"text": result.remedy or result.title},
        "defaultConfiguration": {"level": result.severity},
    }


def _plain(text: str) -> str:
    """In a SARIF message, brackets make a link and braces a placeholder."""
    for special, escaped in (("[", r"\["), ("]", r"\]"), ("{", "{{"), ("}", "}}")):
        text = text.replace(special, escaped)
    return text
