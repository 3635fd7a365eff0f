"""One emission source's history."""

import asyncio
import re
from itertools import islice
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import APIRouter, Path, Query, Request, Response

from validator.messages import Amount, Message, UnitName
from validator.outputs.emission_tests import amount
from validator.packs import Library
from validator.results.model import Magnitude
from validator.service.refusals import NotFoundError
from validator.service.register.lines import MAIN_RESULTS
from validator.service.register.surveys import by_survey, described
from validator.service.register.trends import pictures_of
from validator.service.store import listing
from validator.service.store.listing import SOURCE_ID, ListedRecord, RecordSearch
from validator.service.web.access import Submitter, TheGate
from validator.service.web.responses import page

router = APIRouter()

MOST_RECORDS = 2000
SURVEYS_ON_A_PAGE = 20
_COLUMNS = {
    "area": Message("sources.column.area"),
    "velocity": Message("sources.column.velocity"),
    "flow_actual": Message("sources.column.flow-actual"),
    "flow_dry_standard": Message("sources.column.flow-dry-standard"),
    "emission_rate": Message("report.column.emission-rate"),
    "concentration": Message("report.column.concentration"),
}


@router.get("/sources/{id}")
async def source_history(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    source_id: Annotated[str, Path(alias="id")],
    submitter: Annotated[str | None, Query(pattern=r"^[^\x00]*$", max_length=100)] = None,
    number: Annotated[int, Query(alias="page", ge=1, le=MOST_RECORDS)] = 1,
) -> Response:
    """A source that only others have surveyed looks just like one that does not exist."""
    listed, chosen = [], {"submitter": submitter} if submitter else {}
    if re.fullmatch(SOURCE_ID, source_id):
        wanted = RecordSearch(source_id=source_id, submitter=submitter or None)
        most = MOST_RECORDS + 1
        listed = await gate.database.read(listing.of_source, wanted, caller.confined_to, most)
    if not listed:
        raise NotFoundError(Message("sources.not-found"))
    shown = await asyncio.to_thread(_history, gate.library, listed[:MOST_RECORDS], number)
    return page(
        request,
        "source",
        **shown,
        cut_at=MOST_RECORDS if listed[MOST_RECORDS:] else None,
        submitter=submitter,
        next_page=f"?{urlencode(chosen | {'page': number + 1})}#surveys",
        csv=f"/v1/records?{urlencode(chosen | {'source_id': source_id, 'format': 'csv'})}",
        amount=amount,
        digits=_digits,
    )


def _history(library: Library, listed: list[ListedRecord], number: int) -> dict[str, Any]:
    rows, surveys = [each.row for each in listed], by_survey(listed)
    if not (from_here := surveys[(number - 1) * SURVEYS_ON_A_PAGE :]):
        raise NotFoundError(Message("service.no-page"))
    named = next((each for each in rows if each.stands), rows[0])
    submitters = sorted({each.submitter for each in rows})
    are_apart = not named.facility and len(submitters) > 1
    return {
        "named": named,
        "submitters": submitters if are_apart else [],
        "pictures": [] if are_apart else pictures_of(rows),
        "surveys": list(islice(described(library, from_here), SURVEYS_ON_A_PAGE)),
        "has_more": len(from_here) > SURVEYS_ON_A_PAGE,
        "has_tests": any(each.test for each in rows),
        "results": {
            name: (label, UnitName(MAIN_RESULTS[name]))
            for name, label in _COLUMNS.items()
            if any(name in each.results for each in rows)
        },
    }


def _digits(figure: Magnitude) -> Amount:
    """Its column has the unit."""
    return amount(Magnitude(figure.value, ""))
