"""The administrator's page of tokens."""

import re
from http import HTTPStatus
from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy import Connection

from validator.messages import LANGUAGES, Message
from validator.service.gate import Caller, Gate
from validator.service.refusals import (
    ConflictError,
    ForbiddenError,
    RefusalError,
    UnknownCallerError,
    message_of,
)
from validator.service.store import tokens
from validator.service.store.tokens import Role, Token
from validator.service.web.access import Admin, TheGate
from validator.service.web.cookies import cookie_of
from validator.service.web.languages import PARAMETER
from validator.service.web.pages.forms import Posted
from validator.service.web.problems import is_program
from validator.service.web.responses import page, see_other

router = APIRouter(prefix="/tokens")

_SWITCH = {each: f"{router.prefix}?{PARAMETER}={each}" for each in LANGUAGES}


@router.get("")
async def tokens_page(request: Request, gate: TheGate, _admin: Admin) -> Response:
    return await _page(request, gate)


@router.post("")
async def create_token(request: Request, gate: TheGate, admin: Admin, form: Posted) -> Response:
    """The secret is in this answer alone. A redirect would have to keep it somewhere."""
    name, role, new_id = (str(form.get(each, "")) for each in ("name", "role", "id"))
    own: Token | None = request.state.token
    if not re.fullmatch(tokens.ID_PATTERN, new_id):
        raise ForbiddenError(Message("service.old-form"))

    def create(db: Connection) -> tuple[Token, str, bool]:
        _check_still_admin(db, own)
        if role not in list(Role):
            raise RefusalError(Message("service.tokens.no-role"))
        if own is None and role != Role.admin:
            raise ConflictError(Message("service.tokens.admin-first"))
        # The form brings the id, so that loading the answer again makes no second token.
        earlier = tokens.listed(db)
        if any(each.id == new_id for each in earlier):
            raise ConflictError(Message("service.tokens.made-already", id=new_id))
        token, secret = tokens.create(db, name, Role(role), admin.name, new_id)
        if own is None:  # With the cookie that it has, in case this answer never arrives.
            tokens.log_in(db, token, cookie_of(request) or "")
        return token, secret, any(each.name == token.name for each in earlier)

    try:
        token, secret, has_namesake = await gate.database.write(create)
    except RefusalError as error:
        return await _refused(request, gate, error, typed=form)
    shown: dict[str, Any] = {"token": token, "secret": secret, "has_namesake": has_namesake}
    # No other language is offered, since following its link would lose the secret.
    shown |= {
        "switch": {},
        "is_open": False,
        "is_first": own is None,
        "user": admin if own else Caller(token.name, token.role),
    }
    return page(request, "new_token", HTTPStatus.CREATED, **shown)


@router.post("/{token_id}/revoke")
async def revoke_token(
    request: Request, gate: TheGate, admin: Admin, token_id: str, _form: Posted
) -> Response:
    """Never the token in use. So an admin token remains, and somebody is known to hold it."""
    own: Token | None = request.state.token

    def revoke(db: Connection) -> None:
        _check_still_admin(db, own)
        if own and own.id == token_id:
            raise ConflictError(Message("service.tokens.own"))
        tokens.revoke(db, token_id, admin.name)

    try:
        await gate.database.write(revoke)
    except RefusalError as error:
        return await _refused(request, gate, error)
    return see_other(router.prefix)


def _check_still_admin(db: Connection, own: Token | None) -> None:
    """Within the transaction, or two admins could revoke each other at the same moment."""
    if not (tokens.is_valid(db, own.id) if own else not tokens.any_ever(db)):
        raise UnknownCallerError(Message("service.unknown-token" if own else "service.no-token"))


async def _refused(request: Request, gate: Gate, error: RefusalError, **context: Any) -> Response:
    if isinstance(error, UnknownCallerError) or is_program(request):
        raise error
    return await _page(request, gate, error.status, refusal=message_of(error), **context)


async def _page(request: Request, gate: Gate, status: int = 200, **context: Any) -> Response:
    listed = await gate.database.read(tokens.listed)
    common = {
        "valid": [each for each in reversed(listed) if not each.revoked_at],
        "revoked": [each for each in reversed(listed) if each.revoked_at],
        "own": request.state.token,
        "roles": list(Role) if request.state.token else [Role.admin],
        "new_id": tokens.new_id(),
        "max_name": tokens.MAX_NAME,
        "refusal": None,
        "typed": {},
        "switch": _SWITCH,
    }
    return page(request, "tokens", status, **common | context)
