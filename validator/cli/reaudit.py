"""`stackaudit reaudit`."""

from collections.abc import Iterator
from contextlib import closing
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli import options, service
from validator.cli.compare import arrow
from validator.cli.printing import show, tell
from validator.cli.settings import read_settings
from validator.messages import Message, language_in_force, say

if TYPE_CHECKING:
    from validator.service.reaudit.model import Reaudit

DIFFERS, NOT_CHECKED = 1, 2


class TextOrLines(StrEnum):
    text = "text"
    jsonl = "jsonl"


class StatusName(StrEnum):
    pending = "pending"
    refused = "refused"
    accepted = "accepted"
    returned = "returned"


def reaudit(
    database: service.Location = service.DATABASE,
    standard: service.Required = None,
    allow_standard: service.Allowed = None,
    rules: options.RuleFolders = None,
    maps: options.MapsOption = None,
    allow_incomplete: service.AllowIncomplete = False,
    status: Annotated[StatusName | None, typer.Option(help="Only these submissions.")] = None,
    format: Annotated[
        TextOrLines, typer.Option("--format", "-f", help="How to write it.")
    ] = TextOrLines.text,
    jobs: service.Jobs = None,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Try a policy on the stored submissions. It changes nothing.

    Give the options that you would give to `serve`. Exits with 1 if any submission would be
    judged differently, and with 2 if any could not be audited.
    """
    read_settings(config, no_config, language)
    service.need_server_extra()
    from validator.outputs.words import one_line
    from validator.service.reaudit.archive import reaudits
    from validator.service.store.searching import Search

    policy = service.policy_of(standard, allow_standard, rules, maps, allow_incomplete)
    wanted = Search.model_validate({"status": status and status.value, "order": "oldest"})
    is_text = format == TextOrLines.text
    looked_at = differing = unaudited = 0
    found = reaudits(database, policy, wanted, service.workers_for(jobs), language_in_force())
    with closing(found):
        for each in found:
            looked_at += 1
            if not each.is_same:
                differing += each.today is not None
                unaudited += each.today is None
                lines = map(one_line, _lines(each)) if is_text else [each.model_dump_json()]
                print(*lines, sep="\n", flush=True)
    summary = Message("reaudit.looked-at", count=looked_at).then(
        Message("reaudit.differing", count=differing) if looked_at > unaudited else None,
        Message("reaudit.unaudited", count=unaudited) if unaudited else None,
    )
    (show if is_text else tell)(summary)
    raise typer.Exit(NOT_CHECKED if unaudited else DIFFERS if differing else 0)


def _lines(found: "Reaudit") -> Iterator[str]:
    receipt, stored, today = found.receipt, found.stored, found.today
    about = (
        receipt.submitter,
        receipt.received_at.date(),
        Message(f"service.status.{receipt.status}"),
    )
    heading = f"{receipt.id} ({say(about)})"
    if today is None:
        yield f"{heading}: {say(Message('reaudit.not-audited'))}"
        yield f"  {found.problem}"
        return
    yield f"{heading}: {arrow(stored.verdict, today.verdict)}"
    if stored.admitted != today.admitted:
        change = Message("reaudit.now-admitted" if today.admitted else "reaudit.now-refused")
        yield f"  {say(change)}"
    for record in found.records:
        name = f"{record.source} ({record.id})" if record.id else record.source
        yield f"  {name}: {arrow(record.stored, record.today)}"
        yield from (f"    {error}" for error in record.errors)
        yield from (f"    {x.rule}: {arrow(x.stored, x.today)}" for x in record.rules)
    yield from (f"  {x.name}: {arrow(x.stored, x.today)}" for x in found.tests)
