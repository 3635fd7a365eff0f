"""What every request passes, whatever its route."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from fastapi import HTTPException
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from validator.messages import Message
from validator.reading.limits import MEGABYTE
from validator.service.refusals import ForbiddenError, TooLargeError
from validator.service.web.access import Door
from validator.service.web.cookies import names_loopback
from validator.service.web.problems import problem_response
from validator.service.web.responses import SAFETY_HEADERS, megabytes

SMALL_BODY = MEGABYTE
"""A route that takes uploads raises `request.state.max_body`, once it knows who is sending."""
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")


class Guards:
    def __init__(self, app: ASGIApp, door: Door) -> None:
        self._app = app
        self._door = door

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request = Request(scope)
        request.state.max_body = SMALL_BODY
        try:
            # The page that tells of a silent database must not wait for its own style sheet.
            is_static = scope["path"].startswith("/static/")
            request.state.is_open = not is_static and await self._door.is_open()
            if request.state.is_open:
                _check_is_local(request)
            _check_origin(request)
        except Exception as error:
            await problem_response(request, error)(scope, receive, send)
        else:
            await self._app(scope, _metered(request, receive), _with_safety_headers(send))


def _check_is_local(request: Request) -> None:
    """`Host` counts too: a web site can point its own name at the visitor's loopback."""
    is_proxied = any(name in request.headers for name in _PROXY_HEADERS)
    if is_proxied or not _comes_from_loopback(request) or not names_loopback(request):
        raise ForbiddenError(Message("service.local-only"))


def _comes_from_loopback(request: Request) -> bool:
    try:
        return request.client is not None and ip_address(request.client.host).is_loopback
    except ValueError:
        return False


def _check_origin(request: Request) -> None:
    """Browsers say where a request comes from. Other clients do not, and carry no cookies."""
    site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    if request.method in ("GET", "HEAD") and origin is None:
        return
    if site is not None:
        is_own = site in ("same-origin", "none")
    else:
        is_own = origin is None or _authority(origin) == request.headers.get("host", "").lower()
    if not is_own:
        raise ForbiddenError(Message("service.other-site"))


def _authority(origin: str) -> str | None:
    try:
        return urlsplit(origin).netloc.lower() or None
    except ValueError:
        return None


def _metered(request: Request, receive: Receive) -> Receive:
    """Refuses a body by its stated length before reading any, and else as soon as it is over."""
    stated = request.headers.get("content-length", "")
    received = 0

    def check(size: float) -> None:
        if size > request.state.max_body:
            message = Message("service.too-large", limit=megabytes(request.state.max_body))
            # FastAPI would take any other exception for a fault in the body's syntax.
            raise HTTPException(TooLargeError.status, message)

    async def metered() -> Event:
        nonlocal received
        check(float(stated) if stated.isdecimal() else 0)
        message = await receive()
        received += len(message.get("body", b""))
        check(received)
        return message

    return metered


def _with_safety_headers(send: Send) -> Send:
    async def guarded(message: Event) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            for name, value in SAFETY_HEADERS.items():
                headers.setdefault(name, value)
        await send(message)

    return guarded
