"""What a correction changed."""

from typing import Annotated
from uuid import UUID

from fastapi import Query

from validator.messages import ENGLISH
from validator.service.corrections.model import Changes
from validator.service.corrections.serving import changes_of
from validator.service.web.access import SubmissionId, Submitter, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.languages import AskedLanguage

router = api_router("Submissions")

Other = Annotated[
    UUID | None, Query(alias="with", description="Compare with this submission instead.")
]


@router.get("/submissions/{id}/changes")
async def get_changes(
    gate: TheGate,
    caller: Submitter,
    submission: SubmissionId,
    language: AskedLanguage,
    other: Other = None,
) -> Changes:
    """The values and outcomes that differ from those of each attempt that it replaces.

    Of more than 10 attempts, the latest 9 and the first are compared.
    """
    history = await gate.find(caller, submission)
    return await changes_of(gate, caller, history, language or ENGLISH, other)
