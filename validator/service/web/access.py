"""Who is calling, and whether they may."""

from collections.abc import Awaitable, Callable
from typing import Annotated
from uuid import UUID

from fastapi import Depends, Path, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from validator.messages import Message
from validator.service.gate import Caller, Gate
from validator.service.limits import ServiceLimits, Throttle
from validator.service.refusals import ForbiddenError, UnknownCallerError
from validator.service.store import tokens
from validator.service.store.database import Database
from validator.service.store.tokens import LOCAL, Role
from validator.service.web.cookies import cookie_of

API_PREFIX = "/v1"
_BEARER = HTTPBearer(
    scheme_name="token", description="From `stackaudit token create`.", auto_error=False
)


class Door:
    def __init__(self, database: Database, limits: ServiceLimits) -> None:
        self._database = database
        self._throttle = Throttle(limits.requests_a_minute)
        self._has_tokens = False

    async def is_open(self) -> bool:
        """Until the first token is made, which may be while the server runs."""
        if not self._has_tokens and await self._database.read(tokens.any_ever):
            self._has_tokens = True
        return not self._has_tokens

    async def identify(self, request: Request, secret: str | None) -> Caller:
        request.state.token = None
        if request.state.is_open and secret is None:
            return Caller(LOCAL, Role.admin)
        # The pages link to the API's downloads. Its other methods have no CSRF token to check.
        takes_cookie = request.method == "GET" or not is_api(request)
        if secret is not None:
            token = await self._database.read(tokens.by_secret, secret)
        elif takes_cookie and (cookie := cookie_of(request)):
            token = await self._database.read(tokens.by_login, cookie)
        else:
            raise UnknownCallerError(Message("service.no-token"))
        if token is None:
            raise UnknownCallerError(Message("service.unknown-token"))
        self._throttle.spend(token.id)
        request.state.token = token
        return Caller(token.name, token.role)


def is_api(request: Request) -> bool:
    return f"{request.scope['path']}/".startswith(f"{API_PREFIX}/")


def _at_least(role: Role) -> Callable[..., Awaitable[Caller]]:
    async def caller(
        request: Request, bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]
    ) -> Caller:
        door: Door = request.app.state.door
        found = await door.identify(request, bearer.credentials if bearer else None)
        request.state.caller = found
        if not found.role.covers(role):
            needed, held = (Message(f"service.role.{each}") for each in (role, found.role))
            raise ForbiddenError(Message("service.other-role", needed=needed, held=held))
        return found

    return caller


async def _gate(request: Request) -> Gate:
    gate: Gate = request.app.state.gate
    return gate


Submitter = Annotated[Caller, Depends(_at_least(Role.submitter))]
Reviewer = Annotated[Caller, Depends(_at_least(Role.reviewer))]
Admin = Annotated[Caller, Depends(_at_least(Role.admin))]
TheGate = Annotated[Gate, Depends(_gate)]
SubmissionId = Annotated[UUID, Path(alias="id", description="From the receipt.")]
