"""Compiles what a pack declares for the report and the planner.

A fault in the pack's own files stops it from loading. What it inherits may have been written for
a rule or a term that it has since changed; that part is left out.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from validator.errors import FileError
from validator.files.checked import Spec, checked
from validator.files.key_paths import KeyPath
from validator.language import Axis, Node
from validator.messages import Message, did_you_mean
from validator.packs.declaration_specs import (
    BudgetRowSpec,
    Gives,
    LimitsOn,
    LimitSpec,
    PicturesSpec,
)
from validator.packs.declared import declared
from validator.packs.emission_test import compiled_test
from validator.packs.entries import PackEntry
from validator.packs.merge import MergedPack
from validator.packs.pack import Check, Declared, Display, DrawnLimit, Formula, Rule
from validator.packs.scope import Scope
from validator.packs.symbols import compiled_symbols
from validator.records.kinds import model_of
from validator.records.part import fields_of
from validator.records.units import dimension_name

_SUMMARIES = ("mean", "median", "min", "max", "readings")


def compiled_display(merged: MergedPack, kind: str, scope: Scope, rules: Sequence[Rule]) -> Display:
    compiler = _DisplayCompiler(merged, kind, scope, rules)
    shown = compiler.pictures(), compiler.budget(), compiler.comparing(), compiler.plan()
    return Display(*shown, compiled_test(merged, kind, scope), compiled_symbols(merged, kind))


class _DisplayCompiler:
    def __init__(self, merged: MergedPack, kind: str, scope: Scope, rules: Sequence[Rule]) -> None:
        self._merged, self._kind, self._scope = merged, kind, scope
        self._rules = {rule.entry.name: rule for rule in rules}
        self._is_same = cache(self._compare)

    def pictures(self) -> dict[str, Declared | None]:
        pictures: dict[str, Declared | None] = {}
        for name, entry in self._entries("pictures"):
            spec = getattr(PicturesSpec.model_validate({name: entry.content}), name)
            if spec is None:
                pictures[name] = None
            elif picture := self._declared(entry, spec):
                pictures[name] = picture
        return pictures

    def budget(self) -> dict[str, Declared]:
        rows: dict[str, Declared] = {}
        for name, entry in self._entries("budget"):
            with self._unless_inherited():
                if entry.content is not None and not self._is_for_another_pack(entry):
                    self._require_quantity(name, entry, ())
                    row = self._declared(entry, checked(BudgetRowSpec, entry.content, entry.error))
                    rows |= {name: row} if row and row.formulas else {}
        return rows

    def plan(self) -> Declared | None:
        spec = self._merged.plan
        if spec.kind != self._kind:
            return None
        return self._declared(declared(self._merged.layers, "plan")["plan"], spec)

    def comparing(self) -> dict[str, list[Rule]]:
        shape = fields_of(model_of(self._kind)).get("reported")
        reportable = fields_of(shape.holds) if shape and isinstance(shape.holds, type) else {}
        found: dict[str, list[Rule]] = {}
        for rule_name, rule in self._rules.items():
            if name := rule.spec.compares:
                with self._unless_inherited():
                    self._require_quantity(name, rule.entry, ("compares",))
                    if name not in reportable:
                        message = Message("packs.not-reportable", name=name)
                        raise rule.entry.error(message, ("compares",))
                    found.setdefault(name, []).append(rule)
            elif (name := _compared_in_first_release(rule_name)) in reportable:
                found.setdefault(name, []).append(rule)
        return found

    def _entries(self, section: str) -> Iterator[tuple[str, PackEntry]]:
        for name, entry in declared(self._merged.layers, section).items():
            if self._kind in ((entry.content or {}).get("kinds") or entry.kinds or [self._kind]):
                yield name, entry

    @contextmanager
    def _unless_inherited(self) -> Iterator[None]:
        try:
            yield
        except FileError as error:
            if error.file in self._merged.own_files:
                raise

    def _is_for_another_pack(self, row: PackEntry) -> bool:
        """As most inherited rows are. Their errors, which nobody sees, have slow hints."""
        if any(file.name in self._merged.own_files for file, _ in row.origins):
            return False
        names = [str(each) for key, each in row.content.items() if key != "kinds"]
        return all(x.isidentifier() and not self._scope.compiler.knows(x) for x in names)

    def _require_quantity(self, name: str, entry: PackEntry, path: KeyPath) -> None:
        if name not in self._scope.quantities:
            hint = did_you_mean(name, self._scope.quantities)
            raise entry.error(Message("packs.no-quantity", name=name).then(hint), path)

    def _declared(self, entry: PackEntry, spec: Spec) -> Declared | None:
        """None if it cannot do without a part that is left out."""
        result = Declared({}, {})
        lists: dict[str, tuple[Axis, ...]] = {}
        for key, field in type(spec).model_fields.items():
            written, role = getattr(spec, key), next(iter(field.metadata), None)
            if isinstance(role, Gives):
                with self._unless_inherited():
                    if written is not None:
                        result.formulas[key] = self._formula(written, role, lists, entry, key)
                if role.is_required and key not in result.formulas:
                    with self._unless_inherited():
                        raise entry.error(Message("packs.formula-needed", key=key))
                    return None
            elif isinstance(role, LimitsOn):
                result.limits[key] = []
                for index, each in enumerate(written or ()):
                    with self._unless_inherited():
                        limit = self._limit(each, role, result.formulas, entry, (key, index))
                        result.limits[key].append(limit)
        return result

    def _formula(
        self,
        text: object,
        shape: Gives,
        lists: dict[str, tuple[Axis, ...]],
        entry: PackEntry,
        key: str,
    ) -> Formula:
        formula = self._scope.formula(text, entry, (key,), shape.sort)
        found = formula.compiled.type
        if shape.sort == "number" and found.dimension not in (None, shape.dimension):
            wanted, given = dimension_name(shape.dimension), dimension_name(found.dimension)
            fault = Message("packs.wrong-dimension", key=key, wanted=wanted, given=given)
        elif len(found.axes) != bool(shape.per):
            fault = Message("packs.list-wanted" if shape.per else "packs.one-wanted", key=key)
        elif lists.setdefault(shape.per, found.axes) != found.axes:
            fault = Message("packs.lists-unpaired", key=key)
        else:
            return formula
        raise entry.error(fault, (key,))

    def _limit(
        self,
        spec: LimitSpec,
        on: LimitsOn,
        formulas: dict[str, Formula],
        entry: PackEntry,
        path: KeyPath,
    ) -> DrawnLimit:
        rule, check = self._check(spec, entry, path)
        keys = tuple(filter(None, (on.formula, on.less)))
        if lacking := [key for key in keys if key not in formulas]:
            raise entry.error(Message("packs.formula-needed", key=lacking[0]), path)
        nodes = tuple(formulas[key].node for key in keys)
        calls = self._calls_around(check.subject.node, Node("-", nodes) if on.less else nodes[0])
        if calls is None or not calls <= {"abs", *(() if on.each_item else _SUMMARIES)}:
            message = Message("packs.limit-unrelated", rule=spec.rule, drawn=" - ".join(keys))
            raise entry.error(message, path)
        if any(bound.compiled.type.axes for bound in check.bounds.values()):
            raise entry.error(Message("packs.limit-varies", rule=spec.rule), path)
        return DrawnLimit(rule, check, "abs" in calls)

    def _check(self, spec: LimitSpec, entry: PackEntry, path: KeyPath) -> tuple[Rule, Check]:
        rule = self._rules.get(spec.rule)
        if rule is None:
            message = Message("packs.no-rule", name=spec.rule, kind=self._kind)
            raise entry.error(message.then(did_you_mean(spec.rule, self._rules)), path)
        if spec.check is None and rule.spec.value is not None:
            return rule, rule.checks[0]
        checks = {check.label: check for check in rule.checks if check.bounds}
        if spec.check not in checks:
            message = Message("packs.no-check", rule=spec.rule)
            known = Message("packs.checks-are", labels=tuple(checks)) if checks else None
            raise entry.error(message.then(known), path)
        return rule, checks[spec.check]

    def _calls_around(self, judged: Node, drawn: Node) -> set[str] | None:
        """The functions that make the judged formula of the drawn one; None if none do."""
        calls = set()
        while not self._is_same(judged, drawn):
            judged = self._meaning(judged)
            if judged.op != "call" or len(judged.args) != 1:
                return None
            calls.add(judged.value)
            judged = judged.args[0]
        return calls

    def _compare(self, one: Node, other: Node) -> bool:
        one, other = self._meaning(one), self._meaning(other)
        is_alike = (one.op, one.value, len(one.args)) == (other.op, other.value, len(other.args))
        return one == other or (is_alike and all(map(self._is_same, one.args, other.args)))

    def _meaning(self, node: Node) -> Node:
        name = ".".join(node.value) if node.op == "name" else ""
        quantity = self._scope.quantities.get(name)
        formula = quantity.formula if quantity else self._scope.terms.get(name)
        return self._meaning(formula.node) if formula else node


def _compared_in_first_release(rule: str) -> str:
    """Its rules had no `compares`, and were named after the figure."""
    start, _, name = rule.partition("-")
    return name.replace("-", "_") if start == "reported" else ""
