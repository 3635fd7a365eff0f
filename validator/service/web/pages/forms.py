"""Reads a posted form, if it is one that this server gave out."""

from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import FormData

from validator.service.web.cookies import check_csrf


async def _posted(request: Request) -> FormData:
    form = await request.form(max_files=0)
    check_csrf(request, form.get("csrf"))
    return form


Posted = Annotated[FormData, Depends(_posted)]
