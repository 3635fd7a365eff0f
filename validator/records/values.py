"""The field types that are not measurements: text, choices, flags, counts, dates and times."""

import datetime
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Annotated, Literal

from pydantic_core import CoreSchema, core_schema

from validator.messages import Choice, Message, did_you_mean
from validator.records.parsing.choices import choice_meant
from validator.records.parsing.clock import time_of_day
from validator.records.parsing.notation import Notation
from validator.records.parsing.placeholders import is_placeholder, vouches_for_nothing
from validator.records.parsing.translations import words_for_answer
from validator.records.parsing.written import (
    gives_no_text,
    gives_nothing,
    is_blank,
    quoted,
    refuse_spreadsheet_error,
)

MAX_COUNT = 1_000_000

_has_digit = re.compile("[0-9]").search
_YES = "true yes y 1 так істина да истина sí si verdadero có đúng 是 是的"
_NO = "false no n 0 ні хибність нет ложь falso không khong sai 否 不是"
_TRUTHS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)


class FieldType:
    """Tells pydantic how to read a field, and everything else what the field holds."""

    __slots__ = ()

    def read(self, written: object, notation: Notation, field: str) -> object:
        """The value, or None if it is absent. A ValueError holds a `Message`."""
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self._validate)

    def _validate(self, written: object, info: core_schema.ValidationInfo[Notation]) -> object:
        return self.read(written, info.context, info.field_name or "")


@dataclass(frozen=True, slots=True)
class Plain(FieldType):
    holds: Literal["text", "truth", "count", "date", "time"]
    reader: Callable[[object, Notation], object]
    is_absent: Callable[[object], bool] = gives_nothing
    when_absent: bool | None = None
    may_be_number: bool = False
    """In the canonical form, as a line or a serial number may."""

    def read(self, written: object, notation: Notation, field: str) -> object:
        # No placeholder has a digit. Most values have one, and are spared the search.
        has_digit = type(written) is Decimal or (type(written) is str and _has_digit(written))
        if not has_digit and self.is_absent(written):
            return self.when_absent
        return self.reader(written, notation)


@dataclass(frozen=True, slots=True)
class OneOf(FieldType):
    choices: tuple[str, ...]

    def read(self, written: object, notation: Notation, field: str) -> object:
        if written in self.choices:
            return written
        if choice := self.find(written, field):
            return choice
        if gives_nothing(written):
            return None
        hint = did_you_mean(written, self.choices) if isinstance(written, str) else None
        choices = tuple(Message("records.quoted", text=self.shown(x)) for x in self.choices)
        raise ValueError(
            Message("records.not-a-choice", text=quoted(written), choices=choices).then(hint)
        )

    def find(self, written: object, field: str = "") -> str | None:
        """The choice that is meant, whatever its language, case and spacing."""
        if not isinstance(written, str):
            return None
        return choice_meant(written.strip(), self.choices, field)

    def shown(self, choice: str) -> Choice | str:
        """As a sheet or a message offers it. `find` knows it in every language."""
        return Choice(choice)


def _gives_no_name(written: object) -> bool:
    """A line may well be called `No` or `x`, which would be a placeholder elsewhere."""
    return is_blank(written) or (gives_no_text(written) and is_placeholder(str(written).strip()))


def _gives_no_answer(written: object) -> bool:
    return gives_nothing(written) and truth_of(written) is None


def _text(written: object, _notation: Notation) -> str:
    if isinstance(written, str):
        text = written.strip()
        if text[0] in "#E":
            refuse_spreadsheet_error(text)
        # Windows-1258 and macOS store an accent apart from its letter.
        return text if text.isascii() else unicodedata.normalize("NFC", text)
    if isinstance(written, Decimal):
        # Line 1.0, as a data frame exports it, is line 1.
        return str(written).removesuffix(".0")
    raise ValueError(Message("records.text-expected", found=quoted(written)))


def _proof(written: object, notation: Notation) -> str | None:
    text = _text(written, notation)
    if vouches_for_nothing(text):
        notation.denials[text] = None
        return None
    return text


def truth_of(written: object) -> bool | None:
    if isinstance(written, str | Decimal):
        word = _answer_form(str(written))
        return _TRUTHS[word] if word in _TRUTHS else _translated_truths().get(word)
    return written if isinstance(written, bool) else None


def _answer_form(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().rstrip(".。").casefold()


@cache
def _translated_truths() -> dict[str, bool]:
    return {_answer_form(word): x for x in (True, False) for word in words_for_answer(x)}


def _truth(written: object, _notation: Notation) -> bool:
    truth = truth_of(written)
    if truth is None:
        raise ValueError(Message("records.answer-expected", found=quoted(written)))
    return truth


def _count(written: object, notation: Notation) -> Decimal:
    number, unit = notation.number(written) if isinstance(written, str) else (written, "")
    if isinstance(number, Decimal) and not unit and 0 <= number <= MAX_COUNT:
        whole = Decimal(int(number))
        if whole == number:
            return whole
    raise ValueError(Message("records.count-expected", limit=MAX_COUNT, found=quoted(written)))


def _date(written: object, notation: Notation) -> datetime.date:
    if isinstance(written, str):
        return notation.date(written)
    raise ValueError(Message("records.date-expected", found=quoted(written)))


def _time(written: object, _notation: Notation) -> datetime.time:
    if isinstance(written, str):
        return time_of_day(written)
    raise ValueError(Message("records.time-expected", found=quoted(written)))


Text = Annotated[str | None, Plain("text", _text, gives_no_text)]
Label = Annotated[str | None, Plain("text", _text, gives_no_text, may_be_number=True)]
Certificate = Annotated[str | None, Plain("text", _proof, gives_no_text, may_be_number=True)]
Approval = Annotated[str | None, Plain("text", _proof, gives_no_text)]
Name = Annotated[str | None, Plain("text", _text, _gives_no_name)]
LineLabel = Annotated[str | None, Plain("text", _text, _gives_no_name, may_be_number=True)]
RecordId = Annotated[str | None, Plain("text", _text, is_blank, may_be_number=True)]
"""It vouches for nothing, and a record cannot be read without one, so any text will do."""
Answer = Annotated[bool | None, Plain("truth", _truth, _gives_no_answer)]
"""Yes or no; unknown when absent."""
Flag = Annotated[bool, Plain("truth", _truth, _gives_no_answer, when_absent=False)]
"""Claims a special case; false when absent."""
Count = Annotated[Decimal | None, Plain("count", _count)]
Date = Annotated[datetime.date | None, Plain("date", _date)]
Clock = Annotated[datetime.time | None, Plain("time", _time)]
