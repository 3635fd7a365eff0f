"""What a workbook shows, as XlsxWriter saves it and as LibreOffice saves it again."""

import io

import pytest
import xlsxwriter

from tests.forms.helpers import workbook
from tests.fuzz.targets import ODS, unzipped, zipped
from tests.libreoffice import by_libreoffice, save_as
from tests.reading.helpers import only_error, read_all, read_file, written

HEAD = [
    ["Field", "Value", "Unit", "Value 2", "Value 3"],
    ["format", 1],
    ["kind", "traverse"],
    ["id", "a"],
]
SHOWN = [
    (2, '0.0 "ft"', "2.0 ft"),
    (2, r"0.0\ \f\t", "2.0 ft"),
    (2, 'General" мм"', "2 mm"),
    (2, r"0\"", "2 in"),
    (-2, '0.0" cm";[Red]-0.0" cm"', "-2.0 cm"),
    (-2, '0.0" cm";(0.0" cm")', "-2.0 cm"),
    (200, '[>100]0" mm";0.0" cm"', "200 mm"),
    (20, '[>100]0" mm";0.0" cm"', "20.0 cm"),
    (2, '"Ø"0.0', "2.0 m"),
    (1400.5, "#,##0.00", "1400.50 m"),
    (0, '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', "0 m"),
    (1400, "0.0E+00", "1400 m"),
    (1.5, "# ?/8", "1.5 m"),
    ("1.50", '@" ft"', "1.50 ft"),
    ("1.50", '0;-0;0;@" ft"', "1.50 ft"),
    ("1.50", '0" ft";-0;0;_(@_)', "1.50 m"),
    (2, '"D, mm: "0', "2 mm"),
]
REFUSED = [
    (600, "0.0,", "scales it"),
    (1400, "0.000,", "scales it"),
    (1400, "#,##0,;[Red]-#,##0,", "scales it"),
    (1400, '0"."000', "scales it"),
    (2, '"-"0.0', "its format shows"),
    (2, '"<"0.0', "its format shows"),
    (2, '0" ×10"', "its format shows"),
    (2, '0.0" yd"', "'yd'"),
]


def with_format(number, code):
    return workbook([*HEAD, ["duct.diameters", (number, code), "m"]])


def drawn(draw):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([*HEAD, ["duct.diameters", 1.4, "m", 1.5, 1.6]]):
            sheet.write_row(number, 0, row)
        draw(sheet, book.add_format({"font_strikeout": True}), book.add_format())
    return output.getvalue()


def merged(sheet, _struck, plain):
    sheet.merge_range("D5:E5", 1.5, plain)
    sheet.write("E5", 1.6)
    for number, row in enumerate([["line", "dp (Pa)"], ["A", 9], ["", 8], ["B", 7]], start=5):
        sheet.write_row(number, 0, row)
    sheet.merge_range("A7:A8", "A", plain)


def struck_out(sheet, struck, _plain):
    sheet.write("D5", 1.5, struck)
    sheet.write_rich_string("B4", struck, "run 1", " run 2")


def with_third_point(dp, temperature):
    table = [["[points]", "dp (Pa)", "temperature (degC)"], [1, 9, 140], [2, 11, 142]]
    return workbook([*HEAD, *table, [3, dp, temperature]])


FILES = {
    **{f"shown-{n}": with_format(*case[:2]) for n, case in enumerate(SHOWN)},
    **{f"refused-{n}": with_format(*case[:2]) for n, case in enumerate(REFUSED)},
    "merged": drawn(merged),
    "comment": drawn(lambda sheet, *_: sheet.write_comment("D5", "really 1.9")),
    "mean-row": with_third_point(("=AVERAGE(B6:B7)", "0", 10), ("=(C6+C7)/2", "0", 141)),
    "mean-cell": with_third_point(12, ("=AVERAGE(C$6:C$7)", "0", 141)),
    "own-mean": with_third_point(("=AVERAGE(11,13)", "0", 12), ("=C7+2", "0", 144)),
    "struck": drawn(struck_out),
    "struck-column": drawn(lambda sheet, struck, _: sheet.set_column("E:E", None, struck)),
    "line": workbook([*HEAD, ["line", "dp (Pa)"], [1, 9], [(1, "0.00"), 8]]),
    "labels": workbook([*HEAD, ["probe.id", (17, '"S-"0')], ["duct.ports", (2, '0" шт."')]]),
    "instruments": workbook([["Id", "Kind", "Format"], ["M-31", "inclined", "A4"]], HEAD),
    "logger": workbook([[f"t{n}"] for n in range(20_001)], HEAD, [["Calculations", 1]]),
}


@pytest.fixture(scope="module", params=["as written", *by_libreoffice("xlsx", "ods")])
def read(request, tmp_path_factory):
    if request.param == "as written":
        return lambda name: read_file(FILES[name], "a.xlsx")
    folder = tmp_path_factory.mktemp("formats")
    for name, content in FILES.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    save_as(request.param, folder.glob("*.xlsx"), folder / "out")
    return lambda name: read_file((folder / "out" / f"{name}.{request.param}").read_bytes(), "-")


@pytest.mark.parametrize("case", range(len(SHOWN)), ids=[code for _, code, _ in SHOWN])
def test_a_number_is_read_with_the_unit_that_its_format_shows(read, case):
    found = read(f"shown-{case}")
    assert (found.errors, found.notices) == ([], [])
    assert written(found.record.duct.diameters) == [SHOWN[case][2]]


@pytest.mark.parametrize("case", range(len(REFUSED)), ids=[code for _, code, _ in REFUSED])
def test_a_format_that_shows_another_number_is_refused(read, case):
    error = only_error(read(f"refused-{case}"))
    assert (error.cell, REFUSED[case][2] in str(error.message)) == ("B5", True)


def test_nothing_is_read_from_under_a_merged_cell(read):
    record = read("merged").record
    assert written(record.duct.diameters) == ["1.4 m", "1.5 m"]
    assert [point.line for point in record.points] == ["A", "A", "B"]


def test_what_a_merged_cell_hides_is_named():
    assert [each.cell for each in read_file(FILES["merged"], "a.xlsx").notices] == ["E5"]


def test_a_struck_out_cell_is_named(read):
    assert [each.cell for each in read("struck").notices] == ["B4", "D5"]
    assert [each.cell for each in read("struck-column").notices] == ["E1", "E5"]


def test_a_comment_is_named(read):
    (notice,) = read("comment").notices
    assert (notice.cell, "really 1.9" in str(notice.message)) == ("D5", True)


@pytest.mark.parametrize(
    ("name", "temperatures", "noticed"),
    [
        ("mean-row", [140, 142], ["A8"]),
        ("mean-cell", [140, 142, None], ["C8"]),
        ("own-mean", [140, 142, 144], []),
    ],
)
def test_a_formula_that_sums_up_its_column_is_no_reading(read, name, temperatures, noticed):
    found = read(name)
    assert [x.temperature and x.temperature.mean for x in found.record.points] == temperatures
    assert [each.cell for each in found.notices] == noticed


def test_a_mean_that_was_dragged_along_its_row_is_known_in_each_cell():
    parts, sheet = unzipped(FILES["mean-row"]), "xl/worksheets/sheet1.xml"
    xml = parts[sheet].replace(b"<f>AVERAGE", b'<f t="shared" ref="B8:C8" si="0">AVERAGE')
    xml = xml.replace(b"<f>(C6+C7)/2</f>", b'<f t="shared" si="0"/>')
    assert xml.count(b'si="0"') == 2
    assert len(read_file(zipped(parts | {sheet: xml}), "a.xlsx").record.points) == 2


def test_formats_of_labels_and_counts(read):
    assert [point.line for point in read("line").record.points] == ["1", "1"]
    record = read("labels").record
    assert (record.probe.id, record.duct.ports) == ("S-17", 2)


@pytest.mark.parametrize("name", ["instruments", "logger"])
def test_a_side_tab_is_named_and_passed_over(read, name):
    found = read(name)
    assert (found.record.id, "'Sheet1'" in str(found.notices[0].message)) == ("a", True)


def test_a_record_that_is_too_large_is_never_taken_for_a_side_tab():
    content = workbook(HEAD, [*HEAD, *([number] for number in range(20_001))])
    assert "20,000 filled rows" in str(only_error(read_file(content, "a.xlsx")).message)


def test_a_side_tab_may_pass_the_limit_on_bytes():
    parts, side = unzipped(workbook(HEAD, [[1]])), "xl/worksheets/sheet2.xml"
    rows = b"<row><c><v>1</v></c></row>" * 800_000
    content = zipped(parts | {side: parts[side].replace(b"</sheetData>", rows + b"</sheetData>")})
    assert read_file(content, "a.xlsx").record.id == "a"


def test_a_tab_with_a_mistyped_kind_is_still_a_record():
    content = workbook(HEAD, [["kind", "travers"], ["id", "b"]])
    assert [each.record is None for each in read_all(content, "a.xlsx")] == [False, True]


def test_the_main_part_may_have_any_name():
    parts = unzipped(workbook(HEAD))
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"xl/workbook.xml", b"/xl/book.xml")
    renamed = {name.replace("workbook.", "book."): part for name, part in parts.items()}
    assert read_file(zipped(renamed), "a.xlsx").record.id == "a"


def test_an_empty_style_attribute_is_no_style():
    parts, sheet = unzipped(workbook(HEAD)), "xl/worksheets/sheet1.xml"
    content = zipped(parts | {sheet: parts[sheet].replace(b's="1"', b's=""')})
    assert read_file(content, "a.xlsx").record.id == "a"


def ods_row(*texts):
    cells = "".join(f"<t:table-cell><x:p>{text}</x:p></t:table-cell>" for text in texts)
    return f"<t:table-row>{cells}</t:table-row>"


def ods_file(*tabs):
    tables = "".join(f'<t:table t:name="T{n}">{rows}</t:table>' for n, rows in enumerate(tabs))
    start = ODS.partition("<t:table>")[0]
    content = f"{start}{tables}</o:spreadsheet></o:body></o:document-content>"
    return zipped({"mimetype": "", "content.xml": content})


def test_ods_rows_may_be_grouped_repeated_and_commented_on():
    comment = "<t:table-cell><o:annotation><x:p>99</x:p></o:annotation><x:p>9"
    point = ods_row("A", 9).replace("<t:table-cell><x:p>9", comment)
    point = point.replace("<t:table-row>", '<t:table-row t:number-rows-repeated="2">')
    rows = (
        f"<t:table-header-rows>{''.join(ods_row(*row) for row in HEAD)}</t:table-header-rows>"
        f"<t:table-row-group>{ods_row('line', 'dp (Pa)')}{point}</t:table-row-group>"
        '<t:table-row t:number-rows-repeated="1048000">'
        '<t:table-cell t:number-columns-repeated="16384"/></t:table-row>'
    )
    found = read_file(ods_file(rows), "a.ods")
    assert [written(x.dp) for x in found.record.points] == [["9 Pa"]] * 2
    assert [each.cell for each in found.notices] == ["B6"]


def test_an_ods_side_tab_may_pass_the_limit_on_bytes():
    record = "".join(ods_row(*row) for row in HEAD)
    found = read_file(ods_file(ods_row(1, 2) * 200_000, record), "a.ods")
    assert (found.record.id, "first rows is not read: 'T0'" in str(found.notices[0].message)) == (
        "a",
        True,
    )
