"""Finds a value that was typed into a label. A label may be in any language, so by its shape."""

import re

from validator.reading.attested import answer_in
from validator.reading.spreadsheets.grid import is_reading
from validator.reading.spreadsheets.keys import ANSWER
from validator.records.part import FieldShape
from validator.records.units.spellings import find_unit
from validator.records.values import OneOf, Plain, truth_of

COLON = re.compile(r"[:=：]\s*(?=\S)")
_NUMBER_AMID_WORDS = re.compile(r"(?<=[\s(])[-+−]?\d+(?:[.,]\d+)?")


def ends_in_value(label: str, shape: FieldShape) -> bool:
    """As `Shape: round` does."""
    *starts, last = COLON.split(label)
    if not starts:
        return False
    match shape.holds:
        case _ if shape is ANSWER:
            return answer_in(last) is not None
        case OneOf() as choices:
            return choices.find(last) is not None
        case Plain(holds="truth"):
            return truth_of(last) is not None
    return is_reading(last)


def says_more(label: str, own: str) -> bool:
    """It has a colon or a number that the field's own label has not."""
    *starts, last = COLON.split(label)
    numbers = (each.replace(",", ".") for each in _NUMBER_AMID_WORDS.findall(label))
    has_colon = len(starts) > len(COLON.findall(own)) and not find_unit(last)
    return has_colon or any(each not in own.replace(",", ".") for each in numbers)
