import csv
import io
import json
from xml.etree import ElementTree

import jsonschema
import pytest

from tests.support import EXAMPLES, ROOT, example, save
from validator import check
from validator.outputs import FORMATS

AWKWARD = '=cmd|"/c x"!A1 <b>&\n::error::\x1b[31m, @all [x](y) %0A \ufffe'


@pytest.fixture
def audit(tmp_path, monkeypatch):
    """A failure with a warning, a gap, an unreadable file and a waived failure."""
    monkeypatch.chdir(tmp_path)
    save(
        tmp_path / "in put" / "a.json",
        example("dstu-traverse", {"id": AWKWARD, "points.3.dp": [9, 9, 9], "duct.ports": 1}),
    )
    save(tmp_path / "in put" / "b.json", example("tcvn-traverse", {"points.2.dp": None}))
    (tmp_path / "in put" / "c.json").write_text('{"format": 1,\n"kind": }')
    save(tmp_path / "in put" / "d.json", example("hjt-orifice-calibration"))
    return check(tmp_path / "in put", waivers=EXAMPLES / "waivers.yaml", submission=True)


def line_of(file, number):
    with open(file, encoding="utf-8") as lines:  # noqa: PTH123
        return lines.readlines()[number - 1].strip()


def test_json_is_what_its_schema_says(audit):
    result = json.loads(audit.render("json"))
    jsonschema.validate(
        result, json.loads((ROOT / "schemas" / "result.schema.json").read_text("utf-8"))
    )
    assert result["summary"] == {"records": 4, "pass": 1, "fail": 1, "incomplete": 1, "invalid": 1}
    assert result["records"][2]["errors"][0]["line"] == 2


def test_json_lines_are_the_same_entries(audit):
    whole = json.loads(audit.render("json"))
    lines = [json.loads(line) for line in audit.render("jsonl").split("\n")[:-1]]
    assert {each.pop("language") for each in lines} == {whole["language"]}
    assert lines == [*whole["records"], whole["submission"]]


def test_csv_keeps_a_formula_as_text_and_a_number_as_a_number(audit):
    rows = list(csv.DictReader(io.StringIO(audit.render("csv"))))
    assert rows[0]["id"].startswith("'=cmd")
    row = next(each for each in rows if each["rule"] == "dstu-8725/gauge-ambient")
    assert float(row["value"]) > float(row["min"])
    assert [each["waived_by"] for each in rows if each["waived_by"]] == ["Quality manager"]


def test_junit_has_unique_names_and_each_message_in_the_body(audit):
    root = ElementTree.fromstring(audit.render("junit"))
    names = [case.get("name") for case in root.iter("testcase")]
    assert len(set(names)) == len(names)
    for suite in root:
        for attribute, tag in (("failures", "failure"), ("errors", "error"), ("tests", "testcase")):
            assert int(suite.get(attribute)) == len(list(suite.iter(tag)))
    assert [len(list(suite.iter("failure"))) > 0 for suite in root][:4] == [
        True,
        False,
        False,
        False,
    ]
    assert all(
        each.text == each.get("message") for each in (*root.iter("failure"), *root.iter("error"))
    )


def test_sarif_points_at_the_value_and_leaves_out_passes_and_waived_findings(audit):
    (run,) = json.loads(audit.render("sarif"))["runs"]
    by_rule = {each["ruleId"]: each for each in run["results"]}
    place = by_rule["dstu-8725/min-dynamic-pressure"]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "in%20put/a.json"
    number = place["region"]["startLine"]
    assert [line_of("in put/a.json", number + n) for n in (0, 1)] == ['"dp": [', "9,"]
    assert by_rule["dstu-8725/ports"]["level"] == "warning"
    assert not {"hjt-368/regression-deviation", "dstu-8725/blockage"} & by_rule.keys()
    assert {
        each["id"] for each in run["tool"]["driver"]["rules"] if each["help"]["text"]
    } == by_rule.keys()
    prints = [each["partialFingerprints"]["stackaudit/v1"] for each in run["results"]]
    assert len(set(prints)) == len(prints)


def test_sarif_with_no_findings_is_whole():
    (run,) = json.loads(check(EXAMPLES / "tcvn-traverse.json").render("sarif"))["runs"]
    assert (run["results"], run["tool"]["driver"]["name"]) == ([], "stackaudit")


def test_annotations_are_a_line_each(audit):
    *lines, summary = audit.render("github").splitlines()
    assert all(
        line.startswith(("::error file=in put/", "::warning file=", "::notice file="))
        for line in lines
    )
    assert any(line.startswith("::error file=in put/c.json,line=2,") for line in lines)
    assert summary.startswith("4 records")


def test_markdown_and_text_keep_a_records_text_as_text(audit):
    heading = next(line for line in audit.render("markdown").splitlines() if "cmd" in line)
    assert not set(heading.removeprefix("## ").replace("&#", "")) & set("<>|[]@&")
    text = audit.render("text")
    assert "\x1b" not in text
    assert "\n::error" not in text
    assert "passes with waivers" in text


@pytest.mark.parametrize("format", sorted({*FORMATS} - {"sarif"}))
def test_a_records_notice_is_in_every_format_that_is_more_than_findings(format):
    assert "mystery" in check(example("tcvn-traverse", {"mystery": 1})).render(format)
