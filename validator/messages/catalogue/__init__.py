"""The English sentences, as gettext templates, and their translations.

The code `AREA.NAME` is the context of an entry in `AREA.pot` and in `LANGUAGE/AREA.po`. A file is
read when first needed, and as it is, so nothing has to be compiled. What it says is cached.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial
from gettext import c2py
from pathlib import Path
from typing import Any

from validator.cache import cached

FIELDS = "fields"
"""The catalogue of the labels of a record's fields, and of their choices."""
CHOICE = "choice"
"""The context of a choice there."""
PACKS = "rules"
"""The catalogue of all that the built-in packs say."""

_FOLDER = Path(__file__).parent
_Forms = dict[tuple[str | None, str], list[str]]
"""By context and English."""


class Catalogue:
    """The translations of one file. An entry that is empty or marked `fuzzy` is left out."""

    def __init__(self, entries: Iterable[Any] = (), plural_rule: str = "n != 1") -> None:
        self._form_for: Callable[[int], int] = c2py(plural_rule)
        self._forms = _forms(entries)

    @classmethod
    def of_forms(cls, forms: _Forms, plural_rule: str) -> "Catalogue":
        catalogue = cls((), plural_rule)
        catalogue._forms = forms
        return catalogue

    def find(self, context: str | None, english: str, count: int = 1) -> str | None:
        forms = self._forms.get((context, english))
        return forms[self._form_for(count) if len(forms) > 1 else 0] if forms else None


@cache
def english(area: str) -> dict[str, tuple[str, str]]:
    """By code: the sentence, and its plural if it has one."""
    text = (_FOLDER / f"{area}.pot").read_text("utf-8")
    return cached(("template", text), partial(_sentences, text))


@cache
def built_in(language: str, name: str) -> Catalogue:
    """`name` is an area, `FIELDS` or `PACKS`."""
    file = _FOLDER / language / f"{name}.po"
    if not file.is_file():
        return Catalogue()
    text = file.read_text("utf-8")
    return Catalogue.of_forms(*cached(("translations", text), partial(_translations, text)))


def _sentences(text: str) -> dict[str, tuple[str, str]]:
    return {str(each.msgctxt): (each.msgid, each.msgid_plural) for each in _entries(text)}


def _translations(text: str) -> tuple[_Forms, str]:
    entries = _entries(text)
    return _forms(entries), entries.metadata["Plural-Forms"].partition("plural=")[2].rstrip(";")


def _forms(entries: Iterable[Any]) -> _Forms:
    return {
        (x.msgctxt, x.msgid): [text for _, text in sorted(x.msgstr_plural.items())] or [x.msgstr]
        for x in entries
        if x.translated()
    }


def _entries(text: str) -> Any:
    import polib  # Babel writes these files, but takes four times as long to load.

    return polib.pofile(text)
