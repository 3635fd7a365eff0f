import json
from decimal import Decimal

import pytest

from tests.support import example
from validator import check

NAMES = ("calibration", "traverse", "run-1", "run-2")
SOUND = {"run-2": {"meter.factor": Decimal("0.997"), "reported": None}}


def submitted(changes):
    records = (example(f"submission/{x}", SOUND.get(x, {}) | changes.get(x, {})) for x in NAMES)
    return check(*records, submission=True)


def test_a_sound_submission_passes_every_rule():
    audit = submitted({})
    assert audit.verdict == "pass"
    assert [each.outcome for each in audit.submission.results] == ["pass"] * 6


RUN_1 = example("submission/run-1")
COPIED = {name: RUN_1[name] for name in ("water", "catch")} | {"points": RUN_1["points"][::-1]}


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        (
            {"run-2": {"meter.factor": Decimal("0.979")}},
            "meter-factor",
            "0.997 in run-1; it must be 0.979",
        ),
        ({"run-2": {"duct.diameters": Decimal("1.45")}}, "duct-size", "run-2"),
        ({"run-2": {"id": "run-1"}}, "duplicate-id", "record 3, record 4"),
        ({"run-2": COPIED}, "copied-readings", "run-1, run-2"),
        ({"run-2": {"start_time": "11:20"}}, "overlapping-runs", "15 min"),
        ({"run-2": {"probe.cp": Decimal("0.85")}}, "probe-calibration", "another Cp"),
        ({"run-2": {"probe.id": "S-9"}}, "probe-calibration", "holds no calibration"),
        ({"calibration": {"date": "2026-09-15"}}, "probe-calibration", "later than the survey"),
        (
            {"calibration": {"tunnel.diameter": Decimal("0.2")}},
            "probe-calibration",
            "No calibration passed",
        ),
    ],
)
def test_what_no_single_record_shows(changes, rule, words):
    audit = submitted(changes)
    (finding,) = [each for each in audit.submission.results if each.is_open]
    assert (finding.rule, finding.outcome, audit.verdict) == (f"submission/{rule}", "fail", "fail")
    assert words in finding.message


def test_what_is_missing_is_named_by_record():
    audit = submitted({"run-2": {"meter.serial": None}})
    assert audit.verdict == "incomplete"
    assert {x.message for x in audit.submission.results if x.is_open} == {
        "Missing: meter.serial in run-2."
    }


def test_an_unreadable_member_does_not_stop_the_others():
    audit = submitted({"run-2": {"points.1.dp": "#DIV/0!"}})
    assert (audit.summary["invalid"], audit.submission.verdict, audit.verdict) == (
        1,
        "pass",
        "invalid",
    )


def test_the_submission_has_the_shape_of_a_records_entry():
    result = json.loads(submitted({}).render("json"))
    assert result["submission"].keys() == result["records"][0].keys()
    assert result["summary"]["records"] == len(NAMES)
