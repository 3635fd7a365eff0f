"""A reviewer's steps. Each answers with the submission as it then stands."""

from http import HTTPStatus
from typing import Annotated

from fastapi import Query

from validator.service.answers import Submission
from validator.service.review import VERSION, NewDecision, NewWaiver, Review, Ticks
from validator.service.web.access import Reviewer, SubmissionId, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.languages import AskedLanguage

router = api_router("Review")


@router.post("/submissions/{id}/waivers", status_code=HTTPStatus.CREATED)
async def waive(
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    wish: NewWaiver,
    language: AskedLanguage,
) -> Submission:
    """Set aside a finding, or those of one blank. The result gets a new revision."""
    await (await Review.of(gate, reviewer, submission, wish.version)).waive(wish)
    return await gate.describe(await gate.find(reviewer, submission), language)


@router.delete("/submissions/{id}/waivers/{waiver}")
async def withdraw_waiver(
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    waiver: int,
    language: AskedLanguage,
    version: Annotated[int | None, Query(ge=1, description=VERSION)] = None,
    together: Annotated[bool, Query(description="Also those made with it, by `rules`.")] = False,
) -> Submission:
    """Make a waived finding count again."""
    await (await Review.of(gate, reviewer, submission, version)).withdraw(waiver, together)
    return await gate.describe(await gate.find(reviewer, submission), language)


@router.put("/submissions/{id}/checklist")
async def tick(
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    wish: Ticks,
    language: AskedLanguage,
) -> Submission:
    """Say which of the manual items are met."""
    await (await Review.of(gate, reviewer, submission, wish.version)).tick(wish)
    return await gate.describe(await gate.find(reviewer, submission), language)


@router.post("/submissions/{id}/decision")
async def decide(
    gate: TheGate,
    reviewer: Reviewer,
    submission: SubmissionId,
    wish: NewDecision,
    language: AskedLanguage,
) -> Submission:
    """Accept or return it, for good. To be accepted it must be `pending`, with all items ticked."""
    await (await Review.of(gate, reviewer, submission, wish.version)).decide(wish, language)
    return await gate.describe(await gate.find(reviewer, submission), language)
