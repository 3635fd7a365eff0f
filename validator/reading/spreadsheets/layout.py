"""Finds a record in a sheet's cells by their keys and headings, never by their positions."""

import re

from validator.messages import Message
from validator.reading.content import Refused
from validator.reading.document import Remark, UnreadableError
from validator.reading.heading import kind_named
from validator.reading.later_fields import is_later
from validator.reading.normalise import TEXT_FOR_GROUP
from validator.reading.spreadsheets import keys
from validator.reading.spreadsheets.addresses import Addresses
from validator.reading.spreadsheets.entries import is_short_label
from validator.reading.spreadsheets.field_rows import Block, FieldReader
from validator.reading.spreadsheets.filling import (
    Filling,
)
from validator.reading.spreadsheets.grid import (
    CellGrid,
    Row,
    is_number,
    is_reading,
    is_unused,
    words_of,
)
from validator.reading.spreadsheets.keys import Key
from validator.reading.spreadsheets.label_units import names_a_unit, unit_in_label
from validator.reading.spreadsheets.remarks import Remarks, row_name
from validator.reading.spreadsheets.table_reading import SIDEWAYS, TableReader
from validator.reading.spreadsheets.tables import Table
from validator.records.extra import EXTRA, ExtraField, with_extra
from validator.records.kinds import MODELS, Record
from validator.records.parsing.written import quoted
from validator.records.units.spellings import find_unit

_DITTO = re.compile(
    r"""[-–— ]*(?:["“”„″〃«»]{1,2}|''|,,|//)[-–— ]*"""
    r"|ditto|do\.|[ií]dem|те саме|то же|như trên|-nt-|同上",
    re.IGNORECASE,
)
_DITTO_OF_NOTHING = Refused(Message("spreadsheets.ditto-of-nothing"))


class Layout:
    def __init__(self, grid: CellGrid, names_tab: bool, extra: tuple[ExtraField, ...]) -> None:
        self._grid = grid
        self._model: type[Record] = with_extra(_model_of(grid), extra)
        self.has_extra_keys = False
        self.filling = Filling()
        tab = f"{grid.name}!" if names_tab else ""
        self.remarks, self.addresses = Remarks(tab, self._model), Addresses(tab)
        self._tables = TableReader(grid, self.filling, self.remarks, self.addresses)
        self._block = Block({})
        self._table: Table | None = None
        self._key_column = 0
        """Of the latest field, if it came after the table."""
        self._field_row = 0
        """Of the latest field."""
        self._text_row = 0
        """The latest that held only words, which were not read."""
        rows = sorted(grid.rows.items())
        self._blocks = {number: block for number, row in rows if (block := Block.headed_by(row))}
        self._titles_end = min(self._blocks, default=0)
        last_column = max((max(x.readings) for x in self._blocks.values()), default=0)
        found = self.filling, self.remarks, self.addresses
        self._fields = FieldReader(grid, self._model, *found, last_column)
        for number, row in rows:
            self._read(number, row)
        self._close_table()
        self._fields.finish()
        self._note_added_headings()
        self._note_formatting()

    def _read(self, number: int, row: Row) -> None:
        column, key = self._field_in(number, row)
        if key and keys.bracketed(str(row[column])):
            self._blocks.pop(number, None)
            self._read_field(number, row, column, key)
        elif block := self._blocks.get(number):
            if len(set(block.readings.values())) < len(block.readings):
                raise self._refusal(Message("spreadsheets.value-heading-twice"), number, max(row))
            self._close_table()
            self._block = block
        elif column_key := self._sideways_key(row, is_field=key is not None):
            self._close_table()
            self.remarks.refuse(SIDEWAYS, (number, column_key), SIDEWAYS)
        elif table := Table.headed_by(number, row, self._model):
            self._open(table)
        elif key:
            self._read_field(number, row, column, key)
        elif filled := {each: cell for each, cell in row.items() if not is_unused(cell)}:
            self._read_without_key(number, filled)

    def _read_without_key(self, number: int, row: Row) -> None:
        if self._has_joined_cell(number, row) or self._has_value_without_key(number, row):
            return
        if len(words_of(row)) == len(row) and not any(map(is_reading, row.values())):
            self._text_row = number
        first = row.get(self._key_column)
        if self._table and (not isinstance(first, str) or is_short_label(first)):
            self._add_to_table(number, row, self._table)
        elif not self._is_title(row):
            self._pass_over(number, row)

    def _is_title(self, row: Row) -> bool:
        """A lone text above the form, or the name of a group, such as "Duct"."""
        text = row[min(row)]
        if len(row) > 1 or not isinstance(text, str) or is_reading(text):
            return False
        if self.filling.content:
            return keys.find_key(text, self._model) is not None
        return not names_a_unit(text)

    def _has_value_without_key(self, number: int, row: Row) -> bool:
        """A number under `Value`, or below a field's own with nothing to say what else it is."""
        block = self._block_beside(self._key_column)
        column = next((x for x in block.readings if is_number(row.get(x))), 0)
        if not column or any(map(keys.is_set_aside, row.values())):
            return False
        label, found = row.get(self._key_column), quoted(row[column])
        if label is None and self._field_row and number == self._field_row + 1:
            # It may yet be an entry of a table that the field only interrupted.
            others = row.keys() - {*block.readings, block.unit}
            if self._table and (others or is_reading(row.get(block.unit or 0))):
                return False
            message = Message("spreadsheets.value-below-field", number=found)
        elif self._block.readings and not self._table:
            hint = self.remarks.nearest_key(str(label)) if keys.looks_like_key(str(label)) else None
            advice = Message("spreadsheets.add-key-to-row", key=keys.IGNORE)
            message = Message("spreadsheets.value-without-key", number=found).then(hint, advice)
        else:
            return False
        self.remarks.refuse(message, (number, column))
        return True

    def _block_beside(self, key_column: int) -> Block:
        """Without headings, a key is followed by its value and its unit."""
        value = key_column + 1
        return self._block if self._block.readings else Block({value: 1}, {(0,): value}, value + 1)

    def _field_in(self, number: int, row: Row) -> tuple[int, Key | None]:
        later: tuple[int, Key | None] = 0, None
        for column, text in words_of(row).items():
            key = None if column in self._block.readings else keys.find_key(text, self._model)
            if key is None or key.table or (key.is_group and key.shape.is_list):
                continue
            is_new = is_later(self._model, key.path)
            if is_new and Table.headed_by(number, row, self._model):
                continue
            if keys.bracketed(text):
                return column, key
            # Without brackets, "Date" above the first headings, or "Probe" anywhere, is a title.
            takes_value = not key.is_group or (key.path in TEXT_FOR_GROUP and len(row) > 1)
            if not takes_value or number < self._titles_end:
                continue
            if not is_new:
                return column, key
            # In a stored sheet, "Attested" may be a remark beside a point or another field.
            if later[1] is None and (column == min(row) or keys.looks_like_key(text)):
                later = column, key
        return later

    def _read_field(self, number: int, row: Row, column: int, key: Key) -> None:
        self.has_extra_keys |= key.path[0] == EXTRA
        if key.shape is keys.UNDECLARED:
            self._fields.keep_undeclared(number, row, column, key, self._block_beside(column))
        else:
            self._fields.read(number, row, column, key, self._block_beside(column))
            self._key_column, self._field_row = column, number

    def _sideways_key(self, row: Row, is_field: bool) -> int:
        """The column of a table's key that has its readings beside it, not below it."""
        column, text = next(iter(words_of(row).items()), (0, ""))
        key = keys.find_key(text, self._model)
        least = 1
        if key is None and not is_field:
            # A short key with one number, such as `temperature`, is more likely a mistaken field.
            key, least = keys.find_key(text, self._model, keys.USUAL_TABLE), 2
        if key is None or not key.table or key.is_group:
            return 0
        readings = sum(is_reading(cell) for each, cell in row.items() if each > column)
        table = Table.headed_by(0, row, self._model) if readings >= least else None
        return column if readings >= least and not (table and len(table.keys) > 1) else 0

    def _has_joined_cell(self, number: int, row: Row) -> bool:
        column, text = min(row), row[min(row)]
        if self._table and is_short_label(text):
            # A spare row's number may stand before it, but a point's readings may not follow.
            column, text = max(row), row[max(row)] if len(row) == 2 else ""
        if not isinstance(text, str) or keys.find_key(text, self._model):
            return False
        if key := keys.key_with_value(text, self._model):
            self._fields.note_joined(key, (number, column), text)
        return key is not None

    def _pass_over(self, number: int, row: Row) -> None:
        texts = words_of(row)
        label = next((each for each in texts if each not in self._block.readings), 0)
        text = texts.get(label, "")
        is_known = keys.find_key(text, self._model) or find_unit(text) or keys.is_set_aside(text)
        if label and len(row) > 1 and not is_known:
            self.remarks.unknown_row(text, (number, label))
        else:
            column = min(row)
            message = Message("spreadsheets.row-no-field", row=row_name(number, row[column]))
            self.remarks.notice(message, (number, column))

    def _note_added_headings(self) -> None:
        for number, block in self._blocks.items():
            others = sorted(block.headings.keys() - {*block.readings, block.unit})
            has_title = others and (
                others[0] < min(block.readings) or others[0] == self._key_column
            )
            for column in others[1:] if has_title else others:
                self.remarks.heading_not_read(block.headings[column], (number, column))

    def _note_formatting(self) -> None:
        for spot in sorted(self._grid.struck):
            cell = self._grid.rows.get(spot[0], {}).get(spot[1])
            if not is_unused(cell):
                message = Message("spreadsheets.struck-out", text=quoted(cell))
                self.remarks.notice(message, spot, ("struck", spot))
        for spot in sorted(self._grid.covered):
            self.remarks.notice(Message("spreadsheets.under-merged-cell"), spot)
        for spot, comment in sorted(self._grid.comments.items()):
            message = Message("spreadsheets.comment", text=quoted(comment.strip()))
            self.remarks.notice(message, spot, ("comment", spot))

    def _open(self, table: Table) -> None:
        self._close_table()
        number = table.heading_row
        seen = set()
        for column, key in table.keys.items():
            if key.table != table.path:
                raise self._refusal(Message("spreadsheets.tables-side-by-side"), number, column)
            if (key.path, key.reading) in seen:
                message = Message("spreadsheets.key-twice", field=key.name)
                raise self._refusal(message, number, column)
            seen.add((key.path, key.reading))
        if self._text_row == number - 1:
            self._take_units_from_above(table)
        self._table, self._key_column = table, 0
        self.filling.places.setdefault(table.path, self.remarks.place(number, min(table.keys)))

    def _take_units_from_above(self, table: Table) -> None:
        """A heading may run over two rows."""
        for column, text in self._grid.rows.get(table.heading_row - 1, {}).items():
            key = table.keys.get(column)
            if key and not key.unit and names_a_unit(str(text)):
                table.keys[column] = key._replace(unit=unit_in_label(str(text), key.shape.holds))

    def _add_to_table(self, number: int, row: Row, table: Table) -> None:
        if not table.has_units_in(row):
            table.rows[number] = self._with_line(number, row, table)
        elif not table.unit_row and all(len(each) == 1 for each in table.rows.values()):
            table.units, table.unit_row = row, number
        elif any(map(keys.is_unit_heading, words_of(row).values())):
            message = Message(
                "spreadsheets.unit-heading-alone", row=number, unit=keys.UNIT, value=keys.VALUE
            )
            raise self._refusal(message, number, min(row))
        else:
            raise self._refusal(Message("spreadsheets.units-amid-table"), number, min(row))

    def _with_line(self, number: int, row: Row, table: Table) -> Row:
        """A line's name holds for the points that it is merged over, or that have a ditto mark."""
        column = table.line_column
        line = row.get(column, self._grid.merged_from_above.get((number, column)))
        if _DITTO.fullmatch(str(self._grid.rows[number].get(column))):
            line = _DITTO_OF_NOTHING if table.latest_line is None else table.latest_line
            row = {each: cell for each, cell in row.items() if each != column} or row
        if line is None or row.keys().isdisjoint(table.measured):
            return row
        table.latest_line = line
        return row | {column: line}

    def _close_table(self) -> None:
        if self._table:
            self._tables.read(self._table)
        self._table = None

    def _refusal(self, message: Message, row: int, column: int) -> UnreadableError:
        return UnreadableError(Remark(message, None, *self.remarks.place(row, column)))


def _model_of(grid: CellGrid) -> type[Record]:
    for texts in (words_of(row).values() for row in grid.rows.values()):
        if "kind" in map(keys.heading_form, texts):
            for kind in filter(None, map(kind_named, texts)):
                return MODELS[kind]
    return Record
