"""Keeps what is slow to derive in the user's cache folder, from one run to the next.

Whatever is wrong with the folder or with an entry, the value is only derived again.
"""

import hashlib
import io
import marshal
import os
import pickle
import re
import stat
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

MAX_BYTES = 50_000_000
"""Of all entries together. The oldest make room."""
MAX_ENTRY_BYTES = 5_000_000

DERIVING = ("files", "language", "messages", "packs", "records")
"""The subpackages that use the cache, and all that they import."""

_T = TypeVar("_T")
_OURS = re.compile(r"[0-9a-f]{64}\.(entry|[0-9a-f]{8}\.part)")
_DIGEST_BYTES = hashlib.sha256().digest_size


def digest(key: object) -> bytes:
    """Of texts, bytes and whole numbers, in any tuples, lists and dicts."""
    # Later versions of the format also record which equal objects are the same object.
    return hashlib.sha256(marshal.dumps(key, 2)).digest()  # type: ignore[arg-type]


def _stamps(folder: str, enters: Callable[[str], bool]) -> Iterator[tuple[str, int, int, int]]:
    """A catalogue needs none, since its text is its key."""
    for each in sorted(os.scandir(folder), key=lambda each: each.name):
        if each.is_dir():
            if enters(each.name):
                yield from _stamps(each.path, lambda name: name != "__pycache__")
        elif not each.name.endswith((".po", ".pot")):
            status = each.stat()
            yield each.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _code() -> bytes | None:
    """Changes with any file that a value may come from, as one can within a version."""
    try:
        return digest([sys.version, *_stamps(str(Path(__file__).parent), lambda x: x in DERIVING)])
    except OSError:
        return None


# Taken at once: a process that outlives an upgrade must not write entries for the new code.
_CODE = _code()


def cached(key: object, derive: Callable[[], _T], holds: Collection[type] = ()) -> _T:
    """`key` has all that the value depends on, but for Python and stackaudit's own code.

    `holds` names each class in the value, other than the built-in ones.
    """
    entry = CacheEntry(key, holds)
    value: _T | None = entry.read()
    if value is None:
        value = derive()
        entry.write(value)
    return value


class CacheEntry:
    """A file that holds a pickle, after a checksum of that pickle and its key."""

    def __init__(self, key: object, holds: Collection[type] = ()) -> None:
        self._key = digest((_CODE, key))
        self._holds = holds
        folder = _CODE and _private_folder()
        self._path = folder / f"{self._key.hex()}.entry" if folder else None

    def read(self) -> Any:
        """None unless it is there, whole, and the user's own."""
        if self._path is None:
            return None
        with suppress(Exception), open(self._path, "rb", opener=_open) as file:
            if _is_private(status := os.fstat(file.fileno())):
                checksum = file.read(_DIGEST_BYTES)
                content = file.read(min(status.st_size, MAX_ENTRY_BYTES))
                if checksum == self._checksum(content):
                    return _Unpickler(content, self._holds).load()
        return None

    def write(self, value: object) -> None:
        if self._path is None:
            return
        draft = self._path.with_suffix(f".{os.urandom(4).hex()}.part")
        with suppress(OSError, RecursionError):
            try:
                with open(draft, "xb", opener=_open) as file:
                    content = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
                    file.write(self._checksum(content) + content)
                if len(content) <= MAX_ENTRY_BYTES:
                    draft.replace(self._path)
            finally:
                draft.unlink(missing_ok=True)
            _make_room(self._path.parent)

    def _checksum(self, content: bytes) -> bytes:
        return hashlib.sha256(self._key + content).digest()


class _Unpickler(pickle.Unpickler):
    """A pickle can call only what `find_class` gives it: here, classes that merely hold data."""

    def __init__(self, content: bytes, holds: Collection[type]) -> None:
        super().__init__(io.BytesIO(content))
        self._classes = {(each.__module__, each.__qualname__): each for each in holds}

    def find_class(self, module: str, name: str) -> type:
        return self._classes[module, name]


def location() -> Path | None:
    if (named := os.environ.get("STACKAUDIT_CACHE")) is not None:
        return Path(named) if named else None
    variable, usual = {
        "win32": ("LOCALAPPDATA", "~/AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "~/Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", "~/.cache"))
    usual = os.path.expanduser(usual)  # noqa: PTH111  Without a home, pathlib raises an error.
    bases = Path(os.environ.get(variable, "")), Path(usual)
    return next((base / "stackaudit" for base in bases if base.is_absolute()), None)


def _private_folder() -> Path | None:
    if folder := location():
        with suppress(OSError):
            if not folder.exists() and not _is_root_in_a_home(folder):
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if _is_private(folder.stat()):
                return folder
    return None


def _is_root_in_a_home(folder: Path) -> bool:
    """As under sudo. The home's owner could not use the folders that root made there."""
    if sys.platform == "win32" or os.geteuid() != 0:
        return False
    return next(filter(Path.exists, folder.absolute().parents)).stat().st_uid != 0


def _is_private(status: os.stat_result) -> bool:
    if sys.platform == "win32":
        return True  # It has no such modes, and a user's profile is closed to others.
    return status.st_uid == os.geteuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def _open(path: str, flags: int) -> int:
    """Follows no link, and waits for no pipe."""
    return os.open(path, flags | getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0), 0o600)


def _make_room(folder: Path) -> None:
    """The user may have named a folder that holds other files too."""
    ours = [(x.lstat(), x) for x in folder.iterdir() if _OURS.fullmatch(x.name)]
    total = 0
    for status, path in sorted(ours, key=lambda each: each[0].st_mtime_ns, reverse=True):
        total += status.st_size
        if total > MAX_BYTES:
            path.unlink(missing_ok=True)
