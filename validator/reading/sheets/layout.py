"""Finds a record in a sheet's cells by their keys and headings, never by their positions."""

from collections import Counter, defaultdict
from collections.abc import Container
from typing import NamedTuple

from validator.reading.document import Place, Problem, UnreadableError
from validator.reading.heading import kind_named
from validator.reading.sheets import keys
from validator.reading.sheets.filling import Entry, Filling
from validator.reading.sheets.grid import Grid, Row, cell_name, words_of
from validator.reading.sheets.keys import Key
from validator.reading.sheets.remarks import Remarks
from validator.reading.sheets.tables import Table
from validator.records import MODELS, Record
from validator.records.measures import Measured
from validator.records.part import Path
from validator.records.written import quoted


class Block(NamedTuple):
    """The columns of the rows that hold one field each."""

    readings: dict[int, int]
    """Which reading each column of values holds, from 1."""
    unit: int | None = None
    headed: Container[int] = ()

    @classmethod
    def headed_by(cls, row: Row) -> "Block | None":
        texts = words_of(row)
        readings = {
            col: number for col, text in texts.items() if (number := keys.value_number(text))
        }
        if 1 not in readings.values() or len(texts) < len(row):
            return None
        units = (column for column, text in texts.items() if keys.is_unit_heading(text))
        return cls(readings, next(units, None), row)


class Layout:
    def __init__(self, grid: Grid, names_tab: bool) -> None:
        self.filling = Filling()
        self.remarks = Remarks()
        self._tab = f"{grid.name}!" if names_tab else ""
        self._model = _model_of(grid)
        self._block = Block({})
        self._table: Table | None = None
        self._key_column = 0
        """Of the latest field, if it came after the table."""
        self._entries: Counter[Path] = Counter()
        rows = sorted(grid.rows.items())
        self._titles_end = next((number for number, row in rows if Block.headed_by(row)), 0)
        for number, row in rows:
            self._read(number, row)

    def _read(self, number: int, row: Row) -> None:
        column, key = self._field_in(number, row)
        if key and keys.bracketed(str(row[column])):
            self._read_field(number, row, column, key)
        elif block := Block.headed_by(row):
            if len(set(block.readings.values())) < len(block.readings):
                raise self._refusal("Two columns have one heading; number them", number, max(row))
            self._block, self._table = block, None
        elif table := Table.headed_by(row, self._model):
            self._open(table, number)
        elif key:
            self._read_field(number, row, column, key)
        elif self._table and not isinstance(row.get(self._key_column), str):
            self._read_entry(number, row, self._table)
        elif self.filling.content and not row.keys().isdisjoint(
            self._block.readings or list(row)[1:]
        ):
            label = next((each for each in words_of(row) if each not in self._block.readings), 0)
            place = self._place(number, label or min(row))
            if label:
                self.remarks.unknown_key(str(row[label]), "row", place, self._model)
            else:
                self.remarks.add(number, f"Row {number} has no key, and was not read.", place)

    def _field_in(self, number: int, row: Row) -> tuple[int, Key | None]:
        for column, text in words_of(row).items():
            key = None if column in self._block.readings else keys.find_key(text, self._model)
            if key is None or key.table or (key.is_group and key.shape.is_list):
                continue
            # Without brackets, "Date" above the first headings, or "Probe" anywhere, is a title.
            if keys.bracketed(text) or not (key.is_group or number < self._titles_end):
                return column, key
        return 0, None

    def _read_field(self, number: int, row: Row, column: int, key: Key) -> None:
        block = self._block if self._block.readings else Block({column + 1: 1}, column + 2)
        unit = row.get(block.unit or 0, key.unit)
        unit_place = self._place(number, block.unit) if block.unit else None
        if block.unit in row and unit != "-" and not isinstance(key.shape.holds, Measured):
            message = f"{keys.spelt(key.path)} takes no unit, but {quoted(unit)} stands as one"
            raise self._refusal(message, number, block.unit or 0)
        filled = [each for each in row if each in block.readings] or [next(iter(block.readings))]
        entries = [
            Entry(reading, row.get(each), self._place(number, each), unit, unit_place)
            for each in filled
            for reading in [block.readings[each] + key.reading - 1]
        ]
        self.filling.fill(key.path, key, entries)
        self._note_unheaded(number, row.keys() - {column, block.unit, *filled}, block.headed)
        self._key_column = column

    def _open(self, table: Table, number: int) -> None:
        seen = set()
        for column, key in table.keys.items():
            if key.table != table.path:
                raise self._refusal("Two tables stand side by side; move one down", number, column)
            if (key.path, key.reading) in seen:
                name = keys.spelt((*key.table, *key.path))
                message = f"Two columns are headed {name}; head a second reading {name}.2"
                raise self._refusal(message, number, column)
            seen.add((key.path, key.reading))
        self._table, self._key_column = table, 0
        self.filling.places.setdefault(table.path, self._place(number, min(table.keys)))

    def _read_entry(self, number: int, row: Row, table: Table) -> None:
        if table.has_units_in(row):
            table.units, table.unit_row, table.is_new = row, number, False
        elif len(row) > 1 and any(map(keys.is_unit_heading, words_of(row).values())):
            message = (
                f"Row {number} has the heading '{keys.UNIT}', but no '{keys.VALUE}' beside it "
                "and no row of keys above it; restore them"
            )
            raise self._refusal(message, number, min(row))
        elif row.keys().isdisjoint(table.keys):
            table.skipped_rows += [number] if table.is_numbered(row) else []
        elif table.is_summary(row):
            message = f"Row {number} holds means or totals, so it was not read as an entry."
            self.remarks.add(number, message, self._place(number, min(row)))
        else:
            for skipped in table.skipped_rows:
                self._next_entry(table, skipped)
            table.is_new, table.skipped_rows = False, []
            self._fill_entry(number, row, table)

    def _next_entry(self, table: Table, number: int) -> Path:
        path = (*table.path, self._entries[table.path])
        self._entries[table.path] += 1
        self.filling.places[path] = self._place(number, next(iter(table.keys)))
        return path

    def _fill_entry(self, number: int, row: Row, table: Table) -> None:
        entry_path = self._next_entry(table, number)
        fields: dict[Path, list[Entry]] = defaultdict(list)
        for column in {*table.first_readings.values(), *(row.keys() & table.keys.keys())}:
            key = table.keys[column]
            unit = table.units.get(column, key.unit)
            unit_place = self._place(table.unit_row, column) if table.unit_row else None
            place = self._place(number, column)
            fields[key.path].append(Entry(key.reading, row.get(column), place, unit, unit_place))
        for path, column in table.first_readings.items():
            self.filling.fill((*entry_path, *path), table.keys[column], fields[path])
        unread = {column for column in row if column not in table.keys} - {table.label_column}
        for column in sorted(unread & table.headings.keys()):
            place = self._place(number, column)
            self.remarks.unknown_key(str(table.headings[column]), "column", place, self._model)
        self._note_unheaded(number, unread, table.headings)

    def _note_unheaded(self, number: int, columns: set[int], headed: Container[int]) -> None:
        """A reading just beyond the last heading would otherwise be lost without a word."""
        for place in (self._place(number, each) for each in sorted(columns) if each not in headed):
            message = f"Cell {place.cell} is in a column with no heading, and was not read."
            self.remarks.add(("column", place.column), message, place)

    def _refusal(self, message: str, row: int, column: int) -> UnreadableError:
        return UnreadableError(Problem(f"{message}.", None, *self._place(row, column)))

    def _place(self, row: int, column: int) -> Place:
        return Place(row, column, self._tab + cell_name(row, column))


def _model_of(grid: Grid) -> type[Record]:
    for texts in (words_of(row).values() for row in grid.rows.values()):
        if "kind" in map(keys.heading_form, texts):
            for kind in filter(None, map(kind_named, texts)):
                return MODELS[kind]
    return Record
