"""A rule in words, for `rules explain` and the packs' pages."""

import re
from collections.abc import Iterator

from validator.language.unparse import spell
from validator.messages import Message, PackText, say
from validator.messages.notation import width_of
from validator.outputs.words import label as label_of
from validator.packs import Check, Program, Rule
from validator.packs.pack import BOUNDS

_LABEL_WIDTH = 11


def explanation(by_kind: dict[str, Rule], program: Program) -> Iterator[str]:
    """The lines of `rules explain`. `program` is that of the rule's first kind."""
    rule = next(iter(by_kind.values()))
    yield say(Message("general.about", subject=rule.id, cause=PackText(rule.spec.title)))
    rows = [(code and say(Message(code)), x) for code, x in _rows(rule, by_kind, program)]
    width = max(_LABEL_WIDTH, *(width_of(label) for label, _ in rows))
    for label, content in rows:
        gap = width - width_of(label) if label else width + 2
        yield f"  {label}{' ' * gap} {say(content)}"


def severity_of(rule: Rule) -> str:
    return "manual" if rule.spec.manual else rule.spec.severity


def _rows(rule: Rule, by_kind: dict[str, Rule], program: Program) -> Iterator[tuple[str, object]]:
    """The code of each row's label, and what stands beside it."""
    spec = rule.spec
    yield "authoring.label-clause", PackText(spec.clause)
    yield "authoring.label-severity", label_of(severity_of(rule))
    yield "authoring.label-records", tuple(by_kind)
    if rule.when:
        yield "authoring.label-applies", Message("authoring.when", when=spell(rule.when.node))
    checks = {(x.label, _condition(x)): None for each in by_kind.values() for x in each.checks}
    for label, condition in checks:
        yield (
            "authoring.label-check",
            Message("authoring.check-label", label=say(PackText(label)).rstrip(",，")),
        )
        yield "", condition
    if rule.shown:
        yield "authoring.label-shown", Message("authoring.when", when=spell(rule.shown.node))
        to_confirm = PackText(spec.to_confirm or "")
        yield "authoring.label-if-not", Message("authoring.to-confirm", text=to_confirm)
    nodes = (node for formula in rule.formulas() for node in formula.node.walk())
    for name in dict.fromkeys(spell(node) for node in nodes if node.op == "name"):
        meaning = program.quantities[name].formula if name in program.quantities else None
        if meaning := meaning or program.terms.get(name):
            yield "authoring.label-where", f"{name} = {spell(meaning.node)}"
    texts = {
        "authoring.label-reviewer": spec.manual,
        "authoring.label-ours": spec.ours,
        "authoring.label-remedy": spec.remedy,
    }
    yield from ((code, PackText(text)) for code, text in texts.items() if text)
    file, line = rule.entry.place()
    yield "authoring.label-written-in", f"{file}:{line}"


def _condition(check: Check) -> Message:
    limits = [f"{BOUNDS[name]} {spell(bound.node)}" for name, bound in check.bounds.items()]
    # This is the rule language, whose `and` is not translated.
    formula = f"{spell(check.subject.node)} {' and '.join(limits)}".strip()
    when, unless = (each and spell(each.node) for each in (check.when, check.unless))
    if when:
        code = "authoring.check-when-unless" if unless else "authoring.check-when"
    else:
        code = "authoring.check-unless" if unless else "authoring.check"
    return Message(code, formula=formula, when=when, unless=unless)


def clause_order(clause: str) -> tuple[tuple[int, int, str], ...]:
    """Sorts 7.2 before 7.10, and numbered clauses before annexes."""
    parts = re.findall(r"\d+|[^\W\d]+", clause.partition(",")[0].replace("rows", "row"))
    return tuple((0, int(part), "") if part.isdecimal() else (1, 0, part) for part in parts)
