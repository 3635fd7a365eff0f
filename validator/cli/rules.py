"""`stackaudit rules …`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from validator.cli import options
from validator.cli.printing import in_columns, restyle, show
from validator.cli.settings import read_settings
from validator.errors import StackauditError
from validator.messages import LANGUAGES, Message, PackText, did_you_mean, language_in_force, say

app = typer.Typer(help="List, explain and test rules.", no_args_is_help=True)


@app.command("list")
def list_rules(
    standard: Annotated[
        list[str] | None, typer.Option("--standard", "-s", metavar="ID", help="Only this pack.")
    ] = None,
    rules: options.RuleFolders = None,
    format: options.Format = options.TextOrJson.text,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """List the packs and their rules."""
    from validator.authoring.describing import severity_of
    from validator.outputs.words import label, with_remarks
    from validator.packs import Library, own_catalogues

    library = Library.load(read_settings(config, no_config, language, rules=rules).rules)
    packs = [
        library.standard(name) if library.standards_named(name) else library.pack(name)
        for name in standard or library.ids
    ]
    listed = []
    for pack in packs:
        restyle(own=own_catalogues([pack]), is_typeset=format == options.TextOrJson.text)
        own: list[dict[str, Any]] = [
            {
                "rule": rule_id,
                "clause": (rule := next(iter(by_kind.values()))).spec.clause,
                "severity": severity_of(rule),
                "title": say(PackText(rule.spec.title)),
                "kinds": list(by_kind),
            }
            for rule_id, by_kind in pack.rules().items()
        ]
        listed += own
        if format == options.TextOrJson.text:
            version, title = pack.manifest.version, PackText(pack.manifest.title)
            show(Message("cli.pack-heading", pack=pack.id, version=version, title=title))
            rows = [
                (x["rule"], label(x["severity"]), with_remarks(x["title"], [PackText(x["clause"])]))
                for x in own
            ]
            for line in in_columns(rows):
                print(f"  {line}")
    if format == options.TextOrJson.json:
        print(json.dumps(listed, ensure_ascii=False, indent=2))


@app.command()
def explain(
    rule: Annotated[str, typer.Argument(metavar="ID", help="As pack/name, or a name in any pack.")],
    rules: options.RuleFolders = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Show a rule's clause, formulas, limits and remedy."""
    from validator.authoring.describing import explanation
    from validator.packs import Library, own_catalogues

    library = Library.load(read_settings(config, no_config, language, rules=rules).rules)
    pack_id, _, name = rule.rpartition("/")
    packs = [library.pack(each) for each in ([pack_id] if pack_id else library.ids)]
    found = [
        (pack, by_kind) for pack in packs if (by_kind := pack.rules().get(f"{pack.id}/{name}"))
    ]
    if not found:
        hint = did_you_mean(
            name, {each.partition("/")[2] for pack in packs for each in pack.rules()}
        )
        raise StackauditError(Message("cli.rule-unknown", rule=rule).then(hint))
    texts = []
    for pack, by_kind in found:
        restyle(own=own_catalogues([pack]), is_typeset=True)
        texts.append("\n".join(explanation(by_kind, pack.programs[next(iter(by_kind))])))
    print("\n\n".join(texts))


@app.command()
def catalogue(
    pack: Annotated[str, typer.Argument(metavar="PACK", help="The id of a pack of your own.")],
    language: Annotated[
        str,
        typer.Option(
            "--language", metavar="|".join(LANGUAGES), help="The language to translate it into."
        ),
    ],
    rules: options.RuleFolders = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Write or update the file that translates a pack's texts."""
    from validator.authoring.translating import write_catalogue
    from validator.packs import Library

    library = Library.load(read_settings(config, no_config, language, rules=rules).rules)
    path, empty = write_catalogue(library, pack, language_in_force())
    show(Message("cli.wrote", path=path))
    show(Message("cli.catalogue-empty" if empty else "cli.catalogue-whole", count=empty))


@app.command()
def page(
    pack: Annotated[str, typer.Argument(metavar="PACK", help="A pack's id.")],
    rules: options.RuleFolders = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Write a pack's page of the manual, in Markdown."""
    from validator.authoring.page import pack_page
    from validator.packs import Library

    print(
        pack_page(
            Library.load(read_settings(config, no_config, language, rules=rules).rules).pack(pack)
        ),
        end="",
    )


@app.command()
def schema(
    pack: Annotated[str, typer.Argument(metavar="PACK", help="A standard's id.")],
    kind: Annotated[str, typer.Argument(metavar="KIND", help="A kind of record that it covers.")],
    rules: options.RuleFolders = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Write a record's JSON Schema, with the pack's own fields."""
    from validator.packs import Library
    from validator.records.extra import with_extra
    from validator.records.kinds import MODELS
    from validator.records.schema import record_schema

    standard = Library.load(read_settings(config, no_config, language, rules=rules).rules).standard(
        pack
    )
    if kind not in standard.programs or kind not in MODELS:
        kinds = tuple(standard.programs)
        raise StackauditError(Message("forms.no-rules", pack=standard.id, kind=kind, kinds=kinds))
    model = with_extra(MODELS[kind], standard.programs[kind].extra)
    print(json.dumps(record_schema(model), ensure_ascii=False, indent=1))


@app.command("test")
def run_tests(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="DIR", help="Your packs; else those of the settings, or the built-in ones."
        ),
    ] = None,
    limits: Annotated[
        bool, typer.Option("--limits", help="Also move each limit, and fail if no test notices.")
    ] = False,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Run the tests that the rules carry. Exits with 1 if any fails."""
    from validator.authoring.limits import unnoticed_moves
    from validator.authoring.testing import test_pack
    from validator.packs import Library, own_catalogues

    library = Library.load(read_settings(config, no_config, language, rules=folders).rules)
    all_hold = True
    for pack in map(library.pack, library.added_ids or library.ids):
        restyle(own=own_catalogues([pack]))
        report = test_pack(pack)
        moves, unnoticed = unnoticed_moves(pack) if limits else (0, [])
        counts = Message(
            "cli.tests-and-limits" if limits else "cli.tests",
            passed=report.passed,
            failed=len(report.failures),
            noticed=moves - len(unnoticed),
            moves=moves,
        )
        show(counts.about(pack.id))
        for failure in (*report.failures, *unnoticed):
            print(f"  {failure}")
            all_hold = False
        for name in report.untested:
            print(" ", say(Message("cli.tests-outdated", name=name)))
        for notice in pack.merged.passed_over:
            print(f"  {notice}")
    for notice in library.passed_over:
        show(notice)
    raise typer.Exit(0 if all_hold else 1)
