"""The laboratory's pages: field sheets out, files in."""

import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal
from uuid import UUID

from fastapi import APIRouter, Request, Response

from validator import forms
from validator.messages import Message, styled
from validator.packs import Library, Pack, own_catalogues
from validator.service.policy import Terms
from validator.service.refusals import NotFoundError
from validator.service.web.access import SubmissionId, Submitter, TheGate
from validator.service.web.cookies import check_csrf
from validator.service.web.languages import reader_language
from validator.service.web.pages.forms import Posted
from validator.service.web.receiving import files_and_fields, refuse_strangers, upload_of
from validator.service.web.responses import (
    download,
    language_headers,
    page,
    report_response,
    see_other,
)

router = APIRouter()


@router.get("/")
async def upload_page(
    request: Request, gate: TheGate, caller: Submitter, replaces: UUID | None = None
) -> Response:
    corrected = replaces and (await gate.find(caller, replaces)).receipt
    return page(request, "upload", terms=gate.policy.terms, limits=gate.limits, corrected=corrected)


@router.post("/")
async def upload(
    request: Request, gate: TheGate, caller: Submitter, replaces: UUID | None = None
) -> Response:
    files, fields = await files_and_fields(request, gate.limits)
    check_csrf(request, fields.get("csrf"))
    refuse_strangers(fields, ("csrf", "action", "encoding"))
    received = upload_of(files, fields.get("encoding"))
    if fields.get("action") != "submit":
        language = reader_language(request)
        _verdict, report = await gate.intake.check(caller.name, received, "html", language)
        return report_response(report, language)
    answer = await gate.submit(caller, received, replaces=replaces)
    return see_other(f"/submissions/{answer.receipt.id}{'?repeated=1' if answer.repeated else ''}")


@router.post("/submissions/{id}/replaces/{earlier}")
async def link(
    gate: TheGate, caller: Submitter, submission: SubmissionId, earlier: UUID, _form: Posted
) -> Response:
    await gate.link(caller, submission, earlier)
    return see_other(f"/submissions/{submission}")


# These two are not coroutines: compiling a pack or writing a workbook belongs on a thread.
@router.get("/sheets")
def sheets_page(request: Request, gate: TheGate, _caller: Submitter) -> Response:
    packs = _offered(gate.library, gate.policy.terms)
    with _for_reader(request, packs.values()):
        return page(request, "sheets", packs=packs.values(), suffixes=forms.SUFFIXES)


@router.get("/sheets/{standard}/{kind}.{suffix}")
def field_sheet(
    request: Request,
    gate: TheGate,
    _caller: Submitter,
    standard: str,
    kind: str,
    suffix: Literal["xlsx", "csv", "json"],
) -> Response:
    """With the fields of the required standards too, since the record will meet those."""
    terms = gate.policy.terms
    offered = _offered(gate.library, terms)
    if standard not in offered or kind not in offered[standard].programs:
        raise NotFoundError(Message("service.no-sheet"))
    packs = [offered[each] for each in dict.fromkeys((standard, *terms.required))]
    record_id = f"{kind}-{secrets.token_hex(4)}"
    with _for_reader(request, packs):
        content = forms.template(
            kind, [x for x in packs if kind in x.programs], f".{suffix}", record_id
        )
    response = download(content, f"{standard}-{kind}.{suffix}")
    response.headers.update(language_headers(reader_language(request)))
    return response


@contextmanager
def _for_reader(request: Request, packs: Iterable[Pack]) -> Iterator[None]:
    with styled(language=reader_language(request)), styled(own=own_catalogues(packs)):
        yield


def _offered(library: Library, terms: Terms) -> dict[str, Pack]:
    return {each: library.pack(each) for each in (*terms.required, *terms.allowed)}
