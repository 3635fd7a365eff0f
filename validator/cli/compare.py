"""`stackaudit verify` and `stackaudit diff`."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli import options
from validator.cli.settings import read_settings
from validator.messages import Message, say

if TYPE_CHECKING:
    from validator.comparing.comparison import Comparison


def verify(
    result: Annotated[Path, typer.Argument(metavar="RESULT.json", help="A stored result.")],
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH...", help="The records that it is of.")
    ],
    standard: options.StandardsOption = None,
    rules: options.RuleFolders = None,
    maps: options.MapsOption = None,
    waivers: options.WaiversOption = None,
    encoding: options.EncodingOption = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Audit again, and compare with a stored result. Exits with 1 if they differ."""
    from validator.audit.auditor import Auditor
    from validator.audit.waivers import Waivers
    from validator.comparing.stored import rereadable
    from validator.comparing.verifying import Verifier
    from validator.outputs.words import one_line
    from validator.packs import Library
    from validator.reading import find_documents, read_maps

    settings = read_settings(config, no_config, language)
    with rereadable(result) as stored:
        verifier = Verifier(stored)
        if "options" in stored.rest:
            asked = verifier.options
            recorded = {name: getattr(asked, name) for name in ("encoding", "strict")}
            settings = settings.model_copy(update=recorded | {"standard": asked.standards})
        settings = settings.with_flags(standard=standard, rules=rules, map=maps, encoding=encoding)
        granted = Waivers.read(waivers) if waivers else verifier.waivers
        library = Library.load(settings.rules)
        auditor = Auditor(library, settings.standard, granted, settings.strict)
        itself = result.resolve()
        documents = find_documents(paths, settings.encoding, read_maps(settings.map))
        inputs = (each for each in documents if Path(each.source).resolve() != itself)
        found = verifier.compare(auditor, inputs, settings.encoding, waivers is not None)
    lines = list(_lines(found))
    translated = (library.catalogue_paths(x, verifier.language) for x in library.added_ids)
    if found.outcomes.count and any(translated):
        lines.append(say(Message("comparing.own-catalogues")))
    if granted.by_record and not waivers:
        lines.append(say(Message("comparing.own-waivers")))
    verified = "comparing.verified" if found.same_tool else "comparing.outcomes-verified"
    lines.append(say(Message("comparing.not-verified" if found.differs else verified)))
    print("\n".join(map(one_line, lines)))
    raise typer.Exit(1 if found.differs else 0)


def _lines(found: "Comparison") -> Iterator[str]:
    for part, lines in (
        (Message("comparing.inputs"), found.inputs),
        (Message("comparing.packs"), found.packs),
        (Message("comparing.outcomes"), found.outcomes),
    ):
        yield say(Message("comparing.different" if lines.count else "comparing.same", part=part))
        more = lines.count - len(lines.first)
        listed = [*lines.first, Message("comparing.more", count=more)] if more else lines.first
        yield from (f"  {say(line)}" for line in listed)
    yield from map(say, found.not_compared)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A result, as JSON or JSON Lines.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A later one.")],
    format: options.Format = options.TextOrJson.text,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Show which records and rules changed outcome. Exits with 1 if any did."""
    from validator.comparing.changes import changes, outlines
    from validator.comparing.stored import StoredResult
    from validator.outputs.words import one_line

    read_settings(config, no_config, language)
    found = list(changes(outlines(StoredResult(old)), outlines(StoredResult(new))))
    if format == options.TextOrJson.json:
        print(
            json.dumps({"changes": [asdict(each) for each in found]}, ensure_ascii=False, indent=2)
        )
    else:
        for each in found:
            change = arrow(each.old, each.new)
            if each.input_changed:
                change = say(Message("comparing.edited", change=change))
            print(one_line(f"{each.source} ({each.id}): {change}"))
            for rule in each.rules:
                print(one_line(f"  {rule.rule}: {arrow(rule.old, rule.new)}"))
        print(Message("comparing.changed" if found else "comparing.unchanged", count=len(found)))
    raise typer.Exit(1 if found else 0)


def arrow(old: str | None, new: str | None) -> str:
    if old == new:
        return say(Message("comparing.still", outcome=_outcome(old)))
    return f"{_outcome(old)} -> {_outcome(new)}"


def _outcome(key: str | None) -> Message:
    from validator.comparing.changes import WAIVED
    from validator.comparing.differences import ABSENT, named

    if key is None:
        return ABSENT
    outcome = named(key.removesuffix(WAIVED))
    return Message("comparing.outcome-waived", outcome=outcome) if WAIVED in key else outcome
