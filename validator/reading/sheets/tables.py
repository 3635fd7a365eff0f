"""A sheet's table: a row of keys, perhaps a row of units, then a row for each entry."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from validator.reading.sheets.grid import Row, words_of
from validator.reading.sheets.keys import Key, find_key, is_unit_heading
from validator.records.part import Part, Path
from validator.records.spellings import find_unit

_USUAL_TABLE = "points."
_SUMMARY = re.compile(
    r"((averages?|avg|mean|totals?|sum|promedio|media|suma|сума|сумма|разом|[ув]сього|итого"
    r"|середнє|середня|среднее|trung bình|tổng)\b|平均|合计|总计).{0,30}",
    re.IGNORECASE,
)


@dataclass
class Table:
    path: Path
    headings: Row
    keys: dict[int, Key]
    """By column."""
    label_column: int
    """Headed by the table's own key, and holding the rows' numbers; 0 if there is none."""
    units: Row = field(default_factory=dict)
    unit_row: int | None = None
    is_new: bool = True
    """No row has been read under its headings."""
    skipped_rows: list[int] = field(default_factory=list)
    """Numbered but blank. They are missing entries if a filled row follows, else spare rows."""

    @classmethod
    def headed_by(cls, row: Row, model: type[Part]) -> "Table | None":
        texts = words_of(row)
        full = _column_keys(texts, model, "")
        keys = _column_keys(texts, model, _USUAL_TABLE)
        if full:
            path = next(iter(full.values())).table
            keys = keys | full if path == ("points",) else full
        elif len(keys) < 2:
            return None
        named = ((column, find_key(text, model)) for column, text in texts.items())
        label_column = next((column for column, key in named if key and key.is_group), 0)
        return cls(next(iter(keys.values())).table, row, keys, label_column)

    @cached_property
    def first_readings(self) -> dict[Path, int]:
        """The column of each field's first reading."""
        last_first = sorted(self.keys.items(), key=lambda item: -item[1].reading)
        return {key.path: column for column, key in last_first}

    def has_units_in(self, row: Row) -> bool:
        if not self.is_new or any(map(is_unit_heading, words_of(row).values())):
            return self.is_new
        cells = [cell for column, cell in row.items() if column in self.keys]
        is_unit = (isinstance(cell, str) and (cell == "-" or find_unit(cell)) for cell in cells)
        return bool(cells) and all(is_unit)

    def is_summary(self, row: Row) -> bool:
        """A row of means or totals, which would pass for one more point."""
        # A gas may well be named "total hydrocarbons", and a remark may say anything.
        outside = (min(row), self.label_column)
        return any(
            self.keys[column].path != ("name",) if column in self.keys else column in outside
            for column, text in words_of(row).items()
            if _SUMMARY.fullmatch(text)
        )

    def is_numbered(self, row: Row) -> bool:
        return str(row.get(self.label_column)).isdecimal()


def _column_keys(texts: dict[int, str], model: type[Part], within: str) -> dict[int, Key]:
    found = ((column, find_key(text, model, within)) for column, text in texts.items())
    return {column: key for column, key in found if key and key.table and not key.is_group}
