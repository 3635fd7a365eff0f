"""Excel workbooks (ECMA-376)."""

import datetime
import posixpath
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from validator.reading.content import Refused, encodable
from validator.reading.sheets.grid import UNCALCULATED, Cell, CellBudget, Grid, stored_number
from validator.reading.sheets.workbook_xml import Parts
from validator.records.written import InUnit, spreadsheet_error

WORKBOOK = "xl/workbook.xml"

# The formats that a workbook names by number alone (18.8.30), as far as they matter here.
_BUILT_IN_FORMATS = (
    dict.fromkeys([2, 4, 7, 8, 39, 40, 43, 44], "0.00")
    | {9: "0%", 10: "0.00%"}
    | dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "yyyy")
)
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)
_REFERENCE = re.compile(r"([A-Z]{1,3})\d+")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class _Format(NamedTuple):
    is_moment: bool = False
    is_percent: bool = False
    decimals: int = 0

    @classmethod
    def of(cls, code: str) -> "_Format":
        bare = _LITERALS.sub("", code[:255]).partition(";")[0].lower()
        zeros = re.search(r"\.(0{1,30})(?![0#]*e)", bare)
        return cls(bool(re.search("[ymdhs]", bare)), "%" in bare, len(zeros[1]) if zeros else 0)


def xlsx_grids(parts: Parts) -> Iterator[Grid]:
    return _Workbook(parts).grids()


class _Workbook:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._root = parts.xml(WORKBOOK)
        self._links = {
            link.attrib["Id"]: (link.attrib["Type"].rpartition("/")[2], _part_name(link))
            for link in parts.xml("xl/_rels/workbook.xml.rels")
        }
        self._texts = [_text(item) for item in self._linked("sharedStrings").iterfind("{*}si")]
        self._formats = _formats(self._linked("styles"))
        from_1904 = self._is_set("workbookPr", "date1904")
        self._day_zero = datetime.datetime(*((1904, 1, 1) if from_1904 else (1899, 12, 30)))
        # A program that cannot calculate leaves 0 as each result, and asks for this.
        self._awaits_calculation = self._is_set("calcPr", "fullCalcOnLoad")
        self._budget = CellBudget()

    def grids(self) -> Iterator[Grid]:
        for tab in self._root.iterfind("{*}sheets/{*}sheet"):
            link = next((value for name, value in tab.items() if name.endswith("}id")), "")
            role, part = self._links[link]
            if role == "worksheet":
                yield self._grid(tab.attrib["name"], self._parts.xml(part))

    def _linked(self, role: str) -> Element:
        part = dict(self._links.values()).get(role, "")
        return self._parts.xml(part) if part in self._parts else Element(role)

    def _is_set(self, tag: str, attribute: str) -> bool:
        return any(
            each.get(attribute) in ("1", "true") for each in self._root.iterfind("{*}" + tag)
        )

    def _grid(self, name: str, sheet: Element) -> Grid:
        grid, row_number = Grid(name), 0
        namespace = sheet.tag.removesuffix("worksheet")
        for row in sheet.iterfind("{*}sheetData/{*}row"):
            row_number, column = int(row.get("r", row_number + 1)), 0
            for cell in row:
                reference = _REFERENCE.fullmatch(cell.get("r", ""))
                column = _column(reference[1]) if reference else column + 1
                if len(cell):
                    self._budget.put(grid, row_number, column, self._cell(cell, namespace))
        return grid

    def _cell(self, cell: Element, namespace: str) -> Cell | None:
        sort, stored = cell.get("t", "n"), cell.findtext(namespace + "v")
        if cell.find(namespace + "f") is not None and (
            (not stored and sort != "str") or (stored == "0" and self._awaits_calculation)
        ):
            return UNCALCULATED
        if sort == "inlineStr":
            return "".join(map(_text, cell.iterfind(namespace + "is")))
        if not stored:
            return None
        match sort:
            case "s":
                return self._texts[abs(int(stored))]
            case "b":
                return stored in ("1", "true")
            case "e":
                return Refused(spreadsheet_error(stored))
            case "n":
                shown_as = self._formats.get(int(cell.get("s", 0)), _Format())
                return self._number(stored_number(stored), shown_as)
        return _unescaped(stored)

    def _number(self, number: Decimal, shown_as: _Format) -> Cell:
        if shown_as.is_moment:
            # 17.03 typed into a date's cell is a number, and would be a day in January 1900.
            if not (0 <= number <= 1 or 3_000 < number < 1_000_000):
                return Refused(f"this cell is formatted as a date or time, but holds {number}")
            moment = self._day_zero + datetime.timedelta(seconds=round(float(number) * 86_400))
            if number <= 1:
                return moment.time().isoformat()
            return moment.isoformat().removesuffix("T00:00:00")
        if shown_as.is_percent:
            number = stored_number(str(float(number) * 100))
        # Zeros that the cell shows are written digits. Digits that it hides are kept too.
        if int(number.as_tuple().exponent) > -shown_as.decimals:
            number = Decimal(f"{number:.{shown_as.decimals}f}")
        return InUnit(number, "%") if shown_as.is_percent else number


def _part_name(link: Element) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")


def _formats(styles: Element) -> dict[int, _Format]:
    codes = _BUILT_IN_FORMATS | {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = {number: _Format.of(code) for number, code in codes.items()}
    return {
        index: formats.get(int(style.get("numFmtId", 0)), _Format())
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _text(item: Element) -> str:
    """Plain or in runs of several fonts; without the phonetic guides of East Asian text."""
    runs = (run for run in item if not run.tag.endswith("rPh"))
    pieces = (each.text or "" for run in runs for each in run.iter() if each.tag.endswith("}t"))
    return _unescaped("".join(pieces))


def _unescaped(text: str) -> str:
    return encodable(_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text))


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number
