"""What every output format does."""

import io
from abc import ABC, abstractmethod
from typing import BinaryIO, Generic, TypeVar

from validator.messages import Message
from validator.results.totals import Totals
from validator.results.wording import Worded

Piece = TypeVar("Piece")


class Writer(ABC, Generic[Piece]):
    """Each record is rendered to a piece, perhaps in a worker; the pieces are added in order."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.bytes_written = 0

    @staticmethod
    @abstractmethod
    def render(worded: Worded, position: int) -> Piece:
        """`position` counts the records of the audit from 0."""

    @abstractmethod
    def add(self, piece: Piece) -> None: ...

    def add_submission(self, piece: Piece) -> None:
        """Comes after all the records."""
        self.add(piece)

    @abstractmethod
    def finish(self, totals: Totals) -> None: ...

    def over_limit(self) -> Message | None:
        """After `finish`: which limit of a code host the output has passed, and what follows."""
        return None

    def write(self, text: str) -> None:
        # A file's name may hold bytes that are no text at all.
        content = text.encode(errors="replace")
        self._stream.write(content)
        self.bytes_written += len(content)


class Keeper(Writer[Worded]):
    """Writes nothing, and holds the records for whoever formats them later."""

    def __init__(self) -> None:
        super().__init__(io.BytesIO())
        self.kept: list[Worded] = []

    @staticmethod
    def render(worded: Worded, position: int) -> Worded:
        return worded

    def add(self, piece: Worded) -> None:
        self.kept.append(piece)

    def finish(self, totals: Totals) -> None:
        """The records are all that is kept."""
