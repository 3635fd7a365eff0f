"""`stackaudit map draft` and `stackaudit map show`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from validator.cli import options
from validator.cli.printing import in_columns, tell
from validator.cli.settings import read_settings
from validator.cli.sheets import INVALID, Force, write_new
from validator.errors import StackauditError
from validator.messages import FieldLabel, Message, say, styled

if TYPE_CHECKING:
    from validator.audit.examination import Examination

app = typer.Typer(help="Read a laboratory's own files.", no_args_is_help=True)

OwnFile = Annotated[Path, typer.Argument(metavar="FILE", help="A workbook, CSV or JSON file.")]


@app.command()
def draft(
    file: OwnFile,
    like: Annotated[
        str, typer.Option(metavar="RECORD", help="The same job, as a record or a field sheet.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Else the map is shown.")
    ] = None,
    encoding: options.EncodingOption = None,
    force: Force = False,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Write a first map, by finding a known record's values in the file."""
    from validator.drafting import drafted
    from validator.drafting.opening import finder_in
    from validator.reading import find_documents, read_record

    settings = read_settings(config, no_config, language, encoding=encoding)
    known = [read_record(each) for each in find_documents([like], settings.encoding)]
    if len(known) != 1:
        raise StackauditError(Message("drafting.like-one-record", file=like))
    if known[0].record is None:
        raise StackauditError(known[0].errors[0].message.about(like))
    made = drafted(known[0].record, finder_in(file, settings.encoding, known[0].record))
    if not made.found:
        raise StackauditError(Message("drafting.nothing-found", file=file, like=like))
    if output is None:
        print(made.text, end="")
    else:
        write_new(output, made.text.encode(), force)
    tell(
        Message(
            "drafting.summary", found=made.found, ambiguous=made.ambiguous, absent=made.not_found
        )
    )


@app.command()
def show(
    file: OwnFile,
    maps: options.MapsOption = None,
    standard: options.StandardsOption = None,
    rules: options.RuleFolders = None,
    format: options.Format = options.TextOrJson.text,
    encoding: options.EncodingOption = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """List what a map or the named cells read, where from, and what the standard still needs."""
    from validator.audit.auditor import Auditor
    from validator.outputs.words import one_line
    from validator.packs import Library, own_catalogues
    from validator.reading import find_documents, read_maps

    flags = {"standard": standard, "rules": rules, "map": maps, "encoding": encoding}
    settings = read_settings(config, no_config, language, **flags)
    auditor = Auditor(Library.load(settings.rules), settings.standard)
    documents = find_documents([file], settings.encoding, read_maps(settings.map))
    records = []
    for examination in map(auditor.examine, documents):
        own = own_catalogues(pack for pack, _ in examination.applied)
        with styled(own=own):
            records.append(_as_read(examination))
    if format == options.TextOrJson.json:
        print(json.dumps({"records": records}, ensure_ascii=False, indent=2))
    else:
        print("\n\n".join("\n".join(map(one_line, _lines(each))) for each in records))
    raise typer.Exit(INVALID if any(each["errors"] for each in records) else 0)


def _as_read(examination: "Examination") -> dict[str, Any]:
    from validator.outputs.words import problem_words
    from validator.reading.own_files.gathering import GatheredDocument
    from validator.results.wording import record_result

    document, result = examination.document, record_result(examination)
    found = document.found if isinstance(document, GatheredDocument) else {}
    undecided = [x for x in result.results if x.outcome == "undecided" and x.severity == "error"]
    needed = sorted({name for each in undecided for name in each.missing or ()})
    notices = [problem_words(each) for each in result.notices]
    if not (found or result.errors):
        notices.append(say(Message("drafting.read-as-it-is")))
    return {
        "source": result.place,
        "map": result.map and result.map.name,
        "fields": [
            {"field": x, "value": say(each.shown), "from": each.origin} for x, each in found.items()
        ],
        "errors": [problem_words(each) for each in result.errors],
        "notices": notices,
        "needed": {name: _label(name, result.kind) for name in needed},
    }


def _label(name: str, kind: str | None) -> str:
    from validator.reading.spreadsheets.keys import find_key
    from validator.records.kinds import MODELS

    key = find_key(name, MODELS[str(kind)])
    return say(FieldLabel(key.shape.description)) if key else name


def _lines(record: dict[str, Any]) -> Iterator[str]:
    from validator.outputs.words import with_remarks

    yield say(with_remarks(record["source"], filter(None, [record["map"]])))
    constant = Message("drafting.a-constant")
    rows = [(x["field"], x["value"], x["from"] or constant) for x in record["fields"]]
    yield from (f"  {line}" for line in in_columns(rows, most=40))
    yield from (say(Message("drafting.error", cause=each)) for each in record["errors"])
    yield from (say(Message("cli.note", cause=each)) for each in record["notices"])
    if record["needed"]:
        yield say(Message("drafting.still-needed"))
        yield from (
            f"  {Message('general.about', subject=key, cause=label)}"
            for key, label in record["needed"].items()
        )
    elif not record["errors"]:
        yield say(Message("drafting.nothing-needed"))
