"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from xml.etree.ElementTree import Element

from validator.reading.content import Refused
from validator.reading.sheets.grid import UNCALCULATED, Cell, CellBudget, Grid, stored_number
from validator.reading.sheets.workbook_xml import Parts
from validator.records.numerals import numeral
from validator.records.written import InUnit, spreadsheet_error

CONTENT = "content.xml"

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_MAX_SPACES = 50
_DURATION = re.compile(r"PT(\d+)H(\d\d)M(\d\d)(?:\.\d+)?S")


def ods_grids(parts: Parts) -> Iterator[Grid]:
    budget = CellBudget()
    for table in parts.xml(CONTENT).iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        grid, rows = Grid(table.get(f"{_TABLE}name", "")), range(1)
        for row in table.iter(f"{_TABLE}table-row"):
            rows, columns = _following(rows, row, "rows"), range(1)
            for element in row:
                columns = _following(columns, element, "columns")
                # What a merged cell covers is not seen, so it is not read.
                if element.tag == f"{_TABLE}table-cell" and (cell := _cell(element)) != "":
                    for row_number in rows:
                        for column in columns:
                            budget.put(grid, row_number, column, cell)
        yield grid


def _following(before: range, element: Element, direction: str) -> range:
    """Equal neighbours are stored once, with a count."""
    repeats = int(element.get(f"{_TABLE}number-{direction}-repeated", 1))
    return range(before.stop, before.stop + max(repeats, 1))


def _cell(cell: Element) -> Cell:
    shown = "\n".join(_text(each) for each in cell if each.tag == f"{_TEXT}p").strip()
    if cell.get(f"{_CALC}value-type") == "error":
        return Refused(spreadsheet_error(shown))
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "currency":
            return _as_shown(stored_number(cell.attrib[f"{_OFFICE}value"]), shown)
        case "percentage":
            percent = stored_number(str(float(cell.attrib[f"{_OFFICE}value"]) * 100))
            return InUnit(_as_shown(percent, shown), "%")
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        case "date":
            return cell.attrib[f"{_OFFICE}date-value"].strip().removesuffix("T00:00:00")
        case "time":
            clock = _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))
            return ":".join(clock.groups()) if clock else shown
        case None if f"{_TABLE}formula" in cell.attrib and not len(cell):
            return UNCALCULATED
    return shown


def _as_shown(number: Decimal, shown: str) -> Decimal:
    """With the trailing zeros that the cell shows, if it shows the whole number."""
    with suppress(ValueError):
        for reading in numeral(shown)[:2]:
            if isinstance(reading, Decimal) and reading == number:
                return reading
    return number


def _text(paragraph: Element) -> str:
    for each in paragraph.iter():
        if each.tag in _SPACING:
            each.text = _SPACING[each.tag] * min(int(each.get(f"{_TEXT}c", 1)), _MAX_SPACES)
    return "".join(paragraph.itertext())
