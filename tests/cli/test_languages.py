"""Choosing the language, which changes the words and nothing else."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from rich.cells import cell_len

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import EXAMPLE_FILES, EXAMPLES, example, forget_words, in_new_process, save
from validator import StackauditError, check
from validator.cli.printing import in_columns
from validator.messages import LANGUAGES, Message, language_in_force, say, styled
from validator.messages.style import Style
from validator.outputs import FORMATS

OTHERS = LANGUAGES[1:]
SURVEY = EXAMPLES / "tcvn-traverse-low-flow.json"
PLAN = ["plan", "-s", "epa-2", "--diameter", "48in", "--before", "40ft", "--after", "9ft"]
FAULTY = [
    example("tcvn-traverse", {"id": "gaps", "gas": None, "points.2.dp": None}),
    example("dstu-traverse", {"id": "impossible", "points.1.dp": -4.5, "mystery": 1}),
    example("epa-particulate-run", {"id": "unreadable", "date": "soon", "duct.diameter": "3 kg"}),
]
WAIVERS = "- {record: nobody, rule: tcvn-12029/cyclonic-flow, by: A, reason: B, date: 2026-01-01}"


@pytest.fixture
def marked(monkeypatch):
    """Each sentence starts with its language, whatever has been translated."""
    plain = Style.template
    monkeypatch.setattr(Style, "template", lambda x, *more: f"<{x.language}>{plain(x, *more)}")
    forget_words()
    yield
    forget_words()


def languages_in(text):
    return {each for each in LANGUAGES if f"<{each}>" in text}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audited")
    shutil.copytree(EXAMPLES / "submission", folder / "records")
    for record in FAULTY:
        save(folder / "records" / f"{record['id']}.json", record)
    (folder / "records" / "broken.json").write_text("{")
    (folder / "waivers.yaml").write_text(WAIVERS)
    return folder


@pytest.fixture(scope="module")
def audits(folder):
    sources = [*EXAMPLE_FILES, EXAMPLES / "own-files" / "named-cells.xlsx", folder / "records"]
    options = {"submission": True, "waivers": folder / "waivers.yaml"}
    return {each: check(*sources, **options, language=each) for each in LANGUAGES}


def without_words(value):
    if isinstance(value, dict):
        worded = ("message", "remedy", "title", "ours", "language")
        return {key: without_words(each) for key, each in value.items() if key not in worded}
    return list(map(without_words, value)) if isinstance(value, list) else value


@pytest.mark.parametrize("language", OTHERS)
def test_only_the_words_differ(audits, language):
    english, other = (json.loads(audits[each].render("json")) for each in ("en", language))
    assert without_words(other) == without_words(english)
    assert other["records"] != english["records"]
    english, other = (
        [without_words(row) for row in csv.DictReader(io.StringIO(audits[each].render("csv")))]
        for each in ("en", language)
    )
    assert other == english


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_result_records_its_language(audits, language):
    render = audits[language].render
    lines = {json.loads(line)["language"] for line in render("jsonl").splitlines()}
    stated = ElementTree.fromstring(render("junit")).iterfind("*/*/property[@name='language']")
    assert lines == {each.get("value") for each in stated} == {language}
    assert json.loads(render("json"))["language"] == language
    assert json.loads(render("sarif"))["runs"][0]["language"] == language


@pytest.mark.parametrize("format", FORMATS)
def test_an_audit_is_worded_again_as_if_it_were_made_in_that_language(audits, format):
    assert audits["zh"].render(format, language="uk") == audits["uk"].render(format)


def test_an_audit_keeps_its_language_wherever_it_is_used(marked, folder, tmp_path):
    audit = check(SURVEY, waivers=folder / "waivers.yaml", language="vi")
    with styled(language="es"):
        audit.write(tmp_path / "a.txt", "text")
        audit.write(tmp_path / "b.txt", "text", language="uk")
        assert languages_in(audit.notices[0] + (tmp_path / "a.txt").read_text("utf-8")) == {"vi"}
    assert languages_in((tmp_path / "b.txt").read_text("utf-8")) == {"uk"}
    with pytest.raises(StackauditError) as refused:
        audit.write(SURVEY)
    assert (languages_in(str(refused.value)), audit.language) == ({"vi"}, "vi")


def test_an_unknown_language_is_refused(audits, tmp_path):
    for attempt in (lambda: check(SURVEY, language=""), lambda: audits["en"].render("csv", "fr")):
        with pytest.raises(StackauditError, match="There is no language"):
            attempt()
    done = run("check", SURVEY, "--language", "fr")
    assert (done.status, "en, vi, uk, es, zh" in done.stderr) == (2, True)
    (tmp_path / "s.toml").write_text('language = "fr"')
    done = run("check", SURVEY, "--config", tmp_path / "s.toml")
    assert (done.status, "'language' must be en or vi" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    "command",
    [
        ["check", SURVEY],
        ["calc", SURVEY],
        PLAN,
        ["plan", "-s", "epa-2", "--before", "1m", "--after", "1m"],
        ["template", "no-such-kind", "-s", "epa-2"],
        ["convert", SURVEY, "out.json", "--force"],
        ["map", "show", EXAMPLES / "own-files" / "named-cells.xlsx"],
        ["map", "draft", "none.csv", "--like", SURVEY],
        ["verify", SURVEY, SURVEY],
        ["diff", SURVEY, SURVEY],
        ["rules", "list", "-s", "hjt-368"],
        ["rules", "explain", "dstu-8725/blockage"],
        ["rules", "page", "none"],
        ["rules", "schema", "none", "traverse"],
        ["rules", "test", "none"],
    ],
    ids=lambda command: " ".join(x for x in command[:2] if isinstance(x, str)),
)
def test_the_flag_beats_the_settings(marked, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stackaudit.toml").write_text('language = "uk"')
    for flags, language in (([], "uk"), (["--language", "vi"], "vi"), (["--no-config"], "en")):
        done = run(*command, *flags)
        assert languages_in(done.stdout + done.stderr) == {language}
        assert language_in_force() == "en"


def test_the_commands_of_the_service_take_the_flag(marked, tmp_path):
    pytest.importorskip("sqlalchemy")
    options = "--database", tmp_path / "a.db", "--language", "zh"
    for command in ("token create A", "token list", "token revoke none", "trail verify"):
        done = run(*command.split(), *options)
        assert languages_in(done.stdout + done.stderr) == {"zh"}, command
    assert languages_in(run("serve", "--max-records", 9999, *options).stderr) == {"zh"}


def test_a_fault_in_the_settings_is_told_in_the_chosen_language(marked, tmp_path):
    (tmp_path / "s.toml").write_text('language = "uk"\njobs = 0')
    command = "check", SURVEY, "--config", tmp_path / "s.toml"
    assert languages_in(run(*command).stderr) == {"uk"}
    assert languages_in(run(*command, "--language", "es").stderr) == {"es"}


@pytest.mark.parametrize(
    "end", ["raise KeyError", "open('no such file')", "signal.raise_signal(signal.SIGINT)"]
)
def test_whatever_ends_a_command_is_told_in_its_language(end):
    script = f"""
import signal, validator.cli, validator.batch.run
from validator.messages.style import Style
def end(*_, **__): {end}
validator.batch.run.run = end
Style.template = lambda style, *_: f"<{{style.language}}>"
validator.cli.main()
"""
    words = [sys.executable, "-c", script, "check", SURVEY, "--language", "vi"]
    done = subprocess.run(words, capture_output=True, encoding="utf-8", timeout=300)
    assert (done.returncode, done.stderr) == (2, "stackaudit: <vi>\n")


def test_a_common_fault_of_a_file_comes_from_the_catalogue(marked, tmp_path):
    done = run("check", SURVEY, "--waivers", tmp_path / "none.yaml", "--language", "es")
    with styled(language="es"):
        assert say(Message("files.os.no-such-file")) in done.stderr


def test_the_locale_does_not_choose_the_language():
    locale = dict.fromkeys(("LANG", "LC_ALL", "LANGUAGE"), "uk_UA.UTF-8")
    done = in_new_process("check", SURVEY, "-f", "json", env=os.environ | locale)
    assert done.stdout == check(SURVEY).render("json")


def test_workers_use_the_language(folder):
    command = "check", folder / "records", "-f", "jsonl", "--language", "uk"
    alone = check(folder / "records", language="uk").render("jsonl")
    assert stackaudit(*command, "--jobs", 2).stdout == alone


@pytest.mark.parametrize("format", ["json", "jsonl"])
@pytest.mark.parametrize("language", OTHERS)
def test_verify_repeats_an_audit_in_its_own_language(folder, tmp_path, format, language):
    result, waivers = tmp_path / "result", folder / "waivers.yaml"
    check(folder / "records", submission=True, waivers=waivers, language=language).write(
        result, format
    )
    moved = shutil.copytree(folder / "records", tmp_path / "moved")
    for records in (folder / "records", moved):
        done = run("verify", result, records, "--waivers", waivers)
        assert done.stdout.endswith("The result is verified.\n"), done.stdout
    text = result.read_text("utf-8")
    for other, status in (('"en"', 1), ('"fr"', 2)):
        result.write_text(text.replace(f'"{language}"', other), "utf-8")
        assert run("verify", result, folder / "records").status == status


@pytest.mark.parametrize("stated", [',"language":"en"', '"language": "en", '])
def test_a_result_without_a_language_is_english(tmp_path, stated):
    text = check(SURVEY).render("json" if " " in stated else "jsonl")
    assert stated in text
    (tmp_path / "result").write_text(text.replace(stated, ""), "utf-8")
    assert run("verify", tmp_path / "result", SURVEY, "--language", "uk").status == 0


def test_verify_speaks_its_users_language(marked, tmp_path):
    check(SURVEY, language="uk").write(tmp_path / "result", "json")
    for records in (SURVEY, tmp_path / "none"):
        done = run("verify", tmp_path / "result", records, "--language", "es")
        assert languages_in(done.stdout + done.stderr) == {"es"}


def test_diff_finds_no_change_between_languages(audits, tmp_path):
    audits["en"].write(tmp_path / "old", "json")
    audits["zh"].write(tmp_path / "new", "jsonl")
    assert run("diff", tmp_path / "old", tmp_path / "new") == (0, "No outcome changed.\n", "")


def test_a_plan_is_in_the_units_that_were_asked_for_but_its_json_is_not():
    assert "The diameter is 4 ft " in run(*PLAN, "--units", "us").stdout
    site = json.loads(run(*PLAN, "--units", "us", "-f", "json").stdout)["site"]
    assert (1.2192, "m") in [(each["value"], each["unit"]) for each in site]


def test_columns_line_up_beside_wide_letters():
    lines = list(in_columns([("测点", "x"), ("abc", "x"), ("", "x")]))
    assert {cell_len(line) for line in lines} == {7}


@pytest.mark.parametrize(
    ("diameter", "language", "status"),
    [("1.250 m", "en", 0), ("1,25 m", "es", 0), ("1.250 mm", "es", 2), ("1,250 m", "en", 2)],
)
def test_a_plan_refuses_a_length_that_reads_in_two_ways(diameter, language, status):
    site = ("-s", "dstu-8725", "--before", "9m", "--after", "3m", "--diameter", diameter)
    done = run("plan", *site, "--language", language)
    assert (done.status, "--diameter" in done.stderr) == (status, status == 2)
