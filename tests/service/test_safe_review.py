"""Stale pages, unsaved work, the waiver of a blank, and one's own upload."""

import html
import json
import re
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from urllib.parse import quote_plus
from uuid import UUID

import pytest

from tests.service.callers import FAILED_RULE, FAILING, INCOMPLETE, example, problem, without
from tests.service.forked import Server
from tests.service.running import awaited
from validator.service.gate import Caller, Gate
from validator.service.limits import ServiceLimits
from validator.service.refusals import ConflictError
from validator.service.review import Review, Ticks
from validator.service.store import submissions, verifying
from validator.service.store.database import opened
from validator.service.store.tokens import Role

# Velocity and both flows need the pressure. The molar mass does not.
NEED_PRESSURE = [
    f"tcvn-12029/{name}"
    for name in (
        "results-computable",
        "reported-velocity",
        "reported-flow-actual",
        "reported-flow-dry-standard",
    )
]


class Form:
    """A submission's page, to be sent back as a browser would."""

    def __init__(self, client, address, response=None):
        self.client, self.address, self.here = client, address, address.removeprefix("/v1")
        response = response or client.get(self.here)
        self.status, self.text = response.status_code, html.unescape(response.text)
        self.fields = dict(re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', self.text))
        self.fields |= dict(re.findall(r'<textarea name="(.*?)".*?>(.*?)</', self.text, re.DOTALL))
        self.fields["ticked"] = re.findall(r'name="ticked" value="([^"]*)" checked', self.text)

    def press(self, action, **typed):
        response = self.client.post(f"{self.here}/{action}", data=self.fields | typed)
        return Form(self.client, self.address, response)

    def box(self, rule):
        """The name of its reason's box, and the value of its button."""
        found = re.findall(r'name="(why-\w+)".*?name="waive" value="(.*?)"', self.text, re.DOTALL)
        return next(each for each in found if each[1].endswith(f"&rule={quote_plus(rule)}"))


def items_of(client, address):
    return [each["rule"] for each in client.get(address).json()["checklist"]]


def ticked(client, address):
    return [each["rule"] for each in client.get(address).json()["checklist"] if each["ticked"]]


def entries_of(server, address):
    with opened(server.database) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []
        return submissions.history(db, address.rpartition("/")[2]).entries


def waive_all(client, address, rules, record="kiln-1-traverse", **more):
    wish = {"record": record, "rules": rules, "reason": "Sent by post."}
    return client.post(f"{address}/waivers", json=wish | more)


def test_a_stale_page_undoes_nothing_and_keeps_its_own_changes(server, connect, lab, reviewer):
    address, other = lab.submitted(example(INCOMPLETE)), connect(server, "reviewer")
    a, b, c, d, *_ = items_of(lab, address)
    other.put(f"{address}/checklist", json={"ticked": [a, b]})
    page = Form(reviewer, address)
    other.put(f"{address}/checklist", json={"ticked": [b, c]})
    page = page.press("review", ticked=[a, d], reason="Two\r\nlines", status="returned")
    assert (page.status, ticked(lab, address)) == (409, [b, c])
    assert (page.fields["ticked"], page.fields["reason"]) == ([c, d], "Two\nlines")
    titles = [each["title"] for each in lab.get(address).json()["checklist"]]
    told = re.findall(r"<li>(Ticked|Removed the tick): (.*?) <span", page.text)
    assert told == [("Ticked", titles[2]), ("Removed the tick", titles[0])]
    assert page.press("review", status="returned").status == 303
    assert ticked(lab, address) == [c, d]


def test_a_stale_page_cannot_decide_on_another_result(server, connect, lab, reviewer):
    address = lab.submitted(example(FAILING))
    page = Form(reviewer, address)
    box, _ = page.box(FAILED_RULE)
    connect(server, "reviewer").waive(address)
    page = page.press("review", status="returned", reason="It fails.", **{box: "Half a thought"})
    assert (page.status, lab.get(address).json()["decision"]) == (409, None)
    assert "The verdict is now 'pass'." in page.text
    assert "You wrote: Half a thought" in page.text


def test_after_anothers_decision_what_was_typed_is_still_shown(lab, reviewer):
    address = lab.submitted(example(FAILING))
    page, item = Form(reviewer, address), lab.get(address).json()["checklist"][0]
    reviewer.decide(address, "returned")
    page = page.press("review", ticked=[item["rule"]], reason="My long comment")
    assert page.status == 409
    assert "You wrote: My long comment" in page.text
    assert f"were not saved: {item['title']}" in page.text


def test_the_version_is_optional_in_each_step_of_the_api(lab, reviewer):
    address = lab.submitted(example(FAILING))
    waiver = reviewer.waive(address).json()["waivers"][0]
    reviewer.get(f"{address}/report")
    assert lab.get(address).json()["version"] == 2
    wish = {name: waiver[name] for name in ("record", "rule", "reason")}
    for response in (
        reviewer.post(f"{address}/waivers", json=wish | {"version": 1}),
        reviewer.delete(f"{address}/waivers/{waiver['id']}?version=1"),
        reviewer.put(f"{address}/checklist", json={"ticked": [], "version": 1}),
        reviewer.decide(address, "returned", version=1),
    ):
        assert f"{reviewer.name} changed" in problem(response, 409)
    assert "latest is 2" in problem(reviewer.decide(address, "returned", version=3), 409)
    assert problem(reviewer.decide(address, "returned", version=0), 400)
    assert reviewer.decide(address, "returned", version=2).json()["version"] == 3


def test_of_several_steps_on_one_version_only_one_is_taken(lab, reviewer):
    address = lab.submitted(example(INCOMPLETE))
    wishes = [{"ticked": [rule], "version": 1} for rule in items_of(lab, address)[:4]]
    with ThreadPoolExecutor(4) as threads:
        answers = threads.map(lambda x: reviewer.put(f"{address}/checklist", json=x), wishes)
    assert sorted(each.status_code for each in answers) == [200, 409, 409, 409]


def test_a_change_after_the_first_check_is_found_in_the_transaction(server, lab, reviewer):
    address = lab.submitted(example(INCOMPLETE))
    first, second, *_ = items_of(lab, address)

    async def overtaken(gate):
        late = Caller("Late", Role.reviewer)
        review = await Review.of(gate, late, UUID(address.rpartition("/")[2]), version=1)
        reviewer.put(f"{address}/checklist", json={"ticked": [first]})
        await review.tick(Ticks(ticked=[second]))

    with opened(server.database) as database, pytest.raises(ConflictError, match=reviewer.name):
        awaited(overtaken(Gate(database, SimpleNamespace(), ServiceLimits(), None, None)))
    assert ticked(lab, address) == [first]


def test_waiving_and_withdrawing_keep_unsaved_work_and_do_not_save_it(lab, reviewer):
    address = lab.submitted(example(INCOMPLETE))
    page = Form(reviewer, address)
    (box, target), (other, _) = page.box("epa-2/leak-after"), page.box("iso-10780/min-dp")
    work = {"ticked": items_of(lab, address)[:1], "reason": "So far", other: "Perhaps"}
    refused = page.press("waivers", waive=target, **work, **{box: "?"})
    assert (refused.status, refused.fields[box]) == (400, "?")
    waived = refused.press("waivers", waive=target, **{box: "Seen on site."})
    (waiver,) = lab.get(address).json()["waivers"]
    withdrawn = waived.press(f"waivers/{waiver['id']}/withdraw")
    assert (waived.status, withdrawn.status, waiver["reason"]) == (200, 200, "Seen on site.")
    for each in (refused, waived, withdrawn):
        assert {name: each.fields[name] for name in work} == work
    assert (ticked(lab, address), lab.get(address).json()["waivers"]) == ([], [])


def test_a_form_with_a_box_for_each_of_very_many_findings_is_taken(lab, reviewer):
    page = Form(reviewer, lab.submitted(example(FAILING)))
    assert page.press("review", **{f"why-{n:012}": "" for n in range(70_000)}).status == 303


def test_one_blanks_findings_are_waived_and_withdrawn_in_one_revision(server, lab, reviewer):
    address = lab.submitted(without("barometric_pressure"))
    after = waive_all(reviewer, address, [*NEED_PRESSURE, NEED_PRESSURE[0]]).json()
    assert (after["receipt"]["verdict"], after["receipt"]["revision"]) == ("pass", 2)
    assert [each["rule"] for each in after["waivers"]] == NEED_PRESSURE
    assert "Withdraw all 4 waivers" in Form(reviewer, address).text
    first, second, *_ = (f"{address}/waivers/{each['id']}" for each in after["waivers"])
    assert len(reviewer.delete(first).json()["waivers"]) == 3
    reviewer.waive(address, NEED_PRESSURE[0])
    after = reviewer.delete(second, params={"together": True}).json()
    assert [each["rule"] for each in after["waivers"]] == NEED_PRESSURE[:1]
    revisions = [each.details["revision"] for each in entries_of(server, address)]
    assert revisions == [1, 2, 2, 2, 2, 3, 4, 5, 5, 5]
    assert "passes with waivers" in lab.get(f"{address}/report?revision=2").text


def test_a_finding_that_lacks_something_else_too_is_not_covered(lab, reviewer):
    address = lab.submitted(without("barometric_pressure", "static_pressure"))
    assert "Nothing was waived" in problem(waive_all(reviewer, address, NEED_PRESSURE), 409)
    assert "that lack only this" not in Form(reviewer, address).text


def test_a_finding_that_also_fails_is_not_covered(lab, reviewer):
    points = json.loads(without()[1])["points"]
    points[0]["dp"], points[1]["dp"] = None, -3
    address = lab.submitted(without(points=points))
    findings = {each["rule"]: each for each in lab.get(address).json()["findings"]}
    failed, undecided = "tcvn-12029/reverse-flow", "tcvn-12029/instrument-accuracy-gauge"
    assert (findings[failed]["outcome"], findings[failed]["missing"]) == ("fail", ["points.dp"])
    for rules in ([undecided, failed], [failed]):
        assert f"'{failed}' fails" in problem(waive_all(reviewer, address, rules), 409)
    # It lacks the blank, and also the root of the negative reading.
    assert problem(waive_all(reviewer, address, [undecided, NEED_PRESSURE[0]]), 409)
    assert f"rules={quote_plus(undecided)}" in Form(reviewer, address).text
    assert f"rules={quote_plus(failed)}" not in Form(reviewer, address).text
    assert lab.get(address).json()["version"] == 1


def test_a_list_of_rules_is_taken_whole_or_not_at_all(lab, reviewer):
    address = lab.submitted(example(INCOMPLETE))

    def waive(*rules, **more):
        return waive_all(reviewer, address, list(rules), "mill-traverse", **more)

    assert "other than" in problem(waive("epa-2/reverse-flow", "epa-2/leak-after"), 409)
    assert "no finding" in problem(waive("epa-2/reverse-flow", "epa-2/nothing"), 409)
    assert problem(waive(), 400)
    assert "either" in problem(waive("epa-2/reverse-flow", rule="epa-2/reverse-flow"), 400)
    assert lab.get(address).json()["version"] == 1
    assert waive("epa-2/reverse-flow", "epa-2/low-readings").status_code == 201
    assert "already" in problem(waive("iso-10780/min-dp", "epa-2/reverse-flow"), 409)


def test_an_absent_group_is_one_blank(lab, reviewer):
    rules = ["tcvn-12029/thermometer-check", "tcvn-12029/thermometer-check-range"]
    assert waive_all(reviewer, lab.submitted(without("checks")), rules).status_code == 201


@pytest.mark.parametrize("is_own", [True, False])
def test_steps_on_ones_own_upload_are_flagged(server, connect, lab, is_own):
    reviewer = connect(server, "reviewer", lab.name if is_own else None)
    address = lab.submitted(example(FAILING))
    assert ("made under your name" in Form(reviewer, address).text) == is_own
    reviewer.waive(address)
    after = reviewer.decide(address, "returned").json()
    assert [after["decision"]["own_upload"], after["waivers"][0]["own_upload"]] == [is_own] * 2
    flagged = [each.action for each in entries_of(server, address) if "own_upload" in each.details]
    assert flagged == (["waived", "returned"] if is_own else [])
    assert Form(lab, address).text.count("The submitter made this") == 2 * is_own


def test_four_eyes(connect, tmp_path):
    with Server(tmp_path / "gate.db", "--jobs", 1, "--four-eyes") as server:
        local = connect(server)
        early = local.submitted(example(FAILING))
        assert "token create" in problem(local.decide(early, "returned"), 403)
        assert "token create" in server.log

        owner, other = connect(server, "admin"), connect(server, "reviewer")
        assert owner.decide(early, "returned").status_code == 200
        address, namesake = owner.submitted(example(FAILING)), connect(server, "admin", owner.name)
        assert "another reviewer" in problem(namesake.waive(address), 403)
        waiver = other.waive(address).json()["waivers"][0]["id"]
        for response in (
            owner.delete(f"{address}/waivers/{waiver}"),
            owner.tick_all(address),
            owner.decide(address, "returned"),
        ):
            assert "another reviewer" in problem(response, 403)
        page = Form(owner, address)
        assert ("another reviewer" in page.text, "<textarea" in page.text) == (True, False)
        page = page.press("review", status="returned", reason="Mine")
        assert (page.status, "You wrote: Mine" in page.text) == (403, True)
        other.tick_all(address)
        assert other.decide(address, "accepted").json()["decision"]["own_upload"] is False


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "json"])
def test_each_downloaded_sheet_has_an_id_of_its_own(on_sqlite, connect, suffix):
    lab = connect(on_sqlite, "submitter")
    path = f"/sheets/tcvn-12029/traverse.{suffix}"
    address = lab.submitted(*((f"{n}.{suffix}", lab.get(path).content) for n in range(2)))
    assert len({each["id"] for each in lab.get(address).json()["records"]} - {None}) == 2
