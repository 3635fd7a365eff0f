"""Puts an examination into words. Nothing that comes after this reads them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import localcontext
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from validator.arithmetic import EXACT
from validator.audit.by_record import in_own_units
from validator.audit.examination import Applied, Examination
from validator.audit.figures import in_unit
from validator.audit.findings import finding_of
from validator.audit.gaps import gap_message
from validator.audit.judgement import FINDINGS, Judgement, verdict_of
from validator.audit.on_file import FiledCalibration
from validator.audit.own_units import OwnUnits
from validator.language import Unknown
from validator.messages import Message, say, styled
from validator.messages.style import Style, in_force
from validator.packs import Quantity, Rule, own_catalogues
from validator.reading import Remark
from validator.records.labels import namer
from validator.records.units import Unit
from validator.results.emission_tests import emission_test
from validator.results.model import (
    Cause,
    Figure,
    OnFile,
    PackVersion,
    Problem,
    RecordResult,
    Result,
    Site,
)
from validator.results.rule_results import result_of

_NO_NEWS = ("pass", "not_applicable")
_Figure = TypeVar("_Figure")
_Choice = Callable[[Quantity], bool]


def _every(_quantity: Quantity) -> bool:
    return True


@dataclass(frozen=True)
class Worded:
    """A record's result, beside the data that it is worded from when it is first asked for."""

    examination: Examination
    style: Style
    units: Mapping[Rule, OwnUnits] = field(default_factory=dict)

    @classmethod
    def of(cls, examination: Examination) -> "Worded":
        judged = (examination, *examination.side_by_side)
        own = own_catalogues(dict.fromkeys(each.pack for one in judged for each in one.applied))
        style = in_force.get()
        return cls(examination, style if style.own == own else replace(style, own=own))

    @contextmanager
    def speaking(self) -> Iterator[None]:
        """In its own style and arithmetic, whatever is in force by now."""
        token = in_force.set(self.style)
        try:
            with localcontext(EXACT):
                yield
        finally:
            in_force.reset(token)

    @cached_property
    def outline(self) -> RecordResult:
        """The result without its quantities, and with only the findings of its rules."""
        with self.speaking():
            return _outline(self)

    @cached_property
    def result(self) -> RecordResult:
        return self.result_with(self.examination.judgements, _every)

    def result_with(self, judgements: Iterable[Judgement], is_wanted: _Choice) -> RecordResult:
        """With only some rules and quantities. `judgements` must include all the findings."""
        findings = iter(self.outline.results)
        with self.speaking():
            results = tuple(next(findings) if x.is_open else self.result_of(x) for x in judgements)
            quantities = self.quantities(Figure, is_wanted)
        return replace(self.outline, results=results, quantities=quantities)

    def result_of(self, judgement: Judgement) -> Result:
        """For use within `speaking`."""
        examination, own = self.examination, self.units.get(judgement.rule)
        assert examination.facts is not None
        members = examination.side_by_side
        return result_of(judgement, examination.facts, members, examination.document, own)

    def quantities(
        self, make: Callable[..., _Figure], is_wanted: _Choice = _every
    ) -> dict[str, dict[str, _Figure]]:
        """By pack and name. `make` takes the fields of a `Figure`. For use within `speaking`."""
        return {
            pack.id: {
                name: _figure(value, quantity.unit, make)
                for name, value in self.examination.quantities[pack.id].items()
                if is_wanted(quantity := program.quantities[name])
            }
            for pack, program in self.examination.applied
            if program.quantities
        }

    @contextmanager
    def for_people(self, with_passes: bool = True) -> Iterator["Worded"]:
        """Worded again, typeset and in the record's own units. So is all that is said within."""
        examination = self.examination
        if not with_passes:
            kept = (x for x in examination.judgements if x.outcome not in _NO_NEWS)
            examination = replace(examination, judgements=tuple(kept))
        read = [x.record for x in examination.side_by_side or [examination] if x.record]
        style = {"language": self.style.language, "own": self.style.own, "is_typeset": True}
        names = namer(tuple(dict.fromkeys(map(type, read))))
        with styled(**style, name_field=names), localcontext(EXACT):
            units = _own_units(examination)
            if examination.members and (facts := examination.facts):
                said = (in_own_units(x, facts, units[x.rule]) for x in examination.judgements)
                examination = replace(examination, judgements=tuple(said))
            yield Worded(examination, in_force.get(), units)

    def alike(self, results: Iterable[Result]) -> list[list[Result]]:
        """Grouped by finding: one blank leaves several rules undecided, and is asked for once."""
        facts = self.examination.facts
        if facts is None:
            return []
        judgements = {each.rule.id: each for each in self.examination.judgements}
        groups: dict[Message, list[Result]] = {}
        with localcontext(EXACT):
            for result in results:
                groups.setdefault(finding_of(judgements[result.rule], facts), []).append(result)
        return list(groups.values())


def record_result(examination: Examination) -> RecordResult:
    return Worded.of(examination).result


def _own_units(examination: Examination) -> dict[Rule, OwnUnits]:
    units: dict[Rule, OwnUnits] = {}
    for _, program in examination.applied:
        units |= dict.fromkeys(program.rules, OwnUnits(examination.record, program))
    return units


def _outline(worded: Worded) -> RecordResult:
    examination = worded.examination
    findings = [each for each in examination.judgements if each.outcome in FINDINGS]
    record = examination.record
    facility = getattr(record, "facility", None)
    return RecordResult(
        source=examination.document.source,
        number=examination.document.number,
        map=examination.document.map,
        id=examination.id,
        kind=examination.kind,
        sha256=examination.document.sha256,
        verdict="invalid" if examination.facts is None else verdict_of(findings),
        facility=facility and Site(facility.name, facility.source),
        date=getattr(record, "date", None),
        deviations=tuple(filter(None, getattr(record, "deviations", None) or ())) or None,
        packs=_versions(examination.applied),
        results=tuple(map(worded.result_of, findings)),
        errors=tuple(map(problem_of, examination.errors)),
        notices=tuple(map(problem_of, examination.notices)),
        causes=tuple(Cause(x.id, say(x.message), x.explains) for x in examination.causes),
        waived_elsewhere=tuple(map(worded.result_of, examination.waived_elsewhere)) or None,
        tests=tuple(map(emission_test, examination.tests)) or None,
        on_file=tuple(_on_file(x, x.filed) for x in examination.on_file if x.filed) or None,
    )


def _on_file(calibration: Examination, filed: FiledCalibration) -> OnFile:
    return OnFile(
        record=calibration.id,
        sha256=filed.document.sha256,
        number=filed.document.number,
        submission=filed.submission,
        accepted=filed.is_accepted,
        verdict=calibration.verdict,
        waivers={each.rule: each.granted() for each in filed.waivers},
    )


def problem_of(remark: Remark) -> Problem:
    place = remark.path, remark.line, remark.column, remark.cell, remark.pack
    return Problem(say(remark.message), *place, code=remark.message.cause_code)


def figure(value: Any, unit: Unit) -> Figure:
    return _figure(value, unit, Figure)


def _figure(value: Any, unit: Unit, make: Callable[..., _Figure]) -> _Figure:
    if type(value) is Unknown:
        return make(value=None, unit=unit.name, message=say(gap_message(value.gaps())))
    return make(value=in_unit(value, unit), unit=unit.name)


@lru_cache(maxsize=8)
def _versions(applied: tuple[Applied, ...]) -> tuple[PackVersion, ...]:
    """Shared between records, so that a worker sends it back once a chunk."""
    return tuple(
        PackVersion(pack.id, pack.manifest.version, pack.sha256, pack.manifest.partial)
        for pack, _ in applied
    )
