"""Gathers a pack's entries from its parent, its includes and its own files."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from validator.files.checked import checked
from validator.files.yaml_file import YamlFile
from validator.messages import Message, did_you_mean
from validator.messages.catalogue import Catalogue
from validator.packs.declared import (
    Layer,
    assumed_layers,
    built_in_form,
    declared,
    layers_in,
    refuse_rivals,
)
from validator.packs.entries import DEFINITIONS, PackEntry, filled, patched
from validator.packs.newcomers import first_names
from validator.packs.specs import Declarations, Manifest, RuleFile

if TYPE_CHECKING:
    from validator.packs.declaration_specs import PlanSpec

MAX_ENTRIES = 3000
_SECTIONS = [
    name for name in RuleFile.model_fields if name not in ("kinds", *Declarations.model_fields)
]
_HANDED_DOWN = {"partial", "calibrations_under", "attestation"}
_WORDING = {
    *("title", "clause", "severity", "headline", "label", "otherwise", "ours", "remedy"),
    *("to_confirm", "compares", "attestable", "lead", "minor"),
}


@dataclass
class MergedPack:
    manifest: Manifest
    file: YamlFile
    entries: list[PackEntry] = field(default_factory=list)
    texts: list[bytes] = field(default_factory=list)
    kinds: tuple[str, ...] = ()
    layers: list[Layer] = field(default_factory=list)
    """Its declarations. A later one changes the earlier ones."""
    own_files: set[str] = field(default_factory=set)
    """Those that its author wrote, and can mend."""
    changes_values: bool = False
    """It overrides a definition, so the tests that it inherits may no longer hold."""
    passed_over: list[Message] = field(default_factory=list)
    """A sentence on each file in its subfolders that is not part of it."""

    catalogues: dict[str, tuple[Catalogue, ...]] = field(default_factory=dict)
    """Its own translations and then its parents', by language. They are not in its hash."""

    def sha256(self) -> str:
        """Of every file that makes the pack, whatever their names and wherever they lie."""
        digests = (hashlib.sha256(text).digest() for text in self.texts)
        return hashlib.sha256(b"".join(digests)).hexdigest()

    def section(self, name: str) -> list[PackEntry]:
        return [entry for entry in self.entries if entry.section == name]

    @property
    def plan(self) -> "PlanSpec":
        from validator.packs.declaration_specs import PlanSpec

        entry = declared(self.layers, "plan").get("plan")
        return entry.as_spec(PlanSpec) if entry and entry.content else PlanSpec()

    def declare(self, included: list[YamlFile], own: list[YamlFile]) -> None:
        own_layers = [layer for file in own for layer in layers_in(file)]
        refuse_rivals(own_layers)
        layers = [*(x for file in included for x in layers_in(file)), *own_layers]
        layers += layers_in(self.file)
        if not any(layer.section == "form" for layer in layers):
            layers += built_in_form(self.manifest.id)
        self.layers += layers if self.manifest.extends else [*assumed_layers(layers), *layers]

    def inherit(self, parent: "MergedPack") -> None:
        self.entries += [replace(self._renumbered(each), inherited=True) for each in parent.entries]
        self.texts += parent.texts
        self.catalogues = dict(parent.catalogues)
        self.passed_over += parent.passed_over
        self.kinds, self.layers = parent.kinds, parent.layers
        unstated = _HANDED_DOWN - self.manifest.model_fields_set
        self.manifest = self.manifest.model_copy(
            update={key: getattr(parent.manifest, key) for key in unstated}
        )
        self.changes_values = parent.changes_values

    def add(self, file: YamlFile, text: bytes, built_in_as: str | None = None) -> None:
        """`built_in_as` is the file's path among the built-in rules, if it is one of them."""
        content = checked(RuleFile, file.content or {}, file.error)
        kinds = None if content.kinds is None else tuple(content.kinds)
        self.texts.append(text)
        for section in _SECTIONS:
            for key, each in getattr(content, section).items():
                entry = PackEntry(section, key, each, kinds, ((file, (section, key)),))
                if built_in_as and entry.name not in first_names().get(built_in_as, ()):
                    entry = replace(entry, is_newcomer=True)
                self.entries.append(entry)
        if len(self.entries) > MAX_ENTRIES:
            raise file.error(Message("packs.too-many-entries", most=MAX_ENTRIES))

    def finish(self) -> None:
        self.entries += [
            PackEntry("fields", key, each, None, ((self.file, ("fields", key)),))
            for key, each in self.manifest.fields.items()
        ]
        self._refuse_duplicates()
        templates = {entry.name: entry for entry in self.section("templates")}
        self.entries = [
            _with_defaults(_from_template(entry, templates)) if entry.section == "rules" else entry
            for entry in self.entries
        ]
        for name, patch in self.manifest.overrides.items():
            self._override(name, patch)
        self.kinds = tuple(self.manifest.kinds or dict.fromkeys([*self.kinds, *self._own_kinds()]))
        if not self.kinds:
            raise self.file.error(Message("packs.no-kinds"))

    def _own_kinds(self) -> Iterator[str]:
        # A pack that extends another covers what that one does, unless it says otherwise.
        if not self.manifest.extends:
            for entry in self.section("rules"):
                stated = entry.content.get("kinds") or entry.kinds
                yield from stated if isinstance(stated, list | tuple) else ()

    def _refuse_duplicates(self) -> None:
        seen: dict[tuple[str, str], list[PackEntry]] = {}
        for entry in self.entries:
            earlier = seen.setdefault((entry.namespace, entry.name), [])
            for other in earlier:
                if entry.clashes_with(other):
                    file, line = other.place()
                    hint = Message("packs.use-overrides" if other.inherited else "packs.keep-one")
                    raise entry.error(Message("packs.duplicate", file=file, line=line).then(hint))
            earlier.append(entry)

    def _override(self, name: str, patch: Any) -> None:
        path = ("overrides", name)
        for sections in (
            ("rules",),
            DEFINITIONS,
            ("notes", "samples", "examples", "fields", "slips", "supposed"),
        ):
            found = [e for e in self.entries if e.name == name and e.section in sections]
            if found:
                break
        else:
            hint = did_you_mean(name, [entry.name for entry in self.entries])
            raise self.file.error(Message("packs.nothing-to-override", name=name).then(hint), path)
        if patch is not None and isinstance(found[0].content, dict) != isinstance(patch, dict):
            raise self.file.error(Message("packs.override-shape").about(name), path)
        changes_logic = not isinstance(patch, dict) or not _WORDING.issuperset(patch)
        is_definition = found[0].section in DEFINITIONS
        self.changes_values |= changes_logic and is_definition and found[0].inherited
        for entry in found:
            index = next(i for i, each in enumerate(self.entries) if each is entry)
            if patch is None:
                del self.entries[index]
                continue
            changed = entry.overridden(patch, self.file, path)
            if entry.section == "rules" and changes_logic:
                changed = replace(changed, tests_outdated="tests" not in patch)
            self.entries[index] = changed

    def _renumbered(self, entry: PackEntry) -> PackEntry:
        numbers = self.manifest.renumber
        if not numbers or not isinstance(entry.content, dict) or "clause" not in entry.content:
            return entry
        clause = re.sub(
            r"(?:^|(?<=, )|(?<=to ))\d+",
            lambda section: numbers.get(section[0], section[0]),
            str(entry.content["clause"]),
        )
        return replace(entry, content=entry.content | {"clause": clause})


def _from_template(
    entry: PackEntry, templates: dict[str, PackEntry], trail: tuple[str, ...] = ()
) -> PackEntry:
    """The rule with the template that it is `like` filled in beneath it."""
    if "like" not in entry.content:
        return entry
    own = dict(entry.content)
    name, values = str(own.pop("like")), own.pop("with", {})
    if name not in templates:
        hint = did_you_mean(name, templates)
        raise entry.error(Message("packs.no-template", name=name).then(hint), ("like",))
    if name in trail or len(trail) > 3:
        raise entry.error(
            Message("packs.template-cycle", chain=" → ".join([*trail, name])), ("like",)
        )
    if not isinstance(values, dict):
        raise entry.error(Message("packs.not-a-mapping", key="with"), ("with",))
    template = _from_template(templates[name], templates, (*trail, name))
    base = filled(template.content, values)
    content = patched(base, own)
    if isinstance(base.get("tests"), list) and isinstance(own.get("tests"), list):
        content["tests"] = own["tests"] + base["tests"]
    return replace(entry, content=content, origins=entry.origins + template.origins)


def _with_defaults(entry: PackEntry) -> PackEntry:
    """The rule with its templates' `defaults` for each `$name` that no `with` has filled."""
    if "defaults" not in entry.content:
        return entry
    own = dict(entry.content)
    values = own.pop("defaults")
    if not isinstance(values, dict):
        raise entry.error(Message("packs.not-a-mapping", key="defaults"), ("defaults",))
    return replace(entry, content=filled(own, values))
