"""Compiles a merged pack. Whatever is wrong with it stops here, with its file and line."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from validator.files.key_paths import KeyPath, pointer
from validator.language import ExpressionError
from validator.language.compiled import common_axes, common_type, fields_read
from validator.language.fields import find_field
from validator.language.unparse import spell
from validator.messages import Message, PackText, did_you_mean
from validator.packs.checklist import gathering_rule
from validator.packs.display import compiled_display
from validator.packs.entries import PackEntry, filled
from validator.packs.extra import extra_fields
from validator.packs.figures import compiled_figures
from validator.packs.form import check_form
from validator.packs.merge import MergedPack
from validator.packs.pack import BOUNDS, Check, Formula, Note, Pack, Program, Rule
from validator.packs.scope import Scope, display_unit
from validator.packs.slips import compiled_slips, compiled_supposed
from validator.packs.specs import Condition, NoteSpec, RuleSpec
from validator.packs.symbols import check_symbols
from validator.records.extra import with_extra
from validator.records.kinds import KINDS, model_of
from validator.records.units import PLAIN, UNITS

MAX_REPEATS = 100


def build_pack(merged: MergedPack, common: Callable[[], Pack]) -> Pack:
    """Each kind's program is compiled when it is first used; `check_whole` compiles them all."""
    sha256 = merged.sha256()
    return Pack(merged.manifest, sha256, _Programs(merged, sha256), merged, common)


class _Programs(Mapping[str, Program]):
    def __init__(self, merged: MergedPack, sha256: str) -> None:
        self._compile = partial(_program, merged, sha256)
        self._built: dict[str, Program | None] = {x: None for x in merged.kinds if x in KINDS}

    def __getitem__(self, kind: str) -> Program:
        program = self._built[kind] = self._built[kind] or self._compile(kind)
        return program

    def __contains__(self, kind: object) -> bool:
        return kind in self._built

    def __iter__(self) -> Iterator[str]:
        return iter(self._built)

    def __len__(self) -> int:
        return len(self._built)


def check_whole(pack: Pack) -> None:
    merged = pack.merged
    rules = merged.section("rules")
    for entry in rules:
        _check_tests(entry, _rule_spec(entry))
    built = pack.rules()
    for entry in rules:
        # Inherited rules may be left out by `kinds`; a pack's own never apply by mistake.
        if f"{pack.id}/{entry.name}" not in built and not entry.inherited:
            raise entry.error(Message("packs.rule-never-applies", kinds=merged.kinds))
    for kind, program in pack.programs.items():
        if all(rule.spec.manual for rule in program.rules):
            raise merged.file.error(Message("packs.kind-not-judged", kind=kind), ("kinds",))
        _ = program.display, program.slips, program.supposed
    check_form(merged)
    check_symbols(merged)
    if (merged.plan.kind is None) != (merged.plan.site_rules is None):
        raise merged.file.error(Message("packs.plan-shape"), ("plan",))
    for name in merged.plan.site_rules or ():
        if f"{pack.id}/{name}" not in built:
            hint = did_you_mean(name, [entry.name for entry in rules])
            raise merged.file.error(Message("packs.no-site-rule", name=name).then(hint), ("plan",))


def _covers(kinds: Sequence[str] | None, kind: str) -> bool:
    return not kinds or kind in kinds


def _rule_spec(entry: PackEntry) -> RuleSpec:
    spec = entry.as_spec(RuleSpec)
    judged = spec.value is not None or spec.require is not None or bool(spec.checks)
    if judged == bool(spec.manual):
        raise entry.error(Message("packs.rule-shape"))
    if judged and not spec.remedy:
        raise entry.error(Message("packs.no-remedy"))
    if spec.shown is not None and not (judged and spec.to_confirm):
        raise entry.error(Message("packs.shown-shape"))
    if spec.lead is not None and spec.lead not in spec.checks and not entry.inherited:
        hint = did_you_mean(spec.lead, spec.checks)
        raise entry.error(Message("packs.no-lead", name=spec.lead).then(hint), ("lead",))
    if spec.attestable and (spec.headline or spec.compares or spec.manual):
        raise entry.error(Message("packs.not-attestable"), ("attestable",))
    return spec


def _check_tests(entry: PackEntry, spec: RuleSpec) -> None:
    if spec.manual:
        return
    for index, test in enumerate(spec.tests):
        if (test.vary is None) == (test.expect is None) or bool(test.vary) != any(
            test.sweep().values()
        ):
            message = Message("packs.test-shape")
            raise entry.error(message, ("tests", index))
    expected: set[str | None] = {test.expect for test in spec.tests}
    expected |= {name for test in spec.tests for name, values in test.sweep().items() if values}
    if "pass" not in expected or expected.isdisjoint({"fail", "undecided"}):
        raise entry.error(Message("packs.no-tests"))


def _program(merged: MergedPack, sha256: str, kind: str) -> Program:
    entries = [entry for entry in merged.entries if entry.kinds is None or kind in entry.kinds]
    extra = extra_fields(entries, kind)
    scope = Scope(with_extra(model_of(kind), extra), entries, f"{sha256}/{kind}")
    built = [
        _rule(f"{merged.manifest.id}/{entry.name}", entry, _rule_spec(entry), kind, scope)
        for entry in merged.section("rules")
        if _covers(entry.content.get("kinds") or entry.kinds, kind)
    ]
    notes = []
    for entry in entries:
        if entry.section == "notes":
            note = entry.as_spec(NoteSpec)
            notes.append(Note(note.text, scope.condition(note.when, entry, ("when",))))
    scope.trees.keep()
    judging = [
        replace(rule, is_attestable=merged.manifest.attestation and rule.spec.attestable)
        for rule in built
        if rule.checks or rule.spec.manual
    ]
    rules = (*judging, *gathering_rule(merged.manifest.id, judging))
    display = partial(compiled_display, merged, kind, scope, rules)
    slips = partial(compiled_slips, entries, kind, scope)
    definitions = scope.quantities, tuple(notes), scope.terms, scope.compiler
    supposed = partial(compiled_supposed, entries, scope)
    return Program(rules, *definitions, extra, display, slips, supposed, scope.memory_of)


def _rule(rule_id: str, entry: PackEntry, spec: RuleSpec, kind: str, scope: Scope) -> Rule:
    when = scope.condition(spec.when, entry, ("when",))
    checks = tuple(_checks(entry, spec, kind, scope))
    if spec.only_given:
        reason = Message("packs.nothing-given")
    elif when:
        reason = Message("packs.applies-only-when", condition=spell(when.node))
    else:
        reason = Message("packs.no-case-arises")
    read = fields_read(check.subject.compiled for check in checks)
    fields = (find_field(scope.model, path) for path in read)
    paths = dict.fromkeys(pointer(each.axes[0].path if each.axes else each.path) for each in fields)
    shown = scope.condition(spec.shown, entry, ("shown",))
    otherwise = PackText(spec.otherwise) if spec.otherwise else reason
    compared = scope.quantities.get(spec.compares or "")
    recomputed = compared.formula if compared else None
    return Rule(rule_id, spec, entry, when, checks, otherwise, tuple(paths), shown, (), recomputed)


def _checks(entry: PackEntry, spec: RuleSpec, kind: str, scope: Scope) -> Iterator[Check]:
    """A check with a value but no limit has the rule's, so that one override moves them all."""
    shared = {key: getattr(spec, key) for key in ("unit", *BOUNDS) if key in spec.model_fields_set}
    without_limits = [
        x for x in spec.checks.values() if x.value and x.model_fields_set.isdisjoint(BOUNDS)
    ]
    if (spec.model_fields_set & Condition.model_fields.keys()) - (
        shared.keys() if without_limits else set()
    ):
        label = spec.label or (spec.title if spec.value is None else "The value")
        yield _check(label, spec, None, entry, (), scope)
    for label, check in spec.checks.items():
        path, is_lead = ("checks", label), label == spec.lead
        if not _covers(check.kinds, kind):
            continue
        if check in without_limits:
            check = check.model_copy(update=shared)
        if check.for_each is None:
            yield _check(label, check, check.when, entry, path, scope, is_lead)
            continue
        if not 0 < len(check.for_each) <= MAX_REPEATS:
            raise entry.error(Message("packs.for-each-size", most=MAX_REPEATS), (*path, "for_each"))
        for name in check.for_each:
            written = {key: getattr(check, key) for key in check.model_fields_set}
            each = check.model_copy(update=filled(written, {"it": name}))
            yield _check(label.replace("$it", name), each, each.when, entry, path, scope, is_lead)


def _check(
    label: str,
    spec: Condition,
    when: object,
    entry: PackEntry,
    path: KeyPath,
    scope: Scope,
    is_lead: bool = False,
) -> Check:
    def truth(key: str, text: object) -> Formula | None:
        return None if text is None else scope.formula(text, entry, (*path, key), "truth")

    limited = [name for name in BOUNDS if getattr(spec, name) is not None]
    if bool(limited) != (spec.value is not None) or bool(limited) == (spec.require is not None):
        message = Message("packs.check-shape")
        raise entry.error(message, (*path, *limited[:1]))
    subject = truth("require", spec.require)
    unit = UNITS[""]
    if subject is None:
        subject = scope.formula(spec.value, entry, (*path, "value"), "number")
        unit = display_unit(spec.unit, subject, entry, (*path, "unit"))
    bounds = {name: _bound(spec, name, subject, entry, (*path, name), scope) for name in limited}
    applies, unless = truth("when", when), truth("unless", spec.unless)
    try:
        parts = (subject, *bounds.values(), applies, unless)
        axes = common_axes(formula.compiled for formula in parts if formula)
    except ExpressionError as error:
        raise entry.error(error.args[0], path) from None
    figures = compiled_figures(spec, axes, entry, path, scope)
    words = spec.problem, spec.excuse
    return Check(label, subject, unit, bounds, applies, unless, *words, axes, figures, is_lead)


def _bound(
    spec: Condition, name: str, subject: Formula, entry: PackEntry, path: KeyPath, scope: Scope
) -> Formula:
    written = getattr(spec, name)
    unit = UNITS[spec.unit or ""]
    if isinstance(written, Decimal) and unit.dimension != PLAIN:
        # A bare limit is in the check's unit.
        zero = f" - {unit.zero_in_rules}" if unit.zero_in_rules else ""
        written = f"({written:f}{zero}) * {unit.name_in_rules}"
    bound = scope.formula(written, entry, path, "number")
    try:
        common_type([subject.compiled, bound.compiled], f"'{name}'")
    except ExpressionError as error:
        raise entry.error(error.args[0], path) from None
    return bound
