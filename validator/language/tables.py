"""A standard's tables: rows found by value or by band, and interpolation between rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from validator.language.broadcast import strictly
from validator.language.compiled import TRUTH, Compiled, Type, common_type, constant
from validator.language.operators import NUMBER_COMPARISONS
from validator.language.registry import built_in
from validator.language.syntax import ExpressionError, Node
from validator.messages import Message, PackText, did_you_mean
from validator.records.units import PLAIN, UNITS

_BOUND = re.compile(r"(<=?|>=?) *(-?\d{1,30}(?:\.\d{1,30})?)")
Band = tuple[tuple[str, Decimal], ...]
TableValue = Decimal | str | Band
# An unknown key would match a row of `any`, or none, without an error.
_strictly = partial(strictly, rejects_unknowns=False)


@dataclass(frozen=True)
class LookupTable:
    title: str
    columns: dict[str, Type]
    rows: list[tuple[TableValue, ...]]

    def lookup(self, column: str, keys: Sequence[Compiled]) -> Compiled:
        """The column's cell in the first row whose leading cells match the keys."""
        index = self._result_column(column, keys)

        def cell(*values: Any) -> TableValue:
            row = self._row(values)
            if row is None:
                raise ValueError
            return row[index]

        return _strictly(
            cell, keys, self.columns[column], Message("language.no-row", table=PackText(self.title))
        )

    def has_row(self, keys: Sequence[Compiled]) -> Compiled:
        self._check_keys(keys)
        return _strictly(lambda *values: self._row(values) is not None, keys, TRUTH)

    def interpolate(self, column: str, key: Compiled) -> Compiled:
        index = self._result_column(column, [key])
        points: list[Any] = [(row[0], row[index]) for row in self.rows]
        numbers = all(isinstance(cell, Decimal) for point in points for cell in point)
        if not numbers or any(left[0] >= right[0] for left, right in pairwise(points)):
            raise ExpressionError(Message("language.table-not-rising"))

        def between_rows(x: Decimal) -> Any:
            for (x0, y0), (x1, y1) in pairwise(points):
                if _matches(((">=", x0), ("<=", x1)), x):
                    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
            raise ValueError

        result = self.columns[column]._replace(whole=False)
        return _strictly(
            between_rows,
            [key],
            result,
            Message("language.beyond-table", table=PackText(self.title)),
        )

    def _row(self, values: Sequence[Any]) -> tuple[TableValue, ...] | None:
        for row in self.rows:
            if all(map(_matches, row, values)):
                return row
        return None

    def _check_keys(self, keys: Sequence[Compiled]) -> None:
        if not 0 < len(keys) <= len(self.columns):
            raise ExpressionError(Message("language.key-count", columns=tuple(self.columns)))
        for index, (key, name) in enumerate(zip(keys, self.columns, strict=False)):
            common_type(
                [key, constant(None, self.columns[name])], Message("language.the-column", name=name)
            )
            for row in self.rows:
                if key.type.choices and row[index] not in (*key.type.choices, ()):
                    raise ExpressionError(
                        Message("language.cell-not-a-choice", cell=row[index], column=name)
                    )

    def _result_column(self, column: str, keys: Sequence[Compiled]) -> int:
        self._check_keys(keys)
        if column not in self.columns:
            hint = did_you_mean(column, self.columns)
            raise ExpressionError(Message("language.column-unknown", name=column).then(hint))
        index = list(self.columns).index(column)
        if any(isinstance(row[index], tuple) for row in self.rows):
            raise ExpressionError(Message("language.column-of-bands", name=column))
        return index


class Column(NamedTuple):
    table: LookupTable
    name: str


@built_in("table", "lookup")
def _lookup(_call: Node, column: Column, key: Compiled, *more: Compiled) -> Compiled:
    return column.table.lookup(column.name, [key, *more])


@built_in("table", "has_row")
def _has_row(_call: Node, column: Column, key: Compiled, *more: Compiled) -> Compiled:
    return column.table.has_row([key, *more])


@built_in("table", "interpolate")
def _interpolate(_call: Node, column: Column, key: Compiled) -> Compiled:
    return column.table.interpolate(column.name, key)


def make_table(
    title: str, units: Mapping[str, str], rows: Sequence[Sequence[Decimal | str]]
) -> LookupTable:
    """`units` gives each column's unit, or `text`."""
    for unit in units.values():
        if unit != "text" and unit not in UNITS:
            raise ExpressionError(
                Message("language.unit-unknown", name=unit).then(did_you_mean(unit, UNITS))
            )
    for number, row in enumerate(rows, start=1):
        if len(row) != len(units):
            raise ExpressionError(
                Message("language.row-length", row=number, cells=len(row), columns=len(units))
            )
    cells = [tuple(map(_cell, row, units.values())) for row in rows]
    columns = {
        name: _column_type(unit, [row[index] for row in cells])
        for index, (name, unit) in enumerate(units.items())
    }
    return LookupTable(title, columns, cells)


def _column_type(unit: str, cells: list[TableValue]) -> Type:
    if unit == "text":
        return Type("text")
    dimension = UNITS[unit].dimension
    whole = all(isinstance(cell, Decimal) and cell == int(cell) for cell in cells)
    return Type("number", (), dimension, whole and dimension == PLAIN)


def _cell(written: Decimal | str, unit: str) -> TableValue:
    if written == "any":
        return ()
    if unit == "text":
        return str(written)
    if isinstance(written, Decimal):
        return UNITS[unit].to_base(written)
    bounds = [_BOUND.fullmatch(part.strip()) for part in written.split(",")]
    if not all(bounds):
        raise ExpressionError(Message("language.cell-unreadable", cell=written))
    return tuple((bound[1], UNITS[unit].to_base(Decimal(bound[2]))) for bound in bounds if bound)


def _matches(cell: TableValue, value: Any) -> bool:
    if isinstance(cell, tuple):
        for op, edge in cell:  # noqa: SIM110 (a generator would triple the time of a lookup)
            if not NUMBER_COMPARISONS[op](value, edge):
                return False
        return True
    return NUMBER_COMPARISONS["=="](value, cell) if isinstance(cell, Decimal) else cell == value
