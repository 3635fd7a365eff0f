"""Brings each language's catalogues in line with the English, and says what is wrong in them.

A new text gets an empty entry, and the entry of a text that is gone is removed.
"""

import io
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from validator.messages import ENGLISH, LANGUAGES
from validator.messages.arguments import BLANK
from validator.messages.catalogue import CHOICE, FIELDS, PACKS
from validator.packs import Library
from validator.packs.catalogues import blanks_differ
from validator.packs.texts import texts_of
from validator.records.extra import EXTRA, EXTRA_LABEL
from validator.records.kinds import MODELS
from validator.records.part import all_fields
from validator.records.values import OneOf

FOLDER = Path(__file__).resolve().parent.parent / "validator" / "messages" / "catalogue"
TRANSLATED = [each for each in LANGUAGES if each != ENGLISH]
HEADER = "# Translated by a language model. Run `make catalogues` after the English changes."
_KEY = re.compile(r"\b[a-z][a-z0-9]*(?:[._][a-z][a-z0-9]*)+", re.ASCII)
_WITHIN_NUMBER = re.compile(r"(?<=\d)[.,\s](?=\d)")
_FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*", re.ASCII)
# Whether a blank starts with a capital depends on where the language puts it.
_CASES = ("inline", "capital")


def read(file: Path) -> Catalog:
    with file.open("rb") as stream:
        return read_po(stream, abort_invalid=True)


@cache
def templates() -> dict[str, Catalog]:
    """By the name of their catalogue."""
    areas = {file.stem: read(file) for file in sorted(FOLDER.glob("*.pot"))}
    return areas | {FIELDS: _fields(), PACKS: _packs()}


def _fields() -> Catalog:
    template = Catalog()
    template.add(EXTRA_LABEL, auto_comments=[EXTRA])
    for key, shape in (each for model in MODELS.values() for each in all_fields(model)):
        if shape.description not in template:
            template.add(shape.description, auto_comments=[key])
        for choice in shape.holds.choices if isinstance(shape.holds, OneOf) else ():
            if not template.get(choice, CHOICE):
                template.add(choice, context=CHOICE, auto_comments=[key])
    return template


def _packs() -> Catalog:
    library, template = Library.load(), Catalog()
    for pack in map(library.pack, library.ids):
        for text, note in texts_of(pack).items():
            if text not in template:
                template.add(text, auto_comments=[note])
    return template


def updated(language: str, name: str) -> Catalog:
    file = FOLDER / language / f"{name}.po"
    catalogue = read(file) if file.exists() else Catalog(language, fuzzy=False)
    catalogue.update(templates()[name], no_fuzzy_matching=True, update_creation_date=False)
    return catalogue


def text_of(catalogue: Catalog) -> str:
    """With no dates in its header, so that the file changes only when an entry does."""
    for entry in catalogue:
        entry.flags &= {"fuzzy"}  # Babel takes "5 % of" for a format of Python's.
    stream = io.BytesIO()
    write_po(stream, catalogue, width=100, omit_header=True, ignore_obsolete=True)
    fields = [
        f"Language: {catalogue.locale}",
        "Content-Type: text/plain; charset=UTF-8",
        f"Plural-Forms: {catalogue.plural_forms}",
    ]
    header = [HEADER, 'msgid ""', 'msgstr ""', *(f'"{each}\\n"' for each in fields)]
    return "\n".join([*header, "", stream.getvalue().decode().strip(), ""])


def faults(entry: Message) -> Iterator[str]:
    english = entry.id if isinstance(entry.id, str) else entry.id[-1]
    forms = [entry.string] if isinstance(entry.string, str) else entry.string or [""]
    if entry.fuzzy or not all(forms):
        yield "not translated"
        return
    for form in forms:
        if blanks_differ(english, form, _CASES):
            yield "the blanks differ"
        if lost := [x for x in _typed(english) if x not in form]:
            yield f"{', '.join(lost)} must stay as it is"
        if lost := [x for x in _numbers(english) if x not in _WITHIN_NUMBER.sub("", form)]:
            yield f"the number {', '.join(lost)} is not in it"


def _numbers(text: str) -> list[str]:
    """Those of two digits or more, without their marks. A smaller one may become a word."""
    return re.findall(r"\d{2,}", re.sub(r"(?<=\d)[.,](?=\d)", "", text))


def _typed(english: str) -> list[str]:
    """The keys and flags in it. A user types them, so they are the same in every language."""
    text = BLANK.sub("", english)
    return [*(x for x in _KEY.findall(text) if x in _keys()), *_FLAG.findall(text)]


@cache
def _keys() -> set[str]:
    return {key for model in MODELS.values() for key, _ in all_fields(model)}


def main() -> int:
    wrong = 0
    for language in TRANSLATED:
        for name in templates():
            file, catalogue = FOLDER / language / f"{name}.po", updated(language, name)
            file.parent.mkdir(exist_ok=True)
            file.write_text(text_of(catalogue), encoding="utf-8", newline="\n")
            for entry in filter(lambda each: each.id, catalogue):
                for fault in faults(entry):
                    print(f"{language}/{name}.po: {entry.id!r}: {fault}")
                    wrong += 1
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
