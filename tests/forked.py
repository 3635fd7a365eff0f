"""The command, in a fork of a process that has already loaded what `warm.py` names.

That spares most of a start. Tests of how a process itself starts and ends use the real thing.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from validator.cli import main

SECONDS = 300
CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
_CONTEXT = multiprocessing.get_context("forkserver" if CAN_FORK else "spawn")
multiprocessing.set_forkserver_preload([__name__, "tests.warm"])


class Command:
    """It has what the tests need of `subprocess.Popen`."""

    def __init__(self, arguments, stdout, stderr, cwd=None, start=main):
        self.args = ["stackaudit", *map(str, arguments)]
        settings = start, self.args, dict(os.environ), cwd or Path.cwd(), stdout, stderr
        self._process = _CONTEXT.Process(target=_run, args=settings)
        self._process.start()
        self.terminate, self.kill = self._process.terminate, self._process.kill

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            self.kill()
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()


def _run(start, words, environment, cwd, stdout, stderr):
    for stream, path in ((sys.stdout, stdout), (sys.stderr, stderr)):
        with path.open("a") as file:
            os.dup2(file.fileno(), stream.fileno())
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = words
    start()


def stackaudit(*arguments, cwd=None):
    with tempfile.TemporaryDirectory() as folder:
        outputs = Path(folder, "stdout"), Path(folder, "stderr")
        command = Command(arguments, *outputs, cwd)
        status = command.wait(SECONDS)
        texts = [each.read_text("utf-8") for each in outputs]
    return subprocess.CompletedProcess(command.args, status, *texts)
