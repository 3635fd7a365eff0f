"""The files of a folder or an archive that were not read, for the result to name."""

from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from validator.messages import Message

MAX_NAMES = 100
"""Beyond these only the first of each type is named, so that photographs hide no stray sheet."""
MAX_TYPES = 50
_MAX_NAME_LENGTH = 200


class PassedOver:
    """Grows while the documents are found, and is complete once they all have been."""

    def __init__(self) -> None:
        self._names: list[str] = []
        self._suffixes: set[str] = set()
        self._unnamed = 0
        self.attached: list[str] = []
        """Sent beside the records of an upload, not as one of them."""

    def add(self, name: str) -> None:
        suffix = PurePosixPath(name).suffix.lower()
        room = MAX_NAMES if suffix in self._suffixes else MAX_NAMES + MAX_TYPES
        if len(self._names) < room:
            self._suffixes.add(suffix)
            self._names.append(_shown(name))
        else:
            self._unnamed += 1

    @classmethod
    def joined(cls, several: Iterable["PassedOver"]) -> "PassedOver":
        whole = cls()
        for each in several:
            whole._unnamed += each._unnamed
            whole.attached += each.attached
            for name in each._names:
                whole.add(name)
        return whole

    def messages(self) -> Iterator[Message]:
        names = tuple(self._names)
        if self._unnamed:
            yield Message("reading.many-passed-over", names=names, count=self._unnamed)
        elif names:
            yield Message("reading.passed-over", names=names)
        if self.attached:
            yield Message("reading.attached", names=tuple(self.attached))

    def __reduce__(self) -> tuple[type["PassedOver"], tuple[()]]:
        """A worker has no use for the names, and they may change while its documents are sent."""
        return PassedOver, ()


def _shown(name: str) -> str:
    end = "".join(each if each.isprintable() else "\ufffd" for each in name[-_MAX_NAME_LENGTH:])
    return end if len(name) <= _MAX_NAME_LENGTH else f"…{end[1:]}"
