"""Where the commands put their messages into words."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from validator.files.language_names import known_language
from validator.messages import Message, say
from validator.messages.notation import width_of
from validator.messages.style import in_force


def restyle(**changes: Any) -> None:
    """For the rest of the command, and for whatever error ends it."""
    in_force.set(replace(in_force.get(), **changes))


def speak(language: str | None) -> None:
    if language is not None:
        restyle(language=known_language(language))


def show(message: Message) -> None:
    print(say(message))


def tell(message: Message) -> None:
    """On standard error, apart from what a program may read."""
    print(say(message), file=sys.stderr)


def warn(message: object) -> None:
    tell(Message("cli.warning", cause=message))


def in_columns(
    rows: Sequence[Sequence[object]], least: Sequence[int] = (), most: int = 60, right: bool = False
) -> Iterator[str]:
    """Lined up in a terminal, where a Chinese letter takes the room of two."""
    texts = [list(map(say, row)) for row in rows]
    needed = [min(max(map(width_of, column)), most) for column in zip(*texts, strict=True)]
    widths = list(map(max, zip_longest(needed, least, fillvalue=0)))
    for row in texts:
        cells = [(x, " " * (width - width_of(x))) for x, width in zip(row, widths, strict=True)]
        yield "  ".join(gap + x if right else x + gap for x, gap in cells).rstrip(" ")
