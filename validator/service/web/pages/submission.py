"""One submission, and the forms that a reviewer works on it with."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from typing import Any
from urllib.parse import parse_qs
from uuid import UUID

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError
from starlette.datastructures import FormData

from validator.audit.gaps import ONLY_MISSING
from validator.audit.on_file import name_on_file
from validator.messages import styled
from validator.service.answers import Submission
from validator.service.blanks import Blank, blanks_of
from validator.service.corrections.serving import summary_of
from validator.service.gate import Caller, Gate, StoredWordsError
from validator.service.outline import Finding
from validator.service.reaudit.running import older_policy
from validator.service.refusals import RefusalError
from validator.service.review import (
    MAX_REASON,
    NewDecision,
    NewWaiver,
    Review,
    Ticks,
    Wish,
    bar_to,
    made_with,
)
from validator.service.shown import Asked, Requests
from validator.service.store import submissions
from validator.service.store.database import OutageError
from validator.service.store.history import History
from validator.service.web.access import Reviewer, SubmissionId, Submitter, TheGate
from validator.service.web.languages import reader_language
from validator.service.web.pages.changes import changes_since
from validator.service.web.pages.draft import UnsavedWork, box_of, target_of
from validator.service.web.pages.forms import PostedReview
from validator.service.web.problems import explained
from validator.service.web.responses import page, see_other

router = APIRouter(prefix="/submissions/{id}")


@router.get("")
async def submission_page(
    request: Request, gate: TheGate, caller: Submitter, submission: SubmissionId
) -> Response:
    return await _page(request, gate, caller, await gate.find(caller, submission), UnsavedWork())


@router.post("/waivers")
async def waive(
    request: Request,
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    form: PostedReview,
) -> Response:
    """The button names the findings. A form without one names a finding in its fields."""

    async def step(review: Review, draft: UnsavedWork) -> None:
        if target := draft.pressed:
            named = parse_qs(target)
            fields = {name: x if name == "rules" else x[0] for name, x in named.items()}
            reason = draft.reasons.get(box_of(target), "")
        else:
            fields, reason = {**_fields(form, "record", "rule", "sha256")}, draft.comment
        wish = NewWaiver.model_validate(fields | {"reason": reason})
        await review.waive(wish, reader_language(request))
        if target:
            del draft.reasons[box_of(target)]
        else:
            draft.comment = ""

    return await _taken(step, request, gate, reviewer, submission, form)


@router.post("/waivers/{waiver}/withdraw")
async def withdraw_waiver(
    request: Request,
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    waiver: int,
    form: PostedReview,
) -> Response:
    async def step(review: Review, _draft: UnsavedWork) -> None:
        await review.withdraw(waiver, "together" in form)

    return await _taken(step, request, gate, reviewer, submission, form)


@router.post("/review")
async def review(
    request: Request,
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    form: PostedReview,
) -> Response:
    """Saves the ticks, and then makes the decision if one was asked for."""

    async def step(review: Review, draft: UnsavedWork) -> None:
        await review.tick(Ticks(ticked=list(draft.ticked)))
        if "status" in form:
            fields = _fields(form, "status", "revision") | {"reason": draft.comment}
            await review.decide(NewDecision.model_validate(fields), reader_language(request))
            draft.comment = ""

    return await _taken(step, request, gate, reviewer, submission, form)


def _fields(form: FormData, *names: str) -> dict[str, str]:
    return {name: str(form[name]) for name in names if name in form}


async def _taken(
    step: Callable[[Review, UnsavedWork], Awaitable[None]],
    request: Request,
    gate: Gate,
    reviewer: Caller,
    submission: UUID,
    form: FormData,
) -> Response:
    """A step takes from the draft what it saves. The page comes back with whatever is left."""
    draft, review = UnsavedWork.of(form), None
    refusal: Exception | None = None
    try:
        version = Wish.model_validate(_fields(form, "version")).version
        review = await Review.of(gate, reviewer, submission, version)
        await step(review, draft)
        if draft.is_saved_in(review.history):
            return see_other(f"/submissions/{submission}")
    except ValidationError as error:
        refusal = RequestValidationError(error.errors())
    except (RefusalError, OutageError) as error:  # A database that cannot write may still read.
        refusal = error
    seen = review.history.version if review else draft.version
    history = await gate.find(reviewer, submission)
    return await _page(request, gate, reviewer, history, draft, refusal, seen)


async def _page(
    request: Request,
    gate: Gate,
    caller: Caller,
    history: History,
    draft: UnsavedWork,
    refusal: Exception | None = None,
    seen: int | None = None,
) -> Response:
    """`seen` is the last version that the caller knows of."""
    language = reader_language(request)
    with styled(language=language):
        status, why = explained(refusal) if refusal else (200, None)
    try:
        shown, requests = await gate.show(history, language)
        stored_words = None
    except StoredWordsError as error:
        shown, requests, stored_words = await gate.describe(history), {}, error.why
    receipt, barred = history.receipt, bar_to(gate, caller, history)
    others = await gate.among_others(caller, history, language, is_typeset=True)
    ids = [*others.same_survey, *filter(None, (receipt.replaces, receipt.replaced_by))]
    linked = await gate.database.read(submissions.histories, ids)
    can_act = caller.reviews and not (history.decision or barred or receipt.has_left_queue)
    titles = {each.rule: each.title for each in shown.checklist}
    # On a thread, as hundreds of records can make a long page.
    return await asyncio.to_thread(
        page,
        request,
        "submission",
        status,
        **{name: value for name, value in shown if name not in ("language", "version")},
        **await asyncio.to_thread(_form, shown, requests, history, draft, can_act),
        others=others,
        older_policy=await older_policy(gate, history, language),
        corrected=await summary_of(gate, caller, history, language),
        linked={each.receipt.id: each.receipt for each in linked},
        name_on_file=name_on_file,
        entries=history.entries,
        repeated="repeated" in request.query_params,
        refusal=why,
        stored_words=stored_words,
        barred=barred,
        is_own=history.is_upload_of(caller.name),
        changes=list(changes_since(history, seen or history.version, titles)),
        max_reason=MAX_REASON,
        grouped=partial(_grouped, requests),
    )


def _form(
    shown: Submission, requests: Requests, history: History, draft: UnsavedWork, can_act: bool
) -> dict[str, Any]:
    """What was typed goes back into its box. If the box is gone, it is shown as text."""
    blanks = [each for each in blanks_of(shown.findings, requests) if each.rules[1:]]
    ticked = draft.ticks_on(history)
    texts, ticks = [draft.comment, *draft.reasons.values()], ticked - set(history.ticks)
    titles = {each.rule: each.title for each in shown.checklist}
    if can_act:
        boxes = set(map(box_of, _targets(shown.findings, blanks)))
        texts = [text for box, text in draft.reasons.items() if box not in boxes]
        ticks -= set(titles)
    return {
        "can_act": can_act,
        "seen_version": shown.version,
        "draft": draft,
        "ticked": ticked,
        "has_unsaved_ticks": ticked != set(history.ticks),
        "homeless_texts": list(filter(None, texts)),
        "homeless_ticks": tuple(titles.get(rule, rule) for rule in sorted(ticks)),
        "blanks": {(x.findings[0].source, x.findings[0].sha256, x.rules[0]): x for x in blanks},
        "target_of": target_of,
        "box_of": box_of,
        "made_with": made_with,
    }


def _targets(findings: list[Finding], blanks: list[Blank]) -> Iterator[str]:
    """All that the page offers to waive."""
    yield from (target_of(each.findings[0], each.rules) for each in blanks)
    for finding in findings:
        if finding.rule and not finding.waiver:
            parts = (each for each in finding.records or () if each.stands)
            yield target_of(finding, [finding.rule])
            yield from (target_of(each, [finding.rule]) for each in parts)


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
