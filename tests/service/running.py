"""Runs the real commands, as an operator would. The load test uses this too."""

import asyncio
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "validator"]
START_SECONDS = 60
COMMAND_SECONDS = 120


def stackaudit(*arguments):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=COMMAND_SECONDS
    )


def awaited(coroutine):
    """On a thread, since Playwright may keep an event loop running on this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


class Server:
    """`stackaudit serve` on loopback. It keeps its port when it is started again."""

    def __init__(self, database, *options):
        self.database = str(database)
        self.options = [str(each) for each in options]
        self.port = 0

    def __enter__(self):
        self._log = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.start()
        return self

    def __exit__(self, *_error):
        self.stop()
        self._log.cleanup()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        return Path(self._log.name, "log").read_text("utf-8")

    def start(self):
        """Returns once it listens. Requests then wait until it is ready for them."""
        where = ["--database", self.database, "--port", str(self.port)]
        log = Path(self._log.name, "log")
        log.write_bytes(b"")
        self.process = self._launch(["serve", *where, *self.options], log)
        deadline = time.monotonic() + START_SECONDS
        while not (serving := re.search(r"http://\S+:(\d+)\D", self.log)):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.05)
        self.port = int(serving[1])

    def _launch(self, arguments, log):
        with log.open("w") as file:
            return subprocess.Popen([*COMMAND, *arguments], cwd=ROOT, stdout=file, stderr=file)

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(START_SECONDS)
        finally:
            self.kill()

    def kill(self):
        self.process.kill()
        self.process.wait()
