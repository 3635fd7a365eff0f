"""When two spellings name the same key, standard, probe, meter, plant or source."""

import re
import unicodedata
from functools import lru_cache

from validator.patterns import pattern

# Letters whose stroke is no combining mark, and signs that look Latin on a name plate.
_ALIKE = str.maketrans("đðłøıавекмнорстхі°", "ddloiabekmhopctxio")
_ACCENTS_AND_SPACES = pattern(r"[\u0300-\u036f\s]+")
_PUNCTUATION = pattern(r"[\W_]+")
_NEEDLESS_BREAK = pattern(r"(?<!\d)-|-(?!\d)")


def squashed(text: str) -> str:
    """The text without case, spacing or punctuation: `TCVN 12029` and `tcvn-12029` are alike."""
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=2048)
def name_key(name: str) -> str:
    """Without case, accents, spacing or punctuation; but `1-1` stays apart from `11`."""
    plain = _ACCENTS_AND_SPACES.sub("", unicodedata.normalize("NFKD", name).casefold())
    marked = "".join(map(_break_or_letter, plain.translate(_ALIKE)))
    return _NEEDLESS_BREAK.sub("", re.sub("-+", "-", marked)) or plain


def _break_or_letter(letter: str) -> str:
    category = unicodedata.category(letter)
    if category == "Cf":  # Invisible, and brought along by copying.
        return ""
    return "-" if category.startswith("P") or letter == "\N{MINUS SIGN}" else letter
