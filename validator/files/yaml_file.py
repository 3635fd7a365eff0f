"""Reads YAML without its surprises, and remembers the line of every value.

Numbers are Decimals with their written digits; only `true`, `false` and `null` are special
words; a duplicate key is an error; tags do nothing.
"""

from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from validator.errors import FileError
from validator.files.key_paths import KeyPath
from validator.messages import Message

MAX_BYTES = 1_000_000


@dataclass
class YamlFile:
    name: str
    content: Any = None
    lines: dict[KeyPath, int] = field(default_factory=dict)

    def nearest(self, path: KeyPath) -> KeyPath:
        """The longest start of the path that the file holds."""
        while path and path not in self.lines:
            path = path[:-1]
        return path

    def error(self, message: Message, path: KeyPath = ()) -> FileError:
        return FileError(message, self.name, self.lines.get(self.nearest(path), 1))


def read_yaml(content: bytes, name: str, numbers: bool = True) -> YamlFile:
    """Without `numbers` they stay text, as an id such as 24E01 must."""
    if len(content) > MAX_BYTES:
        raise FileError(Message("files.too-large", most=MAX_BYTES), name)
    from validator.files.yaml_parsing import parsed  # With a warm cache, most runs parse none.

    return parsed(content, name, numbers)


@cache
def parser_version() -> bytes | str:
    """Changes with PyYAML's version. Its first file states that, and is read sooner than run."""
    spec = find_spec("yaml")
    if spec and spec.origin and Path(spec.origin).is_file():
        return Path(spec.origin).read_bytes()
    import yaml

    return yaml.__version__
