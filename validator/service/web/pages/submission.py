"""One submission, and the forms that a reviewer works on it with."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from uuid import UUID

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError
from starlette.datastructures import FormData

from validator.audit.gaps import ONLY_MISSING
from validator.messages import styled
from validator.service.gate import Caller, Gate, StoredWordsError
from validator.service.outline import Finding
from validator.service.refusals import RefusalError
from validator.service.review import MAX_REASON, NewDecision, NewWaiver, Review, Ticks
from validator.service.shown import Asked, Requests
from validator.service.web.access import Reviewer, SubmissionId, Submitter, TheGate
from validator.service.web.languages import reader_language
from validator.service.web.pages.forms import Posted
from validator.service.web.problems import explained
from validator.service.web.responses import page, see_other

router = APIRouter(prefix="/submissions/{id}")


@router.get("")
async def submission_page(
    request: Request, gate: TheGate, caller: Submitter, submission: SubmissionId
) -> Response:
    return await _page(request, gate, caller, submission, FormData())


@router.post("/waivers")
async def waive(
    request: Request, gate: TheGate, reviewer: Reviewer, submission: SubmissionId, form: Posted
) -> Response:
    async def step() -> None:
        wish = NewWaiver.model_validate(_fields(form, "record", "rule", "reason", "sha256"))
        await (await Review.of(gate, reviewer, submission)).waive(wish)

    return await _taken(step, request, gate, reviewer, submission, form)


@router.post("/waivers/{waiver}/withdraw")
async def withdraw_waiver(
    request: Request,
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    waiver: int,
    form: Posted,
) -> Response:
    async def step() -> None:
        await (await Review.of(gate, reviewer, submission)).withdraw(waiver)

    return await _taken(step, request, gate, reviewer, submission, form)


@router.post("/review")
async def review(
    request: Request, gate: TheGate, reviewer: Reviewer, submission: SubmissionId, form: Posted
) -> Response:
    """Saves the ticks, and then makes the decision if one was asked for."""

    async def step() -> None:
        ticks = Ticks.model_validate({"ticked": form.getlist("ticked")})
        await (await Review.of(gate, reviewer, submission)).tick(ticks)
        if "status" in form:
            wish = NewDecision.model_validate(_fields(form, "status", "reason", "revision"))
            language = reader_language(request)
            await (await Review.of(gate, reviewer, submission)).decide(wish, language)

    return await _taken(step, request, gate, reviewer, submission, form)


def _fields(form: FormData, *names: str) -> dict[str, str]:
    # A browser counts a line's end as one character, but sends two.
    return {name: str(form[name]).replace("\r\n", "\n") for name in names if name in form}


async def _taken(
    step: Callable[[], Awaitable[None]],
    request: Request,
    gate: Gate,
    reviewer: Caller,
    submission: UUID,
    form: FormData,
) -> Response:
    """If the step is refused, the page comes back with the cause and with what was typed."""
    try:
        await step()
    except ValidationError as error:
        refusal: Exception = RequestValidationError(error.errors())
    except RefusalError as error:
        refusal = error
    else:
        return see_other(f"/submissions/{submission}")
    return await _page(request, gate, reviewer, submission, form, refusal)


async def _page(
    request: Request,
    gate: Gate,
    caller: Caller,
    submission: UUID,
    typed: FormData,
    refusal: Exception | None = None,
) -> Response:
    history, language = await gate.find(caller, submission), reader_language(request)
    with styled(language=language):
        status, why = explained(refusal) if refusal else (200, None)
    try:
        shown, requests = await gate.show(history, language)
        stored_words = None
    except StoredWordsError as error:
        shown, requests, stored_words = await gate.describe(history), {}, error.why
    # On a thread, as hundreds of records can make a long page.
    return await asyncio.to_thread(
        page,
        request,
        "submission",
        status,
        **{name: value for name, value in shown if name != "language"},
        entries=history.entries,
        repeated="repeated" in request.query_params,
        refusal=why,
        stored_words=stored_words,
        typed=typed,
        max_reason=MAX_REASON,
        grouped=partial(_grouped, requests),
    )


def _grouped(
    requests: Requests, findings: list[Finding]
) -> list[tuple[list[Asked], list[Finding]]]:
    """One missing value leaves several rules undecided, and need be asked for only once."""
    groups: dict[object, tuple[list[Asked], list[Finding]]] = {}
    for number, each in enumerate(findings):
        place = each.source, each.sha256
        if any(each.rule in asked.needed_by for asked in requests.get(place, ())):
            groups.setdefault(place, (requests[place], []))[1].append(each)
        else:
            alike = *place, each.record, *each.paths, each.waiver is None
            key = alike if each.code == ONLY_MISSING else number
            groups.setdefault(key, ([], []))[1].append(each)
    return list(groups.values())
