"""`stackaudit calc`."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli import options
from validator.cli.printing import restyle
from validator.cli.settings import read_settings
from validator.errors import StackauditError
from validator.messages import Message, say, styled

if TYPE_CHECKING:
    from validator.workings.sheet import Step


def calc(
    record: Annotated[str, typer.Argument(metavar="RECORD", help="A file with a record, or -.")],
    record_id: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="Which record, if there are several.")
    ] = None,
    standard: options.StandardsOption = None,
    rules: options.RuleFolders = None,
    maps: options.MapsOption = None,
    format: options.Format = options.TextOrJson.text,
    units: Annotated[
        options.UnitSystem | None,
        typer.Option(help="The units to show. Without it, the record's own; in JSON, metric."),
    ] = None,
    encoding: options.EncodingOption = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Show the worked sheet. Each quantity has its equation, inputs and value."""
    from validator.audit.auditor import Auditor
    from validator.outputs.words import one_line, problem_words
    from validator.packs import Library, own_catalogues
    from validator.reading import find_documents, read_maps, read_record
    from validator.results.wording import record_result
    from validator.workings.formulas import OWN, Workings
    from validator.workings.sheet import worked_sheet

    settings = read_settings(
        config, no_config, language, standard=standard, rules=rules, map=maps, encoding=encoding
    )
    documents = find_documents([record], settings.encoding, read_maps(settings.map))
    if record_id is not None:
        documents = (each for each in documents if read_record(each).id == record_id)
    document = next(documents, None)
    if document is None or next(documents, None) is not None:
        raise StackauditError(Message("cli.calc-one-record", file=record))
    library = Library.load(settings.rules)
    examination = Auditor(library, settings.standard).examine(document)
    restyle(own=own_catalogues(pack for pack, _ in examination.applied))
    result, facts = record_result(examination), examination.facts
    if facts is None:
        for problem in result.errors:
            typer.echo(one_line(f"{result.source}: {problem_words(problem)}"), err=True)
        raise typer.Exit(1)
    is_text = format == options.TextOrJson.text
    system = units or (OWN if is_text else options.UnitSystem.metric)
    with styled(is_typeset=is_text):
        sheets = {
            pack.id: worked_sheet(Workings(program, facts, system))
            for pack, program in examination.applied
            if program.quantities
        }
    notices = [problem_words(each) for each in result.notices]
    if format == options.TextOrJson.json:
        steps = {pack: [asdict(step) for step in sheet] for pack, sheet in sheets.items()}
        whole = {"source": result.source, "id": result.id, "sheets": steps, "notices": notices}
        print(json.dumps(whole, ensure_ascii=False, indent=2))
        return
    for pack_id, sheet in sheets.items():
        lines = [
            say(Message("cli.calc-heading", record=result.id, pack=pack_id)),
            *(line for step in sheet for line in _lines(step)),
            "",
        ]
        print("\n".join(map(one_line, lines)))
    for notice in notices:
        print(one_line(say(Message("cli.note", cause=notice))))


def _lines(step: "Step") -> Iterator[str]:
    yield ""
    if step.title:
        yield f"{step.title} ({step.clause})" if step.clause else step.title
    indent = " " * len(step.name)
    yield f"  {step.name} = {step.formula}"
    if step.with_numbers != step.formula and not step.result.startswith(step.with_numbers):
        yield f"  {indent} = {step.with_numbers}"
    yield f"  {indent} = {step.result}" if step.message is None else f"  {step.message}"
    if step.ours:
        yield "  " + say(Message("cli.calc-ours", text=step.ours))
