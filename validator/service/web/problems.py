"""Errors as RFC 9457 problem details or, for a person in a browser, as a page."""

import logging
from http import HTTPStatus
from typing import Any
from urllib.parse import urlencode

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from validator.errors import StackauditError
from validator.messages import ENGLISH, Message, language_in_force, say, styled
from validator.reading.content import encodable
from validator.service.refusals import RefusalError, TooOftenError, message_of
from validator.service.store.database import OutageError
from validator.service.web.access import is_api
from validator.service.web.languages import PARAMETER, asked_language, page_of_form, reader_language
from validator.service.web.responses import SAFETY_HEADERS, page, see_other

MEDIA_TYPE = "application/problem+json"
_MAX_FAULTS = 5
_RETRY_SECONDS = 5
_TITLED = (400, 401, 403, 404, 405, 409, 413, 422, 429, 500, 503)
_BARE = {404: "service.no-page", 405: "service.no-method"}
_FAULTS = {"missing": "service.value-missing", "extra_forbidden": "service.value-unknown"}
_log = logging.getLogger("uvicorn.error")


class ProblemDetails(BaseModel):
    """RFC 9457. The status says what kind of problem it is, and `detail` what to do."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str = Field(description="For a person; the wording may change.")


def handle_errors(app: FastAPI) -> None:
    async def respond(request: Request, error: Exception) -> Response:
        return problem_response(request, error)

    expected = StackauditError, HTTPException, RequestValidationError, ClientDisconnect
    for kind in (*expected, OutageError, Exception):
        app.add_exception_handler(kind, respond)


def is_program(request: Request) -> bool:
    """Whatever it accepts: Java asks for HTML, and follows a redirect to the sign-in page's 200."""
    return "authorization" in request.headers or (is_api(request) and request.method != "GET")


def problem_response(request: Request, error: Exception) -> Response:
    wants_page = request.headers.get("accept", "").startswith("text/html,")
    in_browser = wants_page and not is_program(request)
    asked = asked_language(request)
    with styled(language=reader_language(request) if in_browser else asked or ENGLISH):
        status, detail = explained(error)
        problem = problem_details(status, detail)
    headers = SAFETY_HEADERS | dict(getattr(error, "headers", None) or {})
    if isinstance(error, TooOftenError):
        headers["Retry-After"] = str(error.wait_seconds)
    if isinstance(error, OutageError):
        headers["Retry-After"] = str(_RETRY_SECONDS)
    if status == HTTPStatus.UNAUTHORIZED:
        if in_browser:
            back = request.scope["path"] if request.method == "GET" else page_of_form(request)
            query = {"next": back} | ({PARAMETER: asked} if asked else {})
            return see_other(f"/login?{urlencode(query)}")
        headers["WWW-Authenticate"] = "Bearer"
    if in_browser:
        response = page(request, "problem", status, problem=problem)
        response.headers.update(headers)
        return response
    headers |= {"Content-Language": asked} if asked else {}
    return Response(problem.model_dump_json(), status, headers, MEDIA_TYPE)


def problem_details(status: HTTPStatus, detail: object) -> ProblemDetails:
    title = Message(f"service.http.{status.value}") if status in _TITLED else status.value
    return ProblemDetails(
        title=say(_english_or(status.phrase, title)), status=status, detail=encodable(say(detail))
    )


def _english_or(english: str, otherwise: object) -> object:
    """Libraries explain themselves well, but only in English."""
    return english if language_in_force() == ENGLISH else otherwise


def _faults_of(error: RequestValidationError) -> Message:
    def fault(found: Any) -> Message:
        names = [str(step)[:60] for step in found["loc"] if isinstance(step, str)]
        why = _english_or(found["msg"], Message(_FAULTS.get(found["type"], "service.value-wrong")))
        if found["type"] == "value_error":
            why = found.get("ctx", {}).get("error")
        return Message("general.with-stop", cause=why).about(names[-1] if names else "body")

    first, *others = map(fault, error.errors()[:_MAX_FAULTS])
    return first.then(*others)


def explained(error: Exception) -> tuple[HTTPStatus, object]:
    """For a reader of the language in force."""
    match error:
        case RefusalError():
            return error.status, message_of(error)
        case StackauditError():
            return HTTPStatus.BAD_REQUEST, message_of(error)
        case RequestValidationError():
            # Not FastAPI's 422, which here means one thing: audited, stored, and refused.
            return HTTPStatus.BAD_REQUEST, _faults_of(error)
        case HTTPException():
            return HTTPStatus(error.status_code), _detail_of(error)
        case ClientDisconnect():
            return HTTPStatus.BAD_REQUEST, Message("service.upload-cut-short")
        case OutageError():
            with styled(language=ENGLISH):
                _log.error("The database failed: %s", say(error.cause))
            code = "service.database-read-only" if error.is_read_only else "service.database-down"
            return HTTPStatus.SERVICE_UNAVAILABLE, Message(code)
    return HTTPStatus.INTERNAL_SERVER_ERROR, Message("service.fault")


def _detail_of(error: HTTPException) -> object:
    status = HTTPStatus(error.status_code)
    detail: object = f"{status.description}." if error.detail == status.phrase else error.detail
    if not isinstance(detail, str):
        return detail
    return _english_or(detail, Message(_BARE.get(status, "service.bad-request")))
