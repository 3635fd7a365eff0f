"""A sheet as bare cells, whichever program saved it."""

import math
import re
from dataclasses import dataclass, field
from decimal import Decimal

from validator.reading.content import Refused
from validator.reading.document import Problem, UnreadableError
from validator.reading.limits import MAX_ROWS, MAX_VALUES, MAX_WORKBOOK_BYTES, megabytes
from validator.records.written import InUnit

Cell = str | Decimal | bool | InUnit | Refused
"""A date or a time is its ISO text; a percentage is `InUnit`."""
Row = dict[int, Cell]
"""By column, from 1. Blank cells are left out."""

_LETTER = re.compile(r"[^\W\d]")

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
        self._cells = self._characters = 0

    def put(self, grid: Grid, row: int, column: int, cell: Cell | None) -> None:
        if isinstance(cell, str):
            # A workbook stores a text once, however many cells show it.
            self._characters += len(cell)
            cell = cell.strip() or None
        if cell is not None:
            self._cells += 1
            grid.rows.setdefault(row, {})[column] = cell
        if self._cells > MAX_VALUES:
            raise _too_large(f"{MAX_VALUES:,} filled cells")
        if len(grid.rows) > MAX_ROWS:
            raise _too_large(f"{MAX_ROWS:,} filled rows on one sheet")
        if self._characters > MAX_WORKBOOK_BYTES:
            raise _too_large(f"{megabytes(MAX_WORKBOOK_BYTES)} of text")


def _too_large(limit: str) -> UnreadableError:
    return UnreadableError(Problem(f"The file has more than {limit}; split it."))


def words_of(row: Row) -> dict[int, str]:
    """The cells that could be keys or headings. In CSV, numbers are text too."""
    return {
        col: cell for col, cell in row.items() if isinstance(cell, str) and _LETTER.search(cell)
    }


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
