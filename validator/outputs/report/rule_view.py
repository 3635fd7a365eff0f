"""One rule's result, with its formula, its numbers and its margin."""

from collections.abc import Sequence
from typing import NamedTuple

from validator.audit.checks import trail_of
from validator.audit.findings import finding_of
from validator.audit.judgement import Judgement
from validator.language import Node
from validator.language.unparse import spell
from validator.messages import Message, PackText
from validator.results.model import Cause, Result
from validator.workings.formulas import Workings

_LIMIT_AT = 70.0
_BAND = (20.0, 80.0)


class Bar(NamedTuple):
    """Places along a bar from 0 to 100."""

    allowed_from: float
    allowed_to: float
    value: float
    margin: Message


class RuleView(NamedTuple):
    result: Result
    headline: bool
    repeats_title: bool
    """Its message would only say its title again."""
    has_cause: bool
    formula: str = ""
    numbers: str = ""
    bar: Bar | None = None


def rule_view(
    judgement: Judgement, result: Result, workings: Workings, causes: Sequence[Cause]
) -> RuleView:
    spec, lead = judgement.rule.spec, judgement.lead
    repeats_title = finding_of(judgement, workings.facts) == Message(
        "findings.holds", what=PackText(spec.title)
    )
    has_cause = any(result.rule in each.explains for each in causes)
    view = RuleView(result, spec.headline, repeats_title, has_cause, bar=margin_bar(result))
    if lead is None or lead.value is None:
        return view
    taken = _opened(workings.taken(lead.check.subject.node), workings)
    is_plain = taken.op == "name" or spell(taken).startswith("readings(")
    numbers = "" if is_plain else workings.with_numbers(taken, trail_of(lead, workings.facts))
    return view._replace(formula=spell(taken), numbers=numbers)


def _opened(node: Node, workings: Workings) -> Node:
    """A formula that only names a figure, or takes its size, says nothing; show that figure's."""
    if node.op == "call" and node.value == "abs":
        return node.with_args((_opened(node.args[0], workings),))
    quantity = workings.program.quantities.get(spell(node))
    formula = quantity.formula if quantity else workings.program.terms.get(spell(node))
    return workings.taken(formula.node) if formula else node


def margin_bar(result: Result) -> Bar | None:
    value = result.value
    low = result.limit.get("min", result.limit.get("above"))
    high = result.limit.get("max", result.limit.get("below"))
    if value is None or low == high:
        return None
    if low is not None and high is not None:
        (start, end), scale = _BAND, (_BAND[1] - _BAND[0]) / (high - low)
        at, room = start + (value - low) * scale, min(value - low, high - value)
    elif high is not None:
        start, end, room = 0.0, _LIMIT_AT, high - value
        at = end - _LIMIT_AT * room / (abs(high) or abs(room) or 1)
    else:
        assert low is not None
        start, end, room = 100 - _LIMIT_AT, 100.0, value - low
        at = start + start * room / (abs(low) or abs(room) or 1)
    amount = f"{float(f'{abs(room):.3g}'):,.10g} {result.unit}".strip()
    side = Message("report.inside" if room > 0 else "report.beyond", amount=amount)
    margin = side if room else Message("report.at-the-limit")
    return Bar(start, end, round(min(max(at, 2), 98), 1), margin)
