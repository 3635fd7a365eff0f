"""The worked sheet and the checks' formulas, set as mathematics for the report."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property

from markupsafe import Markup

from validator.audit.checks import CheckResult, Trail, trail_of
from validator.audit.evaluating import applicable
from validator.audit.gaps import gap_message
from validator.language import Node, Unknown
from validator.language.unparse import spell
from validator.messages import Amount, Message, PackText, say
from validator.workings.amounts import Amounts
from validator.workings.formulas import Workings
from validator.workings.mathml import markup
from validator.workings.naming import Names
from validator.workings.parts import NAMES, FormulaPart, branch_of, items, part_of
from validator.workings.setting import Numbers, in_symbols, is_itemwise, words_for

# The largest term that is written out in place, in operators and operands.
_SHORT_IN_A_STEP, _SHORT_IN_A_CHECK = 7, 20
Legend = list[tuple[Markup, object]]


@dataclass(frozen=True)
class SetStep:
    name: str
    title: PackText | None
    """None for a figure on the way to a quantity."""
    clause: PackText | None
    ours: PackText | None
    symbol: Markup
    formula: Markup
    numbers: Markup | None
    """With the values put in; for a list, those of the item that `result` gives first."""
    result: Amount | Message | str
    """Or that it has none."""
    reason: Message | None
    """Why it has no value, for some items or for all."""
    needs: tuple[str, ...]
    """The earlier steps that it uses."""


@dataclass(frozen=True)
class SetFormula:
    formula: Markup
    numbers: Markup | None
    legend: Legend
    """Its symbols that no step defines."""


class Typesetter:
    """For one pack and one record. To be used in one language, under the exact arithmetic."""

    def __init__(self, workings: Workings) -> None:
        self._workings = workings
        self._names, self._amounts = Names(workings), Amounts(workings)
        self._quantities = {x.name: x for x in applicable(workings.program, workings.facts)}
        self._meaning = cache(self._meaning_in_a_step)
        self._in_a_check = cache(self._stand_in_for_a_check)

    def steps(self) -> list[SetStep]:
        """Each after those that it needs. A quantity that only repeats something has none."""
        return list(self._steps.values())

    def legend(self, steps: Iterable[SetStep] | None = None) -> Legend:
        """For these steps, or else for all."""
        names = self._steps if steps is None else [each.name for each in steps]
        return self._legend(map(self._meaning, names))

    def check(self, result: CheckResult) -> SetFormula | None:
        """At its worst item. None if it has no value, or there is nothing to work out."""
        if result.value is None:
            return None
        self.steps()  # The sheet has the first choice of symbols.
        trail = trail_of(result, self._workings.facts)
        part = part_of(result.check.subject.node, self._workings, self._in_a_check)
        part = self._at_item(self._opened(self._at_item(part, trail)), trail)
        if part.op in ("field", "readings") or part.is_fixed:
            return None
        formula = markup(in_symbols(part, self._names))
        return SetFormula(formula, self._numbers(part, trail), self._legend([part]))

    @cached_property
    def _steps(self) -> dict[str, SetStep]:
        steps: dict[str, SetStep] = {}

        def add(name: str) -> None:
            if name not in steps:
                used = (x.value for x in self._meaning(name).walk() if x.op == "figure")
                needs = tuple(dict.fromkeys(used))
                for each in needs:
                    add(each)
                steps[name] = self._step(name, needs)

        for name in self._quantities:
            if self._stand_in(name) == _figure(name):
                add(name)
        return steps

    def _step(self, name: str, needs: tuple[str, ...]) -> SetStep:
        quantity, part = self._workings.program.quantities.get(name), self._meaning(name)
        texts = (quantity.spec.title, quantity.spec.clause, quantity.spec.ours) if quantity else ()
        title, clause, ours = [PackText(x) if x else None for x in texts or ("", "", "")]
        symbol = markup(self._names.box(_figure(name)))
        formula = markup(in_symbols(part, self._names))
        result, reason, trail = self._result(_figure(name))
        numbers = None if trail is None else self._numbers(part, trail)
        return SetStep(name, title, clause, ours, symbol, formula, numbers, result, reason, needs)

    def _result(
        self, figure: FormulaPart
    ) -> tuple[Amount | Message | str, Message | None, Trail | None]:
        """With the reason for any gap, and the place of the first item that has a value."""
        every = list(items(self._workings.value(figure.source)))
        known = [(trail, value) for trail, value in every if type(value) is not Unknown]
        gaps = [gap for _, value in every if type(value) is Unknown for gap in value.gaps()]
        reason = gap_message(list(dict.fromkeys(gaps)))
        if not known:
            return Message("pictures.not-computable") if reason else "—", reason, None
        (trail, first), values = known[0], [value for _, value in known]
        if type(first) is not Decimal:
            return say(tuple(dict.fromkeys(map(words_for, values)))), reason, None
        first, low, high = (
            self._amounts.result(figure, x) for x in (first, min(values), max(values))
        )
        if min(values) == max(values) and not reason:
            return first, None, trail
        number, low = trail[0] + 1, Amount(low.number)
        words = Message("workings.one-of-a-list", first=first, number=number, low=low, high=high)
        return words, reason, trail

    def _numbers(self, part: FormulaPart, trail: Trail) -> Markup | None:
        box = Numbers(part, self._amounts).at(trail)
        return markup(box) if box else None

    def _legend(self, formulas: Iterable[FormulaPart]) -> Legend:
        named = {
            part.value: replace(part, op="field") if part.op == "readings" else part
            for formula in formulas
            for part in formula.walk()
            if part.op in (*NAMES, "column") and part.value not in self._steps
        }
        return [
            (markup(self._names.box(part)), self._names.label(part))
            for part in named.values()
            if self._names.has_symbol(part)
        ]

    @cached_property
    def _owners(self) -> dict[str, str]:
        """For a term that a quantity only gives a title to, that quantity."""
        owners: dict[str, str] = {}
        for name in self._quantities:
            for term in self._aliases(name):
                owners.setdefault(term, name)
        return owners

    def _aliases(self, name: str) -> Iterator[str]:
        node = self._definition(name)
        if node.op == "name" and spell(node) in self._workings.program.terms:
            yield spell(node)
            yield from self._aliases(spell(node))

    def _definition(self, name: str) -> Node:
        formula = self._workings.program.definition(name)
        assert formula is not None
        return branch_of(formula.node, self._workings)

    def _meaning_in_a_step(self, name: str) -> FormulaPart:
        node = self._definition(name)
        owner = self._owners.get(spell(node)) if node.op == "name" else None
        if owner and owner == self._owners.get(name, name):
            return self._meaning(spell(node))
        return part_of(node, self._workings, self._stand_in)

    def _stand_in(self, name: str) -> FormulaPart:
        """What a step has for the name: its meaning, or the figure of another step."""
        meaning, has_symbol = self._meaning(name), name in self._names.declared
        quantity = self._workings.program.quantities.get(name)
        if quantity and quantity.spec.ours:
            return _figure(name)
        if meaning.op in (*NAMES, "constant"):
            return meaning
        if meaning.is_fixed and meaning.size <= _SHORT_IN_A_CHECK:
            is_named = has_symbol and not quantity
            return (
                FormulaPart("constant", name, (meaning,), meaning.source) if is_named else meaning
            )
        if quantity or name in self._owners:
            return _figure(self._owners.get(name, name))
        return _figure(name) if has_symbol or meaning.size > _SHORT_IN_A_STEP else meaning

    def _stand_in_for_a_check(self, name: str) -> FormulaPart:
        """A check has no steps of its own, so it writes out more."""
        in_a_step = self._stand_in(name)
        if in_a_step.op == "constant" or (
            in_a_step.op == "figure" and in_a_step.value in self._steps
        ):
            return in_a_step
        meaning = part_of(self._definition(name), self._workings, self._in_a_check)
        return meaning if meaning.size <= _SHORT_IN_A_CHECK else _figure(name)

    def _opened(self, part: FormulaPart) -> FormulaPart:
        """A formula that only names a figure, or takes its size, says nothing. Show its own."""
        if part.op == "call" and part.value == "abs":
            return replace(part, args=(self._opened(part.args[0]),))
        if part.op != "figure":
            return part
        if part.value in self._steps:
            return self._meaning(part.value)
        return self._opened(part_of(self._definition(part.value), self._workings, self._in_a_check))

    def _at_item(self, part: FormulaPart, trail: Trail) -> FormulaPart:
        part = self._amounts.at_item(part, trail)
        if not is_itemwise(part):
            return part
        return replace(part, args=tuple(self._at_item(arg, trail) for arg in part.args))


def _figure(name: str) -> FormulaPart:
    return FormulaPart("figure", name, (), Node("name", value=(name,)))
