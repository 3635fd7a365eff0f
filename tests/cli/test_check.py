import json
import os

import pytest

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import EXAMPLES, example, in_new_process, save, write_pack

PASSING, FAILING, INCOMPLETE = (
    EXAMPLES / f"{name}.json"
    for name in ("tcvn-traverse", "tcvn-traverse-low-flow", "epa-iso-traverse-incomplete")
)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([PASSING], 0),
        ([PASSING, FAILING, INCOMPLETE], 1),
        ([PASSING, INCOMPLETE], 3),
        ([INCOMPLETE, "--allow-incomplete"], 0),
        ([INCOMPLETE, FAILING, "--allow-incomplete"], 1),
        ([PASSING, "--fail-on", "warning"], 0),
        ([EXAMPLES / "submission"], 0),
        (["--submission", EXAMPLES / "submission"], 1),
    ],
)
def test_exit_status(arguments, status):
    done = stackaudit("check", *arguments)
    assert (done.returncode, done.stderr) == (status, "")


@pytest.mark.parametrize(
    ("changes", "status"), [({"duct.from_drawings": True}, 1), ({"checks.leak_before": None}, 3)]
)
def test_with_fail_on_warning_a_warning_counts_as_an_error(tmp_path, changes, status):
    record = save(tmp_path / "a.json", example("tcvn-traverse", changes))
    assert [run("check", record, *x).status for x in ([], ["--fail-on", "warning"])] == [
        0,
        status,
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nothing.json"], "nothing.json"),
        (["."], "No records were found"),
        ([PASSING, "--standard", "tcvn"], "not one of the standards"),
        ([PASSING, "--format", "pdf"], "not one of the formats"),
        ([PASSING, "--rules", "nowhere"], "no such folder of rules"),
        ([PASSING, "--waivers", "none.yaml"], "none.yaml"),
        ([PASSING, "--output", "result.dat"], "say which format"),
        ([PASSING, "--html", "."], "is a folder"),
        ([PASSING, "--output", PASSING], "already an input"),
    ],
)
def test_what_stops_the_run_is_said_in_a_line(tmp_path, arguments, words):
    done = stackaudit("check", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert words in done.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_broken_pack_stops_the_run_with_file_and_line(tmp_path):
    pack = write_pack(
        tmp_path / "a", "id: a\ntitle: A\nversion: 1\nextends: dstu-8725\noverrides: {x: 1}\n"
    )
    done = stackaudit("check", PASSING, "--rules", pack)
    assert done.returncode == 2
    assert "pack.yaml:5: there is no 'x' to override" in done.stderr


def test_a_bad_record_names_file_field_and_cause_and_the_rest_is_audited(tmp_path):
    save(tmp_path / "a.json", example("tcvn-traverse", {"points.4.dp": "#DIV/0!"}))
    save(tmp_path / "b.json", example("tcvn-traverse"))
    done = stackaudit("check", tmp_path)
    assert all(
        x in done.stdout for x in ("a.json", "points.dp (no. 4)", "#DIV/0!", "1 pass, 1 invalid")
    )
    assert (done.returncode, done.stderr) == (1, "")


def test_several_outputs_from_one_run(tmp_path):
    outputs = ["-o", "out/a.sarif", "-o", "junit=b.txt", "--html", "c.html", "-o", "d.csv"]
    done = in_new_process("check", "-", *outputs, cwd=tmp_path, input=FAILING.read_text("utf-8"))
    assert done.stdout.startswith("FAIL")
    starts = [
        (tmp_path / x).read_text("utf-8")[:5] for x in ("out/a.sarif", "b.txt", "c.html", "d.csv")
    ]
    assert starts == ['{"$sc', "<?xml", "<!doc", "\ufeffsour"]


def test_an_output_in_the_audited_folder_is_not_audited(tmp_path):
    save(tmp_path / "a.json", example("tcvn-traverse"))
    for _ in range(2):
        assert stackaudit("check", ".", "-f", "json", "-o", "z.json", cwd=tmp_path).returncode == 0
    assert json.loads((tmp_path / "z.json").read_text("utf-8"))["summary"]["records"] == 1


@pytest.mark.system
def test_the_output_is_the_same_in_any_locale_and_time_zone(tmp_path):
    other = os.environ | {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONIOENCODING": "cp1252",
        "TZ": "Asia/Tokyo",
    }
    files = tmp_path / "a.json", tmp_path / "a.html"

    def outputs(env):
        done = in_new_process("check", EXAMPLES, "-o", files[0], "-o", files[1], env=env)
        return done.stdout, *(each.read_text("utf-8") for each in files)

    usual = outputs(None)
    assert outputs(other) == usual
    assert ["Ж.1" in each for each in usual] == [True] * 3
