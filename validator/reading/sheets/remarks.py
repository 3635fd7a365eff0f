"""Notices about the cells of a sheet that were not read."""

from collections.abc import Hashable
from functools import cache

from validator.errors import suggestion
from validator.reading.document import Place, Problem
from validator.reading.limits import MAX_PROBLEMS
from validator.reading.sheets.keys import bracketed
from validator.records.part import Part, fields_of
from validator.records.written import quoted


class Remarks(dict[Hashable, Problem]):
    """One for each subject: a column that is not read is not mentioned again in every row."""

    def add(self, subject: Hashable, message: str, place: Place) -> None:
        if self._has_room_for(subject):
            self[subject] = Problem(message, None, *place)

    def unknown_key(self, text: str, what: str, place: Place, model: type[Part]) -> None:
        if self._has_room_for(text):
            name = bracketed(text) or text
            hint = suggestion(name.lower(), _all_keys(model))
            message = f"{quoted(name)} is not a known field, so its {what} was not read.{hint}"
            self.add(text, message, place)

    def _has_room_for(self, subject: Hashable) -> bool:
        return subject not in self and len(self) < MAX_PROBLEMS


@cache
def _all_keys(model: type[Part]) -> list[str]:
    names = []
    for name, shape in fields_of(model).items():
        inner = _all_keys(shape.holds) if isinstance(shape.holds, type) else []
        names += [f"{name}.{each}" for each in inner] or [name]
    return names
