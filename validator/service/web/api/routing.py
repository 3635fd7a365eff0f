"""What the API's routers have in common."""

from typing import Any

from fastapi import APIRouter

from validator.service.web.access import API_PREFIX
from validator.service.web.problems import ProblemDetails

PROBLEMS: dict[int | str, dict[str, Any]] = {
    "4XX": {
        "model": ProblemDetails,
        "description": "400 a fault in the request, 401 no valid token, 403 not for this role, "
        "404 not there or not yours, 409 not in this state, 413 too large, 429 too often.",
    },
    "503": {"model": ProblemDetails, "description": "Try again later."},
}


def api_router(tag: str) -> APIRouter:
    return APIRouter(prefix=API_PREFIX, tags=[tag], responses=PROBLEMS)
