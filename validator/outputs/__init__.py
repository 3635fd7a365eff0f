"""The formats that an audit is written in. Each is imported only when it is asked for."""

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from validator.errors import StackauditError
from validator.messages import Message

if TYPE_CHECKING:
    from validator.outputs.writer import Writer

_WRITERS = {
    "text": "text.TextWriter",
    "json": "json_result.JsonWriter",
    "jsonl": "json_result.JsonLinesWriter",
    "csv": "table.CsvWriter",
    "junit": "junit.JunitWriter",
    "sarif": "sarif.SarifWriter",
    "github": "github.GithubWriter",
    "markdown": "markdown.MarkdownWriter",
    "html": "report.writer.HtmlWriter",
}
_BRIEF_WRITERS = {"json": "json_result.BriefJsonWriter", "jsonl": "json_result.BriefLinesWriter"}
FORMATS = tuple(_WRITERS)
SUFFIXES = {
    ".txt": "text",
    ".json": "json",
    ".jsonl": "jsonl",
    ".csv": "csv",
    ".xml": "junit",
    ".sarif": "sarif",
    ".md": "markdown",
    ".html": "html",
}


def refuse_idle_brief(formats: Iterable[str]) -> None:
    if _BRIEF_WRITERS.keys().isdisjoint(formats):
        raise StackauditError(Message("outputs.brief-needs-json"))


def writer_class(name: str, brief: bool = False) -> "type[Writer[Any]]":
    """A format that has no brief form is written in full."""
    if name not in _WRITERS:
        raise StackauditError(Message("outputs.unknown-format", name=name, formats=FORMATS))
    module, _, writer = (_WRITERS | _BRIEF_WRITERS if brief else _WRITERS)[name].rpartition(".")
    found: type[Writer[Any]] = getattr(import_module(f"{__name__}.{module}"), writer)
    return found
