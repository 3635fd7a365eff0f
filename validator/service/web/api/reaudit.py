"""The dry re-audit: what today's policy would make of what is stored."""

from typing import Annotated

from fastapi import Query, Request

from validator.messages import ENGLISH
from validator.service.reaudit.model import ReauditPage
from validator.service.reaudit.running import sweep
from validator.service.web.access import Admin, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.api.stored import Listing
from validator.service.web.languages import asked_language

router = api_router("Administration")


@router.get("/reaudit")
async def reaudit(
    request: Request, gate: TheGate, _admin: Admin, wanted: Annotated[Listing, Query()]
) -> ReauditPage:
    """The submissions that today's policy would judge differently. Nothing is stored.

    It stops after about 10 seconds, or when it has found `limit` of them.
    """
    return await sweep(gate, wanted, asked_language(request) or ENGLISH)
