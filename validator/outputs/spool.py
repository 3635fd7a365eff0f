"""Holds text for a format whose totals come first, without holding it in memory."""

from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

_IN_MEMORY = 2**20
_CHUNK = 2**16


class Spool:
    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(  # noqa: SIM115 (closed when it has been read)
            _IN_MEMORY, "w+", encoding="utf-8", errors="replace", newline=""
        )

    def add(self, text: str) -> None:
        self._file.write(text)

    def __iter__(self) -> Iterator[str]:
        """Everything that was added, once."""
        with self._file:
            self._file.seek(0)
            while text := self._file.read(_CHUNK):
                yield text
