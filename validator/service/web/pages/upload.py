"""The laboratory's pages: field sheets out, files in."""

import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal

from fastapi import APIRouter, Request, Response

from validator import forms
from validator.messages import Message, styled
from validator.packs import Library, Pack, own_catalogues
from validator.service.policy import Terms
from validator.service.refusals import NotFoundError
from validator.service.web.access import Submitter, TheGate
from validator.service.web.cookies import check_csrf
from validator.service.web.languages import reader_language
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
async def upload_page(request: Request, gate: TheGate, _caller: Submitter) -> Response:
    return page(request, "upload", terms=gate.policy.terms, limits=gate.limits)


@router.post("/")
async def upload(request: Request, gate: TheGate, caller: Submitter) -> Response:
    files, fields = await files_and_fields(request, gate.limits)
    check_csrf(request, fields.get("csrf"))
    refuse_strangers(fields, ("csrf", "action", "encoding"))
    received = upload_of(files, fields.get("encoding"))
    if fields.get("action") != "submit":
        language = reader_language(request)
        _verdict, report = await gate.check(received, "html", language)
        return report_response(report, language)
    answer = await gate.submit(caller, received)
    return see_other(f"/submissions/{answer.receipt.id}{'?repeated=1' if answer.repeated else ''}")


# These two are not coroutines: compiling a pack or writing a workbook belongs on a thread.
@router.get("/sheets")
def sheets_page(request: Request, gate: TheGate, _caller: Submitter) -> Response:
    packs = _offered(request.app.state.library, gate.policy.terms)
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
    offered = _offered(request.app.state.library, terms)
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
