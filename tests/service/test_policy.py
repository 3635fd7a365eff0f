import html
import io
import zipfile
from dataclasses import replace

import pytest

from tests.service.callers import INCOMPLETE, example, said
from tests.service.forked import Server
from validator.packs import Library
from validator.service import auditing
from validator.service.auditing import AuditInputs, Packed
from validator.service.hashing import sha256, sha256_of_json
from validator.service.policy import Policy
from validator.service.store import submissions
from validator.service.store.database import opened
from validator.service.uploads import File, Upload

TRAVERSE, CALIBRATION = "dstu-traverse.json", "tcvn-pitot-calibration.json"
RATIO = "agency/velocity-ratio"


def write_agency_pack(folder, ratio):
    folder.mkdir(exist_ok=True)
    (folder / "pack.yaml").write_text(
        "id: agency\ntitle: Agency limits\nversion: '1'\nextends: dstu-8725\n"
        f"overrides:\n  velocity-ratio: {{max: {ratio}}}\n"
    )
    return folder


def judged(file, **terms):
    policy = Policy.of(Library.load(), **terms)
    return auditing.judge(AuditInputs(Upload((File(*file),)), policy)).outline


@pytest.mark.parametrize(
    ("name", "required", "allowed", "applied"),
    [
        (TRAVERSE, [], [], ["dstu-8725"]),
        (TRAVERSE, [], ["DSTU 8725"], ["dstu-8725"]),
        (TRAVERSE, ["iso-10780"], [], ["iso-10780"]),
        (TRAVERSE, ["iso-10780"], ["epa-2"], ["iso-10780"]),
        (TRAVERSE, ["iso-10780"], ["dstu-8725"], ["iso-10780", "dstu-8725"]),
        (CALIBRATION, ["dstu-8725"], ["tcvn-12029"], ["tcvn-12029"]),
    ],
)
def test_required_standards_always_apply_and_a_records_own_if_allowed(
    name, required, allowed, applied
):
    record = judged(example(name), required=required, allowed=allowed).records[0]
    assert record.standards == [*applied, "common"]
    is_told = any("does not take 'dstu-8725'" in notice for notice in record.notices)
    assert is_told == (name == TRAVERSE and "dstu-8725" not in applied)


@pytest.mark.parametrize(
    ("file", "terms", "advice"),
    [
        (example(TRAVERSE), {"allowed": ["epa-2"]}, "name one of epa-2"),
        (example(INCOMPLETE), {"allowed": ["epa-2"]}, "does not take 'iso-10780'"),
        (example(TRAVERSE, standard="common"), {}, "does not take 'common'"),
        (example(TRAVERSE, standard=None), {}, "to name its standard"),
        (example(CALIBRATION), {"required": ["dstu-8725"]}, "no rules for a pitot_calibration"),
    ],
    ids=["other", "one of two", "common", "none", "kind"],
)
def test_a_record_outside_the_policy_is_invalid(file, terms, advice):
    outline = judged(file, **terms)
    assert outline.records[0].verdict == "invalid"
    assert advice in outline.findings[0].message


def test_a_policy_is_known_by_its_content_and_comes_back_whole(tmp_path):
    def policy(folder, ratio, **terms):
        return Policy.of(Library.load([write_agency_pack(tmp_path / folder, ratio)]), **terms)

    first = policy("a", 2)
    assert Policy.unzipped(first.zipped()).sha256 == policy("b", 2).sha256 == first.sha256
    assert Policy.unzipped(first.zipped()).terms == first.terms
    others = (
        policy("a", 3),
        policy("a", 2, allow_incomplete=True),
        policy("a", 2, required=["agency"]),
    )
    assert len({each.sha256 for each in (first, *others)}) == 4


def test_a_policy_keeps_its_packs_translations(tmp_path):
    rules = write_agency_pack(tmp_path / "rules", ratio=2)
    plain = Policy.of(Library.load([rules]))
    with zipfile.ZipFile(io.BytesIO(plain.zipped())) as files:
        digests = {name: sha256(files.read(name)) for name in files.namelist()}
    assert {name.rpartition(".")[2] for name in digests} == {"json", "yaml"}
    assert plain.sha256 == sha256_of_json(digests)

    (rules / "es.PO").write_text('msgid "Agency limits"\nmsgstr "Límites"\n', "utf-8")
    translated = Policy.of(Library.load([rules]))
    stored = Policy.unzipped(translated.zipped())
    assert stored.sha256 == translated.sha256 != plain.sha256
    assert list(stored.folders[1].files) == ["pack.yaml"]
    assert list(stored.folders[1].catalogues) == ["es.PO"]


def test_a_result_that_this_version_would_not_reach_is_shown_as_it_was_stored(server, lab):
    case = AuditInputs(Upload((File(*example(TRAVERSE)),)), Policy.of(Library.load()))
    judgement = auditing.judge(case)
    earlier = judgement.result.unpack().replace(
        b'"outcome":"pass","message":"', b'"outcome":"manual","message":"Judged otherwise. ', 1
    )
    judgement = replace(judgement, result=Packed.of(earlier))
    with opened(server.database) as database, database.writing() as db:
        submissions.keep_policy(db, case.policy)
        history = submissions.add(db, lab.name, case.upload, case.policy, judgement, {})
    report = lab.get(f"/v1/submissions/{history.receipt.id}/report").text
    assert "as it was stored" in report
    assert "Judged otherwise." in report
    assert all(each.rule in report for each in judgement.result.entries()[0].results)
    address = f"/submissions/{history.receipt.id}"
    for path in (address, f"/v1{address}/report"):
        text = html.unescape(lab.get(path, params={"language": "uk"}).text)
        assert said("uk", "service.stored-words.other-outcomes") in text
        assert "Judged otherwise." in text
    assert lab.get(f"/v1{address}?language=uk").json() == lab.get(f"/v1{address}").json() | {
        "language": "en"
    }


def test_a_submission_keeps_the_rules_of_its_day(database, connect, tmp_path):
    rules = write_agency_pack(tmp_path / "rules", ratio=1.001)
    with Server(database, "--jobs", 1, "--rules", rules, "--standard", "agency") as server:
        reviewer = connect(server, "reviewer")
        old = reviewer.submitted(example(TRAVERSE))
        server.stop()
        write_agency_pack(rules, ratio=3)
        server.options += ["--allow-incomplete"]
        server.start()

        again = reviewer.upload(example(TRAVERSE))
        assert (again.status_code, again.json()["repeated"]) == (201, False)
        report = reviewer.get(f"{old}/report").text
        assert "The submission fails" in report
        assert "1.001" in report
        waived = reviewer.waive(old, RATIO).json()
        assert "1.001" in next(x["message"] for x in waived["findings"] if x["rule"] == RATIO)
        assert waived["receipt"]["status"] == "pending"

        name, content = example(TRAVERSE)
        undated = reviewer.upload((name, content.replace(b'"instruments"', b'"extra"')))
        assert (undated.status_code, undated.json()["receipt"]["verdict"]) == (201, "incomplete")
