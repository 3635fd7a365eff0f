"""The command line. Commands import what they need when they run, to keep start-up short."""

import gc
import os
import signal
import sys
from copy import copy
from typing import Annotated, NoReturn

import typer

from validator.cli import calc, check, compare, maps, plan, reaudit, rules, service, sheets
from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.messages import Message, styled
from validator.version import __version__

BROKEN = 2
_OWN_PROCESS = object()
_OBJECTS_BETWEEN_SWEEPS = 250_000

app = typer.Typer(
    help="Audit stack-emission surveys against their standards.",
    no_args_is_help=True,
    add_completion=False,
    # Rich's tables cut a long flag short in a terminal of 80 columns.
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(check.check)
app.command()(calc.calc)
app.command()(plan.plan)
app.command()(sheets.template)
app.command()(sheets.convert)
app.add_typer(maps.app, name="map")
app.command()(compare.verify)
app.command()(compare.diff)
app.add_typer(rules.app, name="rules")
app.command()(service.serve)
app.command()(reaudit.reaudit)
app.add_typer(service.token_app, name="token")
app.add_typer(service.trail_app, name="trail")


def _show_version(asked: bool) -> None:
    if asked:
        print(f"stackaudit {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    # A program that runs a command gets its style back. `main` words errors in the command's.
    if context.obj is not _OWN_PROCESS:
        context.with_resource(styled())


class _Stopped(BaseException):
    """Unlike KeyboardInterrupt, it passes through Typer, which would exit without a word."""


def _stop(_signal: int, _frame: object) -> NoReturn:
    raise _Stopped


def _narrowed_to(command: str) -> typer.Typer:
    """Typer would build the options of every command, though only one is run."""
    named = [x for x in app.registered_commands if x.callback and x.callback.__name__ == command]
    if not named:
        return app
    narrow = copy(app)
    narrow.registered_commands, narrow.registered_groups = named, []
    return narrow


def main() -> None:
    # Loading makes many objects and little garbage, which Python would sweep again and again.
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    # Or else pydantic searches every installed package for them.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    try:
        try:
            _narrowed_to("".join(sys.argv[1:2]))(
                prog_name="stackaudit", windows_expand_args=False, obj=_OWN_PROCESS
            )
        finally:
            sys.stdout.flush()
            gc.freeze()  # Nor need they be swept at exit.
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


def _give_up(message: Message | StackauditError) -> NoReturn:
    print(f"stackaudit: {message}", file=sys.stderr)
    # What a closed pipe did not take would fail again when Python flushes it at exit.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(BROKEN)
