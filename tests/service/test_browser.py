import base64
import json

import pytest

from tests.service.browsing import MARKUP, banner, press
from tests.service.callers import EXAMPLES, FAILING, INCOMPLETE, PASSING, example, said, without
from validator.messages import LANGUAGES

DROP = """([name, base64]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
  const event = new DragEvent("drop", {dataTransfer, bubbles: true});
  document.querySelector(".drop").dispatchEvent(event);
}"""


@pytest.fixture
def server(on_sqlite):
    return on_sqlite


def test_upload_report_waiver_and_decision(visit, lab, reviewer):
    sender = visit(lab)
    name, content = example(FAILING)
    sender.evaluate(DROP, [name, base64.b64encode(content).decode()])
    assert name in sender.locator("#chosen").inner_text()
    press(sender, "Submit to the agency")
    assert "Refused at the gate" in banner(sender)
    assert sender.get_by_text("Waive…").count() == 0
    press(sender, "Open the full report", "link")
    assert "The submission fails" in banner(sender)
    assert sender.locator("figure svg").first.is_visible()

    desk = visit(reviewer)
    press(desk, "Refused at the gate", "link")
    desk.get_by_label("Submitter").fill(lab.name)
    press(desk, "Filter")
    press(desk, name, "link")
    assert desk.get_by_role("button", name="Accept").is_disabled()
    desk.get_by_text("Waive…").first.click()
    desk.get_by_label("Why this finding").first.fill("Not used near that flow.")
    press(desk, "Waive this finding")
    assert "Awaiting review" in banner(desk)

    desk.get_by_label("Reason, which").fill("Sound, but for the waived point.")
    press(desk, "Accept")
    assert "Tick the whole checklist" in desk.get_by_role("alert").inner_text()
    for box in desk.get_by_role("checkbox").all():
        box.check()
    press(desk, "Accept")
    assert "Sound, but for the waived point." in banner(desk)

    sender.goto(desk.url)
    assert "Accepted" in banner(sender)
    press(sender, "Open the full report", "link")
    assert "passes with waivers" in banner(sender)


@pytest.mark.parametrize("has_script", [True, False], ids=["script", "no-script"])
def test_a_review_without_surprises(visit, server, connect, reviewer, tmp_path, has_script):
    owner = connect(server, "reviewer")
    desk = visit(owner, "/sheets", java_script_enabled=has_script)
    sheets = [tmp_path / "first.json", tmp_path / "second.json"]
    for sheet in sheets:
        with desk.expect_download() as download:
            desk.get_by_role("link", name="Traverse, tcvn-12029, JSON").click()
        download.value.save_as(sheet)
    assert len({json.loads(each.read_bytes())["id"] for each in sheets}) == 2

    survey = tmp_path / "survey.json"
    survey.write_bytes(without("barometric_pressure")[1])
    desk.goto("/")
    chooser = desk.get_by_label("Drop files here")
    chooser.set_input_files(survey)
    if has_script:
        chooser.set_input_files(sheets[0])
        desk.evaluate(DROP, ["dropped.json", ""])
        chooser.set_input_files(survey)
        chooser.set_input_files([])  # As when the dialog is cancelled.
        assert desk.locator("#chosen li").all_inner_texts() == [
            "first.json Remove",
            "dropped.json Remove",
            "survey.json (replaces the earlier file with this name) Remove",
        ]
        for name in ("first.json", "dropped.json"):
            desk.get_by_role("button", name=f"Remove {name}").click()
    press(desk, "Submit to the agency")
    address = "/v1" + desk.url.removeprefix(server.url)
    assert [x["name"] for x in owner.get(address).json()["receipt"]["files"]] == ["survey.json"]
    assert desk.get_by_text("This upload was made under your name").is_visible()

    boxes, comment = desk.get_by_role("checkbox"), desk.get_by_label("Reason, which")
    why = desk.get_by_label("Why these findings")

    def unsaved():
        return [each.is_checked() for each in boxes.all()[:2]], comment.input_value()

    boxes.first.check()
    comment.fill(f"Sound.\n{MARKUP}")
    desk.get_by_text("Waive the 4 findings that lack only this: Barometric").click()
    press(desk, "Waive these 4 findings")
    assert "say why" in desk.get_by_role("alert").inner_text()
    assert unsaved() == ([True, False], f"Sound.\n{MARKUP}")

    second = reviewer.get(address).json()["checklist"][1]
    reviewer.put(f"{address}/checklist", json={"ticked": [second["rule"]]})
    why.fill("The airport's reading was sent by post.")
    with desk.expect_response("**/waivers") as answer:
        press(desk, "Waive these 4 findings")
    assert answer.value.status == 409
    assert (
        f"Ticked: {second['title']}\n{reviewer.name}"
        in desk.get_by_role("region", name="What changed").inner_text()
    )
    assert unsaved() == ([True, True], f"Sound.\n{MARKUP}")
    assert why.input_value() == "The airport's reading was sent by post."
    if has_script:
        axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
        desk.set_viewport_size({"width": 360, "height": 700})
        assert axe.run(desk).response["violations"] == []
        assert desk.evaluate("document.documentElement.scrollWidth") <= 360

    press(desk, "Waive these 4 findings")
    assert "Awaiting review" in banner(desk)
    assert unsaved() == ([True, True], f"Sound.\n{MARKUP}")
    for box in boxes.all():
        box.check()
    with desk.expect_navigation():
        boxes.last.press("Enter")  # It saves the ticks, though "Withdraw" comes first.
    assert owner.get(address).json()["receipt"]["revision"] == 2
    press(desk, "Accept")
    assert MARKUP in banner(desk)
    assert desk.get_by_text("The submitter made this decision").is_visible()
    assert owner.get(address).json()["checklist"][1]["ticked"]["by"] == reviewer.name


def test_without_javascript_a_sheet_goes_out_and_comes_back(visit, lab, tmp_path):
    page = visit(lab, "/sheets", java_script_enabled=False)
    with page.expect_download() as download:
        page.get_by_role("link", name="Traverse, tcvn-12029, XLSX").click()
    sheet = tmp_path / download.value.suggested_filename
    download.value.save_as(sheet)
    page.goto("/")
    page.get_by_label("Drop files here").set_input_files([sheet, EXAMPLES / PASSING])
    press(page, "Check only")
    assert "2 records: 1 pass, 1 incomplete" in banner(page)
    assert lab.get("/v1/submissions").json()["items"] == []


def test_the_switch_needs_no_script_stays_on_the_page_and_is_remembered(visit, lab):
    page = visit(lab, locale="uk-UA", java_script_enabled=False)
    page.goto("/submissions?status=refused")
    assert page.locator("html").get_attribute("lang") == "uk"
    press(page, "中文", "link")
    assert page.locator(".tabs [aria-current]").get_attribute("href") == "?status=refused"
    page.goto("/sheets")
    assert page.locator("html").get_attribute("lang") == "zh"


def test_the_script_takes_its_words_from_the_page(visit, lab):
    page = visit(lab, locale="vi")
    page.evaluate(DROP, ["$&.json", ""])
    label = said("vi", "service.upload.remove-file", name="$&.json")
    page.get_by_role("button", name=label).click()
    assert page.locator("#chosen li").count() == 0


@pytest.mark.parametrize("language", LANGUAGES)
def test_pages_are_accessible_fit_a_phone_and_keep_text_as_text(visit, server, connect, language):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    admin = connect(server, "admin", MARKUP + language)
    address = admin.submitted(
        ("<img src=x>.json", example(FAILING, id=MARKUP)[1]), example(INCOMPLETE)
    )
    admin.waive(address, reason=MARKUP)
    page = visit(admin, locale=language, viewport={"width": 360, "height": 700})
    detail = address.removeprefix("/v1")
    for path in ("/", "/sheets", f"/submissions?submitter={MARKUP}", "/nothing", "/login", detail):
        page.goto(path)
        assert page.locator("html").get_attribute("lang") == language
        assert page.locator("img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
        violations = axe.run(page).response["violations"]
        assert [each["id"] for each in violations] == [], path
    assert MARKUP in page.locator(".waiver").inner_text()


def test_the_api_docs_work_offline(visit, lab):
    page = visit(lab)
    page.goto("/docs")
    page.get_by_text("/healthz").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    assert '"ok"' in page.locator(".live-responses-table").inner_text()
