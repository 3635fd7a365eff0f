"""`stackaudit check`."""

import sys
from contextlib import ExitStack
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli import options
from validator.cli.destinations import Destinations, Output, destinations, refuse_clashes
from validator.cli.printing import show, tell, warn
from validator.cli.settings import settings_and_file
from validator.errors import StackauditError
from validator.messages import Message
from validator.outputs import FORMATS, writer_class

if TYPE_CHECKING:
    from validator.batch.run import Runner
    from validator.cli.settings_model import Settings


class FailOn(StrEnum):
    error = "error"
    warning = "warning"
    exceedance = "exceedance"


def check(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH...", help="Files, folders, archives, or - for standard input."
        ),
    ],
    standard: options.StandardsOption = None,
    rules: options.RuleFolders = None,
    maps: options.MapsOption = None,
    waivers: options.WaiversOption = None,
    submission: Annotated[
        bool | None, typer.Option(help="Also check the records against each other.")
    ] = None,
    strict: Annotated[
        bool | None, typer.Option(help="Also hold JSON records to the published schemas.")
    ] = None,
    encoding: options.EncodingOption = None,
    format: Annotated[
        str | None,
        typer.Option("--format", "-f", metavar="FORMAT", help=f"One of: {', '.join(FORMATS)}."),
    ] = None,
    brief: Annotated[
        bool | None,
        typer.Option(help="Keep JSON short: verdicts, counts, findings and single figures."),
    ] = None,
    html: Annotated[str | None, typer.Option(metavar="FILE", help="Write the report here.")] = None,
    output: Annotated[
        list[str] | None,
        typer.Option("--output", "-o", metavar="FORMAT=FILE", help="Write a file too. Repeatable."),
    ] = None,
    fail_on: Annotated[
        list[FailOn] | None,
        typer.Option(
            help="The least severity that counts in the exit status; or a test's exceedance. "
            "Repeatable."
        ),
    ] = None,
    allow_incomplete: Annotated[
        bool | None, typer.Option(help="Exit with 0, not 3, if records are only incomplete.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, help="Worker processes; all cores for a big batch."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Audit records. Exits with 0 (pass), 1 (fail or invalid), 3 (incomplete) or 2 (not done)."""
    from_file, settings_file = settings_and_file(config, no_config, language)
    settings = from_file.with_flags(
        standard=standard,
        rules=rules,
        map=maps,
        waivers=waivers,
        submission=submission,
        strict=strict,
        encoding=encoding,
        format=format,
        brief=brief,
        html=None if html is None else Output("html", html),
        output=[Output.parse(each) for each in output or ()],
        fail_on=fail_on,
        allow_incomplete=allow_incomplete,
        jobs=jobs,
        scheduler=scheduler,
    )
    if FailOn.exceedance in settings.fail_on and not settings.submission:
        raise StackauditError(Message("compliance.fail-on-needs-submission"))
    to = destinations(
        settings, from_file, format_typed=format is not None, output_typed=bool(output)
    )
    try:
        raise typer.Exit(_check(paths, settings, settings_file, to))
    except BrokenPipeError:
        raise StackauditError(Message("cli.pipe-closed")) from None


def _check(
    paths: list[str], settings: "Settings", settings_file: Path | None, to: Destinations
) -> int:
    from validator.audit.auditor import Auditor
    from validator.audit.namesake_tabs import told_apart
    from validator.audit.waivers import Waivers
    from validator.batch.run import run
    from validator.cli.progress import with_progress
    from validator.files.whole_file import whole_file
    from validator.overwriting import Outputs, rule_files
    from validator.packs import Library
    from validator.reading import find_documents, read_maps

    shown, files, warnings = to
    targets = [path for _, path in files]
    refuse_clashes(paths, targets)
    outputs = Outputs(targets)
    library = Library.load(settings.rules)
    maps = read_maps(settings.map)
    outputs.protect([settings_file, settings.waivers, *rule_files(library)])
    outputs.protect(each.name for each in (maps.files if maps else ()))
    auditor = Auditor(library, settings.standard, Waivers.read(settings.waivers), settings.strict)
    with ExitStack() as stack:
        writer_for = partial(writer_class, brief=settings.brief)
        writers = [writer_for(shown)(sys.stdout.buffer)]
        writers += [writer_for(form)(stack.enter_context(whole_file(at))) for form, at in files]
        for warning in warnings:
            warn(warning)
        documents = told_apart(outputs.without(find_documents(paths, settings.encoding, maps)))
        totals = run(
            auditor,
            stack.enter_context(with_progress(documents)),
            writers,
            submission=settings.submission,
            encoding=settings.encoding,
            workers=_workers(settings),
        )
        sys.stdout.buffer.flush()
    if shown == "text":
        for path in targets:
            show(Message("cli.wrote", path=path))
        sys.stdout.flush()
    elif shown in ("jsonl", "csv", "junit", "sarif"):
        # These formats have no place for what belongs to no record.
        for notice in totals.notices:
            tell(Message("cli.note", cause=notice.message))
    for limit in filter(None, (each.over_limit() for each in writers)):
        warn(limit)
    # Of several severities, the last one counts.
    severities = [each for each in settings.fail_on if each != FailOn.exceedance]
    on_warning, on_exceedance = (
        FailOn.warning in severities[-1:],
        FailOn.exceedance in settings.fail_on,
    )
    if on_exceedance and totals.runs_in_no_test:
        warn(Message("compliance.runs-in-no-test", count=totals.runs_in_no_test))
    return totals.exit_status(on_warning, settings.allow_incomplete, on_exceedance)


def _workers(settings: "Settings") -> "Runner":
    if settings.scheduler is not None:
        from validator.batch.cluster import on_cluster

        return partial(on_cluster, settings.scheduler)
    from validator.batch.processes import on_cores

    return partial(on_cores, settings.jobs)
