"""A command loads only what it needs, and what shortens its run changes nothing else."""

import re
import subprocess
import sys
from textwrap import dedent

import pytest

from tests.support import COMMAND, EXAMPLES, in_new_process

pytestmark = pytest.mark.system
SURVEY = EXAMPLES / "tcvn-traverse.json"
HEAVY = {
    *("babel", "jinja2", "jsonpath", "jsonschema", "polib", "rich", "xlrd", "xlsxwriter", "yaml"),
    *("multiprocessing", "sqlalchemy", "xml"),
}
FOR_OTHER_WORK = {
    f"validator.{name}"
    for name in (
        *("audit.generated", "audit.submission", "authoring", "cli.rules", "cli.service"),
        *("comparing", "forms", "outputs.report", "packs.declaration_specs", "packs.display"),
        *("reading.maps", "reading.spreadsheets", "service", "workings"),
    )
}


def loaded_by(*words):
    """The modules of a run with a warm cache, without those that Python itself starts with."""

    def modules(*arguments):
        done = subprocess.run([sys.executable, "-v", *arguments], capture_output=True)
        assert done.returncode == 0
        return set(re.findall(r"(?m)^import '([\w.]+)'", done.stderr.decode(errors="replace")))

    in_new_process(*words)
    return modules(*COMMAND[1:], *words) - modules("-c", "")


def python(program, **options):
    words = [sys.executable, "-c", dedent(program)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", timeout=300, **options)


@pytest.mark.parametrize(
    ("name", "form", "own_kind", "other_kind"),
    [
        ("tcvn-traverse", "text", "traverse", "particulate_run"),
        ("tcvn-pitot-calibration", "json", "pitot_calibration", "survey"),
    ],
)
def test_a_record_in_json_loads_nothing_for_other_work(name, form, own_kind, other_kind):
    loaded = loaded_by("check", "--no-config", "--format", form, EXAMPLES / f"{name}.json")
    assert f"validator.records.kinds.{own_kind}" in loaded
    assert loaded & {*HEAVY, *FOR_OTHER_WORK, f"validator.records.kinds.{other_kind}"} == set()


def test_a_standards_alias_needs_no_yaml():
    assert "yaml" not in loaded_by("check", "--no-config", "--standard", "TCVN 12029", SURVEY)


def test_help_loads_no_audit():
    assert loaded_by("--help") & {*HEAVY, "validator.packs", "validator.records"} == set()


def test_the_library_leaves_its_process_alone():
    done = python(f"""
        import gc, os, sys
        def state(): return gc.get_threshold(), dict(os.environ)
        before = state()
        import validator
        validator.check({str(SURVEY)!r})
        assert state() == before and "validator.cli" not in sys.modules
    """)
    assert (done.returncode, done.stderr) == (0, "")
