"""The register: a row for each stored record."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import suppress
from typing import Annotated, Literal

from fastapi import Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import Field
from starlette.types import Send

from validator.messages import ENGLISH, Language, Message, say, styled
from validator.service.register.exporting import HEADING, as_csv, remark_as_csv
from validator.service.store.database import OutageError
from validator.service.store.listing import RecordPage, RecordSearch, list_records
from validator.service.web.access import Submitter, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.api.stored import Listing
from validator.service.web.languages import AskedLanguage
from validator.service.web.openapi import content
from validator.service.web.problems import explained

router = api_router("Submissions")

ROWS_AT_A_TIME = 200


class RecordListing(RecordSearch, Listing):
    format: Literal["json", "csv"] = Field(
        default="json", description="CSV has every row that matches, unless `limit` is given."
    )


class _Download(StreamingResponse):
    async def stream_response(self, send: Send) -> None:
        """After an outage the body gets no end, so that the client reports a broken transfer."""
        with suppress(OutageError):
            await super().stream_response(send)


@router.get("/records", response_model=RecordPage, responses=content("text/csv"))
async def list_stored_records(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    wanted: Annotated[RecordListing, Query()],
    language: AskedLanguage,
) -> RecordPage | Response:
    """A row for each record, with its main results. A submitter gets only their own.

    `status`, `verdict`, `submitter`, `since` and `until` are those of the record's submission.
    """
    is_whole = wanted.format == "csv" and "limit" not in request.query_params

    async def page_from(cursor: int | None) -> RecordPage:
        part = {"cursor": cursor, "limit": ROWS_AT_A_TIME if is_whole else wanted.limit}
        search = wanted.model_copy(update=part)
        return await gate.database.read(list_records, search, caller.confined_to)

    # Before any header is sent, so that an outage can still be a 503.
    first = await page_from(wanted.cursor)
    if wanted.format == "json":
        return first
    return _Download(
        _pieces(first, page_from if is_whole else None, language or ENGLISH),
        headers={"Content-Disposition": 'attachment; filename="records.csv"'},
        media_type="text/csv",
    )


async def _pieces(
    page: RecordPage, page_from: Callable[[int], Awaitable[RecordPage]] | None, language: Language
) -> AsyncIterator[str]:
    """Each is read in a transaction of its own, so a slow client holds nothing open."""
    yield HEADING + as_csv(page.items)
    try:
        while page_from and page.next_cursor is not None:
            page = await page_from(page.next_cursor)
            yield as_csv(page.items)
    except Exception as error:
        # A client may keep what it has got, and a proxy may hide that the transfer broke.
        with styled(language=language):
            remark = say(Message("sources.csv-cut-short", cause=explained(error)[1]))
        yield remark_as_csv(remark)
        raise
