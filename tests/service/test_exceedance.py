"""The gate lets an exceedance in, and shows it."""

import re

from tests.service.callers import BROWSER, EXAMPLES


def test_an_exceedance_is_let_in_and_shown(lab):
    runs = sorted(EXAMPLES.glob("three-run-test/*.json"))
    answer = lab.upload(*((x.name, x.read_bytes().replace(b"50 mg/m3", b"20 mg/m3")) for x in runs))
    assert (answer.status_code, answer.json()["receipt"]["status"]) == (201, "pending")
    (test,) = answer.json()["tests"]
    assert test["compliance"] == "exceeded"
    address = answer.headers["Location"]
    assert (
        lab.get(address).json()["tests"] == lab.get(f"{address}/result").json()["tests"] == [test]
    )
    for page in (address.removeprefix("/v1"), f"{address}/report"):
        text = lab.get(page, headers=BROWSER).text
        assert re.search(r"exceeds the limit of 20\smg/m[3³]", text)
        assert 'class="limit"' in text
