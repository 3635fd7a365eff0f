import json
import shutil
import subprocess
import sys

import pytest
from typer.main import get_command

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import EXAMPLES, write_pack
from validator.cli import app
from validator.cli.settings_model import Settings

INCOMPLETE = EXAMPLES / "epa-iso-traverse-incomplete.json"


@pytest.mark.parametrize(
    ("name", "heading"), [("stackaudit.toml", ""), ("pyproject.toml", "[tool.stackaudit]\n")]
)
def test_settings_are_found_from_a_subfolder_and_flags_override_them(
    tmp_path, monkeypatch, name, heading
):
    (tmp_path / name).write_text(
        f'{heading}allow-incomplete = true\nformat = "json"\nstandard = "iso-10780"\n'
    )
    (tmp_path / "sub").mkdir()
    monkeypatch.chdir(tmp_path / "sub")

    def checked(*flags):
        return run("check", INCOMPLETE, *flags)

    assert json.loads(checked().stdout)["options"]["standards"] == ["iso-10780"]
    assert [checked(*x).status for x in ([], ["--no-allow-incomplete"], ["--no-config"])] == [
        0,
        3,
        3,
    ]
    assert checked("-f", "text").stdout.startswith("INCOMPLETE")


def test_paths_are_relative_to_the_settings_file(tmp_path):
    shutil.copy(EXAMPLES / "waivers.yaml", tmp_path)
    (tmp_path / "audit.toml").write_text(
        'waivers = "waivers.yaml"\noutput = ["junit=out/tests.xml"]\n'
    )
    done = stackaudit(
        "check", EXAMPLES / "hjt-orifice-calibration.json", "--config", tmp_path / "audit.toml"
    )
    assert (done.returncode, (tmp_path / "out" / "tests.xml").is_file()) == (0, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('fail-in = "warning"', "Did you mean 'fail-on'?"),
        ('allow-incomplete = "no"', "must be true or false"),
        ('fail-on = "never"', "error or warning"),
        ("jobs = 0", "'jobs' must be 1 or more"),
        ("jobs = true", "'jobs' must be a whole number"),
        ("rules = [1]", "'rules': this must be text or a list of texts"),
        ("html = true", "'html': this must be the name of a file"),
        ("[[tool.stackaudit]]", "must be a table"),
        ("jobs =", "not valid TOML"),
    ],
)
def test_a_wrong_setting_stops_the_run(tmp_path, text, words):
    (tmp_path / "stackaudit.toml").write_text(text)
    done = stackaudit("check", INCOMPLETE, cwd=tmp_path)
    assert done.returncode == 2
    assert "stackaudit.toml" in done.stderr
    assert words in done.stderr


def test_other_commands_use_the_packs_and_standard_of_the_settings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_pack(tmp_path / "packs", "id: agency\ntitle: A\nversion: 1\nextends: dstu-8725\n")
    (tmp_path / "stackaudit.toml").write_text('rules = "packs"\nstandard = "agency"\n')
    record = EXAMPLES / "dstu-traverse.json"
    assert "under agency" in run("calc", record).stdout
    for flags in (["--no-config"], ["-s", "dstu-8725"]):
        assert "under agency" not in run("calc", record, *flags).stdout
    assert run("rules", "test").stdout.startswith("agency: ")
    for name in ("a.json", "a.jsonl"):
        run("check", record, "-o", name)
        assert run("verify", name, record).status == 0
    for command in (
        "rules list -s agency",
        "rules explain agency/blockage",
        "rules page agency",
        "template traverse -s agency",
        "plan -s agency --diameter 1m --before 9m --after 9m",
    ):
        assert [run(*command.split(), *x).status for x in ([], ["--no-config"])] == [0, 2]


def test_convert_uses_the_packs_and_encoding_of_the_settings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_pack(tmp_path / "packs", "id: agency\ntitle: A\nversion: 1\nextends: dstu-8725\n")
    (tmp_path / "stackaudit.toml").write_text('rules = "packs"\nencoding = "cp866"\n')
    sheet = "format,1\nkind,traverse\nstandard,agency\nid,труба\n"
    (tmp_path / "a.csv").write_bytes(sheet.encode("cp866"))
    assert run("convert", "a.csv", "a.json").status == 0
    assert json.loads((tmp_path / "a.json").read_bytes())["id"] == "труба"
    assert run("convert", "a.csv", "b.json", "--no-config", "--encoding", "cp866").status == 1


@pytest.mark.parametrize(
    "text",
    [
        '[tool."stackaudit"]\nallow-incomplete = true',
        "[ tool . stackaudit ]\nallow_incomplete = true",
        "tool = {stackaudit = {allow-incomplete = true}}",
    ],
)
def test_the_table_is_found_however_toml_spells_it(tmp_path, monkeypatch, text):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pyproject.toml").write_text(text)
    assert run("check", INCOMPLETE).status == 0


def test_a_named_file_without_the_table_gets_a_warning(tmp_path):
    (tmp_path / "pyproject.toml").write_text("[tool.other]\nstrict = true")
    done = run("check", INCOMPLETE, "--config", tmp_path / "pyproject.toml")
    assert (done.status, "has no [tool.stackaudit]" in done.stderr) == (3, True)


def test_each_flag_of_check_is_a_setting():
    flags = {
        each.opts[0].lstrip("-").replace("-", "_")
        for each in get_command(app).commands["check"].params
    }
    assert flags - {"paths", "config", "no_config"} == set(Settings.model_fields)


def test_the_command_line_starts_without_the_model():
    probe = "import sys, validator.cli; sys.exit('pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe]).returncode == 0
