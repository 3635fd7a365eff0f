import json
import os
import select
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

from tests.support import COMMAND, EXAMPLES, example, in_new_process

pytestmark = pytest.mark.system
posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals and pipes")


def started(archive, folder, *flags):
    """An audit that is under way: its first result has come."""
    words = [
        *COMMAND,
        "check",
        archive,
        "-f",
        "jsonl",
        "-o",
        f"json={folder / 'result.json'}",
        *flags,
    ]
    process = subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    )
    assert process.stdout.readline().startswith(b"{")
    return process


def assert_gave_up(process, folder, words):
    message = process.communicate(timeout=120)[1].decode()
    assert (process.returncode, list(folder.iterdir())) == (2, [])
    assert words in message
    assert "Traceback" not in message


def test_workers_give_the_same_output_in_the_same_order(archive, tmp_path):
    # Several chunks of the pool, and two blocks of the report. Calibrations are quick to draw.
    surveys = archive.read_bytes().splitlines()[:30]
    orifices = (example("hjt-orifice-calibration", {"id": f"orifice-{n}"}) for n in range(80))
    part = tmp_path / "part.jsonl"
    part.write_bytes(
        b"\n".join([*(json.dumps(x, default=float).encode() for x in orifices), *surveys])
    )

    def outputs(jobs):
        report = tmp_path / f"{jobs}.html"
        flags = [
            "--waivers",
            EXAMPLES / "waivers.yaml",
            "--jobs",
            jobs,
            "--html",
            report,
            "-f",
            "json",
        ]
        done = in_new_process("check", EXAMPLES, part, *flags)
        return done.returncode, done.stdout, report.read_bytes()

    alone = outputs(1)
    assert json.loads(alone[1])["summary"]["records"] > 110
    assert outputs(2) == alone


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c(archive, tmp_path, jobs):
    process = started(archive, tmp_path, "--jobs", jobs)
    os.killpg(process.pid, signal.SIGINT)
    assert_gave_up(process, tmp_path, "Interrupted")


@posix
def test_a_killed_worker(archive, tmp_path):
    process = started(archive, tmp_path, "--jobs", "2")
    next(
        x for x in psutil.Process(process.pid).children() if "spawn_main" in str(x.cmdline())
    ).kill()
    assert_gave_up(process, tmp_path, "A worker was killed")


@posix
def test_workers_end_when_the_audit_is_killed(archive, tmp_path):
    process = started(archive, tmp_path, "--jobs", "2")
    workers = psutil.Process(process.pid).children()
    process.kill()
    process.communicate(timeout=120)  # The pipes close only when the last worker has gone.
    assert len(workers) >= 2
    assert not (tmp_path / "result.json").exists()


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe(archive, tmp_path, monkeypatch, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    process = started(archive, tmp_path, "--jobs", "1", "--brief")
    process.stdout.close()
    process.stdout = None
    assert_gave_up(process, tmp_path, "pipe was closed")


def small_files_only():
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_standard_output_is_never_cut_short_in_silence(tmp_path, unbuffered):
    words = [*COMMAND, "check", EXAMPLES / "tcvn-traverse.json", "-f", "jsonl"]
    settings = os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"}
    with (tmp_path / "result.jsonl").open("wb") as file:
        done = subprocess.run(
            words, stdout=file, stderr=subprocess.PIPE, env=settings, preexec_fn=small_files_only
        )
    assert (done.returncode, b"File too large" in done.stderr) == (2, True)


@posix
def test_unbuffered_output_comes_as_each_record_is_audited():
    words = [*COMMAND, "check", EXAMPLES / "tcvn-traverse.json", "-", "-f", "jsonl", "--brief"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    settings = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen([*words, "--jobs", "1"], env=settings, **pipes) as process:
        has_come, _, _ = select.select([process.stdout], [], [], 60)
        first = process.stdout.readline() if has_come else b""
        process.kill()
    assert first.startswith(b"{")


@posix
@pytest.mark.parametrize(("closed", "status"), [(1, 2), (2, 0)])
def test_a_stream_that_is_closed_from_the_start_is_no_failed_record(closed, status):
    done = in_new_process(
        "check", EXAMPLES / "tcvn-traverse.json", preexec_fn=lambda: os.close(closed)
    )
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("words", [["check", EXAMPLES / "tcvn-traverse.json"], ["rules", "list"]])
def test_a_closed_pipe_for_both_streams_gives_status_2(words, unbuffered):
    reader, writer = os.pipe()
    os.close(reader)
    settings = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    status = subprocess.call([*COMMAND, *words], stdout=writer, stderr=writer, env=settings)
    os.close(writer)
    assert status == 2


@posix
def test_a_full_disk_leaves_the_old_file(tmp_path):
    (tmp_path / "report.html").write_text("old")
    done = in_new_process(
        "check",
        EXAMPLES / "tcvn-traverse.json",
        "--html",
        tmp_path / "report.html",
        preexec_fn=small_files_only,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},  # Python would keep a file cut short.
    )
    assert (done.returncode, done.stderr) == (
        2,
        f"stackaudit: {tmp_path / 'report.html'}: cannot write here: File too large.\n",
    )
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("report.html", "old")]


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a pseudo-terminal")
def test_progress_shows_on_a_terminal(archive):
    import pty

    terminal, child_end = pty.openpty()
    start = "import validator.cli.progress as p, validator.cli as c; p.QUIET_S = 0; c.main()"
    words = [sys.executable, "-c", start, "check", EXAMPLES]
    shown, settings = b"", os.environ | {"TERM": "xterm"}
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=child_end, env=settings):
        os.close(child_end)
        # Read as it comes, or a full terminal blocks the audit. Linux ends it with an error.
        with suppress(OSError):
            while more := os.read(terminal, 10_000):
                shown += more
    os.close(terminal)
    assert b"records audited" in shown
