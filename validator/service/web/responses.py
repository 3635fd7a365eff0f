"""Pages, reports and downloads, each with the headers that keep it harmless."""

import re
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from validator.files.resources import shipped
from validator.messages import Language, Message, styled
from validator.outputs.report.emission_tests import view_of
from validator.outputs.report.templates import environment_for
from validator.reading.limits import MEGABYTE
from validator.records.labels import kind_name
from validator.service.web.cookies import (
    cookie_of,
    csrf_token,
    new_cookie,
    set_cookie,
    set_language_cookie,
)
from validator.service.web.languages import OWN_NAMES, asked_language, reader_language, switch_links

_POLICY = "Content-Security-Policy"
SAFETY_HEADERS = {
    _POLICY: "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; "
    "img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_OWN_POLICY = re.compile(rb'<meta http-equiv="Content-Security-Policy" content="([ !#-~]+)">')


def megabytes(size: int) -> Message:
    return Message("service.megabytes", size=size // MEGABYTE)


def _moment(at: datetime) -> Message:
    return Message("service.moment", date=at.date(), time=f"{at:%H:%M}")


_TEMPLATES = environment_for(
    ChoiceLoader(
        [
            FileSystemLoader(Path(__file__).with_name("templates")),
            PrefixLoader({"reports": FileSystemLoader(shipped("reports"))}),
        ]
    )
)
_TEMPLATES.globals |= {"view_of": view_of, "own_names": OWN_NAMES}
_TEMPLATES.filters |= {"moment": _moment, "megabytes": megabytes, "kind": kind_name, "tuple": tuple}


def page(request: Request, name: str, status_code: int = 200, **context: Any) -> Response:
    """In the reader's language, which is remembered if the address names it."""
    cookie, language = cookie_of(request) or new_cookie(), reader_language(request)
    common = {
        "user": getattr(request.state, "caller", None),
        "is_open": getattr(request.state, "is_open", False),
        "path": request.scope["path"],
        "csrf": csrf_token(cookie),
        "switch": switch_links(request),
    }
    with styled(language=language, is_typeset=True):
        text = _TEMPLATES.get_template(f"{name}.html.j2").render(common | context)
    response = HTMLResponse(text.encode(errors="replace"), status_code, language_headers(language))
    if cookie != cookie_of(request):
        set_cookie(request, response, cookie)
    if asked_language(request):
        set_language_cookie(request, response, language)
    return response


def language_headers(language: Language) -> dict[str, str]:
    return {"Content-Language": language, "Vary": "Accept-Language, Cookie"}


def report_response(report: bytes, language: Language) -> Response:
    """Under the policy that the report itself carries, which is that of the day it was drawn."""
    own = _OWN_POLICY.search(report)
    headers = {_POLICY: f"{own[1].decode()}; frame-ancestors 'none'"} if own else {}
    return HTMLResponse(report, headers=headers | language_headers(language))


def download(content: bytes, name: str, media_type: str = "application/octet-stream") -> Response:
    """Never shown in the browser, since an upload may hold anything."""
    plain = re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})


def see_other(path: str) -> Response:
    return RedirectResponse(path, 303)
