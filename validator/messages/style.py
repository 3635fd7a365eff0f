"""For whom words are being made: in which language, and for a person or for a program."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from validator.messages.catalogue import CHOICE, FIELDS, Catalogue, built_in, english

Language = Literal["en", "vi", "uk", "es", "zh"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
ENGLISH: Language = "en"


@dataclass(frozen=True, slots=True)
class Style:
    language: Language = ENGLISH
    own: tuple[Catalogue, ...] = ()
    """Those that the packs in use bring, in this language. The first that has a text wins."""
    is_typeset: bool = False
    """For a person: m³/h, not m3/h."""
    name_field: Callable[[str], object | None] | None = None
    """What to say in place of a field's key, in a pack's sentence."""

    def template(self, code: str, count: int = 1) -> str:
        """The sentence with its blanks."""
        area = code.partition(".")[0]
        singular, plural = english(area)[code]
        if plural and "{count" not in plural:
            count = min(count, 2)  # "Points 1 to 21" is no singular, although "21 points" may be.
        translated = built_in(self.language, area).find(code, singular, count)
        return translated or (plural if plural and count != 1 else singular)

    def choice(self, value: str) -> str:
        """Never in a pack's own word, which the reader of records would not know."""
        return built_in(self.language, FIELDS).find(CHOICE, value) or value

    def translated(self, text: str, catalogue: str) -> str:
        """A text that is its own key, such as a rule's title. Without a translation, itself."""
        for each in (*self.own, built_in(self.language, catalogue)):
            if found := each.find(None, text):
                return found
        return text


in_force: ContextVar[Style] = ContextVar("style", default=Style())  # noqa: B039 (it is frozen)


@contextmanager
def styled(**changes: Any) -> Iterator[None]:
    """The style in force, with these of its fields changed."""
    token = in_force.set(replace(in_force.get(), **changes))
    try:
        yield
    finally:
        in_force.reset(token)


def language_in_force() -> Language:
    return in_force.get().language
