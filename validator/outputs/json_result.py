"""The JSON result, as one document or as a line for each record."""

import json
from collections import Counter
from dataclasses import replace
from operator import attrgetter
from typing import Any, BinaryIO, get_args

from pydantic_core import to_json

from validator.audit.checks import Outcome
from validator.messages import language_in_force
from validator.outputs.writer import Writer
from validator.packs import Quantity
from validator.results.model import (
    RESULT_FORMAT,
    Options,
    emission_tests_adapter,
    record_adapter,
    result_adapter,
)
from validator.results.stencils import results_json
from validator.results.totals import Totals
from validator.results.wording import Worded
from validator.version import __version__

_OUTCOMES = get_args(Outcome)
_OUTCOME = attrgetter("outcome")
_LEFT_EMPTY = b'"results":[],"quantities":{}'
"""No text can hold this, since its quotation marks would be escaped."""


def entry_json(worded: Worded, is_brief: bool = False, **changes: Any) -> bytes:
    """The JSON of `worded.result` with these fields changed, but without making that result."""
    if is_brief:
        counts = Counter(map(_OUTCOME, worded.examination.judgements))
        changes |= {"brief": True, "counts": {each: counts[each] for each in _OUTCOMES}}
    with worded.speaking():
        if is_brief:
            results = b",".join(map(result_adapter().dump_json, worded.outline.results))
            quantities = to_json(worded.quantities(dict, _is_main_figure))
        else:
            results, quantities = results_json(worded), to_json(worded.quantities(dict))
    frame = record_adapter().dump_json(replace(worded.outline, results=(), **changes))
    before, _, after = frame.partition(_LEFT_EMPTY)
    return b"".join((before, b'"results":[', results, b'],"quantities":', quantities, after))


def _is_main_figure(quantity: Quantity) -> bool:
    return quantity.is_single and not quantity.spec.minor


class JsonLinesWriter(Writer[bytes]):
    is_brief = False

    @classmethod
    def render(cls, worded: Worded, position: int) -> bytes:
        return entry_json(worded, cls.is_brief, language=language_in_force())

    def add(self, piece: bytes) -> None:
        self._stream.write(piece + b"\n")

    def finish(self, totals: Totals) -> None:
        """Every line is a record's entry, so there is nothing to add."""


class JsonWriter(JsonLinesWriter):
    """The summary comes last, so that the records can stream."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._lead = b'{"format": %d, "records": [\n' % RESULT_FORMAT
        self._submission = b""

    @classmethod
    def render(cls, worded: Worded, position: int) -> bytes:
        """A submission's tests follow its entry."""
        entry = entry_json(worded, cls.is_brief, tests=None)
        if not worded.examination.members:
            return entry
        tests = emission_tests_adapter().dump_json(worded.outline.tests or ())
        return b'%b,\n"tests": %b' % (entry, tests)

    def add(self, piece: bytes) -> None:
        self._stream.write(self._lead + piece)
        self._lead = b",\n"

    def add_submission(self, piece: bytes) -> None:
        self._submission = b'"submission": %b,\n' % piece

    def finish(self, totals: Totals) -> None:
        options = totals.options
        rest = {
            "summary": totals.summary,
            "tool": {"name": "stackaudit", "version": __version__},
            "language": language_in_force(),
            "options": {name: getattr(options, name) for name in Options.__slots__},
            "notices": [{"message": x.message, "code": x.code} for x in totals.notices],
        }
        self._stream.write(b"\n],\n" + self._submission)
        self.write(json.dumps(rest, ensure_ascii=False).removeprefix("{") + "\n")


class BriefLinesWriter(JsonLinesWriter):
    is_brief = True


class BriefJsonWriter(JsonWriter):
    is_brief = True
