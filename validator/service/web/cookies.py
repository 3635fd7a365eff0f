"""A browser's cookies. One anchors the CSRF token and the login; the other holds its language."""

import hmac
import re
import secrets

from starlette.requests import Request
from starlette.responses import Response

from validator.messages import Message
from validator.service.refusals import ForbiddenError

_LOOPBACK = re.compile(r"(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?", re.ASCII | re.IGNORECASE)
_YEAR_SECONDS = 365 * 24 * 3600


def names_loopback(request: Request) -> bool:
    return bool(_LOOPBACK.fullmatch(request.headers.get("host", "")))


def cookie_of(request: Request) -> str | None:
    return request.cookies.get(_name(request)) or None


def new_cookie() -> str:
    return secrets.token_urlsafe(32)


def set_cookie(request: Request, response: Response, cookie: str) -> None:
    response.set_cookie(
        _name(request), cookie, httponly=True, samesite="lax", secure=_needs_tls(request)
    )


def language_cookie_of(request: Request) -> str | None:
    return request.cookies.get(f"{_name(request)}-language")


def set_language_cookie(request: Request, response: Response, language: str) -> None:
    name, secure = f"{_name(request)}-language", _needs_tls(request)
    response.set_cookie(name, language, _YEAR_SECONDS, httponly=True, secure=secure)


def csrf_token(cookie: str) -> str:
    return hmac.new(cookie.encode(), b"csrf", "sha256").hexdigest()


def check_csrf(request: Request, sent: object) -> None:
    cookie = cookie_of(request)
    if cookie is None:
        raise ForbiddenError(Message("service.no-cookie"))
    if not isinstance(sent, str) or not hmac.compare_digest(
        sent.encode(errors="replace"), csrf_token(cookie).encode()
    ):
        raise ForbiddenError(Message("service.old-form"))


def _needs_tls(request: Request) -> bool:
    """A login never crosses a network in the clear, even if a proxy is set up wrongly."""
    return request.scope["scheme"] == "https" or not names_loopback(request)


def _name(request: Request) -> str:
    # The prefix keeps a neighbouring subdomain from planting a cookie.
    return "__Host-stackaudit" if _needs_tls(request) else "stackaudit"
