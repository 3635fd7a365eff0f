"""The JSON result, as one document or as a line for each record."""

import json
from dataclasses import replace
from typing import BinaryIO

from validator.messages import language_in_force
from validator.outputs.writer import Writer
from validator.results.model import (
    RESULT_FORMAT,
    Options,
    RecordResult,
    emission_tests_adapter,
    record_adapter,
)
from validator.results.totals import Totals
from validator.results.wording import Worded
from validator.version import __version__


def record_json(result: RecordResult) -> bytes:
    return record_adapter().dump_json(result)


class JsonLinesWriter(Writer[bytes]):
    @staticmethod
    def render(worded: Worded, position: int) -> bytes:
        return record_json(replace(worded.result, language=language_in_force()))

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

    @staticmethod
    def render(worded: Worded, position: int) -> bytes:
        """A submission's tests follow its entry."""
        result = worded.result
        if not worded.examination.members:
            return record_json(result)
        tests = emission_tests_adapter().dump_json(result.tests or ())
        return b'%b,\n"tests": %b' % (record_json(replace(result, tests=None)), tests)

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
