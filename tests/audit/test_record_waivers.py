import json

import pytest

from tests.audit.submissions import NAMES, findings, member, submitted
from tests.cli.in_process import run
from tests.support import save

DUCT, CALIBRATION = "submission/duct-size", "submission/probe-calibration"
WIDER = {"run-2": {"duct.diameters": "1.45"}}
OTHER_CP = {name: {"probe.cp": "0.85"} for name in ("run-1", "run-2")}
NARROW_ISO = {"standard": "iso-10780", "tunnel.diameter": "0.3", "tunnel.wall_distance": "0.15"}


@pytest.fixture
def waivers(tmp_path):
    def written(rule, *records, **more):
        entry = {"rule": rule, "by": "Ana", "reason": "Seen on site.", "date": "2026-10-01"} | more
        return save(tmp_path / "waivers.yaml", [entry | {"record": each} for each in records])

    return written


def standing(result):
    return [each.record for each in result.records if each.stands]


def notices(audit):
    return [x.message for each in (*audit.records, audit.submission) for x in each.notices]


@pytest.mark.parametrize(
    ("changes", "rule", "records", "still"),
    [
        (WIDER, DUCT, ["run-2"], []),
        (WIDER, DUCT, ["submission"], []),
        (WIDER, DUCT, ["run-1"], ["traverse", "run-2"]),
        (WIDER | {"run-1": {"duct.diameters": "1.35"}}, DUCT, ["run-2"], ["traverse", "run-1"]),
        (OTHER_CP, CALIBRATION, ["run-2"], ["run-1"]),
        (OTHER_CP, CALIBRATION, ["run-1", "run-2"], []),
    ],
)
def test_a_finding_counts_until_no_record_is_left(waivers, changes, rule, records, still):
    audit = submitted(changes, waivers=waivers(rule, *records))
    result = findings(audit)[rule]
    assert (result.outcome, standing(result), result.stands) == ("fail", still, bool(still))
    assert audit.submission.verdict == ("fail" if still else "pass")
    assert not [each for each in (*notices(audit), *audit.notices) if "no effect" in each]
    for format in ("text", "markdown", "html", "json"):
        assert "Seen on site." in audit.render(format)


def test_what_is_left_may_be_only_undecided(waivers):
    changes = {"run-1": {"probe.id": "S-9"}, "run-2": {"probe.cp": "0.85"}}
    audit = submitted(changes, waivers=waivers(CALIBRATION, "run-2"))
    assert audit.submission.verdict == "incomplete"


@pytest.mark.parametrize(
    ("record", "more", "words"),
    [
        ("tube-s-412", {}, "does not stand against that record"),
        ("run-2", {"expires": "2026-09-13"}, "expired"),
        ("run-2", {"sha256": "0" * 64}, "sha256 is another"),
        ("run-2", {"by": None}, "gives no 'by'"),
        ("run-2", {"rule": "submission/duct"}, "no rule of that id"),
    ],
)
def test_a_waiver_without_effect_says_why(waivers, record, more, words):
    audit = submitted(WIDER, waivers=waivers(more.pop("rule", DUCT), record, **more))
    assert audit.submission.verdict == "fail"
    assert [words in each for each in notices(audit) if "no effect" in each] == [True]


@pytest.mark.parametrize(
    ("changes", "rule", "record", "verdict"),
    [
        (WIDER, DUCT, "run-2", "pass"),
        (WIDER, DUCT, "run-1", "fail"),
        ({"calibration": NARROW_ISO}, "tcvn-12029/tunnel-size", "tube-s-412", "pass"),
    ],
)
def test_a_stored_result_shows_its_waivers_and_verifies(
    tmp_path, monkeypatch, waivers, changes, rule, record, verdict
):
    monkeypatch.chdir(tmp_path)
    for name in NAMES:
        save(tmp_path / "in" / f"{name}.json", member(name, changes.get(name)))
    options = "--submission", "--waivers", waivers(rule, record), "-o", "result.json"
    run("check", "in", *options)
    text = (tmp_path / "result.json").read_text("utf-8")
    assert json.loads(text)["submission"]["verdict"] == verdict
    assert "Seen on site." in text
    assert "no effect" not in text
    assert run("verify", "result.json", "in").status == 0
