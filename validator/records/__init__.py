"""Record format 1: the models, their units, and how each kind of value may be written."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from typing import Literal, get_args

from validator.records.base import FORMAT, Record

Kind = Literal["traverse", "pitot_calibration", "orifice_calibration", "particulate_run"]
_KINDS: tuple[str, ...] = get_args(Kind)


@cache
def _model(kind: str) -> type[Record]:
    if kind not in _KINDS:
        raise KeyError(kind)
    class_name = kind.title().replace("_", "")
    model: type[Record] = getattr(import_module(f"{__name__}.{kind}"), class_name)
    return model


class _Models(Mapping[str, type[Record]]):
    """By kind. Making the models is much of a run's start-up, so each waits until it is needed."""

    def __getitem__(self, kind: str) -> type[Record]:
        return _model(kind)

    def __contains__(self, kind: object) -> bool:
        return kind in _KINDS

    def __iter__(self) -> Iterator[str]:
        return iter(_KINDS)

    def __len__(self) -> int:
        return len(_KINDS)


MODELS = _Models()

__all__ = ["FORMAT", "MODELS", "Kind", "Record"]
