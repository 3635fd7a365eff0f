"""The translations that a pack brings: the gettext files in its folder, or below it."""

import re
from collections.abc import Collection, Iterator
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from validator.errors import FileError
from validator.files.language_names import language_tagged
from validator.files.yaml_file import MAX_BYTES
from validator.messages import LANGUAGES, Language, Message
from validator.messages.catalogue import Catalogue
from validator.packs.merge import MergedPack
from validator.packs.sources import MANIFEST, RuleFolder
from validator.patterns import pattern

_BLANK = pattern(r"\{(\w+)(?::([^{}]*))?\}")
_LINE = pattern(r'#.*|(?:(?:msgctxt|msgid|msgid_plural|msgstr(?:\[\d\])?)\s+)?"(?:[^"\\]|\\.)*"|')
_HEADER = pattern(r'^msgid\s+""\s+msgstr\s+((?:".*"\s*)+)', re.MULTILINE)
_LANGUAGE = pattern(r'(?:"|\\n)Language: *([^\\"\s][^\\"]*)')


class CatalogueFile(NamedTuple):
    name: str
    """Its path within the folder of rules."""
    language: Language | None
    passed_over: Message | None
    """Why it is not used."""


def catalogue_files(folder: RuleFolder, manifest: str) -> Iterator[CatalogueFile]:
    """Those of one pack. A file nearer to its manifest comes first, and so outranks the others."""
    home = manifest.removesuffix(MANIFEST)
    others = tuple(
        name.removesuffix(MANIFEST)
        for name in folder.below(manifest)
        if name.endswith(f"/{MANIFEST}")
    )
    for name in sorted(folder.catalogues, key=lambda each: (each.count("/"), each)):
        if name.startswith(others):
            yield CatalogueFile(name, None, Message("packs.under-another-manifest"))
        elif name.startswith(home):
            language = _language_of(folder.catalogues[name], name.removeprefix(home))
            why = None if language else Message("packs.catalogue-language", known=LANGUAGES)
            yield CatalogueFile(name, language, why)


def add_catalogues(merged: MergedPack, folder: RuleFolder, manifest: str) -> None:
    """Before those that it has inherited."""
    for name, language, why in reversed(list(catalogue_files(folder, manifest))):
        if language:
            own = read_catalogue(folder.catalogues[name], folder.shown(name))
            merged.catalogues[language] = (own, *merged.catalogues.get(language, ()))
        else:
            inner = name.removeprefix(manifest.removesuffix(MANIFEST))
            notice = Message("packs.file-not-read", file=inner, pack=merged.manifest.id, why=why)
            merged.passed_over.append(notice)


def _language_of(content: bytes, name: str) -> Language | None:
    """Known before the file is parsed, so that one of another language cannot stop an audit."""
    header = _HEADER.search(content.decode("utf-8-sig", "replace"))
    if stated := header and _LANGUAGE.search(header[1]):
        return language_tagged(stated[1])
    path = PurePosixPath(name)
    return next(filter(None, map(language_tagged, (path.stem, *path.parts[-2::-1]))), None)


def read_catalogue(content: bytes, file: str) -> Catalogue:
    """Its rule for plurals is never used: that is code, and a pack's texts have no plurals."""
    import polib  # Few packs bring translations.

    lines = _lines(content, file)
    try:
        # With a line's end, since polib takes a single line for the name of a file.
        entries = polib.pofile("\n".join(lines) + "\n")
    except OSError as error:
        found = re.search(r"\(line (\d+)\)", str(error))
        raise FileError(Message("packs.not-po"), file, int(found[1]) if found else 1) from None
    used: dict[tuple[str | None, str], Any] = {}
    for entry in entries:
        forms = list(entry.msgstr_plural.values()) or [entry.msgstr]
        if not entry.translated() or not all(map(str.strip, forms)):
            continue
        fault = None
        if used.setdefault((entry.msgctxt, entry.msgid), entry) is not entry:
            fault = Message("packs.translated-twice", text=entry.msgid[:60])
        elif entry.msgid_plural or entry.msgstr_plural:
            fault = Message("packs.translation-plural")
        elif blanks_differ(entry.msgid, entry.msgstr):
            wanted = tuple(dict.fromkeys(each[0] for each in _BLANK.finditer(entry.msgid)))
            fault = Message("packs.other-blanks" if wanted else "packs.no-blanks", blanks=wanted)
        if fault:
            raise FileError(fault, file, _line_of(entry, lines))
    return Catalogue(used.values())


def _lines(content: bytes, file: str) -> list[str]:
    """polib would take a text that lacks its closing quote, and cut off its last letter."""
    if len(content) > MAX_BYTES:
        raise FileError(Message("files.too-large", most=MAX_BYTES), file)
    try:
        lines = [line.strip() for line in content.decode("utf-8-sig").splitlines()]
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise FileError(Message("files.not-utf8"), file, line) from None
    for number, text in enumerate(lines, start=1):
        if not _LINE.fullmatch(text):
            raise FileError(Message("packs.not-po"), file, number)
    return lines


def _line_of(entry: Any, lines: list[str]) -> int:
    """That of its translation."""
    first = max(entry.linenum or 1, 1)
    numbers = range(first, len(lines) + 1)
    return next((x for x in numbers if lines[x - 1].startswith("msgstr")), first)


def blanks(text: str, free_forms: Collection[str] = ()) -> set[tuple[str, str]]:
    """Each name with its form. A translator may add or drop the `free_forms`."""
    return {(name, "" if form in free_forms else form) for name, form in _BLANK.findall(text)}


def blanks_differ(original: str, translation: str, free_forms: Collection[str] = ()) -> bool:
    one, other = (
        (blanks(text, free_forms), re.findall("[{}]", _BLANK.sub("", text)))
        for text in (original, translation)
    )
    return one != other
