"""Rule packs: found, merged, checked and compiled."""

from validator.packs.library import COMMON, Library
from validator.packs.pack import (
    Check,
    Declared,
    Formula,
    Pack,
    Program,
    Quantity,
    Rule,
    own_catalogues,
)

__all__ = [
    "COMMON",
    "Check",
    "Declared",
    "Formula",
    "Library",
    "Pack",
    "Program",
    "Quantity",
    "Rule",
    "own_catalogues",
]
