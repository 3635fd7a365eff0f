"""Writes the catalogue that a pack's author fills in, or brings it up to date."""

import io
from pathlib import Path

from babel.messages import Catalog
from babel.messages import Message as Entry
from babel.messages.pofile import PoFileError, read_po, write_po

from validator.errors import FileError, StackauditError
from validator.files.whole_file import whole_file
from validator.messages import ENGLISH, Language, Message
from validator.messages.catalogue import FIELDS, PACKS, built_in
from validator.packs import Library, Pack
from validator.packs.sources import MANIFEST
from validator.packs.texts import texts_of


def write_catalogue(library: Library, pack_id: str, language: Language) -> tuple[Path, int]:
    """The file, and how many of the pack's texts still have no translation."""
    pack = library.pack(pack_id)
    if pack_id not in library.added_ids:
        raise StackauditError(Message("authoring.pack-built-in", pack=pack_id))
    usual = f"{pack.merged.file.name.removesuffix(MANIFEST)}locale/{language}.po"
    existing = library.catalogue_paths(pack_id, language)
    path = Path(existing[0] if existing else usual)
    if not existing and path.exists():
        raise StackauditError(
            Message("authoring.catalogue-in-the-way", path=path, language=language)
        )
    catalogue = _read(path, language) if existing else _new(pack, language)
    wanted = _untranslated(library, pack, language)
    for entry in list(catalogue):
        if entry.id and not entry.string and (entry.context or entry.id not in wanted):
            catalogue.delete(entry.id, entry.context)
    for text, note in wanted.items():
        if text not in catalogue:
            catalogue[text] = catalogue.obsolete.pop(text, None) or Entry(
                text, auto_comments=[note]
            )
    for entry in catalogue:
        entry.flags -= {"python-format", "python-brace-format"}  # Babel's guesses, as for "5 % of".
    with whole_file(path) as file:
        write_po(file, catalogue, width=100, include_previous=True)
    return path, sum(
        catalogue[text].fuzzy or not str(catalogue[text].string).strip() for text in wanted
    )


def _new(pack: Pack, language: Language) -> Catalog:
    about = f"# The texts of the pack {pack.id}. Keep each {{blank}} as it is."
    version = pack.manifest.version
    return Catalog(language, header_comment=about, project=pack.id, version=version, fuzzy=False)


def _read(path: Path, language: Language) -> Catalog:
    try:
        catalogue = read_po(io.StringIO(path.read_text("utf-8-sig")), language, abort_invalid=True)
    except (PoFileError, ValueError) as error:
        line = error.lineno + 1 if isinstance(error, PoFileError) else 1
        raise FileError(Message("packs.not-po"), str(path), line) from None
    catalogue.charset = "utf-8"
    return catalogue


def _untranslated(library: Library, pack: Pack, language: Language) -> dict[str, str]:
    """Each text with its note."""
    labels = {field.title for program in pack.programs.values() for field in program.extra}
    own = pack.merged.catalogues.get(language, ())
    in_english: set[str] = set()
    if language == ENGLISH:
        shipped = Library(library.folders[:1])
        in_english = {text for each in shipped.ids for text in texts_of(shipped.pack(each))}

    def is_translated(text: str) -> bool:
        catalogues = (*own, built_in(language, FIELDS if text in labels else PACKS))
        return text in in_english or any(each.find(None, text) for each in catalogues)

    return {text: note for text, note in texts_of(pack).items() if not is_translated(text)}
