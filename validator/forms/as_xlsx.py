"""Sheets as an Excel workbook, a tab for each record."""

import datetime
import io
from decimal import Decimal
from functools import cache
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from validator.errors import StackauditError
from validator.forms.arranging import CellStyle, FormCell, FormRow
from validator.forms.paper import paper_for
from validator.messages import Message, say
from validator.records.parsing.written import quoted

_MAX_TEXT, _MAX_COLUMNS, _MAX_DIGITS = 32_767, 16_384, 15
_A4, _MARGIN_INCHES = 9, 0.3
# The same record gives the same bytes, and so the same hash, on any day.
_CREATED = datetime.datetime(2000, 1, 1)

_BOX = {"border": 1, "border_color": "#8890A0", "valign": "vcenter"}
_INPUT = _BOX | {"bg_color": "#FFFBE6"}
_STYLES: dict[CellStyle, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "text_wrap": True, "valign": "top"},
    "note": {"italic": True, "font_color": "#505860", "font_size": 9, "text_wrap": True},
    "heading": _BOX | {"bold": True, "bg_color": "#DCE6F0", "text_wrap": True},
    "rest": _BOX | {"bold": True, "bg_color": "#404850", "font_color": "white", "text_wrap": True},
    "label": _BOX | {"align": "left", "text_wrap": True},
    "unit": _BOX | {"bg_color": "#F0F4F8", "num_format": "@", "shrink": True},
    "number": _INPUT | {"align": "right"},
    "text": _INPUT | {"num_format": "@", "text_wrap": True},
    "date": _INPUT | {"num_format": "yyyy-mm-dd", "align": "left"},
}


def xlsx_bytes(tabs: list[list[FormRow]]) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": _CREATED})
        writer = _Writer(workbook)
        for number, lines in enumerate(tabs, start=1):
            name = Message("forms.tab", number=number) if tabs[1:] else Message("forms.record")
            writer.tab(say(name), lines)
    return output.getvalue()


class _Writer:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._key_font = workbook.add_format({"font_color": "#68727C", "font_size": 8})
        self._bold = workbook.add_format({"bold": True})
        self._plain = workbook.add_format({"bold": False})
        self._format = cache(self._new_format)

    def tab(self, name: str, lines: list[FormRow]) -> None:
        sheet = self._workbook.add_worksheet(name)
        paper = paper_for(lines)
        if len(paper.widths) > _MAX_COLUMNS:
            raise StackauditError(Message("forms.too-many-columns", most=_MAX_COLUMNS))
        for column, characters in enumerate(paper.widths):
            sheet.set_column(column, column, characters)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_paper(_A4)
        sheet.fit_to_pages(*paper.pages)
        if paper.printed_rows is None:
            sheet.set_landscape()
        else:
            sheet.set_margins(*[_MARGIN_INCHES] * 4)
            sheet.print_area(0, 0, paper.printed_rows - 1, len(paper.widths) - 1)
        for row, line in enumerate(lines):
            if height := paper.heights[row]:
                sheet.set_row(row, height)
            column = 0
            for cell, span in zip(line, paper.spans[row], strict=True):
                if span > 1:
                    sheet.merge_range(
                        row, column, row, column + span - 1, "", self._format(cell.role)
                    )
                self._write(sheet, row, column, cell)
                if cell.choices:
                    sheet.data_validation(row, column, row, column, _list_of(cell))
                column += span

    def _write(self, sheet: Any, row: int, column: int, cell: FormCell) -> None:
        value, style = cell.value, self._format(cell.role)
        if isinstance(value, Decimal):
            digits, exponent = value.as_tuple()[1:]
            if cell.role != "text" and len(digits) <= _MAX_DIGITS:
                decimals = -int(exponent) if digits[-1] == 0 else 0
                sheet.write_number(row, column, float(value), self._format(cell.role, decimals))
            else:
                sheet.write_string(row, column, f"{value:f}", style)
        elif not value:
            sheet.write_blank(row, column, None, style)
        elif len(value) > _MAX_TEXT:
            raise StackauditError(Message("forms.cell-too-long", text=quoted(value)))
        elif cell.key:
            label = (self._bold if cell.is_bold(column) else self._plain, value)
            sheet.write_rich_string(row, column, *label, self._key_font, f" [{cell.key}]", style)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter would put such a text into the file as markup.
            sheet.write_rich_string(row, column, value[0], value[1], value[2:], style)
        else:
            sheet.write_string(row, column, value, style)

    def _new_format(self, role: CellStyle, decimals: int = 0) -> Any:
        zeros = {"num_format": f"0.{'0' * decimals}"} if decimals > 0 else {}
        return self._workbook.add_format(_STYLES[role] | zeros)


def _list_of(cell: FormCell) -> dict[str, Any]:
    # Excel separates a list's items with commas, so a comma cannot be one of them.
    if any("," in each for each in cell.choices):
        return {"validate": "any", "input_message": say(tuple(map(quoted, cell.choices)), "or")}
    return {"validate": "list", "source": list(cell.choices), "error_type": "warning"}
