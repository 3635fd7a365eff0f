"""A folder of rule files, held in memory so that it can be stored or sent to a worker."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from validator.errors import StackauditError
from validator.files.os_errors import os_reason
from validator.files.yaml_file import MAX_BYTES
from validator.messages import Message
from validator.packs.specs import RuleFile
from validator.patterns import pattern

MAX_FILES = 1000
MAX_CATALOGUES = 100
MANIFEST = "pack.yaml"
_USUAL_BYTES = 64_000
SECTIONS = (*RuleFile.model_fields, "overrides")
_SECTION = pattern(rf"""(?im)^["']?({"|".join(SECTIONS)})["']? *:\s*([\[{{#]|$)""".encode())


@dataclass
class RuleFolder:
    location: str
    files: dict[str, bytes] = field(default_factory=dict)
    """By their paths within the folder, such as `tcvn-12029/pack.yaml`."""
    catalogues: dict[str, bytes] = field(default_factory=dict)
    """The packs' translations, in the same way. They change no outcome, and no pack's hash."""

    @classmethod
    def read(cls, folder: Path) -> "RuleFolder":
        """From a pack's own folder, or from a folder of packs."""
        if not folder.is_dir():
            raise StackauditError(Message("packs.no-folder", folder=str(folder)))
        rules = cls(folder.as_posix())
        try:
            depth = len(folder.parts)
            for path in _within_limits(folder):
                held = rules.catalogues if _is_catalogue(path) else rules.files
                held["/".join(path.parts[depth:])] = _content(path)
        except OSError as error:
            file = str(error.filename or folder)
            message = Message("packs.unreadable", file=file, reason=os_reason(error))
            raise StackauditError(message) from None
        if not rules.manifests():
            raise StackauditError(Message("packs.no-manifest", folder=str(folder)))
        return rules

    def manifests(self) -> list[str]:
        """One that lies deeper, or in a hidden folder, makes no pack."""
        if MANIFEST in self.files:
            return [MANIFEST]
        return [x for x in self.files if x.partition("/")[2] == MANIFEST and x[0] != "."]

    def outside_packs(self) -> list[str]:
        """The manifests and rule files that lie in no pack's folder."""
        homes = tuple(name.removesuffix(MANIFEST) for name in self.manifests())
        return [
            name
            for name, text in self.files.items()
            if not name.startswith(homes)
            and (_is_manifest(Path(name)) or (name[0] != "." and looks_like_rules(text)))
        ]

    def stray_catalogues(self) -> list[str]:
        homes = tuple(name.removesuffix(MANIFEST) for name in self.manifests())
        return [name for name in self.catalogues if not name.startswith(homes)]

    def beside(self, manifest: str) -> list[str]:
        """The other files of a manifest's folder."""
        return [name for name, inner in self._within(manifest) if "/" not in inner]

    def below(self, manifest: str) -> list[str]:
        """The files of its subfolders."""
        return [name for name, inner in self._within(manifest) if "/" in inner]

    def _within(self, manifest: str) -> Iterator[tuple[str, str]]:
        folder = manifest.removesuffix(MANIFEST)
        for name in self.files:
            if name.startswith(folder) and name != manifest:
                yield name, name.removeprefix(folder)

    def shown(self, name: str) -> str:
        return f"{self.location}/{name}"


def looks_like_rules(text: bytes) -> bool:
    """Whether a line opens a section of a pack, even in a file that is broken."""
    return bool(_SECTION.search(text.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")))


def _content(path: Path) -> bytes:
    with path.open("rb") as file:
        # Python sets aside all the memory that is asked for, which takes longer than the reading.
        content = file.read(_USUAL_BYTES)
        if len(content) == _USUAL_BYTES:
            content += file.read(MAX_BYTES + 1 - _USUAL_BYTES)
    # The same pack has the same hash on every system.
    is_whole_text = len(content) <= MAX_BYTES and b"\0" not in content
    return content.replace(b"\r\n", b"\n") if is_whole_text and b"\r" in content else content


def _within_limits(folder: Path) -> list[Path]:
    rule_files: list[Path] = []
    catalogues: list[Path] = []
    for path in _rule_files(folder):
        (catalogues if _is_catalogue(path) else rule_files).append(path)
        if len(rule_files) > MAX_FILES:
            message = Message("packs.too-many-files", folder=str(folder), most=MAX_FILES)
            raise StackauditError(message)
        if len(catalogues) > MAX_CATALOGUES:
            message = Message("packs.too-many-catalogues", folder=str(folder), most=MAX_CATALOGUES)
            raise StackauditError(message)
    return sorted((*rule_files, *catalogues))


def _rule_files(folder: Path) -> Iterator[Path]:
    if (folder / MANIFEST).is_file():
        yield from _at_any_depth(folder, ())
        return
    yield from filter(_is_stray, folder.iterdir())
    # Where an author might put them for all the packs, so that a notice can name them.
    shared = () if (folder / "locale" / MANIFEST).exists() else folder.glob("locale/**/*")
    yield from (x for x in (*folder.iterdir(), *shared) if _is_catalogue(x) and x.is_file())
    for inner in folder.glob("*/"):
        is_hidden = inner.name.startswith(".")
        if os.path.lexists(inner / MANIFEST) and not is_hidden:
            yield from _at_any_depth(inner, ())
            continue
        yield from filter(_is_rule_file, inner.glob("*"))
        for path in () if is_hidden else inner.glob("*/**/*"):
            if "/." not in path.relative_to(folder).as_posix() and _is_stray(path):
                yield path


def _is_stray(path: Path) -> bool:
    """Of the files that lie where no pack looks, only these are kept, so that they can be named."""
    with suppress(OSError):
        if _is_rule_file(path) and path.is_file():
            return _is_manifest(path) or looks_like_rules(_content(path))
    return False


def _at_any_depth(folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    """Links are followed, but not back up. A folder that cannot be listed is an error."""
    whole = folder.resolve()
    if any(each.is_relative_to(whole) for each in above):
        return
    for path in folder.iterdir():
        if path.is_dir():
            if not path.name.startswith("."):
                yield from _at_any_depth(path, (*above, whole))
        elif _is_rule_file(path) or _is_catalogue(path):
            yield path


def _is_rule_file(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml") and not path.name.startswith(".")


def _is_catalogue(path: Path) -> bool:
    return path.suffix.lower() == ".po" and not path.name.startswith(".")


def _is_manifest(path: Path) -> bool:
    return path.stem.lower() == "pack"
