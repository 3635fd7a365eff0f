"""The work of a worker process: every audit that the service makes."""

import gzip
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import chain, islice
from operator import attrgetter

from pydantic import TypeAdapter

from validator.api import Audit, kept_results
from validator.audit.examination import Examination
from validator.audit.judgement import Verdict
from validator.audit.namesake_tabs import told_apart
from validator.audit.on_file import FiledCalibration
from validator.audit.submission import MAX_RECORDS
from validator.audit.waivers import WaiverEntry, Waivers
from validator.batch.run import run
from validator.comparing.differences import of_outcomes
from validator.errors import StackauditError
from validator.messages import ENGLISH, Language, Message, styled
from validator.packs import Library
from validator.reading import Document
from validator.reading.document import UnreadableDocument
from validator.reading.maps.choosing import MapFile, Maps
from validator.results.model import AuditResult, RecordResult
from validator.results.wording import Worded
from validator.service.attachments import Attachment, attachments_of, sorted_out
from validator.service.hashing import sha256
from validator.service.outline import Outline
from validator.service.policy import Policy, PolicyAuditor, Terms
from validator.service.refusals import TooLargeError
from validator.service.register.lines import RegisterLine, register_lines
from validator.service.register.summary import Summary
from validator.service.shown import PageContent, PageWriter
from validator.service.store.history import FiledRecord
from validator.service.uploads import Upload

_Compiled = tuple[Library, Terms, Maps | None]
_own: _Compiled


@dataclass(frozen=True)
class FiledInput:
    """A calibration on file, with what it takes to read it as it was read before."""

    filed: FiledRecord
    upload: Upload
    """Only the file that holds it."""
    maps: tuple[MapFile, ...]
    waivers: tuple[WaiverEntry, ...]

    def read(self) -> FiledCalibration:
        filed = self.filed
        documents = told_apart(self.upload.documents(Maps.of(self.maps) if self.maps else None))
        own = (x for x in documents if (x.sha256, x.number) == (filed.sha256, filed.number))
        lost = UnreadableDocument.of(filed.file, Message("reading.no-record"), filed.sha256)
        return FiledCalibration(next(own, lost), filed.submission, filed.accepted, self.waivers)


@dataclass(frozen=True)
class AuditInputs:
    """All that an audit depends on."""

    upload: Upload
    policy: Policy | None = None
    """None is the server's own, which each worker keeps compiled."""
    waivers: tuple[WaiverEntry, ...] = ()
    max_records: int = MAX_RECORDS
    on_file: tuple[FiledInput, ...] = ()
    is_sorted: bool = True
    """False while its attachments are still to be told from its records."""

    @property
    def is_heavy(self) -> bool:
        return self.upload.is_heavy or any(each.upload.is_heavy for each in self.on_file)


@dataclass(frozen=True)
class Packed:
    """A result or a report, as it is stored."""

    sha256: str
    """Of the content, not of its packing."""
    gzipped: bytes

    @classmethod
    def of(cls, content: bytes) -> "Packed":
        return cls(sha256(content), gzip.compress(content, compresslevel=3, mtime=0))

    def unpack(self) -> bytes:
        return gzip.decompress(self.gzipped)

    def entries(self) -> list[RecordResult]:
        """Of a stored result: each record's, and last that of the checks across them."""
        stored = _result_adapter().validate_json(self.unpack())
        across = stored.submission and replace(stored.submission, tests=stored.tests or None)
        return [*stored.records, *filter(None, [across])]


@cache
def _result_adapter() -> TypeAdapter[AuditResult]:
    return TypeAdapter(AuditResult)


@dataclass(frozen=True)
class Audited:
    verdict: Verdict
    result: Packed
    outline: Outline
    lines: list[RegisterLine]
    summary: Summary
    are_attachments: list[bool]
    """For each file."""
    attachments: list[Attachment]


def adopt(policy: Policy) -> None:
    global _own
    _own = _compiled(policy)


# Compiling an older policy takes far longer than an audit, and one page needs several.
@lru_cache(maxsize=4)
def _compiled(policy: Policy) -> _Compiled:
    library = Library(policy.folders, shares_programs=True)
    return library, policy.terms, Maps.of(policy.maps) if policy.maps else None


def judge(case: AuditInputs, format: str = "json", language: Language = ENGLISH) -> Audited:
    """Only a result in English JSON is ever stored."""
    is_new, case = not case.is_sorted, _sorted(case)
    with styled(language=language):
        audit, worded = _audit(case)
        result, entries = audit.render(format).encode(), list(map(_gist, worded))
    *records, across = (each.examination for each in worded)
    lines = register_lines(entries, [(x.document, x.record) for x in records], _digests(across))
    return Audited(
        audit.verdict,
        Packed.of(result),
        Outline.of(entries),
        lines,
        Summary.of(lines, entries[-1]),
        [each.is_attachment for each in case.upload.files],
        attachments_of(case.upload) if is_new else [],
    )


def _gist(worded: Worded) -> RecordResult:
    """All that the outline and the register need. Passes and lists are most of a result."""
    wanted = (x for x in worded.examination.judgements if x.is_open or x.outcome == "manual")
    return worded.result_with(wanted, attrgetter("is_single"))


def _digests(across: Examination) -> list[str | None]:
    """Of each record's readings, as the rules across the records saw them."""
    return [each.readings for each in across.record.records[: len(across.members)]]


def _sorted(case: AuditInputs) -> AuditInputs:
    if case.is_sorted:
        return case
    *_, maps = _compiled(case.policy) if case.policy else _own
    return replace(case, upload=sorted_out(case.upload, maps), is_sorted=True)


def report_matching(
    case: AuditInputs, result: Packed, language: Language = ENGLISH
) -> Packed | None:
    """The report of a stored result; None if this version would come to other outcomes."""
    with styled(language=language):
        audit = _audit_matching(case, result)
        return Packed.of(audit.render("html").encode()) if audit else None


def outline_matching(case: AuditInputs, result: Packed, language: Language) -> Outline | None:
    with styled(language=language):
        audit = _audit_matching(case, result)
        return Outline.of(_entries(audit)) if audit else None


def page_matching(case: AuditInputs, result: Packed, language: Language) -> PageContent | None:
    with styled(language=language):
        writer = PageWriter()
        try:
            auditor, documents = prepared(case)
            run(auditor, told_apart(documents), [writer], submission=True)
        except StackauditError:
            return None
        return writer.shown if agree(result.entries(), writer.results) else None


def _audit_matching(case: AuditInputs, result: Packed) -> Audit | None:
    try:
        audit, _ = _audit(case)
    except StackauditError:
        return None
    return audit if agree(result.entries(), _entries(audit)) else None


def agree(stored: Sequence[RecordResult], fresh: Sequence[RecordResult]) -> bool:
    differences = chain.from_iterable(map(of_outcomes, stored, fresh))
    return len(stored) == len(fresh) and not any(differences)


def _entries(audit: Audit) -> list[RecordResult]:
    return [*audit.records, *filter(None, [audit.submission])]


def _audit(case: AuditInputs) -> tuple[Audit, list[Worded]]:
    auditor, documents = prepared(case)
    worded, totals = kept_results(auditor, documents, True, case.upload.encoding)
    return Audit(worded, totals), worded


def prepared(case: AuditInputs) -> tuple[PolicyAuditor, list[Document]]:
    library, terms, maps = _compiled(case.policy) if case.policy else _own
    documents = list(islice(case.upload.documents(maps), case.max_records + 1))
    if len(documents) > case.max_records:
        raise TooLargeError(Message("service.too-many-records", limit=case.max_records))
    auditor = PolicyAuditor(library, terms, Waivers.of(case.waivers))
    auditor.on_file = [each.read() for each in case.on_file]
    return auditor, documents
