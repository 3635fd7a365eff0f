"""The JSON of the rules' results, without wording each of them anew.

A result that is no finding differs from record to record only in its numbers. So it is worded once,
in the ordinary way but with markers for numbers, and each record's own are put in their place.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any, NamedTuple

from validator.audit.checks import Outcome
from validator.audit.figures import shown_in
from validator.audit.judgement import FINDINGS, Figures
from validator.messages.notation import marks
from validator.messages.style import Style
from validator.packs import Check, Rule
from validator.results.model import Result, result_adapter
from validator.results.rule_results import result_without_fault
from validator.results.wording import Worded

_MARKER = re.compile(rb"(\d\d)73[.,]594826")
"""Its first two digits say which filling takes its place."""
_CLOSE = 1e-4
"""Rounding moves a figure by far less, so figures that are further apart need no more digits."""
_KEPT = 4096
_POINT = ord(".")
_Fillings = tuple[bytes, ...]


def results_json(worded: Worded) -> bytes:
    """Each of `worded.result.results`, with commas between. For use within `worded.speaking`."""
    plain, stencil = _kept(worded.style)
    findings, dump = iter(worded.outline.results), result_adapter().dump_json
    pieces = []
    for each in worded.examination.judgements:
        outcome = each.outcome
        piece: bytes | None = None
        if outcome in FINDINGS:
            piece = dump(next(findings))
        elif each.is_attested:
            pass
        elif outcome != "pass":
            piece = plain(each.rule, outcome, None, each.left_to_reviewer)
        elif figures := each.figures():
            check, value, bounds, is_excused, count = figures
            if value is None:
                piece = plain(each.rule, outcome, figures, ())
            elif not is_excused:
                piece = stencil(each.rule, check, count).filled(value, bounds)
        pieces.append(piece or dump(worded.result_of(each)))
    return b",".join(pieces)


@lru_cache(maxsize=8)
def _kept(style: Style) -> tuple[Callable[..., bytes], Callable[..., "_Stencil"]]:
    """Each style has its own caches, so that it is looked up once for a record."""

    @lru_cache(_KEPT)
    def plain(
        rule: Rule, outcome: Outcome, figures: Figures | None, left: tuple[Rule, ...]
    ) -> bytes:
        return result_adapter().dump_json(result_without_fault(style, rule, outcome, figures, left))

    return plain, lru_cache(_KEPT)(partial(_Stencil, style))


class _Form(NamedTuple):
    between: _Fillings
    """The text around the blanks."""
    in_order: Callable[[Sequence[bytes]], Any]
    """Takes those pieces followed by the fillings, and gives them as they stand in the result."""


class _Stencil:
    """Of a pass with figures. Each figure has two fillings: in the message, and as a number."""

    def __init__(self, style: Style, rule: Rule, check: Check, count: int) -> None:
        self._style, self._rule, self._check, self._count = style, rule, check, count
        self._shown = shown_in(check.unit)
        self._decimal_mark = marks(style.language)[0].encode()
        self._forms: dict[bool, _Form] = {}
        without_markers = result_adapter().dump_json(self._result([0] * (1 + len(check.bounds))))
        self._is_usable = not style.is_typeset and not _MARKER.search(without_markers)
        self._fixed = None if check.fixed_bounds is None else self._limits(check.fixed_bounds)

    def filled(self, value: Decimal, bounds: Sequence[Any]) -> bytes | None:
        """None if the figures need more than the usual care."""
        limits, fillings = self._fixed or self._limits(bounds), self._fillings(value)
        if limits is None or fillings is None:
            return None
        numbers, of_limits, (between, in_order) = limits
        number = float(fillings[1])
        for index, limit in enumerate(numbers):
            if abs(number - limit) <= _CLOSE * abs(limit) and value != bounds[index]:
                return None
        return b"".join(in_order((*between, *fillings, *of_limits)))

    def _limits(self, bounds: Sequence[Decimal]) -> tuple[list[float], _Fillings, _Form] | None:
        numbers: list[float] = []
        of_all: _Fillings = ()
        for each in bounds:
            if (fillings := self._fillings(each)) is None:
                return None
            numbers.append(float(fillings[1]))
            of_all += fillings
        # Two limits that look alike are worded as one: "exactly 2".
        are_alike = len(numbers) == 2 and numbers[0] == numbers[1]
        if are_alike not in self._forms:
            self._forms[are_alike] = self._form([0, 1, 1] if are_alike else range(len(bounds) + 1))
        return numbers, of_all, self._forms[are_alike]

    def _fillings(self, figure: Decimal) -> _Fillings | None:
        """None if JSON might write the figure with an exponent, or the stencil cannot be used."""
        short = self._shown(figure)
        if not (self._is_usable and -5 < short.adjusted() < 15):
            return None
        text = str(short)
        digits = (f"{short:f}" if "E" in text else text).encode()
        if _POINT in digits:
            return digits.replace(b".", self._decimal_mark), digits
        return digits, digits + b".0"

    def _form(self, positions: Sequence[int]) -> _Form:
        """`positions` say which figure stands for the value, and then for each limit."""
        result = self._result([_marker(2 * each) for each in positions])
        value, *limits = (float(_marker(2 * each + 1)) for each in positions)
        result = replace(result, value=value, limit=dict(zip(result.limit, limits, strict=True)))
        parts = _MARKER.split(result_adapter().dump_json(result))
        between = tuple(parts[::2])
        order = (len(between) + int(x) - 10 if at % 2 else at // 2 for at, x in enumerate(parts))
        return _Form(between, itemgetter(*order))

    def _result(self, numbers: Sequence[Decimal | int]) -> Result:
        value, *bounds = (self._check.unit.to_base(Decimal(each)) for each in numbers)
        figures = self._check, value, tuple(bounds), False, self._count
        return result_without_fault(self._style, self._rule, "pass", figures, ())


def _marker(filling: int) -> Decimal:
    return Decimal(f"{filling + 10}73.594826")
