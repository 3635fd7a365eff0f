"""Numbers, dates and units, as each language writes them."""

import datetime
import re
from decimal import Decimal
from functools import cache
from unicodedata import east_asian_width

from validator.messages.catalogue import english
from validator.messages.style import ENGLISH, Language, in_force
from validator.patterns import pattern

_MINUS = "−"
_SUBSCRIPTS = str.maketrans("2", "₂")
_SUPERSCRIPTS = str.maketrans("-.0123456789", "⁻˙⁰¹²³⁴⁵⁶⁷⁸⁹")
_PART_OF_UNIT = pattern(r"([A-Za-z]+2O|[A-Za-z]+)(?:\^?(-?[\d.]+))?")
_UNIT_IN_TEXT = pattern(
    r"(?<![A-Za-z_./'])(?:(?:mm|cm|in)H2O|deg[CFR]|(?:[a-z]+/)?(?:[cm]?m|ft|in)[23](?:/[a-z]+)?)"
    r"(?![\w'])",
    re.ASCII,
)
_GAS_IN_TEXT = pattern(r"(?<![\w.])(?:C?O2|N2|H2O)(?!\w)", re.ASCII)


@cache
def marks(language: Language) -> tuple[str, str]:
    """The decimal mark, and what stands between groups of digits."""
    if language == ENGLISH:
        return ".", ","
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return get_decimal_symbol(language), get_group_symbol(language)


def number_text(number: int | float | Decimal, form: str = "") -> str:
    """`form` is one of Python's. Only a count is ever grouped, since 1.234 reads in two ways."""
    style = in_force.get()
    text = format(number, form)
    if style.language != ENGLISH:
        text = text.translate(str.maketrans(dict(zip(".,", marks(style.language), strict=True))))
    return text.replace("-", _MINUS) if style.is_typeset else text


def date_text(day: datetime.date) -> str:
    """English has no one order of day and month, so it keeps that of ISO 8601."""
    language = in_force.get().language
    if language == ENGLISH:
        return day.isoformat()
    from babel.dates import format_date

    return format_date(day, "long", language)


def unit_text(name: str) -> str:
    """A unit's symbol for a person; for a program, its name."""
    style = in_force.get()
    if not style.is_typeset:
        return name

    def symbol(part: re.Match[str]) -> str:
        # `Pa` and `mPa` would be one code, but no two units differ only in case.
        code = f"units.{part[1].lower()}"
        known = style.template(code) if code in english("units") else part[1]
        return known + (part[2] or "").translate(_SUPERSCRIPTS)

    return _PART_OF_UNIT.sub(symbol, name)


def with_unit(digits: str, unit: str) -> str:
    symbol = unit_text(unit)
    return digits + symbol if symbol in ("", "°") else f"{digits} {symbol}"


def typeset(text: str) -> str:
    """A pack's sentence or a label, in which m3/h becomes m³/h and CO2 becomes CO₂."""
    text = _UNIT_IN_TEXT.sub(lambda unit: unit_text(unit[0]), text)
    return _GAS_IN_TEXT.sub(lambda gas: gas[0].translate(_SUBSCRIPTS), text)


def width_of(text: str) -> int:
    """In columns. A Chinese letter takes two."""
    return sum(1 + (east_asian_width(letter) in "WF") for letter in text)
