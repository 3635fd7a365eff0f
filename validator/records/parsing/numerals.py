"""Numbers written as text, with either decimal mark and any usual thousands separator."""

import re
from decimal import Clamped, Context, Decimal, Overflow, Rounded, Subnormal
from functools import lru_cache
from typing import NamedTuple

from validator.messages import Message
from validator.patterns import pattern
from validator.records.parsing.written import quoted, refuse_spreadsheet_error
from validator.records.units.spellings import find_unit

MAX_DIGITS = 60
LARGEST = Decimal("1e15")
SMALLEST = Decimal("1e-30")
MAX_LENGTH = 200

# One call into C tells that a number is well within all three limits.
_well_within_limits = Context(
    prec=MAX_DIGITS,
    Emin=SMALLEST.adjusted(),
    Emax=LARGEST.adjusted() - 1,
    traps=[Clamped, Overflow, Rounded, Subnormal],
).plus

# Not NFKC, which would turn 10² into 102.
_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("−‐‑‒–—﹣－", "-")
    | dict.fromkeys("\t\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff")
    | dict(zip("０１２３４５６７８９．。，＋’＇／＜＞～；", "0123456789..,+''/<>~;", strict=True))
)
_PARTS = pattern(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[ '](?=\d))*)(?P<exponent>[eE][-+]?\d+)?"
    r" *(?P<unit>[^-+\d.,;].*)?",
    re.ASCII,
)
_WITH_DECIMAL_MARK = {
    ".": pattern(r"(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*)(?:\.(\d*))?"),
    ",": pattern(r"(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d+))?"),
}
# What a text is instead of one number, and what to do about it. The first that fits is told.
_CAUSES = {
    r"\d{4}-\d\d-\d\d.*|\d\d?([-./])\d\d?\1\d{4}": "records.number-is-date",
    r"(±|\+ ?/? ?-).*": "records.number-has-plus-minus",
    r".*(±|\+ ?/? ?-).*": "records.number-has-tolerance",
    r"([<>≤≥⩽⩾]|(less|more) than).*\d.*": "records.number-is-bound",
    r"([~≈约]|about|approx|ca\b).*\d.*": "records.number-is-estimate",
    r".*(\d ?[/⁄] ?\d|[¼-¾⅐-⅞]).*": "records.number-is-fraction",
    r"[-+]?[\d.,]+ ?[^\d\seE]* ?(-|~|÷|…|\.\.|to|до|至) ?-?\d.*": "records.number-is-range",
    r".*\d ?[x×х*] ?\d.*": "records.number-is-product",
    r".*\d.*([;、]|, ) ?-?\d.*": "records.several-numbers",
}


class Numeral(NamedTuple):
    """What a text means under each decimal mark; None where it makes no sense."""

    with_point: Decimal | None
    with_comma: Decimal | None
    digits: str
    unit: str


def plain_characters(text: str) -> str:
    return text.translate(_PLAIN_CHARACTERS).strip()


@lru_cache(maxsize=4096)
def numeral(text: str) -> Numeral:
    plain = plain_characters(text)
    if len(plain) > MAX_LENGTH:
        raise ValueError(Message("records.number-too-long", text=quoted(text)))
    if parts := _PARTS.fullmatch(plain):
        if len((parts["exponent"] or "").lstrip("eE+-0")) > 6:
            raise ValueError(Message("records.exponent-too-large", text=quoted(text)))
        with_point, with_comma = _value(parts, "."), _value(parts, ",")
        if with_point is not None or with_comma is not None:
            if parts["unit"] and not find_unit(parts["unit"]):
                _refuse_by_cause(text, plain)
            return Numeral(with_point, with_comma, parts["digits"], parts["unit"] or "")
    refuse_spreadsheet_error(plain)
    _refuse_by_cause(text, plain)
    raise ValueError(Message("records.not-a-number", text=quoted(text)))


def _refuse_by_cause(text: str, plain: str) -> None:
    for form, code in _CAUSES.items():
        if re.fullmatch(form, plain, re.IGNORECASE):
            raise ValueError(Message(code, text=quoted(text)))


def _value(parts: re.Match[str], mark: str) -> Decimal | None:
    match = _WITH_DECIMAL_MARK[mark].fullmatch(parts["digits"])
    if not match:
        return None
    whole, separator, fraction = match.groups("")
    return Decimal(
        f"{parts['sign']}{whole.replace(separator, '')}.{fraction}{parts['exponent'] or ''}"
    )


def check_limits(number: Decimal) -> None:
    try:
        _well_within_limits(number)
    except ArithmeticError:
        if number.copy_abs() > LARGEST or number.adjusted() > LARGEST.adjusted():
            fault = Message("records.number-too-large", text=quoted(number))
        elif len(number.as_tuple().digits) > MAX_DIGITS:
            fault = Message("records.too-many-digits", text=quoted(number), limit=MAX_DIGITS)
        elif number.adjusted() < SMALLEST.adjusted():
            fault = Message("records.number-too-small", text=quoted(number))
        else:
            return
        raise ValueError(fault) from None
