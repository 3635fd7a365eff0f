"""Builds a `YamlFile` from the events of PyYAML's parser."""

import re
from decimal import Decimal
from typing import Any

import yaml

from validator.errors import FileError
from validator.files.key_paths import KeyPath
from validator.files.yaml_file import YamlFile
from validator.messages import Message

MAX_DEPTH = 30
MAX_VALUES = 200_000
"""With every alias written out."""

_NUMBER = re.compile(r"[-+]?((0|[1-9]\d{0,29})(\.\d{0,50})?|\.\d{1,50})([eE][-+]?\d\d?)?", re.ASCII)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def parsed(content: bytes, name: str, numbers: bool) -> YamlFile:
    try:
        return _Builder(content, name, numbers).file()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise FileError(Message("files.not-yaml", detail=error.problem), name, line) from None
    except yaml.YAMLError:
        raise FileError(Message("files.not-utf8"), name) from None


class _Builder:
    def __init__(self, content: bytes, name: str, numbers: bool) -> None:
        self._numbers = numbers
        self._next_event = _Loader(content).get_event
        self._file = YamlFile(name)
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0

    def file(self) -> YamlFile:
        self._next_event()
        if type(self._next_event()) is yaml.DocumentStartEvent:
            self._file.content = self._value(self._next_event(), ())
            self._next_event()
            if type(event := self._next_event()) is not yaml.StreamEndEvent:
                raise self._error(Message("files.several-documents"), event)
        return self._file

    def _value(self, event: Any, path: KeyPath) -> Any:
        before = self._values
        self._values += 1
        if type(event) is yaml.AliasEvent:
            return self._alias(event)
        if self._values > MAX_VALUES or len(path) > MAX_DEPTH:
            raise self._error(Message("files.too-complex", most=MAX_VALUES, depth=MAX_DEPTH), event)
        if type(event) is yaml.ScalarEvent:
            value = event.value if event.style else _plain(event.value, self._numbers)
        elif type(event) is yaml.SequenceStartEvent:
            value = self._sequence(path)
        else:
            value = self._mapping(path)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            raise self._error(Message("files.alias-unknown", name=event.anchor), event)
        value, size = self._anchors[event.anchor]
        self._values += size
        if self._values > MAX_VALUES:
            raise self._error(Message("files.aliases-too-large", most=MAX_VALUES), event)
        return value

    def _sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        while type(event := self._next_event()) is not yaml.SequenceEndEvent:
            place = (*path, len(items))
            self._file.lines[place] = event.start_mark.line + 1
            items.append(self._value(event, place))
        return items

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        while type(event := self._next_event()) is not yaml.MappingEndEvent:
            if not hasattr(event, "value"):
                raise self._error(Message("files.key-not-text"), event)
            if event.value in entries:
                raise self._error(Message("files.key-twice", key=event.value), event)
            place = (*path, event.value)
            self._file.lines[place] = event.start_mark.line + 1
            entries[event.value] = self._value(self._next_event(), place)
        return entries

    def _error(self, message: Message, event: Any) -> FileError:
        return FileError(message, self._file.name, event.start_mark.line + 1)


def _plain(text: str, numbers: bool) -> Any:
    if text in _WORDS:
        return _WORDS[text]
    return Decimal(text) if numbers and _NUMBER.fullmatch(text) else text
