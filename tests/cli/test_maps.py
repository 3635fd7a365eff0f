"""Maps in every command, on the examples of the manual."""

import json
import re
import shutil
import zipfile
from hashlib import sha256

import pytest

from tests.cli.in_process import run
from tests.libreoffice import save_as
from tests.reading.maps.mapping import workbook
from tests.support import EXAMPLES, ROOT, example, outcomes, save
from tools import map_examples
from validator import StackauditError, check

OWN = EXAMPLES / "own-files"
MAPS, NAMED = OWN / "maps", OWN / "named-cells.xlsx"
WORKBOOK, CALCULATOR = OWN / "flow-workbook.xlsx", OWN / "calculator.json"


def results(path, **options):
    (result,) = check(path, **options).records
    return result.verdict, outcomes(result), result.quantities


def flows(path, **options):
    quantities = results(path, **options)[2]["tcvn-12029"]
    return [quantities[name] for name in ("point_velocity", "flow_actual", "flow_dry_standard")]


def test_the_examples_are_what_their_script_writes():
    assert CALCULATOR.read_bytes() == map_examples.calculator()
    assert WORKBOOK.read_bytes() == map_examples.workbook()


def test_all_ways_give_the_same_job():
    assert results(WORKBOOK, maps=MAPS) == results(NAMED)
    assert results(NAMED)[0] == "pass"
    assert flows(CALCULATOR, maps=MAPS) == flows(NAMED)


@pytest.mark.system
@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_after_libreoffice_has_saved_it(tmp_path, suffix):
    save_as(suffix, [WORKBOOK], tmp_path)
    assert results(tmp_path / f"flow-workbook.{suffix}", maps=MAPS) == results(NAMED)


@pytest.mark.parametrize("path", [WORKBOOK, CALCULATOR])
def test_without_a_map_the_error_says_what_to_do(path):
    (error,) = check(path).records[0].errors
    assert "--map" in error.message


def test_a_mixed_archive_in_workers(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for each in (WORKBOOK, CALCULATOR, NAMED, EXAMPLES / "tcvn-traverse.json"):
            archive.write(each, each.name)
    done = run("check", tmp_path / "all.zip", "--map", MAPS, "--jobs", 2, "--format", "json")
    verdicts = [each["verdict"] for each in json.loads(done.stdout)["records"]]
    assert verdicts == ["incomplete", "pass", "pass", "pass"]


def test_a_finding_names_the_laboratorys_own_place(tmp_path):
    wrong = tmp_path / "wrong.json"
    wrong.write_text(CALCULATOR.read_text().replace('"head": 94', '"head": -94'))
    audit = check(wrong, maps=MAPS)
    place = "$.ports[0].samples[1].head"
    assert (place,) in [each.cells for each in audit.records[0].results if each.outcome == "fail"]
    assert place in audit.render("text")
    assert place in audit.render("html")


def test_the_result_names_its_map_and_verify_needs_it(tmp_path):
    own, stored = tmp_path / "renamed.yaml", tmp_path / "result.json"
    text = (MAPS / "flow-workbook.yaml").read_bytes()
    run("check", WORKBOOK, "--map", MAPS, "--output", stored, "--html", tmp_path / "a.html")
    (entry,) = json.loads(stored.read_bytes())["records"]
    assert entry["map"] == {"name": "flow-workbook.yaml", "sha256": sha256(text).hexdigest()}
    assert entry["map"]["sha256"] in (tmp_path / "a.html").read_text("utf-8")
    own.write_bytes(text)
    assert run("verify", stored, WORKBOOK, "--map", own).status == 0
    own.write_bytes(text + b"# edited\n")
    edited, without = run("verify", stored, WORKBOOK, "--map", own), run("verify", stored, WORKBOOK)
    assert (edited.status, without.status) == (1, 1)
    assert "another version of this map" in edited.stdout
    assert "give it with --map" in without.stdout


def test_calc_convert_and_the_settings_file(tmp_path):
    shutil.copytree(MAPS, tmp_path / "maps")
    (settings := tmp_path / "stackaudit.toml").write_text('map = "maps"')
    assert run("calc", WORKBOOK, "--config", settings).stdout == run("calc", NAMED).stdout
    assert run("convert", WORKBOOK, tmp_path / "a.json", "--map", MAPS).status == 0
    assert results(tmp_path / "a.json") == results(NAMED)


def test_no_output_replaces_a_map(tmp_path):
    own = shutil.copy(MAPS / "flow-workbook.yaml", tmp_path)
    assert run("check", WORKBOOK, "--map", own, "--output", f"json={own}").status == 2
    with pytest.raises(StackauditError):
        check(WORKBOOK, maps=own).write(own)


def test_show_lists_each_value_with_its_place_and_what_is_needed():
    shown = run("map", "show", CALCULATOR, "--map", MAPS).stdout
    assert re.search(r"points\.8\.dp +91 Pa +\$\.ports\[1\]\.samples\[1\]\.head", shown)
    assert re.search(r"still needs:.*duct\.straight_before", shown, re.DOTALL)
    assert re.search(r"probe\.cp +0\.84 +Job!B8", run("map", "show", NAMED).stdout)
    assert run("map", "show", WORKBOOK).status == 1


@pytest.mark.parametrize("path", [WORKBOOK, CALCULATOR])
def test_a_draft_reads_the_job_that_it_was_made_from(tmp_path, path):
    draft = tmp_path / "map.yaml"
    assert run("map", "draft", path, "--like", NAMED, "--output", draft).status == 0
    assert flows(path, maps=draft) == flows(NAMED)
    assert run("map", "draft", path, "--like", NAMED, "--output", draft).status == 2


def test_a_draft_marks_its_doubts_and_makes_no_reading_a_constant(tmp_path):
    rows = [["Tube", 0.84], ["Spare tube", 0.84], ["Air", 1000.2], ["# 'x': {y}\nz", -135]]
    known = {"format": 1, "kind": "traverse", "id": "a", "probe": {"cp": 0.84}}
    known |= {"barometric_pressure": "100.02 kPa", "static_pressure": "-135 Pa"}
    like = save(tmp_path / "a.json", known | {"gas": {"o2_pct": 8.1}})
    book, draft = workbook(tmp_path / "b.xlsx", Data=rows), tmp_path / "map.yaml"
    run("map", "draft", book, "--like", like, "--output", draft)
    text = draft.read_text("utf-8")
    assert "# AMBIGUOUS: the same value is also in Data!B2.\n  probe.cp:" in text
    assert "barometric_pressure: {right_of: Air, unit: hPa}" in text
    assert "# NOT FOUND: gas.o2_pct" in text
    shown = run("map", "show", book, "--map", draft, "-s", "epa-2", "-f", "json").stdout
    values = {each["field"]: each["value"] for each in json.loads(shown)["records"][0]["fields"]}
    assert (values["static_pressure"], "gas.o2_pct" in values) == ("-135 Pa", False)


def test_a_draft_needs_the_same_job(tmp_path):
    like = save(tmp_path / "a.json", example("tcvn-traverse"))
    done = run("map", "draft", workbook(tmp_path / "b.xlsx", Data=[["x", 7777]]), "--like", like)
    assert (done.status, "same job" in done.stderr) == (2, True)


def test_the_map_in_the_manual_reads_the_example(tmp_path):
    manual = (ROOT / "docs/maps.md").read_text("utf-8")
    (tmp_path / "map.yaml").write_text(re.findall(r"```yaml\n(.*?)```", manual, re.S)[0], "utf-8")
    shown = run("map", "show", WORKBOOK, "--map", tmp_path / "map.yaml")
    assert shown.status == 0
    assert re.search(r"points\.12\.dp +80 Pa +Traverse!D8", shown.stdout)


def test_calc_chooses_one_of_several_records():
    runs = EXAMPLES / "three-run-test"
    assert (
        run("calc", runs, "--id", "permit-run-2").stdout == run("calc", runs / "run-2.json").stdout
    )
