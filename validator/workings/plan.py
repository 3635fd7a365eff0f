"""Plans a survey with the rules and tables that will audit it."""

from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from typing import Any

from validator.arithmetic import EXACT
from validator.audit.judge import judge
from validator.audit.judgement import verdict_of
from validator.errors import StackauditError
from validator.language import Facts, Unknown
from validator.messages import Message
from validator.packs import Pack, Rule
from validator.reading import MemoryDocument, read_record
from validator.records.kinds import FORMAT
from validator.records.units import Unit
from validator.records.units.systems import in_system
from validator.results.model import Result
from validator.results.rule_results import result_of
from validator.workings.formulas import Workings


@dataclass(frozen=True)
class Line:
    """The points on a diameter, or across one side of a rectangle."""

    along: str
    positions: list[float]
    """From the inner wall."""
    marks: list[float]
    """From the probe's opening, for a mark that stands at the port's outer edge."""


@dataclass(frozen=True)
class Plan:
    standard: str
    allowed: bool
    site: tuple[Result, ...]
    points: int | None
    """None if the site is not allowed."""
    unit: str
    lines: list[Line]


def plan_survey(
    pack: Pack, fields: dict[str, Any], unit: Unit, step: Decimal, system: str | None = None
) -> Plan:
    """`fields` are those of a record: its `duct` and `units`. Positions are rounded to `step`.

    The site's findings are in the units of `system`, or else in the pack's.
    """
    spec = pack.merged.plan
    program = pack.programs.get(spec.kind or "")
    if program is None or spec.site_rules is None or (terms := program.display.plan) is None:
        raise StackauditError(Message("workings.no-plan", pack=pack.id))
    read = read_record(
        MemoryDocument.of({"format": FORMAT, "kind": spec.kind, "id": "plan", **fields})
    )
    if read.record is None:
        errors = tuple(each.message for each in read.errors)
        raise StackauditError(Message("workings.site-unreadable", errors=errors))
    facts = Facts(read.record)
    workings = Workings(program, facts)

    def value(key: str) -> Any:
        found = workings.declared(terms, key)
        if found is None or (type(found) is list and Unknown in map(type, found)):
            raise StackauditError(Message("workings.plan-lacks", pack=pack.id, key=key))
        return found

    def line(along: str, *keys: str) -> Line:
        positions, marks = (
            [float(unit.from_base(x).quantize(step)) for x in value(key)] for key in keys
        )
        return Line(along, positions, marks)

    with localcontext(EXACT):
        rules = [x for x in program.rules if x.entry.name in spec.site_rules]
        judged = [judge(_shown_in(x, system) if system else x, facts) for x in rules]
        site = tuple(result_of(each, facts) for each in judged)
        if verdict_of(judged) != "pass":
            return Plan(pack.id, False, site, None, unit.name, [])
        if value("circular"):
            lines = [line("diameter", "positions", "marks")] * int(value("lines"))
            points = sum(len(each.positions) for each in lines)
        else:
            lines = [
                line("side A", "positions_a", "marks_a"),
                line("side B", "positions_b", "marks_b"),
            ]
            points = len(lines[0].positions) * len(lines[1].positions)
    return Plan(pack.id, True, site, points, unit.name, lines)


def _shown_in(rule: Rule, system: str) -> Rule:
    """A check judges in base units, so its own unit changes only its words."""
    checks = (replace(each, unit=in_system(each.unit, system)) for each in rule.checks)
    return replace(rule, checks=tuple(checks))
