"""One side of a comparison: a stored result, with the values and rules of its own day."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import localcontext
from functools import cached_property
from typing import NamedTuple

from validator.arithmetic import EXACT
from validator.audit.auditor import Auditor
from validator.audit.members import READINGS
from validator.audit.namesake_tabs import told_apart
from validator.errors import StackauditError
from validator.packs import Pack, Program
from validator.packs.pack import Formula, extra_of
from validator.reading import Document, read_record
from validator.records.extra import with_extra
from validator.records.kinds import CALIBRATION, MODELS, SUBMISSION, Record
from validator.records.part import Part, keys_of
from validator.results.model import RecordResult, Result
from validator.service.auditing import AuditInputs, Packed, prepared
from validator.service.corrections.values import Tree, salvaged, values_of
from validator.service.store.history import Receipt

_MADE_FROM = {
    "readings": (*READINGS, "meter"),
    "alike": ("points",),
    "speeds": ("tunnel.velocity", "further_speeds.velocity"),
    "calibration_standard": ("standard",),
}
"""Fields that the rules across records read, and that no record has under that name."""
_NAMING_A_TEST = ("permit", "test_id", "facility.name", "facility.source", "standard")


class Stored(NamedTuple):
    receipt: Receipt
    case: AuditInputs
    result: Packed


@dataclass(eq=False)
class ComparedEntry:
    """A record, or the checks across the records."""

    result: RecordResult
    packs: list[Pack] = field(default_factory=list)
    values: Tree | None = None
    """None if the file cannot be read."""

    @property
    def name(self) -> str:
        return self.result.id or self.result.place

    @cached_property
    def results(self) -> dict[str, Result]:
        return {each.rule: each for each in self.result.results}

    @cached_property
    def programs(self) -> list[Program]:
        return [
            x.programs[kind] for x in self.packs if (kind := self.result.kind or "") in x.programs
        ]

    @cached_property
    def model(self) -> type[Part]:
        return with_extra(MODELS.get(self.result.kind or "", Record), extra_of(self.programs))

    def read_by(self, rule_id: str) -> set[str]:
        """All that the rule reads: its limits and conditions too."""
        rules = (rule for each in self.programs for rule in each.rules if rule.id == rule_id)
        return _fields(formula for rule in rules for formula in rule.formulas())

    def behind(self, across: Iterable[str]) -> set[str]:
        """Its own fields, given those that a rule across the records reads."""
        fields = {each.removeprefix("records.") for each in across}
        for name in {each.partition(".")[0] for each in fields}:
            fields |= self._within(_MADE_FROM.get(name, ()))
            fields |= _fields(
                x.quantities[name].formula for x in self.programs if name in x.quantities
            )
            if name == "audits" and self.result.kind == CALIBRATION:
                fields.update(keys_of(self.model))  # It is audited under its surveys' standards.
        return fields

    def read_by_test(self) -> set[str]:
        """With what its failed rules read, since a run that fails leaves the mean."""
        failed = (self.read_by(x.rule) for x in self.results.values() if x.outcome == "fail")
        return _fields(self._test_formulas()).union(self._within(_NAMING_A_TEST), *failed)

    def _test_formulas(self) -> Iterator[Formula | None]:
        for test in filter(None, (each.display.test for each in self.programs)):
            yield test.runs
            yield from (x for each in test.conditions.values() for x in (each.value, each.when))
            for each in test.pollution.values():
                yield from (each.value, each.limit, each.lowest, each.highest)

    def _within(self, groups: Iterable[str]) -> set[str]:
        starts = tuple(f"{each}." for each in groups)
        return {key for key in keys_of(self.model) if f"{key}.".startswith(starts)}


class Attempt(NamedTuple):
    records: list[ComparedEntry]
    across: ComparedEntry

    @classmethod
    def of(cls, stored: Stored) -> "Attempt":
        entries = list(map(ComparedEntry, stored.result.entries()))
        # Where this version cannot load the files or packs, the outcomes can still be compared.
        with suppress(StackauditError):
            auditor, documents = prepared(stored.case)
            found = {(x.source, x.number, x.sha256): x for x in told_apart(documents)}
            for entry in entries:
                result = entry.result
                entry.packs = [auditor.library.pack(each.id) for each in result.packs]
                if document := found.get((result.source, result.number, result.sha256)):
                    entry.values = _values(auditor, document, entry)
        if entries and entries[-1].result.source == SUBMISSION:
            return cls(entries[:-1], entries[-1])
        return cls(
            entries, ComparedEntry(RecordResult(SUBMISSION, SUBMISSION, SUBMISSION, "", "pass"))
        )


def _values(auditor: Auditor, document: Document, entry: ComparedEntry) -> Tree | None:
    document, read, packs = auditor.with_packs(document, read_record(document))
    entry.packs = entry.packs or packs
    if read.record:
        return values_of(read.record)
    with localcontext(EXACT):
        return salvaged(document, entry.model) if read.kind in MODELS else None


def _fields(formulas: Iterable[Formula | None]) -> set[str]:
    return {".".join(path) for each in formulas if each for path in each.compiled.fields}
