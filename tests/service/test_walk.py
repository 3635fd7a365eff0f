"""Two months of one laboratory and its reviewer, in Chromium."""

import pytest

from tests.service.browsing import banner, press
from tests.service.callers import PDF
from tests.service.surveys import calibration, edited, own_works, survey, with_swirl


@pytest.fixture
def server(on_sqlite):
    return on_sqlite


def submit(page, *files):
    chosen = [
        {"name": name, "mimeType": "text/plain", "buffer": content} for name, content in files
    ]
    page.get_by_label("Drop files here").set_input_files(chosen)
    press(page, "Submit to the agency")


def test_from_a_refusal_to_next_months_survey(visit, lab, reviewer):
    works, tube = own_works(), calibration()
    misread = edited(survey(works=works), lambda x: x["checks"]["thermometer"].update(reading=170))
    sender = visit(lab)
    submit(sender, with_swirl(misread), tube, PDF)
    assert "Refused at the gate" in banner(sender)
    refused = sender.url

    press(sender, "Send a correction", "link")
    submit(sender, misread, tube, PDF)
    assert "Refused at the gate" in banner(sender)

    desk = visit(reviewer)
    press(desk, "Refused at the gate", "link")
    desk.get_by_label("Facility").fill(f"xi mang dong {works[-8:]}")
    press(desk, "Filter")
    assert desk.locator("tbody tr").count() == 1
    press(desk, f"{works} · Kiln 1", "link")
    assert desk.url == sender.url != refused
    with desk.expect_download() as download:
        desk.get_by_role("region", name="Attachments").get_by_role("link").click()
    assert download.value.path().read_bytes() == PDF[1]

    with desk.expect_popup() as popup:
        desk.locator("a[href$='/changes']").click()
    for page in (desk, popup.value):
        assert page.get_by_text("Yaw angle").first.is_visible()

    desk.get_by_text("Waive…").first.click()
    desk.get_by_label("Why this finding").first.fill("The check is on page 4 of the PDF.")
    press(desk, "Waive this finding")
    for box in desk.get_by_role("checkbox").all():
        box.check()
    desk.get_by_label("Reason, which").fill("The angles were measured again.")
    press(desk, "Accept")
    assert "Accepted" in banner(desk)

    press(desk, "Open the signed record", "link")
    assert desk.pdf(prefer_css_page_size=True).startswith(b"%PDF")
    desk.emulate_media(media="print")
    printed = desk.locator("#first-page").inner_text()
    facts = ("The angles were measured again.", "page 4 of the PDF", reviewer.name, PDF[0])
    assert all(each in printed for each in facts)
    assert refused.rpartition("/")[2] in printed

    sender.goto("/")
    submit(sender, survey("2026-10-14", works=works))
    assert "Awaiting review" in banner(sender)
    assert "tube-2026-09-07 [" in sender.locator(".facts").first.inner_text()
    press(sender, f"{works} · Kiln 1", "link")
    assert sender.locator("figure svg").first.is_visible()
    assert all(x in sender.locator("table").inner_text() for x in ("2026-09-14", "2026-10-14"))
