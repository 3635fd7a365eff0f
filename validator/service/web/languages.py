"""The language of an answer.

It is in force only while the answer is worded, so nothing that is stored can depend on it.
"""

import re
from typing import Annotated
from urllib.parse import urlencode

from fastapi import Depends
from starlette.requests import Request

from validator.messages import LANGUAGES, Language, Message
from validator.service.refusals import RefusalError
from validator.service.web.cookies import language_cookie_of

PARAMETER = "language"
OWN_NAMES: dict[Language, str] = {
    "en": "English",
    "vi": "Tiếng Việt",
    "uk": "Українська",
    "es": "Español",
    "zh": "中文",
}
_WISH = re.compile(r"\s*([\w*-]+)\s*(?:;\s*q=(0(?:\.\d*)?|1(?:\.0*)?)\s*)?", re.ASCII | re.I)
_PAGE_OF_FORM = re.compile(r"/login|/submissions/[\w-]+", re.ASCII)


def asked_language(request: Request) -> Language | None:
    """A program's, which neither a header nor a cookie may change."""
    return _known(request.query_params.get(PARAMETER))


def reader_language(request: Request) -> Language:
    chosen = asked_language(request) or _known(language_cookie_of(request))
    accepted = ",".join(request.headers.getlist("accept-language"))
    return chosen or preferred(accepted, request.app.state.language)


def preferred(accept_language: str, default: Language) -> Language:
    """Whatever in the header cannot be read is passed over."""
    wishes = filter(None, map(_WISH.fullmatch, accept_language.split(",")))
    weighted = [(float(x[2] or 1), default if x[1] == "*" else _known(x[1])) for x in wishes]
    offered = [(weight, language) for weight, language in weighted if weight and language]
    return max(offered, key=lambda each: each[0])[1] if offered else default


def _known(tag: str | None) -> Language | None:
    """`es-419` is Spanish."""
    first = re.split("[-_]", tag or "")[0].lower()
    return next((each for each in LANGUAGES if each == first), None)


async def checked_language(request: Request) -> Language | None:
    given, language = request.query_params.get(PARAMETER), asked_language(request)
    if given and not language:
        raise RefusalError(Message("service.unknown-language", name=given[:60], known=LANGUAGES))
    return language


AskedLanguage = Annotated[Language | None, Depends(checked_language)]


def page_of_form(request: Request) -> str:
    found = _PAGE_OF_FORM.match(request.scope["path"])
    return found[0] if found else "/"


def switch_links(request: Request, **kept: str) -> dict[Language, str]:
    """To the same page, or to that of the form if one was posted.

    A link to the same page is only a query, since a path such as `//example.org` would lead away.
    """
    path, query = "", dict(request.query_params)
    if request.method != "GET":
        path, query = page_of_form(request), kept
    return {
        each: f"{path}?{urlencode(query | {PARAMETER: each}, errors='replace')}"
        for each in LANGUAGES
    }
