"""The usual spellings of dates."""

import datetime
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

from validator.messages import Message
from validator.patterns import pattern
from validator.records.parsing.day_parts import DAY_PART
from validator.records.parsing.written import quoted, refuse_spreadsheet_error

MAX_LENGTH = 80

# English, Spanish, Ukrainian and Russian, in the forms that a date takes.
_MONTH_NAMES = (
    "january enero січня січень января январь",
    "february febrero лютого лютий февраля февраль",
    "march marzo березня березень марта",
    "april abril квітня квітень апреля апрель",
    "may mayo травня травень мая май",
    "june junio червня червень июня июнь",
    "july julio липня липень июля июль",
    "august agosto серпня серпень августа",
    "september septiembre setiembre вересня вересень сентября сентябрь",
    "october octubre жовтня жовтень октября октябрь",
    "november noviembre листопада ноября ноябрь",
    "december diciembre грудня грудень декабря декабрь",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}

CLOCK = r"(?P<hour>\d\d?) ?: ?(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
_CANONICAL = pattern("[0-9]{4}-[0-9]{2}-[0-9]{2}")
# The long patterns are left uncompiled until a date needs them, for a quicker start.
_DATE_AND_TIME = (
    rf"(?P<date>.+?)(?:t|,? |(?<=日))(?:(?:{DAY_PART}) ?)?{CLOCK}(?: ?(?:{DAY_PART}))?"
    r"(?: ?(?:z|utc|gmt|[-+]\d\d(?::?\d\d)?))?"
)

# A printed form has quotes and a rule for the day: «__» ________ 20__ р.
_FORM_MARKS = str.maketrans(dict.fromkeys('«»"“”„_', " ") | {"。": ".", "∶": ":"})
_WEEKDAY = (
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?"
    r"|lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo|thứ \w+|chủ nhật"
    r"|понеділок|вівторок|середа|четверг?|п['’ʼ]ятниця|субота|неділя"
    r"|понедельник|вторник|среда|пятница|суббота|воскресенье|(?:星期|周)[一二三四五六日天]"
)
_AMID_WORDS = (
    rf"(?:(?:{_WEEKDAY})\.?,? )?(?:(?:ngày|від|от|el) )?(?P<date>.+?)"
    rf"(?: ?(?:р|г|року|года|рік|год))?\.?(?:,? ?\(?(?:{_WEEKDAY})\)?)?"
)
_CHINESE_NUMBER = pattern("[〇○零一二三四五六七八九十]+(?=[年月日号])")
_CHINESE_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")

_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)", r"(?P<month>\d\d?)", r"(?P<year>\d{4})"
_NAMED_MONTH = r"(?P<month>[^\W\d_]{3,})\.?"
_ORDINAL = r"(?:st|nd|rd|th|\.?o(?= )|°|-?го)?"
_PLAIN_DATES = tuple(
    pattern(form)
    for form in (
        rf"{_YEAR}([-/.] ?){_MONTH}\2{_DAY}",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_YEAR} ?年 ?{_MONTH} ?月 ?{_DAY} ?[日号]?",
        rf"{_DAY}\. ?{_MONTH}\. ?(?P<year>\d{{4}}|\d\d)",
        rf"{_DAY} (?:tháng|thg) {_MONTH},? (?:năm )?{_YEAR}",
        rf"{_DAY}{_ORDINAL}(?: de | of |[-/ ]?){_NAMED_MONTH}(?: del? |,? |[-/]?){_YEAR}",
        rf"{_DAY}-{_NAMED_MONTH}-(?P<year>\d\d)",
        rf"(?:[a-z]+, )?{_NAMED_MONTH} {_DAY}{_ORDINAL},? {_YEAR}",
    )
)
_EITHER_ORDER = pattern(r"(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)")


@lru_cache(maxsize=4096)
def possible_dates(text: str) -> dict[str, datetime.date]:
    """What the text may mean, by the order of its parts; under "" if its form leaves no doubt."""
    if _CANONICAL.fullmatch(text):
        with suppress(ValueError):
            return {"": datetime.date.fromisoformat(text)}
    plain = plain_words(text)
    with_time = re.fullmatch(_DATE_AND_TIME, plain)
    if dates := dates_in(with_time["date"] if with_time else plain):
        return dates
    refuse_spreadsheet_error(text.strip())
    raise ValueError(Message("records.not-a-date", text=quoted(text)))


def dates_in(words: str) -> dict[str, datetime.date]:
    """As `possible_dates`, for plain words with no time; empty if they are no date."""
    amid_words = re.fullmatch(_AMID_WORDS, words)
    plain = _CHINESE_NUMBER.sub(_in_digits, amid_words["date"]) if amid_words else ""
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
    return dates


def _in_digits(number: re.Match[str]) -> str:
    tens, ten, ones = number[0].translate(_CHINESE_DIGITS).partition("十")
    return f"{tens or 1}{ones or 0}" if ten else tens


def plain_words(text: str) -> str:
    if len(text) > MAX_LENGTH:
        return ""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_FORM_MARKS).lower().split())
