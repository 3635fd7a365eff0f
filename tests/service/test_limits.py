import http.client
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.service.callers import PASSING, example, problem, zipped
from tests.service.forked import Server
from validator.service.limits import Throttle
from validator.service.refusals import TooOftenError
from validator.service.uploads import File, Upload


def runs(count):
    return [(f"{n}.json", example(PASSING, id=f"run-{n}")[1]) for n in range(count)]


@pytest.mark.parametrize("media_type", ["application/json", "multipart/form-data; boundary=x"])
@pytest.mark.parametrize("framing", ["Content-Length", "Transfer-Encoding"])
def test_a_body_over_the_limit_is_refused_before_it_ends(server, lab, framing, media_type):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.putrequest("POST", "/v1/submissions")
    connection.putheader("Authorization", lab.headers["Authorization"])
    connection.putheader("Content-Type", media_type)
    connection.putheader(framing, "2000001" if framing == "Content-Length" else "chunked")
    connection.endheaders()
    if framing == "Transfer-Encoding":
        start = b'--x\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n'
        connection.send(b"%x\r\n%b\r\n" % (2_000_001, start.ljust(2_000_001)))
    response = connection.getresponse()
    assert response.status == 413
    assert "2 MB" in json.load(response)["detail"]
    connection.close()


def test_a_body_just_at_the_limit_is_taken(lab):
    content = example(PASSING)[1].ljust(2_000_000)
    assert lab.post("/v1/check", content=content).json()["summary"]["pass"] == 1


def test_records_and_requests_are_limited(tmp_path, connect):
    options = "--jobs", 1, "--max-records", 2, "--rate-limit", 1
    with Server(tmp_path / "gate.db", *options) as server:
        for files in (runs(3), [zipped(*runs(3))]):
            assert "at most 2" in problem(connect(server, "submitter").upload(*files), 413)
        lab = connect(server, "submitter")
        assert "receipt" in lab.upload(*runs(2)).json()
        response = lab.get("/v1/policy")
        assert "a minute" in problem(response, 429)
        assert 0 < int(response.headers["Retry-After"]) <= 60
        assert len(connect(server, "reviewer").get("/v1/submissions").json()["items"]) == 1


@given(st.integers(1, 50), st.lists(st.floats(0, 5), max_size=200))
def test_the_throttle_keeps_its_rate_and_its_word(a_minute, pauses):
    now = 0.0
    throttle = Throttle(a_minute, lambda: now)
    for spent, pause in enumerate([0.0] * a_minute + pauses, start=1):
        now += pause
        try:
            throttle.spend("token")
        except TooOftenError as error:
            now += error.wait_seconds + 1e-6
            throttle.spend("token")
        assert spent <= a_minute * (1 + now / 60) + 1e-6
        assert spent > a_minute or now == 0


def test_an_upload_is_weighed_unpacked():
    small, packed = File(*zipped(*runs(1))), File(*zipped(("a.json", b" " * 500_000)))
    assert [Upload((each,)).is_heavy for each in (small, packed)] == [False, True]
