"""Lays the declarations of a pack's files over those that it inherits."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from validator.files.key_paths import KeyPath
from validator.files.resources import shipped
from validator.files.yaml_file import YamlFile, read_yaml
from validator.messages import Message
from validator.packs.entries import PackEntry
from validator.packs.specs import Declarations

_NAMED = ("pictures", "budget", "symbols")
"""These hold several entries, each under its name."""


class Layer(NamedTuple):
    section: str
    file: YamlFile

    @property
    def content(self) -> Any:
        return self.file.content[self.section]

    def parts(self) -> Iterator[tuple[KeyPath, Any]]:
        if self.section in _NAMED and self.content is not None:
            yield from (((self.section, name), each) for name, each in self.content.items())
        else:
            yield (self.section,), self.content


def layers_in(file: YamlFile) -> list[Layer]:
    return [Layer(name, file) for name in Declarations.model_fields if name in (file.content or {})]


def refuse_rivals(layers: Sequence[Layer]) -> None:
    """Among a pack's own rule files, only the alphabet could say which one counts."""
    first: dict[KeyPath, YamlFile] = {}
    for layer in layers:
        for path, _ in layer.parts():
            if (other := first.setdefault(path, layer.file)) is not layer.file:
                message = Message("packs.duplicate", file=other.name, line=other.lines[path])
                raise layer.file.error(message.about(path[-1]), path)


def declared(layers: Sequence[Layer], section: str) -> dict[str, PackEntry]:
    """A section's entries by name. One that `null` has removed has no content."""
    entries: dict[str, PackEntry] = {}
    for layer in (each for each in layers if each.section == section):
        kinds = tuple(layer.file.content.get("kinds") or ()) or None
        for path, content in layer.parts():
            name = str(path[-1])
            if path == (section,) and content is None:
                entries = {
                    x: each.overridden(None, layer.file, path) for x, each in entries.items()
                }
            elif name in entries:
                entries[name] = entries[name].overridden(content, layer.file, path)
            else:
                entries[name] = PackEntry(section, name, content, kinds, ((layer.file, path),))
    return entries


def assumed_layers(layers: Sequence[Layer]) -> list[Layer]:
    """What the first release found by name, for a pack that does not say these things itself."""
    stated = {x.section for x in layers if x.section != "plan" or "circular" in (x.content or ())}
    return [each for each in layers_in(_first_declarations()) if each.section not in stated]


@cache
def built_in_form(pack_id: str) -> tuple[Layer, ...]:
    """For a pack with a built-in id and no form, as the packs of the first release are."""
    text = built_in_forms().get(pack_id)
    return tuple(layers_in(read_yaml(text, f"<{pack_id}>"))) if text else ()


@cache
def built_in_forms() -> dict[str, bytes]:
    return {x.parent.name: x.read_bytes() for x in sorted(shipped("rules").glob("*/form.yaml"))}


@cache
def _first_declarations() -> YamlFile:
    name = "first_declarations.yaml"
    return read_yaml(Path(__file__).with_name(name).read_bytes(), name)
