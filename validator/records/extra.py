"""The fields that an agency's pack adds under `extra`, as part of a record's model."""

import unicodedata
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, TypeVar

from pydantic import ConfigDict, create_model

from validator.records.measures import GROUPS, Measured, Number, Percent
from validator.records.part import Part, about, fields_of
from validator.records.readings import Measure
from validator.records.values import Answer, Date, OneOf, Text

EXTRA = "extra"
EXTRA_LABEL = "Further fields"
HOLDS: dict[str, Any] = {
    **{name: Annotated[Measure | None, Measured(each, name)] for name, each in GROUPS.items()},
    "number": Number,
    "percent": Percent,
    "text": Text,
    "date": Date,
    "yes-no": Answer,
}
_PartT = TypeVar("_PartT", bound=Part)


class ExtraField(NamedTuple):
    name: str
    title: str
    holds: str | tuple[str, ...]
    """A key of `HOLDS`, or the choices."""


class _OwnChoice(OneOf):
    """Only case and spacing are free, since `A+` is not `A-`, nor is 1.5 the same as 15."""

    __slots__ = ()

    def find(self, written: object, field: str = "") -> str | None:
        if isinstance(written, Decimal):
            written = f"{written.normalize():f}"
        same = (x for x in self.choices if isinstance(written, str) and _same(x, written))
        return str(written) if written in self.choices else next(same, None)

    def shown(self, choice: str) -> str:
        return choice


def _same(choice: str, written: str) -> bool:
    plain = (unicodedata.normalize("NFKC", x).casefold().split() for x in (choice, written))
    return len(set(map("".join, plain))) == 1


class Extra(Part):
    """What no pack declares is still kept, and never judged."""

    model_config = ConfigDict(extra="allow")
    declared: ClassVar[tuple[ExtraField, ...]] = ()


@cache
def with_extra(model: type[_PartT], fields: tuple[ExtraField, ...]) -> type[_PartT]:
    if not fields:
        return model
    declared: dict[str, Any] = {x.name: (_annotation(x.holds), about(x.title)) for x in fields}
    group = create_model(Extra.__name__, __base__=Extra, **declared)
    group.declared = fields
    own: dict[str, Any] = {EXTRA: (group | None, about(EXTRA_LABEL))}
    return create_model(model.__name__, __base__=model, **own)


def declared_in(model: type[Part]) -> tuple[ExtraField, ...]:
    group = fields_of(model)[EXTRA].holds
    return group.declared if isinstance(group, type) and issubclass(group, Extra) else ()


def _annotation(holds: str | tuple[str, ...]) -> Any:
    return HOLDS[holds] if isinstance(holds, str) else Annotated[str | None, _OwnChoice(holds)]
