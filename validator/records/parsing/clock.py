"""The usual spellings of a time of day."""

import datetime
import re
from contextlib import suppress
from functools import lru_cache

from validator.messages import Message
from validator.patterns import pattern
from validator.records.parsing.dates import CLOCK, dates_in, plain_words
from validator.records.parsing.day_parts import DAY_PART, hour_of_day
from validator.records.parsing.written import quoted, refuse_spreadsheet_error

_LEAD = (
    r"(?:(?:at|from|until|to|about|around|approx\.?|ca\.?|о|об|в|з|с|до|близько|около|lúc|vào lúc"
    r"|từ|đến|khoảng|a las?|desde las?|hasta las?|aprox\.?) |[~≈约] ?)?"
)
_HOURS = r"(?:hrs?|hs|h|horas?|giờ|g|год|ч|时|時|点|點)\.?"
_MINUTES = r"(?:min|m|phút|ph|p|хв|мин|分|')\.?"
_HOUR, _MINUTE = r"(?P<hour>\d\d?)", r"(?P<minute>\d\d)"
# Left uncompiled until a time needs them, which spares most runs 50 ms at the start.
_TIMES = tuple(
    (
        rf"(?:(?P<date>.+?)(?:t|,? |(?<=日)))??{_LEAD}(?:(?P<before>{DAY_PART}) ?)?{clock}"
        rf"(?: ?(?P<after>{DAY_PART}))?"
        r"(?P<zone> ?(?:z|(?:utc|gmt)(?: ?[-+]\d\d?(?::?\d\d)?)?|[-+]\d\d(?::?\d\d)?))?"
    )
    for clock in (
        rf"{CLOCK}(?: ?{_HOURS})?",
        rf"{_HOUR} ?\. ?{_MINUTE}(?: ?{_HOURS})?",
        rf"{_HOUR} ?{_HOURS} ?{_MINUTE}",
        rf"{_HOUR} ?{_HOURS} ?(?P<minute>\d\d?) ?{_MINUTES}(?: ?(?P<second>\d\d?) ?(?:秒|giây))?",
        rf"{_HOUR} ?(?:{_HOURS} ?(?:(?P<half_past>半|rưỡi)|整)?|(?={DAY_PART}))",
    )
)
_TWO_TIMES = r"\d ?[:.h时点] ?\d\d.*?(?:[-–—~至到/;]|\s)\D*\d\d? ?[:.h时点] ?\d\d"
_CANONICAL = pattern(r"([01][0-9]|2[0-3])(:[0-5][0-9]){1,2}")
_WESTERN_ZONE = pattern(r" ?-(0[3-9]|10)(?::?[03]0)?")
_LONGEST_SPAN_HOURS = 12


@lru_cache(maxsize=4096)
def time_of_day(text: str) -> datetime.time:
    """As the clock on site showed it: a date before it and a time zone are left aside."""
    if _CANONICAL.fullmatch(text):
        return datetime.time.fromisoformat(text)
    plain = plain_words(text)
    for match in filter(None, (re.fullmatch(form, plain) for form in _TIMES)):
        if (not match["date"] or dates_in(match["date"])) and not _is_span(match):
            with suppress(ValueError):
                return _time(match.groupdict(""))
    refuse_spreadsheet_error(text.strip())
    if re.search(_TWO_TIMES, plain):
        raise ValueError(Message("records.two-times", text=quoted(text)))
    raise ValueError(Message("records.not-a-time", text=quoted(text)))


def _time(parts: dict[str, str]) -> datetime.time:
    hour, minute, second = (int(parts.get(name) or 0) for name in ("hour", "minute", "second"))
    if parts["before"] and parts["after"]:
        raise ValueError
    if day_part := parts["before"] or parts["after"]:
        hour = hour_of_day(hour, day_part)
    if parts.get("half_past"):
        minute = 30
    return datetime.time(0 if (hour, minute, second) == (24, 0, 0) else hour, minute, second)


def _is_span(match: re.Match[str]) -> bool:
    """Whether what looks like a zone is an end time: `08:00-10:00`, but not `09:10-03:00`."""
    zone = match["zone"] or ""
    if not zone.lstrip().startswith("-") or match.string[match.start("hour") - 1] == "t":
        return False
    western = _WESTERN_ZONE.fullmatch(zone)
    if not western:
        return True
    is_from_a_program = bool(match.groupdict().get("second"))
    hours = (int(western[1]) - int(match["hour"])) % 24
    return not is_from_a_program and hours <= _LONGEST_SPAN_HOURS
