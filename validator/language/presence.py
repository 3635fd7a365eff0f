"""Which fields a record gives."""

from typing import Any

from validator.language.compiled import Facts, FieldPath


def is_given(held: Any, rest: FieldPath) -> bool:
    for depth, name in enumerate(rest):
        if type(held) is list:
            return _is_in_an_entry(held, rest[depth:])
        if held is None:
            return False
        held = getattr(held, name)
    return any(item is not None for item in held) if type(held) is list else held is not None


def _is_in_an_entry(entries: list[Any], rest: FieldPath) -> bool:
    values = [getattr(entry, rest[0]) for entry in entries if entry is not None]
    return any(is_given(value, rest[1:]) for value in values if value is not None)


def has_unread(facts: Facts, path: FieldPath) -> bool:
    """Whether the field, or one in that group, has a figure that could not be read."""
    return any(each[: len(path)] == path for each in facts.context.unread)
