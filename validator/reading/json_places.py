"""Finds where a value stands in JSON text. Only the objects and lists on its path are scanned."""

import json
import re
from functools import lru_cache

from validator.files.key_paths import KeyPath
from validator.reading.document import Place
from validator.records.parsing.names import squashed

SKIPPER = json.JSONDecoder(parse_float=len, parse_int=len, strict=False)
"""Finds the end of a value without making its numbers."""
_BETWEEN = re.compile(r"[ \t\r\n,:]*")


def place_of(text: str, offset: int, origin: Place, since: int = 0) -> Place:
    """The place of an offset, given that of an earlier one. Any kind of line end counts."""
    ends = sum(text.count(end, since, offset) for end in "\r\n") - text.count("\r\n", since, offset)
    if not ends:
        return Place(origin.line, origin.column + offset - since)
    return Place(origin.line + ends, offset - max(text.rfind(end, since, offset) for end in "\r\n"))


def offset_of(text: str, path: KeyPath) -> int:
    """Of the value, or of its nearest parent. The text must be valid JSON."""
    offset = next_token(text, 0)
    for step in path:
        children = _children(text, offset)
        found = children.get(step) or (isinstance(step, str) and children.get((squashed(step),)))
        if not found:
            break
        offset = found
    return offset


@lru_cache(maxsize=64)
def _children(text: str, start: int) -> dict[str | int | tuple[str], int]:
    """By position, by key, and by the key's squashed form in a tuple."""
    children: dict[str | int | tuple[str], int] = {}
    offset = next_token(text, start + 1)
    while text[start] in "[{" and text[offset] not in "]}":
        if text[start] == "{":
            key, end = SKIPPER.raw_decode(text, offset)
            offset = children[key] = children[squashed(key),] = next_token(text, end)
        else:
            children[len(children)] = offset
        offset = next_token(text, SKIPPER.raw_decode(text, offset)[1])
    return children


def next_token(text: str, offset: int) -> int:
    between = _BETWEEN.match(text, offset)
    return between.end() if between else offset
