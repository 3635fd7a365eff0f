"""Lengths as a tape in inches shows them: `3/8"`, `1½ in`, `5 ft 3 in`, `5'-3 1/2"`."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from validator.arithmetic import EXACT
from validator.patterns import pattern
from validator.records.parsing.numerals import MAX_LENGTH, plain_characters
from validator.records.units.spellings import find_unit

INCH_UNITS = ("in", "ft")
_INCHES_IN_A_FOOT = 12
# Other fractions have no exact decimal, and are more likely two readings or a date.
_DENOMINATORS = (2, 4, 8, 16, 32, 64)

_ONE_SIGN_FRACTION = pattern("[¼½¾⅛⅜⅝⅞]")
_UNIT = r"[^\d\s/,.-][^\d/,-]*?"
_LENGTH = pattern(
    rf"(?P<sign>[-+]?)(?:(?P<feet>\d{{1,9}}) ?(?P<feet_unit>{_UNIT})[ ,-]*)?"
    r"(?:(?:(?P<whole>\d{1,9})[ -]+)?(?P<above>\d\d?) ?[/⁄] ?(?P<below>\d\d?)"
    rf"|(?P<decimal>\d\d?(?:[.,]\d{{1,9}})?)) ?(?P<unit>{_UNIT})?",
    re.ASCII,
)


@lru_cache(maxsize=1024)
def tape_length(text: str) -> tuple[Decimal, str] | None:
    """The exact decimal and the name of its unit, if it has one. None for any other text."""
    spelt_out = _ONE_SIGN_FRACTION.sub(
        lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), plain_characters(text)
    )
    parts = _LENGTH.fullmatch(spelt_out.strip()) if len(text) <= MAX_LENGTH else None
    if not parts or not (parts["feet"] or parts["above"]):
        return None
    unit = _unit_name(parts["unit"])
    number = _fraction(parts) if parts["above"] else Decimal(parts["decimal"].replace(",", "."))
    if number is None or (parts["unit"] and unit not in INCH_UNITS):
        return None
    if parts["feet"]:
        if (_unit_name(parts["feet_unit"]), unit) != ("ft", "in") or number >= _INCHES_IN_A_FOOT:
            return None
        number = EXACT.add(number, int(parts["feet"]) * _INCHES_IN_A_FOOT)
    return number.copy_negate() if parts["sign"] == "-" else number, unit


def _fraction(parts: re.Match[str]) -> Decimal | None:
    above, below = int(parts["above"]), int(parts["below"])
    # A fraction is written in its lowest terms, so 12/16 is a duct's two sides.
    if below not in _DENOMINATORS or above >= below or above % 2 == 0:
        return None
    return EXACT.add(EXACT.divide(above, below), int(parts["whole"] or 0))


def _unit_name(written: str | None) -> str:
    unit = find_unit(written or "")
    return unit.name if unit else ""
