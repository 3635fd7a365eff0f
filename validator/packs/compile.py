"""Compiles a merged pack. Whatever is wrong with it stops here, with its file and line."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from validator.cache import CacheEntry
from validator.messages import Message, did_you_mean
from validator.packs.checklist import gathering_rule
from validator.packs.entries import PackEntry
from validator.packs.extra import extra_fields
from validator.packs.merge import MergedPack
from validator.packs.on_demand import OnDemand
from validator.packs.outline import IN_AN_OUTLINE, ProgramOutline
from validator.packs.pack import Display, Note, Pack, Program, Rule
from validator.packs.rules import compiled_rule, covers, outlined_rule, rule_spec
from validator.packs.scope import Scope
from validator.packs.slips import compiled_slips, compiled_supposed
from validator.packs.specs import NoteSpec, RuleSpec
from validator.packs.symbols import check_symbols
from validator.records.extra import ExtraField, with_extra
from validator.records.kinds import KINDS, model_of


def build_pack(merged: MergedPack, common: Callable[[], Pack], cached_as: object = None) -> Pack:
    """Each kind's program is compiled when it is first used; `check_whole` compiles them all.

    With `cached_as`, which must change with the merged pack, the programs' outlines are cached.
    """
    sha256 = merged.sha256()
    kinds = (each for each in merged.kinds if each in KINDS)
    programs = OnDemand({x: partial(_program, merged, sha256, x, cached_as) for x in kinds})
    return Pack(merged.manifest, sha256, programs, merged, common)


def check_whole(pack: Pack) -> None:
    from validator.packs.form import check_form

    merged = pack.merged
    rules = merged.section("rules")
    for entry in rules:
        _check_tests(entry, rule_spec(entry))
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


def _program(merged: MergedPack, sha256: str, kind: str, cached_as: object) -> Program:
    kept = CacheEntry(("outline", cached_as, kind), IN_AN_OUTLINE) if cached_as else None
    outline: ProgramOutline | None = kept.read() if kept else None
    entries = [entry for entry in merged.entries if entry.kinds is None or kind in entry.kinds]
    extra = extra_fields(entries, kind)
    model = with_extra(model_of(kind), extra)
    scope = Scope(model, entries, f"{sha256}/{kind}", outline.scope if outline else None)
    by_id = {
        f"{merged.manifest.id}/{entry.name}": entry
        for entry in merged.section("rules")
        if covers(entry.content.get("kinds") or entry.kinds, kind)
    }
    if outline:
        built = [outlined_rule(x, entry, outline.rules[x], scope) for x, entry in by_id.items()]
        program = _assembled(merged, kind, entries, extra, scope, built)
        # Working it out would compile every check.
        vars(program)["fields_judged"] = outline.fields_judged
        return program
    compiled = [compiled_rule(x, entry, kind, scope) for x, entry in by_id.items()]
    program = _assembled(merged, kind, entries, extra, scope, [rule for rule, _ in compiled])
    scope.trees.keep()
    if kept:
        rules = {rule.id: outlined for rule, outlined in compiled}
        kept.write(ProgramOutline(scope.outline(), rules, program.fields_judged))
    return program


def _assembled(
    merged: MergedPack,
    kind: str,
    entries: list[PackEntry],
    extra: tuple[ExtraField, ...],
    scope: Scope,
    built: list[Rule],
) -> Program:
    notes = []
    for entry in entries:
        if entry.section == "notes":
            note = entry.as_spec(NoteSpec)
            notes.append(Note(note.text, scope.condition(note.when, entry, ("when",))))
    judging = [
        replace(rule, is_attestable=merged.manifest.attestation and rule.spec.attestable)
        for rule in built
        if rule.checks or rule.spec.manual
    ]
    rules = (*judging, *gathering_rule(merged.manifest.id, judging))
    display = partial(_display, merged, kind, scope, rules)
    slips = partial(compiled_slips, entries, kind, scope)
    definitions = scope.quantities, tuple(notes), scope.terms, scope.compiler
    supposed = partial(compiled_supposed, entries, scope)
    return Program(rules, *definitions, extra, display, slips, supposed, scope.memory_of)


def _display(merged: MergedPack, kind: str, scope: Scope, rules: tuple[Rule, ...]) -> Display:
    from validator.packs.display import compiled_display  # Most runs draw nothing.

    return compiled_display(merged, kind, scope, rules)
