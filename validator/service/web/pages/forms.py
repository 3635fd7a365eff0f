"""Reads a posted form, if it is one that this server gave out."""

from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import FormData

from validator.reading.limits import MEGABYTE
from validator.service.web.access import Reviewer
from validator.service.web.cookies import check_csrf

_REVIEW_FIELDS = 200_000
"""A review's form has a box for each finding, and hundreds of records can have many thousands."""


async def _posted(request: Request) -> FormData:
    return _checked(request, await request.form(max_files=0))


async def _posted_review(request: Request, _reviewer: Reviewer) -> FormData:
    request.state.max_body = 8 * MEGABYTE
    return _checked(request, await request.form(max_files=0, max_fields=_REVIEW_FIELDS))


def _checked(request: Request, form: FormData) -> FormData:
    check_csrf(request, form.get("csrf"))
    return form


Posted = Annotated[FormData, Depends(_posted)]
PostedReview = Annotated[FormData, Depends(_posted_review)]
