"""The command line. Commands import what they need when they run, to keep start-up short."""

import atexit
import gc
import io
import os
import signal
import sys
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from validator.errors import StackauditError
    from validator.messages import Message

BROKEN = 2
_OBJECTS_BETWEEN_SWEEPS = 250_000


def __getattr__(name: str) -> object:
    """`app` has every command, and is for a program that runs them in its own process."""
    if name != "app":
        raise AttributeError(f"module 'validator.cli' has no attribute {name!r}")
    from validator.cli.commands import application

    return application()


def main() -> None:
    # Loading makes many objects and little garbage, which Python would sweep again and again.
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    atexit.register(gc.freeze)
    # Or else pydantic searches every installed package for them.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    _run("".join(sys.argv[1:2]))


class _Stopped(BaseException):
    """Unlike KeyboardInterrupt, it passes through Typer, which would exit without a word."""


def _stop(_signal: int, _frame: object) -> NoReturn:
    raise _Stopped


def _prepare_streams() -> None:
    # With PYTHONUNBUFFERED, a full disk or a signal can cut a write short without any error.
    if isinstance(raw := getattr(sys.stdout, "buffer", None), io.FileIO):
        sys.stdout = open(raw.fileno(), "w", buffering=1, closefd=False)  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")


def _run(command: str) -> None:
    from validator.cli.commands import OWN_PROCESS, application
    from validator.errors import StackauditError
    from validator.files.os_errors import os_reason
    from validator.messages import Message

    _prepare_streams()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    try:
        try:
            application(command)(prog_name="stackaudit", windows_expand_args=False, obj=OWN_PROCESS)
        finally:
            sys.stdout.flush()
    except StackauditError as error:
        _give_up(error)
    except _Stopped:
        _give_up(Message("cli.interrupted"))
    except OSError as error:
        code = "cli.file-failed" if error.filename else "cli.output-failed"
        _give_up(Message(code, file=error.filename, detail=os_reason(error)))
    except Exception as error:
        # Python's own status for a crash is 1, which would read as a failed record.
        if os.environ.get("STACKAUDIT_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        _give_up(Message("cli.crash", error=repr(error)))


def _give_up(message: "Message | StackauditError") -> NoReturn:
    print(f"stackaudit: {message}", file=sys.stderr)
    # What a closed pipe did not take would fail again when Python flushes it at exit.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(BROKEN)
