"""A record's content between file and model: dicts, lists, text, Decimals, booleans and None."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral
from typing import Any

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.patterns import pattern
from validator.reading.limits import MAX_DEPTH, MAX_ENTRIES, MAX_VALUES
from validator.records.parsing.written import InUnit

_NESTING = (dict, list, tuple)
_SURROGATE = pattern("[\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Refused:
    """Stands in for a value that cannot be read, so that the record's other errors are found."""

    reason: Message


class OversizeContentError(Exception):
    def __init__(self, reason: Message, path: KeyPath) -> None:
        super().__init__(reason, path)
        self.reason = reason
        self.path = path


def encodable(text: str) -> str:
    """The text with U+FFFD for each half of a surrogate pair, which no output could hold."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def check_size(content: object, path: KeyPath = ()) -> None:
    """Raises OversizeContentError if the content is past a limit."""
    values = 0
    pending: list[tuple[Any, KeyPath]] = [(content, path)] if isinstance(content, _NESTING) else []
    while pending:
        group, path = pending.pop()
        values += len(group)
        if len(path) >= MAX_DEPTH:
            raise OversizeContentError(Message("reading.value-too-deep", limit=MAX_DEPTH), path[:1])
        if len(group) > MAX_ENTRIES:
            raise OversizeContentError(
                Message("reading.too-many-entries", count=len(group), limit=MAX_ENTRIES), path
            )
        if values > MAX_VALUES:
            raise OversizeContentError(Message("reading.too-many-values", limit=MAX_VALUES), ())
        entries = group.items() if isinstance(group, dict) else enumerate(group)
        pending += [(each, (*path, step)) for step, each in entries if isinstance(each, _NESTING)]


def plain(content: object, path: KeyPath = ()) -> object:
    """A copy made only of the types that the models read; or OversizeContentError."""
    check_size(content, path)
    return _copy(content)


def _copy(value: object) -> object:
    if isinstance(value, dict):
        return {encodable(str(key)): _copy(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_copy(each) for each in value]
    return _single(value)


def _single(value: object) -> object:
    match value:
        case Decimal():
            return value if value.is_finite() else None if value.is_nan() else str(value)
        case str():
            return encodable(value)
        case None | bool() | Refused() | InUnit():
            return value
        case float():
            return _single(Decimal(float.__repr__(value)))
        case Integral():
            return Decimal(int(value))
        case datetime.date() | datetime.time():
            return value.isoformat()
    return Refused(Message("reading.python-object", type=type(value).__name__))
