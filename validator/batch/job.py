"""The work that is done for each record, in a form that can be sent to a worker."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from validator.audit.auditor import Auditor
from validator.audit.examination import Examination
from validator.audit.run_terms import has_limit
from validator.messages import Language, language_in_force, styled
from validator.outputs.writer import Writer
from validator.reading import Document
from validator.results.totals import Tally
from validator.results.wording import Worded


class Done(NamedTuple):
    tally: Tally
    pieces: list[Any]
    """One for each of the job's formats."""
    has_limit: bool = False


@dataclass(frozen=True)
class Job:
    auditor: Auditor
    formats: tuple[type[Writer[Any]], ...]
    language: Language = field(default_factory=language_in_force)

    def do(self, document: Document, position: int) -> Done:
        return self.rendered(self.auditor.examine(document), position)

    def do_all(self, documents: Sequence[Document], first: int) -> list[Done]:
        return [self.do(document, position) for position, document in enumerate(documents, first)]

    def rendered(self, examination: Examination, position: int) -> Done:
        with styled(language=self.language):
            worded = Worded.of(examination)
            pieces = [each.render(worded, position) for each in self.formats]
        return Done(Tally.of(worded.outline), pieces, has_limit(examination))
