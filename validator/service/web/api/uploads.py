"""Sending records in."""

from http import HTTPStatus
from typing import Annotated, Literal
from uuid import UUID

from fastapi import Query, Request, Response
from pydantic import BaseModel, Field

from validator.messages import ENGLISH, Message, styled
from validator.service.answers import Acknowledgement
from validator.service.gate import Gate
from validator.service.store.history import Receipt
from validator.service.uploads import Upload
from validator.service.web.access import SubmissionId, Submitter, TheGate
from validator.service.web.api.routing import api_router
from validator.service.web.languages import PARAMETER, AskedLanguage
from validator.service.web.openapi import UPLOAD_BODY, content
from validator.service.web.problems import MEDIA_TYPE, ProblemDetails, problem_details
from validator.service.web.receiving import files_and_fields, refuse_strangers, upload_of
from validator.service.web.responses import report_response

router = api_router("Uploads")

FileName = Annotated[str | None, Query(description="The file's name, if it is the whole body.")]
Encoding = Annotated[
    str | None, Query(max_length=40, description="The code page of files that are not Unicode.")
]
Replaces = Annotated[UUID | None, Query(description="Your submission that this one corrects.")]


class Refusal(Acknowledgement, ProblemDetails):
    """Problem details that also carry the receipt and the findings."""


class Replaced(BaseModel, extra="forbid"):
    id: UUID


class PolicyInForce(BaseModel):
    sha256: str = Field(description="Of the terms, the packs' text and the tool's version.")
    required: list[str] = Field(description="Standards that every record is audited under.")
    allowed: list[str] = Field(description="Standards that a record may name for itself.")
    allow_incomplete: bool
    version: str = Field(description="Of stackaudit.")
    max_upload_bytes: int
    max_records: int
    requests_a_minute: int


@router.post(
    "/check",
    response_class=Response,
    responses=content("application/json", "text/html"),
    openapi_extra=UPLOAD_BODY,
)
async def check(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    language: AskedLanguage,
    name: FileName = None,
    encoding: Encoding = None,
    format: Literal["json", "html"] = "json",
) -> Response:
    """Audit as the gate would, and store nothing.

    The answer is that of `stackaudit check --submission`, with status 200 whatever the verdict.
    The header `Stackaudit-Verdict` has the verdict of the whole.
    """
    refuse_strangers(request.query_params, ("name", "encoding", "format", PARAMETER))
    upload, language = await _upload(request, gate, name, encoding), language or ENGLISH
    verdict, output = await gate.intake.check(caller.name, upload, format, language)
    if format == "json":
        response = Response(output, media_type="application/json")
    else:
        response = report_response(output, language)
    response.headers["Stackaudit-Verdict"] = verdict
    return response


@router.post(
    "/submissions",
    status_code=HTTPStatus.CREATED,
    response_model=Acknowledgement,
    response_description="Stored, and through the gate.",
    responses={422: {"model": Refusal, "description": "Stored, but refused or returned."}},
    openapi_extra=UPLOAD_BODY,
)
async def submit(
    request: Request,
    gate: TheGate,
    caller: Submitter,
    language: AskedLanguage,
    name: FileName = None,
    encoding: Encoding = None,
    replaces: Replaces = None,
) -> Response:
    """Audit the files as one submission, and store them with the result.

    It is safe to send again: the same files from the same submitter under the same policy are one
    submission, and the answer tells where it stands now.
    """
    refuse_strangers(request.query_params, ("name", "encoding", "replaces", PARAMETER))
    upload = await _upload(request, gate, name, encoding)
    answer = await gate.submit(caller, upload, language, replaces)
    headers = {"Location": f"{router.prefix}/submissions/{answer.receipt.id}"}
    if answer.receipt.status in ("pending", "accepted"):
        return Response(answer.model_dump_json(), HTTPStatus.CREATED, headers, "application/json")
    status = HTTPStatus.UNPROCESSABLE_ENTITY
    with styled(language=language or ENGLISH):
        refusal = Refusal(**dict(problem_details(status, _why_not(answer.receipt))), **dict(answer))
    return Response(refusal.model_dump_json(), status, headers, MEDIA_TYPE)


@router.put("/submissions/{id}/replaces")
async def link(
    gate: TheGate, caller: Submitter, submission: SubmissionId, replaced: Replaced
) -> Receipt:
    """Say afterwards which earlier submission this one corrects. It cannot be undone."""
    await gate.link(caller, submission, replaced.id)
    return (await gate.find(caller, submission)).receipt


@router.get("/policy")
async def get_policy(gate: TheGate, _caller: Submitter) -> PolicyInForce:
    """The standards and limits that an upload meets today."""
    return PolicyInForce(
        sha256=gate.policy.sha256,
        **vars(gate.policy.terms),
        max_upload_bytes=gate.limits.upload_bytes,
        max_records=gate.limits.records,
        requests_a_minute=gate.limits.requests_a_minute,
    )


async def _upload(request: Request, gate: Gate, name: str | None, encoding: str | None) -> Upload:
    files, fields = await files_and_fields(request, gate.limits, name)
    refuse_strangers(fields)
    return upload_of(files, encoding)


def _why_not(receipt: Receipt) -> Message:
    if receipt.status == "returned":
        return Message("service.returned-before")
    return Message("service.refused", verdict=Message(f"outputs.label.{receipt.verdict}"))
