"""`stackaudit template` and `stackaudit convert`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli.options import (
    Config,
    EncodingOption,
    LanguageOption,
    MapsOption,
    NoConfig,
    RuleFolders,
)
from validator.cli.printing import restyle, tell
from validator.cli.settings import read_settings
from validator.errors import StackauditError
from validator.files.whole_file import whole_file
from validator.messages import Message

if TYPE_CHECKING:
    from validator.reading import Document, Remark

INVALID = 1

Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]


def template(
    kind: Annotated[
        str,
        typer.Argument(help="A kind of record, such as traverse or pitot_calibration."),
    ],
    standard: Annotated[
        list[str],
        typer.Option("--standard", "-s", metavar="ID", help="Whose fields to show. Repeatable."),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="An .xlsx, .csv or .json file; else JSON is shown.",
        ),
    ] = None,
    shape: Annotated[
        str | None,
        typer.Option("--shape", metavar="SHAPE", help="The duct's: circular or rectangular."),
    ] = None,
    probe: Annotated[
        str | None,
        typer.Option(
            "--probe", metavar="TYPE", help="The probe's type, such as S, L or anemometer."
        ),
    ] = None,
    points: Annotated[
        int | None,
        typer.Option("--points", metavar="N", help="The number of points, on all lines together."),
    ] = None,
    rules: RuleFolders = None,
    force: Force = False,
    language: LanguageOption = None,
    config: Config = None,
    no_config: NoConfig = False,
) -> None:
    """Write a field sheet, or a starting record, to fill in.

    With --shape, --probe or --points the sheet is short: it has no rows that cannot apply.
    """
    from validator import forms
    from validator.packs import Library, own_catalogues
    from validator.reading.heading import kind_fault, kind_named

    settings = read_settings(config, no_config, language, rules=rules)
    known_kind = kind_named(kind)
    if known_kind is None:
        raise StackauditError(Message("general.about", subject="kind", cause=kind_fault(kind)))
    library = Library.load(settings.rules)
    packs = [library.standard(name) for name in standard]
    restyle(own=own_catalogues(packs))
    job = forms.SheetJob(shape, probe, points)
    if output is None:
        sys.stdout.write(forms.template(known_kind, packs, ".json", job=job).decode())
    else:
        write_new(output, forms.template(known_kind, packs, output.suffix, output.stem, job), force)


def convert(
    source: Annotated[str, typer.Argument(metavar="IN", help="Anything that check can read.")],
    output: Annotated[Path, typer.Argument(metavar="OUT", help="An .xlsx, .csv or .json file.")],
    encoding: EncodingOption = None,
    maps: MapsOption = None,
    rules: RuleFolders = None,
    force: Force = False,
    language: LanguageOption = None,
    config: Config = None,
    no_config: NoConfig = False,
) -> None:
    """Turn a field sheet into JSON, or JSON into a field sheet."""
    from validator import forms
    from validator.audit.auditor import Auditor
    from validator.packs import Library
    from validator.reading import Remark, find_documents, read_maps, read_record

    settings = read_settings(config, no_config, language, rules=rules, map=maps, encoding=encoding)
    library = Library.load(settings.rules)
    records, invalid = [], 0
    for document in find_documents([source], settings.encoding, read_maps(settings.map)):
        read = read_record(document)
        if read.record and read.record.standard:
            document, read, _ = Auditor(library).with_packs(document, read)
        elif read.record:
            read.notices.append(Remark(Message("cli.convert-no-standard")))
        for code, problems in (("cli.error-at", read.errors), ("cli.notice-at", read.notices)):
            for problem in problems:
                tell(Message(code, place=_place(document, problem), cause=problem.message))
        if read.record is None or read.errors:
            invalid += 1
        else:
            records.append(read.record)
    if invalid:
        tell(Message("cli.not-written", path=output))
        raise typer.Exit(INVALID)
    if not records:
        raise StackauditError(Message("cli.convert-no-records", file=source))
    write_new(output, forms.converted(records, output.suffix, library), force)


def _place(document: "Document", problem: "Remark") -> str:
    within = [problem.cell] if problem.cell else [problem.line, problem.column]
    return ":".join(str(each) for each in (document.source, *within) if each)


def write_new(path: Path, content: bytes, force: bool) -> None:
    if path.exists() and not force:
        raise StackauditError(Message("cli.output-exists", path=path))
    with whole_file(path) as file:
        file.write(content)
    tell(Message("cli.wrote", path=path))
