"""The signs before the labels of a blank sheet. As text, they survive CSV and any printer."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, product
from string import ascii_uppercase
from typing import NamedTuple

from validator.forms.needs import Needs
from validator.messages import Message, say
from validator.records.units.spellings import find_unit


class Mark(NamedTuple):
    sign: str
    is_required: bool = False
    instead_of: str = ""
    """The letters of the required fields that it may stand in for."""

    def words(self) -> str:
        instead = self.instead_of and say(Message("forms.instead", letters=self.instead_of))
        return " ".join(filter(None, (self.sign, instead)))


def marks_of(needs: Needs, order: Sequence[str]) -> dict[str, Mark]:
    """Required fields that have the same stand-ins share a letter. Letters run down the sheet."""
    every = map("".join, chain(ascii_uppercase, product(ascii_uppercase, repeat=2)))
    # In a label, K or C would be read back as its unit.
    unused = (letter for letter in every if not find_unit(letter))
    letters: dict[frozenset[str], str] = defaultdict(lambda: next(unused))
    marks = dict.fromkeys(needs.conditional, Mark("(*)"))
    for name in order:
        if (others := needs.required.get(name)) is not None:
            marks[name] = Mark(f"*{letters[others]}" if others else "*", True)
    for name in frozenset().union(*letters):
        spared = "+".join(letter for others, letter in letters.items() if name in others)
        marks[name] = Mark("(*)" if name in needs.conditional else "", instead_of=spared)
    return marks
