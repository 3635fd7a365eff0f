"""How a pack arranges its field sheet."""

from collections.abc import Iterable, Iterator, Sequence

from validator.files.key_paths import KeyPath
from validator.messages import Message, did_you_mean
from validator.packs.declaration_specs import FormSpec
from validator.packs.declared import Layer, declared
from validator.packs.entries import patched
from validator.packs.extra import extra_fields
from validator.packs.merge import MergedPack
from validator.records.extra import with_extra
from validator.records.kinds import model_of
from validator.records.measures import GROUPS, Measured
from validator.records.part import FieldShape, Part, all_fields
from validator.records.units import MASS, PLAIN
from validator.records.units.spellings import record_units
from validator.records.values import OneOf

_Shapes = list[tuple[str, FieldShape]]
_Faults = Iterator[tuple[KeyPath, Message]]


def form_of(common: MergedPack, standards: Iterable[MergedPack]) -> FormSpec:
    """The form of the first standard that has one, over that of `common`."""
    forms = (_content(each.layers) for each in standards)
    return FormSpec.model_validate(patched(_content(common.layers), next(filter(None, forms), {})))


def unit_choices(holds: Measured) -> list[str]:
    if holds.dimension == PLAIN:
        return []
    dimensions = (holds.dimension, MASS) if holds.water else (holds.dimension,)
    return [unit.name for dimension in dimensions for unit in record_units(dimension)]


def check_form(merged: MergedPack) -> None:
    """Only the pack's own part: an inherited one may name fields of kinds that it leaves out."""
    for section, file in merged.layers:
        if section == "form" and file.name in merged.own_files:
            form = FormSpec.model_validate(file.content["form"] or {})
            shapes = [each for kind in merged.kinds for each in all_fields(_model(merged, kind))]
            for path, fault in (
                *_unknown_fields(form, shapes, merged),
                *_unfit_settings(form, shapes),
                *_unfit_choices(form, shapes),
            ):
                raise file.error(fault.about("form"), ("form", *path))


def _content(layers: Sequence[Layer]) -> object:
    entry = declared(layers, "form").get("form")
    return entry.content or {} if entry else {}


def _model(merged: MergedPack, kind: str) -> type[Part]:
    return with_extra(model_of(kind), extra_fields(merged.entries, kind))


def _unknown_fields(form: FormSpec, shapes: _Shapes, merged: MergedPack) -> _Faults:
    named: list[tuple[KeyPath, str, _Shapes]] = []
    for key in ("heading", "order", "printed"):
        named += [((key, index), name, shapes) for index, name in enumerate(getattr(form, key))]
    for key in ("field_units", "readings", "rows", "only_for"):
        named += [((key, name), name, shapes) for name in getattr(form, key)]
    for kind, names in form.demanded.items():
        of_kind = list(all_fields(_model(merged, kind)))
        named += [(("demanded", kind, i), name, of_kind) for i, name in enumerate(names or ())]
    for path, name, among in named:
        if name not in (known := dict(among)):
            yield path, Message("packs.no-field", name=name).then(did_you_mean(name, known))


def _unfit_settings(form: FormSpec, shapes: _Shapes) -> _Faults:
    for group, unit in form.units.items():
        if group not in GROUPS:
            yield ("units", group), Message("packs.no-unit-group", name=group, known=tuple(GROUPS))
        elif unit is not None and unit not in unit_choices(Measured(GROUPS[group])):
            yield ("units", group), Message("packs.unit-not-for", unit=unit, name=group)
    for name, unit in form.field_units.items():
        within = (shape.holds for each, shape in shapes if f"{each}.".startswith(f"{name}."))
        choices = {
            x for holds in within if isinstance(holds, Measured) for x in unit_choices(holds)
        }
        if unit is not None and unit not in choices:
            yield ("field_units", name), Message("packs.unit-not-for", unit=unit, name=name)
    tables = {name for name, shape in shapes if shape.is_list and isinstance(shape.holds, type)}
    repeated = {name for name, x in shapes if x.is_list or isinstance(x.holds, Measured)} - tables
    for name in sorted(form.readings.keys() - repeated):
        yield ("readings", name), Message("packs.read-only-once", name=name)
    for name in sorted(form.rows.keys() - tables):
        yield ("rows", name), Message("packs.not-a-table", name=name)


def _unfit_choices(form: FormSpec, shapes: _Shapes) -> _Faults:
    choices = {name: x.holds.choices for name, x in shapes if isinstance(x.holds, OneOf)}
    for field, conditions in form.only_for.items():
        for name, values in (conditions or {}).items():
            path = ("only_for", field, name)
            if name not in choices:
                yield path, Message("packs.no-field", name=name).then(did_you_mean(name, choices))
            elif wrong := [x for x in values if x not in choices[name]]:
                yield path, Message("language.not-a-choice", text=wrong[0], choices=choices[name])
