import re
from itertools import product

import pytest

from tests.audit.three_runs import run
from tests.support import EXAMPLES, example, save
from validator import check
from validator.messages import LANGUAGES
from validator.records.kinds import MODELS
from validator.records.part import fields_of

MARKUP = '"><img src=x onerror=alert(1)></script><i id=injected>'
RUINED = {
    **dict.fromkeys(["instruments", "operators", "laboratory", "checks", "purpose"]),
    "points.3.dp": [1, 1, 1],
    "points.2.position_a": 5,
    "duct.straight_before": 100,
    "facility.name": "The Very Long Name of a Works " * 4,
}
A4 = {"width": 688, "height": 1024}
"""Less its margins, in pixels."""
OVERFLOWING = """all => all
    .filter(x => x.checkVisibility() && x.scrollWidth > x.clientWidth + 2)
    .map(x => x.textContent)"""


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    check(EXAMPLES, waivers=EXAMPLES / "waivers.yaml", submission=True).write(folder / "batch.html")
    check(EXAMPLES / "tcvn-traverse-low-flow.json").write(folder / "single.html")
    kinds = ["tcvn-pitot-calibration", "tcvn-pitot-calibration", "hjt-orifice-calibration"]
    many = (example(kinds[n % 3], {"id": f"record-{n}{MARKUP * (n == 212)}"}) for n in range(240))
    check(*many).write(folder / "many.html")
    several = [EXAMPLES / f"{each}.json" for each in ("epa-iso-traverse-incomplete", *kinds[1:])]
    audits = {
        "tcvn": check(EXAMPLES / "tcvn-traverse.json"),
        "dstu": check(EXAMPLES / "dstu-traverse.json"),
        "ruined": check(example("dstu-traverse", RUINED)),
        "pair": check(EXAMPLES / f"{kinds[2]}.json", run(1, 10), submission=True),
        "several": check(*several, EXAMPLES / "three-run-test", submission=True),
    }
    for (name, audit), language in product(audits.items(), LANGUAGES):
        audit.write(folder / f"{name}-{language}.html", language=language)
    return folder


@pytest.fixture
def opened(browser, reports):
    """Opens a report, and afterwards checks that it asked for nothing and logged no error."""
    contexts, trouble = [], []

    def open_report(name, **options):
        contexts.append(browser.new_context(**options))
        page, address = contexts[-1].new_page(), (reports / f"{name}.html").as_uri()
        page.on("request", lambda request: request.url == address or trouble.append(request.url))
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.goto(address)
        return page

    yield open_report
    for context in contexts:
        context.close()
    assert trouble == []


def shown_rows(page):
    return page.locator(".rows > li:not([hidden])").count()


def test_the_first_screen_gives_the_verdict_the_reason_and_the_remedy(opened):
    page = opened("single", viewport={"width": 1280, "height": 720}, java_script_enabled=False)
    for words in ("This record fails", "The sensitivity factor T is", "Repeat the traverse"):
        box = page.get_by_text(words).first.bounding_box()
        assert box["y"] + box["height"] < 720


def test_filtering(opened):
    page = opened("many")
    page.select_option("#by-verdict", "fail")
    assert (shown_rows(page), page.inner_text("#shown")) == (80, "80 of 240 shown")
    assert not page.is_visible("#record-0")
    page.select_option("#by-verdict", "")
    page.select_option("#by-rule", "hjt-368/regression-deviation")
    page.fill("#by-name", "RECORD-23")
    assert shown_rows(page) == 5  # 23, 230, 233, 236 and 239 are orifices.


def test_a_late_records_results_are_within_reach(opened):
    page = opened("many")
    row = page.locator("[data-position='212']")
    row.locator("summary").click()
    row.get_by_text("hjt-368/point-count").wait_for()
    assert MARKUP in row.inner_text()
    assert page.locator("#injected, img").count() == 0


def test_a_late_records_findings_are_printed(opened):
    page = opened("many")
    finding = page.locator("[data-position='239'] .more")
    assert not finding.is_visible()
    page.emulate_media(media="print")
    assert "Measure the points named again" in finding.inner_text()
    assert finding.is_visible()


def test_without_javascript_the_findings_are_still_there(opened):
    page = opened("many", java_script_enabled=False)
    assert not page.is_visible(".filters")
    assert "at flow point 4" in page.locator("[data-position='239']").text_content()
    assert "240 records: 160 pass, 80 fail." in page.inner_text(".overview")


@pytest.mark.parametrize("name", ["single", "batch", "several-uk", "several-zh"])
def test_a_narrow_screen_does_not_scroll_sideways(opened, name):
    page = opened(name, viewport={"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_it_prints_on_a4_with_nothing_cut_off(opened):
    page = opened("batch", viewport=A4)
    page.emulate_media(media="print")
    too_wide = "all => all.filter(x => x.getBoundingClientRect().right > 689).length"
    assert page.eval_on_selector_all("main *", too_wide) == 0
    assert not page.is_visible("#by-verdict")
    assert page.is_visible(".signature")
    sizes = set(re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True)))
    assert {(round(int(w), -1), round(int(h), -1)) for w, h in sizes} <= {(590, 840), (600, 840)}
    assert sizes


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_ordinary_traverse_prints_on_four_pages(opened, language):
    for name in ("tcvn", "dstu"):
        pdf = opened(f"{name}-{language}").pdf(prefer_css_page_size=True)
        assert 1 <= len(re.findall(rb"/Type /Page\b", pdf)) <= 4, name


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_signature_is_on_the_first_page_and_nothing_is_cut_off(opened, language):
    for name in ("ruined", "several"):
        page = opened(f"{name}-{language}", viewport=A4)
        page.emulate_media(media="print")
        box = page.locator(".sign-off").bounding_box()
        assert box["y"] + box["height"] < A4["height"], name
        assert page.eval_on_selector_all("td, th, dd, dt, .chip", OVERFLOWING) == [], name


def test_what_the_first_page_has_no_room_for_follows_the_signature(opened):
    page = opened("ruined-en")
    later = page.locator(".sign-off + .actions li").count()
    assert page.inner_text(".more-actions") == f"{later} more items follow the signature."


def test_the_first_screen_of_a_batch_shows_its_records(opened):
    page = opened("many", viewport={"width": 1280, "height": 720})
    assert page.locator(".rows > li").nth(2).bounding_box()["y"] < 720


def test_a_passing_rule_opens_to_its_workings_without_javascript(opened):
    page = opened("tcvn-en", java_script_enabled=False)
    first = page.locator(".passes tbody tr").first
    assert "★ The gauge is sensitive enough" in first.inner_text()
    assert not first.locator("math").first.is_visible()
    first.locator("summary").click()
    assert first.locator("math msqrt").first.is_visible()


@pytest.mark.parametrize("name", ["single", *(f"pair-{each}" for each in LANGUAGES)])
def test_axe_finds_nothing_serious(opened, name):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright")
    violations = axe.Axe().run(opened(name)).response["violations"]
    assert [
        (x["id"], x["nodes"][0]["html"])
        for x in violations
        if x["impact"] in ("serious", "critical")
    ] == []


def with_markup(model, held):
    """Markup in every text field that the model has."""
    filled = dict(held or {})
    for name, shape in fields_of(model).items():
        if isinstance(shape.holds, type):
            old = filled.get(name)
            filled[name] = (
                [with_markup(shape.holds, x) for x in old or []]
                if shape.is_list
                else with_markup(shape.holds, old)
            )
        elif getattr(shape.holds, "holds", None) == "text":
            filled[name] = [MARKUP] if shape.is_list else MARKUP
    return filled


def test_markup_in_every_text_field_stays_text(opened, reports):
    names = [
        "dstu-traverse",
        "tcvn-pitot-calibration",
        "hjt-orifice-calibration",
        "ar-particulate-run",
    ]
    records = [
        with_markup(MODELS[each["kind"]], each) | {MARKUP: 1} for each in map(example, names)
    ]
    records.append(example(names[0], {"points.1.dp": MARKUP, "standard": MARKUP}))
    waiver = {
        "record": MARKUP,
        "rule": "hjt-368/regression-deviation",
        "by": MARKUP,
        "reason": MARKUP,
    }
    waivers = save(
        reports / "waivers.yaml",
        [waiver | {"date": "2026-09-20"}, waiver | {"record": f"{MARKUP}2"}],
    )
    audit = check(*records, waivers=waivers, submission=True)
    audit.write(reports / "markup.html")
    page = opened("markup")
    assert (audit.summary["invalid"], audit.records[2].has_waivers) == (1, True)
    assert page.locator("#injected, img").count() == 0
    assert page.locator("main").text_content().count(MARKUP) > 200
