"""Keeps users' packs working when a built-in pack gains a name that they already use.

A name of the first release is still refused as a duplicate. A later one steps aside: it is renamed,
with every use of it, so that each side keeps its own meaning.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

from validator.language.registry import BUILT_IN, FUNCTIONS, RESERVED_NAMES
from validator.packs.entries import DEFINITIONS, PackEntry

_EXPRESSIONS = {
    *("value", "min", "max", "above", "below", "require", "unless", "when", "shown", "formula"),
    *("for_each", "slack", "negligible", "figures", "change"),
}
_REFERENCES = {"templates": {"like"}, "samples": {"sample"}}


@cache
def first_names() -> dict[str, set[str]]:
    """The names that each built-in rule file had in the first release."""
    lines = Path(__file__).with_name("first_names.txt").read_text("utf-8").splitlines()
    return {file: set(names) for file, *names in (line.split("|") for line in lines)}


def stepped_aside(theirs: Sequence[PackEntry], own: Sequence[PackEntry]) -> list[PackEntry]:
    """`theirs` are inherited or included, and `own` are from the pack's own files."""
    entries = list(theirs)
    taken = {entry.name for entry in (*theirs, *own)}
    own_by_name = {(entry.namespace, entry.name): entry for entry in own}
    for newcomer in (entry for entry in theirs if entry.is_newcomer):
        rival = own_by_name.get((newcomer.namespace, newcomer.name))
        if rival and rival.clashes_with(newcomer):
            joint = "-" if newcomer.section in ("rules", "slips") else "_"
            names = (f"{newcomer.name}{joint}{number}" for number in count(2))
            new_name = next(name for name in names if name not in taken)
            entries = [_renamed(entry, newcomer, new_name) for entry in entries]
    defined = {entry.name for entry in theirs if entry.section == "functions"}
    for rival in (each for each in own if each.section == "functions"):
        if rival.name in FUNCTIONS.keys() - RESERVED_NAMES - defined:
            entries = [_renamed(entry, rival, BUILT_IN + rival.name) for entry in entries]
    return entries


def _renamed(entry: PackEntry, newcomer: PackEntry, new_name: str) -> PackEntry:
    word = re.compile(rf"(?<![\w.$'-]){re.escape(newcomer.name)}(?![\w'-])")
    is_definition = newcomer.section in DEFINITIONS
    keys = _EXPRESSIONS if is_definition else _REFERENCES.get(newcomer.section, set())

    def rewritten(content: Any, refers: bool, is_change: bool = False) -> Any:
        if isinstance(content, dict):
            return {
                word.sub(new_name, key) if is_change else key: rewritten(
                    each, refers or key in keys, is_definition and key == "change"
                )
                for key, each in content.items()
            }
        if isinstance(content, list):
            return [rewritten(each, refers) for each in content]
        if not refers or not isinstance(content, str):
            return content
        return word.sub(new_name, content) if is_definition or content == newcomer.name else content

    content = rewritten(entry.content, is_definition and isinstance(entry.content, str))
    if entry.section == "examples" and is_definition:
        content["expect"] = {word.sub(new_name, x): y for x, y in content["expect"].items()}
    is_itself = (entry.namespace, entry.name) == (newcomer.namespace, newcomer.name)
    key = entry.key.replace(entry.name, new_name, 1) if is_itself else entry.key
    return replace(entry, key=key, content=content)
