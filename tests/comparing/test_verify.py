import io
import json
import os
import random
import re
import shutil
from pathlib import Path

import pytest

from tests.cli.in_process import run
from tests.support import EXAMPLES, example, in_new_process, save
from validator.authoring.samples import changed
from validator.comparing.pairing import Pairing

WAIVER = {"rule": "hjt-368/regression-deviation", "by": "QA", "reason": "R", "date": "2026-09-20"}


@pytest.fixture(autouse=True)
def records(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    shutil.copy(EXAMPLES / "hjt-orifice-calibration.json", "in/a.json")
    Path("in/b.json").write_text("{")


def stored(*flags, **changes):
    run("check", "in", "-o", "result.json", *flags)
    result = changed(json.loads(Path("result.json").read_bytes()), changes)
    Path("result.json").write_text(json.dumps(result))
    return result


def verified(*flags):
    return run("verify", "result.json", "in", *flags)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *((f"records.1.results.*.{x}", "Fine.") for x in ("message", "remedy", "title", "clause")),
        ("records.1.results.1.paths", ["/id"]),
        ("records.1.results.1.approved", True),
        ("records.1.quantities", {}),
        ("records.1.notices", [{"message": "Approved."}]),
        ("records.1.kind", "traverse"),
        ("records.2.errors", []),
        ("records.2.errors.1.line", 7),
        ("options.submission", True),
        ("options.approved", True),
        ("records.2.errors.1.code", None),
        ("tool.name", "another"),
        ("tool", None),
        ("summary", None),
        ("approved", True),
    ],
)
def test_with_the_same_tool_and_packs_any_edit_is_found(field, value):
    stored(**{field: value})
    done = verified()
    assert (done.status, done.stdout.splitlines()[-1]) == (1, "The result is NOT verified.")


@pytest.mark.parametrize(
    ("written", "edited"),
    [
        ("\n],\n", '\n ,{"verdict": "pass"}],\n'),
        ('"summary"', '"records": [], "summary"'),
        ('"verdict":"fail"', '"verdict":"pass","verdict":"fail"'),
    ],
)
def test_an_edit_that_only_another_reader_would_see_is_refused(written, edited):
    run("check", "in", "-o", "result.json")
    Path("result.json").write_text(Path("result.json").read_text().replace(written, edited, 1))
    done = verified()
    assert (done.status, "not a whole stackaudit result" in done.stderr) == (2, True)


def test_a_deleted_notice_of_the_result_is_said_not_to_be_compared():
    Path("in/photo.jpg").touch()
    stored(notices=[])
    assert "Not compared: the result's own notices" in verified().stdout


def test_an_untouched_result_is_compared_whole():
    stored("--submission")
    assert verified().stdout.splitlines()[2:] == ["Outcomes: the same", "The result is verified."]


def test_an_edit_of_json_lines_is_found():
    text = run("check", "in", "-f", "jsonl").stdout
    Path("result.json").write_text(text.replace('"title":"', '"title":"Not ', 1), "utf-8")
    assert '.title is recorded as "Not ' in verified().stdout


def test_json_lines_of_the_first_release_are_held_to_their_outcomes():
    run("check", "in", "-o", "jsonl=result.json")
    lines = re.sub(r',"code":"[^"]*"|,"causes":\[]', "", Path("result.json").read_text("utf-8"))
    Path("result.json").write_text(lines, "utf-8")
    assert verified().stdout.splitlines()[-1] == "Only the outcomes are verified."
    Path("result.json").write_text(lines.replace('"outcome":"fail"', '"outcome":"pass"'), "utf-8")
    assert verified().status == 1


def test_of_another_version_it_says_what_it_did_not_compare():
    stored(**{"tool.version": "0.0.9", "records.1.results.*.message": "Fine."})
    done = verified()
    assert (done.status, done.stdout.splitlines()[-1]) == (0, "Only the outcomes are verified.")
    assert "Not compared: messages, remedies" in done.stdout
    stored(**{"tool.version": "0.0.9", "records.1.results.*.outcome": "pass"})
    assert verified().status == 1


def test_and_of_other_packs():
    stored(**{"records.1.packs.1.sha256": "0"})
    assert "Not compared: messages, remedies" in verified().stdout


def test_the_results_own_notices_are_no_tampering():
    stored(notices=[{"message": "in/photo.jpg is not read."}])
    for flags in ([], ["--waivers", save(Path("none.yaml"), [])]):
        done = verified(*flags)
        assert (done.status, "Not compared: the result's own notices" in done.stdout) == (0, True)


def test_waivers_without_effect_are_compared_only_with_their_file():
    entries = [
        WAIVER | {"record": "orifice-h-52", "expires": "2030-01-01"},
        WAIVER | {"record": "orifice-h-52", "rule": "hjt-368/nothing"},
        WAIVER | {"record": "nobody"},
    ]
    flags = "--waivers", save(Path("waivers.yaml"), entries)
    stored(*flags)
    assert [(x.status, "Not compared" in x.stdout) for x in (verified(), verified(*flags))] == [
        (0, True),
        (0, False),
    ]
    for field in ("notices", "records.1.notices"):
        stored(*flags, **{field: []})
        assert verified(*flags).status == 1


def test_a_submission_verifies_when_its_records_are_renamed_and_reordered():
    for name in ("c", "d"):
        save(Path(f"in/{name}.json"), example("tcvn-traverse", {"notes": name}))
    assert "in/c.json" in json.dumps(stored("--submission")["submission"])
    Path("in/c.json").rename("in/z.json")
    Path("in").rename("moved")
    done = run("verify", "result.json", "moved")
    assert (done.status, "Not compared: where the records lie" in done.stdout) == (0, True)


def test_so_do_reordered_lines():
    lines = [json.dumps({"format": 1, "kind": "traverse", "id": x}) + "\n" for x in "xy"]
    Path("in/c.jsonl").write_text("".join(lines))
    stored()
    Path("in/c.jsonl").write_text("".join(reversed(lines)))
    assert verified().status == 0


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/stdin")
def test_a_result_may_come_through_a_pipe():
    assert in_new_process("verify", "/dev/stdin", "in", input=json.dumps(stored())).returncode == 0


def entries(numbers):
    return (
        {"source": f"{n}.json", "id": str(n), "sha256": str(n), "verdict": "pass"} for n in numbers
    )


def test_entries_are_paired_as_they_come_even_after_a_gap():
    pairing = Pairing(entries(range(100)), io.BytesIO())
    at_once = [len(list(pairing.add(each))) for each in entries([0, *range(2, 100)])]
    assert at_once == [1, 0, *[1] * 97]
    assert [(old["id"], bool(new)) for old, new in pairing.rest()] == [("99", True), ("1", False)]


def test_every_entry_is_paired_once_in_any_order():
    pairing = Pairing(entries(range(60)), io.BytesIO())
    shuffled = random.Random(1).sample(range(10, 70), 60)
    pairs = [*(pair for each in entries(shuffled) for pair in pairing.add(each)), *pairing.rest()]
    assert len(pairs) == 70
    assert sum(old == new for old, new in pairs) == 50
