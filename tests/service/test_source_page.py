"""A source's history: its page, and what its pictures draw."""

import html
import json
import re
import uuid
from datetime import date, timedelta

import pytest

from tests.service.callers import BROWSER, example, problem
from tests.service.test_records import rows, survey, three_runs
from validator.messages import say
from validator.results.model import Magnitude
from validator.service.register.lines import ShareOfTest
from validator.service.register.time_plot import ticks_between
from validator.service.register.trends import pictures_of
from validator.service.store.listing import RecordRow
from validator.service.web.pages.source import SURVEYS_ON_A_PAGE

DAY = date(2026, 3, 10)


@pytest.fixture
def plant():
    """The server is shared, so each test has a facility of its own."""
    return f"Works {uuid.uuid4().hex}"


def address(client):
    return f"/sources/{rows(client)[0]['source_id']}"


def read(client, path):
    text = client.get(path, headers=BROWSER).raise_for_status().text
    return html.unescape(text).replace("\N{NO-BREAK SPACE}", " ")


def runs_at(plant, limit):
    named = b"Sample Cement Works", plant.encode()
    return [(name, content.replace(*named)) for name, content in three_runs(limit)]


def test_a_submitter_learns_nothing_of_anothers_surveys(server, connect, lab, plant):
    own, rival = lab.submitted(survey("own", plant)), connect(server, "submitter")
    path = address(lab)
    absent = {problem(rival.get(x), 404) for x in (path, "/sources/0a", "/sources/%00")}
    assert len(absent) == 1
    rival.upload(survey("theirs", plant.upper(), date="2026-09-20"))
    assert address(rival) == path
    text = read(lab, path)
    assert f"<h2>{plant} · Kiln 1</h2>" in text
    assert own.removeprefix("/v1") in text
    assert not any(each in text for each in ("theirs", rival.name, plant.upper()))
    assert problem(lab.get(path, params={"submitter": rival.name}), 404)
    for role in ("reviewer", "admin"):
        text = read(connect(server, role), path)
        assert text.index(rival.name) < text.index(lab.name)
    assert problem(connect(server).get(path), 401)


def test_the_table_has_tests_deviations_and_a_changed_duct(lab, reviewer, plant):
    reviewer.accept(lab.submitted(*runs_at(plant, "20 mg/m3")))
    assert "has changed its size" not in read(lab, address(lab))
    wider = {"shape": "circular", "diameters": [2, 2]}
    lab.upload(survey("a", plant, "Kiln 2", date="2026-10-01", duct=wider, deviations=["Rain."]))
    text = read(lab, address(lab))
    for words in ("limit exceeded", "limit 20 mg/m³", "Declared deviations: Rain.", "epa-5"):
        assert words in text
    assert "is 3.142 m² in a, but was 1.539 m² in permit-run-1" in text
    assert "emission rate is above" not in text
    saved = lab.get(re.search(r'href="(/v1/records[^"]*)"', text)[1])
    assert len(saved.text.splitlines()) == 1 + 4


def test_an_exceeded_emission_rate_is_named(lab, plant):
    files = runs_at(plant, "50 mg/m3")
    lab.upload(*((name, content.replace(b"3 kg/h", b"0.1 kg/h")) for name, content in files))
    assert "The emission rate is above its limit." in read(lab, address(lab))


def test_namesakes_without_a_facility_are_not_drawn_together(server, connect, lab, reviewer, plant):
    other = connect(server, "submitter")
    for client, size in ((lab, 1.4), (other, 2)):
        duct = {"shape": "circular", "diameters": [size, size]}
        client.upload(survey("a", None, plant, duct=duct))
    text = read(reviewer, address(lab))
    assert "not drawn together" in text
    assert not any(each in text for each in ("<svg", "has changed its size"))
    chosen = read(reviewer, address(lab) + re.findall(r'href="(\?submitter=[^"]*)"', text)[0])
    assert "name no facility" in chosen
    assert (lab.name in chosen) != (other.name in chosen)
    assert other.name not in read(lab, address(lab))


def test_a_long_history_has_pages(lab, plant):
    days = [str(DAY + timedelta(n)) for n in range(SURVEYS_ON_A_PAGE + 1)]
    lab.upload(*((f"{x}.json", survey(x, plant, date=x)[1]) for x in days))
    path = address(lab)
    first = read(lab, path)
    second = read(lab, path + re.search(r'href="([^"]*)" rel="next"', first)[1])
    assert re.findall(r"<b>(2026-[\d-]+)</b>", first + second) == days[::-1]
    assert 'rel="next"' not in second
    assert problem(lab.get(path, params={"page": 3}), 404)


def test_records_without_dates_or_results_are_listed(lab, plant):
    name, content = example("tcvn-pitot-calibration.json")
    calibration = json.loads(content) | {"facility": {"name": plant, "source": "Kiln 1"}}
    lab.upload((name, json.dumps(calibration).encode()))
    lab.upload(survey("undated", plant, date=None))
    lab.upload(survey("unread", plant, points="?"))
    text = read(lab, address(lab))
    for words in ("nothing to draw", "No date", "undated", "unread", calibration["id"]):
        assert words in text


@pytest.mark.parametrize("language", ["en", "uk"])
def test_the_page_is_accessible_and_fits_a_phone(browser, on_sqlite, connect, plant, language):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    lab, markup = connect(on_sqlite, "submitter"), f"<img src=x>{plant * 3}"
    lab.upload(*runs_at(markup, "20 mg/m3"))
    headers = {"Authorization": lab.headers["Authorization"]}
    with browser.new_context(locale=language, extra_http_headers=headers) as context:
        page = context.new_page()
        page.goto(on_sqlite.url + address(lab))
        assert markup in page.locator("h2").inner_text()
        assert page.locator("figure svg").count() == 2
        for width in (1100, 360):
            page.set_viewport_size({"width": width, "height": 700})
            assert axe.run(page).response["violations"] == []
            assert page.evaluate("document.documentElement.scrollWidth") <= width


def row(days=0, status="accepted", replaced=False, test=None, **results):
    return RecordRow.model_construct(
        date=None if days is None else DAY + timedelta(days),
        submission=f"{days} {status}",
        status=status,
        replaced=replaced,
        test=test,
        results={name: Magnitude(value, "") for name, value in results.items()},
    )


def share(run, mean, limit, unit="mg/m3", compliance="met", counted=True):
    run, mean, limit = (None if x is None else Magnitude(x, unit) for x in (run, mean, limit))
    figures = {"concentration": run, "mean": mean, "limit": limit}
    return ShareOfTest(name="test", compliance=compliance, counted=counted, **figures)


def drawn(picture, tag, style):
    return [x.attributes for x in picture.shapes if (x.tag, x.attributes["class"]) == (tag, style)]


def value_at(picture, y):
    """As a reader takes it from the axis, whose numbers stand 4 below their lines."""
    ticks = [(x.attributes["y"] - 4, x.text) for x in picture.shapes if x[1]["class"] == "end"]
    (y0, low), (y1, high) = ((at, float(text)) for at, text in (ticks[0], ticks[-1]))
    return pytest.approx(low + (float(y) - y0) / (y1 - y0) * (high - low), abs=(high - low) / 500)


def test_only_what_stands_is_drawn_and_what_waits_looks_different():
    void = [row(1, x, flow_actual=9) for x in ("refused", "returned")]
    void += [row(2, replaced=True, flow_actual=9), row(None, flow_actual=9)]
    assert pictures_of(void) == []
    accepted = row(0, flow_actual=80_000, flow_dry_standard=50_000)
    (flow,) = pictures_of([*void, row(9, "pending", flow_actual=70_000), accepted])
    (solid,), (hollow,) = (drawn(flow, "circle", x) for x in ("series-0", "series-0 awaited"))
    (dry,) = drawn(flow, "rect", "series-1")
    assert [value_at(flow, y) for y in (solid["cy"], hollow["cy"], dry["y"] + 3.5)] == [80, 70, 50]
    assert "flow, 10³ m3/h" in [say(each.text) for each in flow.shapes]
    assert solid["cx"] < hollow["cx"]


def test_each_test_stands_against_the_limit_of_its_time_in_one_unit():
    (picture,) = pictures_of(
        [
            row(0, test=share(0.04, 0.04, 0.05, "g/m3")),
            row(100, test=share(45, 45, 50)),
            row(200, test=share(35, 36, 30, compliance="exceeded"), concentration=7),
            row(200, test=share(37, 36, 30, compliance="exceeded")),
            row(200, test=share(2, 36, 30, compliance="exceeded", counted=False)),
            row(300, "pending", test=share(None, None, 90, compliance="undecided")),
        ]
    )
    runs = drawn(picture, "circle", "series-0")
    assert [value_at(picture, each["cy"]) for each in runs] == [40, 45, 35, 37]
    old, new = (re.split("[ ,]", x["points"]) for x in drawn(picture, "polyline", "limit"))
    assert [value_at(picture, each[1]) for each in (old, new)] == [50, 30]
    assert runs[1]["cx"] < float(old[2]) < float(new[0]) < runs[2]["cx"]
    (exceeded,) = drawn(picture, "path", "over")
    assert value_at(picture, re.split("[ m]", exceeded["d"])[1]) == 36
    assert len(drawn(picture, "path", "cross")) == 1
    assert len(drawn(picture, "polyline", "limit awaited")) == 1


def test_a_run_in_no_test_is_never_drawn_beside_a_limit():
    tests, others = pictures_of([row(0, test=share(10, 10, 50)), row(5, concentration=40)])
    for picture, value, limits in ((tests, 10, 1), (others, 40, 0)):
        assert [value_at(picture, x["cy"]) for x in drawn(picture, "circle", "series-0")] == [value]
        assert len(drawn(picture, "polyline", "limit")) == limits


@pytest.mark.parametrize("values", [[0], [-5], [-3e9, 2], [1.7e308, -1.7e308], [5e-324], [9999]])
@pytest.mark.parametrize("days", [0, 1, 3653, -739_000])
def test_any_values_and_dates_stay_within_the_picture(values, days):
    (flow,) = pictures_of([row(day, flow_actual=x) for x in values for day in (0, days)])
    marks = drawn(flow, "circle", "series-0")
    assert len(marks) == 2 * len(values)
    assert all(0 < x["cx"] < flow.width and 0 < x["cy"] < flow.height for x in marks)
    assert max(len(x.text) for x in flow.shapes if x.attributes["class"] == "end") <= 6


@pytest.mark.parametrize(
    ("first", "last", "labels"),
    [
        ("2026-03-10", "2026-03-10", "2026-03-10"),
        ("2026-03-01", "2026-03-20", "2026-03-01 2026-03-06 2026-03-11 2026-03-16"),
        ("2025-11-02", "2026-02-01", "2025-12 2026-01 2026-02"),
        ("2024-10-08", "2026-09-16", "2025-01 2025-07 2026-01 2026-07"),
        ("2016-05-01", "2026-04-01", "2018 2020 2022 2024 2026"),
    ],
)
def test_the_calendar_has_round_ticks(first, last, labels):
    ticks = ticks_between(date.fromisoformat(first), date.fromisoformat(last))
    assert [label for _, label in ticks] == labels.split()
