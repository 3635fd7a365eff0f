"""The command line. Commands import what they need when they run, to keep start-up short."""

import atexit
import gc
import os
import signal
import sys
from typing import TYPE_CHECKING, NoReturn

from validator.cli import streams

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


def _run(command: str) -> None:
    from validator.cli.commands import OWN_PROCESS, application
    from validator.errors import StackauditError
    from validator.files.os_errors import os_reason
    from validator.messages import Message

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    try:
        streams.prepare()
        try:
            application(command)(prog_name="stackaudit", windows_expand_args=False, obj=OWN_PROCESS)
        except SystemExit as end:
            # Typer turns a closed pipe into a silent status 1, which reads as a failed record.
            if isinstance(end.__context__, BrokenPipeError):
                raise end.__context__ from None
            sys.stdout.flush()
            raise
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
    streams.end(f"stackaudit: {message}\n")
    sys.exit(BROKEN)
