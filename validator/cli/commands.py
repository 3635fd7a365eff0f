"""The commands, and the options that come before any of them."""

from importlib import import_module
from typing import Annotated

import typer

from validator.messages import styled
from validator.version import __version__

OWN_PROCESS = object()
"""The context's `obj`, unless another program runs the command."""

_HOMES = {
    "check": "check.check",
    "calc": "calc.calc",
    "plan": "plan.plan",
    "template": "sheets.template",
    "convert": "sheets.convert",
    "map": "maps.app",
    "verify": "compare.verify",
    "diff": "compare.diff",
    "rules": "rules.app",
    "serve": "service.serve",
    "reaudit": "reaudit.reaudit",
    "token": "service.token_app",
    "trail": "service.trail_app",
}


def application(command: str = "") -> typer.Typer:
    """With just that command if there is one, since Typer builds the options of all that it has."""
    app = typer.Typer(
        help="Audit stack-emission surveys against their standards.",
        no_args_is_help=True,
        add_completion=False,
        # Rich's tables cut a long flag short in a terminal of 80 columns.
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in [command] if command in _HOMES else _HOMES:
        module, _, attribute = _HOMES[name].partition(".")
        found = getattr(import_module(f"{__package__}.{module}"), attribute)
        if isinstance(found, typer.Typer):
            app.add_typer(found, name=name)
        else:
            app.command(name)(found)
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print(f"stackaudit {__version__}")
        raise typer.Exit


def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    # A program that runs a command gets its style back. `main` words errors in the command's.
    if context.obj is not OWN_PROCESS:
        context.with_resource(styled())
