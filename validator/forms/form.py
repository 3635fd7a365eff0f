"""Which fields a sheet shows, in what order and units."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from validator.files.key_paths import KeyPath, dotted
from validator.forms.marking import Mark
from validator.packs import Pack, Program
from validator.packs.declaration_specs import FormSpec
from validator.packs.form import form_of, unit_choices
from validator.reading.attested import ATTESTED
from validator.records.extra import EXTRA
from validator.records.measures import Measured
from validator.records.part import FieldShape, Part, fields_of
from validator.records.units import ROOT_PRESSURE

_USUAL_ROWS = 4


@dataclass(frozen=True)
class Form:
    titles: tuple[str, ...]
    settings: FormSpec
    asked_for: frozenset[str]
    """Every field that has a cell even when it is blank, and the groups that hold them."""
    claims: frozenset[str]
    """The fields that rules read; a group among them says something merely by being there."""
    attestable: Mapping[str, str]
    """The title of each rule that may rest on the laboratory's word, by the rule's name."""
    marks: Mapping[str, Mark] = field(default_factory=dict)
    printed: frozenset[str] | None = None
    """On a short sheet, the fields that come first and are printed, and their groups."""
    is_rest: bool = False
    """It stands for the other fields of a short sheet."""

    @classmethod
    def of(cls, kind: str, packs: Sequence[Pack], common: Pack) -> "Form":
        """Arranged as the first pack's standard has it, with the fields that any of them reads."""
        packs = [pack for pack in packs if kind in pack.programs]
        settings = form_of(common.merged, [pack.merged for pack in packs])
        read = {name for pack in packs for name in _fields_read(pack.programs[kind])}
        read.update(settings.demanded.get(kind) or ())
        read.update(f"{EXTRA}.{x.name}" for pack in packs for x in pack.programs[kind].extra)
        asked_for = {start for name in read for start in starts(name)}
        titles = tuple(pack.manifest.title for pack in packs)
        attestable: dict[str, str] = {}
        for rule in (x for pack in packs for x in pack.programs[kind].rules if x.is_attestable):
            attestable.setdefault(rule.entry.name, rule.spec.title)
        return cls(titles, settings, frozenset(asked_for), frozenset(read), attestable)

    def without(self, names: frozenset[str]) -> "Form":
        """A group goes with the last of its fields."""
        groups = {start for name in self.claims for start in starts(name)[:-1]}
        asked_for = frozenset(start for x in self.claims - names - groups for start in starts(x))
        attestable = {x: y for x, y in self.attestable.items() if f"{ATTESTED}.{x}" not in names}
        return replace(self, asked_for=asked_for, attestable=attestable)

    def is_in_part(self, path: KeyPath) -> bool:
        return self.printed is None or (dotted(path) in self.printed) != self.is_rest

    def fields(self, model: type[Part], path: KeyPath) -> list[tuple[str, FieldShape]]:
        """All of a group's fields, in the form's order."""
        places = self._places

        def rank(name: str) -> int:
            return places.get(dotted((*path, name)), len(places) + (name in ("reported", EXTRA)))

        return sorted(fields_of(model).items(), key=lambda field: rank(field[0]))

    @cached_property
    def _places(self) -> dict[str, int]:
        """A group comes where its first field does."""
        order = (*self.settings.heading, *self.settings.order)
        names = dict.fromkeys(start for each in order for start in starts(each))
        return {name: place for place, name in enumerate(names)}

    def asks_for(self, path: KeyPath) -> bool:
        return path[0] in self.settings.heading or dotted(path) in self.asked_for

    def is_optional(self, path: KeyPath) -> bool:
        return dotted(path) in self.claims and dotted(path) not in self.settings.rows

    def readings(self, path: KeyPath) -> int:
        return self.settings.readings.get(dotted(path)) or 1

    def rows(self, path: KeyPath) -> int:
        return self.settings.rows.get(dotted(path)) or _USUAL_ROWS

    def unit(self, path: KeyPath, holds: Measured) -> str:
        for start in reversed(starts(dotted(path))):
            if (unit := self.settings.field_units.get(start)) in unit_choices(holds):
                return str(unit)
        return bare_unit(holds, self.settings.units) or ""


def bare_unit(holds: Measured, units: Mapping[str, str | None]) -> str | None:
    """The unit of a number that is written without one."""
    if not holds.group:
        return holds.fixed_unit
    unit = units.get(holds.group)
    return f"sqrt({unit})" if unit and holds.dimension == ROOT_PRESSURE else unit


def _fields_read(program: Program) -> Iterator[str]:
    formulas = [note.when for note in program.notes]
    for rule in program.rules:
        formulas += rule.formulas()
    for quantity in program.quantities.values():
        formulas += [quantity.formula, quantity.when]
    return (dotted(path) for formula in formulas if formula for path in formula.compiled.fields)


def starts(name: str) -> list[str]:
    steps = name.split(".")
    return [".".join(steps[:length]) for length in range(1, len(steps) + 1)]
