"""Workbooks whose defined names are keys."""

import io
import pickle
import zipfile

import pytest
import xlsxwriter

from tests.libreoffice import save_as
from tests.reading.helpers import only_error, read_all, read_file, written
from tools.named_cells_example import EXAMPLE, workbook
from validator import check
from validator.reading import documents_in
from validator.reading.spreadsheets.defined_names import EXCEL, ODF, defined_name
from validator.reading.spreadsheets.grid import CellBlock
from validator.records.extra import ExtraField

TAB = "Ann's run, no. 1"
AT = "'Ann''s run, no. 1'!"
HEADING = {
    "kind": '"traverse"',
    "id": '"run-1"',
    "units.differential_pressure": '"Pa"',
    "units.temperature": '"degC"',
}
ROWS = [["Δp A", "Δp B", "t"], [11, 21, 101], [12, 22, 102], [13, 23, 103]]


def book(names, tabs=None):
    """An @ in a name's formula stands for the first tab. A tuple is a number with its format."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as made:
        for title, rows in (tabs or {TAB: ROWS}).items():
            tab = made.add_worksheet(title)
            for y, row in enumerate(rows):
                for x, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        tab.write(y, x, cell[0], made.add_format({"num_format": cell[1]}))
                    elif str(cell).startswith("="):
                        tab.write_formula(y, x, cell, None, 12)
                    else:
                        tab.write(y, x, cell)
        for name, formula in (HEADING | names).items():
            if formula:
                made.define_name(name, "=" + formula.replace("@", AT))
    return output.getvalue()


def read(names, tabs=None):
    return read_file(book(names, tabs), "a.xlsx")


def points(result):
    assert not result.errors
    return [(each.line, *written(each.dp)) for each in result.record.points]


def codes(remarks):
    return [each.message.code.partition(".")[2] for each in remarks]


def converted(folder, suffix, contents):
    for name, content in contents.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    save_as(suffix, [folder / f"{name}.xlsx" for name in contents], folder / "out")
    return {name: (folder / "out" / f"{name}.{suffix}").read_bytes() for name in contents}


LOGGER = [[n] * 2 for n in range(20_100)]


def test_each_area_is_a_line_and_its_blank_end_is_nothing():
    result = read({"Points.DP": "@$A$2:$A$9,@$B$2:$B$9"})
    assert points(result) == [(str(y), f"{y}{x} Pa") for y in (1, 2) for x in (1, 2, 3)]
    assert not result.notices


def test_ranges_pair_up_down_and_across():
    result = read({"points__dp": "@$A$2:$A$4", "points.temperature": "{5,6,7}"})
    assert [written(x.temperature) for x in result.record.points] == [[f"{n} degC"] for n in "567"]
    result = read({"points.dp": "@$A$2:$A$4", "points.dp.2": "@$A$3:$C$3"})
    assert [each[1:] for each in points(result)] == [
        ("11 Pa", "12 Pa"),
        ("12 Pa", "22 Pa"),
        ("13 Pa", "102 Pa"),
    ]


@pytest.mark.parametrize("labels", ["@$A$1:$B$1", "@$A$1,@$B$1", '{"Δp A","Δp B"}'])
def test_lines_may_have_one_label_each(labels):
    result = read({"points.dp": "@$A$2:$A$9,@$B$2:$B$9", "points.line": labels})
    assert [line for line, _ in points(result)] == ["Δp A"] * 3 + ["Δp B"] * 3


def test_whole_columns_pair_up():
    result = read({"points.dp": "@$A:$A", "points.temperature": "@$C:$C"}, {TAB: ROWS[1:]})
    assert [dp for _, dp in points(result)] == ["11 Pa", "12 Pa", "13 Pa"]


@pytest.mark.parametrize("last", [3, 4])
def test_a_block_beside_a_strip_is_repeated_readings(last):
    names = {"points.dp": f"@$A$2:$B${last}", "points.temperature": f"@$C$2:$C${last}"}
    result = read(names, {TAB: ROWS[:last]})
    assert points(result)[1] == (None, "12 Pa", "22 Pa")
    assert codes(result.notices) == ["repeats"]


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("@#REF!", "cells-deleted"),
        ("@$A$2:$A$4,#REF!", "cells-deleted"),
        ("Gone!$A$2:$A$4", "no-such-tab"),
        ("[1]Data!$A$2:$A$4", "other-file"),
        ("OFFSET(@$A$2,0,0,3)", "formula"),
        ("@$A$2*2", "formula"),
        ("@$A$2:$A$4 @$A$3:$B$3", "formula"),
        ("First:Last!$A$2", "formula"),
        ("Other_name", "formula"),
        ("{1,2;3,4}", "formula"),
        ("@A2:A4", "relative"),
        ("@$A$2:$A4", "relative"),
        ("@$A$2:$B$4", "block"),
        ("@$A$1:$ZZ$9000", "too-many-cells"),
    ],
)
def test_a_name_that_cannot_be_read_is_refused_by_name(formula, code):
    error = only_error(read({"points.dp": formula}))
    assert error.message.code == f"named-cells.{code}"
    assert "points.dp" in str(error.message)


@pytest.mark.parametrize(
    ("names", "cell"),
    [
        ({"points.dp": "@$A$1:$A$4"}, "A1"),
        ({"points.dp": "@$A$2:$A$4", "points.temperature": "@$C$2:$C$3"}, "C2"),
        ({"points.dp": "@$A$2:$A$5"}, "A5"),
        ({"kind": "@$B$1"}, "B1"),
    ],
)
def test_a_shifted_layout_is_refused_at_its_cell(names, cell):
    result = read(names, {TAB: [*ROWS, ["=AVERAGE(A2:A4)"]]})
    assert only_error(result).cell == f"{TAB}!{cell}"


@pytest.mark.parametrize(
    ("names", "cells"),
    [
        ({"points.dp": "@$A$2:$A$3"}, ["A4"]),
        ({"points.dp": "@$A$3:$A$4"}, ["A2"]),
        ({"points.dp": "@$A$2:$A$3", "Spare": "@$A$4"}, []),
    ],
)
def test_a_number_just_outside_a_range_gets_a_notice(names, cells):
    assert [each.cell for each in read(names).notices] == [f"{TAB}!{each}" for each in cells]


def test_an_empty_row_among_the_points_is_not_counted_as_one():
    names = {"points.dp": "@$A$2:$A$9", "points.temperature": "@$C$2:$C$9"}
    assert only_error(read(names, {TAB: [*ROWS[:2], [], *ROWS[2:]]})).cell == f"{TAB}!A3"


def test_other_names_are_the_laboratorys_own():
    own = ["Static", "Date1", "StaticPressure", "Gas", "Points", "tube_area", "Lab.total"]
    result = read(dict.fromkeys(own, "@$A$2") | {"Old": "#REF!"})
    assert (result.record.static_pressure, *result.notices) == (None,)


@pytest.mark.parametrize("name", ["points.dpp", "points_dp", "point.dp"])
def test_a_near_miss_gets_a_notice(name):
    (notice,) = read({name: "@$A$2:$A$4"}).notices
    assert "'points.dp'" in str(notice.message)


def test_keys_without_a_kind_say_what_is_missing():
    assert codes(read({"kind": None}).errors) == ["kind-unnamed"]


def test_only_a_reported_figure_is_rounded_as_shown():
    names = {"points.dp": "@$A$1", "reported.velocity": "@$A$1", "units.velocity": '"m/s"'}
    record = read(names, {TAB: [[(15.0449, "0.00")]]}).record
    assert written(record.reported.velocity) == ["15.04 m/s"]
    assert written(record.points[0].dp) == ["15.0449 Pa"]


def test_a_field_sheet_comes_before_names():
    sheet = [["format", 1], ["kind", "traverse"], ["id", "from-sheet"]]
    assert read({}, {TAB: sheet}).record.id == "from-sheet"
    result = read({"points.dp": "Data!$A$2"}, {TAB: sheet, "Data": ROWS})
    assert "field-sheet-first" in codes(result.notices)
    assert read({"kind": "@$B$1"}, {TAB: sheet[1:]}).record.id == "run-1"


def test_each_tab_with_names_of_its_own_is_a_record():
    names = {"One!points.dp": "One!$A$2:$A$4", "Two!points.dp": "Two!$B$2:$B$4", "Two!id": '"b"'}
    results = read_all(book(names, {"Notes": [], "One": ROWS, "Two": ROWS}), "a.xlsx")
    assert [(x.record.id, points(x)[0][1]) for x in results] == [("run-1", "11 Pa"), ("b", "21 Pa")]


def test_the_original_of_a_copied_tab_is_a_record_too():
    names = {
        "points.dp": "One!$A$2:$A$4",
        "points.temperature": "One!$C$2:$C$4",
        "Two!points.dp": "Two!$B$2:$B$4",
    }
    first, second = read_all(book(names, {"One": ROWS, "Two": ROWS}), "a.xlsx")
    assert (points(first)[0][1], points(second)[0][1]) == ("11 Pa", "21 Pa")
    assert (codes(first.notices), codes(second.notices)) == ([], ["borrowed"])


def test_a_packs_own_field_is_read_once_it_is_declared():
    (document,) = documents_in(book({"extra.load_pct": "@$A$2:$A$4"}), "a.xlsx", None)
    fields = (ExtraField("load_pct", "Load", "percent"),)
    content = pickle.loads(pickle.dumps(document)).knowing(fields).parse()
    assert [str(each) for each in content["extra"]["load_pct"]] == ["11", "12", "13"]


def test_a_name_on_a_tab_too_large_to_read_is_refused():
    content = book({"points.dp": "Log!$A$1:$A$3"}, {TAB: ROWS, "Log": LOGGER})
    assert codes(read_file(content, "a.xlsx").errors) == ["tab-too-large"]


@pytest.mark.parametrize(
    ("formula", "spelling"),
    [
        ("('a.b'!$A$1:$A$2~'a.b'!$C$3)", EXCEL),
        ("of:=[$'a.b'.$A$1:.$A$2]~[$'a.b'.$C$3]", ODF),
        ("[$'a.b'.$A$1:$'a.b'.$A$2];[$'a.b'.$C$3]", ODF),
    ],
)
def test_libreoffices_unions(formula, spelling):
    assert defined_name("x", formula, spelling).blocks == (
        CellBlock("a.b", range(1, 3), range(1, 2)),
        CellBlock("a.b", range(3, 4), range(3, 4)),
    )


@pytest.mark.parametrize("formula", ["$One.$A$1:$Two.$A$2", "'file:///a.ods'#$One.$A$1"])
def test_a_range_through_tabs_or_files_is_no_block(formula):
    assert defined_name("x", formula, ODF).fault


@pytest.mark.system
@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_names_survive_libreoffice(tmp_path, suffix):
    lines = {"points.dp": "@$A$2:$A$9,@$B$2:$B$9"}
    own = {"Two!points.dp": "Two!$B$2:$B$4", "Two!id": '"say ""b"""'}
    contents = {
        "example": EXAMPLE.read_bytes(),
        "tabs": book(lines | own, {TAB: ROWS, "Two": ROWS}),
        "logger": book(lines | own, {TAB: ROWS, "Log": LOGGER, "Two": ROWS}),
        "mean": book({"points.dp": "@$A$2:$A$5"}, {TAB: [*ROWS, ["=AVERAGE(A2:A4)"]]}),
        "dragged": book(
            {"points.dp": "@$B$2:$B$5"},
            {TAB: [*ROWS, [f"=SUM({x}2:{x}4)/3" for x in "ABC"]]},
        ),
        "broken": book({"points.dp": "@#REF!"}),
        "relative": book({"points.dp": "@A2:A4"}),
    }
    saved = converted(tmp_path, suffix, contents)
    for name, content in contents.items():
        before, after = read_all(content, "a.xlsx"), read_all(saved[name], f"a.{suffix}")
        assert [codes(x.errors) for x in after] == [codes(x.errors) for x in before], name
        assert [x.record for x in after] == [x.record for x in before], name
    assert len(read_all(saved["logger"], f"a.{suffix}")) == 2


def test_the_example_is_what_its_script_writes_and_is_sound():
    def parts(content):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return {name: archive.read(name) for name in archive.namelist()}

    assert parts(EXAMPLE.read_bytes()) == parts(workbook())
    assert check(EXAMPLE).verdict == "pass"


@pytest.mark.parametrize(("heading", "is_refused"), [("mmH2O", True), ("Δp, mmH2O", False)])
def test_a_heading_in_another_unit_is_not_passed_over(heading, is_refused):
    result = read({"points.dp": "@$A$2:$A$3"}, {TAB: [[heading], [11], [12]]})
    assert codes(result.errors if is_refused else result.notices) == ["other-unit"]


@pytest.mark.parametrize(
    ("cells", "rows"),
    [
        ("$B$1:$B$3", [[1, 11], [2, 13], ["Promedio", 12]]),
        ("$A$1:$C$1", [[11, 13, "=AVERAGE(A1:B1)"]]),
    ],
)
def test_a_typed_mean_or_one_across_is_no_point(cells, rows):
    assert codes(read({"points.dp": f"@{cells}"}, {TAB: rows}).errors) == ["mean-among-readings"]
