"""`stackaudit verify` and `stackaudit diff`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from validator.cli import options

LISTED = 50


def verify(
    result: Annotated[Path, typer.Argument(metavar="RESULT.json", help="A stored result.")],
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH...", help="The records that it is of.")
    ],
    standard: options.Standards = None,
    rules: options.RuleFolders = None,
    waivers: options.WaiverFile = None,
    encoding: options.Encoding = None,
) -> None:
    """Audit again, and say whether the inputs, packs and outcomes are those recorded."""
    from validator.api import audit_of
    from validator.audit.auditor import Auditor
    from validator.audit.waivers import Waivers
    from validator.comparing.stored import StoredResult
    from validator.comparing.verifying import differences, recorded_waivers
    from validator.outputs.words import one_line
    from validator.packs import Library
    from validator.reading import find_documents

    file = StoredResult(result)
    stored = list(file)
    asked = file.options()
    granted = Waivers.read(waivers) if waivers else recorded_waivers(stored)
    auditor = Auditor(Library.load(rules or ()), standard or asked.standards, granted)
    documents = find_documents(paths, encoding or asked.encoding)
    inputs = (each for each in documents if Path(each.source).resolve() != result.resolve())
    audit = audit_of(auditor, inputs, any(each.kind == "submission" for each in stored))
    fresh = [*audit.records, *filter(None, [audit.submission])]
    found = differences(stored, fresh, file.rest.get("summary"))
    for name, lines in found._asdict().items():
        print(f"{name.capitalize()}: {'DIFFERENT' if lines else 'the same'}")
        more = [f"and {len(lines) - LISTED:,} more"] if len(lines) > LISTED else []
        print("".join(f"  {one_line(line)}\n" for line in [*lines[:LISTED], *more]), end="")
    if granted.by_record and not waivers:
        print("The waivers were taken from the result itself; give --waivers to check them too.")
    print("The result is NOT verified." if any(found) else "The result is verified.")
    raise typer.Exit(1 if any(found) else 0)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A result, as JSON or JSON Lines.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A later one.")],
    format: options.Format = options.TextOrJson.text,
) -> None:
    """Show which records and rules changed outcome. Exits with 1 if any did."""
    from validator.comparing.changes import changes, outlines
    from validator.comparing.stored import StoredResult
    from validator.outputs.words import counted, one_line

    found = list(changes(outlines(StoredResult(old)), outlines(StoredResult(new))))
    if format == options.TextOrJson.json:
        print(
            json.dumps({"changes": [asdict(each) for each in found]}, ensure_ascii=False, indent=2)
        )
    else:
        for each in found:
            edited = " (the record itself changed)" if each.input_changed else ""
            print(one_line(f"{each.source} ({each.id}): {_arrow(each.old, each.new)}{edited}"))
            for rule in each.rules:
                print(one_line(f"  {rule.rule}: {_arrow(rule.old, rule.new)}"))
        print(f"{counted(len(found), 'record')} changed." if found else "No outcome changed.")
    raise typer.Exit(1 if found else 0)


def _arrow(old: str | None, new: str | None) -> str:
    return f"still {old}" if old == new else f"{old or 'absent'} -> {new or 'absent'}"
