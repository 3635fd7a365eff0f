"""The language that a user names, or that a file is marked with."""

from validator.errors import StackauditError
from validator.messages import LANGUAGES, Language, Message
from validator.patterns import pattern

_TAG = pattern(r"([a-z]{2})(?:[_-](hans|latn|cyrl))?(?:[_-]([a-z]{2}|\d{3}))?(?:\.utf-?8)?")
_TRADITIONAL_CHINESE = ("tw", "hk", "mo")


def known_language(name: object) -> Language:
    for each in LANGUAGES:
        if each == name:
            return each
    raise StackauditError(Message("files.language-unknown", name=str(name)[:60], known=LANGUAGES))


def language_tagged(tag: str) -> Language | None:
    """From `vi`, `vi_VN` or `zh-Hans`."""
    found = _TAG.fullmatch(tag.strip().lower())
    if not found or (found[1] == "zh" and not found[2] and found[3] in _TRADITIONAL_CHINESE):
        return None
    return next((each for each in LANGUAGES if each == found[1]), None)
