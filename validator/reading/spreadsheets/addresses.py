"""Which cell of a field sheet is for each field, be it filled or blank."""

from collections.abc import Mapping

from validator.files.key_paths import KeyPath
from validator.reading.spreadsheets.grid import Spot, cell_name

Columns = Mapping[KeyPath, int]
"""By the rest of a path: the number of a reading from 0, or a field within an entry."""


class Addresses:
    def __init__(self, tab: str = "") -> None:
        self._tab = tab
        self._cells: dict[KeyPath, Spot] = {}
        self._rows: dict[KeyPath, tuple[int, Columns]] = {}
        self._firsts: dict[KeyPath, Spot] = {}
        """Of each group, list and column."""

    def add_field(self, path: KeyPath, spot: Spot, readings: Columns, is_filled: bool) -> None:
        if is_filled or path not in self._cells:
            self._cells[path], self._rows[path] = spot, (spot[0], readings)
        self._add_first(path, spot)

    def add_entry(self, path: KeyPath, row: int, columns: Columns) -> None:
        """An entry under a further row of headings takes the place of a spare row."""
        self._rows[path] = row, columns
        if path[-1] == 0:
            for rest, column in columns.items():
                self._add_first((*path, *rest), (row, column))

    def of(self, path: KeyPath, content: object) -> str | None:
        """A group, a list or an entry has a cell only while the content lacks it."""
        spot = self._cells.get(path) or self._in_row(path)
        if spot is None and _is_absent(path, content):
            row, columns = self._rows.get(path, (0, {}))
            spot = (row, min(columns.values())) if columns else self._firsts.get(path)
        return self._tab + cell_name(*spot) if spot else None

    def _in_row(self, path: KeyPath) -> Spot | None:
        for depth in range(1, len(path)):
            row, columns = self._rows.get(path[:depth], (0, {}))
            if column := columns.get(path[depth:]):
                return row, column
        return None

    def _add_first(self, path: KeyPath, spot: Spot) -> None:
        # A field of an absent list is asked for without an entry's number.
        for whole in (path, tuple(step for step in path if isinstance(step, str))):
            for depth in range(1, len(whole) + 1):
                self._firsts.setdefault(whole[:depth], spot)


def _is_absent(path: KeyPath, content: object) -> bool:
    for step in path:
        if isinstance(content, dict):
            content = content.get(step)
        elif isinstance(content, list) and isinstance(step, int):
            content = content[step] if step < len(content) else None
    return content is None
