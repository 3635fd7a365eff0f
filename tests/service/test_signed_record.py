import hashlib
import html
import json
import re
from dataclasses import replace
from datetime import datetime

import pytest

from tests.forked import stackaudit
from tests.service import snapshot
from tests.service.callers import (
    EXAMPLES,
    FAILED_RULE,
    FAILING,
    INCOMPLETE,
    PASSING,
    Client,
    example,
    problem,
    said,
)
from tests.service.forked import Server
from validator.messages import LANGUAGES
from validator.packs import Library
from validator.service import auditing
from validator.service.auditing import AuditInputs, Packed
from validator.service.policy import Policy
from validator.service.register.lines import register_lines
from validator.service.review import MAX_REASON
from validator.service.store import submissions
from validator.service.store.database import opened
from validator.service.uploads import File, Upload

MARKUP = '</style>"><img src=x onerror=alert(1)>'
PRINTED = {"width": 688, "height": 1024}
"""A4 without its margins, in pixels."""
PASSED_RULE = "tcvn-12029/reverse-flow"
STORED = "rests on the stored result"


def record(client, address, language="en"):
    answer = client.get(f"{address}/signed-record", params={"language": language})
    assert answer.status_code == 200, answer.text
    return answer.text


def words(markup):
    markup = re.sub(r"<(style|script).*?</\1>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<.*?>", "", markup, flags=re.DOTALL)).split())


def section(markup, name):
    return words(re.search(rf'<section id="{name}">.*?</section>', markup, re.DOTALL)[0])


def seal(markup):
    return re.search(r'id="seal">(\d+:[0-9a-f]{64})<', markup)[1]


def signed_by(act):
    at = datetime.fromisoformat(act["at"])
    return act["by"], said("en", "service.moment", date=at.date(), time=f"{at:%H:%M}")


def accepted(lab, reviewer):
    address = lab.submitted(example(FAILING))
    reviewer.waive(address, reason="Not used near that flow.")
    reviewer.tick_all(address)
    reviewer.decide(address, "accepted", "Sound, but for one point.").raise_for_status()
    return address


def runs():
    return [(x.name, x.read_bytes()) for x in sorted(EXAMPLES.glob("three-run-test/*.json"))]


def test_it_holds_the_whole_review_and_its_first_page_stands_alone(lab, reviewer):
    address = accepted(lab, reviewer)
    told, markup = lab.get(address).json(), record(lab, address)
    first, review = section(markup, "first-page"), section(markup, "review")
    file_hash = hashlib.sha256(example(FAILING)[1]).hexdigest()
    for fact in (
        "Accepted A reviewer has accepted",
        "Decided by{}, {}".format(*signed_by(told["decision"])),
        "Sound, but for one point.",
        told["receipt"]["id"],
        lab.name,
        f"{FAILING}SHA-256 {file_hash}",
        "Not used near that flow.",
        "The submission passes with waivers",
        seal(markup),
    ):
        assert fact in first
    assert "Not used near that flow. {} {}".format(*signed_by(told["waivers"][0])) in review
    for fact in (FAILED_RULE, file_hash, told["receipt"]["result_sha256"]):
        assert fact in review
    assert "Worked sheet under hjt-368" in markup
    for wrong in (STORED, "Signature", "for the reviewer to confirm", "The same user"):
        assert wrong not in words(markup)
    assert f'href="{address}/signed-record"' in lab.get(address.removeprefix("/v1")).text


def test_each_tick_has_its_own_reviewer_and_no_item_has_a_box(server, connect, lab, reviewer):
    address, second = lab.submitted(example(INCOMPLETE)), connect(server, "reviewer")
    rules = [each["rule"] for each in lab.get(address).json()["checklist"]]
    reviewer.put(f"{address}/checklist", json={"ticked": [rules[0], rules[2]]})
    second.put(f"{address}/checklist", json={"ticked": rules[:2]})
    markup = record(lab, address)
    assert f"2 of {len(rules)} items are ticked." in section(markup, "first-page")
    assert "checkbox" not in markup
    assert "☐" not in markup
    places = re.findall(
        r'<table class="common ticks">.*?</table>|<ul class="checklist">.*?</ul>', markup, re.DOTALL
    )
    assert len(places) == 2
    for place in places:
        rows = [words(each) for each in re.findall(r"<(?:tr|li)>.*?</(?:tr|li)>", place, re.DOTALL)]
        for item in lab.get(address).json()["checklist"]:
            (row,) = (each for each in rows if f"{item['rule']} ·" in each)
            if item["ticked"]:
                assert row.startswith("✓ ticked")
                assert all(each in row for each in signed_by(item["ticked"]))
            else:
                assert row.startswith("– not ticked")
                assert "UTC" not in row


@pytest.mark.parametrize(
    ("name", "decision", "status"),
    [
        (PASSING, None, "Awaiting review"),
        (FAILING, None, "Refused"),
        (PASSING, "returned", "Returned"),
    ],
)
def test_what_is_not_accepted_says_so(lab, reviewer, name, decision, status):
    address = lab.submitted(example(name))
    reviewer.tick_all(address)
    if decision:
        reviewer.decide(address, decision)
    markup = record(lab, address)
    banner = re.search(r'<p class="banner (\w+).*?</p>', markup, re.DOTALL)
    assert banner[1] != "pass"
    assert status in words(banner[0])
    assert "This submission is not accepted." in words(banner[0])
    assert "Accepted" not in words(markup)
    assert ("Signed record" in markup) == ("Decided by" in markup) == bool(decision)


def test_a_withdrawn_waiver_is_gone_and_a_decision_on_ones_own_upload_is_flagged(reviewer):
    address = reviewer.submitted(example(FAILING))
    waiver = reviewer.waive(address, reason="A slip.").json()["waivers"][0]["id"]
    waived = record(reviewer, address)
    assert "A slip." in waived
    for part in ("first-page", "review"):
        assert "The submitter made this waiver." in section(waived, part)
    reviewer.delete(f"{address}/waivers/{waiver}")
    reviewer.decide(address, "returned")
    markup = record(reviewer, address)
    assert "A slip." not in markup
    assert FAILED_RULE in section(markup, "review").partition("Checklist")[0]
    for fact in ("No finding is waived.", "The submission fails", "The same user uploaded"):
        assert fact in section(markup, "first-page")


def test_only_its_own_review_changes_it_and_the_trail_holds_its_hash(database, connect):
    with Server(database, "--jobs", 1) as server:
        lab, other, admin = (connect(server, x) for x in ("submitter", "submitter", "admin"))
        address = lab.submitted(example(PASSING))
        before = record(lab, address)
        assert seal(before) == "{sequence}:{hash}".format(
            **lab.get(address).json()["receipt"]["trail"]
        )
        report = admin.get(f"{address}/report").content
        other.submitted(example(FAILING))
        server.stop()  # So that it is drawn again.
        server.start()
        assert record(admin, address) == before

        admin.tick_all(address)
        admin.decide(address, "accepted")
        other.submitted(example(INCOMPLETE))
        after, trail = record(lab, address), admin.get("/v1/trail").json()["items"]
        assert trail[-2]["action"] == "accepted"
        assert seal(after) == "{sequence}:{hash}".format(**trail[-2])
        assert other.name not in after
        assert lab.get(f"{address}/report").content == report
        problem(other.get(f"{address}/signed-record"), 404)
    verify = "trail", "verify", "--database", database, "--head"
    assert stackaudit(*verify, seal(after)).returncode == 0
    assert stackaudit(*verify, seal(after)[:-8] + "0" * 8).returncode == 1


def test_it_follows_the_reader_and_has_the_reports_headers(lab):
    address = lab.submitted(example(FAILING))
    report, signed = (
        lab.get(f"{address}/{each}", headers={"Accept-Language": "uk"})
        for each in ("report", "signed-record")
    )
    for name in report.headers.keys() - {"date", "content-length", "content-security-policy"}:
        assert signed.headers[name] == report.headers[name]
    own_style = r"(?<=style-src )'sha256-\S+ "
    policy = re.sub(own_style, "", signed.headers["Content-Security-Policy"])
    assert policy == report.headers["Content-Security-Policy"]
    assert said("uk", "service.status.refused") in section(signed.text, "first-page")
    item = lab.get(address, params={"language": "uk"}).json()["checklist"][0]
    assert item["title"] in section(signed.text, "review")
    problem(lab.get(f"{address}/signed-record?language=fr"), 400)


def test_a_released_versions_submissions_have_their_records(database, connect):
    then = snapshot.restore(snapshot.FOLDER / "0001.json.gz", database)
    with Server(database, "--jobs", 1) as server:
        reviewer = connect(server, "reviewer")
        for told in then["answers"]:
            receipt = told["receipt"]
            markup = record(reviewer, f"/v1/submissions/{receipt['id']}")
            first = section(markup, "first-page")
            assert ("is not accepted" in first) == (receipt["status"] != "accepted")
            assert ("Decided byMade-up agency" in first) == bool(told["decision"])
            assert all(each["reason"] in first for each in told["waivers"])
            assert receipt["result_sha256"] in markup
            assert (
                stackaudit(
                    "trail", "verify", "--database", database, "--head", seal(markup)
                ).returncode
                == 0
            )


def judged_otherwise(server, lab, name, rule, outcome, verdict):
    """Stores what an earlier version might have made of this file. Gives its address and result."""
    case = AuditInputs(Upload((File(*example(name)),)), Policy.of(Library.load()))
    judgement = auditing.judge(case)
    stored = json.loads(judgement.result.unpack())
    stored["tool"]["version"], stored["records"][0]["verdict"] = "0.0.7", verdict
    (result,) = (each for each in stored["records"][0]["results"] if each["rule"] == rule)
    result |= {"outcome": outcome, "message": "Judged otherwise."}
    packed = Packed.of(json.dumps(stored).encode())
    lines = register_lines(packed.entries(), [(None, None)])
    judgement = replace(judgement, verdict=verdict, result=packed, lines=lines)
    with opened(server.database) as database, database.writing() as db:
        submissions.keep_policy(db, case.policy)
        history = submissions.add(db, lab.name, case.upload, case.policy, judgement, {})
    return f"/v1/submissions/{history.receipt.id}", stored


def test_what_passed_then_and_would_fail_now_rests_on_the_stored_result(server, lab, reviewer):
    address, stored = judged_otherwise(server, lab, FAILING, FAILED_RULE, "pass", "pass")
    reviewer.tick_all(address)
    reviewer.decide(address, "accepted").raise_for_status()
    markup = record(lab, address)
    first, audit = section(markup, "first-page"), markup.partition('<div class="audit">')[2]
    for fact in (STORED, f"Decided by{reviewer.name}", "The submission passes."):
        assert fact in first
    results = [x for entry in (*stored["records"], stored["submission"]) for x in entry["results"]]
    assert sorted(re.findall(r'"cite">(\S+) · \S', audit)) == sorted(x["rule"] for x in results)
    assert all(" ".join(each["message"].split()) in words(audit) for each in results)
    assert "✓ ticked" in words(audit)
    assert "✗" not in words(markup)
    assert "Audited by stackaudit 0.0.7." in words(audit)
    assert said("uk", "service.stored-words.other-outcomes") in words(record(lab, address, "uk"))


def test_what_failed_then_and_would_pass_now_still_fails(server, lab):
    address, _ = judged_otherwise(server, lab, PASSING, PASSED_RULE, "fail", "fail")
    first = section(record(lab, address), "first-page")
    for fact in (STORED, "Refused at the gate", "The submission fails.", "Judged otherwise."):
        assert fact in first


@pytest.fixture(scope="module")
def crowded(on_sqlite):
    """Submissions that strain the first page, with their submitter and the longest reason."""
    long = (f"{MARKUP} " + "Щодо вимірювань, 测量\n" * 200)[:MAX_REASON]
    with (
        Client(on_sqlite, "submitter", "Випробувальна лабораторія " * 3 + "Щ") as lab,
        Client(on_sqlite, "reviewer", MARKUP + "环境" * 20) as reviewer,
    ):
        files = [(f"{n}{'ш' * 90}.json", example(FAILING, id=f"№{n}")[1]) for n in range(8)]
        wordy = json.loads(example(PASSING)[1])
        wordy["facility"] |= {"name": "Щодо " * 200, "source": "测量" * 400}
        wordy["laboratory"]["name"] = "Лабораторія " * 90
        files.insert(0, ("wordy.json", json.dumps(wordy).encode()))
        many = lab.submitted(*files, *runs(), example(INCOMPLETE), (f"{MARKUP}.json", b"{"))
        for number in range(5):
            wish = {"record": f"№{number}", "rule": FAILED_RULE, "reason": long}
            reviewer.post(f"{many}/waivers", json=wish).raise_for_status()
        reviewer.tick_all(many)
        reviewer.decide(many, "returned", long).raise_for_status()
        yield lab, (many, accepted(lab, reviewer), lab.submitted(*files, *runs())), long


@pytest.mark.parametrize("language", LANGUAGES)
def test_saved_as_a_file_it_prints_fits_a_phone_and_is_accessible(
    browser, crowded, tmp_path, language
):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    (lab, addresses, long), complaints = crowded, []
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.on("console", lambda message: complaints.append(message.text))
        for number, address in enumerate(addresses):
            file = tmp_path / f"{number}.html"
            file.write_text(record(lab, address, language), "utf-8")
            page.set_viewport_size(PRINTED)
            page.emulate_media(media="print")
            page.goto(file.as_uri())
            assert complaints == []
            assert page.locator("img").count() == 0
            box = page.locator("#first-page").bounding_box()
            assert box["y"] + box["height"] < PRINTED["height"], number
            assert page.evaluate("document.documentElement.scrollWidth") <= PRINTED["width"]
            if number == 0:
                assert page.locator("#review").inner_text().count(long.strip()) == 6
            page.emulate_media(media="screen")
            page.set_viewport_size({"width": 360, "height": 700})
            assert page.evaluate("document.documentElement.scrollWidth") <= 360
            if number == 1:
                assert [each["id"] for each in axe.run(page).response["violations"]] == []
                complaints.clear()


def test_a_waiver_names_its_file_if_two_records_share_an_id(reviewer):
    name, content = example(FAILING)
    address = reviewer.submitted((name, content), ("other.json", content + b" "))
    other = reviewer.get(address).json()["records"][1]
    wish = {
        "record": other["id"],
        "sha256": other["sha256"],
        "rule": FAILED_RULE,
        "reason": "Seen.",
    }
    reviewer.post(f"{address}/waivers", json=wish).raise_for_status()
    assert f"({other['source']})" in section(record(reviewer, address), "review")
