"""`stackaudit serve`, `stackaudit token` and `stackaudit trail`."""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from importlib.util import find_spec
from typing import TYPE_CHECKING, Annotated

import typer

from validator.cli.options import Config, LanguageOption, MapsOption, NoConfig, RuleFolders
from validator.cli.printing import in_columns, speak, tell
from validator.cli.settings import read_settings
from validator.errors import StackauditError
from validator.messages import Message

if TYPE_CHECKING:
    from validator.service.policy import Policy
    from validator.service.store.database import Database

TAMPERED = 1
DATABASE = "stackaudit.db"
_SERVER_EXTRA = ("alembic", "fastapi", "fastapi_offline", "python_multipart", "uvicorn")

token_app = typer.Typer(help="Manage who may use the service.", no_args_is_help=True)
trail_app = typer.Typer(help="Check the service's trail.", no_args_is_help=True)


class RoleName(StrEnum):
    submitter = "submitter"
    reviewer = "reviewer"
    admin = "admin"


Location = Annotated[
    str,
    typer.Option(
        "--database",
        metavar="URL",
        envvar="STACKAUDIT_DATABASE",
        help="An SQLite file, or postgresql://USER@HOST/NAME.",
    ),
]
Required = Annotated[
    list[str] | None,
    typer.Option("--standard", "-s", metavar="ID", help="Require this standard. Repeatable."),
]
Allowed = Annotated[
    list[str] | None,
    typer.Option(metavar="ID", help="Let a record name this standard. Repeatable."),
]
AllowIncomplete = Annotated[
    bool, typer.Option("--allow-incomplete", help="Let incomplete submissions through.")
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", min=1, max=61, help="Auditing processes; else one a core, up to 8."
    ),
]


def serve(
    host: Annotated[str, typer.Option(help="Any but loopback needs tokens.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    database: Location = DATABASE,
    standard: Required = None,
    allow_standard: Allowed = None,
    rules: RuleFolders = None,
    maps: MapsOption = None,
    allow_incomplete: AllowIncomplete = False,
    four_eyes: Annotated[
        bool, typer.Option("--four-eyes", help="Let nobody review their own upload.")
    ] = False,
    max_upload: Annotated[int, typer.Option(metavar="MB", min=1, max=500, help="Per upload.")] = 25,
    max_records: Annotated[int, typer.Option(metavar="N", min=1, help="Per upload.")] = 500,
    rate_limit: Annotated[
        int, typer.Option(metavar="N", min=1, help="Requests a minute, per token.")
    ] = 600,
    jobs: Jobs = None,
    language: LanguageOption = None,
    config: Config = None,
    no_config: NoConfig = False,
) -> None:
    """Run the upload gate: web pages and an HTTP API. Of the settings it takes only `language`."""
    read_settings(config, no_config, language)
    need_server_extra()
    from validator.audit.submission import MAX_RECORDS
    from validator.reading.limits import MEGABYTE
    from validator.service import server
    from validator.service.limits import ServiceLimits
    from validator.service.store import tokens

    if max_records > MAX_RECORDS:
        raise StackauditError(Message("cli.max-records", most=MAX_RECORDS))
    policy = policy_of(standard, allow_standard, rules, maps, allow_incomplete)
    limits = ServiceLimits(max_upload * MEGABYTE, max_records, rate_limit, four_eyes=four_eyes)
    with _opened(database, create=True) as opened:
        with opened.reading() as db:
            if four_eyes and not tokens.any_ever(db):
                tell(Message("service.own.forbidden-open"))
        server.serve(opened, policy, limits, workers_for(jobs), host, port)


def policy_of(
    required: Required,
    allowed: Allowed,
    rules: RuleFolders,
    maps: MapsOption,
    allow_incomplete: bool,
) -> "Policy":
    from validator.packs import Library
    from validator.reading import read_maps
    from validator.service.policy import Policy

    library = Library.load(rules or ())
    return Policy.of(
        library, required or (), allowed or (), allow_incomplete, read_maps(maps or ())
    )


def workers_for(jobs: int | None) -> int:
    from validator.batch.processes import cores

    return jobs or min(cores(), 8)


@token_app.command("create")
def create_token(
    name: Annotated[str, typer.Argument(help="The laboratory or person who will hold it.")],
    role: Annotated[RoleName, typer.Option(help="What it may do.")] = RoleName.submitter,
    database: Location = DATABASE,
    language: LanguageOption = None,
) -> None:
    """Make a token, and print it this once."""
    speak(language)
    with _opened(database, create=True) as opened, opened.writing() as db:
        from validator.service.store import tokens

        token, secret = tokens.create(db, name, tokens.Role(role))
    print(secret)
    tell(
        Message(
            "cli.token-made", id=token.id, name=token.name, role=role.value, database=str(opened)
        )
    )


@token_app.command("list")
def list_tokens(database: Location = DATABASE, language: LanguageOption = None) -> None:
    """List the tokens, without their secrets."""
    speak(language)
    with _opened(database) as opened, opened.reading() as db:
        from validator.service.store import tokens

        columns = ("id", "role", "created", "revoked", "name")
        rows: list[Sequence[object]] = [[Message(f"cli.token-column.{x}") for x in columns]]
        for each in tokens.listed(db):
            created, revoked = each.created_at.date(), each.revoked_at and each.revoked_at.date()
            rows.append((each.id, each.role, created, revoked or "-", each.name))
    print(*in_columns(rows, least=(12, 9, 10, 10)), sep="\n")


@token_app.command("revoke")
def revoke_token(
    token_id: Annotated[str, typer.Argument(metavar="ID", help="As `token list` shows it.")],
    database: Location = DATABASE,
    language: LanguageOption = None,
) -> None:
    """End a token and its browser logins, at once and on every instance."""
    speak(language)
    with _opened(database) as opened, opened.writing() as db:
        from validator.service.store import tokens

        token = tokens.revoke(db, token_id, tokens.LOCAL)
    tell(Message("cli.token-revoked", id=token.id, name=token.name))


@trail_app.command("verify")
def verify_trail(
    head: Annotated[
        str | None, typer.Option(metavar="N:HASH", help="A head printed earlier, to check too.")
    ] = None,
    database: Location = DATABASE,
    language: LanguageOption = None,
) -> None:
    """Verify the trail and all that it vouches for, and print its head for safekeeping."""
    speak(language)
    written = re.fullmatch(r"(\d{1,18}):([0-9a-f]{64})", head.strip()) if head else None
    if head is not None and not written:
        raise StackauditError(Message("cli.head-unreadable"))
    with _opened(database) as opened, opened.reading() as db:
        from validator.service.store import trail, verifying

        kept = trail.Link(sequence=int(written[1]), hash=written[2]) if written else None
        if faults := list(verifying.faults(db, kept)):
            print(*faults, sep="\n", file=sys.stderr)
            tell(Message("cli.trail-broken"))
            raise typer.Exit(TAMPERED)
        tell(Message("cli.trail-sound"))
        print(trail.head(db))


@contextmanager
def _opened(location: str, *, create: bool = False) -> Iterator["Database"]:
    need_server_extra()
    from validator.service.store.database import opened

    with opened(location, create=create) as database:
        yield database


def need_server_extra() -> None:
    if not all(map(find_spec, _SERVER_EXTRA)):
        raise StackauditError(Message("cli.server-extra-missing"))
