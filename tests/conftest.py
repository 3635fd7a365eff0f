import atexit
import gc
import os
import shutil
import sys
import tempfile

import pytest
from hypothesis import HealthCheck, settings

# The shell has the same engine, without the browser's own windows and services.
_CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")
_OBJECTS_BETWEEN_SWEEPS = 250_000

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# Or else each command, server and worker that a test starts would compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

# One cache for the run, and not the user's. Workers and commands inherit its name.
if "PYTEST_XDIST_WORKER" not in os.environ:
    os.environ["STACKAUDIT_CACHE"] = tempfile.mkdtemp(prefix="stackaudit-cache-")
    atexit.register(shutil.rmtree, os.environ["STACKAUDIT_CACHE"], ignore_errors=True)


def pytest_sessionstart():
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS, 20)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for each in items:
        if not {"browser", "postgres_server"}.isdisjoint(each.fixturenames):
            each.add_marker("system")


def pytest_collection_finish():
    """The modules and the tests stay to the end, so no sweep need look at them."""
    gc.freeze()


def pytest_sessionfinish():
    """Pytest sweeps five times more as it ends, which takes longer than xdist waits."""
    gc.freeze()


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium: the system's own, or else Playwright's."""
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    system = next(filter(None, map(shutil.which, _CHROMIUMS)), None)
    with api.sync_playwright() as playwright:
        try:
            launched = playwright.chromium.launch(executable_path=system)
        except api.Error:
            pytest.skip("there is no Chromium; install it, or run: playwright install chromium")
        yield launched
        launched.close()


def _refuse_skip(report):
    if report.skipped and os.environ.get("STACKAUDIT_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Skipped: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))
