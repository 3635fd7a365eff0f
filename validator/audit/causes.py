"""Names the slip behind reported figures that do not agree. No match, no cause."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from validator.arithmetic import ZERO
from validator.audit.evaluating import shortcuts_for
from validator.audit.judge import fails, judge
from validator.audit.judgement import Judgement
from validator.audit.slip_trial import SlipTrial, compared, name_of, tried
from validator.audit.slipped import Supposition, carrying, readings_at, suppositions
from validator.language import Facts
from validator.language.compiled import FieldPath
from validator.language.presence import is_given
from validator.messages import FieldKey, Message, PackText
from validator.packs import COMMON, Program, Rule
from validator.packs.pack import Slip

MAX_RIVALS = 2
"""Of the slips that explain the very same figures, those that fit best."""


class FoundSlip(NamedTuple):
    id: str
    message: Message
    explains: tuple[str, ...]
    """The ids of the failed rules that would pass."""
    misfit: Decimal
    """The trial's, plus the slip's closeness for each input that it doubts."""
    doubts_input: bool


def causes_of(
    programs: Iterable[Program], judgements: Sequence[Judgement], facts: Facts
) -> tuple[FoundSlip, ...]:
    """Each id once, however many standards find it."""
    if not [each for each in judgements if each.outcome == "fail" and each.rule.spec.compares]:
        return ()
    of_common = (each for each in judgements if each.rule.id.startswith(f"{COMMON}/"))
    kept = [x.rule for x in of_common if x.rule.spec.severity == "error" and x.outcome != "fail"]
    figures = [x for x in judgements if x.rule.spec.compares and x.outcome != "not_applicable"]
    by_id: dict[str, FoundSlip] = {}
    for program in programs:
        own = [each for each in figures if each.rule in program.rules]
        facts.shortcuts = shortcuts_for(program, facts)
        for found in _Search(program, own, kept, facts).causes():
            if earlier := by_id.get(found.id):
                found = earlier._replace(explains=earlier.explains + found.explains)
            by_id[found.id] = found
    return tuple(by_id.values())


class _Search(NamedTuple):
    program: Program
    figures: list[Judgement]
    kept: list[Rule]
    """The rules against what cannot be true, where the record does not break them."""
    facts: Facts

    @property
    def failed(self) -> list[Judgement]:
        return [each for each in self.figures if each.outcome == "fail"]

    def causes(self) -> list[FoundSlip]:
        # Swapped digits would fit a little of everything, so they are tried last.
        for is_swap in (False, True) if self.failed else ():
            slips = [each for each in self.program.slips if each.swaps_digits == is_swap]
            found = [each for slip in slips for each in self._matches(slip)]
            whole = [each for each in found if len(each.explains) == len(self.failed)]
            if found := whole or self._well_founded(found):
                return _best(found)
        return []

    def _matches(self, slip: Slip) -> Iterator[FoundSlip]:
        facts = self.facts
        absent = [
            each
            for each in self.program.supposed
            if not is_given(facts.record, each.path)
            and (each.when is None or each.when.compiled.run(facts) is True)
        ]
        for form in suppositions(slip, self.program, facts, list(map(name_of, self.failed))):
            trial = tried(slip, form.applied_to, self.figures, facts, absent)
            if trial and (found := self._found(slip, form, trial)):
                yield found

    def _found(self, slip: Slip, form: Supposition, trial: SlipTrial) -> FoundSlip | None:
        named = [path for path in form.misread if self._matters(path, form, trial)]
        inputs = [path for path in named if path[0] != "reported"]
        slipped = form.applied_to(self.facts)
        if inputs:
            # One figure cannot tell a swap in one of many inputs from chance.
            is_weak = slip.swaps_digits and len(trial.mended) < 2
            if is_weak or any(fails(rule, slipped) for rule in self.kept):
                return None
        blanks = form.blanks
        if slip.units:
            meant, written = _units(named, slipped), _units(named, self.facts)
            written = tuple(each for each in written if each not in meant)
            blanks = blanks | {
                "field": tuple(FieldKey(".".join(path)) for path in named),
                "unit": meant,
                "written": written,
            }
        values = tuple((f"{{{name}}}", value) for name, value in blanks.items())
        message = Message("findings.cause", text=PackText(slip.text, values))
        explains = tuple(each.rule.id for each in trial.mended)
        misfit = trial.misfit + len(inputs) * (slip.within or ZERO)
        return FoundSlip(slip.id, message, explains, misfit, bool(inputs))

    def _matters(self, path: FieldPath, form: Supposition, trial: SlipTrial) -> bool:
        alone = form.misread[path](self.facts)
        return any(compared(each, alone) != compared(each, self.facts) for each in trial.mended)

    def _well_founded(self, partial: list[FoundSlip]) -> list[FoundSlip]:
        """A wrong velocity makes the flows wrong, and a slip in a flow may fit them by chance."""
        partial = [each for each in partial if not self._only_follows(each)]
        founded: list[FoundSlip] = []
        while more := [x for x in partial if x not in founded and not self._in_doubt(x, founded)]:
            founded += more
        return founded

    def _only_follows(self, found: FoundSlip) -> bool:
        carried = self._carried(found.explains)
        return all(judge(x.rule, carried).outcome == "pass" for x in self._explained(found))

    def _in_doubt(self, found: FoundSlip, founded: list[FoundSlip]) -> bool:
        """One of its figures is worked out from a wrong figure that nothing explains."""
        carried = self._carried([rule for each in (found, *founded) for rule in each.explains])
        return any(compared(x, carried) != compared(x, self.facts) for x in self._explained(found))

    def _explained(self, found: FoundSlip) -> list[Judgement]:
        return [each for each in self.figures if each.rule.id in found.explains]

    def _carried(self, but: Sequence[str]) -> Facts:
        """With the wrong figures as reported, but for those of these rules."""
        values = {}
        for each in (each for each in self.failed if each.rule.id not in but):
            figure, recomputed = compared(each, self.facts)
            if figure and recomputed is not None and (key := self.program.memory_of(name_of(each))):
                values[key] = figure.mean
        return carrying(values, self.facts)


def _units(paths: list[FieldPath], facts: Facts) -> tuple[str, ...]:
    return tuple(dict.fromkeys(x.unit.name for at in paths for x in readings_at(facts.record, at)))


def _best(found: list[FoundSlip]) -> list[FoundSlip]:
    by_id: dict[str, FoundSlip] = {}
    for each in sorted(found, key=lambda each: (-len(each.explains), each.misfit)):
        if not any(_outranks(other, each) for other in found):
            by_id.setdefault(each.id, each)
    rivals: defaultdict[tuple[str, ...], list[FoundSlip]] = defaultdict(list)
    for each in by_id.values():
        rivals[each.explains].append(each)
    return [each for alike in rivals.values() for each in alike[:MAX_RIVALS]]


def _outranks(one: FoundSlip, other: FoundSlip) -> bool:
    """A reader who follows a needless doubt about an input would spoil a correct reading."""
    covers = set(one.explains) >= set(other.explains)
    return other.doubts_input and not one.doubts_input and covers and one.misfit <= other.misfit
