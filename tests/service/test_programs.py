"""A program gets problem details, even if it asks for HTML."""

import re
import uuid

import pytest

from tests.service.callers import PASSING, example, problem
from tests.service.forked import Server
from tests.service.test_access import ROUTES
from tests.service.test_outages import sql

JAVA = {"Accept": "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"}


@pytest.fixture
def server(on_sqlite):
    return on_sqlite


def guarded_routes():
    for route, (least, _, _) in ROUTES.items():
        if least:
            method, path = route.split()
            yield method, re.sub(r"\{\w+\}", str(uuid.uuid4()), path)


def test_a_revoked_or_garbled_token_gets_401_on_every_route(server, connect, lab):
    connect(server, "admin").delete(f"/v1/tokens/{lab.token.id}")
    for sent in (f"Bearer {lab.secret}", "Bearer", lab.secret, "Basic YTpi", ""):
        for method, path in guarded_routes():
            answer = lab.request(method, path, headers=JAVA | {"Authorization": sent})
            assert problem(answer, 401)
            assert answer.headers["WWW-Authenticate"] == "Bearer"


def test_without_a_token_only_a_browser_is_sent_to_sign_in(server, connect):
    anyone = connect(server)
    for method, path in guarded_routes():
        answer = anyone.request(method, path, headers=JAVA)
        if method != "GET" and path.startswith("/v1/"):
            assert problem(answer, 401)
        else:
            assert answer.headers["Location"].startswith("/login?")


@pytest.mark.parametrize("role", [None, "submitter"])
def test_a_wrong_address_or_method_is_a_problem(server, connect, role):
    client = connect(server, role)
    for path in ("/v1", "/v1/", "/v1/submissions/", "/v1//submissions", "/v1/nothing"):
        assert problem(client.post(path, headers=JAVA), 404)
    for method in ("PUT", "PATCH", "DELETE", "OPTIONS"):
        assert problem(client.request(method, "/v1/submissions", headers=JAVA), 405)
    head = client.head("/v1/submissions", headers=JAVA)
    assert head.headers["Content-Type"] == "application/problem+json"
    foreign = JAVA | {"Origin": "https://audit.example"}
    assert problem(client.post("/v1/check", headers=foreign), 403)


def test_a_token_holders_refusals_are_problems_but_a_report_is_html(lab):
    address = lab.submitted(example(PASSING))
    lab.headers.update(JAVA | {"Accept-Language": "vi"})
    for path, status in {
        "/v1/submissions/": 404,
        "/submissions/": 404,
        "/static/swagger": 404,
        "/v1/submissions?limit=x": 400,
        "/v1/trail": 403,
        "/tokens": 403,
        "/v1/check": 405,
        f"{address}/report?revision=9": 404,
        f"/v1/submissions/{uuid.uuid4()}/report": 404,
    }.items():
        assert problem(lab.get(path), status).isascii()
    assert problem(lab.post("/v1/check?format=html", content=b" " * 2_000_001), 413)
    checked = lab.upload(example(PASSING), to="/v1/check?format=html")
    for report in (lab.get(f"{address}/report"), checked):
        assert (report.status_code, report.headers["Content-Type"][:9]) == (200, "text/html")


def test_too_many_requests_and_a_fault_of_the_service_are_problems(tmp_path, connect):
    with Server(tmp_path / "gate.db", "--jobs", 1, "--rate-limit", 1) as server:
        lab = connect(server, "submitter")
        lab.get("/v1/policy")
        assert problem(lab.get("/v1/policy", headers=JAVA), 429)
        sql(server.database, "PRAGMA ignore_check_constraints = ON", "UPDATE tokens SET role = 'x'")
        assert problem(lab.get("/v1/policy", headers=JAVA), 500)


def test_the_health_check_answers_head_and_writes_nothing(server, connect):
    admin, head = connect(server, "admin"), "SELECT max(sequence) FROM trail"
    visitor = connect(server)
    visitor.sign_in(admin.secret)
    before = sql(server.database, head)
    answer = connect(server).head("/healthz")
    assert (answer.status_code, answer.content) == (200, b"")
    assert sql(server.database, head) == before
    assert visitor.get("/").status_code == 200
