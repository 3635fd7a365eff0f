"""Field sheets: `.xlsx`, `.ods` and `.csv`. Each tab that has a record's keys is one record."""

from collections.abc import Iterator
from dataclasses import dataclass

from validator.reading.archives import Archive
from validator.reading.content import TooLargeError
from validator.reading.decoding import Decoded
from validator.reading.document import (
    Document,
    Place,
    Problem,
    UnreadableDocument,
    UnreadableError,
)
from validator.reading.faults import sentence
from validator.reading.sheets import ods, xlsx
from validator.reading.sheets.delimited import delimited_grid
from validator.reading.sheets.grid import Grid, words_of
from validator.reading.sheets.keys import heading_form
from validator.reading.sheets.layout import Layout
from validator.reading.sheets.workbook_xml import DAMAGED, Parts
from validator.records.part import Path
from validator.records.written import quoted

_NO_RECORD = Problem(
    "This is not a field sheet: no cell has the key [kind] or [format]. "
    "'stackaudit template' writes one to fill in."
)


@dataclass
class SheetDocument(Document):
    content: dict[str, object]
    places: dict[Path, Place]

    def parse(self) -> object:
        return self.content

    def locate(self, path: Path) -> Place | None:
        while path and path not in self.places:
            path = path[:-1]
        return self.places.get(path)


def is_workbook(archive: Archive) -> bool:
    names = {name for name, _ in archive.members}
    return xlsx.WORKBOOK in names or {ods.CONTENT, "mimetype"} <= names


def text_sheet_documents(decoded: Decoded, source: str, sha256: str) -> Iterator[Document]:
    return _documents([delimited_grid(decoded.text)], source, sha256, decoded.notices)


def workbook_documents(archive: Archive, source: str, sha256: str) -> Iterator[Document]:
    parts = Parts(archive)
    try:
        grids = list(xlsx.xlsx_grids(parts) if xlsx.WORKBOOK in parts else ods.ods_grids(parts))
    except (LookupError, ValueError):
        raise UnreadableError(DAMAGED) from None
    return _documents([grid for grid in grids if grid.rows], source, sha256, ())


def _documents(
    grids: list[Grid], source: str, sha256: str, notices: tuple[Problem, ...]
) -> Iterator[Document]:
    records: list[Grid] = []
    others: list[Grid] = []
    for grid in grids:
        (records if _holds_record(grid) else others).append(grid)
    if not records:
        raise UnreadableError(_NO_RECORD)
    if others:
        names = ", ".join(quoted(grid.name) for grid in others[:10])
        notices += (Problem(f"A tab with no [kind] cell is not read: {names}."),)
    for grid in records:
        try:
            layout = Layout(grid, names_tab=len(grids) > 1)
        except UnreadableError as error:
            yield UnreadableDocument(source, sha256, notices, error.problems[0])
        except TooLargeError as error:
            yield UnreadableDocument.of(source, sentence(error.path, error.reason), sha256)
        else:
            filled = layout.filling
            yield SheetDocument(
                source, sha256, (*notices, *layout.remarks.values()), filled.content, filled.places
            )


def _holds_record(grid: Grid) -> bool:
    texts = (text for row in grid.rows.values() for text in words_of(row).values())
    return any(heading_form(text) in ("kind", "format") for text in texts)
