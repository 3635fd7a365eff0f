"""Builds a model straight from content that has no fault, at a fraction of pydantic's cost.

Pydantic visits every field of a model, and most are absent. This visits only those that are
written, and reads each as pydantic would. It stops at the first fault, and does not explain it.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel

from validator.records.parsing.notation import Notation
from validator.records.part import FieldShape, Part, fields_of

_PartT = TypeVar("_PartT", bound=Part)
_Reader = Callable[[Any, Notation, str], Any]

# What `model_construct` sets, after a walk through every field.
_set_fields, _set_written, _set_extra, _set_private = (
    vars(BaseModel)[slot].__set__
    for slot in (
        "__dict__",
        "__pydantic_fields_set__",
        "__pydantic_extra__",
        "__pydantic_private__",
    )
)


def built(model: type[_PartT], content: dict[str, Any], notation: Notation) -> _PartT:
    """Or ValueError. The caller checks the required fields, and those of no `FieldType`."""
    part: _PartT = _part_reader(model)(content, notation, "")
    return part


@cache
def _part_reader(model: type[Part]) -> _Reader:
    readers = {name: _field_reader(shape) for name, shape in fields_of(model).items()}
    defaults = {
        name: None if x.is_required() else x.default for name, x in model.model_fields.items()
    }

    def read(written: object, notation: Notation, field: str) -> Part | None:
        if written is None:
            return None
        if not isinstance(written, dict):
            raise ValueError(field)
        fields = defaults.copy()
        try:
            for name, value in written.items():
                fields[name] = readers[name](value, notation, name)
        except KeyError as unknown:
            raise ValueError(field) from unknown
        part = object.__new__(model)
        _set_fields(part, fields)
        _set_written(part, set(written))
        _set_extra(part, None)
        _set_private(part, None)
        return part

    return read


def _field_reader(shape: FieldShape) -> _Reader:
    if shape.holds is None:
        return lambda written, _notation, _field: written
    read = _part_reader(shape.holds) if isinstance(shape.holds, type) else shape.holds.read

    def read_list(written: object, notation: Notation, field: str) -> list[object] | None:
        if written is None:
            return None
        if not isinstance(written, list):
            raise ValueError(field)
        return [read(each, notation, field) for each in written]

    return read_list if shape.is_list else read
