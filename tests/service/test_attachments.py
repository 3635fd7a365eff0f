import hashlib
import io
import zipfile

import pytest

from tests.service.callers import FAILING, PASSING, PDF, example, problem, zipped
from validator.service.attachments import MAX_LISTED, attachments_of, content_of, sorted_out
from validator.service.uploads import File, Upload

PHOTO = "port.JPG", b"\xff\xd8\xff\xe0" + bytes(range(256))
PAGE = "notes.html", b"<!doctype html><script>alert(1)</script>"
SPOILT = "working.xlsx", b"PK\x03\x04 cut short"
RECORD = example(PASSING)


def sent(*files):
    return sorted_out(Upload(tuple(File(*each) for each in files)), None)


@pytest.mark.parametrize(
    ("file", "is_paper"),
    [
        (PDF, True),
        (PHOTO, True),
        (PAGE, True),
        (("scan", PDF[1]), True),
        (("scan.tif", b"II*\0" + bytes(range(256))), True),
        (("letter.txt", "Шановні колеги".encode("cp1251")), True),
        (("report.docx", zipped(("word/document.xml", b"<w/>"))[1]), True),
        (zipped(PDF, PHOTO), True),
        (("sketch.svg", b'<?xml version="1.0"?><svg/>'), True),
        (("log.txt", b"[09:20] start"), True),
        (("survey.xml", b"<record/>"), False),
        (("surveys.tar", bytes(512) + example(FAILING)[1]), False),
        (SPOILT, False),
        (("survey.xlsx", PDF[1]), False),
        (("survey.csv", b"not a sheet"), False),
        (("survey.txt", example(FAILING)[1]), False),
        (("survey.txt", b'{"format": 1, "kind"'), False),
        (("survey.txt", b"kind\ttraverse\n"), False),
        (("survey.yaml", b"kind: traverse\n"), False),
        (("surveys.rar", b"Rar!\x1a\x07"), False),
        (("surveys.zip", b"PK\x03\x04 cut short"), False),
        (("survey", b"half a record"), False),
        (zipped(PDF, example(FAILING)), False),
    ],
    ids=lambda each: each[0] if isinstance(each, tuple) else None,
)
def test_what_may_hold_a_record_is_never_taken_for_a_paper(file, is_paper):
    assert [each.is_attachment for each in sent(RECORD, file).files] == [False, is_paper]


def test_each_paper_in_an_archive_is_listed_and_can_be_taken_out():
    litter, hidden = ("__MACOSX/._report.pdf", b"x"), (".old/survey.json", b"{}")
    upload = sent(zipped(RECORD, ("papers/report.pdf", PDF[1]), litter, hidden))
    listed = attachments_of(upload)
    assert [x.name for x in listed] == ["all.zip/.old/survey.json", "all.zip/papers/report.pdf"]
    assert [content_of(each, upload.files[0]) for each in listed] == [b"{}", PDF[1]]


def test_an_archive_whose_papers_cannot_all_be_listed_is_listed_whole():
    many = zipped(RECORD, *((f"{n}.jpg", b"x") for n in range(MAX_LISTED + 1)))
    name, content = zipped(RECORD, PDF)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        checksum = archive.getinfo(PDF[0]).CRC.to_bytes(4, "little")
    for archive in (many, (name, content.replace(checksum, b"\0\0\0\0"))):
        upload = sent(archive)
        (listed,) = attachments_of(upload)
        assert content_of(listed, upload.files[0]) == archive[1]


def test_papers_are_kept_and_served_as_downloads(lab, reviewer):
    photos = zipped(PHOTO)
    answer = lab.upload(RECORD, PDF, PAGE, photos)
    assert answer.status_code == 201
    address, receipt = answer.headers["Location"], answer.json()["receipt"]
    assert [each["is_attachment"] for each in receipt["files"]] == [False, True, True, True]
    for each, (name, content) in zip(receipt["attachments"], (PDF, PAGE, PHOTO), strict=True):
        assert each["sha256"] == hashlib.sha256(content).hexdigest()
        got = reviewer.get(f"{address}/attachments/{each['number']}")
        assert (got.content, got.headers["Content-Type"]) == (content, "application/octet-stream")
        assert got.headers["Content-Disposition"].startswith(f'attachment; filename="{name}"')
        for path in (address.removeprefix("/v1"), f"{address}/signed-record"):
            assert each["sha256"] in reviewer.get(path).text
    assert problem(reviewer.get(f"{address}/attachments/4"), 404)
    assert "report.pdf" in lab.get(f"{address}/result").json()["notices"][0]["message"]
    assert lab.upload(PAGE, photos, PDF, RECORD).json()["repeated"]
    assert lab.upload(RECORD, PDF, to="/v1/check").headers["Stackaudit-Verdict"] == "pass"


def test_papers_change_no_verdict_also_after_a_waiver(lab, reviewer):
    address = lab.submitted(example(FAILING), PDF)
    assert lab.get(address).json()["receipt"]["verdict"] == "fail"
    assert reviewer.waive(address).json()["receipt"]["verdict"] == "pass"


@pytest.mark.parametrize("files", [[PDF], [PDF, PHOTO], [zipped(PDF)]], ids=len)
@pytest.mark.parametrize("field", ["files", "attachments"])
def test_attachments_alone_are_refused(lab, files, field):
    answer = lab.post("/v1/submissions", files=[(field, each) for each in files])
    assert (answer.status_code, answer.json()["receipt"]["verdict"]) == (422, "invalid")


def test_a_spoilt_sheet_is_invalid_unless_it_is_attached_on_purpose(lab, reviewer):
    assert lab.upload(RECORD, SPOILT).json()["receipt"]["verdict"] == "invalid"
    answer = lab.post("/v1/submissions", files=[("files", RECORD), ("attachments", SPOILT)])
    assert (answer.status_code, answer.json()["repeated"]) == (201, False)
    page = reviewer.get(answer.headers["Location"].removeprefix("/v1")).text
    assert "It may hold a record" in page


def test_a_program_that_calls_its_only_field_attachments_is_still_served(lab):
    answer = lab.post("/v1/submissions", files=[("attachments", RECORD), ("attachments", PDF)])
    assert answer.status_code == 201
    assert [each["name"] for each in answer.json()["receipt"]["attachments"]] == [PDF[0]]
