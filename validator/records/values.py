"""The field types that are not measurements: text, choices, flags, counts, dates and times."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic_core import CoreSchema, core_schema

from validator.errors import suggestion
from validator.records.notation import Notation
from validator.records.spellings import squashed

JsonSchema = dict[str, Any]
MAX_COUNT = 1_000_000


class FieldType:
    """Tells pydantic how to read a field, and everything else what the field holds."""

    __slots__ = ()

    def read(self, written: object, info: core_schema.ValidationInfo[Notation]) -> object:
        """The value, or None if it is absent. A ValueError is worded for the record's author."""
        raise NotImplementedError

    def json_schema(self) -> JsonSchema:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, _schema: object, _handler: object) -> JsonSchema:
        return self.json_schema()


def is_blank(written: object) -> bool:
    return written is None or (isinstance(written, str) and not written.strip())


def quoted(written: object) -> str:
    """A written value as an error message shows it."""
    if isinstance(written, bool):
        return str(written).lower()
    if isinstance(written, list | dict):
        return "a list" if isinstance(written, list) else "a group of fields"
    text = str(written)
    return f"'{text[:60]}…'" if len(text) > 60 else f"'{text}'"


@dataclass(frozen=True, slots=True)
class Plain(FieldType):
    holds: Literal["text", "truth", "count", "date", "time"]
    reader: Callable[[object, Notation], object]
    schema: tuple[tuple[str, object], ...]
    when_absent: bool | None = None

    def read(self, written: object, info: core_schema.ValidationInfo[Notation]) -> object:
        return self.when_absent if is_blank(written) else self.reader(written, info.context)

    def json_schema(self) -> JsonSchema:
        return {"anyOf": [dict(self.schema), {"type": "null"}]}


@dataclass(frozen=True, slots=True)
class OneOf(FieldType):
    choices: tuple[str, ...]

    def read(self, written: object, info: core_schema.ValidationInfo[Notation]) -> object:
        if written in self.choices:
            return written
        if is_blank(written):
            return None
        for choice in self.choices:
            if (squashed(choice) or choice) == (squashed(str(written)) or str(written).strip()):
                return choice
        hint = suggestion(str(written), self.choices)
        raise ValueError(f"{quoted(written)} is not one of: {', '.join(self.choices)}.{hint}")

    def json_schema(self) -> JsonSchema:
        return {"enum": [*self.choices, None]}


def _text(written: object, _notation: Notation) -> str:
    if isinstance(written, str):
        return written.strip()
    if isinstance(written, Decimal):
        return str(written)
    raise ValueError(f"expected text, found {quoted(written)}")


def _truth(written: object, _notation: Notation) -> bool:
    if isinstance(written, bool):
        return written
    raise ValueError(f"expected true or false, found {quoted(written)}")


def _count(written: object, _notation: Notation) -> Decimal:
    if isinstance(written, Decimal) and 0 <= written <= MAX_COUNT and written % 1 == 0:
        return written
    raise ValueError(f"expected a whole number from 0 to {MAX_COUNT}, found {quoted(written)}")


def _date(written: object, notation: Notation) -> datetime.date:
    if isinstance(written, str):
        return notation.date(written)
    raise ValueError(f"expected a date as YYYY-MM-DD, found {quoted(written)}")


def _time(written: object, notation: Notation) -> datetime.time:
    if isinstance(written, str):
        return notation.time(written)
    raise ValueError(f"expected a time of day as HH:MM, found {quoted(written)}")


_BOOLEAN = (("type", "boolean"),)
_CLOCK = (("type", "string"), ("pattern", r"^\d\d:\d\d(:\d\d)?$"))

Text = Annotated[str | None, Plain("text", _text, (("type", "string"),))]
Label = Annotated[str | None, Plain("text", _text, (("type", ("string", "integer")),))]
Answer = Annotated[bool | None, Plain("truth", _truth, _BOOLEAN)]
"""Yes or no; unknown when absent."""
Flag = Annotated[bool, Plain("truth", _truth, _BOOLEAN, when_absent=False)]
"""Claims a special case; false when absent."""
Count = Annotated[Decimal | None, Plain("count", _count, (("type", "integer"), ("minimum", 0)))]
Date = Annotated[
    datetime.date | None, Plain("date", _date, (("type", "string"), ("format", "date")))
]
Clock = Annotated[datetime.time | None, Plain("time", _time, _CLOCK)]
