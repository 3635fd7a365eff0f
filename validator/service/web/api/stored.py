"""Getting back what was stored."""

import asyncio
from typing import Annotated

from fastapi import Path, Query, Request, Response

from validator.messages import ENGLISH, Message
from validator.service.answers import Submission
from validator.service.attachments import content_of
from validator.service.gate import StoredWordsError
from validator.service.reaudit.model import OlderPolicy
from validator.service.reaudit.running import older_policy
from validator.service.refusals import NotFoundError
from validator.service.register.context import AmongOthers
from validator.service.signed.record import signed_record
from validator.service.store import submissions
from validator.service.store.searching import Search, SubmissionPage
from validator.service.web.access import SubmissionId, Submitter, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.languages import AskedLanguage, reader_language
from validator.service.web.openapi import content
from validator.service.web.responses import download, page, report_response

router = api_router("Submissions")

Revision = Annotated[int | None, Query(ge=1, description="An earlier one; 1 is as uploaded.")]


class Listing(Search):
    language: str | None = None
    """Every route takes it, and a search refuses what it does not know."""


class SubmissionAmongOthers(AmongOthers, Submission):
    older_policy: OlderPolicy | None = None


@router.get("/submissions")
async def list_submissions(
    gate: TheGate, caller: Submitter, wanted: Annotated[Listing, Query()]
) -> SubmissionPage:
    """Receipts, a page at a time. A submitter gets only their own."""
    return await gate.search(caller, wanted)


@router.get("/submissions/{id}")
async def get_submission(
    gate: TheGate, caller: Submitter, submission: SubmissionId, language: AskedLanguage
) -> SubmissionAmongOthers:
    """The receipt, findings, waivers, checklist, decision and tests; and what bears on it."""
    history = await gate.find(caller, submission)
    others = await gate.among_others(caller, history, language or ENGLISH)
    own, older = await gate.describe(history, language), await older_policy(gate, history, language)
    return SubmissionAmongOthers(**dict(own), **dict(others), older_policy=older)


@router.get(
    "/submissions/{id}/result", response_class=Response, responses=content("application/json")
)
async def get_result(
    gate: TheGate, caller: Submitter, submission: SubmissionId, revision: Revision = None
) -> Response:
    """The JSON result, byte for byte as it was stored, and so always in English."""
    result = await gate.result(await gate.find(caller, submission, revision))
    return Response(result.unpack(), media_type="application/json")


@router.get("/submissions/{id}/report", response_class=Response, responses=content("text/html"))
async def get_report(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    submission: SubmissionId,
    revision: Revision = None,
) -> Response:
    """The HTML report, under the rules of the day of the upload.

    Without `language` it follows the browser. The English one is stored; the others are not.
    """
    history, language = await gate.find(caller, submission, revision), reader_language(request)
    why = Message("service.stored-words.other-outcomes")
    if language != ENGLISH:
        try:
            return report_response(await gate.report_in(history, language), language)
        except StoredWordsError as error:
            why = error.why
    elif report := await gate.report(caller, history):
        return report_response(report, language)
    return page(
        request,
        "plain_report",
        receipt=history.receipt,
        entries=(await gate.result(history)).entries(),
        stored_words=why,
        has_report=bool(await gate.database.read(submissions.report, history.receipt)),
    )


@router.get(
    "/submissions/{id}/signed-record", response_class=Response, responses=content("text/html")
)
async def get_signed_record(
    request: Request, gate: TheGate, caller: Submitter, submission: SubmissionId
) -> Response:
    """The audit with the files, waivers, ticks, decision and trail's hash, as one file to print.

    Without `language` it follows the browser. Before a decision it says that it is not signed.
    """
    history, language = await gate.find(caller, submission), reader_language(request)
    return report_response(await signed_record(gate, history, language), language)


@router.get(
    "/submissions/{id}/files/{number}",
    response_class=Response,
    responses=content("application/octet-stream"),
)
async def get_file(
    gate: TheGate, caller: Submitter, submission: SubmissionId, number: Annotated[int, Path(ge=1)]
) -> Response:
    """An original, byte for byte. The receipt numbers the files, from 1."""
    receipt = (await gate.find(caller, submission)).receipt
    if number > len(receipt.files):
        raise NotFoundError(Message("service.no-file", last=len(receipt.files)))
    (file,) = (await gate.database.read(submissions.original, receipt, number=number)).files
    return download(file.content, file.name)


@router.get(
    "/submissions/{id}/attachments/{number}",
    response_class=Response,
    responses=content("application/octet-stream"),
)
async def get_attachment(
    gate: TheGate, caller: Submitter, submission: SubmissionId, number: Annotated[int, Path(ge=1)]
) -> Response:
    """A paper that came with the records, loose or in a zip. The receipt numbers them, from 1."""
    receipt = (await gate.find(caller, submission)).receipt
    if number > len(receipt.attachments):
        raise NotFoundError(Message("register.no-attachment"))
    wanted = receipt.attachments[number - 1]
    (file,) = (await gate.database.read(submissions.original, receipt, number=wanted.file)).files
    paper = await asyncio.to_thread(content_of, wanted, file)
    return download(paper, wanted.name.rpartition("/")[2])


@router.get(
    "/submissions/{id}/policy", response_class=Response, responses=content("application/zip")
)
async def get_stored_policy(gate: TheGate, caller: Submitter, submission: SubmissionId) -> Response:
    """A zip of the terms and the packs' exact text that it was audited under."""
    digest = (await gate.find(caller, submission)).receipt.policy_sha256
    zipped = await gate.database.read(submissions.zipped_policy, digest)
    return download(zipped, f"policy-{digest[:12]}.zip", "application/zip")
