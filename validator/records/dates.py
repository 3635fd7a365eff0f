"""The usual spellings of dates and of times of day."""

import datetime
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

from validator.records.written import quoted, refuse_spreadsheet_error

MAX_LENGTH = 80

# English, Spanish, Ukrainian and Russian, in the forms that a date takes.
_MONTH_NAMES = (
    "january enero січня января",
    "february febrero лютого февраля",
    "march marzo березня марта",
    "april abril квітня апреля",
    "may mayo травня мая",
    "june junio червня июня",
    "july julio липня июля",
    "august agosto серпня августа",
    "september septiembre setiembre вересня сентября",
    "october octubre жовтня октября",
    "november noviembre листопада ноября",
    "december diciembre грудня декабря",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}

_ZONE = r"(?: ?(?:z|utc|gmt|[-+]\d\d(?::?\d\d)?))?"
_HALF_DAY = r"(?: ?(?P<half>[ap])\.? ?m\.?)?"
_CLOCK = rf"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?{_HALF_DAY}{_ZONE}"
_DATE_AND_TIME = re.compile(rf"(?P<date>.+?)(?:t|,? |(?<=日)){_CLOCK}")
_TIMES = (
    re.compile(rf"{_CLOCK}(?: ?hs?\.?)?"),
    re.compile(rf"(?P<hour>\d\d?) ?(?:[.h时点]|giờ) ?(?P<minute>\d\d) ?(?:分|phút)?{_HALF_DAY}"),
    re.compile(r"(?P<hour>\d\d?) ?(?P<half>[ap])\.? ?m\.?"),
    _DATE_AND_TIME,
)

_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)", r"(?P<month>\d\d?)", r"(?P<year>\d{4})"
_NAMED_MONTH = r"(?P<month>[^\W\d_]{3,})\.?"
_ORDINAL = r"(?:st|nd|rd|th)?"
_YEAR_WORD = r"(?: ?(?:р|г|року|года)\.?)?"
_PLAIN_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}([-/.]){_MONTH}\2{_DAY}",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_YEAR} ?年 ?{_MONTH} ?月 ?{_DAY} ?[日号]?",
        rf"{_DAY}\. ?{_MONTH}\. ?(?P<year>\d{{4}}|\d\d){_YEAR_WORD}",
        rf"(?:ngày )?{_DAY} tháng {_MONTH},? (?:năm )?{_YEAR}",
        rf"{_DAY}{_ORDINAL}(?: de |[-/ ]?){_NAMED_MONTH}(?: del? |,? |[-/]?){_YEAR}{_YEAR_WORD}",
        rf"{_DAY}-{_NAMED_MONTH}-(?P<year>\d\d)",
        rf"(?:[a-z]+, )?{_NAMED_MONTH} {_DAY}{_ORDINAL},? {_YEAR}",
    )
)
_EITHER_ORDER = re.compile(r"(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)")


@lru_cache(maxsize=4096)
def possible_dates(text: str) -> dict[str, datetime.date]:
    """What the text may mean, by the order of its parts; under "" if its form leaves no doubt."""
    plain = _plain(text)
    if with_time := _DATE_AND_TIME.fullmatch(plain):
        plain = with_time["date"]
    spellings = {}
    if match := _EITHER_ORDER.fullmatch(plain):
        first, _, second, last = match.groups()
        spellings = {"dmy": (last, second, first), "mdy": (last, first, second)}
        if len(first) == len(last):
            spellings["ymd"] = (first, second, last)
    elif match := next(filter(None, (form.fullmatch(plain) for form in _PLAIN_DATES)), None):
        spellings = {"": (match["year"], match["month"], match["day"])}
    dates = {}
    for order, (year, month, day) in spellings.items():
        with suppress(ValueError):
            century = 2000 if len(year) == 2 else 0
            dates[order] = datetime.date(
                century + int(year), _MONTHS.get(month) or int(month), int(day)
            )
    if not dates:
        refuse_spreadsheet_error(text.strip())
        raise ValueError(f"{quoted(text)} is not a date; write it as YYYY-MM-DD")
    return dates


@lru_cache(maxsize=4096)
def time_of_day(text: str) -> datetime.time:
    """As the clock on site showed it: a time zone is left aside."""
    plain = _plain(text)
    if match := next(filter(None, (form.fullmatch(plain) for form in _TIMES)), None):
        parts = match.groupdict()
        hour, minute, second = (int(parts.get(name) or 0) for name in ("hour", "minute", "second"))
        if parts["half"] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if parts["half"] == "p" else 0)
        elif (hour, minute, second) == (24, 0, 0):
            hour = 0
        with suppress(ValueError):
            return datetime.time(hour, minute, second)
    refuse_spreadsheet_error(text.strip())
    raise ValueError(f"{quoted(text)} is not a time of day; write it as HH:MM")


def _plain(text: str) -> str:
    if len(text) > MAX_LENGTH:
        return ""
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())
