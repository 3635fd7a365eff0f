"""Compiles what a pack declares for a test of several runs."""

import re
from typing import TYPE_CHECKING, NamedTuple

from validator.errors import FileError
from validator.files.key_paths import KeyPath
from validator.language.compiled import Sort
from validator.messages import Message
from validator.packs.declared import declared
from validator.packs.entries import DEFINITIONS, PackEntry
from validator.packs.merge import MergedPack
from validator.packs.pack import DeclaredCondition, DeclaredPollution, DeclaredTest, Formula
from validator.packs.scope import Scope, display_unit
from validator.records.units import DENSITY, MASS_FLOW, PLAIN, Dimension, dimension_name

if TYPE_CHECKING:
    from validator.packs.declaration_specs import PollutionSpec, SharedConditionSpec

RUN = "particulate_run"
POLLUTION = {"concentration": DENSITY, "emission_rate": MASS_FLOW}
"""What a test takes the mean of."""


def compiled_test(merged: MergedPack, kind: str, scope: Scope) -> DeclaredTest | None:
    """An inherited one that no longer fits is left out whole: a part might hide an exceedance."""
    entry = declared(merged.layers, "test").get("test")
    if entry is None or entry.content is None:
        return None
    try:
        if RUN not in merged.kinds:
            raise entry.error(Message("compliance.pack-has-no-runs", kind=RUN))
        return _TestCompiler(merged, entry, scope).test() if kind == RUN else None
    except FileError as error:
        if error.file in merged.own_files:
            raise
        return None


class _TestCompiler(NamedTuple):
    merged: MergedPack
    entry: PackEntry
    scope: Scope

    def test(self) -> DeclaredTest:
        from validator.packs.declaration_specs import EmissionTestSpec, PollutionSpec

        spec = self.entry.as_spec(EmissionTestSpec)
        conditions = (spec.conditions or {}).items()
        return DeclaredTest(
            {key: self._pollution(getattr(spec, key) or PollutionSpec(), key) for key in POLLUTION},
            self._number(spec.runs, ("runs",), PLAIN),
            {name: self._condition(each, name) for name, each in conditions if each},
        )

    def _pollution(self, spec: "PollutionSpec", key: str) -> DeclaredPollution:
        value = self._number(spec.value, (key, "value"), POLLUTION[key])
        limit = self._number(spec.limit, (key, "limit"), POLLUTION[key])
        unit = display_unit(spec.unit, value, self.entry, (key, "unit"))
        texts = {"lowest": spec.lowest, "highest": spec.highest, "partial": spec.partial}
        lowest, highest, partial = (
            value if text is None else self._number(text, (key, name), POLLUTION[key])
            for name, text in texts.items()
        )
        narrowed_by = {
            field: self._formula(when, (key, "narrowed_by", field), "truth")
            for field, when in (spec.narrowed_by or {}).items()
            if when is not None
        }
        return DeclaredPollution(value, limit, unit, lowest, highest, narrowed_by, partial)

    def _condition(self, spec: "SharedConditionSpec", name: str) -> DeclaredCondition:
        path = ("conditions", name)
        value = self._formula(spec.value, (*path, "value"), "number")
        unit = display_unit(spec.unit, value, self.entry, (*path, "unit"))
        when = None if spec.when is None else self._formula(spec.when, (*path, "when"), "truth")
        tolerance = None
        if spec.tolerance is not None:
            dimension = value.compiled.type.dimension or PLAIN
            tolerance = self._number(spec.tolerance, (*path, "tolerance"), dimension)
        return DeclaredCondition(spec.title or name, value, unit, when, tolerance)

    def _number(self, text: object, path: KeyPath, dimension: Dimension) -> Formula:
        formula = self._formula(text, path, "number")
        found = formula.compiled.type.dimension or PLAIN
        if found != dimension:
            wanted, given = dimension_name(dimension), dimension_name(found)
            fault = Message("packs.wrong-dimension", key=_key(path), wanted=wanted, given=given)
            raise self.entry.error(fault, path)
        return formula

    def _formula(self, text: object, path: KeyPath, sort: Sort) -> Formula:
        if text is None:
            raise self.entry.error(Message("packs.formula-needed", key=_key(path)), path)
        formula = self.scope.formula(self._as_meant(text, path), self.entry, path, sort)
        if formula.compiled.type.axes:
            raise self.entry.error(Message("packs.one-wanted", key=_key(path)), path)
        return formula

    def _as_meant(self, text: object, path: KeyPath) -> object:
        """A term of the declaration's own file may have stepped aside for a user's name."""
        home, _ = self.entry.place(path)
        renamed = {
            str(each.origins[-1][1][-1]): each.key
            for each in self.merged.entries
            if each.section in DEFINITIONS and each.origins[-1][0].name == home
        }
        if not isinstance(text, str):
            return text
        return re.sub(r"[\w.]+", lambda word: renamed.get(word[0], word[0]), text)


def _key(path: KeyPath) -> str:
    return ".".join(map(str, path))
