"""The example's tube has Cp(A) = 0.99 √(14.2 / 20.1) = 0.8321; its duct has π 0.7² = 1.53938 m²."""

import json
from decimal import Decimal

import pytest

from tests.audit.submissions import findings, member, submitted
from tests.support import example, write_pack
from validator import check

CALIBRATION = "submission/probe-calibration"
RUN_1 = member("run-1")
BACKWARDS = {"points": RUN_1["points"][::-1]}
WHOLE_COPY = {name: RUN_1[name] for name in ("water", "catch")} | BACKWARDS
ASSEMBLY = {"sheath": True, "impact_plane_below_nozzle": False}
# 0.99 √(14.2 / 22.9) = 0.7796 on both sides.
LOWER_CP = {f"side_{side}": [{"dp_reference": "14.2", "dp": "22.9"}] * 3 for side in "ab"}
UNTIMED = {"start_time": None, "end_time": None}


def pair(survey=None, calibration=None, *more, **options):
    records = member("traverse", survey), member("calibration", calibration), *more
    return check(*records, submission=True, **options)


def test_a_sound_submission_has_no_finding():
    audit = submitted({})
    assert (audit.verdict, findings(audit)) == ("pass", {})


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        ({"meter.factor": "0.979"}, "meter-factor", "is 0.997 in run-1, but 0.979 in run-2"),
        ({"meter.factor": "0.979", "meter.serial": "dgm 6"}, "meter-factor", "0.979 in run-2"),
        (
            {"duct.diameters": "1.45", "facility.source": "KILN1"},
            "duct-size",
            "1.6513 m2 in run-2, but 1.53938 m2 in traverse",  # π 0.725²
        ),
        ({"id": "run-1"}, "duplicate-id", "run-1, is used in record 3 and in record 4"),
        (WHOLE_COPY, "copied-readings", "in run-1 and in run-2"),
        (BACKWARDS, "copied-readings", "12 of the 12 points of run-1"),
        ({"start_time": "11:20"}, "overlapping-runs", "For 15 min, S-412 is in use both in run-1"),
        (
            {"probe.cp": "0.84"},
            "probe-calibration",
            "Cp of run-2 is 0.84 (side: a), but tube-s-412",
        ),
        ({"probe.cp": "0.84"}, "probe-calibration", "A: 0.8321"),
    ],
)
def test_a_finding_names_the_records_and_both_figures(changes, rule, words):
    audit = submitted({"run-2": changes})
    assert list(findings(audit)) == [f"submission/{rule}"]
    finding = findings(audit)[f"submission/{rule}"]
    assert (finding.outcome, audit.verdict) == ("fail", "fail")
    assert words in finding.message


@pytest.mark.parametrize(
    ("survey", "calibration", "outcome", "words"),
    [
        ({}, {"date": "2026-09-14"}, "fail", "time 14:10) is later than the survey traverse"),
        ({}, {"tunnel.diameter": "0.2"}, "fail", "fails under tcvn-12029 (tcvn-12029/tunnel-size"),
        ({}, {"probe.type": "l"}, "fail", "type s in traverse, but of type l in tube-s-412"),
        ({}, {"probe.valid_until": "2026-09-13"}, "fail", "until 2026-09-13, but traverse is of"),
        ({}, {"probe.assembly": ASSEMBLY}, "fail", "needs the Cp of the bare tube"),
        (
            {"probe.cp": "0.84", "probe.cp_source": "baseline"},
            {"probe.geometry.tube_diameter": "8 mm"},
            "fail",
            "tube_diameter is 9.5 mm in traverse, but 8 mm in tube-s-412",
        ),
        (
            {"probe.calibrated_max_velocity": "30 m/s"},
            {"tunnel.velocity": [15, 15]},
            "fail",
            "up to 30 m/s is claimed in traverse, but tube-s-412 goes up to 15 m/s",
        ),
        (
            {"probe.id": "S-9"},
            {},
            "undecided",
            "no calibration of S-9 that gives the Cp of traverse",
        ),
        (
            {"probe.cp": "0.81", "probe.certificate": "V-1", "probe.calibrated_on": "2026-09-10"},
            {},
            "undecided",
            "no calibration of S-412",
        ),
        ({}, {"tunnel.diameter": None}, "undecided", "tube-s-412, on which traverse rests"),
    ],
)
def test_a_calibration_meets_every_condition(survey, calibration, outcome, words):
    finding = findings(pair(survey, calibration))[CALIBRATION]
    assert (finding.outcome, [each.record for each in finding.records]) == (outcome, ["traverse"])
    assert words in finding.message


def test_two_calibrations_do_not_add_up_to_one():
    old = member("calibration", LOWER_CP | {"id": "old", "probe.assembly": ASSEMBLY})
    assembled = {"probe.assembly.calibrated_assembled": True}
    assert "Only the bare tube" in findings(pair(assembled, {}, old))[CALIBRATION].message
    assert findings(pair(assembled | {"probe.cp": "0.780"}, {}, old)) == {}
    assert findings(pair({}, {}, old)) == {}


@pytest.mark.parametrize(
    ("start", "end", "replaced"), [("9:00", "10:00", 0), ("15:00", "16:00", 1)]
)
def test_of_one_days_calibrations_the_later_counts(start, end, replaced):
    other = member("calibration", LOWER_CP | {"id": "other", "start_time": start, "end_time": end})
    messages = [each.message for each in findings(pair({}, {}, other)).values()]
    assert len(messages) == replaced
    assert all("had replaced that (its verdict: pass; A: 0.7796" in each for each in messages)


NARROW_ISO = {"standard": "iso-10780", "tunnel.diameter": "0.3", "tunnel.wall_distance": "0.15"}


def test_a_calibration_is_judged_under_the_surveys_standard():
    audit = pair({}, NARROW_ISO)  # TCVN asks for 30.48 cm.
    assert audit.records[1].verdict == "pass"
    assert "(tcvn-12029/tunnel-size)" in findings(audit)[CALIBRATION].message


def test_a_pack_may_name_the_standard_for_its_calibrations(tmp_path):
    heading = "{title: T, version: '1', "
    write_pack(tmp_path / "a", heading + "id: a, extends: ar-mpt, calibrations_under: epa-2}")
    write_pack(tmp_path / "b", heading + "id: b, extends: a}")

    def under(standard):
        records = member("run-1", {"standard": standard}), member("calibration", NARROW_ISO)
        return findings(check(*records, submission=True, rules=tmp_path))

    assert under("ar-mpt") == {}
    assert "fails under epa-2" in under("b")[CALIBRATION].message


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("calibration", "enclosed"),
    [({"probe.id": "s 412"}, True), ({"probe.id": "S-41"}, False), ({"standard": "x"}, False)],
)
def test_a_surveys_own_rules_know_of_its_calibration(tmp_path, order, calibration, enclosed):
    notes = "notes: {seen: {when: calibration_enclosed(), text: Enclosed.}}"
    write_pack(tmp_path, "{id: a, title: T, version: '1', extends: tcvn-12029}", notes=notes)
    records = [member("traverse", {"standard": "a"}), member("calibration", calibration)][::order]
    survey = check(*records, submission=True, rules=tmp_path).records[::order][0]
    assert ("Enclosed." in [each.message for each in survey.notices]) == enclosed


def converted(point):
    pascals, fahrenheit = float(point["dp"]) * 9.80665, float(point["temperature"]) * 1.8 + 32
    return point | {"dp": f"{pascals:.1f} Pa", "temperature": f"{fahrenheit:.0f} degF"}


def with_points_of_run_1(count, change=dict):
    own = member("run-2")["points"]
    return {"run-2": {"points": [*map(change, RUN_1["points"][:count]), *own[count:]]}}


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        (with_points_of_run_1(12, converted), ["copied-readings"]),
        (with_points_of_run_1(11), ["copied-readings"]),
        (with_points_of_run_1(6), ["similar-readings"]),
        (with_points_of_run_1(5), []),
        ({"run-1": {"points": member("traverse")["points"], "duration": 60}}, []),
        (
            {"run-1": {"points": member("traverse")["points"], "date": "2026-09-15"}},
            ["copied-readings"],
        ),
    ],
)
def test_copies_are_found_by_dp_and_temperature(changes, rules):
    assert list(findings(submitted(changes))) == [f"submission/{each}" for each in rules]


def test_calibrations_and_runs_without_points_are_compared_whole():
    averages = {"points": None, "averages": {"dp": 13, "temperature": 143}}
    for name, changes in (("calibration", {}), ("run-1", averages)):
        records = (member(name, changes | {"id": each}) for each in "ab")
        assert "submission/copied-readings" in findings(check(*records, submission=True))


def test_clock_times_are_needed_only_on_one_day():
    apart = submitted({"run-2": UNTIMED | {"date": "2026-09-15"}})
    (finding,) = findings(submitted({"run-2": UNTIMED})).values()
    assert findings(apart) == {}
    assert finding.message == "Missing: end_time in run-2, start_time in run-2."


def test_what_is_missing_is_named_by_record():
    audit = submitted({"run-2": {"meter.serial": None}})
    assert audit.verdict == "incomplete"
    assert {x.message for x in findings(audit).values()} == {"Missing: meter.serial in run-2."}


def test_an_unreadable_member_does_not_stop_the_others():
    audit = submitted({"run-2": {"points.1.dp": "#DIV/0!"}})
    assert (audit.summary["invalid"], findings(audit), audit.verdict) == (1, {}, "invalid")


def test_the_submission_has_the_shape_of_a_records_entry():
    result = json.loads(submitted({}).render("json"))
    assert result["submission"].keys() == result["records"][0].keys() - {"date"}
    assert result["summary"]["records"] == 4


def test_a_pack_may_use_the_names_and_labels_of_version_1(tmp_path):
    manifest = """
        {id: submission, title: T, version: '1', extends: submission, overrides: {
          duct-size: {checks: {
            The difference from another survey's area of the same source: {max: 8}}},
          cp_leeway: 0.02,
          overlapping-runs: {checks: {The overlap with another use of the same meter: {
            value: "overlap(is_run, records.meter.serial)"}}},
          probe-calibration: {checks: {It had not expired: {
            require: "any(is_source_of_cp and calibration_age <= 6)"}}}}}
    """
    changes = {"run-2": {"duct.diameters": "1.45", "probe.cp": Decimal("0.84")}}
    audit = submitted(changes, rules=write_pack(tmp_path, manifest))
    assert list(findings(audit)) == [CALIBRATION]  # It is seven days old.
    assert "gives another Cp" not in findings(audit)[CALIBRATION].message


def test_a_stricter_term_of_version_1_still_holds(tmp_path):
    heading = "{id: submission, title: T, version: '1', extends: submission, "
    write_pack(tmp_path, heading + "overrides: {is_earlier: has_passed and calibration_age > 7}}")
    assert "this pack's own conditions" in findings(pair(rules=tmp_path))[CALIBRATION].message


def test_two_tubes_may_read_alike_in_a_steady_tunnel():
    flat = {f"side_{side}": [{"dp_reference": "14.2", "dp": "20.1"}] * 3 for side in "ab"}
    records = (member("calibration", flat | {"id": each, "probe.id": each}) for each in "ab")
    audit = check(*records, submission=True)
    assert (audit.verdict, list(findings(audit))) == ("pass", ["submission/similar-readings"])


def test_an_assumed_cp_yields_to_the_tubes_own_calibration():
    # 0.99 √(14.2 / 24.1) = 0.7599 on both sides.
    low = {f"side_{side}": [{"dp_reference": "14.2", "dp": "24.1"}] * 3 for side in "ab"}
    audit = pair({"probe.cp": "0.84", "probe.cp_source": "baseline"}, low)
    finding = findings(audit)["submission/one-tube"]
    assert audit.verdict == "fail"
    assert "0.84 is assumed in traverse, but tube-s-412 measured 0.7599" in finding.message


def test_one_area_does_not_hide_two_shapes():
    flue = {"shape": "rectangular", "sides_a": "1.54 m", "sides_b": "1 m"}
    finding = findings(submitted({"run-2": {"duct": flue}}))["submission/duct-size"]
    assert "1.4 m in traverse, but 1.54 m in run-2" in finding.message


OWN_RULE = """
kinds: [submission]
rules:
  cp: {title: Cp, clause: "1", remedy: Calibrate., value: records.probe.cp, min: 0.9,
       tests: [{expect: pass}, {expect: fail}]}
"""


def under_own_pack(folder, pack_id, *records):
    manifest = f'id: {pack_id}\ntitle: Own\nversion: "1"\nextends: submission\n'
    return check(*records, submission=True, rules=write_pack(folder, manifest, own=OWN_RULE))


def test_a_packs_rules_across_records_run_or_the_result_says_why_not(tmp_path):
    survey = example("tcvn-traverse")  # Its Cp is 0.84.
    run = under_own_pack(tmp_path / "run", "submission", survey).submission
    idle = under_own_pack(tmp_path / "idle", "agency", survey).submission
    assert {x.rule: x.outcome for x in run.results}["submission/cp"] == "fail"
    assert "audit.not-run-across" not in [each.code for each in run.notices]
    assert [(x.code, x.pack) for x in idle.notices] == [("audit.not-run-across", "agency")]


@pytest.mark.parametrize("form", ["text", "html", "markdown"])
def test_an_own_rule_may_need_a_field_of_an_unreadable_record(tmp_path, form):
    unreadable = {"format": 1, "kind": "unheard-of"}
    survey = example("tcvn-traverse", {"probe.cp": 0.95})
    shown = under_own_pack(tmp_path, "submission", survey, unreadable).render(form)
    assert "what is asked for under record 2" in shown
