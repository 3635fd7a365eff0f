"""Runs a pack on a record: with its closures at first, and with generated code once that pays."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from validator.audit.judge import judge
from validator.audit.judgement import Judgement
from validator.language import Facts
from validator.language.shortcuts import NO_SHORTCUTS, Shortcuts
from validator.packs import Program, Quantity

if TYPE_CHECKING:
    from validator.audit.generated import Generated

PLAIN_RUNS = 20
"""Generating a pack's code takes about as long as this many audits without it."""

_runs: WeakKeyDictionary[Program, int] = WeakKeyDictionary()
_code: "WeakKeyDictionary[Program, Generated]" = WeakKeyDictionary()


def evaluated(program: Program, facts: Facts) -> tuple[list[Judgement], dict[str, Any]]:
    """The judgements, and the quantities on the record's route."""
    if program not in _code:
        _runs[program] = _runs.get(program, 0) + 1
        if _runs[program] > PLAIN_RUNS:
            from validator.audit.generated import generated

            _code[program] = generated(program.rules, program.quantities)
    if code := _code_for(program, facts):
        facts.shortcuts = code.shortcuts
        return code.evaluate(facts)
    return plainly(program, facts)


def shortcuts_for(program: Program, facts: Facts) -> Shortcuts:
    code = _code_for(program, facts)
    return code.shortcuts if code else NO_SHORTCUTS


def _code_for(program: Program, facts: Facts) -> "Generated | None":
    return None if facts.context.unread else _code.get(program)


def plainly(program: Program, facts: Facts) -> tuple[list[Judgement], dict[str, Any]]:
    judged = [judge(rule, facts) for rule in program.rules]
    return judged, {x.name: x.formula.compiled.run(facts) for x in applicable(program, facts)}


def applicable(program: Program, facts: Facts) -> Iterator[Quantity]:
    """The quantities on the record's route, each after those that it needs."""
    for quantity in program.quantities.values():
        if quantity.when is None or quantity.when.compiled.run(facts) is not False:
            yield quantity
