"""The report's Jinja templates, stylesheet and script."""

import base64
import hashlib
from functools import cache
from typing import Any

from jinja2 import BaseLoader, Environment, FileSystemLoader, StrictUndefined, Undefined
from markupsafe import Markup

from validator.files.resources import shipped
from validator.messages import Message, PackText, language_in_force, say
from validator.outputs import words
from validator.records.labels import kind_name
from validator.version import __version__


@cache
def _environment() -> Environment:
    return environment_for(FileSystemLoader(shipped("reports")))


def environment_for(loader: BaseLoader) -> Environment:
    """The service's pages have the same, since they use some of the report's macros."""
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=_printable,
    )
    environment.globals |= {"version": __version__, "words": words}
    environment.globals |= {"Message": Message}
    environment.globals |= {"PackText": PackText, "language": language_in_force}
    environment.globals |= {"columns": _columns, "kind_name": kind_name}
    environment.filters["say"] = say
    return environment


def _columns(*names: str) -> list[Message]:
    return [Message(f"report.column.{name}") for name in names]


def _printable(value: object) -> object:
    """A bare number is a coordinate, which keeps its point. One for a reader goes through `say`."""
    is_ready = isinstance(value, Markup | Undefined | float)
    return value if is_ready else words.one_line(say(value))


def macros(name: str) -> Any:
    return _environment().get_template(f"{name}.html.j2").module


@cache
def assets() -> dict[str, str]:
    """The style and script, and a content security policy that allows these and nothing else."""
    folder = shipped("reports")
    style, script = ((folder / name).read_text("utf-8") for name in ("report.css", "report.js"))
    policy = f"default-src 'none'; style-src {_source(style)}; script-src {_source(script)}; "
    policy += "img-src data:; base-uri 'none'; form-action 'none'"
    return {"style": Markup(style), "script": Markup(script), "policy": Markup(policy)}


def _source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
