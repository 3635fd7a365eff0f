"""A sheet as bare cells, whichever program saved it."""

import math
from dataclasses import dataclass, field
from decimal import Decimal

from validator.reading.content import Refused
from validator.reading.document import Problem, UnreadableError
from validator.reading.limits import MAX_VALUES
from validator.records.written import InUnit

Cell = str | Decimal | bool | InUnit | Refused
"""A date or a time is its ISO text; a percentage is `InUnit`."""
Row = dict[int, Cell]
"""By column, from 1. Blank cells are left out."""

UNCALCULATED = Refused(
    "this formula was never calculated; open the file in a spreadsheet program and save it"
)


@dataclass
class Grid:
    name: str = ""
    rows: dict[int, Row] = field(default_factory=dict)
    """By row, from 1."""


class CellBudget:
    """Counts the cells of one file, over all of its tabs."""

    def __init__(self) -> None:
        self._left = MAX_VALUES

    def put(self, grid: Grid, row: int, column: int, cell: Cell | None) -> None:
        if isinstance(cell, str):
            cell = cell.strip() or None
        if cell is not None:
            self._left -= 1
            if self._left < 0:
                message = f"The file has more than {MAX_VALUES:,} filled cells; split it."
                raise UnreadableError(Problem(message))
            grid.rows.setdefault(row, {})[column] = cell


def texts_of(row: Row) -> dict[int, str]:
    return {column: cell for column, cell in row.items() if isinstance(cell, str)}


def stored_number(text: str) -> Decimal:
    """To the 15 digits that a spreadsheet shows: it stores 16.22 as 16.219999999999999."""
    number = float(text)
    if not math.isfinite(number):
        raise ValueError(text)
    return Decimal(f"{number:.15g}")


def cell_name(row: int, column: int) -> str:
    letters = ""
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"
