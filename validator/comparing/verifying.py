"""Whether a stored result is what its inputs give today."""

import io
import json
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import fields, replace
from functools import partial
from itertools import islice
from typing import Any

from validator.audit.auditor import Auditor
from validator.audit.namesake_tabs import hash_as_read, told_apart
from validator.audit.submission import MAX_RECORDS
from validator.audit.waivers import NO_EFFECT, WaiverEntry, Waivers
from validator.batch.processes import on_cores
from validator.batch.run import run
from validator.comparing.comparison import IDLE_WAIVERS, Comparison
from validator.comparing.differences import of_everything
from validator.comparing.pairing import Pairing
from validator.comparing.recorded_on_file import parted
from validator.comparing.recorded_waivers import recorded_waivers
from validator.comparing.stored import StoredResult
from validator.errors import StackauditError
from validator.messages import Language, Message, styled
from validator.outputs.json_result import JsonLinesWriter
from validator.reading import Document
from validator.records.kinds import SUBMISSION
from validator.results.model import AuditResult, OnFile, Options
from validator.results.totals import Totals
from validator.version import __version__

_TOOL = {"name": "stackaudit", "version": __version__}


class Verifier:
    """Reads the result twice: first for how the audit was made, then beside the new audit."""

    def __init__(self, stored: StoredResult) -> None:
        self._stored = stored
        self._verdicts: Counter[str] = Counter()
        self._positions: dict[str, list[int]] = {}
        entries: list[WaiverEntry] = []
        self._on_file: tuple[OnFile, ...] = ()
        has_submission = False
        stated: Language | None = None
        forms: set[bool] = set()
        for position, record in enumerate(stored):
            forms.add(bool(record.brief))
            stated = stated or record.language
            entries += recorded_waivers(record)
            if record.kind == SUBMISSION:
                has_submission, self._on_file = True, record.on_file or ()
                continue
            self._verdicts[record.verdict] += 1
            if position < MAX_RECORDS:
                self._positions.setdefault(record.sha256, []).append(position)
        if len(forms) > 1:
            raise StackauditError(Message("comparing.partly-brief"))
        self._is_brief = True in forms
        self.waivers = Waivers.of(list(dict.fromkeys(entries)))
        self.language = stated if stated and not stored.rest else stored.language()
        asked = stored.options()
        self.options = replace(asked, submission=asked.submission or has_submission)

    def compare(
        self,
        auditor: Auditor,
        documents: Iterable[Document],
        encoding: str | None,
        has_waiver_file: bool,
    ) -> Comparison:
        other_version = self._other_version()
        found = Comparison(
            other_version is None, bool(self._stored.rest), has_waiver_file, self.options.submission
        )
        if other_version:
            found.leave_out(Message("comparing.not-compared.other-version", version=other_version))
        if self._is_brief:
            found.leave_out(Message("comparing.not-compared.brief"))
        comparer = _BriefComparer if self._is_brief else _Comparer
        inputs = _noting_workbooks(told_apart(documents), found)
        if self._on_file:
            auditor = copy(auditor)
            own, auditor.on_file = parted(inputs, self._on_file, self._positions)
            inputs = iter(own)
        unstated = {"language": self._stored.language()}
        entries = (unstated | each for each in self._stored.entries())
        with tempfile.TemporaryFile() as scratch:
            totals = run(
                auditor,
                self._in_recorded_order(inputs) if self.options.submission else inputs,
                [comparer(Pairing(entries, scratch), found)],
                submission=self.options.submission,
                encoding=encoding,
                workers=partial(on_cores, None),
                language=self.language,
            )
        if self._stored.rest:
            self._compare_rest(self._stored.rest, totals, found)
        else:
            found.leave_out(Message("comparing.not-compared.lines"))
        return found

    def _other_version(self) -> str | None:
        """A result that does not say is held to all that this version gives."""
        tool = self._stored.rest.get("tool")
        version = tool.get("version") if isinstance(tool, dict) else None
        return version if version and isinstance(version, str) and version != __version__ else None

    def _in_recorded_order(self, documents: Iterator[Document]) -> list[Document]:
        """The words of a finding across records depend on their order."""

        def position(document: Document) -> int:
            waiting = self._positions.get(document.sha256)
            return waiting.pop(0) if waiting else MAX_RECORDS

        return sorted(islice(documents, MAX_RECORDS + 1), key=position)

    def _compare_rest(self, rest: dict[str, Any], totals: Totals, found: Comparison) -> None:
        counts = {"records": self._verdicts.total(), **self._verdicts}
        if rest.get("summary") != dict.fromkeys(totals.summary, 0) | counts:
            found.outcomes.add(Message("comparing.other-summary"))
        if totals.options != self.options:
            found.leave_out(Message("comparing.not-compared.options"))
        if not found.same_tool:
            return
        known = {each.name for each in fields(AuditResult)}
        old = {key: value for key, value in rest.items() if key not in known or key == "tool"}
        new: dict[str, Any] = {"tool": _TOOL}
        old["options"], new["options"] = sorted(rest.get("options", ())), sorted(Options.__slots__)
        recorded = self._stored.notices()
        with styled(language=self.language):
            fresh = totals.notices
        if found.has_waiver_file:
            old["notices"], new["notices"] = (
                sorted(x.message for x in each if x.code == NO_EFFECT) for each in (recorded, fresh)
            )
        elif any(each.code == NO_EFFECT for each in recorded):
            found.leave_out(IDLE_WAIVERS)
        # What else lies in a folder may change, and the result itself may have joined it.
        if any(each.code != NO_EFFECT for each in (*recorded, *fresh)):
            found.leave_out(Message("comparing.not-compared.notices"))
        for line in of_everything(old, new):
            found.outcomes.add(Message("comparing.of-result", cause=line))


class _Comparer(JsonLinesWriter):
    def __init__(self, pairing: Pairing, found: Comparison) -> None:
        super().__init__(io.BytesIO())
        self._pairing = pairing
        self._found = found
        self._submission: bytes | None = None

    def add(self, piece: bytes) -> None:
        for old, new in self._pairing.add(json.loads(piece)):
            self._found.add(old, new)

    def add_submission(self, piece: bytes) -> None:
        self._submission = piece

    def finish(self, totals: Totals) -> None:
        # The submission comes last, as it names the records by places that may have changed.
        recorded = None
        for old, new in self._pairing.rest():
            if old and not new and not recorded and old["kind"] == SUBMISSION:
                recorded = old
            else:
                self._found.add(old, new)
        self._found.add(recorded, json.loads(self._submission) if self._submission else None)


class _BriefComparer(_Comparer):
    is_brief = True


def _noting_workbooks(documents: Iterable[Document], found: Comparison) -> Iterator[Document]:
    for document in documents:
        if hash_as_read(document) != document.sha256:
            found.workbooks[document.sha256] = hash_as_read(document)
        yield document
