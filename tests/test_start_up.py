"""A command loads only what it needs, and what shortens its run changes nothing else."""

import os
import re
import subprocess
import sys
from textwrap import dedent

import pytest

from tests.support import COMMAND, EXAMPLES, stackaudit

SURVEY = EXAMPLES / "tcvn-traverse.json"
HEAVY = {
    *("babel", "jinja2", "jsonpath", "jsonschema", "polib", "rich", "xlrd", "xlsxwriter", "yaml"),
    *("importlib.metadata", "importlib.resources", "multiprocessing", "sqlalchemy", "xml"),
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

    stackaudit(*words)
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
        import dataclasses, gc, os, sys
        def state(): return gc.get_threshold(), dict(os.environ), dict(vars(dataclasses))
        before = state()
        import validator
        validator.check({str(SURVEY)!r})
        assert state() == before and "validator.cli" not in sys.modules
    """)
    assert (done.returncode, done.stderr) == (0, "")


def test_an_early_exit_keeps_the_status_and_loses_no_output():
    program = """
        import atexit, sys, threading, time
        from validator.cli import process
        with process.without_teardown():
            atexit.register(print, "handler", end="")
            threading.Thread(target=lambda: time.sleep(0.1) or print("thread")).start()
            print("error", end="", file=sys.stderr)
            sys.exit(3)
    """
    done = python(program, env=os.environ | {"PYTHONUNBUFFERED": ""})
    assert (done.returncode, done.stdout, done.stderr) == (3, "thread\nhandler", "error")


def test_pydantics_own_loader_answers_whatever_else_is_asked_of_it():
    done = python("""
        from validator.cli import process
        process.spare_plugin_search()
        from pydantic.plugin._loader import PYDANTIC_ENTRY_POINT_GROUP, get_plugins
        print(PYDANTIC_ENTRY_POINT_GROUP, list(get_plugins()))
    """)
    assert done.stdout == "pydantic []\n"


def test_a_lazy_dataclass_behaves_as_any_other():
    program = """
        import copy, dataclasses, inspect, pickle

        @dataclasses.dataclass(frozen=True, slots=True, order=True)
        class Point:
            "With a docstring, or else its signature is asked for at once."
            x: int
            tags: tuple = dataclasses.field(default_factory=tuple)

        class Heir(Point): pass

        heir, point = Heir(2), Point(1)
        print(heir, point, point == Point(1), point < Point(2), hash(point) == hash((1, ())))
        print(inspect.signature(Point), pickle.loads(pickle.dumps(point)), copy.copy(point))
        for wrong in (Point, lambda: setattr(point, "x", 2), lambda: delattr(point, "x")):
            try:
                wrong()
            except Exception as error:
                print(repr(error))
    """
    lazily = python(f"import validator.cli as cli; cli.lazy_dataclasses.install(){dedent(program)}")
    assert (lazily.stdout, lazily.stderr) == (python(program).stdout, "")
