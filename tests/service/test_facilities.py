import pytest

from tests.service.callers import EXAMPLES, id_of
from tests.service.surveys import WORKS, calibration, edited, survey

DEVIATION = "Port 2 was blocked <for> an hour."


def test_the_receipt_the_result_and_the_pages_say_what_was_surveyed(lab):
    misdated = edited(
        survey(deviations=[DEVIATION]), lambda x: x["probe"].update(calibrated_on="2026-09-06")
    )
    answer = lab.upload(misdated, calibration())
    address, receipt = answer.headers["Location"], answer.json()["receipt"]
    (source,) = receipt["sources"]
    assert (source["facility"], source["source"]) == (WORKS, "Kiln 1")
    assert (receipt["dates"], receipt["standards"]) == (["2026-09-14"], ["tcvn-12029"])
    assert (receipt["deviations"], receipt["compliance"]) == ([DEVIATION], None)
    findings = [(x["severity"], x["outcome"]) for x in answer.json()["findings"]]
    assert receipt["warnings"] == findings.count(("warning", "fail")) > 0
    assert lab.get("/v1/submissions").json()["items"] == [receipt]
    entry = lab.get(f"{address}/result").json()["records"][0]
    assert entry["facility"] == {"name": WORKS, "source": "Kiln 1"}
    assert (entry["date"], entry["deviations"]) == ("2026-09-14", [DEVIATION])
    queue, page = (lab.get(x).text for x in ("/submissions", address.removeprefix("/v1")))
    for text in (queue, page):
        assert all(each in text for each in (f"{WORKS} · Kiln 1", "2026-09-14", "tcvn-12029"))
    assert "1 declared deviation" in queue
    assert "blocked &lt;for&gt; an hour" in page


def test_an_exceeded_limit_shows_in_the_queue(lab):
    runs = [(x.name, x.read_bytes()) for x in sorted((EXAMPLES / "three-run-test").iterdir())]
    strict = [
        edited(x, lambda run: run["permit"].update(concentration_limit="1 mg/m3")) for x in runs
    ]
    assert lab.upload(*strict).json()["receipt"]["compliance"] == "exceeded"
    assert "limit exceeded" in lab.get("/submissions").text


def test_an_invalid_record_is_listed_under_its_facility(lab):
    receipt = lab.upload(survey(barometric_pressure="high")).json()["receipt"]
    assert (receipt["verdict"], receipt["dates"]) == ("invalid", ["2026-09-14"])
    assert receipt["sources"][0]["facility"] == WORKS


def test_the_filters_keep_their_dates_in_every_language(lab):
    page = lab.get("/submissions", params={"since": "2020-03-04", "language": "uk"}).text
    assert 'value="2020-03-04"' in page


@pytest.mark.parametrize(
    ("filters", "found"),
    [
        ({"facility": "xi mang dong"}, [WORKS]),
        ({"facility": "ĐÔNG", "source": "kiln"}, [WORKS]),
        ({"facility": "київськ"}, ["КИЇВСЬКА ТЕЦ-5"]),
        ({"facility": "тец 5"}, ["КИЇВСЬКА ТЕЦ-5"]),
        ({"facility": "%"}, []),
        ({"facility": "_"}, []),
        ({"facility": "dong", "source": "boiler"}, []),
        ({"facility": " "}, ["КИЇВСЬКА ТЕЦ-5", WORKS]),
    ],
)
def test_a_part_of_a_name_finds_it(lab, filters, found):
    ids = {x: id_of(lab.submitted(survey(works=x))) for x in (WORKS, "КИЇВСЬКА ТЕЦ-5")}
    items = lab.get("/v1/submissions", params=filters).json()["items"]
    assert [each["id"] for each in items] == [ids[each] for each in found]
    page = lab.get("/submissions", params=filters).text
    assert {name for name, own in ids.items() if own in page} == set(found)
