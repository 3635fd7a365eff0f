"""Old Excel workbooks, as LibreOffice writes them."""

import datetime
import random
import struct
from decimal import Decimal

import pytest
import xlsxwriter

from tests.forked import stackaudit
from tests.libreoffice import save_as
from tests.reading.helpers import only_error, read_all, read_file
from tests.support import EXAMPLES
from validator.reading.archives import Archive
from validator.reading.content import Refused
from validator.reading.spreadsheets import workbook_grids
from validator.reading.spreadsheets.xls import xls_grids
from validator.records.parsing.written import InUnit


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("xls")
    stackaudit("convert", EXAMPLES / "tcvn-traverse.json", folder / "sheet.xlsx")
    with xlsxwriter.Workbook(folder / "cells.xlsx") as book:
        tab = book.add_worksheet()
        tab.write_formula("A1", "=1/0", None, "#DIV/0!")
        tab.write("B1", 0.063, book.add_format({"num_format": "0.0%"}))
        tab.write("C1", datetime.date(2026, 3, 4), book.add_format({"num_format": "dd.mm.yyyy"}))
        tab.write("D1", 0.85, book.add_format({"num_format": "0.000", "font_strikeout": True}))
        tab.write("E1", True)
        tab.write("F1", 1500, book.add_format({"num_format": "0.0,"}))
        tab.write_rich_string("G1", "12 ", book.add_format({"font_strikeout": True}), "13")
        tab.merge_range("A2:A3", "Δp")
        tab.write_column("B2", [1, 3])
        tab.write_formula("B4", "=AVERAGE(B2:B3)", None, 2)
        tab.write_comment("B2", "gusty")
    save_as("xls", [folder / "sheet.xlsx", folder / "cells.xlsx"], folder)
    return folder


@pytest.mark.system
def test_errors_dates_and_percentages_are_told_from_numbers(folder):
    (grid,) = xls_grids((folder / "cells.xls").read_bytes())
    error, percent, date, number, *_ = grid.rows[1].values()
    assert isinstance(error, Refused)
    assert (percent, date, str(number)) == (InUnit(Decimal("6.3"), "%"), "2026-03-04", "0.850")
    assert (grid.struck, grid.means) == ({(1, 4), (1, 7)}, {(4, 2): 2})
    assert [grid] == workbook_grids(Archive((folder / "cells.xlsx").read_bytes()))


@pytest.mark.system
def test_a_field_sheet_gives_the_same_record(folder):
    old, new = (read_file((folder / x).read_bytes(), x) for x in ("sheet.xls", "sheet.xlsx"))
    assert old.record.id == "kiln-1-traverse"
    assert (old.record, old.notices) == (new.record, new.notices)


@pytest.mark.system
def test_a_damaged_file_is_reported_and_nothing_is_printed(folder, capfd):
    content, dice = (folder / "cells.xls").read_bytes(), random.Random(1)
    assert only_error(read_file(content[:-700], "a.xls")).message.code == "spreadsheets.damaged"
    for _ in range(300):
        damaged = bytearray(content)
        for _ in range(4):
            damaged[dice.randrange(8, len(content))] = dice.randrange(256)
        assert all(each.errors for each in read_all(bytes(damaged), "a.xls"))
    assert capfd.readouterr() == ("", "")


@pytest.mark.system
def test_sectors_in_a_circle_are_damage(folder):
    content = bytearray((folder / "cells.xls").read_bytes())
    (small_sectors,) = struct.unpack_from("<i", content, 60)
    struct.pack_into("<i", content, 512 * (1 + small_sectors) + 4, 0)
    assert only_error(read_file(bytes(content), "a.xls")).message.code == "spreadsheets.damaged"
