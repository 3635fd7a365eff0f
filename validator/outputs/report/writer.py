"""Puts the report together. However many records there are, it is one file that opens quickly."""

import base64
import gzip
import json
from collections import Counter
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

from validator.messages import styled
from validator.outputs.report import cover
from validator.outputs.report.emission_tests import view_of
from validator.outputs.report.figure_tables import single_figures
from validator.outputs.report.record_view import record_view
from validator.outputs.report.templates import assets, macros
from validator.outputs.spool import Spool
from validator.outputs.writer import Writer
from validator.records.kinds import SUBMISSION
from validator.results.answers import Counts, answers, counts_of
from validator.results.model import RecordResult, Result
from validator.results.totals import Totals
from validator.results.wording import Worded

IN_FULL = 50
"""Later records have their findings in the index, and their other results packed away."""
BLOCK = 100
COMMONEST = 10
_LINES_SAVED = 4
"""By a first page that has no record's heading."""
_MOST_ACTIONS = 2 * cover.LINES
"""No more are kept for the first page, which cannot hold as many."""


class RecordHtml(NamedTuple):
    name: str
    row: str
    counts: Counts
    actions: list[cover.Action]
    subjects: dict[str, list[str]]
    heading: str = ""
    """With `detail`, for a record that is shown in full. Its answers stand between them."""
    detail: str = ""
    packed: str = ""
    tests: tuple[str, ...] = ()


class HtmlWriter(Writer[RecordHtml]):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._index, self._packed = Spool(), Spool()
        self._block: list[RecordHtml] = []
        self._in_full: list[RecordHtml] = []
        self._submission: RecordHtml | None = None
        self._counts: Counts = Counter()
        self._actions: list[cover.Action] = []
        self._action_count = 0
        self._subjects = cover.Subjects()

    @staticmethod
    def render(
        worded: Worded, position: int, checklist: Callable[[RecordResult], str] | None = None
    ) -> RecordHtml:
        with worded.for_people() as shown:
            examination, result = shown.examination, shown.result
            index, record = macros("index"), macros("record")
            in_full = position < IN_FULL or result.kind == SUBMISSION
            name = cover.name_on_cover(result)
            actions = cover.actions_of(shown)
            row = str(index.row(result, actions, position, in_full))
            piece = RecordHtml(name, row, counts_of(examination), actions, cover.subjects_of(shown))
            if not in_full:
                return piece._replace(packed=str(index.packed(result, single_figures(examination))))
            view = record_view(shown)
            return piece._replace(
                heading=str(record.heading(view)),
                detail=str(record.detail(view, position, checklist)),
                tests=tuple(str(macros("tests").test(view_of(x))) for x in result.tests or ()),
            )

    def add(self, piece: RecordHtml) -> None:
        self._count(piece)
        if piece.detail:
            self._in_full.append(piece)
        self._block.append(piece)
        if len(self._block) == BLOCK:
            self._close_block()

    def add_submission(self, piece: RecordHtml) -> None:
        self._count(piece)
        self._submission = piece

    def _count(self, piece: RecordHtml) -> None:
        self._counts.update(piece.counts)
        self._subjects.add(piece.subjects)
        own = [each._replace(record=piece.name) for each in piece.actions if not each.is_repeat]
        self._action_count += len(own)
        actions = [*self._actions, *own]
        self._actions = sorted(actions, key=lambda x: cover.PARTS.index(x.part))[:_MOST_ACTIONS]

    def finish(self, totals: Totals) -> None:
        self._close_block()
        page, count = macros("page"), totals.verdicts.total()
        is_single = count == 1 and self._submission is None
        with styled(is_typeset=True):
            self.write(page.opening(totals, self._in_full[0].name if is_single else None, assets()))
            if not is_single:
                self._write_overview(totals)
                self._write_index(totals)
            self._write_records(totals, is_single)
            self.write(page.closing(totals, assets()))

    def _write_overview(self, totals: Totals) -> None:
        listed, _ = cover.split(self._actions, cover.LINES + _LINES_SAVED - self._subjects.lines)
        more = self._action_count - len(listed)
        overview = macros("index").overview
        self.write(overview(totals, self._subjects.listed, answers(self._counts), listed, more))

    def _write_index(self, totals: Totals) -> None:
        index, submission = macros("index"), self._submission
        self.write(index.opening(totals, IN_FULL))
        self.write(f'<ul class="across">{submission.row}</ul>' if submission else "")
        for text in self._index:
            self.write(text)
        self.write(index.closing(submission.tests if submission else (), _commonest(totals)))

    def _write_records(self, totals: Totals, is_single: bool) -> None:
        count = totals.verdicts.total()
        self.write("" if is_single else macros("page").notices(totals))
        for position, piece in [(count, self._submission), *enumerate(self._in_full)]:
            if piece:
                self._write_record(piece, position, totals, is_single)
        for text in self._packed:
            self.write(text if count > IN_FULL else "")

    def _write_record(self, piece: RecordHtml, position: int, totals: Totals, alone: bool) -> None:
        is_across = piece is self._submission
        answered = [] if is_across else answers(piece.counts, bool(self._submission))
        first, rest = cover.split(piece.actions) if alone else (piece.actions, [])
        whole = macros("record").whole
        self.write(whole(piece, position, answered, first, rest, totals if alone else None))

    def _close_block(self) -> None:
        if not self._block:
            return
        self._index.add(f'<ul class="rows">{"".join(each.row for each in self._block)}</ul>\n')
        details = json.dumps([each.packed for each in self._block])
        packed = base64.b64encode(gzip.compress(details.encode(), 6, mtime=0)).decode()
        self._packed.add(f'<script type="application/gzip" class="packed">{packed}</script>\n')
        self._block = []


def _commonest(totals: Totals) -> list[tuple[Result, str, int]]:
    """Those of several records, errors first. A warning that could not be checked is no failure."""
    shown = [
        (totals.examples[rule], outcome, count)
        for (rule, outcome), count in totals.findings.items()
        if count > 1 and (totals.examples[rule].severity, outcome) != ("warning", "undecided")
    ]
    return sorted(shown, key=lambda each: (each[0].severity, each[1], -each[2]))[:COMMONEST]
