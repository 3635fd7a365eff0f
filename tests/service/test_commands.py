import os
import signal
import subprocess
import sys

import pytest

from tests.forked import stackaudit
from tests.service.running import ROOT, Server


def refusal(*arguments):
    run = stackaudit(*arguments)
    assert (run.returncode, run.stdout) == (2, ""), run.stderr
    return run.stderr


def test_tokens_are_created_listed_and_revoked(on_sqlite, connect):
    where = "--database", on_sqlite.database
    secret = stackaudit("token", "create", "Phòng thử", "--role", "reviewer", *where).stdout.strip()
    client = connect(on_sqlite)
    client.headers["Authorization"] = f"Bearer {secret}"
    assert "Phòng thử (reviewer)" in client.get("/").text
    listing = stackaudit("token", "list", *where).stdout
    assert secret not in listing
    token_id = next(line for line in listing.splitlines() if "Phòng thử" in line).split()[0]
    assert stackaudit("token", "revoke", token_id, *where).returncode == 0
    assert client.get("/").status_code == 401


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["serve", "--host", "0.0.0.0"], "stackaudit token create"),
        (["serve", "--standard", "tcvn"], "not one of the standards"),
        (["serve", "--max-records", "501"], "at most 500"),
        (["token", "create", "Local"], "not 'local'"),
        (["trail", "verify"], "no data here"),
        (["trail", "verify", "--head", "12"], "N:HASH"),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_a_mistake_is_explained(tmp_path, arguments, advice):
    assert advice in refusal(*arguments, "--database", tmp_path / "gate.db")


def test_a_port_in_use_is_explained(on_sqlite):
    arguments = "--database", on_sqlite.database, "--port", on_sqlite.port
    assert "Give another --host or --port" in refusal("serve", *arguments)


def test_without_the_extra_it_says_what_to_install():
    program = "import sys; sys.modules['fastapi'] = None; from validator.cli import main; main()"
    command = [sys.executable, "-c", program, "serve"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 2
    assert 'pip install ".[server]"' in run.stderr


@pytest.mark.system
@pytest.mark.skipif(os.name == "nt", reason="Windows has no signals to send")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda each: each.name)
def test_it_stops_cleanly(tmp_path, connect, stop):
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        assert connect(server).get("/healthz").json() == {"status": "ok"}
        greeting = server.log
        server.process.send_signal(stop)
        assert server.process.wait(60) == 0
        assert server.log == greeting
    assert [each.name for each in tmp_path.iterdir()] == ["gate.db"]
