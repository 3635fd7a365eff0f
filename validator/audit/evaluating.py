"""Runs a pack on a record: with its closures at first, and with generated code once that pays."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from validator.audit.judge import judge
from validator.audit.judgement import Judgement
from validator.language import Facts
from validator.packs import Program, Quantity

if TYPE_CHECKING:
    from validator.audit.generated import Evaluate

PLAIN_RUNS = 20
"""Generating a pack's code takes about as long as this many audits without it."""

_runs: WeakKeyDictionary[Program, int] = WeakKeyDictionary()
_code: "WeakKeyDictionary[Program, Evaluate]" = WeakKeyDictionary()


def evaluated(program: Program, facts: Facts) -> tuple[list[Judgement], dict[str, Any]]:
    """The judgements, and the quantities on the record's route."""
    if (evaluate := _code.get(program)) is None:
        _runs[program] = _runs.get(program, 0) + 1
        if _runs[program] > PLAIN_RUNS:
            from validator.audit.generated import generated

            evaluate = _code[program] = generated(program.rules, program.quantities)
    return evaluate(facts) if evaluate and not facts.context.unread else plainly(program, facts)


def plainly(program: Program, facts: Facts) -> tuple[list[Judgement], dict[str, Any]]:
    judged = [judge(rule, facts) for rule in program.rules]
    return judged, {x.name: x.formula.compiled.run(facts) for x in applicable(program, facts)}


def applicable(program: Program, facts: Facts) -> Iterator[Quantity]:
    """The quantities on the record's route, each after those that it needs."""
    for quantity in program.quantities.values():
        if quantity.when is None or quantity.when.compiled.run(facts) is not False:
            yield quantity
