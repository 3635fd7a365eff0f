"""All the packs that a run can use: the built-in ones and those of the user's folders."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache, cached_property, lru_cache, partial
from pathlib import Path
from typing import Any

import pydantic

from validator.cache import cached, digest
from validator.errors import FileError, StackauditError
from validator.files.checked import Spec, checked
from validator.files.resources import shipped
from validator.files.yaml_file import YamlFile, parser_version, read_yaml
from validator.messages import Message, did_you_mean
from validator.packs import specs
from validator.packs.catalogues import add_catalogues, catalogue_files
from validator.packs.compile import build_pack, check_whole
from validator.packs.declared import Layer, built_in_forms
from validator.packs.entries import PackEntry
from validator.packs.merge import MergedPack
from validator.packs.newcomers import stepped_aside
from validator.packs.pack import Pack, Program
from validator.packs.sources import MANIFEST, RuleFolder
from validator.packs.specs import Declarations, Manifest
from validator.packs.subfolders import why_passed_over
from validator.records.kinds import CALIBRATION, MODELS, SUBMISSION
from validator.records.parsing.names import squashed

COMMON = "common"
MAX_ANCESTORS = 10
_Home = tuple[int, str]
"""A folder's number and the name of a manifest on it."""
_IN_A_MERGED_PACK = (
    *(MergedPack, PackEntry, Layer, YamlFile, Decimal),
    *(x for x in vars(specs).values() if isinstance(x, type) and issubclass(x, Spec)),
)


@lru_cache(maxsize=1)
def _shared_programs(_built_in_key: bytes) -> dict[str, Mapping[str, Program]]:
    return {}


class Library:
    """The first folder is the built-in one. A later pack replaces an earlier one of the same id."""

    def __init__(self, folders: Sequence[RuleFolder], shares_programs: bool = False) -> None:
        """Those that share programs compile a built-in pack once between them, and on demand."""
        self.folders = tuple(folders)
        self._shares_programs = shares_programs
        self._programs = _shared_programs(self._built_in_key) if shares_programs else {}
        self._files: dict[_Home, YamlFile] = {}
        self._packs: dict[str, Pack] = {}
        self._taken_in: set[_Home] = set()
        self.passed_over: list[Message] = []
        """What the user's folders hold outside any pack."""
        # A built-in pack lies in a folder of its own name, so it need not be read to be found.
        self._built_in = {
            name.removesuffix(f"/{MANIFEST}"): (0, name) for name in folders[0].manifests()
        }
        self._added = self._find_added()
        self._homes = self._built_in | self._added
        # The built-in packs are checked by the project's tests, and need not be at each start.
        for pack_id in self._added:
            check_whole(self.pack(pack_id))
            self._check_calibrations_under(self.pack(pack_id))
        for number, folder in enumerate(self.folders[1:], start=1):
            if names := [x for x in folder.outside_packs() if (number, x) not in self._taken_in]:
                notice = Message("packs.outside-packs", files=tuple(names), count=len(names))
                self.passed_over.append(notice)
            if names := folder.stray_catalogues():
                notice = Message("packs.stray-catalogues", files=tuple(names), count=len(names))
                self.passed_over.append(notice)
        if self.passed_over:
            self.pack(COMMON).merged.passed_over += self.passed_over  # So every result says so.

    @classmethod
    def load(cls, folders: Iterable[str | os.PathLike[str]] = ()) -> "Library":
        """The built-in folder is read once in a process, like the code; the others each time."""
        added = [RuleFolder.read(Path(folder)) for folder in folders]
        plain = _only_built_in()
        return cls([*plain.folders, *added], shares_programs=True) if added else plain

    def __reduce__(self) -> tuple[Any, ...]:
        # Closures do not pickle; a worker compiles the same texts for itself.
        return Library, (self.folders,)

    @property
    def ids(self) -> list[str]:
        return sorted(self._homes)

    @property
    def added_ids(self) -> list[str]:
        return sorted(self._added)

    @property
    def standard_ids(self) -> list[str]:
        return [each for each in self.ids if each not in (COMMON, SUBMISSION)]

    def replaces_built_in(self, pack_id: str) -> bool:
        return pack_id in self._added and pack_id in self._built_in

    def catalogue_paths(self, pack_id: str, language: str) -> list[str]:
        """The files in the pack's own folder that translate it into the language."""
        number, manifest = self._homes[pack_id]
        folder = self.folders[number]
        files = catalogue_files(folder, manifest)
        return [folder.shown(each.name) for each in files if each.language == language]

    def pack(self, pack_id: str) -> Pack:
        if pack_id not in self._packs:
            if pack_id not in self._homes:
                hint = did_you_mean(pack_id, self.ids)
                raise StackauditError(Message("packs.no-pack", name=pack_id).then(hint))
            merged = self._merged(self._homes[pack_id], ())
            is_shared = self._shares_programs and pack_id not in self._added
            cached_as = (self._built_in_key, pack_id) if is_shared else None
            pack = build_pack(merged, partial(self.pack, COMMON), cached_as)
            if pack_id not in self._added:
                pack = replace(pack, programs=self._programs.setdefault(pack_id, pack.programs))
            self._packs[pack_id] = pack
        return self._packs[pack_id]

    def standards_named(self, name: str) -> list[str]:
        """The ids of the standards that claim a name, whatever its case and spacing."""
        if name in self._homes:
            return [] if name in (COMMON, SUBMISSION) else [name]
        return self._ids_by_name.get(squashed(name), [])

    def standard_id(self, name: str) -> str | None:
        """None also if several claim the name, since a guess could choose the laxer one."""
        claimants = self.standards_named(name)
        return claimants[0] if len(claimants) == 1 else None

    def standard(self, name: str) -> Pack:
        pack_id = self.standard_id(name)
        if pack_id is None:
            raise StackauditError(self.not_a_standard(name))
        return self.pack(pack_id)

    def not_a_standard(self, name: str) -> Message:
        if claimants := self.standards_named(name):
            first, others = claimants[0], tuple(claimants[1:])
            return Message("packs.standard-ambiguous", name=name[:60], first=first, others=others)
        return Message("packs.standard-unknown", name=name[:60], known=tuple(self.standard_ids))

    @cached_property
    def _ids_by_name(self) -> dict[str, list[str]]:
        built_in = cached(("aliases", self._built_in_key), self._built_in_aliases)
        ids: dict[str, list[str]] = {}
        for pack_id in self.standard_ids:
            is_added = pack_id in self._added
            aliases = self._aliases(self._added[pack_id]) if is_added else built_in[pack_id]
            for name in set(map(squashed, [pack_id, *aliases])):
                ids.setdefault(name, []).append(pack_id)
        return ids

    def _built_in_aliases(self) -> dict[str, list[str]]:
        return {pack_id: self._aliases(home) for pack_id, home in self._built_in.items()}

    def _aliases(self, home: _Home) -> list[str]:
        return self._manifest(home).aliases

    def _check_calibrations_under(self, pack: Pack) -> None:
        name = pack.manifest.calibrations_under
        if name and len(self.standards_named(name)) > 1:
            raise pack.merged.file.error(self.not_a_standard(name), ("calibrations_under",))
        if name and not (self.standard_id(name) and CALIBRATION in self.standard(name).programs):
            message = Message("packs.no-calibration-rules", name=name, kind=CALIBRATION)
            raise pack.merged.file.error(message, ("calibrations_under",))

    def _find_added(self) -> dict[str, _Home]:
        added: dict[str, _Home] = {}
        for number, folder in enumerate(self.folders[1:], start=1):
            for name in folder.manifests():
                pack_id = self._manifest((number, name)).id
                if pack_id in added:
                    message = Message(
                        "packs.duplicate-pack", id=pack_id, file=self._yaml(added[pack_id]).name
                    )
                    raise self._yaml((number, name)).error(message, ("id",))
                added[pack_id] = number, name
        return added

    def _yaml(self, home: _Home) -> YamlFile:
        if home not in self._files:
            folder, name = self.folders[home[0]], home[1]
            self._files[home] = read_yaml(folder.files[name], folder.shown(name))
        return self._files[home]

    def _manifest(self, home: _Home) -> Manifest:
        file = self._yaml(home)
        manifest = checked(Manifest, file.content, file.error)
        # Declarations are read from their layers. Here they would only make a cached pack slower.
        return manifest.model_copy(update=dict.fromkeys(Declarations.model_fields))

    def _merged(self, home: _Home, heirs: tuple[_Home, ...]) -> MergedPack:
        """The user's own files are read and checked each time."""
        merge = partial(self._merge, home, heirs)
        if home[0]:
            return merge()
        return cached(("merged", self._built_in_key, home, len(heirs)), merge, _IN_A_MERGED_PACK)

    @cached_property
    def _built_in_key(self) -> bytes:
        folder, versions = self.folders[0], (pydantic.VERSION, parser_version())
        return digest((folder.location, folder.files, built_in_forms(), versions))

    def _merge(self, home: _Home, heirs: tuple[_Home, ...]) -> MergedPack:
        number, name = home
        merged = MergedPack(self._manifest(home), self._yaml(home))
        if home == self._built_in.get(COMMON):
            merged.kinds = tuple(MODELS)  # So that no kind can be added without it.
        merged.texts.append(self.folders[number].files[name])
        if merged.manifest.extends:
            merged.inherit(self._merged(self._parent(home, merged, heirs), (*heirs, home)))
        included = [self._included(number, merged, i) for i in range(len(merged.manifest.include))]
        self._taken_in.update(included)
        for each in included:
            self._add(merged, each)
        taken_over = len(merged.entries)
        own = [(number, each) for each in self.folders[number].beside(name)]
        for each in own:
            self._add(merged, each)
        if number:
            own += self._add_subfolders(merged, home, included)
            add_catalogues(merged, self.folders[number], name)
            theirs, own_entries = merged.entries[:taken_over], merged.entries[taken_over:]
            merged.entries = [*stepped_aside(theirs, own_entries), *own_entries]
        merged.declare(list(map(self._yaml, included)), list(map(self._yaml, own)))
        merged.own_files = {self._yaml(x).name for x in (home, *included, *own) if x[0] == number}
        merged.finish()
        return merged

    def _add(self, merged: MergedPack, home: _Home) -> None:
        number, name = home
        merged.add(self._yaml(home), self.folders[number].files[name], None if number else name)

    def _add_subfolders(
        self, merged: MergedPack, home: _Home, included: list[_Home]
    ) -> list[_Home]:
        number, manifest = home
        folder, added = self.folders[number], []
        # No subfolder outranks another, so a clash between two of them is refused as a duplicate.
        chosen = [entry for entry in merged.entries if not (entry.inherited or entry.is_newcomer)]
        for name in folder.below(manifest):
            if (number, name) in included:
                continue
            if reason := why_passed_over(folder, name, chosen, merged.texts):
                inner = name.removeprefix(manifest.removesuffix(MANIFEST))
                merged.passed_over.append(
                    Message("packs.file-not-read", file=inner, pack=merged.manifest.id, why=reason)
                )
            else:
                self._add(merged, (number, name))
                added.append((number, name))
        return added

    def _parent(self, home: _Home, merged: MergedPack, heirs: tuple[_Home, ...]) -> _Home:
        name = merged.manifest.extends or ""
        # A user's folder never changes what a built-in pack means.
        only_built_in = home[0] == 0 or (name == merged.manifest.id and name in self._built_in)
        homes = self._built_in if only_built_in else self._homes

        def refusal(message: Message) -> FileError:
            return merged.file.error(message, ("extends",))

        if name not in homes:
            raise refusal(Message("packs.no-parent", name=name).then(did_you_mean(name, homes)))
        if homes[name] in (*heirs, home):
            raise refusal(Message("packs.parent-cycle", parent=name, pack=merged.manifest.id))
        if len(heirs) >= MAX_ANCESTORS:
            raise refusal(Message("packs.too-many-parents", most=MAX_ANCESTORS))
        return homes[name]

    def _included(self, number: int, merged: MergedPack, index: int) -> _Home:
        name = f"{merged.manifest.include[index]}.yaml"
        for folder in (number, 0):
            if name in self.folders[folder].files:
                return folder, name
        hint = did_you_mean(name, self.folders[number].files | self.folders[0].files)
        raise merged.file.error(
            Message("packs.no-include", name=name).then(hint), ("include", index)
        )


@cache
def _only_built_in() -> Library:
    return Library([RuleFolder.read(shipped("rules"))], shares_programs=True)
