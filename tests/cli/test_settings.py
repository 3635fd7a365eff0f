import json
import shutil

import pytest

from tests.support import EXAMPLES, stackaudit

INCOMPLETE = EXAMPLES / "epa-iso-traverse-incomplete.json"


@pytest.mark.parametrize(
    ("name", "heading"), [("stackaudit.toml", ""), ("pyproject.toml", "[tool.stackaudit]\n")]
)
def test_settings_are_found_from_a_subfolder_and_flags_override_them(tmp_path, name, heading):
    (tmp_path / name).write_text(
        f'{heading}allow-incomplete = true\nformat = "json"\nstandard = "iso-10780"\n'
    )
    (tmp_path / "sub").mkdir()

    def run(*flags):
        return stackaudit("check", INCOMPLETE, *flags, cwd=tmp_path / "sub")

    assert json.loads(run().stdout)["options"]["standards"] == ["iso-10780"]
    assert [run(*x).returncode for x in ([], ["--no-allow-incomplete"], ["--no-config"])] == [
        0,
        3,
        3,
    ]
    assert run("-f", "text").stdout.startswith("INCOMPLETE")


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
        ("jobs =", "not valid TOML"),
    ],
)
def test_a_wrong_setting_stops_the_run(tmp_path, text, words):
    (tmp_path / "stackaudit.toml").write_text(text)
    done = stackaudit("check", INCOMPLETE, cwd=tmp_path)
    assert done.returncode == 2
    assert "stackaudit.toml" in done.stderr
    assert words in done.stderr
