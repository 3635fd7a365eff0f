"""Reads the rows of a sheet that hold one field each, and accounts for their other cells."""

from collections.abc import Mapping
from typing import NamedTuple

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.reading.document import NOT_DECLARED
from validator.reading.later_fields import is_later, not_read
from validator.reading.normalise import TEXT_FOR_GROUP
from validator.reading.spreadsheets import keys
from validator.reading.spreadsheets.added_columns import unplaced_number
from validator.reading.spreadsheets.addresses import Addresses, Columns
from validator.reading.spreadsheets.attested_rows import AttestedRows
from validator.reading.spreadsheets.filling import (
    VALUE_FOR_GROUP,
    Filling,
    ValueCell,
    says_something,
)
from validator.reading.spreadsheets.grid import (
    Cell,
    CellGrid,
    Row,
    Spot,
    is_reading,
    words_of,
)
from validator.reading.spreadsheets.keys import Key
from validator.reading.spreadsheets.label_units import unit_in_label
from validator.reading.spreadsheets.label_values import COLON, ends_in_value, says_more
from validator.reading.spreadsheets.remarks import Remarks
from validator.reading.spreadsheets.unit_cells import unit_for
from validator.records.kinds import Record
from validator.records.parsing.written import is_absent, quoted
from validator.records.values import Plain, truth_of


class Block(NamedTuple):
    """The columns of the rows that hold one field each."""

    readings: dict[int, int]
    """Which reading each column of values holds, from 1."""
    columns: Mapping[KeyPath, int] = {}
    """The same, the other way round."""
    unit: int | None = None
    headings: Mapping[int, Cell] = {}

    @classmethod
    def headed_by(cls, row: Row) -> "Block | None":
        texts = words_of(row)
        readings = {
            col: number for col, text in texts.items() if (number := keys.value_number(text))
        }
        if 1 not in readings.values() or len(texts) < len(row):
            return None
        units = (column for column, text in texts.items() if keys.is_unit_heading(text))
        columns: Columns = {(number - 1,): column for column, number in readings.items()}
        return cls(readings, columns, next(units, None), row)


class FieldReader:
    def __init__(
        self,
        grid: CellGrid,
        model: type[Record],
        filling: Filling,
        remarks: Remarks,
        addresses: Addresses,
        last_column: int,
    ) -> None:
        """`last_column` is the last that has a heading of values, anywhere on the sheet."""
        self._grid, self._model, self._last_column = grid, model, last_column
        self._filling, self._remarks, self._addresses = filling, remarks, addresses
        self._attested = AttestedRows(remarks)
        self._joined: list[tuple[Key, Spot, str]] = []

    def read(self, number: int, row: Row, column: int, key: Key, block: Block) -> None:
        filled = [each for each in row if each in block.readings] or [next(iter(block.readings))]
        values = {each: row[each] for each in filled if says_something(row.get(each), key)}
        odd = [x for x, cell in values.items() if key.is_group and truth_of(cell) is None]
        if odd and key.path in TEXT_FOR_GROUP:
            key = keys.find_key(f"{key.name}.{TEXT_FOR_GROUP[key.path]}", self._model) or key
        place = self._remarks.place
        unit_place = place(number, block.unit) if block.unit else None
        beside = [cell for each, cell in row.items() if each != column and is_reading(cell)]
        with self._remarks.about_field(key.path, [*values.values(), *beside]) as held_back:
            entries = [
                ValueCell(reading, row.get(each), place(number, each), unit, unit_place)
                for each in filled
                for reading in [block.readings[each] + key.reading - 1]
                for unit in [self._unit(key, block, (number, each), values.get(each))]
            ]
            self._account_for_label(key, (number, column), is_filled=bool(values))
            self._account_for_rest(key, block, (number, column), filled, is_filled=bool(values))
        if odd and key.is_group and is_later(self._model, key.path):
            self._remarks.field_notice(key.path, not_read(VALUE_FOR_GROUP), (number, odd[0]))
        elif key.shape is keys.ANSWER:
            self._attested.read(str(key.path[1]), number, values, is_clear=not held_back)
        elif not held_back:
            self._filling.fill(key.path, key, entries)
        spot = number, min(values, key=block.readings.__getitem__, default=block.columns[0,])
        if key.reading == 1:
            self._addresses.add_field(key.path, spot, block.columns, bool(values))
        else:
            self._addresses.add_field((*key.path, key.reading - 1), spot, {}, bool(values))

    def _account_for_rest(
        self, key: Key, block: Block, spot: Spot, filled: list[int], is_filled: bool
    ) -> None:
        (number, column), row = spot, self._grid.rows[spot[0]]
        # The form ends at the first blank cell after its last heading.
        start = min(column, *filled)
        end = max(column, block.unit or 0, *filled, *block.headings, self._last_column)
        while end + 1 in row:
            end += 1
        for each in sorted(row.keys() - {column, block.unit, *filled}):
            if not is_absent(row[each]):
                is_wanted = start < each <= end and (key.is_measured or not is_filled)
                self._account_for_stray(key, (number, each), block.headings.get(each), is_wanted)

    def keep_undeclared(self, number: int, row: Row, column: int, key: Key, block: Block) -> None:
        """As text with its unit, for `convert` and for a standard that does declare it."""
        unit = row.get(block.unit or 0, "")
        texts = [f"{row[each]} {unit}".strip() for each in block.readings if each in row]
        if texts:
            self._filling.put(key.path, texts if texts[1:] else texts[0])
            self._remarks.notice(Message(NOT_DECLARED, field=key.name), (number, column))

    def _unit(self, key: Key, block: Block, spot: Spot, value: Cell | None) -> Cell:
        unit_spot = (spot[0], block.unit or 0)
        merged = self._grid.merged_from_above.get(unit_spot)
        cell = self._grid.rows[spot[0]].get(unit_spot[1], merged)
        values = [] if value is None else [value]
        unit = unit_for(key, cell, unit_spot, values, self._remarks)
        if above := unit_in_label(str(block.headings.get(spot[1], "")), key.shape.holds):
            return unit_for(
                key._replace(unit=above), unit or None, unit_spot, values, self._remarks
            )
        return unit

    def _account_for_label(self, key: Key, spot: Spot, is_filled: bool) -> None:
        text = str(self._grid.rows[spot[0]][spot[1]])
        label, own = keys.label_of(text), key.shape.description
        if label == own or not keys.bracketed(text):
            return
        is_value = ends_in_value(label, key.shape)
        if is_value and not is_filled:
            self.note_joined(key, spot, text)
            return
        if key.shape is keys.ANSWER and not is_value:
            return  # The label is a rule's title, which may well name a limit.
        if is_value or (not is_filled and says_more(label, own)):
            message = Message("spreadsheets.value-in-label", label=quoted(label), field=key.name)
            self._remarks.notice(message, spot)

    def _account_for_stray(
        self, key: Key, spot: Spot, heading: Cell | None, is_wanted: bool
    ) -> None:
        """`is_wanted`: a number here would be taken by a person for one of the field's."""
        cell = self._grid.rows[spot[0]][spot[1]]
        if keys.is_set_aside(heading):
            self._remarks.column_not_read(heading, spot)
        elif self._is_first_key(cell):
            self._remarks.refuse(Message("spreadsheets.two-fields-in-row"), spot)
        elif is_wanted and is_reading(cell):
            advice = Message("spreadsheets.add-value-heading", field=key.name, heading=keys.VALUE)
            self._remarks.refuse(unplaced_number(cell, heading, advice), spot)
        else:
            self._remarks.column_not_read(heading, spot)

    def _is_first_key(self, cell: Cell) -> bool:
        """Of a field that the first release had."""
        if not isinstance(cell, str) or not keys.looks_like_key(cell):
            return False
        key = keys.find_key(cell, self._model)
        return key is not None and not is_later(self._model, (*key.table, *key.path))

    def note_joined(self, key: Key, spot: Spot, text: str) -> None:
        """A cell that holds both a key and its value."""
        self._joined.append((key, spot, text))

    def finish(self) -> None:
        self._attested.add_to(self._filling)
        self._account_for_joined()

    def _account_for_joined(self) -> None:
        """`Notes: rain` is a remark, and a title may repeat the date; a reading is neither."""
        for key, spot, text in self._joined:
            holds = key.shape.holds
            is_prose = isinstance(holds, Plain) and holds.holds == "text" and len(key.path) == 1
            if not key.is_measured and (is_prose or self._filling.has(key.path)):
                self._remarks.notice(
                    Message("spreadsheets.taken-for-remark", text=quoted(text)), spot
                )
            else:
                message = Message("spreadsheets.key-with-value", text=quoted(text), field=key.name)
                with self._remarks.about_field(key.path, COLON.split(text)[-1]):
                    self._remarks.refuse(message, spot)
