"""Rule packs: found, merged, checked and compiled."""

from validator.packs.library import COMMON, Library
from validator.packs.pack import Check, Formula, Pack, Program, Quantity, Rule

__all__ = ["COMMON", "Check", "Formula", "Library", "Pack", "Program", "Quantity", "Rule"]
