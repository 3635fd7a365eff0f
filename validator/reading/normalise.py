"""Puts generously written content into the shape of its model.

Keys get their exact names, a single entry becomes a list, and what cannot stay is noted.
"""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from validator.files.key_paths import KeyPath
from validator.messages import Message, did_you_mean
from validator.patterns import pattern
from validator.reading.attested import ATTESTED, answer_in, answer_notice
from validator.reading.content import Refused
from validator.reading.faults import Faults
from validator.reading.limits import MAX_PROBLEMS
from validator.reading.misplaced import belongs_elsewhere
from validator.records.extra import Extra
from validator.records.measures import GROUPS
from validator.records.parsing.names import squashed
from validator.records.parsing.written import gives_no_text, gives_nothing, quoted
from validator.records.part import FieldShape, Part, fields_of

_SCHEMA_KEY = "$schema"
"""Editors read it to check a record as it is typed."""
TEXT_FOR_GROUP: dict[KeyPath, str] = {("permit",): "reference"}
"""The field that is meant by a text in the place of its group."""
_BETWEEN_NAMES = pattern(r"[,;，；、\n]")


class Normaliser:
    def __init__(self) -> None:
        self.errors = Faults()
        self.notices = Faults()
        self.aside = Faults()
        """Why each later field was not read."""
        self._model: type[Part] = Part

    def record(self, content: dict[str, object], model: type[Part]) -> dict[str, Any]:
        self._model = model
        normalised = self._part({k: v for k, v in content.items() if k != _SCHEMA_KEY}, model, ())
        if (units := self._group(normalised.pop("units", None), ("units",))) is not None:
            normalised["units"] = self._named(units, names_by_form(tuple(GROUPS)), ("units",))
        return normalised

    def without_refusals(self, value: object, path: KeyPath) -> object:
        if isinstance(value, Refused):
            self.errors.add(path, value.reason)
            return None
        if isinstance(value, dict):
            return {key: self.without_refusals(each, (*path, key)) for key, each in value.items()}
        if isinstance(value, list):
            return [self.without_refusals(each, (*path, i)) for i, each in enumerate(value)]
        return value

    def _part(self, written: dict[str, object], model: type[Part], path: KeyPath) -> dict[str, Any]:
        shapes, own = fields_of(model), {}
        if issubclass(model, Extra):
            own = self._undeclared(written, model, path)
            written = {key: value for key, value in written.items() if key not in own}
        return own | {
            name: self._field(value, shapes[name], (*path, name))
            for name, value in self._named(written, field_names(model), path).items()
        }

    def _undeclared(
        self, written: dict[str, object], model: type[Part], path: KeyPath
    ) -> dict[str, object]:
        """They are the laboratory's own, but one may be a slip for a field that is then absent."""
        names = field_names(model)
        given = {names.get(squashed(key)) for key in written}
        absent = [name for name in fields_of(model) if name not in given]
        own = {key: value for key, value in written.items() if squashed(key) not in names}
        for key in islice(own, MAX_PROBLEMS if absent else 0):
            if hint := _hint(key, *absent):
                self.notices.add((*path, key), Message("reading.extra-undeclared").then(hint))
        return {key: self.without_refusals(value, (*path, key)) for key, value in own.items()}

    def _named(
        self, written: dict[str, object], names: Mapping[str, str], path: KeyPath
    ) -> dict[str, object]:
        named: dict[str, object] = {}
        for key, value in written.items():
            name = names.get(key) or names.get(squashed(key))
            if name is None:
                self.without_refusals(value, (*path, key))
                hint = self._field_meant(key, names) if len(self.notices) < MAX_PROBLEMS else None
                self.notices.add((*path, key), Message("reading.unknown-field").then(hint))
            elif name in named:
                self.errors.add((*path, key), Message("reading.field-twice", name=name))
            else:
                named[name] = value
        return named

    def _field_meant(self, key: str, names: Mapping[str, str]) -> Message | None:
        beside = list(names.values())
        return belongs_elsewhere(key, beside, self._model) or _hint(key, *beside)

    def _field(self, value: object, shape: FieldShape, path: KeyPath) -> object:
        if shape.holds is None:
            return self.without_refusals(value, path)
        if path == (ATTESTED,):
            value = self._attested(value)
        elif path in TEXT_FOR_GROUP and isinstance(value, str) and not gives_nothing(value):
            value = {TEXT_FOR_GROUP[path]: value}
        if not shape.is_list:
            return self._entry(value, shape, path)
        if isinstance(value, Refused) or gives_no_text(value):
            return self._group(value, path)
        entries = value if isinstance(value, list) else [value]
        return [self._entry(each, shape, (*path, index)) for index, each in enumerate(entries)]

    def _attested(self, value: object) -> object:
        if isinstance(value, str) and not gives_no_text(value):
            return [name for name in _BETWEEN_NAMES.split(value) if name.strip()]
        if not isinstance(value, dict):
            return value
        for name, answer in value.items():
            if notice := answer_notice(answer):
                self.notices.add((ATTESTED, name), notice)
        return [name for name, answer in value.items() if answer_in(answer)] or None

    def _entry(self, value: object, shape: FieldShape, path: KeyPath) -> object:
        if not isinstance(shape.holds, type):
            return self.without_refusals(value, path)
        group = self._group(value, path, fields_of(shape.holds))
        return None if group is None else self._part(group, shape.holds, path)

    def _group(
        self, value: object, path: KeyPath, names: Iterable[str] = GROUPS
    ) -> dict[str, object] | None:
        if isinstance(value, dict):
            return value
        if isinstance(value, Refused):
            self.errors.add(path, value.reason)
        elif not gives_nothing(value):
            examples = tuple(names)[:3]
            self.errors.add(
                path, Message("reading.group-expected", examples=examples, found=quoted(value))
            )
        return None


def field_names(model: type[Part]) -> dict[str, str]:
    return names_by_form(tuple(fields_of(model)))


@cache
def names_by_form(names: tuple[str, ...]) -> dict[str, str]:
    """Each name under itself and under its squashed form."""
    return {form: name for name in names for form in (name, squashed(name))}


@lru_cache(maxsize=1024)
def _hint(key: str, *names: str) -> Message | None:
    return did_you_mean(key.strip().lower(), names)
