"""CSV: a row for each rule, error, notice and cause of each record; then the tests."""

import csv
import io
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import BinaryIO

from validator.outputs.emission_tests import details, pollution_of
from validator.outputs.words import one_line, problem_words
from validator.outputs.writer import Writer
from validator.results.model import EmissionTest, RecordResult
from validator.results.totals import Totals
from validator.results.wording import Worded

_BOUNDS = ("min", "max", "above", "below")
COLUMNS = (
    *("source", "id", "kind", "verdict", "rule", "clause", "severity", "outcome", "value", "unit"),
    *(*_BOUNDS, "message", "remedy", "waived_by"),
)
BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel reads UTF-8 as the local code page."""
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


class CsvWriter(Writer[str]):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._heading = (BYTE_ORDER_MARK if _is_file(stream) else "") + ",".join(COLUMNS) + "\r\n"

    @staticmethod
    def render(worded: Worded, position: int) -> str:
        return csv_lines(COLUMNS, _rows(worded.result))

    def add(self, piece: str) -> None:
        self.write(self._heading + piece)
        self._heading = ""

    def finish(self, totals: Totals) -> None:
        """Every row belongs to a record, so there is nothing to add."""


def csv_lines(columns: Collection[str], rows: Iterable[Mapping[str, object]]) -> str:
    """No cell has a line break, and a spreadsheet takes none for a formula."""
    text = io.StringIO()
    cells = ({key: _cell(x) for key, x in row.items()} for row in rows)
    csv.DictWriter(text, columns).writerows(cells)
    return text.getvalue()


def _is_file(stream: BinaryIO) -> bool:
    return isinstance(name := getattr(stream, "name", None), str) and not name.startswith("<")


def _rows(record: RecordResult) -> Iterator[dict[str, object]]:
    about = {
        "source": record.place,
        "id": record.id,
        "kind": record.kind,
        "verdict": record.verdict,
    }
    for outcome, problems in (("invalid", record.errors), ("notice", record.notices)):
        for problem in problems:
            yield {**about, "outcome": outcome, "message": problem_words(problem)}
    for cause in record.causes:
        explains = " ".join(cause.explains)
        yield {**about, "outcome": "cause", "rule": explains, "message": cause.message}
    for result in record.results:
        own = ("rule", "clause", "severity", "outcome", "value", "unit", "message", "remedy")
        waived_by = result.waiver.by if result.waiver else None
        cells = {name: getattr(result, name) for name in own}
        yield {**about, **cells, **result.limit, "waived_by": waived_by}
    for test in record.tests or ():
        of_test = {"source": record.place, "id": test.name, "kind": "test", "verdict": test.verdict}
        yield from (of_test | row for row in _test_rows(test))


def _test_rows(test: EmissionTest) -> Iterator[dict[str, object]]:
    yield {"rule": "test/compliance", "outcome": test.compliance, "message": test.message}
    for each in pollution_of(test):
        if known := each.mean or each.limit:
            mean, limit = (x and x.value for x in (each.mean, each.limit))
            yield {"rule": f"test/{each.key}", "value": mean, "unit": known.unit, "max": limit}
        if spread := each.spread:
            for name in ("min", "max", "standard_deviation"):
                rule = f"test/{each.key}-{name.replace('_', '-')}"
                yield {"rule": rule, "value": getattr(spread, name), "unit": spread.unit}
    for sentence in details(test):
        yield {"outcome": "notice", "message": str(sentence)}


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    text = one_line(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
