"""A test of several runs in each format, in the exit status, and in `verify` and `diff`."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest

from tests.audit.three_runs import FAILING, only_test, run, runs
from tests.cli import in_process
from tests.forked import stackaudit
from tests.support import save
from validator import check
from validator.outputs.report.emission_tests import view_of


@pytest.fixture(scope="module")
def exceeding():
    return check(*runs(50, 60, 70, every={"facility.source": "<i>Kiln"}), submission=True)


def saved(folder, records):
    for each in records:
        save(folder / f"{each['id']}.json", each)
    return folder


def test_json_has_them_at_the_top_and_json_lines_with_the_submission(exceeding):
    result = json.loads(exceeding.render("json"))
    (test,) = result["tests"]
    assert (test["compliance"], test["limit"]) == ("exceeded", {"value": 50, "unit": "mg/m3"})
    assert "tests" not in result["submission"]
    assert json.loads(exceeding.render("jsonl").splitlines()[-1])["tests"] == [test]


def test_csv(exceeding):
    rows = csv.DictReader(io.StringIO(exceeding.render("csv")))
    by_rule = {each["rule"]: each for each in rows if each["kind"] == "test"}
    assert by_rule["test/compliance"]["outcome"] == "exceeded"
    mean = by_rule["test/concentration"]
    assert (mean["value"], mean["max"], mean["unit"]) == ("60.0", "50.0", "mg/m3")
    assert by_rule["test/concentration-standard-deviation"]["value"] == "10.0"


@pytest.mark.parametrize("format", ["text", "markdown", "html"])
def test_people_are_told_the_answer_and_whose_word_the_limit_is(exceeding, format):
    text = exceeding.render(format)
    assert "is 60 mg/m³, which exceeds the limit of 50 mg/m³" in text
    assert "1 test: 1 exceeded." in text
    assert re.search("the laboratory.{1,5}s statements.*concentration 50 mg/m³", text)
    assert ("<i>" in text) == (format == "text")


def test_the_picture_puts_runs_mean_and_limit_where_they_belong():
    """The plot is 332 wide from x = 54, for 0.4 to 4.6; and 222 high above y = 238, for 0 to 60."""
    (picture,) = view_of(only_test(runs(15, 30, 45, 6, last=FAILING))).pictures
    styles = ("column", "shade-none", "series-2 trace", "limit")
    *columns, mean, limit = (
        x.attributes for x in picture.shapes if x.attributes["class"] in styles
    )
    assert [tuple(x[key] for key in ("class", "x", "y", "height")) for x in columns] == [
        ("column", 84.0, 182.5, 55.5),
        ("column", 163.1, 127.0, 111.0),
        ("column", 242.1, 71.5, 166.5),
        ("shade-none", 321.2, 215.8, 22.2),
    ]
    assert (mean["points"], limit["points"]) == ("54.0,127.0 386.0,127.0", "54.0,53.0 386.0,53.0")


@pytest.mark.parametrize("mean", [46, 49, 50, 51, 54])
def test_no_line_of_the_picture_crosses_a_label(mean):
    (picture,) = view_of(only_test(runs(mean - 1, mean, mean + 1))).pictures
    shapes = [each.attributes for each in picture.shapes]
    lines = [x["points"] for x in shapes if x["class"] in ("series-2 trace", "limit")]
    heights = [float(each.rpartition(",")[2]) for each in lines]
    feet = [each["y"] for each in shapes if "halo" in each["class"]]
    assert (len(heights), len(feet)) == (2, 2)
    assert not any(foot - 11 <= y <= foot + 3 for foot in feet for y in heights)


@pytest.mark.parametrize(
    "records", [runs(30, 40, 50), runs(30, 40), runs(30, 40, 50, last={"permit.runs": 2})]
)
def test_the_terminal_says_each_mean_once(records):
    text = check(*records, submission=True).render("text")
    assert text.count("The mean concentration is") == text.count("The mean emission rate is") == 1


@pytest.mark.parametrize(
    ("milligrams", "compliance", "tag", "command"),
    [
        ((50, 60, 70), "exceeded", "skipped", "warning"),
        ((30, 40, 50), "met", "system-out", "notice"),
        ((30, 40), "undecided", "skipped", "notice"),
    ],
)
def test_pipelines_are_told_but_nothing_fails(milligrams, compliance, tag, command, tmp_path):
    audit = check(saved(tmp_path, runs(*milligrams)), submission=True)
    said, rule = f": {compliance}. {audit.tests[0].message}", f"stackaudit/limit-{compliance}"
    suites = ElementTree.fromstring(audit.render("junit"))
    (body,) = suites[-1].findall("testcase")[-1]
    assert (body.tag, body.text.endswith(said), suites.find(".//failure")) == (tag, True, None)
    (sarif,) = json.loads(audit.render("sarif"))["runs"]
    (result,) = (each for each in sarif["results"] if each["ruleId"] == rule)
    assert (result["level"], result["message"]["text"].endswith(said)) == ("note", True)
    assert rule in [each["id"] for each in sarif["tool"]["driver"]["rules"]]
    (line,) = (each for each in audit.render("github").splitlines() if rule in each)
    assert re.match(f"::{command} file=.*run-1.json,", line)
    assert line.endswith(said.replace("m3", "m³"))


def test_without_a_submission_a_limit_is_said_to_need_one():
    (notice,) = check(*runs(30, 40, 50)).notices
    assert "--submission" in notice
    assert check(run(1, 30, {"permit": {"min_duration": 60}})).notices == ()


WARNED = {"checks.meter_check_factor": "0.9"}
EXCEEDANCE = ["--fail-on", "exceedance"]


@pytest.mark.parametrize(
    ("records", "flags", "status"),
    [
        (runs(50, 60, 70), [], 0),
        (runs(50, 60, 70), ["--fail-on", "warning"], 0),
        (runs(50, 60, 70), [*EXCEEDANCE, "--fail-on", "warning"], 1),
        (runs(30, 40, 50, last=WARNED), EXCEEDANCE, 0),
        (runs(30, 40, 50, last=WARNED), ["--fail-on", "warning", *EXCEEDANCE], 1),
        (runs(30, 40, 50, last=WARNED), ["--fail-on", "warning", "--fail-on", "error"], 0),
        (runs(30, 40), EXCEEDANCE, 3),
        (runs(30, 40), [*EXCEEDANCE, "--allow-incomplete"], 0),
        (runs(30, 40, 50, every={"permit": None}), EXCEEDANCE, 3),
        (runs(50, 60, 70), [*EXCEEDANCE, "--no-submission"], 2),
    ],
)
def test_exit_status(records, flags, status, tmp_path):
    done = in_process.run("check", "--submission", saved(tmp_path, records), *flags)
    assert done.status == status, done.stdout + done.stderr


@pytest.mark.parametrize("setting", ['"exceedance"', '["warning", "exceedance"]'])
def test_the_setting(setting, tmp_path):
    (tmp_path / "stackaudit.toml").write_text(f"submission = true\nfail-on = {setting}\n")
    done = stackaudit("check", saved(tmp_path / "runs", runs(50, 60, 70)), cwd=tmp_path)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = saved(tmp_path_factory.mktemp("runs"), runs(50, 60, 70))
    return folder, check(folder, submission=True)


@pytest.mark.parametrize("format", ["json", "jsonl"])
def test_verify_catches_an_edited_compliance(stored, format, tmp_path):
    folder, audit = stored
    result = tmp_path / "result"
    result.write_text(audit.render(format), "utf-8")
    assert in_process.run("verify", result, folder).status == 0
    result.write_text(audit.render(format).replace(':"exceeded"', ':"met"'), "utf-8")
    done = in_process.run("verify", result, folder)
    assert done.status == 1
    assert 'compliance is recorded as "met"' in done.stdout


EDITS = {
    "removed": lambda result: result.pop("tests"),
    "reworded": lambda result: result["tests"][0].update(message="All is well."),
    "planted": lambda result: result["submission"].update(tests=[]),
    "as another version": lambda result: result.update(tests=[], tool={"version": "0.0.1"}),
}


@pytest.mark.parametrize("edit", EDITS)
def test_verify_catches_other_edits(stored, edit, tmp_path):
    folder, audit = stored
    result = json.loads(audit.render("json"))
    EDITS[edit](result)
    done = in_process.run("verify", save(tmp_path / "result.json", result), folder)
    assert done.status == (2 if edit == "planted" else 1)


def test_diff_shows_a_changed_compliance(stored, tmp_path):
    stored[1].write(tmp_path / "old", "jsonl")
    check(*runs(30, 40, 50), submission=True).write(tmp_path / "new", "json")
    done = stackaudit("diff", tmp_path / "old", tmp_path / "new")
    assert done.returncode == 1
    assert "test/Sample Cement Works/Kiln 2: exceeded -> met" in done.stdout
