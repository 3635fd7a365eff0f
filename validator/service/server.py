"""Runs the service until it is told to stop."""

import signal
import socket
import sys
from contextlib import suppress
from ipaddress import ip_address
from types import FrameType

import uvicorn

from validator.errors import StackauditError
from validator.messages import ENGLISH, Message, language_in_force, say, styled
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.register.catching_up import catch_up, count_left
from validator.service.store import tokens
from validator.service.store.database import Database
from validator.service.web.app import create_app

_GRACE_SECONDS = 30
_BACKLOG = 2048


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, database: Database) -> None:
        super().__init__(config)
        self._database = database

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self._database.hurry()
        super().handle_exit(sig, frame)


def serve(
    database: Database, policy: Policy, limits: ServiceLimits, workers: int, host: str, port: int
) -> None:
    """The language in force is for readers whose browsers ask for none of ours."""
    with database.deadline.running(), database.reading() as db:
        has_tokens = tokens.any_ever(db)
    if left := count_left(database):
        print(Message("register.catching-up", count=left), file=sys.stderr, flush=True)
        catch_up(database)
    config = uvicorn.Config(
        create_app(database, policy, limits, workers, language_in_force()),
        lifespan="on",
        ws="none",
        server_header=False,
        log_level="warning",
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    server = _Server(config, database)
    with _listener(host, port, has_tokens) as listener:
        # uvicorn raises a signal again once it has shut down, and this must not then be an error.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, server.handle_exit)
        print(_greeting(listener, database, policy, has_tokens), file=sys.stderr, flush=True)
        # uvicorn's status for a failed start would mean "incomplete". Requests inherit the style.
        with suppress(SystemExit), styled(language=ENGLISH, is_typeset=False):
            server.run([listener])
    if not server.started:
        raise StackauditError(Message("service.not-started"))


def _listener(host: str, port: int, has_tokens: bool) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, protocol, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        if not has_tokens and not ip_address(address[0]).is_loopback:
            raise StackauditError(Message("service.no-tokens", host=host))
        listener = socket.create_server(address, family=family, backlog=_BACKLOG)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        message = Message("service.cannot-listen", host=host, port=port, why=cause)
        raise StackauditError(message) from None
    # asyncio turns off Nagle's delay only on sockets that say they are TCP.
    return socket.socket(family, socket.SOCK_STREAM, protocol, listener.detach())


def _greeting(listener: socket.socket, database: Database, policy: Policy, has_tokens: bool) -> str:
    host, port = listener.getsockname()[:2]
    required, allowed = policy.terms.required, policy.terms.allowed
    is_lenient = policy.terms.allow_incomplete
    lines = (
        Message("service.greeting.database", database=database),
        Message("service.greeting.tokens" if has_tokens else "service.greeting.no-tokens"),
        Message(
            "service.greeting.required" if required else "service.greeting.none-required",
            standards=required,
        ),
        Message(
            "service.greeting.allowed" if allowed else "service.greeting.none-allowed",
            standards=allowed,
        ),
        Message(
            "service.greeting.incomplete-admitted"
            if is_lenient
            else "service.greeting.incomplete-refused"
        ),
    )
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    return "\n  ".join(map(say, (Message("service.serving", address=address), *lines)))
