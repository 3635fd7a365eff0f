"""The pages, served within this process so that their words and workers can be replaced."""

import asyncio
import html
import re
import string
from dataclasses import dataclass

import pytest
from starlette.testclient import TestClient

from tests.service.callers import (
    BROWSER,
    EXAMPLES,
    FAILED_RULE,
    FAILING,
    INCOMPLETE,
    PDF,
    example,
    id_of,
    said,
)
from tests.service.surveys import edited, with_swirl
from validator.messages.style import Style, in_force
from validator.packs import Library
from validator.service import auditing, gate
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.refusals import UnavailableError
from validator.service.signed import audits
from validator.service.store import tokens
from validator.service.store.database import opened
from validator.service.web.app import create_app
from validator.service.workers import Workers

WIDE = {ord(letter): ord(letter) + 0xFEE0 for letter in string.ascii_letters}
_LANGUAGE_NAME = re.compile(r"<a [^>]*hreflang.*?</a>")
_CODE = re.compile(r"<(style|script).*?</\1>", re.DOTALL)
_READ_ATTRIBUTE = re.compile(r'(?:aria-label|placeholder|title|data-(?:remove|too)[\w-]*)="(.*?)"')
_KEY = re.compile(r"[A-Za-z0-9]+(?:[-_./][A-Za-z0-9]+)+")
NAMES = {"stackaudit", "API", "HTTP", "CSV", "XLSX", "JSON", "common", "local"}
NAMES |= {"Sample", "Cement", "Works", "Raw", "mill", "Kiln"}  # As the examples name their sources.


def widened(text):
    return re.sub(r"(\{.*?\})|[A-Za-z]+", lambda x: x[1] or x[0].translate(WIDE), text)


@dataclass(frozen=True)
class Pseudo(Style):
    """Chinese, whose dates have no Latin letters, becomes English in wide ones."""

    def template(self, code, count=1):
        english = Style().template(code, count)
        return widened(english) if self.language == "zh" else english

    def translated(self, text, catalogue, context=None):
        return widened(text) if self.language == "zh" else text


def english_in(response):
    page = _CODE.sub("", _LANGUAGE_NAME.sub("", response.text))
    assert re.search("[ａ-ｚ]{4}", page)
    text = " ".join([page, *_READ_ATTRIBUTE.findall(page)]).replace("{name}", "")
    text = re.sub(r"<code.*?</code>|<.*?>", " ", text, flags=re.DOTALL)
    return set(re.findall("[A-Za-z]{3,}", _KEY.sub(" ", html.unescape(text)))) - NAMES


@pytest.fixture(scope="module")
def policy():
    return Policy.of(Library.load(), allowed=["hjt-368", "epa-2", "iso-10780", "epa-5"])


@pytest.fixture
def client(policy, tmp_path, monkeypatch):
    async def on_a_thread(_workers, work, *arguments):
        return await asyncio.to_thread(work, *arguments)

    monkeypatch.setattr(Workers, "run", on_a_thread)
    monkeypatch.setattr(Workers, "warm_up", lambda _: asyncio.sleep(0))
    auditing.adopt(policy)
    token = in_force.set(Pseudo())
    with opened(str(tmp_path / "gate.db"), create=True) as database:
        app = create_app(database, policy, ServiceLimits(), 1)
        local = {"base_url": "http://localhost", "client": ("127.0.0.1", 1)}
        with TestClient(app, headers=BROWSER | {"Accept-Language": "zh"}, **local) as client:
            client.database = database
            yield client
    in_force.reset(token)


def submitted(client, *files):
    answer = client.post("/v1/submissions", files=[("files", each) for each in files])
    return answer.headers["Location"].removeprefix("/v1")


def test_no_page_has_english_of_its_own(client):
    pages = [client.get(path) for path in ("/", "/sheets", "/submissions", "/nothing")]
    csrf = {"csrf": re.search(r'name="csrf" value="(\w+)"', pages[0].text)[1]}

    def post(path, **fields):
        pages.append(client.post(path, data=csrf | fields))

    here = submitted(client, example(FAILING))
    record = client.get(f"/v1{here}").json()["records"][0]["id"]
    waiver = {"record": record, "rule": FAILED_RULE, "reason": "一"}
    post(f"{here}/review", status="accepted", reason="一")
    post(f"{here}/waivers", **waiver | {"reason": "?"})
    post(f"{here}/waivers", **waiver)
    post(re.search(r'action="(\S+/withdraw)"', pages[-1].text)[1])
    post(f"{here}/waivers", **waiver)
    post(f"{here}/review", status="accepted", reason="一")
    ticked = re.findall(r'name="ticked" value="([^"]*)"', pages[-1].text)
    post(f"{here}/review", status="accepted", reason="一", ticked=ticked)
    post(f"{here}/review", status="returned", reason="一")
    mixed = example(INCOMPLETE), example(INCOMPLETE, id="二", date="昨天"), example(FAILING)
    there = submitted(client, *mixed, ("3.json", b"{"))
    pages.append(client.get(f"{there}?repeated=1"))
    post(f"{there}/review", status="returned", reason="一")
    post("/logout", csrf="")
    for path in ("?status=all", "?status=refused", "?since=1", "/1", "?language=fr"):
        pages.append(client.get(f"/submissions{path}"))
    pages.append(client.put("/"))
    with client.database.writing() as db:
        _, secret = tokens.create(db, "四", tokens.Role.submitter)
    pages.append(client.get("/"))
    post("/login", token="1")
    post("/login", token=secret, next="/submissions")
    assert {each.status_code for each in pages} == {200, 400, 403, 404, 405, 409}
    typed = {"reason", "since", "date"}
    assert {str(x.url): found for x in pages if (found := english_in(x) - typed)} == {}


def test_the_pages_of_tokens_have_no_english_of_their_own(client):
    pages = [client.get("/tokens")]
    csrf = {"csrf": re.search(r'name="csrf" value="(\w+)"', pages[0].text)[1]}
    for digit, role in ("1", "reviewer"), ("1", "admin"), ("1", "admin"), ("2", "admin"), ("3", ""):
        form = {"id": digit * 12, "name": "四", "role": role}
        pages.append(client.post("/tokens", data=csrf | form))
    pages += [client.post(f"/tokens/{digit * 12}/revoke", data=csrf) for digit in "12"]
    assert [each.status_code for each in pages] == [200, 409, 201, 409, 201, 400, 409, 200]
    assert set().union(*map(english_in, pages)) == set()


def test_a_stale_page_and_the_waiver_of_a_blank_have_no_english_of_their_own(client):
    here = submitted(client, example(INCOMPLETE))
    pages = [client.get(here)]
    form = {"csrf": re.search(r'name="csrf" value="(\w+)"', pages[0].text)[1], "version": 1}
    form |= {"ticked": re.findall(r'name="ticked" value="([^"]*)"', pages[0].text), "reason": "一"}
    rules = ["epa-2/reverse-flow", "iso-10780/min-dp"]
    wish = {"record": "mill-traverse", "rules": rules, "reason": "二"}
    client.post(f"/v1{here}/waivers", json=wish)
    client.put(f"/v1{here}/checklist", json={"ticked": form["ticked"][:1]})
    pages.append(client.post(f"{here}/review", data=form))
    client.post(f"/v1{here}/decision", json={"status": "returned", "reason": "三"})
    pages.append(client.post(f"{here}/review", data=form))
    assert [each.status_code for each in pages] == [200, 409, 409]
    assert [english_in(each) for each in pages] == [set()] * 3


def test_the_register_has_no_english_of_its_own(client):
    def run(**changes):
        name, content = example("epa-particulate-run.json", **changes)
        return edited((name, content), lambda x: x.update(facility={"name": "一", "source": "二"}))

    first = submitted(client, with_swirl(run(id="三")), PDF)
    pages = [client.get(submitted(client, run(id="四"))), client.get(f"/?replaces={id_of(first)}")]
    second = client.post(f"/v1/submissions?replaces={id_of(first)}", files={"files": run(id="三")})
    receipt = second.json()["receipt"]
    here, source = f"/submissions/{receipt['id']}", f"/sources/{receipt['sources'][0]['id']}"
    paths = first, here, f"{here}/changes", source, "/submissions?status=all", "/reaudit?run=1"
    pages += map(client.get, paths)
    assert {each.status_code for each in pages} == {200}
    assert {str(x.url): found for x in pages if (found := english_in(x) - {"PDF"})} == {}


def test_a_test_of_several_runs_has_no_english_of_its_own(client):
    runs = [(x.name, x.read_bytes()) for x in sorted(EXAMPLES.glob("three-run-test/*.json"))]
    own = set(re.findall("[A-Za-z]{3,}", "".join(content.decode() for _, content in runs)))
    assert english_in(client.get(submitted(client, *runs))) - own == set()


def test_the_signed_record_has_no_english_of_its_own(client):
    here = "/v1" + submitted(client, example(FAILING))
    told = client.get(here).json()
    waiver = {"record": told["records"][0]["id"], "rule": FAILED_RULE, "reason": "一"}
    client.post(f"{here}/waivers", json=waiver).raise_for_status()
    client.put(f"{here}/checklist", json={"ticked": [told["checklist"][0]["rule"]]})
    client.post(f"{here}/decision", json={"status": "returned", "reason": "一"}).raise_for_status()
    record, report = client.get(f"{here}/signed-record"), client.get(f"{here}/report")
    # The laboratory's own text is in both.
    assert english_in(record) - english_in(report) == set()


def test_a_signed_record_of_a_stored_result_has_its_tests_and_waivers(client, monkeypatch):
    runs = [(x.name, x.read_bytes()) for x in sorted(EXAMPLES.glob("three-run-test/*.json"))]
    twins = example(FAILING, id="一"), example(FAILING, id="二")
    here = "/v1" + submitted(client, *runs, *twins)
    copied = next(x["rule"] for x in client.get(here).json()["findings"] if x.get("records"))
    for rule, reason in ((FAILED_RULE, "Its own."), (copied, "Across the two.")):
        told = client.post(f"{here}/waivers", json={"record": "一", "rule": rule, "reason": reason})
    monkeypatch.setattr(audits, "agree", lambda *_: False)
    text = html.unescape(client.get(f"{here}/signed-record?language=en").text)
    review, _, audit = text.partition('<div class="audit">')
    assert "rests on the stored result" in review
    for fact in ("Its own.", "Across the two.", told.json()["tests"][0]["message"]):
        assert fact in review
        assert fact in audit


def test_without_a_worker_there_is_no_signed_record(client, monkeypatch):
    async def no_worker(*_arguments):
        raise UnavailableError

    here = submitted(client, example(FAILING))
    monkeypatch.setattr(Workers, "run", no_worker)
    answer = client.get(f"/v1{here}/signed-record")
    assert answer.status_code == 503
    assert said("zh", "service.stored-words.busy") in html.unescape(answer.text)


@pytest.mark.parametrize("trouble", ["slow", "dead"])
def test_without_a_worker_the_stored_words_are_shown_and_it_says_so(client, monkeypatch, trouble):
    async def no_worker(*_arguments):
        await asyncio.sleep(60 if trouble == "slow" else 0)
        raise UnavailableError

    here = submitted(client, example(FAILING))
    stored = client.get(f"/v1{here}").json()["findings"][0]["message"]
    client.get(f"/v1{here}/report?language=en")
    monkeypatch.setattr(Workers, "run", no_worker)
    monkeypatch.setattr(gate, "PAGE_SECONDS", 0.05)
    monkeypatch.setattr(gate, "REPORT_SECONDS", 0.05)
    for path in (here, f"/v1{here}/report"):
        text = html.unescape(client.get(path).text)
        assert said("zh", "service.stored-words.busy") in text
        assert stored in text
    assert 'href="?revision=1&language=en"' in text
