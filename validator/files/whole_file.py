"""Writes a file whole or not at all."""

import io
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.messages import Message

_NEW_FILE_MODE = 0o666
_MAX_LINKS = 10


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the path's place, and its mode, only if the block ends well."""
    refuse_folder_name(path)
    target = Path(os.path.realpath(path))
    with _blaming(path):
        replaced = Path(path).stat() if Path(path).exists() else None
    if replaced and stat.S_ISDIR(replaced.st_mode):
        raise StackauditError(Message("files.is-folder", path=path))
    if in_the_way := next(filter(os.path.isfile, Path(path).parents), None):
        raise StackauditError(Message("files.parent-is-file", path=path, parent=in_the_way))
    descriptor = descriptor_named(Path(path))
    if descriptor is not None and target.is_file():
        from shutil import copyfileobj
        from tempfile import TemporaryFile

        # Added at the end, or the other output to that stream would cut it up.
        with io.BufferedWriter(_Output(path, descriptor, "wb")) as stream, TemporaryFile() as held:
            yield held
            held.seek(0)
            copyfileobj(held, stream)
        return
    if replaced and not target.is_file():
        # A pipe or a device cannot be replaced.
        with io.BufferedWriter(_Output(path, os.fspath(path), "wb")) as stream:
            yield stream
        return
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.part")
    with _blaming(path):
        target.parent.mkdir(parents=True, exist_ok=True)
    # A private file's draft is never open to others, even for a moment.
    mode = stat.S_IMODE(replaced.st_mode) if replaced else _NEW_FILE_MODE
    file = io.BufferedWriter(_Output(path, os.fspath(draft), "xb", mode))
    try:
        with file:
            if replaced:
                _take_over_access(draft, replaced)
            yield file
            file.flush()
            with _blaming(path):
                os.fsync(file.fileno())
        with _blaming(path):
            draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def refuse_folder_name(path: str | os.PathLike[str]) -> None:
    if os.fspath(path).endswith(("/", os.sep)):
        raise StackauditError(Message("files.is-folder", path=path))


def descriptor_named(path: Path) -> int | None:
    """1 for /dev/stdout, and so on. The shell may have opened a file there, to add to it."""
    with suppress(OSError, RuntimeError):
        for _ in range(_MAX_LINKS):
            folder = path.parent.resolve()
            if path.name.isdecimal() and folder == Path("/dev/fd").resolve():
                return int(path.name)
            path = folder / path.readlink()
    return None


class _Output(io.FileIO):
    """Names the output in its own faults, which the block's other faults must not be taken for."""

    def __init__(
        self, shown: str | os.PathLike[str], file: str | int, how: str, mode: int = _NEW_FILE_MODE
    ) -> None:
        self._shown = shown
        with _blaming(shown):
            opener = partial(os.open, mode=mode)
            super().__init__(file, how, closefd=not isinstance(file, int), opener=opener)

    def write(self, content: Any) -> int:
        with _blaming(self._shown):
            return super().write(content)


@contextmanager
def _blaming(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        detail = os_reason(error)
        raise StackauditError(Message("files.cannot-write", path=path, detail=detail)) from None


def _take_over_access(draft: Path, replaced: os.stat_result) -> None:
    """As far as the user's rights and the file system allow."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, replaced.st_gid), (replaced.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(replaced.st_mode))
