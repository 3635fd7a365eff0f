"""Turns a document into a record, or into everything that is wrong with it."""

from dataclasses import dataclass, field
from decimal import localcontext

from pydantic import ValidationError

from validator.arithmetic import EXACT
from validator.reading.document import Document, Problem, UnreadableError
from validator.records import MODELS, Record
from validator.records.notation import Notation
from validator.records.part import field_name
from validator.records.spellings import find_unit


@dataclass(slots=True)
class ReadRecord:
    record: Record | None = None
    """None exactly when there are errors."""
    id: str | None = None
    kind: str | None = None
    errors: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)


def read_record(document: Document) -> ReadRecord:
    read = ReadRecord(notices=list(document.notices))
    try:
        content = document.parse()
    except UnreadableError as error:
        read.errors += error.problems
        return read
    if not isinstance(content, dict) or str(content.get("kind")) not in MODELS:
        read.errors.append(Problem(f"A record needs a kind, one of: {', '.join(MODELS)}."))
        return read
    read.kind = content["kind"]
    named = {group: find_unit(name) for group, name in (content.get("units") or {}).items()}
    notation = Notation({group: unit for group, unit in named.items() if unit})
    try:
        with localcontext(EXACT):
            read.record = MODELS[content["kind"]].model_validate(content, context=notation)
        read.id = read.record.id
    except ValidationError as error:
        for fault in error.errors():
            message = f"{field_name(fault['loc'])}: {fault['msg']}"
            read.errors.append(document.problem(message, fault["loc"]))
    return read
