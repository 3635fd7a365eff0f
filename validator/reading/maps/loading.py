"""Reads a map, and checks all that can be checked without a laboratory's file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import PurePath

from validator.errors import FileError
from validator.files.checked import checked
from validator.files.key_paths import KeyPath
from validator.files.yaml_file import YamlFile, read_yaml
from validator.messages import Message
from validator.reading.document import MapVersion
from validator.reading.heading import kind_fault, kind_named
from validator.reading.maps.json_paths import path_fault
from validator.reading.maps.spec import IN_SHEETS, MapSpec, Source
from validator.reading.spreadsheets.keys import UNDECLARED, Key, find_key, spelt
from validator.reading.spreadsheets.remarks import nearest_key
from validator.records.kinds import MODELS, Record
from validator.records.measures import GROUPS, Measured
from validator.records.parsing.unit_faults import unit_fault
from validator.records.units import MASS, Dimension
from validator.records.units.spellings import find_unit
from validator.records.values import OneOf

_STARTS_AT_LIST = re.compile(r"\$\.?\[\s*[^'\"\s]")
_SET_BY_MAP = (("format",), ("kind",))


@dataclass(frozen=True)
class Map:
    version: MapVersion
    spec: MapSpec
    kind: str
    fields: tuple[tuple[Key, list[Source]], ...]
    each: dict[KeyPath, str]
    """The JSONPath of a list's entries."""
    is_for_json: bool
    takes_list: bool
    """Its paths start at a list, so that is one calculation and not one in each entry."""
    labels: tuple[str, ...]

    @property
    def model(self) -> type[Record]:
        return MODELS[self.kind]


def read_map(content: bytes, name: str) -> Map:
    version = MapVersion(PurePath(name).name, sha256(content).hexdigest())
    return _Loader(read_yaml(content, name)).map(version)


class _Loader:
    def __init__(self, file: YamlFile) -> None:
        self._file = file
        self._spec = checked(MapSpec, file.content, self._error)
        kind = kind_named(self._spec.kind)
        if kind is None:
            raise self._error(kind_fault(self._spec.kind).about("kind"), ("kind",))
        self._kind = kind

    def map(self, version: MapVersion) -> Map:
        spec = self._spec
        fields = tuple((self._key(name), sources) for name, sources in spec.fields.items())
        each = {self._list(name): path for name, path in spec.each.items()}
        for (key, _), (name, sources) in zip(fields, spec.fields.items(), strict=True):
            for index, source in enumerate(sources):
                if fault := self._fault(key, source, key.table in each):
                    raise self._error(fault.about(name), ("fields", name, index))
        if all(key.path != ("id",) for key, _ in fields):
            raise self._error(Message("maps.id-missing"), ("fields",))
        for place, path in self._paths():
            if fault := path_fault(path):
                raise self._error(fault, place)
        takes_list = any(_STARTS_AT_LIST.match(path) for _, path in self._paths())
        labels = [x.label or getattr(x, x.way) for _, x in self._sources() if x.way in IN_SHEETS]
        labels += spec.recognise.labels if spec.recognise else ()
        is_for_json = self._is_for_json()
        return Map(version, spec, self._kind, fields, each, is_for_json, takes_list, tuple(labels))

    def _error(self, message: Message, path: KeyPath) -> FileError:
        """The model has a list where the author may have written a single source."""
        written: KeyPath = ()
        for step in path:
            written += (step,) if (*written, step) in self._file.lines else ()
        return self._file.error(message, written)

    def _key(self, name: str) -> Key:
        model = MODELS[self._kind]
        key = find_key(name, model)
        if key is None or key.unit:
            fault = Message("maps.field-unknown", key=name, kind=self._kind)
            raise self._error(fault.then(nearest_key(name, model)), ("fields", name))
        if key.is_group or key.path in _SET_BY_MAP:
            code = "maps.field-is-group" if key.is_group else "maps.field-of-map"
            raise self._error(Message(code, key=name), ("fields", name))
        return key

    def _list(self, name: str) -> KeyPath:
        key = find_key(name, MODELS[self._kind])
        if not (key and key.is_group and key.shape.is_list and not key.table):
            raise self._error(Message("maps.not-a-list", key=name), ("each", name))
        return key.path

    def _fault(self, key: Key, source: Source, has_entries: bool) -> Message | None:
        records, holds = self._spec.records, key.shape.holds
        for each in _with_parts(source):
            if each.own and not (records and (records.columns or records.rows)):
                return Message("maps.own-needs-records")
        if source.repeat and not key.table:
            return Message("maps.only-in-list", key="repeat")
        if source.up and not (has_entries or records):
            return Message("maps.up-needs-entries", list=spelt(key.table) or "points")
        if source.unit and not (key.is_measured or key.shape is UNDECLARED):
            return Message("maps.takes-no-unit")
        meant = [*source.words.values(), *(() if source.words else filter(None, [source.value]))]
        if isinstance(holds, OneOf) and (
            odd := [x for x in meant if not holds.find(x, str(key.path[-1]))]
        ):
            return Message(
                "maps.not-a-choice",
                text=str(odd[0]),
                choices=tuple(map(holds.shown, holds.choices)),
            )
        if key.path[0] == "units":
            return _unit_fault(meant, [GROUPS[str(key.path[1])]])
        if isinstance(holds, Measured) and source.unit:
            units = [*source.unit.words.values(), *filter(None, [source.unit.value])]
            return _unit_fault(units, [holds.dimension, *([MASS] if holds.water else [])])
        return None

    def _sources(self) -> Iterator[tuple[KeyPath, Source]]:
        for name, sources in self._spec.fields.items():
            for index, source in enumerate(sources):
                yield from ((("fields", name, index), each) for each in _with_parts(source))

    def _paths(self) -> Iterator[tuple[KeyPath, str]]:
        spec = self._spec
        for index, path in enumerate(spec.recognise.paths if spec.recognise else ()):
            yield ("recognise", "paths", index), path
        if spec.records and spec.records.path:
            yield ("records", "path"), spec.records.path
        yield from ((("each", name), path) for name, path in spec.each.items())
        yield from ((place, x.path) for place, x in self._sources() if x.path is not None)

    def _is_for_json(self) -> bool:
        spec = self._spec
        of_sheets: list[KeyPath] = [place for place, x in self._sources() if x.way in IN_SHEETS]
        of_sheets += [("tab",)] if spec.tab else []
        of_sheets += [("records",)] if spec.records and not spec.records.path else []
        if spec.recognise and (spec.recognise.tabs or spec.recognise.labels):
            of_sheets.append(("recognise",))
        has_paths = any(self._paths())
        if has_paths and of_sheets:
            raise self._error(Message("maps.json-and-sheets"), of_sheets[0])
        if all(each.way in ("value", "join") for _, each in self._sources()):
            raise self._error(Message("maps.reads-nothing"), ("fields",))
        return has_paths


def _with_parts(source: Source) -> Iterator[Source]:
    yield source
    for part in filter(None, (source.unit, *(source.join or ()))):
        yield from _with_parts(part)


def _unit_fault(names: Sequence[object], dimensions: Sequence[Dimension]) -> Message | None:
    for name in map(str, names):
        unit = find_unit(name)
        if unit is None or unit.dimension not in dimensions:
            return Message("general.with-stop", cause=unit_fault(name, name, dimensions[0]))
    return None
