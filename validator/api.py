"""The audit, for Python programs."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from copy import copy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from validator.audit.auditor import Auditor
from validator.audit.judgement import Verdict
from validator.audit.namesake_tabs import told_apart
from validator.audit.waivers import Waivers
from validator.batch.run import run
from validator.files.language_names import known_language
from validator.files.whole_file import whole_file
from validator.messages import language_in_force, styled
from validator.outputs import refuse_idle_brief, writer_class
from validator.outputs.writer import Keeper
from validator.overwriting import Outputs, rule_files
from validator.packs import Library
from validator.reading import Document, MemoryDocument, find_documents, read_maps
from validator.results.model import EmissionTest, RecordResult
from validator.results.totals import Tally, Totals
from validator.results.wording import Worded

if TYPE_CHECKING:
    from validator.reading.maps.choosing import Maps

PathName = str | os.PathLike[str]


class Audit:
    """The results of `check`. All its records are held in memory."""

    def __init__(
        self, worded: list[Worded], totals: Totals, rules_read: Iterable[PathName] = ()
    ) -> None:
        self._worded = worded
        self._totals = totals
        self._language = language_in_force()
        self._rules_read = list(rules_read)
        # The records' paths are relative to it, wherever the program has gone by `write`.
        self._folder = _working_folder()

    @property
    def language(self) -> str:
        return self._language

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any record, or of the submission."""
        return self._totals.verdict

    @property
    def summary(self) -> dict[str, int]:
        return self._totals.summary

    @property
    def records(self) -> tuple[RecordResult, ...]:
        return tuple(each.result for each in self._worded if not each.examination.members)

    @property
    def submission(self) -> RecordResult | None:
        return next((each.result for each in self._worded if each.examination.members), None)

    @property
    def tests(self) -> tuple[EmissionTest, ...]:
        """A submission's tests of several runs, each with its compliance."""
        return self._totals.tests

    @property
    def notices(self) -> tuple[str, ...]:
        """About the audit as a whole, such as a waiver that matched no record."""
        with _speaking(self._language):
            return tuple(each.message for each in self._totals.notices)

    def in_language(self, language: str) -> "Audit":
        """The same audit in other words. No record is read or judged again."""
        if language == self._language:
            return self
        other = copy(self)
        with _speaking(self._language):
            other._language = known_language(language)
        with _speaking(language):
            other._worded = [Worded.of(each.examination) for each in self._worded]
        totals = other._totals = Totals(self._totals.options, remarks=self._totals.remarks)
        for each in other._worded:
            count = totals.count_submission if each.examination.members else totals.count
            count(Tally.of(each.outline))
        return other

    def render(self, format: str, language: str | None = None, *, brief: bool = False) -> str:
        """The audit in one of the command line's formats. `brief` is for `json` and `jsonl`."""
        audit = self if language is None else self.in_language(language)
        with _speaking(audit.language):
            return audit._rendered(format, brief)

    def _rendered(self, format: str, brief: bool) -> str:
        stream = io.BytesIO()
        writer = writer_class(format, brief)(stream)
        if brief:
            refuse_idle_brief([format])
        for position, each in enumerate(self._worded):
            add = writer.add_submission if each.examination.members else writer.add
            add(writer.render(each, position))
        writer.finish(self._totals)
        return stream.getvalue().decode()

    def write(
        self,
        path: PathName,
        format: str = "html",
        language: str | None = None,
        *,
        brief: bool = False,
    ) -> None:
        """Refuses to replace a record, or any file that the audit read."""
        audit = self if language is None else self.in_language(language)
        with _speaking(audit.language):
            outputs = Outputs([Path(path)])
            outputs.protect(self._folder / each for each in self._rules_read)
            for source in {x.outline.source for x in self._worded if not x.examination.members}:
                outputs.check_source(source, self._folder)
            content = audit.render(format, brief=brief).encode()
            with whole_file(path) as file:
                file.write(content)


def check(
    *sources: PathName | Mapping[str, Any],
    standards: str | Iterable[str] = (),
    rules: PathName | Iterable[PathName] = (),
    waivers: PathName | None = None,
    submission: bool = False,
    encoding: str | None = None,
    strict: bool = False,
    maps: PathName | Iterable[PathName] = (),
    language: str | None = None,
) -> Audit:
    """Audit files, folders, or records given as mappings. The words are English by default.

    A record that cannot be read gets the verdict `invalid`. StackauditError is raised only when
    the audit itself cannot be made: a missing path, a broken pack, or no records at all.
    """
    with _speaking(language_in_force() if language is None else language):
        library = Library.load([Path(rules)] if isinstance(rules, str | os.PathLike) else rules)
        names = [standards] if isinstance(standards, str) else list(standards)
        auditor = Auditor(library, names, Waivers.read(waivers), strict)
        read = read_maps([Path(maps)] if isinstance(maps, str | os.PathLike) else maps)
        rules_read = [*rule_files(library), *filter(None, [waivers])]
        rules_read += [each.name for each in read.files] if read else []
        documents = _documents(sources, encoding, read)
        return Audit(*kept_results(auditor, documents, submission, encoding), rules_read)


def kept_results(
    auditor: Auditor, documents: Iterable[Document], submission: bool, encoding: str | None
) -> tuple[list[Worded], Totals]:
    keeper = Keeper()
    totals = run(auditor, told_apart(documents), [keeper], submission=submission, encoding=encoding)
    return keeper.kept, totals


def _speaking(language: str) -> AbstractContextManager[None]:
    """Whatever style the caller has in force."""
    return styled(language=known_language(language), own=(), is_typeset=False)


def _working_folder() -> Path:
    try:
        return Path.cwd()
    except OSError:  # It has been deleted, so only absolute paths can have been read.
        return Path()


def _documents(
    sources: Iterable[PathName | Mapping[str, Any]], encoding: str | None, maps: "Maps | None"
) -> Iterator[Document]:
    # Paths are searched together, so that a folder without records still has its files named.
    paths: list[PathName] = []
    for number, source in enumerate(sources, start=1):
        if isinstance(source, Mapping):
            yield from find_documents(paths, encoding, maps)
            paths = []
            document = MemoryDocument.of(dict(source))
            document.source = f"record {number}"
            yield document
        else:
            paths.append(source)
    yield from find_documents(paths, encoding, maps)
