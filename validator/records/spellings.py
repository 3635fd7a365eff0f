"""How people write units and choices."""

import re
import unicodedata

from validator.records.units import UNITS, Unit

_PUNCTUATION = re.compile(r"[\W_]+")


def squashed(text: str) -> str:
    """The text without case, spacing or punctuation: `TCVN 12029` and `tcvn-12029` are alike."""
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKC", text).casefold())


def find_unit(text: str) -> Unit | None:
    return UNITS.get(text.strip())
