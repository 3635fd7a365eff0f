"""Finds the unit that a label names. A label is free text, and `in`, `of` and `K` are words too."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache

from validator.records.measures import Measured
from validator.records.units import MASS, PLAIN, PRESSURE, UNITS
from validator.records.units.spellings import find_unit

_MAX_LENGTH = 120
_MAX_UNIT_LENGTH = 30
_MAX_WORDS_IN_UNIT = 5
_HANZI = "\u4e00-\u9fff"
_MARKS = r"()\[\],;:/=（）［］【】，；：／\n"
_WORD = re.compile(rf"[{_HANZI}]|[^\s{_MARKS}{_HANZI}]+")
_OPENS = re.compile(rf"(?:\A|[{_MARKS}])\s*\Z")
_CLOSES = re.compile(rf"\s*(?:[{_MARKS}]|\Z)")
_ENDS = re.compile(rf"[\s{_MARKS}]*\Z|\s*[)）\]]")
_AFTER_A_NUMBER = re.compile(r"(?<!\w)\d+ ?\Z")
_BEFORE_A_NAME = re.compile(
    r"(?:type|thermocouple|side|line|point|port|sensor|тип[ау]?|термопара|точка|лінія|линия|tipo"
    r"|termopar|termocupla|punto|línea|loại|điểm|热电偶|点)\s*\Z",
    re.IGNORECASE,
)
_SYMBOLS = UNITS.keys() - {"in", "min"} | {"мм", "см", "мл", "кг", "мг"}
# Records cannot be in these, but a label that names one must not be passed over.
_FOREIGN = re.compile("psi[ga]?|dm|yd", re.IGNORECASE)
# Also short for barometric and atmospheric, or part of a word: `Bar. pressure`, `P atm`, `皮托管`.
_ALSO_WORDS = re.compile(r"(?:bars?|бар|atm|атм|巴|托)\.?", re.IGNORECASE)
_PRESSURE_SYMBOL = re.compile(r"(?<!\w)[PpРр]\.?\s*\Z")
_FACTOR = re.compile(r"(?:[×*·]|\b[xх]) ?10+(?!\d)")
# What a blank sheet puts before a label: `*`, `*A`, `(*)`, and `(or A+B)` in any language.
_SIGNS = re.compile(r"(?:\*[A-Z]{0,2} |\(\*\) |[(（][^()（）]{1,10}[A-Z+]+[)）] ){1,2}")
_ROOT = re.compile(r"√|\bsqrt\b", re.IGNORECASE)


class _Standing(IntEnum):
    """Where in a label a unit stands, the likeliest first."""

    LAST = 0
    APART = 1
    AMID_WORDS = 2


@lru_cache(maxsize=1024)
def unit_in_label(label: str, holds: object) -> str:
    """One that suits the field. A factor or a root is taken for one too, to be refused."""
    if isinstance(holds, Measured) and holds.is_share and "%" not in label:
        return next((name for *_, name in _units(label) if find_unit(name) is UNITS["ppm"]), "")
    if not isinstance(holds, Measured) or holds.dimension == PLAIN:
        return ""
    if sign := _FACTOR.search(label) or (holds.dimension == PRESSURE and _ROOT.search(label)):
        return sign[0]
    suitable = (holds.dimension, MASS) if holds.water else (holds.dimension,)
    found = [
        (standing, -end, -len(name), name)
        for standing, end, name in _units(label)
        if (unit := find_unit(name)) is None or unit.dimension in suitable
    ]
    return min(found)[-1] if found else ""


def names_a_unit(text: str) -> bool:
    """Beyond doubt, though no field says which to look for."""
    return any(_is_no_word(name) for _, _, name in _units(text))


def _units(label: str) -> Iterator[tuple[_Standing, int, str]]:
    label = label[-_MAX_LENGTH:]
    words = list(_WORD.finditer(label))
    for index, first in enumerate(words):
        for last in words[index : index + _MAX_WORDS_IN_UNIT]:
            name = label[first.start() : last.end()]
            if len(name) > _MAX_UNIT_LENGTH:
                break
            name += ")" * (name.count("(") - name.count(")"))
            if find_unit(name) or _FOREIGN.fullmatch(name):
                standing = _standing(label[: first.start()], name, label[last.end() :])
                if standing is not None:
                    yield standing, last.end(), name


def _standing(before: str, name: str, after: str) -> _Standing | None:
    if _ALSO_WORDS.fullmatch(name) and (name[-1] == "." or _PRESSURE_SYMBOL.search(before)):
        return None
    if len(name) > 1 and _SIGNS.fullmatch(before):
        before = ""
    is_last = bool(before and _ENDS.match(after))
    if _OPENS.search(before) and _CLOSES.match(after):
        if is_last:
            return _Standing.LAST
        # At the start, `Hora` and `Meter` say what was measured.
        if _is_no_word(name) or (before and find_unit(name)):
            return _Standing.APART
    elif is_last and not _is_last_word(before, name):
        return _Standing.LAST
    elif _is_no_word(name) and not _AFTER_A_NUMBER.search(before):
        return _Standing.AMID_WORDS
    return None


def _is_last_word(before: str, name: str) -> bool:
    """As in `Meter in`, `Thermocouple type K` and `用时`."""
    if len(name) > 1:
        return name.lower() in ("in", "of")
    is_joined = not before[-1].isspace() and name.upper() not in ("K", "C", "F", "M", "S", "℃", "℉")
    return is_joined or bool(name.isalpha() and _BEFORE_A_NAME.search(before))


def _is_no_word(name: str) -> bool:
    unit = find_unit(name)
    if unit is None or name.lower().startswith("in ") or _ALSO_WORDS.fullmatch(name):
        return False
    if len(name) == 1:
        return name in "℃℉"
    return name in _SYMBOLS or unit.dimension == PRESSURE or not name.rstrip(".").isalpha()
