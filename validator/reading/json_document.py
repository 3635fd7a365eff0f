"""A record written as JSON."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.reading.content import Refused, check_size, plain
from validator.reading.document import Document, Place, Remark, UnreadableError
from validator.reading.faults import sentence
from validator.reading.json_places import next_token, offset_of, place_of
from validator.reading.limits import MAX_DEPTH, MAX_ENTRIES, MAX_RECORD_BYTES, MAX_VALUES, megabytes
from validator.records.parsing.written import quoted

START = Place(1, 1)
TWICE = Refused(Message("reading.key-twice"))
TOO_LARGE = Message("reading.record-too-large", limit=megabytes(MAX_RECORD_BYTES))
TOO_DEEP = Message("reading.record-too-deep", limit=MAX_DEPTH)

_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
# Python's wording differs between versions, so the cause is read off the text at the fault.
_CAUSES = {
    r".*\0\s*": "reading.json.cut-short",
    r".*,\s*\0[\]}].*|.*\0,\s*[\]}].*": "reading.json.last-comma",
    r".*\d,\0\d.*": "reading.json.decimal-comma",
    r".*\0['‘’“”«].*": "reading.json.wrong-quotes",
    r".*\0[，：｛｝［］＂、].*": "reading.json.full-width",
    r".*\0(//|/\*).*": "reading.json.comment",
    r".*\0#.*": "reading.json.spreadsheet-error",
    r".*\0\\.*": "reading.json.backslash",
}
# These are the same in every version.
_VALUE_EXPECTED = "Expecting value"
_KEY_EXPECTED = "Expecting property name enclosed in double quotes"
_EXPECTED = {
    _VALUE_EXPECTED: "reading.json.value-expected",
    "Expecting ',' delimiter": "reading.json.comma-expected",
    "Expecting ':' delimiter": "reading.json.colon-expected",
    _KEY_EXPECTED: "reading.json.key-expected",
    "Extra data": "reading.json.extra-text",
}


def _fields(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        fields = {}
        for key, value in pairs:
            fields[key] = TWICE if key in fields else value
    return fields


def _number_or_text(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except InvalidOperation:
        return text


def _decoder(parse_float: Callable[[str], object]) -> json.JSONDecoder:
    return json.JSONDecoder(
        parse_float=parse_float,
        parse_int=Decimal,
        parse_constant=lambda name: None if name == "NaN" else name,
        object_pairs_hook=_fields,
        strict=False,
    )


_DECODER = _decoder(Decimal)
_DECODER_OF_ANY_EXPONENT = _decoder(_number_or_text)


@dataclass
class JsonDocument(Document):
    text: str
    origin: Place = START
    """Where the text begins in its file."""

    def parse(self) -> object:
        text = self.text
        may_pass_a_limit = len(text) > 2 * MAX_ENTRIES
        if may_pass_a_limit:
            self._check_length()
        try:
            try:
                content = _DECODER.decode(text)
            except InvalidOperation:
                content = _DECODER_OF_ANY_EXPONENT.decode(text)
        except json.JSONDecodeError as error:
            raise UnreadableError(syntax_problem(error, self.origin)) from None
        except RecursionError:
            raise self._refusal(TOO_DEEP) from None
        if may_pass_a_limit:
            check_size(content)
        return plain(content) if "\\" in text and _ESCAPED_SURROGATE.search(text) else content

    def locate(self, path: KeyPath) -> Place | None:
        try:
            return place_of(self.text, offset_of(self.text, path), self.origin)
        except (ValueError, LookupError, TypeError, RecursionError):  # The text is not JSON.
            return self.origin

    def _check_length(self) -> None:
        if len(self.text) > MAX_RECORD_BYTES:
            raise self._refusal(TOO_LARGE)
        # Counted before parsing, which would take a hundred bytes for each.
        if self.text.count(",") > MAX_VALUES and _STRING.sub("", self.text).count(",") > MAX_VALUES:
            raise self._refusal(sentence((), Message("reading.too-many-values", limit=MAX_VALUES)))

    def _refusal(self, message: Message) -> UnreadableError:
        return UnreadableError(Remark(message, None, *self.origin))


def _as_in_every_version(error: json.JSONDecodeError) -> json.JSONDecodeError:
    """From 3.13 on, Python points at a last comma, and no longer at the bracket after it."""
    if not error.msg.startswith("Illegal trailing comma"):
        return error
    bracket = next_token(error.doc, error.pos)
    expected = _KEY_EXPECTED if error.doc[bracket] == "}" else _VALUE_EXPECTED
    return json.JSONDecodeError(expected, error.doc, bracket)


def syntax_problem(error: json.JSONDecodeError, origin: Place) -> Remark:
    error = _as_in_every_version(error)
    before, after = error.doc[max(error.pos - 40, 0) : error.pos], error.doc[error.pos :][:40]
    around = f"{before}\0{after}"
    codes = (code for form, code in _CAUSES.items() if re.fullmatch(form, around, re.DOTALL))
    code = next(codes, _EXPECTED.get(error.msg, "reading.json.unexpected"))
    cause = Message("reading.json.open-quote" if error.msg.startswith("Unterminated") else code)
    if after.strip():
        message = Message(
            "reading.not-json-at", text=quoted(after.splitlines()[0][:20]), cause=cause
        )
    else:
        message = Message("reading.not-json", cause=cause)
    return Remark(message, None, *place_of(error.doc, error.pos, origin))
