"""Signing in with a token, and out again."""

import re

from fastapi import APIRouter, Request, Response

from validator.messages import Message
from validator.service.store import tokens
from validator.service.web.access import TheGate
from validator.service.web.cookies import cookie_of, new_cookie, set_cookie
from validator.service.web.languages import switch_links
from validator.service.web.pages.forms import Posted
from validator.service.web.responses import page, see_other

router = APIRouter()

_OWN_PATH = re.compile(r"(/[\w.-]+)+", re.ASCII)


@router.get("/login")
async def login_page(request: Request, next: str = "/") -> Response:
    return see_other("/") if request.state.is_open else page(request, "login", next=next, error="")


@router.post("/login")
async def log_in(request: Request, gate: TheGate, form: Posted) -> Response:
    wanted = str(form.get("next", ""))
    token = await gate.database.read(tokens.by_secret, str(form.get("token", "")).strip())
    if token is None:
        error = Message("service.unknown-login")
        switch = switch_links(request, next=wanted)
        return page(request, "login", 403, next=wanted, error=error, switch=switch)
    home = "/submissions" if token.role.covers(tokens.Role.reviewer) else "/"
    response = see_other(wanted if _OWN_PATH.fullmatch(wanted) else home)
    # A new one, since someone else may have planted or seen the cookie from before.
    cookie = new_cookie()
    await gate.database.write(tokens.log_in, token, cookie)
    set_cookie(request, response, cookie)
    return response


@router.post("/logout")
async def log_out(request: Request, gate: TheGate, _form: Posted) -> Response:
    await gate.database.write(tokens.log_out, cookie_of(request) or "")
    return see_other("/login")
