"""The reviewers' queue, which is also a submitter's list of their own."""

from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError

from validator.service.store import searching
from validator.service.store.searching import Search
from validator.service.web.access import Submitter, TheGate
from validator.service.web.languages import PARAMETER
from validator.service.web.responses import page

router = APIRouter()


@router.get("/submissions")
async def queue(request: Request, gate: TheGate, caller: Submitter) -> Response:
    # A form sends its empty fields too.
    asked = {name: value for name, value in request.query_params.items() if value}
    asked.pop(PARAMETER, None)
    tab = asked.setdefault("status", "pending" if caller.reviews else "all")
    order = "oldest" if caller.reviews and tab == "pending" else "newest"
    try:
        wanted = Search.model_validate(
            {"order": order} | asked | {"status": None if tab == "all" else tab}
        )
    except ValidationError as error:
        raise RequestValidationError(error.errors()) from None
    found = await gate.search(caller, wanted)
    counts = await gate.database.read(searching.count_by_status, caller.confined_to)
    more = found.next_cursor and f"?{urlencode(asked | {'cursor': found.next_cursor})}"
    filters = {x: value for x, value in asked.items() if x not in ("status", "cursor", "limit")}
    return page(
        request,
        "queue",
        receipts=found.items,
        more=more,
        tab=tab,
        wanted=wanted,
        counts=counts,
        most_counted=searching.MOST_COUNTED,
        filters=filters,
        of_records=filters | ({} if tab == "all" else {"status": tab}) | {"format": "csv"},
    )
