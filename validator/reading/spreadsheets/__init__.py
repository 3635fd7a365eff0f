"""Field sheets: `.xlsx`, `.ods` and `.csv`. Each tab that has a record's keys is one record."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from validator.files.key_paths import KeyPath
from validator.messages import Message
from validator.reading.archives import Archive
from validator.reading.content import OversizeContentError
from validator.reading.decoding import Decoded
from validator.reading.document import (
    Document,
    Place,
    Remark,
    UnreadableDocument,
    UnreadableError,
)
from validator.reading.faults import sentence
from validator.reading.spreadsheets import ods, xlsx
from validator.reading.spreadsheets.addresses import Addresses
from validator.reading.spreadsheets.delimited import delimited_grid
from validator.reading.spreadsheets.grid import CellGrid
from validator.reading.spreadsheets.keys import VALUE
from validator.reading.spreadsheets.layout import Layout
from validator.reading.spreadsheets.tabs import (
    Tab,
    TabFinder,
    field_names,
    grids_of,
    has_named_record,
    holds_record,
    mentions_kind,
    names_kind,
)
from validator.reading.spreadsheets.workbook_xml import DAMAGED, Parts
from validator.records.extra import ExtraField
from validator.records.parsing.written import quoted


class Rereadable(Protocol):
    def document(self, extra: tuple[ExtraField, ...]) -> Document: ...


@dataclass
class SheetDocument(Document):
    content: dict[str, object]
    places: dict[KeyPath, Place]
    unplaced: tuple[Remark, ...] = ()
    """Cells that belong to the record but have no place in it. It is not judged without them."""
    tab: Rereadable | None = None
    """Kept only if it has keys under `extra`, to be read again when its packs are known."""
    cells: Addresses = field(default_factory=Addresses, compare=False, repr=False)

    def address_of(self, path: KeyPath) -> str | None:
        return self.cells.of(path, self.content)

    def knowing(self, extra: tuple[ExtraField, ...]) -> Document:
        if self.tab is None:
            return self
        again = self.tab.document(extra)
        return replace(again, source=self.source, number=self.number)

    def parse(self) -> object:
        if self.unplaced:
            raise UnreadableError(*self.unplaced)
        return self.content

    def locate(self, path: KeyPath) -> Place | None:
        while path and path not in self.places:
            path = path[:-1]
        return self.places.get(path)


def is_workbook(archive: Archive) -> bool:
    return _tab_finder(archive) is not None


def _tab_finder(archive: Archive) -> TabFinder | None:
    parts = Parts(archive)
    if ods.CONTENT in parts and "mimetype" in parts:
        return ods.ods_tabs
    with suppress(LookupError, ValueError):
        return xlsx.xlsx_tabs if xlsx.workbook_part(parts) else None
    return None


def text_sheet_documents(decoded: Decoded, source: str, sha256: str) -> Iterator[Document]:
    return _documents([delimited_grid(decoded.text)], source, sha256, decoded.notices)


def workbook_grids(archive: Archive) -> list[CellGrid]:
    try:
        return grids_of(archive, _tab_finder(archive) or xlsx.xlsx_tabs)
    except (LookupError, ValueError):
        raise UnreadableError(DAMAGED) from None


def workbook_tabs(archive: Archive) -> list[Tab]:
    """To be read one by one, as they are needed."""
    try:
        return list((_tab_finder(archive) or xlsx.xlsx_tabs)(Parts(archive, piecemeal=True)))
    except (LookupError, ValueError):
        raise UnreadableError(DAMAGED) from None


def workbook_documents(archive: Archive, source: str, sha256: str) -> Iterator[Document]:
    return grid_documents(workbook_grids(archive), source, sha256)


def grid_documents(grids: list[CellGrid], source: str, sha256: str) -> Iterator[Document]:
    """A workbook's records: its field sheets, or else its named cells."""
    # That module builds on this one.
    from validator.reading.own_files.named_records import kind_unnamed, named_documents

    if has_named_record(grids):
        return named_documents(grids, source, sha256)
    names, notices = field_names(grids), []
    sheets = {grid.name for grid in grids if holds_record(grid)} if names else set()
    if names and not sheets:
        raise UnreadableError(kind_unnamed(names))
    elsewhere = tuple(x.name for x in names if any(b.tab not in sheets for b in x.blocks))
    if elsewhere and names_kind(grids):
        notices.append(Remark(Message("named-cells.field-sheet-first", names=elsewhere)))
    filled = [grid for grid in grids if grid.rows or grid.is_passed_over]
    return _documents(filled, source, sha256, tuple(notices))


def _documents(
    grids: list[CellGrid], source: str, sha256: str, notices: tuple[Remark, ...]
) -> Iterator[Document]:
    # If no tab is plainly a record, the errors of the likeliest say more than a refusal would.
    records = [*filter(holds_record, grids)] or [*filter(mentions_kind, grids)]
    if not records:
        raise UnreadableError(Remark(Message("spreadsheets.not-a-field-sheet")))
    read = set(map(id, records))
    others = [grid for grid in grids if id(grid) not in read]
    if tabs := tuple(quoted(grid.name) for grid in others if not grid.is_passed_over):
        notices += (Remark(Message("spreadsheets.tab-not-read", tabs=tabs)),)
    if tabs := tuple(quoted(grid.name) for grid in others if grid.is_passed_over):
        notices += (Remark(Message("spreadsheets.large-tab-not-read", tabs=tabs)),)
    for grid in records:
        yield _Tab(grid, len(grids) > 1, source, sha256, notices).document(())


def _is_translated(grid: CellGrid) -> bool:
    """Only a translated heading has the English one after it, as its key."""
    cells = (cell for row in grid.rows.values() for cell in row.values())
    return any(isinstance(cell, str) and cell.endswith(f" [{VALUE}]") for cell in cells)


class _Tab(NamedTuple):
    grid: CellGrid
    is_one_of_several: bool
    source: str
    sha256: str
    notices: tuple[Remark, ...]

    def document(self, extra: tuple[ExtraField, ...]) -> Document:
        source, sha256 = self.source, self.sha256
        try:
            layout = Layout(self.grid, self.is_one_of_several, extra)
        except UnreadableError as error:
            return UnreadableDocument(source, sha256, self.notices, error.problems[0])
        except OversizeContentError as error:
            return UnreadableDocument.of(source, sentence(error.path, error.reason), sha256)
        filled, remarks = layout.filling, layout.remarks
        notices, kept = (*self.notices, *remarks.notices()), layout.has_extra_keys
        return SheetDocument(
            source,
            sha256,
            notices,
            filled.content,
            filled.places,
            remarks.refusals(),
            self if kept else None,
            layout.addresses,
            is_translated=_is_translated(self.grid),
        )
