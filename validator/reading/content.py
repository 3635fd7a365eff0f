"""A record's content between file and model: dicts, lists, text, Decimals, booleans and None."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral

from validator.reading.limits import MAX_DEPTH, MAX_ENTRIES, MAX_VALUES
from validator.records.part import Path
from validator.records.written import InUnit

_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Refused:
    """Stands in for a value that cannot be read, so that the record's other errors are found."""

    reason: str


class TooLargeError(Exception):
    def __init__(self, reason: str, path: Path) -> None:
        super().__init__(reason, path)
        self.reason = reason
        self.path = path


def encodable(text: str) -> str:
    """The text with U+FFFD for each half of a surrogate pair, which no output could hold."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def plain(content: object, path: Path = ()) -> object:
    """A copy made only of the types that the models read; or TooLargeError."""
    return _Copier().copy(content, path)


class _Copier:
    def __init__(self) -> None:
        self._values = 0

    def copy(self, value: object, path: Path) -> object:
        if isinstance(value, Mapping):
            self._enter(len(value), path)
            names = [encodable(str(key)) for key in value]
            entries = zip(names, value.values(), strict=True)
            return {name: self.copy(each, (*path, name)) for name, each in entries}
        if isinstance(value, list | tuple):
            self._enter(len(value), path)
            return [self.copy(each, (*path, index)) for index, each in enumerate(value)]
        return _single(value)

    def _enter(self, entries: int, path: Path) -> None:
        self._values += entries
        if len(path) >= MAX_DEPTH:
            raise TooLargeError(f"it is nested more than {MAX_DEPTH} deep", path[:1])
        if entries > MAX_ENTRIES:
            raise TooLargeError(f"it has {entries:,} entries; the limit is {MAX_ENTRIES:,}", path)
        if self._values > MAX_VALUES:
            raise TooLargeError(f"the record has more than {MAX_VALUES:,} values", ())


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
    return Refused(f"a Python {type(value).__name__} cannot stand in a record")
