"""The dry re-audit."""

from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError

from validator.service.reaudit.running import sweep
from validator.service.store.searching import MAX_SEQUENCE, Search
from validator.service.web.access import Admin, TheGate
from validator.service.web.languages import PARAMETER, reader_language
from validator.service.web.responses import page

router = APIRouter()


class Progress(BaseModel):
    """The link to go on carries it, since the server keeps nothing."""

    run: bool = False
    looked_at: int = Field(0, ge=0, le=MAX_SEQUENCE)
    differing: int = Field(0, ge=0, le=MAX_SEQUENCE)
    unaudited: int = Field(0, ge=0, le=MAX_SEQUENCE)


@router.get("/reaudit")
async def reaudit_page(request: Request, gate: TheGate, _admin: Admin) -> Response:
    # A form sends its empty fields too.
    asked = {name: x for name, x in request.query_params.items() if x and name != PARAMETER}
    filters = {name: x for name, x in asked.items() if name not in Progress.model_fields}
    try:
        so_far, wanted = Progress.model_validate(asked), Search.model_validate(filters)
    except ValidationError as error:
        raise RequestValidationError(error.errors()) from None
    items, more = [], None
    if so_far.run:
        found = await sweep(gate, wanted, reader_language(request))
        items = found.items
        so_far.looked_at += found.looked_at
        so_far.differing += sum(each.today is not None for each in items)
        so_far.unaudited += sum(each.today is None for each in items)
        if found.next_cursor is not None:
            more = f"?{urlencode(filters | so_far.model_dump() | {'cursor': found.next_cursor})}"
    return page(request, "reaudit", wanted=wanted, so_far=so_far, items=items, more=more)
