"""What FastAPI cannot tell from the routes' signatures."""

from typing import Any

from fastapi import FastAPI

from validator.messages import LANGUAGES
from validator.service.web.access import API_PREFIX
from validator.service.web.languages import PARAMETER
from validator.service.web.problems import MEDIA_TYPE

DESCRIPTION = """\
Audits stack-emission surveys under this agency's policy, and keeps them for review.

Errors are RFC 9457 problem details. 422 has one meaning: the upload was audited and stored, and
does not get through. Clients should ignore fields that they do not know.
"""

_LANGUAGE = {
    "name": PARAMETER,
    "in": "query",
    "description": "Of the messages, problem details and reports. It changes nothing stored.",
    "schema": {"type": "string", "enum": list(LANGUAGES)},
}
_BYTES = {"type": "string", "format": "binary"}
_FILES = {
    name: {"type": "array", "items": _BYTES, "minItems": 1} for name in ("files", "attachments")
}
UPLOAD_BODY = {
    "requestBody": {
        "required": True,
        "description": "JSON, JSON Lines, CSV, XLSX, ODS or a zip of these: as files of a form, "
        "or one of them as the whole body. PDFs, photos and other papers among the files are kept "
        "as attachments, and so is whatever the field `attachments` holds.",
        "content": {
            "multipart/form-data": {
                "schema": {"type": "object", "properties": _FILES, "required": ["files"]}
            },
            "application/json": {"schema": {"type": ["object", "array"]}},
            "application/octet-stream": {"schema": _BYTES},
        },
    }
}


def content(*media_types: str) -> dict[int | str, dict[str, Any]]:
    """For a route that answers with stored bytes."""
    return {200: {"content": {each: {} for each in media_types}}}


def describe_fully(app: FastAPI) -> None:
    """FastAPI files every model under application/json, those of errors too."""
    for path, operations in app.openapi()["paths"].items():
        for operation in operations.values():
            if path.startswith(API_PREFIX):
                others = [x for x in operation.get("parameters", ()) if x["name"] != PARAMETER]
                operation["parameters"] = [*others, _LANGUAGE]
            for status, response in operation["responses"].items():
                if status[0] in "45":
                    shapes = [each for each in response["content"].values() if "$ref" in str(each)]
                    response["content"] = {MEDIA_TYPE: shapes[0]}
