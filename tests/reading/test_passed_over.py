"""Every file in a folder or an archive is audited, refused or named."""

import json
import pickle

import pytest

import validator
from tests.forked import stackaudit
from tests.fuzz.targets import saved, zipped
from validator.api import Audit, kept_results
from validator.audit.auditor import Auditor
from validator.packs import Library
from validator.reading import documents_in, find_documents

SOUND = saved("tcvn-traverse", ".json")
LITTER = ["~$a.xlsx", "._a.json", ".DS_Store", "Thumbs.db", "__MACOSX/a.json", ".~lock.a.ods#"]


def as_folder(place, files):
    for name, content in files.items():
        (place / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (place / "in" / name).write_bytes(content)
    return place / "in"


def as_archive(place, files):
    (place / "in.zip").write_bytes(zipped(files))
    return place / "in.zip"


@pytest.fixture(params=[as_folder, as_archive])
def offered(request, tmp_path):
    return lambda files: request.param(tmp_path, files)


def test_a_workbook_with_macros_is_read(offered):
    audit = validator.check(offered({"a.XLSM": saved("tcvn-traverse", ".xlsx")}))
    assert (audit.verdict, audit.notices) == ("pass", ())


@pytest.mark.parametrize("suffix", [".xls", ".xlsb", ".fods", ".numbers", ".et", ".xlsx"])
def test_a_spreadsheet_that_cannot_be_read_spoils_the_verdict(offered, suffix):
    audit = validator.check(offered({"a.json": SOUND, f"b{suffix}": b"\xd0\xcf\x11\xe0"}))
    assert [each.verdict for each in audit.records] == ["pass", "invalid"]


@pytest.mark.parametrize("submission", [False, True])
def test_other_files_are_named_once_and_litter_is_not(offered, submission):
    others = [".b.json", ".git/c.json", ".git/d/e.json", "scans/f.pdf", "z.txt"]
    path = offered({"a.json": SOUND} | dict.fromkeys(others + LITTER, b"x"))
    audit = validator.check(path, submission=submission)
    named = (f"{path.as_posix()}/{each}" for each in (".b.json", ".git/", "scans/f.pdf", "z.txt"))
    (notice,) = audit.notices
    assert f": {', '.join(named)}. If" in notice
    assert [each.verdict for each in audit.records] == ["pass"]


def test_the_notice_is_bounded_and_a_rare_type_is_still_named(offered):
    photos = {f"p{number:04}.jpg": b"" for number in range(500)}
    (notice,) = validator.check(offered({"a.json": SOUND, "z.txt": b""} | photos)).notices
    assert notice.count(".jpg") == 100
    assert "z.txt, and 400 more." in notice


def test_odd_names_cannot_swell_or_break_the_notice(tmp_path):
    files = {f"{'x' * 900}\n::error::.{number}": b"" for number in range(400)}
    (notice,) = validator.check(as_archive(tmp_path, {"a.json": SOUND} | files)).notices
    assert notice.isprintable()
    assert len(notice) < 150 * 202 + 200
    assert "and 250 more" in notice


def test_a_link_to_a_folder_is_named(tmp_path):
    folder = as_folder(tmp_path, {"a.json": SOUND})
    (folder / "loop").symlink_to(folder)
    assert "in/loop/." in validator.check(folder).notices[0]


def test_documents_that_were_gathered_first_keep_the_names():
    uploads = {f"{name}.zip": zipped({"a.json": SOUND, "b.pdf": ""}) for name in "xy"}
    documents = [each for name, data in uploads.items() for each in documents_in(data, name)]
    audit = Audit(*kept_results(Auditor(Library.load()), documents, False, None))
    assert "x.zip/b.pdf, y.zip/b.pdf." in audit.notices[0]


def test_the_names_are_not_sent_to_workers(tmp_path):
    (document,) = find_documents([as_folder(tmp_path, {"a.pdf": b"", "b.json": SOUND})])
    assert b"a.pdf" not in pickle.dumps(document)


def test_a_result_written_into_the_folder_names_the_others_and_verifies(tmp_path):
    as_folder(tmp_path, {"a.json": SOUND, "b.pdf": b""})
    (tmp_path / "scans").mkdir()
    (tmp_path / "scans" / "c.pdf").touch()
    assert stackaudit("check", "in", "scans", "-o", "in/out.json", cwd=tmp_path).returncode == 0
    (notice,) = json.loads((tmp_path / "in" / "out.json").read_bytes())["notices"]
    assert ": in/b.pdf, scans/c.pdf." in notice["message"]
    assert stackaudit("verify", "in/out.json", "in", "scans", cwd=tmp_path).returncode == 0
