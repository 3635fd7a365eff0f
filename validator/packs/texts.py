"""All that a pack can say to a reader, for translators."""

import re
from collections.abc import Iterable, Iterator

from validator.language import Node
from validator.packs.pack import Formula, Pack, Program, Rule

_HAS_WORDS = re.compile(r"[^\W\d_]{2}")
_GIVE_A_REASON = ("undecided_if", "missing_if")
_Found = Iterator[tuple[str | None, str]]


def texts_of(pack: Pack) -> dict[str, str]:
    """Each text as it is shown, with its templates filled in; and a note on where it stands."""
    texts: dict[str, str] = {}
    for text, note in _found(pack):
        if text and _HAS_WORDS.search(text):
            texts.setdefault(text, note)
    return texts


def fallback_texts(node: Node) -> list[str]:
    """What a figure says in place of a missing field, as in `either(probe.id, 'the tube')`."""
    last = node.args[-1] if node.op == "call" and node.value == "either" else node
    return [last.value] if last.op == "literal" and isinstance(last.value, str) else []


def _found(pack: Pack) -> _Found:
    yield pack.manifest.title, "title of a standard"
    yield pack.manifest.partial, "the part of a standard that is covered"
    yield from ((x.content.get("title"), "title of a table") for x in pack.merged.section("tables"))
    for program in pack.programs.values():
        for rule in program.rules:
            yield from ((text, f"{rule.entry.name}: {role}") for text, role in _of_rule(rule))
        yield from _of_program(program)


def _of_rule(rule: Rule) -> _Found:
    for key in ("title", "clause", "otherwise", "to_confirm", "manual", "ours", "remedy"):
        yield getattr(rule.spec, key), key
    for check in rule.checks:
        yield check.label, "name of a figure" if check.bounds else "what must be true"
        yield check.problem, "problem"
        yield check.excuse, "excuse"
        for name, figure in check.figures.items():
            yield from ((x, f"fills the blank {{{name}}}") for x in fallback_texts(figure.node))
    yield from _reasons(rule.formulas())


def _of_program(program: Program) -> _Found:
    for name, quantity in program.quantities.items():
        for key in ("title", "clause", "ours"):
            yield getattr(quantity.spec, key), f"{name}: {key}"
    yield from _reasons(
        (*program.terms.values(), *(x.formula for x in program.quantities.values()))
    )
    yield from ((note.text, "note") for note in program.notes)
    for slip in program.slips:
        yield slip.text, f"{slip.id}: cause"
        yield slip.which, f"{slip.id}: fills the blank {{which}}"
    for field in program.extra:
        yield field.title, "label of a field"
    if test := program.display.test:
        yield from ((each.title, "condition of a permit") for each in test.conditions.values())


def _reasons(formulas: Iterable[Formula]) -> _Found:
    def within(node: Node) -> _Found:
        if node.op == "call" and node.value in _GIVE_A_REASON and node.args[1].op == "literal":
            yield node.args[1].value, "why a rule is undecided"
        for arg in node.args:
            yield from within(arg)

    return (found for formula in formulas for found in within(formula.node))
