"""The cell that a field sheet has for each field."""

import json
import pickle

import pytest

from tests.forked import stackaudit
from tests.forms.helpers import csv_rows, csv_text, document_at, library, workbook
from tests.libreoffice import save_as
from tests.reading.helpers import read_file
from tests.support import EXAMPLES
from validator.forms import SheetJob, converted, template
from validator.reading import documents_in

ROWS = [
    ["Record", "Value", "Unit", "Value 2", "Value 3"],
    ["[format]", 1],
    ["[kind]", "traverse"],
    ["[id]", "run-1"],
    ["[duct.diameters]", 1.4, "m", "", 1.5],  # Row 5
    ["[barometric_pressure]", "n/a", "kPa"],
    ["[checks.leak_after.impact.start]", "", "Pa"],
    ["[checks.leak_after.impact.end]", "", "Pa"],
    ["[attested.leak-check]"],
    ["[points]", "[points.line]", "[points.dp.1]", "[points.dp.2]", "[points.yaw_deg]"],  # Row 10
    ["Unit", "", "Pa", "Pa"],
    [1, "A", 10, 11],
    [2],
    [3, "A", "", 12],
    [4],  # Row 15
    ["[checks.gauge]", "[checks.gauge.reading]", "[checks.gauge.reference]"],
    ["Unit", "Pa", "Pa"],
    [1],
    [2],
    ["[temperature_points.position]", "[temperature_points.temperature]"],  # Row 20
]
CELLS = {
    ("duct", "diameters"): "B5",
    ("duct", "diameters", 1): "D5",
    ("duct", "diameters", 2): "E5",
    ("barometric_pressure",): "B6",
    ("checks", "leak_after", "impact", "end"): "B8",
    ("checks", "leak_after"): "B7",
    ("attested", "leak-check"): "B9",
    ("points", 0, "dp"): "C12",
    ("points", 0, "dp", 1): "D12",
    ("points", 0, "yaw_deg"): "E12",
    ("points", 1): "B13",
    ("points", 1, "dp"): "C13",
    ("points", 2, "dp", 0): "C14",
    ("points", 3, "dp"): "C15",
    ("checks", "gauge"): "B18",
    ("checks", "gauge", "reference"): "C18",
    ("checks", "gauge", 1, "reference"): "C19",
    ("temperature_points",): "A21",
}
WITHOUT = [
    (),
    ("duct",),
    ("points",),
    ("points", 0),
    ("date",),
    ("duct", "shape"),
    ("duct", "diameters", 3),
    ("points", 0, "temperature"),
    ("points", 1, "temperature"),
    ("points", 4, "dp"),
    ("checks", "leak_before"),
]


def assert_cells(document, tab=""):
    assert {x: document.address_of(x) for x in CELLS} == {x: tab + y for x, y in CELLS.items()}
    assert [x for x in WITHOUT if document.address_of(x)] == []


def test_filled_and_blank_cells_of_a_csv_file():
    (document,) = documents_in(csv_text(ROWS).encode(), "a.csv")
    assert_cells(pickle.loads(pickle.dumps(document)))


def test_a_tab_is_named_if_there_are_several():
    assert_cells(*documents_in(workbook(ROWS), "a.xlsx"))
    first, second = documents_in(workbook(ROWS, ROWS), "a.xlsx")
    assert_cells(first, "Sheet1!")
    assert_cells(second, "Sheet2!")


@pytest.mark.system
@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_other_kinds_of_workbook(tmp_path, suffix):
    (tmp_path / "a.xlsx").write_bytes(workbook(ROWS))
    save_as(suffix, [tmp_path / "a.xlsx"], tmp_path)
    assert_cells(document_at(tmp_path / f"a.{suffix}"))


def test_a_list_that_goes_on_under_further_headings_skips_the_spare_rows():
    rows = [*ROWS[:15], ["[points]", "Pa [points.dp]", "[points.line]"], [5, 13, "B"]]
    (document,) = documents_in(csv_text(rows).encode(), "a.csv")
    assert document.address_of(("points", 3, "dp")) == "B17"


def test_the_filled_one_of_two_rows_is_named():
    rows = [*ROWS[:4], ["[date]"], ["[date]", "2026-01-01"], ["[date]"]]
    (document,) = documents_in(csv_text(rows).encode(), "a.csv")
    assert document.address_of(("date",)) == "B6"


def test_a_merged_cell_of_a_short_sheet_is_named_by_its_first_column():
    content = template("traverse", library().pack("epa-2"), ".xlsx", job=SheetJob("round"))
    (document,) = documents_in(content, "a.xlsx")
    assert document.address_of(("duct", "diameters")).startswith("I")  # A label takes A to H.


def test_a_result_names_the_blank_cell_and_can_be_verified_and_compared(tmp_path):
    source, sheet = EXAMPLES / "tcvn-traverse.json", tmp_path / "run.csv"
    rows = csv_rows(converted([read_file(source.read_bytes()).record], ".csv", library()))
    top = next(at for at, row in enumerate(rows) if row[0].endswith("[points]"))
    column = next(at for at, cell in enumerate(rows[top]) if cell.endswith("[points.dp]"))
    rows[top + 4][column] = ""
    sheet.write_text(csv_text(rows), "utf-8")
    stackaudit("convert", sheet, tmp_path / "run.json")
    results = [tmp_path / "of-sheet.json", tmp_path / "of-json.json"]
    for record, result in zip((sheet, tmp_path / "run.json"), results, strict=True):
        result.write_text(stackaudit("check", record, "--format", "json").stdout, "utf-8")
    (record,) = json.loads(results[0].read_text("utf-8"))["records"]
    cells = {tuple(x["cells"]) for x in record["results"] if x.get("missing") == ["points.dp"]}
    assert cells == {(f"{'ABCDEFGH'[column]}{top + 5}",)}
    assert stackaudit("verify", results[0], sheet).returncode == 0
    assert stackaudit("diff", *results).returncode == 0
