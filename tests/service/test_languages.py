import hashlib
import html
import json
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote_plus

import pytest

from tests.service.callers import (
    BROWSER,
    EXAMPLES,
    FAILED_RULE,
    FAILING,
    PASSING,
    example,
    problem,
    said,
)
from tests.service.forked import Server
from validator import check, forms
from validator.messages import LANGUAGES, styled
from validator.packs import Library
from validator.service.store import verifying
from validator.service.store.database import opened
from validator.service.web.languages import preferred


@pytest.fixture
def server(on_sqlite):
    return on_sqlite


def reading(language):
    return BROWSER | {"Accept-Language": language}


def as_browser(client):
    """Only a request without `Authorization` is refused with a page."""
    del client.headers["Authorization"]
    client.sign_in(client.secret)


def language_of(response):
    language = re.search(r'<html lang="(\w+)"', response.text)[1]
    assert response.headers["Content-Language"] == language
    assert response.headers["Vary"] == "Accept-Language, Cookie"
    return language


def switch_of(response, language):
    return html.unescape(re.search(rf'href="([^"]*)" lang="{language}"', response.text)[1])


def failure_in(language):
    (record,) = check(EXAMPLES / FAILING, language=language).records
    return next(each for each in record.results if each.rule == FAILED_RULE)


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("uk-UA,uk;q=0.9,en;q=0.8", "uk"),
        ("zh-Hans-CN", "zh"),
        ("es-419", "es"),
        ("en;q=0.3, ES ; Q=0.7", "es"),
        ("fr, zh;q=0.5, uk;q=0.5", "zh"),
        ("uk;q=0", "vi"),
        ("*, en;q=0.1", "vi"),
        ("uk;q=nan, es;q=9, zh;q=, ;;,en;q=0.001", "en"),
        ("english, ukr, \xff", "vi"),
        ("", "vi"),
    ],
)
def test_a_browsers_wishes_are_weighed(header, language):
    assert preferred(header, default="vi") == language


def test_the_address_beats_the_cookie_and_that_beats_the_browser(lab):
    as_browser(lab)
    assert language_of(lab.get("/", headers=reading("uk"))) == "uk"
    assert language_of(lab.get("/submissions?language=es", headers=reading("uk"))) == "es"
    for path in ("/", "/sheets", "/login", "/nothing"):
        assert language_of(lab.get(path, headers=reading("uk"))) == "es"
    assert language_of(lab.get("/?language=zh", headers=reading("uk"))) == "zh"
    unknown = lab.get("/?language=fr", headers=BROWSER)
    assert (unknown.status_code, switch_of(unknown, "vi")) == (400, "?language=vi")
    assert language_of(lab.get("/docs")) == "en"
    lab.cookies.clear()
    assert language_of(lab.get("/login", headers={"Cookie": "stackaudit-language=xx"})) == "en"


def test_the_switch_never_leads_away_nor_to_a_forms_address(server, connect, reviewer):
    visitor = connect(server)
    odd = visitor.get(f"{server.url}//example.org/?a=b", headers=BROWSER)
    assert switch_of(odd, "vi") == "?a=b&language=vi"
    assert switch_of(visitor.post(f"{server.url}//x", headers=BROWSER), "vi") == "/?language=vi"
    page = reviewer.submitted(example(FAILING)).removeprefix("/v1")
    refused = reviewer.post(f"{page}/waivers", data={"csrf": reviewer.csrf()})
    assert (refused.status_code, switch_of(refused, "vi")) == (400, f"{page}?language=vi")
    wrong = visitor.sign_in("sa_wrong", next="/sheets")
    assert switch_of(wrong, "vi") == "/login?next=%2Fsheets&language=vi"
    sent_on = visitor.get("/sheets?language=uk", headers=BROWSER)
    assert sent_on.headers["Location"] == "/login?next=%2Fsheets&language=uk"


def test_readers_at_once_each_get_their_own_language(server, connect, lab):
    address = lab.upload(example(FAILING), params={"language": "zh"}).headers["Location"]
    titles = {each: failure_in(each).title for each in ("en", "uk", "vi")}
    assert len(set(titles.values())) == 3
    readers = {each: connect(server, "reviewer") for each in titles}

    def read(language):
        client, headers = readers[language], reading(language)
        as_browser(client)
        for path in (address.removeprefix("/v1"), f"{address}/report") * 2:
            text = html.unescape(client.get(path, headers=headers).text)
            assert [each for each, title in titles.items() if title in text] == [language]
            missing = client.get(f"{address}/files/9", headers=headers).text
            assert said(language, "service.no-file", last=1) in html.unescape(missing)

    with ThreadPoolExecutor(3) as threads:
        list(threads.map(read, titles))


def test_what_is_stored_is_the_same_whoever_sends_and_whoever_looks(server, connect, reviewer):
    stored = []
    for language in ("en", "uk"):
        lab = connect(server, "submitter")
        receipt = lab.upload(example(FAILING), params={"language": language}).json()["receipt"]
        address = f"/v1/submissions/{receipt['id']}"
        first_look = lab.get(f"{address}/report", headers=reading(language))
        assert first_look.headers["Content-Language"] == language
        wish = {"status": "returned", "reason": "No."}
        reviewer.post(f"{address}/decision?language={language}", json=wish).raise_for_status()
        result = lab.get(f"{address}/result?language={language}").content
        assert hashlib.sha256(result).hexdigest() == receipt["result_sha256"]
        stored.append((result, lab.get(f"{address}/report").content, receipt["policy_sha256"]))
        again = lab.upload(example(FAILING), params={"language": "es"}).json()
        assert (again["repeated"], again["receipt"]["id"]) == (True, receipt["id"])
    assert stored[0] == stored[1]
    with opened(server.database) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []


def test_the_api_heeds_only_the_parameter(lab):
    lab.get("/?language=vi")
    lab.headers["Accept-Language"] = "uk"
    for language, params in (("en", {}), ("es", {"language": "es"})):
        expected = failure_in(language)
        answer = lab.upload(example(FAILING), params=params)
        verdict = said(language, "outputs.label.fail")
        assert problem(answer, 422) == said(language, "service.refused", verdict=verdict)
        assert answer.json().get("language") == params.get("language")
        dry = lab.upload(example(FAILING), to="/v1/check", params=params).json()
        kept = lab.get(answer.headers["Location"], params=params).json()
        for found in (answer.json()["findings"], kept["findings"], dry["records"][0]["results"]):
            finding = next(each for each in found if each["rule"] == FAILED_RULE)
            assert (finding["message"], finding["remedy"]) == (expected.message, expected.remedy)
        assert lab.get("/v1/submissions", params=params).json()["items"]
        # Raised in a worker, and while the body arrives.
        empty = lab.upload(("a.json", b"[" + b"{}," * 500 + b"{}]"), params=params)
        assert problem(empty, 413) == said(language, "service.too-many-records", limit=500)
        large = lab.post("/v1/check", content=b" " * 2_000_001, params=params)
        limit = said(language, "service.megabytes", size=2)
        assert problem(large, 413) == said(language, "service.too-large", limit=limit)


def test_an_unknown_language_is_refused_and_nothing_is_stored(lab):
    for route in ("/v1/submissions", "/v1/check"):
        detail = problem(lab.upload(example(PASSING), to=route, params={"language": "fr"}), 400)
        assert "'fr'" in detail
        assert ", ".join(LANGUAGES) in detail
    assert lab.get("/v1/submissions").json()["items"] == []


def test_a_waiver_and_ticks_made_in_one_language_hold_in_another(lab, reviewer):
    address = lab.submitted(example(FAILING))
    page = address.removeprefix("/v1")
    text = html.unescape(reviewer.get(f"{page}?language=zh").text)
    box = next(x for x in text.split("<details") if quote_plus(FAILED_RULE) in x)
    fields = {"csrf": reviewer.csrf(), "waive": re.search(r'name="waive" value="(.*?)"', box)[1]}
    fields[re.search(r'<textarea name="(.*?)"', box)[1]] = "一\n二"
    assert reviewer.post(f"{page}/waivers", data=fields).status_code == 303
    text = reviewer.get(f"{page}?language=uk").text
    assert "一\n二" in text
    ticked = re.findall(r'name="ticked" value="([^"]*)"', text)
    wish = {"csrf": fields["csrf"], "ticked": ticked, "status": "accepted", "reason": "Так."}
    assert reviewer.post(f"{page}/review", data=wish).status_code == 303
    assert lab.get(address).json()["receipt"]["status"] == "accepted"


def test_a_blank_is_asked_for_once_by_its_label(lab, reviewer):
    sheet = lab.get("/sheets/tcvn-12029/traverse.csv").content
    address = lab.submitted(("sheet.csv", sheet))
    text = reviewer.get(address.removeprefix("/v1")).text
    assert len(re.findall(r"<b>Duct: Shape[^<]*</b> <code>duct.shape</code>", text)) == 1
    findings = [each for each in lab.get(address).json()["findings"] if each["rule"]]
    assert sum("duct.shape" in each.get("missing", ()) for each in findings) > 1
    assert all(f'rule={quote_plus(each["rule"])}"' in text for each in findings)


def test_a_page_is_typeset_and_in_the_records_own_units(lab):
    record = json.loads((EXAMPLES / PASSING).read_text("utf-8"))
    record["standard"] = "iso-10780"
    for point in record["points"]:
        point["dp"] = 0.3
    address = lab.submitted(("low.json", json.dumps(record).encode()))
    # 0.3 mmH2O × 9.80665 Pa/mmH2O
    assert "2.941995 Pa" in str(lab.get(address).json()["findings"])
    page = lab.get(address.removeprefix("/v1")).text
    assert "2.941995" not in page
    assert re.search(r"0\.30* mmH₂O", page)


def test_a_field_sheet_is_in_the_readers_language(lab):
    sheet = lab.get("/sheets/tcvn-12029/traverse.csv", headers=reading("vi"))
    own_id = re.search(r"traverse-[0-9a-f]{8}", sheet.text)[0]
    with styled(language="vi"):
        assert sheet.content == forms.template(
            "traverse", Library.load().pack("tcvn-12029"), ".csv", own_id
        )
    assert sheet.headers["Content-Language"] == "vi"


def test_the_settings_language_is_the_default_of_pages_only(connect, tmp_path):
    settings = tmp_path / "stackaudit.toml"
    settings.write_text('language = "es"\n')
    at_20_degrees = json.loads((EXAMPLES / "epa-particulate-run.json").read_text("utf-8"))
    at_20_degrees["reference"] = {"temperature": "20 degC", "pressure": "760 mmHg"}
    agency = "--rules", EXAMPLES / "national-variant", "--standard", "national-variant"
    with Server(tmp_path / "gate.db", "--jobs", 1, "--config", settings, *agency) as server:
        lab = connect(server, "submitter")
        assert "Una variante nacional ficticia" in lab.get("/sheets", headers=reading("fr")).text
        assert language_of(lab.get("/", headers=reading("en-GB"))) == "en"
        answer = lab.upload(("run.json", json.dumps(at_20_degrees).encode()))
        address = answer.headers["Location"]
        assert "last file is number 1" in problem(lab.get(f"{address}/files/2"), 404)
        assert "Report at 25 °C" in lab.get(f"{address}/result").text
        server.stop()
        server.options = ["--jobs", "1", "--language", "uk"]
        server.start()
        assert language_of(lab.get("/")) == "uk"
        page = lab.get(address.removeprefix("/v1"), headers=reading("es"))
        assert "Informe los resultados a 25" in page.text
