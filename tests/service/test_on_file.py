import pytest

from tests.forked import stackaudit
from tests.service.callers import id_of, zipped
from tests.service.surveys import calibration, edited, survey

RULE = "submission/probe-calibration"
FAILED = calibration("2026-09-10", dp=23)


def verdict(answer):
    return answer.json()["receipt"]["verdict"]


def on_file(answer):
    return [(x["record"], x["accepted"]) for x in answer.json()["receipt"]["on_file"]]


def finding(answer):
    return next(x["message"] for x in answer.json()["findings"] if x["rule"] == RULE)


@pytest.fixture
def accepted(lab, reviewer):
    return reviewer.accept(lab.submitted(zipped(calibration(), survey("2026-09-08"))))


def test_an_accepted_calibration_serves_its_own_laboratory(server, connect, lab, accepted):
    october = survey("2026-10-14")
    assert lab.upload(october, to="/v1/check").headers["Stackaudit-Verdict"] == "pass"
    answer = lab.upload(october)
    assert (verdict(answer), on_file(answer)) == ("pass", [("tube-2026-09-07", True)])
    result = lab.get(f"{answer.headers['Location']}/result").json()
    assert [each["id"] for each in result["records"]] == ["kiln-2026-10-14"]
    assert result["submission"]["on_file"][0]["submission"] == id_of(accepted)
    assert id_of(accepted) in lab.get(f"{answer.headers['Location']}/report").text
    stranger = connect(server, "submitter").upload(october)
    assert (verdict(stranger), on_file(stranger)) == ("incomplete", [])


def test_it_is_held_to_the_same_rule_as_an_enclosed_one(lab, accepted):
    assert "does not give that Cp" in finding(lab.upload(survey(cp=0.80)))
    before_it = lab.upload(survey("2026-09-06"))
    assert (verdict(before_it), on_file(before_it)) == ("incomplete", [])


def test_a_survey_that_came_too_soon_can_be_sent_again(lab, reviewer):
    waiting, same = lab.submitted(calibration()), survey()
    first = lab.upload(same)
    assert (verdict(first), lab.upload(same).json()["repeated"]) == ("incomplete", True)
    reviewer.accept(waiting)
    again = lab.upload(same)
    assert (again.status_code, again.json()["repeated"]) == (201, False)
    assert again.json()["receipt"]["replaces"] == first.json()["receipt"]["id"]
    assert lab.upload(same).headers["Location"] == again.headers["Location"]


@pytest.mark.parametrize("enclosed", [[], [calibration()]], ids=["alone", "with the old one"])
@pytest.mark.parametrize("then", ["refused", "returned", "replaced", "replaced and accepted"])
def test_a_newer_failure_is_not_hidden(lab, reviewer, accepted, enclosed, then):
    failed = lab.submitted(FAILED)
    if then == "returned":
        reviewer.decide(failed, "returned")
    elif then.startswith("replaced"):
        other = lab.submitted(survey("2026-09-09"), replaces=failed)
        if then.endswith("accepted"):
            reviewer.accept(other)
    answer = lab.upload(survey(), *enclosed)
    assert verdict(answer) == "fail"
    assert f"tube-2026-09-10 [{id_of(failed)[:8]}]" in finding(answer)


def test_the_same_id_on_an_older_calibration_does_not_hide_it(lab):
    failed = lab.submitted(calibration("2026-09-10", dp=23, id="S-412"))
    answer = lab.upload(survey(), calibration(id="S-412"), params={"replaces": id_of(failed)})
    assert verdict(answer) == "fail"


def bent(file):
    return edited(file, lambda record: record["probe"]["geometry"].update(alpha1_deg=15))


@pytest.mark.parametrize("enclosed", [[], [calibration()]], ids=["alone", "with the old one"])
def test_a_tube_that_is_found_bent_fails_whatever_readings_its_sheet_has(lab, accepted, enclosed):
    lab.submitted(bent(calibration("2026-09-10", id="tube-2026-09-07")))
    assert verdict(lab.upload(survey(), *enclosed)) == "fail"


@pytest.mark.parametrize("failure", [bent(calibration()), calibration(dp=23, id="again")])
def test_a_later_failure_of_the_accepted_day_leaves_a_survey_undecided(lab, accepted, failure):
    lab.submitted(failure, replaces=accepted)
    answer = lab.upload(survey())
    assert (verdict(answer), "are of one day" in finding(answer)) == ("incomplete", True)
    (caution,) = lab.get(lab.submitted(survey(), calibration())).json()["cautions"]
    assert caution["code"] == "register.caution.calibration-failed"


def test_the_reviewer_is_told_of_a_newer_calibration_that_is_invalid(lab, accepted):
    invalid = lab.submitted(calibration("2026-09-10", 23, start_time="25:99"))
    (caution,) = lab.get(lab.submitted(survey())).json()["cautions"]
    assert caution["other"]["submission"] == id_of(invalid)


def test_a_corrected_calibration_takes_the_place_of_its_typing_error(lab, reviewer, accepted):
    lab.submitted(FAILED)
    corrected = lab.upload(calibration("2026-09-10", dp=20.12, id="anew"), survey())
    assert verdict(corrected) == "pass"
    (caution,) = lab.get(corrected.headers["Location"]).json()["cautions"]
    assert caution["code"] == "register.caution.calibration-failed"
    reviewer.accept(corrected.headers["Location"])
    later = lab.upload(survey("2026-10-14"))
    assert on_file(later) == [("anew", True), ("tube-2026-09-07", True)]
    assert (verdict(later), lab.get(later.headers["Location"]).json()["cautions"]) == (
        "pass",
        [],
    )


def test_a_failure_that_is_sent_after_the_survey_is_shown_to_its_reviewer(lab, reviewer, accepted):
    address, failed = lab.submitted(survey()), lab.submitted(FAILED)
    answer = reviewer.get(address).json()
    assert [each["other"]["submission"] for each in answer["cautions"]] == [id_of(failed)]
    assert answer["receipt"]["status"] == "pending"


def test_a_calibration_that_is_enclosed_again_is_neither_a_twin_nor_a_copy(lab, accepted):
    name, content = calibration()
    answer = lab.upload(survey(), (name, content + b" "))
    assert (verdict(answer), on_file(answer)) == ("pass", [])
    assert lab.get(answer.headers["Location"]).json()["cautions"] == []


def test_its_waivers_come_with_it_once_it_is_accepted(lab, reviewer):
    narrow = edited(calibration(), lambda record: record["tunnel"].update(straight_before=1))
    address = lab.submitted(narrow)
    for each in lab.get(address).json()["findings"]:
        if (each["severity"], each["outcome"]) == ("error", "fail"):
            reviewer.waive(address, each["rule"]).raise_for_status()
    assert verdict(lab.upload(survey())) == "fail"
    reviewer.accept(address)
    answer = lab.upload(survey())
    assert verdict(answer) == "pass"
    result = lab.get(f"{answer.headers['Location']}/result").json()
    assert {x["by"] for x in result["submission"]["on_file"][0]["waivers"].values()} == {
        reviewer.name
    }


def test_a_result_can_be_reproduced_whatever_was_filed_since(lab, reviewer, tmp_path):
    good, own = calibration(), survey()
    reviewer.accept(lab.submitted(good))
    address = lab.submitted(own)
    lab.submitted(FAILED)
    assert lab.get(address, params={"language": "uk"}).json()["language"] == "uk"
    for name, content in (good, own, ("result.json", lab.get(f"{address}/result").content)):
        (tmp_path / name).write_bytes(content)
    verify = ("verify", tmp_path / "result.json", tmp_path / own[0])
    assert "Download its file" in stackaudit(*verify).stderr
    verified = stackaudit(*verify, tmp_path / good[0])
    assert verified.returncode == 0, verified.stdout + verified.stderr
