import hashlib
import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.service.callers import (
    EXAMPLES,
    FAILED_RULE,
    FAILING,
    INCOMPLETE,
    PASSING,
    example,
    problem,
    zipped,
)
from validator import check


def test_check_gives_the_command_lines_result_and_stores_nothing(lab):
    paths = sorted((EXAMPLES / "submission").iterdir())
    response = lab.upload(*((x.name, x.read_bytes()) for x in paths), to="/v1/check")
    expected = check(*paths, submission=True).render("json")
    assert response.json() == json.loads(expected.replace(f"{paths[0].parent.as_posix()}/", ""))
    assert response.headers["Stackaudit-Verdict"] == "fail"
    assert lab.get("/v1/submissions").json()["items"] == []


@pytest.mark.parametrize("media_type", ["application/json", "application/x-www-form-urlencoded"])
def test_a_record_may_be_the_whole_body(lab, media_type):
    headers = {"Content-Type": media_type}
    response = lab.post("/v1/check", content=example(PASSING)[1], headers=headers)
    assert response.json()["summary"]["pass"] == 1


def test_a_passing_upload_is_stored_whole_with_a_receipt(lab):
    name, content = example(PASSING)
    response = lab.upload((name, content))
    assert response.status_code == 201
    receipt, address = response.json()["receipt"], response.headers["Location"]
    assert (receipt["status"], receipt["verdict"]) == ("pending", "pass")
    assert receipt["files"][0]["sha256"] == hashlib.sha256(content).hexdigest()
    assert lab.get(address).json()["receipt"] == receipt
    assert lab.get(f"{address}/files/1").content == content
    result = lab.get(f"{address}/result").content
    assert hashlib.sha256(result).hexdigest() == receipt["result_sha256"]
    assert "The submission passes" in lab.get(f"{address}/report").text
    packs = zipfile.ZipFile(io.BytesIO(lab.get(f"{address}/policy").content))
    on_disk = (EXAMPLES.parent / "rules/common/pack.yaml").read_bytes()
    assert packs.read("built-in/common/pack.yaml") == on_disk
    assert "last file" in problem(lab.get(f"{address}/files/2"), 404)


@pytest.mark.parametrize(
    ("file", "verdict", "finding"),
    [
        (example(FAILING), "fail", {"rule": FAILED_RULE, "outcome": "fail"}),
        (example(INCOMPLETE), "incomplete", {"outcome": "undecided"}),
        (("broken.json", b'{"kind": '), "invalid", {"source": "broken.json", "rule": None}),
        (("empty.json", b""), "invalid", {"message": "The file is empty."}),
        (("cut.zip", zipped(example(PASSING))[1][:-9]), "invalid", {"outcome": "invalid"}),
    ],
    ids=["failing", "incomplete", "broken", "empty", "cut"],
)
def test_a_refused_upload_is_stored_too_and_says_why(lab, file, verdict, finding):
    response = lab.upload(example("dstu-traverse.json"), file)
    assert verdict in problem(response, 422)
    receipt = response.json()["receipt"]
    assert (receipt["status"], receipt["verdict"]) == ("refused", verdict)
    assert finding.items() <= response.json()["findings"][0].items()
    assert lab.get(f"{response.headers['Location']}/files/2").content == file[1]


def test_records_that_pass_alone_can_fail_together(lab):
    response = lab.upload(zipped(("a.json", example(PASSING)[1]), ("b.json", example(PASSING)[1])))
    assert response.status_code == 422
    assert "submission/duplicate-id" in [each["rule"] for each in response.json()["findings"]]


def test_the_same_files_from_one_submitter_are_one_submission(server, lab, connect):
    one, other = example(PASSING), example("dstu-traverse.json")
    first = lab.upload(one, other).json()
    again = connect(server, "submitter", lab.name).upload(other, ("renamed.json", one[1]))
    assert again.status_code == 201
    assert again.json() == first | {"repeated": True}
    stranger = connect(server, "submitter").upload(one, other).json()
    changed = lab.upload(example(PASSING, id="another"), other).json()
    assert len({each["receipt"]["id"] for each in (first, stranger, changed)}) == 3


def test_the_same_upload_sent_many_times_at_once_is_one_submission(lab):
    with ThreadPoolExecutor(8) as threads:
        answers = list(threads.map(lambda _: lab.upload(example(PASSING)).json(), range(8)))
    assert sum(not each["repeated"] for each in answers) == 1
    assert len(lab.get("/v1/submissions").json()["items"]) == 1


@pytest.mark.parametrize("route", ["/v1/check", "/v1/submissions"])
def test_an_upload_cannot_choose_rules_or_bring_waivers(lab, route):
    waivers = "waivers.yaml", (EXAMPLES / "waivers.yaml").read_bytes()
    for option in ({"params": {"standard": "epa-2"}}, {"data": {"waivers": waivers[1].decode()}}):
        assert "agency's" in problem(lab.upload(example(FAILING), to=route, **option), 400)
    for files in ([example(FAILING), waivers], [zipped(example(FAILING), waivers)]):
        response = lab.upload(*files, to=route)
        verdict = (
            response.headers.get("Stackaudit-Verdict") or response.json()["receipt"]["verdict"]
        )
        assert verdict == "fail"


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("../../Khói thải №1.json", "Khói thải №1.json"),
        ('C:\\runs\\a"; b\r\nX: y\x00.json', 'a"; b  X: y .json'),
        ("..", "upload"),
    ],
)
def test_a_files_name_stays_a_name(lab, sent, kept):
    response = lab.post("/v1/submissions", params={"name": sent}, content=example(PASSING)[1])
    assert response.json()["receipt"]["files"][0]["name"] == kept
    headers = lab.get(f"{response.headers['Location']}/files/1").headers
    assert headers["Content-Disposition"].startswith("attachment; ")
    assert headers["Content-Disposition"].count('"') == 2
    assert headers["Content-Type"] == "application/octet-stream"


def test_a_stated_code_page_is_used_again_for_the_report(lab):
    name, content = example("tcvn-pitot-calibration.json", id="@@")
    content = content.decode().encode("ascii", "ignore").replace(b"@@", "Труба".encode("koi8-u"))
    response = lab.upload((name, content), params={"encoding": "KOI8-U"})
    assert "<h2>Труба</h2>" in lab.get(f"{response.headers['Location']}/report").text


def test_a_faulty_request_says_what_is_wrong(lab):
    assert "no file" in problem(lab.post("/v1/submissions"), 400)
    wrong_encoding = lab.upload(example(PASSING), params={"encoding": "klingon"})
    assert "not an encoding" in problem(wrong_encoding, 400)
    headers = {"Content-Type": "multipart/form-data; boundary=x"}
    assert problem(lab.post("/v1/submissions", content=b"no parts", headers=headers), 400)
    assert "limit" in problem(lab.get("/v1/submissions?limit=0"), 400)
    assert "state" in problem(lab.get("/v1/submissions?state=pending"), 400)
    assert problem(lab.get("/v1/nothing"), 404)
    assert problem(lab.put("/v1/submissions"), 405)
    assert lab.get("/v1/submissions").json()["items"] == []


def test_a_form_that_is_cut_short_is_not_audited_in_part(lab):
    request = lab.build_request("POST", "/", files=[("f", example(x)) for x in (PASSING, FAILING)])
    headers = {"Content-Type": request.headers["Content-Type"]}
    response = lab.post("/v1/submissions", content=request.read()[:-200], headers=headers)
    assert "cut short" in problem(response, 400)


def test_the_list_pages_and_filters(lab, reviewer):
    files = [example(FAILING), *(example(PASSING, id=f"run-{n}") for n in range(4))]
    receipts = [lab.upload(each).json()["receipt"] for each in files]

    def listed(**wanted):
        wanted |= {"submitter": lab.name, "limit": 2}
        page = reviewer.get("/v1/submissions", params=wanted).json()
        rest = listed(**wanted | {"cursor": page["next_cursor"]}) if page["next_cursor"] else []
        return page["items"] + rest

    assert listed() == receipts[::-1]
    assert listed(order="oldest", status="pending") == receipts[1:]
    assert listed(verdict="fail") == receipts[:1]
    first_day, last_day = (receipts[n]["received_at"][:10] for n in (0, -1))
    assert len(listed(since=first_day, until=last_day)) == 5
    assert listed(until="2000-01-01") == listed(since="9999-12-31") == []
