"""What GitHub and GitLab take, and the hook that pre-commit runs."""

import io
import json
import re

import pytest
import yaml

from tests.forked import stackaudit
from tests.support import ROOT, examine, example, save
from validator import check
from validator.outputs import writer_class
from validator.results.totals import Totals

SOUND = example("tcvn-traverse", {"id": "sound"})
FAILING = example("tcvn-traverse", {"id": "failing", "probe.cp": "8.4"})
LACKING = example("tcvn-traverse", {"id": "lacking", "points.2.dp": None})


def written(form, *counted):
    """The output for so many copies of each record, and what is said of a limit."""
    stream = io.BytesIO()
    writer = writer_class(form)(stream)
    for count, record in counted:
        piece = writer.render(examine(record), 0)
        for _ in range(count):
            writer.add(piece)
    writer.finish(Totals())
    return stream.getvalue(), (said := writer.over_limit()) and str(said)


@pytest.mark.parametrize("form", ["markdown", "github", "sarif", "junit"])
def test_a_small_output_passes_no_limit(form):
    assert written(form, (3, SOUND))[1] is None


def test_a_long_summary_keeps_its_failures_and_counts_the_rest():
    output, said = written("markdown", (5000, LACKING), (50_000, SOUND), (1, FAILING))
    headings = re.findall(r"^## (\w+)", output.decode(), re.MULTILINE)
    assert 2**20 - 5000 < len(output) <= 2**20
    assert headings[:2] == ["Fail", "Incomplete"]
    assert f"leaves out {55_001 - len(headings):,} records" in said
    assert said in output.decode()


def test_a_short_summary_keeps_the_order_of_its_records():
    output, _ = written("markdown", (1, SOUND), (1, FAILING))
    assert re.findall(r"^## (\w+)", output.decode(), re.MULTILINE) == ["Pass", "Fail"]


def test_failures_are_annotated_before_what_is_missing():
    output, said = written("github", (11, LACKING), (1, FAILING))
    errors = [line for line in output.decode().splitlines() if line.startswith("::error")]
    assert ("Missing" in errors[0], "Missing" in errors[-1]) == (False, True)
    assert f"{len(errors)} errors" in said


def test_too_many_sarif_results_are_all_written_and_told():
    each = len(json.loads(written("sarif", (1, FAILING))[0])["runs"][0]["results"])
    assert written("sarif", (5000 // each, FAILING))[1] is None
    output, said = written("sarif", (5000 // each + 1, FAILING))
    assert f"has {len(json.loads(output)['runs'][0]['results']):,} results" in said


def test_too_large_a_junit_file_is_told():
    output, said = written("junit", (2000, SOUND))
    assert f"has {len(output) / 1e6:.1f} MB, but GitLab reads at most 30 MB" in said


def test_records_on_one_line_have_their_own_fingerprints_for_github(tmp_path):
    path = save(tmp_path / "a.json", [FAILING, FAILING | {"id": "other"}])
    results = json.loads(check(path).render("sarif"))["runs"][0]["results"]
    prints = {each["partialFingerprints"]["primaryLocationLineHash"] for each in results}
    assert len(prints) == len(results) > 1


@pytest.mark.parametrize(
    ("name", "audited"),
    [("a.json", True), ("A.XLSX", True), ("README.md", False), ("a.json.bak", False)],
)
def test_the_hook_keeps_its_suffixes_when_a_user_sets_files_or_exclude(name, audited):
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    assert (re.search(hook["files"], f"surveys/{name}") is not None) == audited
    assert (re.search(hook["exclude"], f"surveys/{name}") is None) == audited


def test_the_command_tells_of_a_limit_on_standard_error(tmp_path):
    done = stackaudit("check", save(tmp_path / "a.json", [FAILING] * 11), "-f", "github")
    assert (done.returncode, "GitHub annotates only 10" in done.stderr) == (1, True)


def test_two_records_of_one_id_in_one_file_are_two_alerts(tmp_path):
    path = save(tmp_path / "two.json", [example("hjt-orifice-calibration")] * 2)
    results = json.loads(check(path).render("sarif"))["runs"][0]["results"]
    hashes = [each["partialFingerprints"]["primaryLocationLineHash"] for each in results]
    assert len(set(hashes)) == len(hashes) >= 2
