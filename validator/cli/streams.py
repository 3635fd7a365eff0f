"""Makes standard output and error safe to write to, however the process was started."""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import Any


class _WholeWrites(io.FileIO):
    """A full disk or a signal can cut an unbuffered write short, without any error."""

    def write(self, content: Any, /) -> int:
        rest = memoryview(content)
        while rest:
            rest = rest[os.write(self.fileno(), rest) :]
        return len(content)


def prepare() -> None:
    """Raises OSError if there is no standard output."""
    sys.stderr = sys.stderr or _nowhere()
    if sys.stdout is None:
        sys.stdout = _nowhere()
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):  # As with PYTHONUNBUFFERED.
        whole = _WholeWrites(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(whole, "utf-8", write_through=True)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")


def end(last_words: str) -> None:
    """A stream that cannot be written must not change the exit status, now or as Python ends."""
    for stream, text in ((sys.stdout, ""), (sys.stderr, last_words)):
        with suppress(OSError):
            stream.write(text)
            stream.flush()
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _nowhere() -> io.TextIOWrapper:
    return io.TextIOWrapper(io.FileIO(os.devnull, "w"), "utf-8")
