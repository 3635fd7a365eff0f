"""Compiles the slips that a pack knows: the ways in which a laboratory's figures go wrong."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from validator.errors import FileError
from validator.files.key_paths import KeyPath
from validator.language import ExpressionError
from validator.language.compiled import Run, common_type
from validator.language.fields import Field, find_field
from validator.messages import Message, did_you_mean
from validator.messages.arguments import BLANK
from validator.packs.entries import PackEntry
from validator.packs.pack import Formula, Slip, Supposed
from validator.packs.scope import Scope
from validator.packs.specs import SlipCase, SlipSpec, SupposedSpec
from validator.records.measures import Measured
from validator.records.units import PLAIN, UNITS, Unit

_T = TypeVar("_T")
_BLANKS = {
    "change": {"which"},
    "units": {"which", "field", "unit", "written"},
    "swapped_digits": {"field", "written", "meant"},
}
"""For each way to state a slip, the blanks that its text may have."""


def compiled_slips(entries: list[PackEntry], kind: str, scope: Scope) -> tuple[Slip, ...]:
    return _compiled(entries, "slips", lambda entry: _cases(entry, kind, scope))


def compiled_supposed(entries: list[PackEntry], scope: Scope) -> tuple[Supposed, ...]:
    return _compiled(entries, "supposed", lambda entry: [_supposed(entry, scope)])


def _compiled(
    entries: list[PackEntry], section: str, build: Callable[[PackEntry], Iterable[_T]]
) -> tuple[_T, ...]:
    """An inherited entry may be about a formula that the pack has changed; it is left out."""
    built: list[_T] = []
    for entry in (each for each in entries if each.section == section):
        try:
            built += list(build(entry))
        except FileError:
            if not (entry.inherited or entry.is_newcomer) or len(entry.origins) > 1:
                raise
    return tuple(built)


def _supposed(entry: PackEntry, scope: Scope) -> Supposed:
    spec = entry.as_spec(SupposedSpec)
    (field,) = _fields([entry.name], entry, (), scope)
    bounds = tuple(scope.formula(getattr(spec, x), entry, (x,), "number") for x in ("min", "max"))
    types = [each.compiled.type for each in bounds]
    is_plain = isinstance(field.holds, Measured) and field.holds.dimension == PLAIN
    if not is_plain or field.axes or any(x.axes or x.dimension not in (None, PLAIN) for x in types):
        raise entry.error(Message("packs.supposed-not-plain"))
    return Supposed(field.path, scope.condition(spec.when, entry, ("when",)), bounds)


def _cases(entry: PackEntry, kind: str, scope: Scope) -> Iterator[Slip]:
    spec = entry.as_spec(SlipSpec)
    applies = scope.condition(spec.when, entry, ("when",))
    cases: list[tuple[KeyPath, SlipCase]] = [(("cases", i), x) for i, x in enumerate(spec.cases)]
    for path, case in cases or [((), spec)]:
        if not all(kind in (each.kinds or [kind]) for each in (spec, case)):
            continue
        ways = [way for way in _BLANKS if getattr(case, way)]
        within = case.within_pct or spec.within_pct
        is_whole = within if case.swapped_digits else bool(case.fields) == bool(case.units)
        if len(ways) != 1 or not is_whole:
            raise entry.error(Message("packs.slip-shape"), path)
        text = case.text or spec.text
        for blank, _ in BLANK.findall(text):
            if blank not in _BLANKS[ways[0]] or (blank == "which" and not case.which):
                raise entry.error(Message("packs.slip-blank", name=blank), path)
        own = scope.condition(case.when, entry, (*path, "when")) if path else None
        fields = _fields(case.fields, entry, (*path, "fields"), scope)
        if case.swapped_digits and not all(isinstance(x.holds, Measured) for x in fields):
            raise entry.error(Message("packs.slip-no-digits"), (*path, "fields"))
        yield Slip(
            id=entry.name,
            text=text,
            which=case.which,
            when=tuple(filter(None, (applies, own))),
            changes=dict(_changes(case, entry, (*path, "change"), scope)),
            fields=fields,
            units=tuple(_unit(name, fields, entry, (*path, "units")) for name in case.units),
            swaps_digits=case.swapped_digits,
            within=within and within / 100,
        )


def _changes(
    case: SlipCase, entry: PackEntry, path: KeyPath, scope: Scope
) -> Iterator[tuple[Run, Formula]]:
    known = {**scope.terms, **{name: each.formula for name, each in scope.quantities.items()}}
    for name, text in case.change.items():
        place, right = (*path, name), known.get(name)
        if right is None:
            hint = did_you_mean(name, known)
            raise entry.error(Message("packs.slip-changes-nothing", name=name).then(hint), place)
        if (key := scope.memory_of(name)) is None:
            raise entry.error(Message("packs.slip-changes-constant", name=name), place)
        wrong = scope.formula(text, entry, place)
        try:
            common_type([right.compiled, wrong.compiled], f"'{name}'")
        except ExpressionError as error:
            raise entry.error(error.message, place) from None
        if wrong.compiled.type.axes != right.compiled.type.axes:
            raise entry.error(Message("packs.slip-other-list", name=name), place)
        yield key, wrong


def _fields(names: list[str], entry: PackEntry, path: KeyPath, scope: Scope) -> tuple[Field, ...]:
    try:
        return tuple(find_field(scope.model, tuple(name.split("."))) for name in names)
    except ExpressionError as error:
        raise entry.error(error.message, path) from None


def _unit(name: str, fields: tuple[Field, ...], entry: PackEntry, path: KeyPath) -> Unit:
    if name not in UNITS:
        raise entry.error(Message("packs.no-unit", name=name).then(did_you_mean(name, UNITS)), path)
    for field in fields:
        if unit_for(field, UNITS[name]) is None:
            unfit = Message("packs.unit-not-for", unit=name, name=".".join(field.path))
            raise entry.error(unfit, path)
    return UNITS[name]


def unit_for(field: Field, unit: Unit) -> Unit | None:
    """The unit or its root, whichever the field can be in."""
    dimension = field.holds.dimension if isinstance(field.holds, Measured) else None
    forms = (unit, UNITS.get(f"sqrt({unit.name})"))
    return next((each for each in forms if each and each.dimension == dimension), None)
