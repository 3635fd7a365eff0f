import json
from functools import partial

import pytest

from tests.forked import stackaudit
from validator.files.resources import shipped


@pytest.fixture
def run(tmp_path):
    return partial(stackaudit, cwd=tmp_path)


def test_a_template_is_named_after_its_file_and_is_not_overwritten(run, tmp_path):
    words = ("template", "Traverse", "--standard", "TCVN 12029:2018", "--output", "run-7.xlsx")
    assert run(*words).returncode == 0
    (record,) = json.loads(run("check", "run-7.xlsx", "--format", "json").stdout)["records"]
    assert (record["id"], record["verdict"]) == ("run-7", "incomplete")

    (tmp_path / "run-7.xlsx").write_text("a day's work")
    again = run(*words)
    assert (again.returncode, "--force" in again.stderr) == (2, True)
    assert (tmp_path / "run-7.xlsx").read_text() == "a day's work"
    assert run(*words, "--force").returncode == 0


@pytest.mark.parametrize(
    ("kind", "standard", "output", "words"),
    [
        ("travers", "epa-2", "a.csv", "Did you mean 'traverse'"),
        ("traverse", "hjt-368", "a.csv", "it covers: orifice_calibration"),
        ("traverse", "epa-2", "a.doc", ".xlsx, .csv, .json"),
    ],
)
def test_a_template_that_cannot_be_made(run, tmp_path, kind, standard, output, words):
    done = run("template", kind, "--standard", standard, "--output", output)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert words in done.stderr


def test_converting_to_a_sheet_and_back(run, tmp_path):
    example = shipped("examples") / "hjt-orifice-calibration.json"
    assert run("convert", example, "a.xlsx").returncode == 0
    assert run("convert", "a.xlsx", "a.json").returncode == 0
    back, original = (json.loads(path.read_bytes()) for path in (tmp_path / "a.json", example))
    assert back["points"] == original["points"]


def test_an_invalid_record_is_explained_and_not_converted(run, tmp_path):
    (tmp_path / "a.csv").write_text("format,1\nkind,traverse\nid,a\nprobe.cp,#DIV/0!\n")
    done = run("convert", "a.csv", "a.json")
    assert done.returncode == 1
    assert "a.csv:B4: error: probe.cp: '#DIV/0!'" in done.stderr
    assert not (tmp_path / "a.json").exists()


@pytest.mark.parametrize(
    ("standard", "status", "words"),
    [
        ("epa-99", 1, "is not one of the standards"),
        ("hjt-368", 1, "has no rules for a record of kind traverse"),
        ("", 0, "names no standard"),
    ],
)
def test_a_record_is_not_converted_under_a_standard_that_check_refuses(
    run, tmp_path, standard, status, words
):
    (tmp_path / "a.csv").write_text(f"format,1\nkind,traverse\nid,a\nstandard,{standard}\n")
    done = run("convert", "a.csv", "a.json")
    assert (done.returncode, (tmp_path / "a.json").exists()) == (status, status == 0)
    assert words in done.stderr
