"""What a correction changed."""

from fastapi import APIRouter, Request, Response

from validator.service.corrections.serving import changes_of
from validator.service.web.access import SubmissionId, Submitter, TheGate
from validator.service.web.api.corrections import Other
from validator.service.web.languages import reader_language
from validator.service.web.responses import page

router = APIRouter()


@router.get("/submissions/{id}/changes")
async def changes_page(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    submission: SubmissionId,
    other: Other = None,
) -> Response:
    history, language = await gate.find(caller, submission), reader_language(request)
    changes = await changes_of(gate, caller, history, language, other, is_typeset=True)
    return page(request, "comparison", receipt=history.receipt, compared=changes)
