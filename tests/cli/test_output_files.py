import json
import os
import re
import shutil
import stat
import subprocess
import zipfile
from pathlib import Path

import pytest

from tests.cli.in_process import run
from tests.support import COMMAND, EXAMPLES, in_new_process, write_pack
from validator import StackauditError, check
from validator.files.whole_file import whole_file
from validator.outputs import FORMATS

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
FAILING = EXAMPLES / "tcvn-traverse-low-flow.json"
BAD = Path("surveys/bad.json")


@pytest.fixture(autouse=True)
def surveys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("surveys").mkdir()
    shutil.copy(EXAMPLES / "tcvn-traverse.json", "surveys/good.json")
    shutil.copy(FAILING, BAD)


def assert_refused(path, *arguments):
    before = Path(path).read_bytes()
    done = run("check", *arguments)
    assert (done.status, Path(path).read_bytes()) == (2, before)
    assert re.search("already an input|holds a record", done.stderr)
    assert list(Path().rglob("*.part")) == []


@pytest.mark.parametrize("inputs", ["surveys", ".", "surveys/*.json", "surveys/../surveys"])
@pytest.mark.parametrize("flag", ["-o", "--html"])
def test_an_output_never_replaces_a_record(inputs, flag):
    assert_refused(BAD, inputs, flag, BAD)


@pytest.mark.parametrize("content", ['{"format": 1, "kind": "trav', '{"verdict": "pass"}\n'])
def test_nor_a_record_that_cannot_be_read(content):
    BAD.write_text(content)
    assert_refused(BAD, "surveys", "-o", BAD)


@pytest.mark.parametrize("inputs", ["surveys", "surveys/*.zip"])
def test_nor_an_archive(inputs):
    with zipfile.ZipFile("surveys/all.zip", "w") as archive:
        archive.write(FAILING, "inner/a.json")
    assert_refused("surveys/all.zip", inputs, "-o", "json=surveys/all.zip")


@posix
def test_nor_a_record_behind_a_link():
    BAD.rename("kept.json")
    BAD.symlink_to("../kept.json")
    for output in ("kept.json", BAD):
        assert_refused("kept.json", "surveys", "-o", output)


def test_nor_the_waivers():
    Path("waivers.yaml").write_text("[]")
    assert_refused("waivers.yaml", BAD, "--waivers", "waivers.yaml", "--html", "waivers.yaml")


@pytest.mark.parametrize("flag", ["-o", "--html"])
def test_nor_the_first_record_of_a_wildcard_when_the_name_was_forgotten(flag):
    assert_refused(BAD, flag, BAD, "surveys/good.json")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
def test_nor_a_record_that_is_no_input_even_if_it_is_damaged(suffix):
    other = Path("other" + suffix)
    assert run("convert", BAD, other).status == 0
    assert_refused(other, "surveys", "--html", other)
    other.write_bytes(other.read_bytes()[:-300])
    assert_refused(other, "surveys", "--html", other)


def test_nor_a_record_under_any_name():
    shutil.copy(BAD, "kept.txt")
    assert_refused("kept.txt", "surveys", "-o", "kept.txt")


def test_nor_an_empty_file_that_would_be_invalid():
    BAD.write_text("")
    assert_refused(BAD, "surveys", "-o", BAD)
    assert run("check", "surveys/good.json", "-o", BAD).status == 0


@pytest.mark.parametrize("file", ["agency/pack.yaml", "agency/limits.yaml", "stackaudit.toml"])
def test_nor_a_pack_or_the_settings_that_were_found(file):
    manifest = "id: agency\ntitle: A\nversion: 1\nextends: dstu-8725\n"
    write_pack(Path("agency"), manifest, limits="constants: {most: 1}\n")
    Path("stackaudit.toml").write_text('rules = "agency"')
    assert_refused(file, "surveys", "-o", f"json={file}")


def test_nor_the_file_on_standard_input():
    with BAD.open("rb") as record:
        done = in_new_process("check", "-", "-o", BAD, stdin=record)
    assert (done.returncode, BAD.read_bytes()) == (2, FAILING.read_bytes())


def test_nor_does_the_api(monkeypatch):
    audit = check("surveys")
    monkeypatch.chdir("surveys")
    with pytest.raises(StackauditError, match="holds a record"):
        audit.write("bad.json", "json")
    for _ in range(2):
        audit.write("result.json", "json")


@pytest.mark.parametrize("form", FORMATS)
def test_an_earlier_result_in_the_folder_is_rewritten(form):
    BAD.unlink()
    assert [run("check", "surveys", "-o", f"{form}={BAD}").status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    "earlier",
    ["ПРИДАТНИЙ surveys/good.json (a)\n\n1 запис: 1 придатний.\n", "记录 1 条：合格 1 条。\n"],
)
def test_so_is_one_in_another_language(earlier):
    BAD.write_text(earlier, "utf-8")
    assert run("check", "surveys", "-o", f"text={BAD}").status == 0


def test_but_not_a_sheet_that_starts_like_one():
    sheet = Path("surveys/run.csv")
    run("convert", BAD, sheet)
    sheet.write_text("Copied from run.xlsx\n" + sheet.read_text("utf-8-sig"), "utf-8")
    assert_refused(sheet, "surveys", "-o", sheet)


def test_so_is_a_file_that_the_audit_does_not_read():
    Path("surveys/summary.md").write_text("To come.")
    assert run("check", "surveys", "-o", "surveys/summary.md").status == 1


def test_so_is_a_result_that_was_laid_out_anew():
    BAD.write_text(json.dumps(json.loads(check(BAD).render("json")), indent=2, sort_keys=True))
    assert run("check", "surveys", "-o", BAD).status == 0


@pytest.mark.parametrize(
    ("settings", "flags", "shown", "written"),
    [
        ('output = "a.sarif"', ["-f", "github"], "::error", '{"$schema"'),
        ('output = "a.sarif"', ["-f", "sarif"], '{"$schema"', '{"$schema"'),
        ('output = "a.sarif"\nformat = "github"', [], "::error", '{"$schema"'),
        ('format = "github"', ["-o", "a.sarif"], "::error", '{"$schema"'),
        ('output = "a.out"\nformat = "json"', [], "FAIL", '{"format"'),
        ('output = "a.out"\nformat = "json"', ["-f", "github"], "::error", '{"format"'),
        ("", ["-f", "json", "-o", "a.out"], "FAIL", '{"format"'),
        ("", ["-f", "json", "-o", "a.json"], "FAIL", '{"format"'),
        ("", ["-f", "github", "-o", "junit=a.sarif"], "::error", "<?xml"),
    ],
)
def test_which_format_goes_where(settings, flags, shown, written):
    Path("stackaudit.toml").write_text(settings)
    done = run("check", BAD, *flags)
    assert (done.stdout[: len(shown)], done.stderr) == (shown, "")
    assert next(Path().glob("a.*")).read_text("utf-8").startswith(written)


def test_a_typed_format_outranks_the_suffix_with_a_warning():
    done = run("check", BAD, "-f", "github", "-o", "a.sarif")
    assert Path("a.sarif").read_text("utf-8").startswith("::error")
    assert done.stderr.startswith("warning: a.sarif is written as github")


@posix
@pytest.mark.parametrize("mode", [0o600, 0o666, 0o444])
def test_an_output_keeps_the_mode_of_the_file_that_it_replaces(mode):
    BAD.chmod(mode)
    with whole_file(BAD) as file:
        assert stat.S_IMODE(os.fstat(file.fileno()).st_mode) == mode
        file.write(b"new")
    assert (stat.S_IMODE(BAD.stat().st_mode), BAD.read_text()) == (mode, "new")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("-o jsno=a.json", "Did you mean json=a.json?"),
        ("-o xml=a.xml", "Did you mean junit=a.xml?"),
        ("-o new/ -f json", "new/: this is a folder"),
        ("--html new/", "new/: this is a folder"),
        ("-o surveys/good.json/more/a.json", "good.json is a file, not a folder"),
    ],
)
def test_a_slip_in_an_outputs_name_writes_nothing(flags, words):
    done = run("check", BAD, *flags.split())
    assert (done.status, list(Path().iterdir())) == (2, [Path("surveys")])
    assert words in done.stderr


@pytest.mark.parametrize("name", ["date=2026/a.json", "run=1.json", "./jsno=a.json"])
def test_a_files_name_may_hold_an_equals_sign(name):
    assert (run("check", BAD, "-o", name).status, Path(name).is_file()) == (1, True)


@posix
@pytest.mark.parametrize("mode", ["a", "r+"])
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_standard_output_is_added_to_even_if_it_is_a_file(name, mode):
    Path("log").write_text("earlier\n")
    with Path("log").open(mode) as log:
        log.seek(0, os.SEEK_END)
        done = subprocess.run([*COMMAND, "check", BAD, "-o", f"json={name}"], stdout=log)
    text = Path("log").read_text("utf-8")
    assert (done.returncode, text[:8]) == (1, "earlier\n")
    assert "1 record: 1 fail." in text
    assert check(BAD).render("json") in text


def test_a_failed_write_names_the_output_and_not_its_draft():
    with pytest.raises(StackauditError, match=r"^a\.json: cannot write"), whole_file("a.json"):
        Path("a.json").mkdir()
    assert list(Path().glob(".*")) == []


def test_another_fault_is_not_blamed_on_the_output():
    with pytest.raises(BrokenPipeError), whole_file("a.json"):
        raise BrokenPipeError


@pytest.mark.parametrize("command", ["", "check", "verify", "plan", "serve", "rules", "token"])
def test_help_cuts_nothing_short_at_80_columns(command):
    text = run(*command.split(), "--help").stdout
    assert "…" not in text
    assert [line for line in text.splitlines()[1:] if line.endswith("...")] == []
    assert command != "check" or "--allow-incomplete / --no-allow-incomplete" in text
