"""The register's rows as CSV. Each figure is in the unit that its column names."""

from collections.abc import Iterable

from validator.outputs.table import BYTE_ORDER_MARK, csv_lines
from validator.service.register.figures import converted
from validator.service.register.lines import MAIN_RESULTS
from validator.service.store.listing import RecordRow

_CONCENTRATION = MAIN_RESULTS["concentration"]
_RESULTS = {name: f"{name} ({unit})" if unit else name for name, unit in MAIN_RESULTS.items()}
_OF_TEST = {x: f"test_{x} ({_CONCENTRATION})" for x in ("concentration", "mean", "limit")}
COLUMNS = (
    *("facility", "source", "date", "record", "kind", "standards", "verdict", "status", "replaced"),
    *_RESULTS.values(),
    *("test", "compliance", "counted", *_OF_TEST.values()),
    *("warnings", "waivers", "deviations", "submission", "submission_verdict", "submitter"),
    *("received_at", "source_id", "file", "number", "sha256"),
)
HEADING = BYTE_ORDER_MARK + ",".join(COLUMNS) + "\r\n"


def as_csv(rows: Iterable[RecordRow]) -> str:
    return csv_lines(COLUMNS, map(_cells, rows))


def remark_as_csv(text: str) -> str:
    return csv_lines(COLUMNS, [{COLUMNS[0]: text}])


def _cells(row: RecordRow) -> dict[str, object]:
    cells = row.model_dump(mode="json", exclude={"results", "test"})
    cells |= {"standards": " ".join(row.standards), "deviations": " | ".join(row.deviations)}
    cells |= {_RESULTS[name]: each.value for name, each in row.results.items()}
    if test := row.test:
        cells |= {"test": test.name, "compliance": test.compliance, "counted": test.counted}
        for name, column in _OF_TEST.items():
            if figure := getattr(test, name):
                cells[column] = converted(figure, _CONCENTRATION)
    return {key: str(x).lower() if isinstance(x, bool) else x for key, x in cells.items()}
