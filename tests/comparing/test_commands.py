import json
import shutil

import pytest

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import EXAMPLES, ROOT, example, save


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audited")
    shutil.copytree(EXAMPLES / "submission", folder / "records")
    shutil.copy(EXAMPLES / "hjt-orifice-calibration.json", folder / "records")
    options = "--waivers", EXAMPLES / "waivers.yaml", "-o", "old.json", "-o", "old.jsonl"
    stackaudit("check", "--submission", "records", *options, cwd=folder)
    return folder


@pytest.fixture(autouse=True)
def in_a_copy(audited, tmp_path, monkeypatch):
    shutil.copytree(audited, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def laxer_rules(folder):
    shutil.copytree(ROOT / "rules" / "hjt-368", folder / "lax")
    edit(folder / "lax" / "line.yaml", "max: 2\n", "max: 3\n")


def test_an_untouched_result_verifies_even_if_moved_and_reformatted(tmp_path):
    (tmp_path / "records").rename(tmp_path / "moved")
    save(tmp_path / "pretty.json", json.loads((tmp_path / "old.json").read_text("utf-8")))
    for result in ("old.json", "old.jsonl", "pretty.json"):
        done = stackaudit("verify", result, "moved")
        assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "The result is verified.")
    assert "taken from the result itself" in done.stdout


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("records/run-1.json", "A made-up", "One made-up", "run-1.json: its SHA-256 is not"),
        (
            "old.json",
            '"verdict":"fail"',
            '"verdict":"pass"',
            "recorded as pass (submission), but is fail",
        ),
        (
            "old.json",
            '"outcome":"fail"',
            '"outcome":"pass"',
            "regression-deviation is recorded as pass",
        ),
        (
            "old.json",
            '"cp_a":{"value":0.8',
            '"cp_a":{"value":0.9',
            "tcvn-12029/cp_a is recorded as 0.9",
        ),
        ("old.json", '"pass": 5', '"pass": 6', "summary does not match"),
    ],
)
def test_a_change_is_found(tmp_path, file, old, new, words):
    edit(tmp_path / file, old, new)
    done = run("verify", "old.json", "records")
    assert done.status == 1
    assert words in done.stdout


def test_a_missing_input_other_rules_and_other_waivers_are_found(tmp_path):
    laxer_rules(tmp_path)
    (tmp_path / "none.yaml").write_text("[]")
    assert "Packs: DIFFERENT" in run("verify", "old.json", "records", "--rules", "lax").stdout
    assert (
        "Outcomes: DIFFERENT"
        in run("verify", "old.json", "records", "--waivers", "none.yaml").stdout
    )
    assert "not among the inputs" in run("verify", "old.json", "records/run-1.json").stdout


def test_diff_names_the_records_and_rules_that_changed(tmp_path):
    assert run("diff", "old.json", "old.jsonl").status == 0
    laxer_rules(tmp_path)
    (tmp_path / "records" / "run-2.json").unlink()
    save(tmp_path / "records" / "new.json", example("tcvn-traverse"))
    run("check", "records", "--rules", "lax", "-o", "new.jsonl")
    done = stackaudit("diff", "old.json", "new.jsonl")
    assert done.returncode == 1
    assert "hjt-368/regression-deviation: fail (waived) -> pass" in done.stdout
    changes = json.loads(run("diff", "old.json", "new.jsonl", "-f", "json").stdout)["changes"]
    assert {(x["id"], x["old"], x["new"]) for x in changes} == {
        ("orifice-h-52", "pass", "pass"),
        ("kiln-1-traverse", None, "pass"),
        ("run-2", "pass", None),
        ("submission", "fail", None),
    }


@pytest.mark.parametrize("keep", [0, 40, 30_000, -30])
def test_a_result_that_was_cut_short_is_refused(tmp_path, keep):
    (tmp_path / "cut.json").write_bytes((tmp_path / "old.json").read_bytes()[:keep])
    done = run("diff", "old.json", "cut.json")
    assert done.status == 2
    assert "cut.json: this is not a whole stackaudit result" in done.stderr
