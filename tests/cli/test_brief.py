"""`--brief`, and the commands that read what it writes."""

import json
import shutil
from collections import Counter
from pathlib import Path

import jsonschema
import pytest

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import EXAMPLE_NAMES, EXAMPLES, example, save
from validator import StackauditError, check
from validator.authoring.schemas import all_schemas

SURVEY = EXAMPLES / "tcvn-traverse.json"
RECORDS = (EXAMPLES / "submission", EXAMPLES / "hjt-orifice-calibration.json")
WAIVED = (*RECORDS, "--submission", "--waivers", EXAMPLES / "waivers.yaml")
RULE = "tcvn-12029/post-use-inspection"


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def lines(*arguments):
    return list(map(json.loads, run("check", "-f", "jsonl", *arguments).stdout.splitlines()))


@pytest.mark.parametrize(
    "arguments",
    [
        [*(EXAMPLES / f"{name}.json" for name in EXAMPLE_NAMES), "broken.json"],
        WAIVED,
        [EXAMPLES / "three-run-test", "--submission", "--language", "uk"],
    ],
)
def test_it_leaves_out_only_lists_minor_figures_and_rules_without_a_finding(arguments):
    Path("broken.json").write_text('{"kind": "traverse", ')
    both = list(zip(lines(*arguments), lines(*arguments, "--brief"), strict=True))
    assert both
    for full, brief in both:
        assert brief.pop("brief") is True
        assert +Counter(brief.pop("counts")) == Counter(x["outcome"] for x in full["results"])
        full["results"] = [x for x in full["results"] if x["outcome"] in ("fail", "undecided")]
        for pack, figures in full["quantities"].items():
            for name, figure in list(figures.items()):
                is_unknown_list = figure["value"] is None and name not in brief["quantities"][pack]
                is_repeated = pack == "dstu-8725" and name.endswith("_rounded")
                if isinstance(figure["value"], list) or is_unknown_list or is_repeated:
                    del figures[name]
        assert brief == full


@pytest.mark.parametrize("name", ["tcvn-traverse", "dstu-traverse"])
def test_a_passing_traverse_is_under_3_kb(name):
    text = check(example(name)).render("jsonl", brief=True)
    assert json.loads(text)["verdict"] == "pass"
    assert len(text.encode()) < 3000


def test_json_keeps_the_tests_and_fits_the_schema():
    audit = check(EXAMPLES / "three-run-test", submission=True)
    audit.write("brief.json", "json", brief=True)
    brief, full = json.loads(Path("brief.json").read_bytes()), json.loads(audit.render("json"))
    jsonschema.validate(brief, all_schemas()["result.schema.json"])
    assert brief["submission"]["brief"]
    assert brief["tests"] == full["tests"] != []


def test_the_setting_shortens_only_json_and_the_flag_undoes_it():
    Path("stackaudit.toml").write_text('brief = true\noutput = ["a.jsonl", "a.csv"]')
    assert run("check", SURVEY).status == 0
    assert json.loads(Path("a.jsonl").read_bytes())["brief"]
    assert RULE in Path("a.csv").read_text("utf-8")
    run("check", SURVEY, "--no-brief")
    assert "brief" not in json.loads(Path("a.jsonl").read_bytes())


def test_workers_write_the_same():
    arguments = ["check", EXAMPLES / "submission", "-f", "jsonl", "--brief"]
    assert stackaudit(*arguments, "--jobs", 2).stdout == run(*arguments).stdout != ""


def test_it_needs_a_json_output():
    done = run("check", SURVEY, "--brief", "-o", "a.csv")
    assert (done.status, Path("a.csv").exists()) == (2, False)
    assert "json and jsonl" in done.stderr
    with pytest.raises(StackauditError, match="json and jsonl"):
        check(SURVEY).write("a.html", brief=True)


def stored(name, form, is_inspected):
    save(Path("survey.json"), example("tcvn-traverse", {"probe.inspected_after": is_inspected}))
    run("check", "survey.json", "-o", name, form)
    return name


def rule_changes(old, new):
    found = json.loads(run("diff", old, new, "--format", "json").stdout)["changes"]
    return [tuple(rule.values()) for each in found for rule in each["rules"]]


@pytest.mark.parametrize("passing", ["--brief", "--no-brief"])
@pytest.mark.parametrize("failing", ["--brief", "--no-brief"])
def test_diff_lists_the_findings_that_came_or_went_and_nothing_else(passing, failing):
    good, bad = stored("good.json", passing, True), stored("bad.jsonl", failing, False)
    quiet = "no_finding" if passing == "--brief" else "pass"
    assert rule_changes(good, bad) == [(RULE, quiet, "fail")]
    assert rule_changes(bad, good) == [(RULE, "fail", quiet)]
    assert f"{RULE}: {quiet.replace('_', ' ')} -> fail" in run("diff", good, bad).stdout
    assert run("diff", good, stored("same.jsonl", failing, True)).status == 0


def test_diff_sees_a_waiver_go_and_a_test_go():
    run("check", *WAIVED, "--brief", "-o", "old.json")
    run("check", *RECORDS, "--submission", "--brief", "-o", "new.json")
    assert ("fail (waived)", "fail") in [x[1:] for x in rule_changes("old.json", "new.json")]
    shutil.copytree(EXAMPLES / "three-run-test", "runs")
    run("check", "runs", "--submission", "--brief", "-o", "three.json")
    Path("runs/run-3.json").unlink()
    run("check", "runs", "--submission", "--brief", "-o", "two.json")
    assert any(rule.startswith("test/") for rule, *_ in rule_changes("three.json", "two.json"))


@pytest.mark.parametrize("name", ["result.json", "result.jsonl"])
def test_verify_says_what_a_brief_result_does_not_hold(name):
    run("check", *WAIVED, "--brief", "-o", name)
    done = run("verify", name, *RECORDS)
    assert (done.status, done.stdout.splitlines()[-1]) == (0, "The result is verified.")
    assert "A brief result does not hold them." in done.stdout


@pytest.mark.parametrize(
    "edit", [('"fail":0', '"fail":1'), ("Kiln 1", "Kiln 2"), ("14.4073", "15")]
)
def test_verify_finds_an_edit_of_an_entry_without_findings(edit):
    text = run("check", SURVEY, "--brief", "-f", "jsonl").stdout
    Path("result.jsonl").write_text(text.replace(*edit), "utf-8")
    assert run("verify", "result.jsonl", SURVEY).status == 1


def test_verify_refuses_a_mixture():
    entries = lines(SURVEY) + lines(SURVEY, "--brief")
    Path("result.jsonl").write_text("\n".join(map(json.dumps, entries)))
    done = run("verify", "result.jsonl", SURVEY)
    assert (done.status, "Some entries" in done.stderr) == (2, True)
