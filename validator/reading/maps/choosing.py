"""Finds the map that recognises a file, and reads the file's records through it."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.files.yaml_file import MAX_BYTES
from validator.messages import Message
from validator.reading.content import OversizeContentError
from validator.reading.document import Document, Remark, UnreadableDocument, UnreadableError
from validator.reading.file_names import is_hidden
from validator.reading.heading import kind_named
from validator.reading.json_document import JsonDocument
from validator.reading.maps.books import BookFor
from validator.reading.maps.calculators import JsonReader, json_records
from validator.reading.maps.json_paths import JsonNode, found_by
from validator.reading.maps.labels import Book, ShiftedError, matches
from validator.reading.maps.loading import Map, read_map
from validator.reading.maps.sheet_records import sheet_records
from validator.reading.maps.sheets import SheetReader
from validator.reading.spreadsheets import SheetDocument
from validator.records.parsing.names import squashed
from validator.records.parsing.written import quoted

_SUFFIXES = (".yaml", ".yml")
_MAX_RECORDS = 10_000


class MapFile(NamedTuple):
    name: str
    content: bytes


def map_files(paths: Iterable[str | os.PathLike[str]]) -> tuple[MapFile, ...]:
    """Each path is a map, or a folder of maps."""
    files = []
    for path in map(Path, paths):
        try:
            for each in _in_folder(path) if path.is_dir() else [path]:
                with each.open("rb") as file:
                    files.append(MapFile(os.fspath(each), file.read(MAX_BYTES + 1)))
        except OSError as error:
            cause = Message("general.with-stop", cause=os_reason(error))
            raise StackauditError(cause.about(error.filename or path)) from None
    return tuple(files)


def _in_folder(folder: Path) -> list[Path]:
    found = (each for each in folder.rglob("*") if each.suffix.lower() in _SUFFIXES)
    shown = sorted(x for x in found if not any(map(is_hidden, x.relative_to(folder).parts)))
    if not shown:
        raise StackauditError(Message("maps.none-in-folder").about(folder))
    return shown


@dataclass(frozen=True)
class Maps:
    maps: tuple[Map, ...]
    files: tuple[MapFile, ...]

    @classmethod
    def of(cls, files: tuple[MapFile, ...]) -> "Maps":
        """A map that is named twice counts once."""
        read = (read_map(each.content, each.name) for each in files)
        return cls(tuple({each.version.sha256: each for each in read}.values()), files)

    def of_sheets(
        self,
        unread: Document,
        as_it_is: Callable[[], Iterable[Document]],
        book: BookFor,
    ) -> list[Document]:
        """`unread` has the file's name and hash. A field sheet needs no map, and gets none."""
        try:
            documents = list(as_it_is())
        except UnreadableError as error:
            documents = [UnreadableDocument(unread.source, unread.sha256, (), error.problems[0])]
        maps = [each for each in self.maps if not each.is_for_json]
        if not maps or any(
            isinstance(x, SheetDocument) and _is_record(x.content) for x in documents
        ):
            return documents

        def read(chosen: Map) -> Iterator[Document]:
            notices, tabs = list(unread.notices), book(chosen.labels)
            for record in _within_limit(sheet_records(chosen, tabs, notices)):
                reader = SheetReader(chosen, unread.source, tabs, record)
                yield reader.document(unread.sha256, notices)

        return _through(maps, unread, lambda each: _lack_of_sheets(each, book(each.labels)), read)

    def of_json(
        self, documents: Iterable[Document], whole: JsonDocument | None
    ) -> Iterator[Document]:
        """`whole` is the file, if it is a list: one calculation, or one in each entry."""
        maps = [each for each in self.maps if each.is_for_json]
        if (
            whole
            and (mapped := _of_json([x for x in maps if x.takes_list], whole))
            and mapped[0].map
        ):
            yield from mapped
            return
        number = 0
        for document in documents:
            mapped = _of_json(maps, document) if isinstance(document, JsonDocument) else []
            for each in mapped or [document]:
                number += 1
                each.number = number if each.number or document.number else None
                yield each


def _of_json(maps: Sequence[Map], file: JsonDocument) -> list[Document]:
    """Empty if the file is to be read as it is."""
    root = None
    with suppress(UnreadableError, OversizeContentError):
        root = JsonNode(file.parse()) if maps else None
    if root is None or _is_record(root.value):
        return []

    def lack(each: Map) -> Message | None:
        paths = each.spec.recognise.paths if each.spec.recognise else ()
        absent = next((path for path in paths if not found_by(path, root, root)), None)
        return Message("maps.no-path", path=absent) if absent else None

    def read(chosen: Map) -> Iterator[Document]:
        for record in _within_limit(json_records(chosen, root)):
            yield JsonReader(chosen, file, root, record).document(file.sha256, file.notices)

    return _through(maps, file, lack, read)


def _is_record(content: object) -> bool:
    heading = {squashed(k): v for k, v in content.items()} if isinstance(content, dict) else {}
    return "format" in heading and kind_named(heading.get("kind")) is not None


def _through(
    maps: Sequence[Map],
    file: Document,
    lack: Callable[[Map], Message | None],
    read: Callable[[Map], Iterator[Document]],
) -> list[Document]:
    chosen = None
    try:
        chosen = _chosen(maps, file.source, lack)
        documents = list(read(chosen))
    except (ShiftedError, UnreadableError) as error:
        problem = error.remark() if isinstance(error, ShiftedError) else error.problems[0]
        version = chosen.version if chosen else None
        return [UnreadableDocument(file.source, file.sha256, (), problem, map=version)]
    if len(documents) == 1:
        return documents
    return [replace(each, number=number) for number, each in enumerate(documents, 1)]


def _chosen(maps: Sequence[Map], source: str, lack: Callable[[Map], Message | None]) -> Map:
    """A map that says how to recognise its files goes before one that takes any."""
    lacks = [(each, _other_name(each, source) or lack(each)) for each in maps]
    fitting = [each for each, fault in lacks if fault is None]
    fitting = [each for each in fitting if each.spec.recognise] or fitting
    if len(fitting) > 1:
        names = tuple(each.version.name for each in fitting)
        raise ShiftedError(Message("maps.several-recognise", maps=names))
    if not fitting:
        reasons = [fault.about(each.version.name) for each, fault in lacks[:10] if fault]
        raise ShiftedError(Message("maps.none-recognises").then(*reasons))
    return fitting[0]


def _other_name(chosen: Map, source: str) -> Message | None:
    name = chosen.spec.recognise.name if chosen.spec.recognise else None
    is_other = name and not matches(name, PurePosixPath(source).name)
    return Message("maps.other-name", name=quoted(name)) if is_other else None


def _lack_of_sheets(chosen: Map, book: Book) -> Message | None:
    wanted = chosen.spec.recognise
    if wanted is None:
        return None
    for name in wanted.tabs if book.names != ("",) else ():
        if not book.named(name):
            return Message("maps.no-tab", name=quoted(name), tabs=tuple(map(quoted, book.names)))
    if wanted.tabs and not (wanted.labels or wanted.name) and book.names == ("",):
        return Message("maps.has-no-tabs")
    for label in wanted.labels:
        if not any(book.has_label(name, label) for name in book.names):
            return Message("maps.no-label", label=quoted(label))
    return None


def _within_limit(records: list[Any]) -> list[Any]:
    if len(records) > _MAX_RECORDS:
        raise UnreadableError(Remark(Message("maps.too-many-records", limit=_MAX_RECORDS)))
    return records
