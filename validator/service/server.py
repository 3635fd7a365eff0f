"""Runs the service until it is told to stop."""

import signal
import socket
import sys
from contextlib import suppress
from ipaddress import ip_address

import uvicorn

from validator.errors import StackauditError
from validator.service.limits import Limits
from validator.service.policy import Policy
from validator.service.store import tokens
from validator.service.store.database import Database
from validator.service.web.app import create_app

_GRACE_SECONDS = 30
_BACKLOG = 2048


def serve(
    database: Database, policy: Policy, limits: Limits, workers: int, host: str, port: int
) -> None:
    with database.reading() as db:
        has_tokens = tokens.any_ever(db)
    config = uvicorn.Config(
        create_app(database, policy, limits, workers),
        lifespan="on",
        ws="none",
        server_header=False,
        log_level="warning",
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    server = uvicorn.Server(config)
    with _listener(host, port, has_tokens) as listener:
        # uvicorn raises a signal again once it has shut down, and this must not then be an error.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, server.handle_exit)
        print(_greeting(listener, database, policy, has_tokens), file=sys.stderr, flush=True)
        with suppress(SystemExit):  # uvicorn's status for a failed start would mean "incomplete".
            server.run([listener])
    if not server.started:
        raise StackauditError("The service could not start; the cause is printed above.")


def _listener(host: str, port: int, has_tokens: bool) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, protocol, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        if not has_tokens and not ip_address(address[0]).is_loopback:
            raise StackauditError(
                f"Without tokens anyone could upload and decide, so it will not listen on {host}. "
                "Create one first: stackaudit token create NAME --role admin"
            )
        listener = socket.create_server(address, family=family, backlog=_BACKLOG)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        message = f"Cannot listen on {host}, port {port}: {cause}. Give another --host or --port."
        raise StackauditError(message) from None
    # asyncio turns off Nagle's delay only on sockets that say they are TCP.
    return socket.socket(family, socket.SOCK_STREAM, protocol, listener.detach())


def _greeting(listener: socket.socket, database: Database, policy: Policy, has_tokens: bool) -> str:
    host, port = listener.getsockname()[:2]
    terms = policy.terms
    lines = {
        "Database": database,
        "Access": "by token" if has_tokens else "no tokens: anyone on this machine is an admin",
        "Required": ", ".join(terms.required) or "no standard",
        "Allowed": ", ".join(terms.allowed) or "no other standard",
        "Incomplete": "gets through" if terms.allow_incomplete else "is refused",
    }
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    details = (f"  {name:<12}{text}" for name, text in lines.items())
    return "\n".join([f"Serving on {address} (Ctrl-C stops it)", *details])
