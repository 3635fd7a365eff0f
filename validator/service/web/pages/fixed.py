"""What is the same for everyone, and needs no token."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse

from validator.files.resources import shipped
from validator.messages import ENGLISH
from validator.service.web.responses import page

router = APIRouter()


@router.get("/docs")
async def api_docs(request: Request) -> Response:
    response = page(request, "docs")
    response.headers["Content-Language"] = ENGLISH
    return response


@router.get("/static/report.css")
async def report_style() -> Response:
    return FileResponse(shipped("reports") / "report.css", media_type="text/css")
