import re

import pytest

from tests.service.callers import (
    BROWSER,
    FAILED_RULE,
    FAILING,
    PASSING,
    PDF,
    example,
    id_of,
    problem,
)
from tests.service.forked import Server
from validator.service.store import tables
from validator.service.store.database import opened
from validator.service.web import api, pages

ROLES = (None, "submitter", "reviewer", "admin")
WAIVER = {"record": "orifice-h-52", "rule": FAILED_RULE, "reason": "Being repeated."}
DECISION = {"status": "returned", "reason": "Repeat it."}
FILE = {"files": {"files": example(PASSING)}}

# Each route with the least role that it needs, a sound request, and the answer to that.
ROUTES = {
    "GET /healthz": (None, {}, 200),
    "HEAD /healthz": (None, {}, 200),
    "GET /docs": (None, {}, 200),
    "GET /static/report.css": (None, {}, 200),
    "GET /login": (None, {}, 200),
    "POST /login": (None, {"data": {"token": "{secret}"}}, 303),
    "POST /logout": (None, {"data": {}}, 303),
    "GET /": ("submitter", {}, 200),
    "POST /": ("submitter", FILE | {"data": {"action": "submit"}}, 303),
    "GET /sheets": ("submitter", {}, 200),
    "GET /sheets/{standard}/{kind}.{suffix}": ("submitter", {}, 200),
    "GET /submissions": ("submitter", {}, 200),
    "GET /submissions/{id}": ("submitter", {}, 200),
    "GET /v1/records": ("submitter", {}, 200),
    "GET /sources/{id}": ("submitter", {}, 200),
    "GET /v1/policy": ("submitter", {}, 200),
    "POST /v1/check": ("submitter", FILE, 200),
    "POST /v1/submissions": ("submitter", FILE, 201),
    "GET /v1/submissions": ("submitter", {}, 200),
    "GET /v1/submissions/{id}": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/result": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/report": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/signed-record": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/files/{number}": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/attachments/{number}": ("submitter", {}, 200),
    "PUT /v1/submissions/{id}/replaces": ("submitter", {"json": {}}, 200),
    "POST /submissions/{id}/replaces/{earlier}": ("submitter", {"data": {}}, 303),
    "GET /v1/submissions/{id}/changes": ("submitter", {}, 200),
    "GET /submissions/{id}/changes": ("submitter", {}, 200),
    "GET /v1/submissions/{id}/policy": ("submitter", {}, 200),
    "POST /submissions/{id}/waivers": ("reviewer", {"data": WAIVER}, 303),
    "POST /submissions/{id}/waivers/{waiver}/withdraw": ("reviewer", {"data": {}}, 303),
    "POST /submissions/{id}/review": ("reviewer", {"data": DECISION}, 303),
    "POST /v1/submissions/{id}/waivers": ("reviewer", {"json": WAIVER}, 201),
    "DELETE /v1/submissions/{id}/waivers/{waiver}": ("reviewer", {}, 200),
    "PUT /v1/submissions/{id}/checklist": ("reviewer", {"json": {"ticked": []}}, 200),
    "POST /v1/submissions/{id}/decision": ("reviewer", {"json": DECISION}, 200),
    "GET /v1/trail": ("admin", {}, 200),
    "GET /v1/reaudit": ("admin", {}, 200),
    "GET /reaudit": ("admin", {}, 200),
    "GET /v1/tokens": ("admin", {}, 200),
    "GET /tokens": ("admin", {}, 200),
    "POST /tokens": ("admin", {"data": {"id": "0123456789ab", "name": "N", "role": "admin"}}, 201),
    "POST /tokens/{token_id}/revoke": ("admin", {"data": {}}, 303),
    "DELETE /v1/tokens/{id}": ("admin", {}, 200),
}


def test_the_table_names_every_route():
    routes = [route for router in (*api.ROUTERS, *pages.ROUTERS) for route in router.routes]
    assert {f"{method} {x.path}" for x in routes for method in x.methods} == set(ROUTES)


@pytest.mark.parametrize("role", ROLES)
def test_each_route_with_each_role(server, connect, reviewer, role):
    client, spare = connect(server, role), connect(server, "submitter")
    owner = client if role == "submitter" else spare
    names = {"standard": "epa-2", "kind": "traverse", "suffix": "csv", "number": 1}
    got, expected = {}, {}
    for count, (route, (least, request, status)) in enumerate(ROUTES.items()):
        method, path = route.split()
        if "/submissions/{id}" in path:
            name, content = example(FAILING)
            if "/replaces" in path:
                names["earlier"] = id_of(owner.submitted((name, content + b"\n" * count)))
                request = {"json": {"id": names["earlier"]}} if "json" in request else request
            address = owner.submitted((name, content + b" " * count), PDF)
            names["id"] = address.rpartition("/")[2]
        if path.startswith("/sources/"):
            names["id"] = owner.upload(example(PASSING)).json()["receipt"]["sources"][0]["id"]
        if "{waiver}" in path:
            names["waiver"] = reviewer.waive(address).json()["waivers"][0]["id"]
        if "/tokens/" in path:
            names["id"] = names["token_id"] = spare.token.id
        if "data" in request:
            form = {key: text.format(secret=spare.secret) for key, text in request["data"].items()}
            request = request | {"data": form | {"csrf": client.csrf("/login")}}
        got[route] = client.request(method, path.format(**names), **request).status_code
        is_allowed = ROLES.index(role) >= ROLES.index(least)
        expected[route] = status if is_allowed else 403 if role else 401
    assert got == expected


def test_a_submitter_sees_only_their_own(server, connect, lab):
    address, rival = lab.submitted(example(PASSING)), connect(server, "submitter")
    for part in ("", "/result", "/report", "/files/1", "/policy"):
        assert problem(rival.get(address + part), 404)
    assert problem(rival.get(address.removeprefix("/v1")), 404)
    for wanted in ({}, {"submitter": lab.name}):
        assert rival.get("/v1/submissions", params=wanted).json()["items"] == []
    assert "All (0)" in rival.get("/submissions").text


def test_secrets_are_stored_only_as_hashes(server, connect, lab):
    visitor = connect(server)
    visitor.sign_in(lab.secret)
    with opened(server.database) as database, database.reading() as db:
        kept = (tables.tokens, tables.logins, tables.trail)
        stored = str([db.execute(table.select()).all() for table in kept])
    assert lab.token.id in stored
    assert lab.secret[-64:] not in stored
    assert visitor.cookies["stackaudit"] not in stored


def test_revoking_a_token_ends_it_and_its_logins(server, connect, lab):
    visitor = connect(server)
    visitor.sign_in(lab.secret)
    assert visitor.get("/v1/submissions").status_code == 200
    connect(server, "admin").delete(f"/v1/tokens/{lab.token.id}")
    for client in (lab, visitor):
        response = client.get("/v1/submissions")
        assert problem(response, 401)
        assert response.headers["WWW-Authenticate"] == "Bearer"


def test_a_login_ends_on_signing_out_and_with_time(server, connect, lab):
    leaver, sleeper = connect(server), connect(server)
    for visitor in (leaver, sleeper):
        visitor.sign_in(lab.secret)
    leaver.post("/logout", data={"csrf": leaver.csrf()})
    assert [each.get("/").status_code for each in (leaver, sleeper)] == [401, 200]
    with opened(server.database) as database, database.writing() as db:
        own = tables.logins.c.token == lab.token.id
        db.execute(tables.logins.update().where(own), {"expires_at": tables.now()})
    assert sleeper.get("/sheets", headers=BROWSER).headers["Location"] == "/login?next=%2Fsheets"


def test_the_cookie_is_safe_and_is_replaced_on_signing_in(server, connect, lab):
    visitor = connect(server)
    visitor.get("/login")
    before = visitor.cookies["stackaudit"]
    assert visitor.sign_in("sa_wrong").status_code == 403
    cookie = visitor.sign_in(lab.secret).headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie
    assert before not in cookie
    behind_proxy = connect(server).get("/login", headers={"Host": "audit.example"})
    assert re.fullmatch(r"__Host-stackaudit=.*; Secure", behind_proxy.headers["Set-Cookie"])


@pytest.mark.parametrize("elsewhere", ["//audit.example", "https://audit.example", "/\\x"])
def test_signing_in_never_leads_to_another_site(on_sqlite, connect, elsewhere):
    secret = connect(on_sqlite, "submitter").secret
    assert connect(on_sqlite).sign_in(secret, next=elsewhere).headers["Location"] == "/"


def test_a_login_alone_changes_nothing(server, connect, lab, reviewer):
    address, visitor = lab.submitted(example(PASSING)), connect(server)
    visitor.sign_in(reviewer.secret)
    form = f"{address.removeprefix('/v1')}/review"
    for csrf in ({}, {"csrf": "é"}, {"csrf": lab.csrf()}):
        assert "out of date" in problem(visitor.post(form, data=DECISION | csrf), 403)
        assert problem(visitor.post("/", data={"action": "submit"} | csrf, **FILE), 403)
    sound = DECISION | {"csrf": visitor.csrf()}
    for foreign in ({"Origin": "https://audit.example"}, {"Sec-Fetch-Site": "same-site"}):
        assert "another web site" in problem(visitor.post(form, data=sound, headers=foreign), 403)
    assert problem(visitor.decide(address, "returned"), 401)
    assert lab.get(address).json()["decision"] is None
    assert visitor.post(form, data=sound, headers={"Origin": server.url}).status_code == 303


def test_pages_and_reports_forbid_what_they_do_not_need(lab):
    address = lab.submitted(example(PASSING))
    for path in ("/", "/docs", "/nothing", f"{address}/report", f"{address}/files/1"):
        headers = lab.get(path, headers=BROWSER).headers
        policy = headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none';")
        assert "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy
        assert headers["X-Content-Type-Options"] == "nosniff"


def test_without_tokens_it_serves_only_this_machine_until_one_is_made(tmp_path, connect):
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        anyone = connect(server)
        assert anyone.upload(example(PASSING)).json()["receipt"]["submitter"] == "local"
        assert anyone.get("/", headers={"Host": "localhost:8000"}).status_code == 200
        for headers in (
            {"Host": "audit.example"},
            {"Host": "localhost.audit.example"},
            {"Origin": "http://audit.example"},
            {"Origin": "null"},
            {"X-Forwarded-For": "127.0.0.1"},
        ):
            assert problem(anyone.get("/v1/submissions", headers=headers), 403)
            assert problem(anyone.upload(example(FAILING), headers=headers), 403)
        admin = connect(server, "admin")
        assert problem(anyone.get("/v1/submissions"), 401)
        admin.delete(f"/v1/tokens/{admin.token.id}")
        server.stop()
        server.start()
        assert problem(anyone.get("/v1/submissions"), 401)
