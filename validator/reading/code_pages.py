"""Guesses which legacy code page a text is in.

A record is nearly all ASCII, with a few names in its own script: too little for the general
detectors. So each code page is scored by whether its reading gives words that its languages
could have.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress

from validator.patterns import pattern

_SAMPLE = 20_000
_USUAL_SIGNS = frozenset("\u00a0°º²³«»“”„‘’–—…№±×·µ§€¿¡Ø℃，。、：；（）％")
_WORD_OR_SIGN = pattern(r"[^\W\d_²³ºµ]+|[^\x00-\x7f]")
_WESTERN = pattern(r"(?=.*[a-z])(?!.*[^a-z]{3})[a-záéíóúüñçãõâêôàèäöß]+")
_CYRILLIC = pattern(r"[а-яёіїєґ]+")
_VIETNAMESE_SYLLABLE = pattern(
    r"(ngh?|[cgknpt]h|tr|[bcdđghklmnpqrstvx])?[aeiouy]{1,3}(ng|[cn]h|[cmnpt])?"
)
_VIETNAMESE_MARKS = pattern("[\u0300-\u0303\u0306\u0309\u031b\u0323]")


def _in_one_case(word: str) -> bool:
    return word.isupper() or word[1:] == word[1:].lower()


def _western(word: str) -> bool:
    return _in_one_case(word) and bool(_WESTERN.fullmatch(word.lower()))


def _vietnamese(word: str) -> bool:
    bare = _VIETNAMESE_MARKS.sub("", unicodedata.normalize("NFD", word.lower()))
    return len(word) > 1 and _in_one_case(word) and bool(_VIETNAMESE_SYLLABLE.fullmatch(bare))


def _cyrillic(word: str) -> bool:
    # Units such as кПа are in neither case.
    return (_in_one_case(word) or word[1:] == "Па") and bool(_CYRILLIC.fullmatch(word.lower()))


def _dos_cyrillic(word: str) -> bool:
    """Code page 866 has no Ukrainian і, so the Latin one stands in."""
    return _cyrillic(word.replace("i", "і").replace("I", "І"))


def _common_hanzi(word: str) -> list[bool]:
    """Which are among the 3,755 commonest characters, which GB 2312 puts first."""
    leads = [each.encode("gb2312", "replace")[0] for each in word if not each.isascii()]
    return [0xB0 <= lead <= 0xD7 for lead in leads]


def _chinese(word: str) -> bool:
    common = _common_hanzi(word)
    return 4 * sum(common) >= 3 * len(common)


def _chinese_name(word: str) -> bool:
    """One is enough: names favour rare characters, and in DOS these bytes mostly draw boxes."""
    return any(_common_hanzi(word))


_CodePages = Mapping[str, Callable[[str], bool]]
_TEXT_PAGES: _CodePages = {
    "windows-1252": _western,
    "windows-1258": _vietnamese,
    "windows-1251": _cyrillic,
    "gb18030": _chinese,
}
NAME_PAGES: _CodePages = {
    "cp850": _western,
    "cp866": _dos_cyrillic,
    "gb18030": _chinese_name,
    "windows-1258": _vietnamese,
}
"""For the names in an archive, which Windows writes in the code pages of DOS."""


def likeliest_code_page(content: bytes, pages: _CodePages = _TEXT_PAGES) -> str | None:
    """None if the bytes are text in none of them. A tie goes to the earlier in the table."""
    # Whole runs of letters, so that no character of several bytes is cut.
    runs = re.finditer(rb"[A-Za-z]{0,12}[\x80-\xff][0-9A-~\x80-\xff]*", _around_the_text(content))
    sample = b" ".join(run[0] for run in runs)
    scores = {}
    for name, is_word in pages.items():
        with suppress(UnicodeError):
            content.decode(name)
            text = unicodedata.normalize("NFC", sample.decode(name, "ignore"))
            scores[name] = _share_that_makes_sense(text, is_word)
    return max(scores, key=scores.__getitem__, default=None)


def _around_the_text(content: bytes) -> bytes:
    first = re.search(rb"[\x80-\xff]", content)
    start = max(first.start() - 12, 0) if first else 0
    return content[start : start + _SAMPLE]


def _share_that_makes_sense(text: str, is_word: Callable[[str], bool]) -> float:
    sensible = total = 0
    for token in _WORD_OR_SIGN.findall(text):
        if weight := sum(not each.isascii() for each in token):
            total += weight
            sensible += weight * (token in _USUAL_SIGNS or (len(token) < 99 and is_word(token)))
    return sensible / max(total, 1)
