"""A folder of rule files, held in memory so that it can be stored or sent to a worker."""

from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from validator.errors import StackauditError
from validator.yaml_file import MAX_BYTES

MAX_FILES = 1000
MANIFEST = "pack.yaml"


@dataclass
class Shelf:
    location: str
    files: dict[str, bytes] = field(default_factory=dict)
    """By their paths within the folder, such as `tcvn-12029/pack.yaml`."""

    @classmethod
    def read(cls, folder: Path) -> "Shelf":
        """From a pack's own folder, or from a folder of packs."""
        if not folder.is_dir():
            raise StackauditError(f"{folder}: there is no such folder of rules.")
        shelf = cls(folder.as_posix())
        pattern = "*" if (folder / MANIFEST).is_file() else "*/*"
        paths = sorted(path for path in folder.glob(pattern) if _is_rule_file(path))
        if len(paths) > MAX_FILES:
            raise StackauditError(f"{folder}: more than {MAX_FILES} rule files.")
        for path in paths:
            try:
                with path.open("rb") as file:
                    content = file.read(MAX_BYTES + 1)
            except OSError as error:
                raise StackauditError(f"{path}: {error.strerror}.") from None
            # The same pack has the same hash on every system.
            if len(content) <= MAX_BYTES and b"\0" not in content:
                content = content.replace(b"\r\n", b"\n")
            shelf.files[path.relative_to(folder).as_posix()] = content
        if not shelf.manifests():
            raise StackauditError(f"{folder}: no {MANIFEST} in it or in its subfolders.")
        return shelf

    def manifests(self) -> list[str]:
        return [name for name in self.files if PurePosixPath(name).name == MANIFEST]

    def beside(self, manifest: str) -> list[str]:
        """The other files of a manifest's folder."""
        folder = manifest.removesuffix(MANIFEST)
        return [name for name in self.files if name.startswith(folder) and name != manifest]

    def shown(self, name: str) -> str:
        return f"{self.location}/{name}"


def _is_rule_file(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml") and not path.name.startswith(".")
