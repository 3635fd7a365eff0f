"""A pack, ready to run."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from validator.language import Axis, Compiled, Compiler, Node
from validator.language.compiled import FieldPath, Run
from validator.language.fields import Field, anywhere
from validator.messages import Message, PackText, language_in_force
from validator.messages.catalogue import Catalogue
from validator.packs.entries import PackEntry
from validator.packs.merge import MergedPack
from validator.packs.specs import Manifest, QuantitySpec, RuleSpec
from validator.packs.symbols import PackSymbols
from validator.records.extra import ExtraField
from validator.records.units import Unit

BOUNDS = {"min": ">=", "above": ">", "max": "<=", "below": "<"}
"""How a value must compare with each kind of limit."""
UPPER = frozenset({"max", "below"})


class Formula(NamedTuple):
    node: Node
    """With the pack's functions written out."""
    compiled: Compiled


@dataclass(slots=True, eq=False)
class Check:
    """One thing that must hold: a value within its bounds or, without bounds, a truth."""

    label: str
    subject: Formula
    unit: Unit
    bounds: dict[str, Formula]
    when: Formula | None
    unless: Formula | None
    problem: str | None
    excuse: str | None
    axes: tuple[Axis, ...]
    figures: dict[str, Formula]
    """What its sentences quote. They judge nothing, so they are not among its formulas."""
    is_lead: bool = False
    """The rule is shown by its figure."""
    fixed_bounds: tuple[Decimal, ...] | None = field(init=False)
    are_upper: tuple[bool, ...] = field(init=False)
    """For each of its bounds."""
    needs: tuple[Compiled, ...] = field(init=False)
    """For each field that it cannot do without, whether the record gives it."""

    def __post_init__(self) -> None:
        subject, bounds = self.subject.compiled, [each.compiled for each in self.bounds.values()]
        is_fixed = all(each.constant is not None for each in bounds)
        self.fixed_bounds = tuple(each.constant for each in bounds) if is_fixed else None
        self.are_upper = tuple(name in UPPER for name in self.bounds)
        of_every_bound = frozenset.intersection(*(x.needs for x in bounds)) if bounds else set()
        of_when = self.when.compiled.needs if self.when else set()
        fields = sorted(subject.needs.union(of_every_bound, of_when), key=attrgetter("path"))
        self.needs = tuple(map(anywhere, fields))

    def formulas(self) -> list[Formula]:
        every = (self.subject, *self.bounds.values(), self.when, self.unless)
        return [formula for formula in every if formula]


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """A rule as it applies to one kind of record."""

    id: str
    spec: RuleSpec
    entry: PackEntry
    when: Formula | None
    checks: tuple[Check, ...]
    otherwise: Message | PackText
    """Why it does not apply, when it does not."""
    paths: tuple[str, ...]
    """The parts of the record that it reads, as JSON Pointers."""
    shown: Formula | None = None
    """Where this is false, what the record lacks is left to the reviewer."""
    gathers: "tuple[Rule, ...]" = ()
    """If it is the checklist's entry for what was not shown: the rules that have `shown`."""
    recomputed: Formula | None = None
    """The quantity that it `compares` with a reported figure."""
    is_attestable: bool = False
    """The laboratory's word may stand in for its figures."""

    def formulas(self) -> list[Formula]:
        own = [formula for formula in (self.when, self.shown) if formula]
        return [*(formula for check in self.checks for formula in check.formulas()), *own]


@dataclass(frozen=True, slots=True, eq=False)
class Quantity:
    name: str
    spec: QuantitySpec
    unit: Unit
    formula: Formula
    when: Formula | None

    @property
    def is_single(self) -> bool:
        """It is one number, and not a list."""
        return not self.formula.compiled.type.axes


class Note(NamedTuple):
    text: str
    when: Formula | None


class Slip(NamedTuple):
    """One form of a mistake that would explain reported figures."""

    id: str
    text: str
    which: str
    when: tuple[Formula, ...]
    changes: dict[Run, Formula]
    """The wrong formula, by the key under which `Facts` remembers the right one."""
    fields: tuple[Field, ...]
    units: tuple[Unit, ...]
    """Those fields may all have been taken to be in one of these."""
    swaps_digits: bool
    """In one of those fields or, without any, in a reported figure."""
    within: Decimal | None
    """A closer fit than the rule asks for, as a share: a slip with many forms fits by chance."""


class Supposed(NamedTuple):
    """A number that slips are also tried with, if the record lacks it."""

    path: FieldPath
    when: Formula | None
    bounds: tuple[Formula, ...]
    """The lowest and the highest."""


class DrawnLimit(NamedTuple):
    rule: Rule
    check: Check
    is_of_size: bool
    """The check judges the size of what is drawn, so its upper limit holds on both sides."""


class Declared(NamedTuple):
    """A picture, a row of the budget or the plan. Formulas and limits are by their keys."""

    formulas: dict[str, Formula]
    limits: dict[str, list[DrawnLimit]]


class DeclaredPollution(NamedTuple):
    value: Formula
    limit: Formula
    unit: Unit
    """Unless the laboratory wrote the limit in another."""
    lowest: Formula
    highest: Formula
    narrowed_by: dict[str, Formula]
    """Fields that would bring those two together, each with when it is wanted."""
    partial: Formula
    """What a run's readings suggest, where they are too few for its value."""


class DeclaredCondition(NamedTuple):
    title: str
    value: Formula
    unit: Unit
    when: Formula | None
    tolerance: Formula | None


class DeclaredTest(NamedTuple):
    """What a test of several runs needs from each of them."""

    pollution: dict[str, DeclaredPollution]
    runs: Formula
    conditions: dict[str, DeclaredCondition]
    """What must be the same for all the runs, beside the limits and their number."""


class Display(NamedTuple):
    """What the report and the planner show of one kind of record."""

    pictures: dict[str, Declared | None]
    """None for a picture that the pack has removed."""
    budget: dict[str, Declared]
    """By the name of the row's quantity."""
    comparing: dict[str, list[Rule]]
    """By the name of a quantity, the rules that compare it with the reported figure."""
    plan: Declared | None
    test: DeclaredTest | None
    symbols: PackSymbols


@dataclass(frozen=True, eq=False)
class Program:
    """Everything that a pack does with one kind of record."""

    rules: tuple[Rule, ...]
    quantities: dict[str, Quantity]
    notes: tuple[Note, ...]
    terms: Mapping[str, Formula]
    """The pack's constants and terms."""
    compiler: Compiler
    extra: tuple[ExtraField, ...]
    """The fields that the pack adds."""
    compile_display: Callable[[], Display]
    compile_slips: Callable[[], tuple[Slip, ...]]
    compile_supposed: Callable[[], tuple[Supposed, ...]]
    memory_of: Callable[[str], Run | None]
    """The key under which `Facts` remembers a term or a quantity. A constant has none."""

    def definition(self, name: str) -> Formula | None:
        """Of a term or a quantity."""
        quantity = self.quantities.get(name)
        return quantity.formula if quantity else self.terms.get(name)

    @cached_property
    def slips(self) -> tuple[Slip, ...]:
        """Compiled when a reported figure first fails."""
        return self.compile_slips()

    @cached_property
    def supposed(self) -> tuple[Supposed, ...]:
        return self.compile_supposed()

    @cached_property
    def display(self) -> Display:
        """Compiled when it is first used, since most runs draw nothing."""
        return self.compile_display()

    @cached_property
    def fields_judged(self) -> frozenset[str]:
        """The dotted name of each field that a rule reads."""
        formulas = (formula for rule in self.rules for formula in rule.formulas())
        return frozenset(".".join(path) for each in formulas for path in each.compiled.fields)


def extra_of(programs: Iterable[Program]) -> tuple[ExtraField, ...]:
    """The fields that any of them adds, each as the first declares it."""
    by_name: dict[str, ExtraField] = {}
    for each in (each for program in programs for each in program.extra):
        by_name.setdefault(each.name, each)
    return tuple(by_name.values())


@dataclass(frozen=True, eq=False)
class Pack:
    manifest: Manifest
    sha256: str
    programs: Mapping[str, Program]
    """By the kind of record."""
    merged: MergedPack
    common: "Callable[[], Pack]"
    """The pack that runs beside it on every record."""

    @property
    def id(self) -> str:
        return self.manifest.id

    def rules(self) -> dict[str, dict[str, Rule]]:
        """Each rule by its id, and then by the kinds of record that it judges."""
        found: dict[str, dict[str, Rule]] = {}
        for kind, program in self.programs.items():
            for rule in program.rules:
                found.setdefault(rule.id, {})[kind] = rule
        return found


def own_catalogues(packs: Iterable[Pack]) -> tuple[Catalogue, ...]:
    """Those that the packs bring in the language in force, for `styled(own=…)`."""
    language = language_in_force()
    return tuple(each for pack in packs for each in pack.merged.catalogues.get(language, ()))
