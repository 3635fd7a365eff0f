"""Reads a table's entries into the record, and accounts for every other cell under its headings."""

from collections import Counter, defaultdict

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.reading.spreadsheets import keys
from validator.reading.spreadsheets.added_columns import account_for_added
from validator.reading.spreadsheets.addresses import Addresses
from validator.reading.spreadsheets.entries import RowRole, sorted_rows
from validator.reading.spreadsheets.filling import Filling, ValueCell
from validator.reading.spreadsheets.grid import Cell, CellGrid, Row, is_reading, words_of
from validator.reading.spreadsheets.remarks import Remarks, row_name
from validator.reading.spreadsheets.split_numbers import split_numbers
from validator.reading.spreadsheets.tables import Table
from validator.reading.spreadsheets.unit_cells import unit_for
from validator.records.parsing.written import quoted

SIDEWAYS = Message("spreadsheets.sideways")


class TableReader:
    def __init__(
        self, grid: CellGrid, filling: Filling, remarks: Remarks, addresses: Addresses
    ) -> None:
        self._grid = grid
        self._filling = filling
        self._remarks = remarks
        self._addresses = addresses
        self._counts: Counter[KeyPath] = Counter()
        """A list may go on under a second row of headings."""

    def read(self, table: Table) -> None:
        self._leave_out_means(table)
        entries, blank = self._entries_of(table)
        if not entries and _is_sideways(table):
            self._remarks.refuse(SIDEWAYS, (table.heading_row, min(table.keys)), SIDEWAYS)
            return
        rows = dict(sorted((entries | blank).items()))
        for number, column in split_numbers(table, entries, self._grid.comma_counts):
            pair = quoted(f"{entries[number][column]},{entries[number][column + 1]}")
            message = Message("spreadsheets.split-number", row=number, pair=pair)
            self._remarks.refuse(message, (number, column))
            del rows[number]
        account_for_added(table, rows, self._remarks, bool(self._grid.comma_counts))
        by_column: dict[int, list[Cell]] = defaultdict(list)
        for row in entries.values():
            for column, cell in row.items():
                by_column[column].append(cell)
        units = {column: self._unit(table, column, by_column[column]) for column in table.keys}
        last = max(entries, default=0)
        self._add_addresses(table, sorted([*entries, *blank]))
        for number in sorted([*entries, *(each for each in blank if each < last)]):
            path = (*table.path, self._counts[table.path])
            self._counts[table.path] += 1
            self._filling.places[path] = self._remarks.place(number, next(iter(table.keys)))
            if number in entries:
                self._fill(table, path, number, entries[number], units)

    def _add_addresses(self, table: Table, rows: list[int]) -> None:
        columns = {(*key.path, key.reading - 1): column for column, key in table.keys.items()}
        columns = dict(sorted((columns | table.first_readings).items(), key=lambda x: x[1]))
        below = (table.unit_row or table.heading_row) + 1
        if not rows and below not in self._grid.rows:
            rows = [below]
        for index, row in enumerate(rows, self._counts[table.path]):
            self._addresses.add_entry((*table.path, index), row, columns)

    def _leave_out_means(self, table: Table) -> None:
        """A formula that sums up the table's rows is no reading, whatever its row is called."""
        within = set(table.rows)
        for number, row in list(table.rows.items()):
            readings = row.keys() & table.measured - table.positions
            means = {x for x in readings if self._grid.means.get((number, x)) in within}
            if means and means == readings:
                self._note_row(table, number, table.rows.pop(number), RowRole.SUMMARY)
                continue
            for column in means:
                del row[column]
                self._remarks.notice(Message("spreadsheets.mean-formula"), (number, column))

    def _entries_of(self, table: Table) -> tuple[dict[int, Row], dict[int, Row]]:
        """The filled entries and the blank ones, by their rows."""
        entries, blank = {}, {}
        for number, row, role in sorted_rows(table):
            if role.is_entry:
                entries[number] = row
            if role is RowRole.BLANK:
                blank[number] = row
                if remark := {x: cell for x, cell in row.items() if x in table.keys}:
                    self._note_row(table, number, remark, RowRole.OTHER)
            elif role is not RowRole.ENTRY:
                self._note_row(table, number, row, role)
        return entries, blank

    def _note_row(self, table: Table, number: int, row: Row, role: RowRole) -> None:
        column = min(row)
        label = words_of(row).get(column)
        is_field_like = is_reading(row.get(column + 1)) and role is RowRole.OTHER
        if label and not role.is_entry and (keys.looks_like_key(label) or is_field_like):
            self._remarks.unknown_row(label, (number, column))
            return
        name = row_name(number, label)
        match role:
            case RowRole.ADDED_ENTRY:
                message = Message("spreadsheets.row-added", row=name)
            case RowRole.ENTRY_WITH_WORDS:
                message = Message("spreadsheets.row-with-remark", row=name)
            case RowRole.ENTRY_LIKE_MEAN:
                message = Message("spreadsheets.row-like-mean", row=name)
            case RowRole.SUMMARY:
                message = Message("spreadsheets.row-of-means", row=name)
            case RowRole.UNNUMBERED:
                cell = self._remarks.place(number, table.label_column).cell
                message = Message("spreadsheets.row-unnumbered", row=name, cell=cell)
            case _:
                message = Message("spreadsheets.row-no-entry", row=name)
        self._remarks.notice(message, (number, column))

    def _unit(self, table: Table, column: int, values: list[Cell]) -> Cell:
        key, cell = table.keys[column], table.units.get(column)
        if not key.is_measured and not is_reading(cell):
            return ""
        return unit_for(key, cell, (table.unit_row or 0, column), values, self._remarks)

    def _fill(
        self, table: Table, path: KeyPath, number: int, row: Row, units: dict[int, Cell]
    ) -> None:
        fields: dict[KeyPath, list[ValueCell]] = defaultdict(list)
        for column in {*table.first_readings.values(), *(row.keys() & table.keys.keys())}:
            key, place = table.keys[column], self._remarks.place(number, column)
            unit_place = self._remarks.place(table.unit_row, column) if table.unit_row else None
            fields[key.path].append(
                ValueCell(key.reading, row.get(column), place, units[column], unit_place)
            )
        for field, column in table.first_readings.items():
            self._filling.fill((*path, *field), table.keys[column], fields[field])


def _is_sideways(table: Table) -> bool:
    """As `points.line, A, B` is. A key with readings beside it never comes to head a table."""
    has_others = bool(table.headings.keys() - table.keys.keys() - {table.label_column})
    return has_others and len(table.keys) == 1 and not (table.measured or table.has_own_key)
