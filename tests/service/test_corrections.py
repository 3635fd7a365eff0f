"""The comparison of a correction with the attempts before it."""

import asyncio
import json
import re
import uuid
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal
from types import SimpleNamespace

import pytest

from tests.service.callers import BROWSER, problem
from tests.service.running import awaited
from tests.support import example, library
from validator.forms import converted
from validator.messages import styled
from validator.reading import MemoryDocument, read_record
from validator.service import auditing
from validator.service.auditing import AuditInputs
from validator.service.corrections import comparing, serving
from validator.service.corrections.aligning import aligned
from validator.service.corrections.attempts import Stored
from validator.service.policy import Policy
from validator.service.recent import Recent
from validator.service.uploads import File, Upload
from validator.service.web.responses import _TEMPLATES

LEAK = "checks.leak_after.impact.end"
LEAKING = {LEAK: 70}
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module", autouse=True)
def _policy():
    auditing.adopt(Policy.of(library()))


@pytest.fixture
def server(on_sqlite):
    return on_sqlite


def file(record, name=None):
    """Numbers keep their written digits."""
    text = re.sub(r'"#(.*?)"', r"\1", json.dumps(record, default=lambda number: f"#{number}"))
    return name or f"{record['id']}.json", text.encode()


def traverse(changes=None, name="traverse.json"):
    return file(example("tcvn-traverse", changes), name)


def runs(changes=None, numbers=(1, 2, 3)):
    return [file(example(f"three-run-test/run-{n}", changes)) for n in numbers]


def stored(*files, policy=None):
    case = AuditInputs(Upload(tuple(File(*each) for each in files)), policy)
    audited = auditing.judge(case)
    receipt = SimpleNamespace(
        id=str(uuid.uuid4()),
        received_at=datetime(2026, 9, 20, tzinfo=UTC),
        policy_sha256=policy and policy.sha256,
        verdict=audited.verdict,
        revision=1,
        replaces="an earlier one",
    )
    return Stored(receipt, case, audited.result)


def compared(old, new):
    old, new = (x if isinstance(x, Stored) else stored(*x) for x in (old, new))
    return comparing.compare(new.case, old, new, "en", False)


def lines(holder):
    return [(x.field, x.place, x.how, x.old, x.new) for x in holder.fields]


def steps(holder):
    return [(x.rule, x.old, x.new) for x in holder.rules]


def test_a_reading_that_went_from_failing_to_passing_stands_out():
    found = compared([traverse(LEAKING)], [traverse({"purpose": "Another"})])
    assert (found.old_verdict, found.new_verdict) == ("fail", "pass")
    (concern,), (record,) = found.stands_out, found.records
    assert (concern.reason, concern.record) == ("values-changed", "kiln-1-traverse")
    assert lines(concern) == [(LEAK, None, "changed", "70 mmH2O", "85 mmH2O")]
    assert steps(concern) == steps(record) == [("tcvn-12029/leak-after", "fail", "pass")]
    assert [each.field for each in record.fields] == ["purpose", LEAK]


def test_so_does_the_input_of_its_limit():
    """At 1.4 m across, 2 m of straight duct is under the two diameters that are asked for."""
    old = {"duct.straight_before": 2, "reported": None}
    found = compared([traverse(old)], [traverse(old | {"duct.diameters": [0.9, 0.9]})])
    (concern,) = (x for x in found.stands_out if x.rules[0].rule == "tcvn-12029/site-distance")
    assert lines(concern) == [
        ("duct.diameters", "at reading 1", "changed", "1.398 m", "0.9 m"),
        ("duct.diameters", "at reading 2", "changed", "1.402 m", "0.9 m"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "how", "stands_out"),
    [
        ({"reported.velocity": "16.00 m/s"}, {}, "changed", False),
        ({"reported.velocity": "16.00 m/s"}, {"reported.velocity": None}, "removed", True),
        ({"operators": None}, {}, "filled", False),
        ({"barometric_pressure": None}, {}, "filled", False),
        (LEAKING, {LEAK: None}, "removed", True),
        (LEAKING, {"checks.leak_after": None}, "removed", True),
        (LEAKING, {LEAK: 71}, "changed", False),
        ({"barometric_pressure": 700}, {}, "changed", True),
    ],
)
def test_what_is_an_ordinary_correction(old, new, how, stands_out):
    found = compared([traverse(old)], [traverse(new)])
    assert {each.how for each in found.records[0].fields} == {how}
    assert bool(found.stands_out) == stands_out


def test_a_reading_that_is_added_to_others_is_no_filled_blank():
    old, new = ([traverse({"duct.straight_before": x})] for x in (2, [2, 21]))
    concern, *_ = compared(old, new).stands_out
    assert lines(concern) == [("duct.straight_before", "at reading 2", "added", None, "21 m")]


def test_a_flag_that_is_set_is_a_changed_answer():
    (record,) = compared([traverse()], [traverse({"duct.outlet": True})]).records
    assert lines(record) == [("duct.outlet", None, "changed", "no", "yes")]


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
@pytest.mark.parametrize("name", ["tcvn-traverse", "epa-particulate-run", "tcvn-pitot-calibration"])
def test_another_format_is_no_change(name, suffix):
    record = read_record(MemoryDocument.of(example(name))).record
    sheet = f"sheet{suffix}", converted([record], suffix, library())
    (found,) = compared([file(example(name))], [sheet]).records
    assert (found.state, found.fields) == ("unchanged", [])


@pytest.mark.parametrize(
    ("changes", "state"),
    [
        ({"duct.diameters": ["1398 mm", "140.2 cm"]}, "unchanged"),
        ({"points.1.dp": "102.0 Pa"}, "unchanged"),  # 10.40 × 9.80665 = 101.99
        ({"points.1.dp": "102.3 Pa"}, "changed"),
        ({"points.1.dp": "0.1 kPa"}, "changed"),
        ({"units.length": "ft"}, "changed"),
    ],
)
def test_another_unit(changes, state):
    assert compared([traverse()], [traverse(changes)]).records[0].state == state


def test_rounding_stands_out_if_it_alone_made_a_rule_pass():
    """Two diameters are 2.8 m, and 9.19 ft is 2.801 m."""
    old, new = ([traverse({"duct.straight_before": x})] for x in ("2.7999 m", "9.19 ft"))
    (concern,) = compared(old, new).stands_out
    assert lines(concern) == [("duct.straight_before", None, "rounded", "2.7999 m", "9.19 ft")]


def test_a_point_that_is_deleted_or_inserted_shifts_no_other():
    points = example("tcvn-traverse", {"points.7.temperature": 150})["points"]
    fewer = [traverse({"points": points[:2] + points[3:]})]
    (record,) = compared([traverse()], fewer).records
    assert {(x.place, x.how) for x in record.fields} == {
        ("at point 3", "removed"),
        ("at point 6", "changed"),
    }
    (record,) = compared(fewer, [traverse()]).records
    assert {(x.place, x.how) for x in record.fields} == {
        ("at point 3", "added"),
        ("at point 7", "changed"),
    }


def test_long_lists_are_aligned_too():
    old = [frozenset({n}) for n in range(300)]
    pairs = list(aligned(old, [frozenset({-1}), *old[:-1], frozenset({-2})]))
    assert pairs == [(None, 0), *((n, n + 1) for n in range(300))]


def test_a_deleted_point_that_failed_stands_out():
    record = example("tcvn-traverse", {"points.3.dp": -4})
    found = compared([file(record)], [file(record | {"points": record["points"][3:]})])
    (concern,) = (x for x in found.stands_out if x.rules[0].rule == "tcvn-12029/reverse-flow")
    assert ("points.dp", "at point 3", "removed", "-4 mmH2O", None) in lines(concern)


def test_a_failing_record_that_is_left_out():
    other = file(example("dstu-traverse"))
    found = compared([traverse(LEAKING), other], [other])
    assert [x.state for x in found.records] == ["unchanged", "removed"]
    (concern,) = found.stands_out
    assert (concern.reason, steps(concern)) == (
        "left-out",
        [("tcvn-12029/leak-after", "fail", None)],
    )
    assert compared([traverse(), other], [other]).stands_out == []


def test_a_record_of_another_kind_in_the_same_file_is_no_correction():
    other = file(example("tcvn-pitot-calibration"), "traverse.json")
    found = compared([traverse(LEAKING)], [other])
    assert [x.state for x in found.records] == ["removed", "added"]


def test_a_record_with_a_new_name_and_id_is_still_followed():
    (concern,) = compared([traverse(LEAKING)], [traverse({"id": "new"}, "new.json")]).stands_out
    assert (concern.reason, concern.record) == ("values-changed", "new")


def test_another_standard_stands_out_but_another_policy_does_not():
    old = stored(traverse(LEAKING))
    (concern,) = compared(old, [traverse(LEAKING | {"standard": "iso-10780"})]).stands_out
    assert concern.reason == "other-standard"
    assert lines(concern) == [("standard", None, "changed", "tcvn-12029", "iso-10780")]
    found = compared(old, stored(traverse(LEAKING), policy=Policy.of(library(), ["iso-10780"])))
    assert (found.same_policy, found.stands_out) == (False, [])
    assert ("tcvn-12029/leak-after", "fail", None) in steps(found.records[0])


@pytest.mark.parametrize(
    ("changes", "rule", "field"),
    [
        ({"meter.factor": 0.979}, "submission/meter-factor", "meter.factor"),
        ({"duct.diameters": [1.45, 1.45]}, "submission/duct-size", "duct.diameters"),
    ],
)
def test_a_rule_across_the_records(changes, rule, field):
    old = stored(*runs(numbers=[1]), *runs(changes, [2]))
    found = compared(old, runs(numbers=[1, 2]))
    assert (rule, "fail", "pass") in [(x.rule, x.old, x.new) for x in found.across_records]
    (concern,) = (x for x in found.stands_out if x.record is None)
    assert {(x.record, x.field) for x in concern.fields} == {("permit-run-2", field)}
    (concern,) = compared(old, runs(numbers=[1])).stands_out
    assert (concern.record, concern.rules[-1].rule) == ("permit-run-2", rule)


def test_copied_readings_that_were_then_varied():
    first, later = traverse(), {"id": "copy", "date": "2026-09-15", "reported": None}
    varied = [x | {"dp": x["dp"] + Decimal("0.1")} for x in example("tcvn-traverse")["points"]]
    old, new = ([first, traverse(later | x, "copy.json")] for x in ({}, {"points": varied}))
    (concern,) = compared(old, new).stands_out
    assert concern.rules[0].rule == "submission/copied-readings"
    assert [each.field for each in concern.fields] == ["points.dp"] * 12


def test_a_test_that_no_longer_exceeds():
    strict = {"permit.concentration_limit": "20 mg/m3"}
    old = stored(*runs(strict))
    found = compared(old, runs({"permit.reference": "Renamed"}))
    (concern,), (test,) = found.stands_out, found.tests
    assert (test.old.compliance, test.new.compliance) == ("exceeded", "met")
    assert ("permit.concentration_limit", None, "changed", "20 mg/m3", "50 mg/m3") in lines(concern)
    (concern,) = compared(old, runs(strict | {"catch.filter": 5})).stands_out
    assert [each.old for each in concern.fields] == ["29.6 mg", "33.8 mg", "30.9 mg"]
    (concern,) = compared(old, runs({"permit": None})).stands_out
    assert (concern.reason, concern.test.new) == ("exceedance-gone", None)
    assert compared(old, runs(strict | {"notes": "More"})).stands_out == []


def test_an_invalid_record_is_compared_value_by_value():
    old = {"points.2.dp": "1O", "units.temperature": None, "date": "soon", **LEAKING}
    (record,) = compared([traverse(old)], [traverse()]).records
    assert (record.old_verdict, record.rules) == ("invalid", [])
    assert lines(record) == [
        ("date", None, "changed", "soon", "2026-09-14"),
        ("points.dp", "at point 2", "changed", "1O", "13.10 mmH2O"),
        (LEAK, None, "changed", "70 mmH2O", "85 mmH2O"),
    ]


@pytest.mark.parametrize("odd", [None, 3, "?", [], [[1], {"a": 1}], {"a": [1]}, True])
def test_no_shape_of_an_invalid_record_stops_the_comparison(odd):
    record, sound = example("tcvn-traverse"), stored(traverse())
    for name in (*record, "extra", "attested", "decimal_mark"):
        broken = stored(file(record | {"date": "soon", name: odd}, "traverse.json"))
        assert compared(broken, sound).records[0].state in (
            "changed",
            "not-read",
            "removed",
            "added",
        )
        assert compared(sound, broken).stands_out == []


def test_a_file_that_cannot_be_read_says_so():
    (record,) = compared([("traverse.json", b"{")], [traverse()]).records
    assert (record.state, record.old_verdict) == ("not-read", "invalid")
    old = stored(traverse(LEAKING))
    (concern,) = compared(
        old._replace(case=replace(old.case, max_records=0)), [traverse()]
    ).stands_out
    assert (concern.reason, concern.rules[0].new) == ("not-read", "pass")


def test_what_stands_out_is_never_cut_for_what_is_ordinary(monkeypatch):
    monkeypatch.setattr(comparing, "MAX_ROWS", 5)
    warmer = {f"points.{n}.yaw_deg": 6 for n in range(1, 13)}
    found = compared([traverse(LEAKING | warmer)], [traverse()])
    assert [each.field for each in found.stands_out[0].fields] == [LEAK]
    assert (len(found.records[0].fields), found.records[0].more_fields) == (3, 10)


class Chain:
    """A gate whose attempts are given, newest first, and whose worker is the test's own."""

    def __init__(self, *attempts):
        self.latest, *self.earlier = attempts
        self.recent, self.workers = Recent(), self

    async def attempts_before(self, _caller, _history):
        return self.earlier

    async def case(self, history):
        return history.case

    async def result(self, history):
        return history.result

    async def run(self, work, *arguments):
        return work(*arguments)

    def summary(self):
        summary = awaited(serving.summary_of(self, None, self.latest, "en"))
        with styled(is_typeset=True):
            template = _TEMPLATES.get_template("corrected.html.j2")
            text = template.render(corrected=summary, receipt=self.latest.receipt, can_act=True)
        return summary, " ".join(re.sub("<[^>]+>", "", text).split())


def test_a_change_cannot_hide_in_a_middle_attempt():
    sound, first = stored(traverse()), stored(traverse(LEAKING))
    summary, text = Chain(*[sound] * 12, first).summary()
    assert [len(each.stands_out) for each in summary.changes.comparisons] == [0] * 9 + [1]
    assert "2 attempts after the first were not compared" in text
    assert re.search(r"70 mmH.O → 85 mmH.O", text)
    summary, text = Chain(sound, first, first, sound).summary()
    assert text.count("A rule no longer fails") == 1


def test_the_summary_says_so_if_there_is_none(monkeypatch):
    monkeypatch.setattr(serving, "SUMMARY_SECONDS", 0.05)
    busy, broken = (Chain(*[stored(traverse())] * 2) for _ in range(2))
    busy.run = lambda *_: asyncio.sleep(60)
    assert "not ready yet" in busy.summary()[1]
    broken.earlier = [broken.latest._replace(result=auditing.Packed("", b"damaged"))]
    assert "could not be compared" in broken.summary()[1]
    broken.latest.receipt.replaces = None
    assert broken.summary() == (None, "")


def test_who_may_see_a_comparison(server, connect, lab, reviewer):
    stranger, admin = connect(server, "submitter"), connect(server, "admin")
    old, new = lab.submitted(traverse(LEAKING)), lab.submitted(traverse())
    theirs, earlier = stranger.submitted(traverse()), old.rpartition("/")[2]
    for start in ("/v1", ""):
        address, own = (f"{start}{x.removeprefix('/v1')}/changes" for x in (new, theirs))
        for client, status in ((lab, 200), (reviewer, 200), (admin, 200), (stranger, 404)):
            assert client.get(address, params={"with": earlier}).status_code == status
        assert connect(server).get(address).status_code == 401
        assert stranger.get(own, params={"with": earlier}).status_code == 404
        assert reviewer.get(own, params={"with": earlier}).status_code == 200
    assert problem(lab.get(f"{new}/changes?with=nothing"), 400)
    assert lab.get(f"{new}/changes").json()["comparisons"] == []
    assert "does not replace" in lab.get(address, headers=BROWSER).text


def test_the_answer_follows_the_language_and_the_waivers(lab, reviewer):
    old, new = lab.submitted(traverse(LEAKING)), lab.submitted(traverse())
    address = f"{new}/changes?with={old.rpartition('/')[2]}"

    def concern(more=""):
        return lab.get(address + more).json()["comparisons"][0]["stands_out"][0]

    english, ukrainian = concern(), concern("&language=uk")
    assert english["fields"][0]["label"].endswith("Impact side: Pressure at the end")
    assert re.search("[а-я]", ukrainian["fields"][0]["label"])
    assert re.search("[а-я]", ukrainian["rules"][0]["title"])
    reviewer.waive(old, "tcvn-12029/leak-after")
    assert (english["rules"][0]["old"], concern()["rules"][0]["old"]) == ("fail", "waived")


@pytest.mark.parametrize(("language", "width"), [("en", 1100), ("uk", 360)])
def test_the_page_in_a_browser(browser, server, lab, language, width):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    strict = {"permit.concentration_limit": "20 mg/m3"}
    wrong = {"reported.velocity": "16 m/s", "notes": MARKUP * 5, "points.3.yaw_deg": None}
    old = lab.submitted(traverse(LEAKING | wrong), *runs(strict))
    new = lab.submitted(traverse(), *runs())
    with browser.new_context(
        locale=language,
        viewport={"width": width, "height": 700},
        extra_http_headers={"Authorization": f"Bearer {lab.secret}"},
    ) as context:
        page = context.new_page()
        page.goto(f"{server.url}{new.removeprefix('/v1')}/changes?with={old.rpartition('/')[2]}")
        assert page.locator(".alert.fail").count() == 2
        assert MARKUP in page.locator("table").inner_text()
        assert axe.run(page).response["violations"] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width
