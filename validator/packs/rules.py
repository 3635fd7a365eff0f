"""Compiles one rule for one kind of record."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from validator.files.key_paths import KeyPath, pointer
from validator.language import ExpressionError
from validator.language.compiled import FieldPath, common_axes, common_type, fields_read
from validator.language.fields import anywhere, find_field
from validator.language.unparse import spell
from validator.messages import Message, PackText, did_you_mean
from validator.packs.entries import PackEntry, filled
from validator.packs.figures import compiled_figures
from validator.packs.outline import (
    CheckDraft,
    RuleOutline,
    pending_check,
)
from validator.packs.pack import BOUNDS, Check, Formula, Rule
from validator.packs.scope import Scope, display_unit
from validator.packs.specs import CheckSpec, Condition, RuleSpec
from validator.records.units import PLAIN, UNITS

MAX_REPEATS = 100


def covers(kinds: Sequence[str] | None, kind: str) -> bool:
    return not kinds or kind in kinds


def rule_spec(entry: PackEntry) -> RuleSpec:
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


def compiled_rule(
    rule_id: str, entry: PackEntry, kind: str, scope: Scope
) -> tuple[Rule, RuleOutline]:
    spec = rule_spec(entry)
    when = scope.condition(spec.when, entry, ("when",))
    drafted = [(each, _check(each, entry, scope)) for each in _drafts(entry, spec, kind)]
    checks = tuple(check for _, check in drafted)
    read = fields_read(check.subject.compiled for check in checks)
    fields = (find_field(scope.model, path) for path in read)
    paths = dict.fromkeys(pointer(each.axes[0].path if each.axes else each.path) for each in fields)
    needs = [(draft, [x.fields[0] for x in check.needs]) for draft, check in drafted]
    outline = RuleOutline(spec, needs, tuple(paths))
    return _rule(rule_id, entry, outline, when, checks, scope), outline


def outlined_rule(rule_id: str, entry: PackEntry, outline: RuleOutline, scope: Scope) -> Rule:
    """The same rule, but each check is compiled when it is first run."""

    def pending(draft: CheckDraft, needs: list[FieldPath]) -> Check:
        given = tuple(anywhere(find_field(scope.model, path)) for path in needs)
        return pending_check(given, partial(_check, draft, entry, scope))

    when = scope.condition(outline.spec.when, entry, ("when",))
    return _rule(rule_id, entry, outline, when, tuple(pending(*x) for x in outline.checks), scope)


def _rule(
    rule_id: str,
    entry: PackEntry,
    outline: RuleOutline,
    when: Formula | None,
    checks: tuple[Check, ...],
    scope: Scope,
) -> Rule:
    spec = outline.spec
    if spec.only_given:
        reason = Message("packs.nothing-given")
    elif when:
        reason = Message("packs.applies-only-when", condition=spell(when.node))
    else:
        reason = Message("packs.no-case-arises")
    shown = scope.condition(spec.shown, entry, ("shown",))
    otherwise = PackText(spec.otherwise) if spec.otherwise else reason
    compared = scope.quantities.get(spec.compares or "")
    recomputed = compared.formula if compared else None
    return Rule(rule_id, spec, entry, when, checks, otherwise, outline.paths, shown, (), recomputed)


def _drafts(entry: PackEntry, spec: RuleSpec, kind: str) -> Iterator[CheckDraft]:
    """A check with a value but no limit has the rule's, so that one override moves them all."""
    shared = {key: getattr(spec, key) for key in ("unit", *BOUNDS) if key in spec.model_fields_set}
    without_limits = [
        x for x in spec.checks.values() if x.value and x.model_fields_set.isdisjoint(BOUNDS)
    ]
    if (spec.model_fields_set & Condition.model_fields.keys()) - (
        shared.keys() if without_limits else set()
    ):
        label = spec.label or (spec.title if spec.value is None else "The value")
        yield CheckDraft(label, spec)
    for label, check in spec.checks.items():
        path, is_lead = ("checks", label), label == spec.lead
        if not covers(check.kinds, kind):
            continue
        if check in without_limits:
            check = check.model_copy(update=shared)
        if check.for_each is None:
            yield CheckDraft(label, check, path, is_lead)
            continue
        if not 0 < len(check.for_each) <= MAX_REPEATS:
            raise entry.error(Message("packs.for-each-size", most=MAX_REPEATS), (*path, "for_each"))
        for name in check.for_each:
            yield CheckDraft(label.replace("$it", name), check, path, is_lead, name)


def _check(draft: CheckDraft, entry: PackEntry, scope: Scope) -> Check:
    label, spec, path, is_lead, it = draft
    if it is not None:
        written = {key: getattr(spec, key) for key in spec.model_fields_set - {"for_each"}}
        spec = spec.model_copy(update=filled(written, {"it": it}))
    when = spec.when if isinstance(spec, CheckSpec) else None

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
