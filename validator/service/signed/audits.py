"""The audit in a signed record: drawn again if it comes to the stored outcomes, else as stored."""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from validator.audit.namesake_tabs import told_apart
from validator.batch.run import run
from validator.errors import StackauditError
from validator.messages import Message, say, styled
from validator.outputs import words
from validator.outputs.report.cover import (
    PARTS,
    Action,
    Sentence,
    Subjects,
    lines_of_tests,
    name_on_cover,
)
from validator.outputs.report.writer import HtmlWriter, RecordHtml
from validator.outputs.words import with_remarks
from validator.outputs.writer import Keeper
from validator.packs import COMMON
from validator.records.kinds import SUBMISSION
from validator.results.answers import Answer, answers
from validator.results.model import RecordResult
from validator.results.totals import Tally, Totals
from validator.service.auditing import AuditInputs, agree, prepared
from validator.service.outline import Outline
from validator.service.shown import PageWriter
from validator.service.store.history import StandingWaiver

Checklist = Callable[[RecordResult], str]


@dataclass(frozen=True)
class ShownAudit:
    totals: Totals
    outline: Outline
    subjects: dict[str, list[str]]
    actions: list[Action]
    """The first of those that stand. The waivers are listed from the trail."""
    action_count: int
    answers: list[Answer] = field(default_factory=list)
    html: str | None = None
    """The report after its first page. None if only the stored result can be shown."""

    def record_of(self, waiver: StandingWaiver) -> object:
        """With its file, if its id does not tell it from the others."""
        namesakes = [each for each in self.outline.records if each.id == waiver.record]
        own = next((each for each in namesakes if each.sha256 == waiver.sha256), None)
        if own is None:
            return Message("service.page.across") if waiver.record == SUBMISSION else waiver.record
        return with_remarks(waiver.record, [own.source] if namesakes[1:] else [])

    def title_of(self, rule: str) -> str:
        return next((x.title for x in self.outline.findings if x.rule == rule and x.title), rule)


def redrawn(
    case: AuditInputs, stored: Sequence[RecordResult], checklist: Checklist
) -> ShownAudit | None:
    # Nothing is drawn until the outcomes are known to be the stored ones.
    page, held = PageWriter(), Keeper()
    try:
        auditor, documents = prepared(case)
        totals = run(auditor, told_apart(documents), [page, held], submission=True)
    except StackauditError:
        return None
    if not agree(stored, page.results):
        return None
    report = _Report()
    for position, worded in enumerate(held.kept):
        add = report.add_submission if worded.examination.members else report.add
        add(report.render(worded, position, checklist))
    return report.shown(totals, page.shown.outline)


class _Report(HtmlWriter):
    """The checklist says what is still for the reviewer to confirm, so the answers do not."""

    def __init__(self) -> None:
        self._html = io.BytesIO()
        super().__init__(self._html)

    def _count(self, piece: RecordHtml) -> None:
        piece.counts.pop("manual", None)
        super()._count(piece._replace(actions=[x for x in piece.actions if x.part != "waived"]))

    def shown(self, totals: Totals, outline: Outline) -> ShownAudit:
        self._close_block()
        with styled(is_typeset=True):
            self._write_index(totals)
            self._write_records(totals, is_single=False)
            return ShownAudit(
                totals,
                outline,
                self._subjects.listed,
                self._actions,
                self._action_count,
                answers(self._counts),
                self._html.getvalue().decode(),
            )


def as_stored(entries: Sequence[RecordResult]) -> ShownAudit:
    """No rule is run, and no file is read."""
    totals, subjects = Totals(), Subjects()
    for entry in entries:
        (totals.count_submission if entry.kind == SUBMISSION else totals.count)(Tally.of(entry))
    subjects.add(
        {
            "report.records": [x.id or x.place for x in entries if x.kind != SUBMISSION],
            "report.fact.standard": [
                say(Message("report.pack-version", pack=each.id, version=each.version))
                for each in totals.packs
                if each.id not in (COMMON, SUBMISSION)
            ],
            "report.fact.tests": lines_of_tests(totals.tests),
        }
    )
    actions = [action for entry in entries for action in _stored_actions(entry)]
    actions.sort(key=lambda each: PARTS.index(each.part))
    return ShownAudit(totals, Outline.of(entries), subjects.listed, actions, len(actions))


def _stored_actions(entry: RecordResult) -> Iterator[Action]:
    name = name_on_cover(entry)
    for error in entry.errors:
        yield Action("correct", [Sentence(words.problem_words(error))], name)
    for each in entry.results:
        if each.stands and each.severity == "error":
            sentence = Sentence(words.with_remedy(each, entry.causes))
            yield Action("redo" if each.counts_as == "fail" else "send", [sentence], name)
