import os
import subprocess
import sys

import pytest

from tests.service.callers import FAILING, example
from tests.service.filling import fill
from tests.service.forked import Server
from tests.service.running import ROOT

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_schema_conformance"
)
# Left to itself, it would spend much of its time sweeping and working out Unicode's tables.
SCHEMATHESIS = (
    "import gc; gc.set_threshold(100_000); from schemathesis import cli; cli.schemathesis()"
)
KEPT_TABLES = {"HYPOTHESIS_STORAGE_DIRECTORY": str(ROOT / ".hypothesis")}


@pytest.fixture
def server(database):
    """Not a shared one, where each call of the re-audit would judge all that other tests sent."""
    with Server(database, "--jobs", 1, "--rate-limit", 100_000) as server:
        fill(server)
        yield server


@pytest.mark.system
def test_schemathesis_finds_no_server_error_and_no_undocumented_answer(server, connect, tmp_path):
    pytest.importorskip("schemathesis", reason="the extra 'test-server' is not installed")
    admin = connect(server, "admin")
    submission = admin.submitted(example(FAILING)).rpartition("/")[2]
    # A real submission, or nearly every request would end at its 404.
    (tmp_path / "schemathesis.toml").write_text(f'[parameters]\n"path.id" = "{submission}"\n')
    command = [sys.executable, "-c", SCHEMATHESIS, "run", f"{server.url}/openapi.json"]
    command += ["--header", f"Authorization: Bearer {admin.secret}", "--checks", CHECKS]
    command += ["--phases", "coverage,fuzzing", "--max-examples", "15", "--seed", "1"]
    command += ["--generation-database", "none", "--no-color"]
    run = subprocess.run(
        command,
        cwd=tmp_path,
        env=os.environ | KEPT_TABLES,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert run.returncode == 0, run.stdout + run.stderr
    assert "Traceback" not in server.log


def test_errors_are_documented_as_problem_details(on_sqlite, connect):
    paths = connect(on_sqlite).get("/openapi.json").json()["paths"]
    errors = {
        (path, status, *response["content"])
        for path, operations in paths.items()
        for operation in operations.values()
        for status, response in operation["responses"].items()
        if status[0] in "45"
    }
    assert {each[2:] for each in errors} == {("application/problem+json",)}
    assert [path for path, status, _ in errors if status == "422"] == ["/v1/submissions"]
