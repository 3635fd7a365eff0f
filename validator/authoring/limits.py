"""Moves each numeric limit of a rule slightly, to see whether the rule's own tests notice.

A limit is a check's `min`, `max`, `above` or `below` (each branch of it, if it has several),
or a fixed number in a comparison. It moves by one if it bounds a count, to ±0.01 of its unit
if it is zero, and otherwise by 0.1 %.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal, localcontext
from typing import NamedTuple

from validator.arithmetic import EXACT, ONE
from validator.audit.judge import judge
from validator.authoring.testing import trials
from validator.errors import FileError
from validator.language import Node, Type, parse
from validator.language.syntax import COMPARISONS, literal
from validator.language.unparse import spell
from validator.messages import Message, PackText
from validator.packs import Check, Formula, Pack, Program, Rule
from validator.records.units import PLAIN, TIME, UNITS, Unit, units_of

SHARE = Decimal("0.001")
FROM_ZERO = Decimal("0.01")


class Move(NamedTuple):
    limit: Message | str
    """Its formula, with where that stands."""
    is_up: bool
    node: Node
    """The whole expression, with the limit moved."""


def unnoticed_moves(pack: Pack) -> tuple[int, list[FileError]]:
    """How many moves were tried, and an error for each that no test of its rule noticed."""
    tried, unnoticed = 0, []
    with localcontext(EXACT):
        for by_kind in pack.rules().values():
            noticed = _noticed(pack, by_kind)
            tried += len(noticed)
            entry = next(iter(by_kind.values())).entry
            unnoticed += [
                entry.error(
                    Message(
                        "authoring.rise-unnoticed" if is_up else "authoring.fall-unnoticed",
                        limit=limit,
                    ),
                    ("tests",),
                )
                for (limit, is_up), seen in noticed.items()
                if not seen
            ]
    return tried, unnoticed


def _noticed(pack: Pack, by_kind: dict[str, Rule]) -> dict[tuple[Message | str, bool], bool]:
    every_trial = list(trials(pack, by_kind))
    noticed: dict[tuple[Message | str, bool], bool] = {}
    for kind, rule in by_kind.items():
        # Only a test that holds for the true rule can tell it from a changed one.
        sound = [
            each for each in every_trial
            if each.kind == kind and judge(rule, each.facts).outcome == each.outcome
        ]  # fmt: skip
        for limit, is_up, mutant in _Mutator(pack.programs[kind]).mutants(rule):
            noticed[limit, is_up] = noticed.get((limit, is_up), False) or any(
                judge(mutant, trial.facts).outcome != trial.outcome for trial in sound
            )
    return noticed


class _Mutator:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._compile = program.compiler.compile

    def mutants(self, rule: Rule) -> Iterator[tuple[Message | str, bool, Rule]]:
        if rule.spec.manual:
            return
        for move in self._in_comparisons(rule.when.node) if rule.when else ():
            yield move.limit, move.is_up, replace(rule, when=self._formula(move))
        for index, check in enumerate(rule.checks):
            for move, mutant in self._check_mutants(check):
                checks = (*rule.checks[:index], mutant, *rule.checks[index + 1 :])
                yield (
                    Message(
                        "authoring.limit-in-check", limit=move.limit, label=PackText(check.label)
                    ),
                    move.is_up,
                    replace(rule, checks=checks),
                )

    def _check_mutants(self, check: Check) -> Iterator[tuple[Move, Check]]:
        for part in ("when", "unless", "subject"):
            formula = getattr(check, part)
            for move in self._in_comparisons(formula.node) if formula else ():
                yield move, replace(check, **{part: self._formula(move)})  # type: ignore[arg-type]
        for name, bound in check.bounds.items():
            for move in self._in_bound(bound.node, check.subject.compiled.type, check.unit):
                yield move, replace(check, bounds=check.bounds | {name: self._formula(move)})

    def _formula(self, move: Move) -> Formula:
        return Formula(move.node, self._compile(move.node))

    def _opened(self, node: Node) -> Node:
        """What a term stands for. Quantities stay closed: worked examples test those."""
        while node.op == "name" and ".".join(node.value) in self._program.terms:
            node = self._program.terms[node.value[0]].node
        return node

    def _in_bound(self, node: Node, bounded: Type, unit: Unit | None) -> Iterator[Move]:
        node = self._opened(node)
        picks = node.op == "call" and node.value in ("min", "max") and len(node.args) > 1
        if self._compile(node).constant is not None or not (picks or node.op == "if"):
            yield from self._moved(node, bounded, unit)
            yield from self._in_comparisons(node)
            return
        for index in range(len(node.args)):
            if node.op == "if" and index == 0:
                yield from _within(node, index, self._in_comparisons)
            else:
                yield from _within(node, index, lambda arg: self._in_bound(arg, bounded, unit))

    def _in_comparisons(self, node: Node) -> Iterator[Move]:
        node = self._opened(node)
        if node.op in COMPARISONS:
            sides = [self._compile(arg) for arg in node.args]
            for index, (side, other) in enumerate((sides, sides[::-1])):
                if isinstance(side.constant, Decimal) and other.constant is None:
                    for move in self._moved(node.args[index], other.type, None):
                        limit = Message("authoring.limit-of", limit=move.limit, formula=spell(node))
                        yield _put(node, index, move._replace(limit=limit))
        for index in range(len(node.args)):
            yield from _within(node, index, self._in_comparisons)

    def _moved(self, node: Node, bounded: Type, unit: Unit | None) -> Iterator[Move]:
        if bounded.whole:
            step = literal(ONE)
        elif (
            bounded.dimension == TIME and self._compile(node).constant == 0 and unit == UNITS["min"]
        ):
            step = parse("s")  # A time of day has nothing finer.
        elif self._compile(node).constant == 0:
            unit = unit or units_of(bounded.dimension or PLAIN)[0]
            one = "1" if unit.dimension == PLAIN else unit.name_in_rules
            step = parse(f"{FROM_ZERO} * {one}")
        else:
            step = Node("*", (Node("call", (node,), "abs"), literal(SHARE)))
        yield Move(spell(node), True, Node("+", (node, step)))
        yield Move(spell(node), False, Node("-", (node, step)))


def _within(node: Node, index: int, moves: Callable[[Node], Iterator[Move]]) -> Iterator[Move]:
    return (_put(node, index, move) for move in moves(node.args[index]))


def _put(parent: Node, index: int, move: Move) -> Move:
    args = (*parent.args[:index], move.node, *parent.args[index + 1 :])
    return move._replace(node=parent.with_args(args))
