"""A cell that hides digits: what it shows is kept beside what it holds."""

import pytest
import xlsxwriter

from tests.libreoffice import by_libreoffice, save_as
from validator.reading.archives import Archive
from validator.reading.spreadsheets import workbook_grids
from validator.reading.spreadsheets.xls import xls_grids

SHOWN = [
    (15.00432, "0.00", "15.00"),
    (2.5, "0", "3"),
    (-2.5, 1, "-3"),
    (1.005, "0.00", "1.01"),
    (101901.37, "#,##0", "101901"),
    (101901.37, 3, "101901"),
    (1.2345, "0.0#", "1.23"),
    (1.2, "0.0#", None),
    (101901.37, "0.00E+00", "1.02E+5"),
    (0.00123456, 11, "0.00123"),
    (12345.6, "##0.0E+0", "1.23E+4"),
    (0.12749, "0.0%", "12.7 %"),
    (15.04, '0.0" m/s"', "15.0 m/s"),
    (-1.26, "0.00;(0.0)", "-1.3"),
    (15.00432, "General", None),
    (15.00432, 'General" m/s"', None),
    (1.26, "# ?/4", None),
    (15, "0.00", None),
]


@pytest.mark.parametrize("suffix", ["xlsx", *by_libreoffice("ods", "xls")])
def test_a_number_is_rounded_as_its_format_shows_it(tmp_path, suffix):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        tab = book.add_worksheet()
        for row, (number, code, _) in enumerate(SHOWN):
            tab.write(row, 0, number, book.add_format({"num_format": code}))
    if suffix != "xlsx":
        save_as(suffix, [tmp_path / "a.xlsx"], tmp_path)
    content = (tmp_path / f"a.{suffix}").read_bytes()
    [grid] = xls_grids(content) if suffix == "xls" else workbook_grids(Archive(content))
    shown = {row: str(cell) for (row, _), cell in grid.rounded.items()}
    assert shown == {row: text for row, (*_, text) in enumerate(SHOWN, 1) if text}
    assert str(grid.rows[1][1]) == "15.00432"
