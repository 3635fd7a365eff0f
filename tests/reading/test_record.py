import datetime
import pickle
from decimal import Decimal, localcontext

import pytest

from tests.reading.helpers import only_error, read_fields, read_file, record_text, written
from tests.support import EXAMPLE_FILES
from validator.arithmetic import EXACT
from validator.messages.style import Style
from validator.reading import Place, documents_in, find_documents
from validator.reading.record import ReadRecord, read_exactly, read_generously
from validator.records.parsing.written import InUnit

MANY_ERRORS = """{
  "format": 1, "Kind": "Traverse", "id": " run 7 ",
  "units": {"differential_pressure": "Pa"},
  "date": "soon",
  "duct": 5,
  "points": [
    {"DP": [1, "#DIV/0!"], "position": 1},
    {"dp": 1, "dp": 2, "position": 2}
  ]
}"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_all_errors_are_listed_at_once_with_their_places(line_end):
    read = read_file(MANY_ERRORS.replace("\n", line_end))
    assert (read.id, read.kind) == ("run 7", "traverse")
    assert [(error.path, error.line, error.column) for error in read.errors] == [
        ("/date", 4, 11),
        ("/duct", 5, 11),
        ("/points/0/dp/1", 7, 16),
        ("/points/0/position", 7, 40),
        ("/points/1/dp", 8, 21),
    ]
    assert "1 more like it" in str(read.errors[3].message)


def test_an_absent_value_is_placed_at_its_nearest_parent():
    (document,) = documents_in(MANY_ERRORS.encode(), "a.json")
    assert pickle.loads(pickle.dumps(document)).locate(("points", 1, "yaw_deg")) == Place(8, 5)


def test_keys_and_choices_may_have_any_case_and_spacing():
    read = read_fields(**{" Duct ": {"SHAPE": "Circular ", "Straight Before": 3, "ports": "2"}})
    duct = read.record.duct
    assert (duct.shape, duct.straight_before.mean, duct.ports) == ("circular", 3, 2)
    assert not read.notices


def test_two_spellings_of_one_key_are_a_duplicate():
    assert "twice" in str(only_error(read_fields(points=[{"dp": 1, "DP": 2}])).message)


@pytest.mark.parametrize("where", ["extra", "unheard_of"])
def test_a_duplicate_key_is_refused_wherever_it_is(where):
    text = record_text(**{where: "?"}).replace('"?"', '{"a": 1, "a": 2}')
    assert only_error(read_file(text)).path == f"/{where}/a"


def test_an_unknown_key_is_a_notice_with_the_nearest_name():
    read = read_fields(probe={"calibrate_on": "2026-01-01"}, **{"$schema": "record.json"})
    (notice,) = read.notices
    assert read.record.probe.calibrated_on is None
    assert notice.path == "/probe/calibrate_on"
    assert "'calibrated_on'" in str(notice.message)


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"format": None}, "/format"),
        ({"format": True}, "/format"),
        ({"format": 0}, "/format"),
        ({"kind": None}, "/kind"),
        ({"kind": "travers"}, "/kind"),
        ({"kind": ["traverse"]}, "/kind"),
        ({"id": " "}, "/id"),
        ({"id": {}}, "/id"),
        ({"standard": [["epa-2"]]}, "/standard"),
        ({"units": "SI", "duct": {"diameters": 1}}, "/units"),
        ({"decimal_mark": ";"}, "/decimal_mark"),
        ({"notes": {1, 2}}, "/notes"),
    ],
)
def test_a_bad_heading_is_one_error(fields, path):
    assert only_error(read_fields(**fields)).path == path


def test_a_later_format_is_not_judged_by_this_ones_fields():
    assert "later format" in str(only_error(read_fields(format="2", duct=5)).message)


def test_one_entry_stands_for_a_list_and_a_blank_for_a_group():
    record = read_fields(operators="An", gas="", standard=[" epa-2", ""]).record
    assert (record.operators, record.gas, record.standard) == (["An"], None, ["epa-2"])


def test_python_values_are_read_as_they_print():
    record = read_fields(date=datetime.date(2026, 3, 17), duct={"diameters": (0.1, 2)}).record
    assert record.date == datetime.date(2026, 3, 17)
    assert written(record.duct.diameters) == ["0.1 m", "2 m"]
    assert record.duct.diameters.mean == Decimal("1.05")


def test_half_a_surrogate_pair_cannot_reach_an_output():
    read = read_file(r'{"format": 1, "kind": "traverse", "id": "a\ud800", "\udc00": 1}')
    assert read.id == "a\ufffd"
    assert read.notices[0].path == "/\ufffd"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ('{\n"a": 1,\n}', None, "comma stands before"),
        ('{\n"a": 3,5}', 2, "decimal comma"),
        ("{\n'a': 1}", 2, "double quotes"),
        ('{\n// note\n"a": 1}', 2, "no comments"),
        ('{\n"a": #N/A}', 2, "spreadsheet error"),
        ('{\n"a": [1,\n2', 3, "cut short"),
        ('{"a": 1\n"b": 2}', 2, "a comma or a closing bracket is missing"),
        ('{\n"a"：1}', 2, "full-width"),
        (" \n", None, "empty"),
        ("[]", None, "empty"),
        ("[1, 2]", 1, "this is a list"),
    ],
)
def test_broken_json_is_explained(text, line, words):
    error = only_error(read_file(text))
    assert words in str(error.message)
    assert line in (None, error.line)


def test_the_quick_reading_agrees_with_the_generous_one():
    documents = list(find_documents(EXAMPLE_FILES))
    assert documents
    for document in documents:
        generous = ReadRecord()
        with localcontext(EXACT):
            read_generously(document.parse(), document, generous)
            quick = read_exactly(document.parse())
        assert quick is not None
        assert repr(quick) == repr(generous.record)


def test_faults_are_grouped_alike_in_any_language(monkeypatch):
    monkeypatch.setattr(Style, "template", lambda *_: "?")
    points = [{"dp": InUnit("1", unit)} for unit in ("m", "m", "kg")]
    errors = read_fields(points=points).errors
    assert [(each.path, each.message.cause_code) for each in errors] == [
        ("/points/0/dp", "records.wrong-dimension"),
        ("/points/2/dp", "records.wrong-dimension"),
    ]
