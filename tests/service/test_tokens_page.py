import html
import re
import secrets
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from tests.forked import stackaudit
from tests.service.browsing import MARKUP, press
from tests.service.callers import BROWSER, problem
from tests.service.forked import Server
from validator.service.store import tables, trail
from validator.service.store.database import opened

SECRET = re.compile(r"sa_([0-9a-f]{12})_[0-9a-f]{64}")


@pytest.fixture
def signed_in(server, connect):
    def signed_in():
        holder, browser = connect(server, "admin"), connect(server)
        browser.sign_in(holder.secret)
        browser.headers.update(BROWSER)
        browser.token = holder.token
        return browser

    return signed_in


def form_of(browser, **typed):
    hidden = re.findall(r'name="(csrf|id)" value="(\w+)"', browser.get("/tokens").text)
    return dict(hidden) | {"name": f"lab {secrets.token_hex(4)}", "role": "submitter"} | typed


def revoke(browser, token_id):
    return browser.post(f"/tokens/{token_id}/revoke", data={"csrf": browser.csrf()})


def status_with(client, secret, path="/v1/policy"):
    return client.get(path, headers={"Authorization": f"Bearer {secret}"}).status_code


def test_a_token_is_shown_once_works_and_is_revoked(server, connect, signed_in):
    admin, anyone = signed_in(), connect(server)
    form = form_of(admin, role="reviewer")
    made = admin.post("/tokens", data=form)
    secret, token_id = SECRET.search(made.text).group(0, 1)
    assert (made.status_code, made.headers["Cache-Control"]) == (201, "no-store")
    assert made.text.count(secret) == 1
    assert "same user" not in made.text
    assert [status_with(anyone, secret, x) for x in ("/v1/policy", "/v1/trail")] == [200, 403]

    again, listed = admin.post("/tokens", data=form), admin.get("/tokens")
    assert again.status_code == 409
    assert f"already created the token {token_id}" in again.text
    assert listed.text.count(f"<b>{form['name']}</b>") == 1

    for _twice in range(2):
        assert revoke(admin, token_id).headers["Location"] == "/tokens"
    assert status_with(anyone, secret) == 401
    assert token_id in admin.get("/tokens").text.partition("Revoked tokens")[2]
    with opened(server.database) as database, database.reading() as db:
        entries = trail.following(db, trail.head(db).sequence - 2, 2)
        stored = str([db.execute(x.select()).all() for x in (tables.tokens, tables.trail)])
    assert [(each.actor, each.action, each.details) for each in entries] == [
        (
            admin.token.name,
            "token_created",
            {"id": token_id, "name": form["name"], "role": "reviewer"},
        ),
        (admin.token.name, "token_revoked", {"id": token_id}),
    ]
    for place in (str(made.headers), again.text, listed.text, server.log, stored):
        assert secret[-64:] not in place


def test_a_name_in_use_is_pointed_out(signed_in, lab):
    admin = signed_in()
    assert "same user" in admin.post("/tokens", data=form_of(admin, name=f" {lab.name} ")).text


def test_a_faulty_form_comes_back_and_makes_nothing(signed_in):
    admin = signed_in()
    before = admin.get("/v1/tokens").json()
    for name in ("", " ", "Local", "a\nb", "a\0b", "x" * 101):
        refused = admin.post("/tokens", data=form_of(admin, name=name, role="reviewer"))
        assert (refused.status_code, "A name is one line" in refused.text) == (400, True)
        assert 'value="reviewer" selected' in refused.text
    refused = admin.post("/tokens", data=form_of(admin, name=MARKUP, role="owner"))
    assert refused.status_code == 400
    assert MARKUP not in refused.text
    assert MARKUP in html.unescape(refused.text)
    assert admin.post("/tokens", data=form_of(admin, id="mine")).status_code == 403
    assert [revoke(admin, each).status_code for each in ("0" * 12, "%00")] == [404, 404]
    assert admin.get("/v1/tokens").json() == before


def test_a_login_alone_neither_creates_nor_revokes(signed_in, lab):
    admin = signed_in()
    before, form = admin.get("/v1/tokens").json(), form_of(admin)
    for path in ("/tokens", f"/tokens/{lab.token.id}/revoke"):
        for csrf in ("", lab.csrf()):
            assert admin.post(path, data=form | {"csrf": csrf}).status_code == 403
        foreign = {"Origin": "https://audit.example"}
        assert admin.post(path, data=form, headers=foreign).status_code == 403
    assert admin.get("/v1/tokens").json() == before


def test_only_an_admins_menu_has_the_page(signed_in, reviewer):
    assert ['href="/tokens"' in x.get("/").text for x in (signed_in(), reviewer)] == [True, False]


def test_an_admin_cannot_revoke_the_token_in_use(server, connect, signed_in):
    admin, program = signed_in(), connect(server, "admin")
    assert f"/tokens/{admin.token.id}/revoke" not in admin.get("/tokens").text
    assert revoke(admin, admin.token.id).status_code == 409
    assert admin.get("/tokens").status_code == 200
    assert "signed in with" in problem(revoke(program, program.token.id), 409)


def test_of_two_admins_who_revoke_each_other_one_remains(server, signed_in):
    one, other = signed_in(), signed_in()
    # The lock lets both requests pass the door before either is carried out.
    with ThreadPoolExecutor(2) as threads, opened(server.database) as database, database.writing():
        both = [threads.submit(revoke, a, b.token.id) for a, b in ((one, other), (other, one))]
        assert not wait(both, timeout=1).done
    assert sorted(each.get("/tokens").status_code for each in (one, other)) == [200, 303]


def test_the_first_token_is_an_admins_and_signs_its_maker_in(tmp_path, connect):
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        first, other = connect(server), connect(server)
        assert re.findall(r'<option value="(\w+)"', first.get("/tokens").text) == ["admin"]
        assert first.post("/tokens", data=form_of(first)).status_code == 409
        too_late = form_of(other, role="admin")
        made = first.post("/tokens", data=form_of(first, role="admin"))
        assert "everyone needs a token" in made.text
        assert "You are signed in with it" in first.get("/tokens").text
        assert problem(other.post("/tokens", data=too_late), 401)
        assert status_with(other, SECRET.search(made.text)[0], "/v1/trail") == 200
        assert stackaudit("trail", "verify", "--database", server.database).returncode == 0


@pytest.mark.parametrize("server", ["sqlite"], indirect=True)
def test_in_a_browser_without_script(visit, server, connect):
    page = visit(connect(server, "admin"), java_script_enabled=False)
    press(page, "Tokens", "link")
    page.get_by_label("Name").fill("Phòng thí nghiệm Bắc")
    press(page, "Create the token")
    secret = page.locator("#secret").inner_text()
    assert (page.url, status_with(connect(server), secret)) == (f"{server.url}/tokens", 200)
    page.reload()
    assert secret not in page.content()
    row = page.get_by_role("row").filter(has_text="Phòng thí nghiệm Bắc")
    row.get_by_text("Revoke…").click()
    press(page, "Revoke this token of Phòng thí nghiệm Bắc")
    assert status_with(connect(server), secret) == 401


@pytest.fixture
def on_its_own(tmp_path, connect):
    """A shared server has hundreds of tokens, and axe would go through every row."""
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        for role in ("submitter", "reviewer", "admin"):
            connect(server, role)
        yield server


@pytest.mark.parametrize("server", ["its_own"], indirect=True)
def test_the_pages_are_accessible_and_fit_a_phone(visit, server, connect):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    page = visit(connect(server, "admin"), "/tokens", viewport={"width": 360, "height": 700})

    def check():
        assert page.locator("img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert [each["id"] for each in axe.run(page).response["violations"]] == []

    page.get_by_label("Name").fill(MARKUP.ljust(100, "W"))
    press(page, "Create the token")
    check()
    press(page, "Back to the tokens", "link")
    page.get_by_text("Revoke…").first.click()
    check()
    press(page, "Revoke this token")
    check()
