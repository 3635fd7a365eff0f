import csv
import io

import pytest

from tests.audit.three_runs import runs
from tests.cli.in_process import run
from tests.support import EXAMPLES, examine, example
from validator import check
from validator.messages import say
from validator.results.requests import requests_of


def requests(record, *standards):
    examination = examine(record, *standards).examination
    errors = (x for x in examination.judgements if x.rule.spec.severity == "error")
    return requests_of(examination, errors)


def test_a_blank_is_asked_for_once_however_many_rules_and_standards_need_it():
    changes = {"checks.leak_after": None, "points.3.dp": None, "points.5.dp": None}
    dp, leak = requests(example("tcvn-traverse", changes), "tcvn-12029", "epa-2")
    assert say(dp.words) == "Traverse points: Δp, as the gauge showed it (no. 3, 5)"
    assert say(leak.words) == "Equipment checks: Leak check after the run"
    assert {"tcvn-12029/reverse-flow", "epa-2/reverse-flow"} < dp.needed_by.keys()


def test_a_rule_that_fails_still_asks_for_what_it_lacks():
    changes = {"checks.leak_after.impact.end": 10, "checks.leak_after.static.end": None}
    (request,) = requests(example("tcvn-traverse", changes))
    assert request.key == "checks.leak_after.static.end"


def test_the_terminal_and_the_report_name_the_blank_cell_of_a_sheet(tmp_path):
    sheet = tmp_path / "survey.csv"
    assert run("convert", EXAMPLES / "tcvn-traverse.json", sheet).status == 0
    rows = list(csv.reader(io.StringIO(sheet.read_text("utf-8-sig"))))
    (number,) = (n for n, row in enumerate(rows, 1) if row and "[barometric_pressure]" in row[0])
    rows[number - 1][1] = ""
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    audit = check(sheet)
    for format in ("text", "html"):
        assert audit.render(format).count(f"Barometric pressure (cell B{number})") == 1


def test_what_another_blank_decides_is_asked_for_only_if_it_applies():
    shape, *others = requests(example("dstu-traverse", {"duct.shape": None}))
    assert (shape.key, shape.is_sure) == ("duct.shape", True)
    assert {say(each.words).endswith("only if it applies)") for each in others} == {True}


def test_with_one_dial_read_the_other_is_asked_for():
    asked = requests(example("epa-particulate-run", {"meter.volume_end": None}))
    assert [each.key for each in asked] == ["meter.volume_end"]


@pytest.mark.parametrize("format", ["text", "markdown"])
def test_a_submission_does_not_ask_again_for_what_its_record_lacks(format):
    audit = check(*runs(10, 20, 30, last={"date": None}), submission=True)
    assert audit.submission.verdict == "incomplete"
    assert audit.render(format).count("key date") == 1
    assert "1 item must be sent" in audit.render("html").partition("<article")[0]
