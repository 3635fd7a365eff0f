import json
from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.forms.helpers import (
    EXAMPLES,
    contents,
    csv_rows,
    document_at,
    library,
    outcomes,
    workbook,
)
from tests.fuzz.targets import unzipped
from tests.libreoffice import save_as
from tests.reading.helpers import read_all, read_fields, read_file, written
from validator.errors import StackauditError
from validator.forms import SUFFIXES, converted
from validator.reading import documents_in, read_record


def through(record, suffix):
    read = read_file(converted([record], suffix, library()), f"a{suffix}")
    assert (read.errors, read.notices) == ([], [])
    return read.record


def reported_digits(content):
    figures = json.loads(content, parse_float=str, parse_int=str).get("reported", {})
    return {name: text.split()[0] for name, text in figures.items()}


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_keeps_its_outcomes_and_digits(path, suffix):
    original = document_at(path)
    record = read_record(original).record
    back = converted([through(record, suffix)], ".json", library())
    (document,) = documents_in(back, "back.json")
    assert contents(read_record(document).record) == contents(record)
    assert outcomes(document) == outcomes(original)
    assert reported_digits(back) == reported_digits(path.read_bytes())


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_gaps_mixed_units_and_nested_lists_survive(suffix):
    pairs = [
        {"dp": ["1.50 inH2O", None, "1,5", None]},
        {},
        {"dp_reference": "1.234567890123456789"},
    ]
    record = read_fields(
        kind="pitot_calibration",
        standard=["tcvn-12029", "iso-10780"],
        decimal_mark=",",
        probe={"assembly": {}, "fixed_orientation": False, "cp": Decimal("0.840")},
        further_speeds=[{"velocity": "15 m/s"}, {}, {"side_b": [*pairs, {}]}],
        extra={"a": [Decimal("1.0"), None, "=b"]},
    ).record
    back = through(record, suffix)
    assert back.further_speeds[2].side_b[0] == record.further_speeds[2].side_b[0]
    assert written(back.further_speeds[2].side_b[0].dp) == ["1.50 inH2O", None, "1.5 Pa", None]
    assert back.further_speeds[2].side_b[1:] == record.further_speeds[2].side_b[1:]
    assert (back.standard, back.probe, back.extra) == (record.standard, record.probe, record.extra)


@given(st.text(min_size=1).filter(str.strip), st.sampled_from(SUFFIXES))
@example("=HYPERLINK(1)", ".xlsx")
@example("'=1", ".csv")
@example("<r><t>a</t></r>", ".xlsx")
@example("_x0041_\r\n\x01", ".xlsx")
@example('a" ,"b"; c', ".csv")
@example("Value", ".csv")
@example("x [points.dp]", ".csv")
@example("007", ".xlsx")
def test_any_text_stays_text(text, suffix):
    record = read_fields(id=text, operators=[text, text], facility={"name": text}).record
    assert contents(through(record, suffix)) == contents(record)


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(1)", "{=1}"])
def test_no_text_becomes_a_formula(text):
    records = [read_fields(notes=text, points=[{"line": text, "dp": -1}]).record]
    cells = [cell for row in csv_rows(converted(records, ".csv", library())) for cell in row]
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == ["-1"]
    assert (
        b"</f>" not in unzipped(converted(records, ".xlsx", library()))["xl/worksheets/sheet1.xml"]
    )


def test_several_records_become_tabs_or_an_array():
    records = [read_fields(id=name).record for name in "ab"]
    for suffix in (".xlsx", ".json"):
        assert [each.id for each in read_all(converted(records, suffix, library()))] == ["a", "b"]
    with pytest.raises(StackauditError, match="holds one record"):
        converted(records, ".csv", library())


@pytest.mark.parametrize(
    ("fields", "suffix", "words"),
    [
        ({"notes": "x" * 140_000}, ".csv", "could not be read back"),
        (
            {"kind": "pitot_calibration", "further_speeds": [{"velocity": "9 m/s"}] * 101},
            ".csv",
            "could not be read back. The number '9'",
        ),
        ({"points": [{"line": "1.00", "dp": 1}]}, ".xlsx", "another points.line"),
    ],
)
def test_what_would_not_be_read_back_is_not_written(fields, suffix, words):
    record = read_fields(**fields).record
    with pytest.raises(StackauditError, match=words):
        converted([record], suffix, library())


TYPED = [
    ["format", 1],
    ["kind", "traverse"],
    ["id", "two  spaces"],
    ["date", (46098, "dd/mm/yyyy")],
    ["start_time", (0.375, "hh:mm")],
    ["gas.air", True],
    ["gas.moisture_pct", (0.063, "0.0%")],
    ["reported.velocity", ("=2*4.05", "0.00", 8.1), "m/s"],
]


@pytest.mark.system
@pytest.mark.parametrize("target", ["xlsx", "ods", "csv:Text - txt - csv (StarCalc):59,34,76"])
def test_workbooks_saved_again_by_libreoffice(tmp_path, target):
    records = [read_record(document_at(path)).record for path in EXAMPLES]
    for number, record in enumerate(records):
        (tmp_path / f"{number}.xlsx").write_bytes(converted([record], ".xlsx", library()))
    (tmp_path / "typed.xlsx").write_bytes(workbook(TYPED))
    (tmp_path / "error.xlsx").write_bytes(
        workbook([*TYPED, ["probe.cp", ("=1/0", "0", "#DIV/0!")]])
    )
    save_as(target, tmp_path.glob("*.xlsx"), tmp_path / "out")

    saved = {path.stem: read_record(document_at(path)) for path in (tmp_path / "out").iterdir()}
    for number, record in enumerate(records):
        assert contents(saved[str(number)].record) == contents(record)
    typed = saved["typed"].record
    assert (typed.id, typed.gas.air) == ("two  spaces", True)
    assert (str(typed.date), str(typed.start_time)) == ("2026-03-17", "09:00:00")
    assert written(typed.gas.moisture_pct) == ["6.3 %"]
    assert written(typed.reported.velocity) == ["8.10 m/s"]
    assert [(each.cell, "#DIV/0!" in str(each.message)) for each in saved["error"].errors] == [
        ("B9", True)
    ]
