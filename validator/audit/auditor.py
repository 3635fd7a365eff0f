"""Audits one record: reads it, chooses its packs, and runs them."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import localcontext
from functools import lru_cache, partial
from itertools import chain

from validator.arithmetic import EXACT
from validator.audit.attesting import idle_names, with_attested
from validator.audit.causes import causes_of
from validator.audit.evaluating import evaluated
from validator.audit.examination import Applied, Examination
from validator.audit.judge import judge
from validator.audit.namesake_tabs import NamesakeTab
from validator.audit.on_file import FiledCalibration
from validator.audit.waivers import Waivers
from validator.language import Context, Facts
from validator.messages import Message, PackText
from validator.packs import COMMON, Library, Pack
from validator.packs.pack import extra_of
from validator.reading import Document, ReadRecord, Remark, read_record
from validator.records.extra import EXTRA, ExtraField
from validator.records.kinds import Record


class Auditor:
    def __init__(
        self,
        library: Library,
        standards: Sequence[str] = (),
        waivers: Waivers | None = None,
        strict: bool = False,
    ) -> None:
        """`standards` replace those that each record names. `strict` demands canonical JSON."""
        self.library = library
        self.standards = tuple(dict.fromkeys(library.standard(name).id for name in standards))
        self.waivers = waivers or Waivers({})
        self.strict = strict
        self.on_file: Sequence[FiledCalibration] = ()
        """Only the checks across a submission's records see these."""

    def examine(self, document: Document) -> Examination:
        return self.examine_read(document, read_record(document))

    def examine_read(
        self, document: Document, read: ReadRecord, calibration_enclosed: bool = False
    ) -> Examination:
        document, read, packs = self.with_packs(document, read)
        record = read.record
        if record and self.strict:
            from validator.reading.strict import departures

            read.errors += departures(document, type(record))
        if record is None or read.errors:
            return Examination(
                document, read.id, read.kind, tuple(read.notices), tuple(read.errors)
            )
        applied = tuple(Applied(pack, pack.programs[record.kind]) for pack in packs)
        notices = (*read.notices, *_unchecked_figures(record, applied, document))
        facts = Facts(record, Context(_fields_judged(applied), calibration_enclosed, read.unread))
        return self.judged(document, facts, applied, read.id, record.kind, record.date, notices)

    def with_packs(
        self, document: Document, read: ReadRecord
    ) -> tuple[Document, ReadRecord, list[Pack]]:
        """A record is read a second time if the packs that it names add fields."""
        packs = self.packs_for(read.record, read, document) if read.record else []
        if extra := extra_of(pack.programs[str(read.kind)] for pack in packs):
            document = document.knowing(extra)
            read = read_record(document, extra)
            if read.record:
                self.packs_for(read.record, read, document)
                read.errors += _rival_fields(packs, read.record.kind)
        return document, read, packs

    def under(self, examined: Examination, standard: Pack) -> Examination:
        """How a readable record comes out under a standard that it was not audited under."""
        return Auditor(self.library, [standard.id], self.waivers).examine(examined.document)

    def judged(
        self,
        document: Document,
        facts: Facts,
        applied: tuple[Applied, ...],
        record_id: str | None,
        kind: str,
        date: datetime.date | None,
        notices: Sequence[Remark],
    ) -> Examination:
        with localcontext(EXACT):
            found = {pack.id: evaluated(program, facts) for pack, program in applied}
            judged = tuple(chain.from_iterable(own for own, _ in found.values()))
            quantities = {pack_id: own for pack_id, (_, own) in found.items()}
            causes = causes_of((each.program for each in applied), judged, facts)
            notes = list(self._notes(applied, facts))
        if names := getattr(facts.record, "attested", None):
            notes += idle_names(judged, names, document)
            judged = with_attested(judged, list(filter(None, names)))
        elsewhere = partial(_is_open_in_namesake, document, applied, facts.context)
        judged, unused = self.waivers.apply(judged, record_id or "", document, date, elsewhere)
        notices = (*notices, *unused, *notes)
        return Examination(
            document, record_id, kind, notices, (), facts, applied, judged, quantities, causes
        )

    def packs_for(self, record: Record, read: ReadRecord, document: Document) -> list[Pack]:
        """The packs to run. What stands in the way goes into `read`."""
        named = [record.standard] if isinstance(record.standard, str) else record.standard
        ids = []
        for name in self.standards or named or ():
            if pack_id := self.library.standard_id(name):
                ids.append(pack_id)
            else:
                message = Message("audit.standard-unknown", why=self.library.not_a_standard(name))
                read.errors.append(document.problem(message, ("standard",)))
        packs = [self.library.pack(pack_id) for pack_id in dict.fromkeys(ids)]
        covering = [pack for pack in packs if record.kind in pack.programs]
        for pack in packs:
            if pack not in covering:
                message = Message("audit.kind-not-covered", pack=pack.id, kind=record.kind)
                (read.notices if covering else read.errors).append(Remark(message, pack=pack.id))
        if not packs and not read.errors:
            read.errors.append(document.problem(Message("audit.standard-missing"), ("standard",)))
        common = self.library.pack(COMMON)
        return [*covering, common] if record.kind in common.programs else covering

    def _notes(self, applied: Sequence[Applied], facts: Facts) -> Iterator[Remark]:
        for pack, program in applied:
            if self.library.replaces_built_in(pack.id):
                yield Remark(Message("audit.local-copy", pack=pack.id), pack=pack.id)
            for message in pack.merged.passed_over:
                yield Remark(message, pack=pack.id)
            for note in program.notes:
                if note.when is None or note.when.compiled.run(facts) is True:
                    yield Remark(Message("audit.note", text=PackText(note.text)), pack=pack.id)


@lru_cache(maxsize=8)
def _fields_judged(applied: tuple[Applied, ...]) -> frozenset[str]:
    standards = (program for pack, program in applied if pack.id != COMMON)
    return frozenset().union(*(program.fields_judged for program in standards))


def _rival_fields(packs: Sequence[Pack], kind: str) -> Iterator[Remark]:
    first: dict[str, tuple[str, ExtraField]] = {}
    for pack in packs:
        for each in pack.programs[kind].extra:
            other, declared = first.setdefault(each.name, (pack.id, each))
            if declared.holds != each.holds:
                field = f"{EXTRA}.{each.name}"
                yield Remark(
                    Message("audit.fields-differ", first=other, second=pack.id, field=field)
                )


def _is_open_in_namesake(
    document: Document, applied: Sequence[Applied], context: Context, rule_id: str
) -> bool:
    """Whether another tab with the same id would have this finding under the same packs."""
    tabs = document.namesakes if isinstance(document, NamesakeTab) else ()
    extra = extra_of(program for _, program in applied)
    others = (
        read_record(tab.knowing(extra), extra) for tab in tabs if tab.number != document.number
    )
    with localcontext(EXACT):
        return any(
            judge(rule, Facts(record, context._replace(unread=read.unread))).is_open
            for read in others
            if (record := read.record)
            for pack, _ in applied
            if record.kind in pack.programs
            for rule in pack.programs[record.kind].rules
            if rule.id == rule_id
        )


def _unchecked_figures(
    record: Record, applied: Sequence[Applied], document: Document
) -> Iterator[Remark]:
    """The built-in `common` has a rule for these figures, but an older or local copy may not."""
    reported = getattr(record, "reported", None)
    for name, figure in vars(reported).items() if reported else ():
        if figure is None:
            continue
        field = f"reported.{name}"
        if not any(field in each.program.fields_judged for each in applied):
            message = Message("audit.figure-not-checked", field=field)
            yield document.problem(message, ("reported", name))
