"""One record as it was stored, whatever the file's format."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from validator.files.key_paths import KeyPath, pointer
from validator.messages import Message
from validator.reading.content import plain
from validator.reading.passed_over import PassedOver
from validator.records.extra import ExtraField

NOT_DECLARED = "spreadsheets.extra-undeclared"
Unread = dict[tuple[str, ...], Message]
"""For each field whose figure was set aside, a clause that names it and says why."""


class Place(NamedTuple):
    """Counted from 1. In a sheet, the line is the row."""

    line: int
    column: int
    cell: str | None = None


@dataclass(frozen=True, slots=True)
class Remark:
    """An error or a notice about a record."""

    message: Message
    path: str | None = None
    line: int | None = None
    column: int | None = None
    cell: str | None = None
    pack: str | None = None
    unread: Unread = field(default_factory=dict, compare=False)
    """The figures that a sheet gives in rows that were not read."""


@dataclass(frozen=True, slots=True)
class MapVersion:
    """The map that a laboratory's own file was read through."""

    name: str
    sha256: str


class UnreadableError(Exception):
    def __init__(self, *problems: Remark) -> None:
        super().__init__(*problems)
        self.problems = problems


@dataclass
class Document(ABC):
    """Cheap to make and to pickle: the work starts in `parse`, which a worker may do."""

    source: str
    """The file's name, as results show it."""
    sha256: str
    """Of the bytes that hold this record."""
    notices: tuple[Remark, ...]
    number: int | None = field(default=None, kw_only=True)
    """The record's position, from 1, in a file that holds several."""
    map: MapVersion | None = field(default=None, kw_only=True)
    passed_over: PassedOver | None = field(default=None, kw_only=True, compare=False, repr=False)
    """Shared by all the documents found together, so it survives when a caller drops some."""

    is_translated: bool = field(default=False, kw_only=True, compare=False, repr=False)
    """A field sheet that is not in English. Its writer may use a decimal comma, unlike the tool."""

    @abstractmethod
    def parse(self) -> object:
        """The content as dicts, lists, text, Decimals, booleans and None; or UnreadableError.

        A value that the file's format already rules out stands there as `Refused`.
        """

    @abstractmethod
    def locate(self, path: KeyPath) -> Place | None:
        """Where a value stands in the file or, if it is absent, its nearest parent."""

    def address_of(self, path: KeyPath) -> str | None:
        """The cell for exactly this field, even a blank one; or its path in a mapped JSON file."""
        return None

    def knowing(self, extra: tuple[ExtraField, ...]) -> "Document":
        """The same record, once its packs have said which fields they add."""
        return self

    def problem(self, message: Message, path: KeyPath) -> Remark:
        return Remark(message, pointer(path) or None, *(self.locate(path) or ()))


@dataclass
class UnreadableDocument(Document):
    """Stands in for a file that could not be opened or decoded, so that it is still reported."""

    error: Remark

    @classmethod
    def of(cls, source: str, message: Message, sha256: str = "") -> "UnreadableDocument":
        return cls(source, sha256, (), Remark(message))

    def parse(self) -> object:
        raise UnreadableError(self.error)

    def locate(self, path: KeyPath) -> Place | None:
        return None


@dataclass
class MemoryDocument(Document):
    """A record that was never in a file."""

    content: object

    @classmethod
    def of(cls, content: object) -> "MemoryDocument":
        return cls("", "", (), content)

    def parse(self) -> object:
        return plain(dict(self.content) if isinstance(self.content, Mapping) else self.content)

    def locate(self, path: KeyPath) -> Place | None:
        return None
