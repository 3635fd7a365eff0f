"""Writes a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from validator.errors import StackauditError


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the path's place only if the block ends well."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise StackauditError(f"{path}: this is a folder, not a file.")
    if Path(path).exists() and not target.is_file():
        # A pipe or a device, such as /dev/stdout, cannot be replaced.
        with Path(path).open("wb") as stream:
            yield stream
        return
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        file = draft.open("xb")
    except OSError as error:
        raise StackauditError(f"{path}: cannot write here: {error.strerror}.") from None
    try:
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
