"""What an expression compiles to: a type, known at load, and a closure to run on a record."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from validator.language.recipes import Recipe
from validator.language.shortcuts import NO_SHORTCUTS, Changed
from validator.language.syntax import ExpressionError
from validator.messages import Message
from validator.records.part import Part
from validator.records.units import PLAIN, Dimension, dimension_name

if TYPE_CHECKING:
    from validator.language.fields import Field

Sort = Literal["number", "truth", "text", "date", "group"]
FieldPath = tuple[str, ...]
Needs = frozenset["Field"]
Run = Callable[["Facts"], Any]

_SORT_NAMES = {
    "number": Message("language.a-number"),
    "truth": Message("language.a-truth"),
    "text": Message("language.a-text"),
    "date": Message("language.a-date"),
    "group": Message("language.a-group"),
}


class Context(NamedTuple):
    """What the audit knows about a record, beyond its values."""

    judged: frozenset[str] = frozenset()
    """The fields, by their dotted names, that the rules of its standards read."""
    calibration_enclosed: bool = False
    """Its submission holds a calibration record of its probe."""
    unread: Mapping[FieldPath, Message] = MappingProxyType({})
    """Figures that the record gives but that could not be read, each with the reason."""


ALONE = Context()


class Facts(dict[Run, Any]):
    """One record, and everything worked out from it so far."""

    __slots__ = ("context", "names", "record", "shortcuts")

    def __init__(self, record: Part, context: Context = ALONE) -> None:
        self.record = record
        self.context = context
        self.shortcuts = NO_SHORTCUTS
        self.names: Sequence[str] = ()
        """What messages call the entries of the record's list, where numbers would not do."""

    def __missing__(self, run: Run) -> Any:
        value = self[run] = self.shortcuts.ways.get(run, run)(self)
        return value

    def anew(self, record: Part, changed: Changed) -> "Facts":
        """Of the record as it might have been. All that rests on a change is worked out again."""
        facts = Facts(record, self.context)
        facts.shortcuts = self.shortcuts
        facts.update([(x, self[x]) for x in self.shortcuts.unaffected_by(changed) if x in self])
        return facts


class Axis(NamedTuple):
    """What a list has one item for. Lists combine item by item only along the same axis."""

    key: Hashable
    noun: str = "item"
    path: FieldPath = ()
    """The record's list, if the items still stand for its entries."""


class Type(NamedTuple):
    sort: Sort
    axes: tuple[Axis, ...] = ()
    dimension: Dimension | None = PLAIN
    """None for a written 0, which is the same in every unit."""
    whole: bool = False
    choices: tuple[str, ...] = ()

    def along(self, axes: tuple[Axis, ...]) -> "Type":
        return self if axes == self.axes else Type(self.sort, axes, *self[2:])

    @property
    def name(self) -> object:
        """A noun phrase, for a message."""
        is_number = self.sort == "number"
        return dimension_name(self.dimension or PLAIN) if is_number else _SORT_NAMES[self.sort]


TRUTH = Type("truth")
NUMBER = Type("number")
WHOLE = Type("number", whole=True)


@dataclass(slots=True, eq=False)
class Compiled:
    type: Type
    run: Run
    fields: tuple[FieldPath, ...] = ()
    """The record's fields that it reads."""
    constant: Any = None
    """Its value, if that is the same for every record."""
    needs: Needs = frozenset()
    """Fields without any one of which it is sure to be unknown."""
    recipe: Recipe | None = field(default=None, repr=False)
    """Without one, generated code calls `run`. Written out, its shared parts would never end."""
    key: Run | None = None
    """What `Facts` remembers it under, if it does."""

    @property
    def memory_key(self) -> Run:
        """Generated code may also remember a value that the closures do not."""
        return self.key or self.run

    def remembered(self) -> "Compiled":
        """The same, worked out at most once for each record."""
        run = itemgetter(self.run)
        return Compiled(self.type, run, self.fields, None, self.needs, self.recipe, self.run)


def constant(value: Any, of_type: Type) -> Compiled:
    return Compiled(of_type, lambda _facts: value, constant=value)


def fields_read(operands: Iterable[Compiled]) -> tuple[FieldPath, ...]:
    read: tuple[FieldPath, ...] = ()
    for operand in operands:
        if operand.fields:
            read = tuple(dict.fromkeys(read + operand.fields)) if read else operand.fields
    return read


def all_needs(operands: Iterable[Compiled]) -> Needs:
    needs: Needs = frozenset()
    for operand in operands:
        needs = needs | operand.needs if needs else operand.needs
    return needs


def expect(operand: Compiled, sort: Sort, user: str) -> None:
    if operand.type.sort != sort:
        wanted, found = _SORT_NAMES[sort], operand.type.name
        raise ExpressionError(Message("language.wrong-sort", user=user, wanted=wanted, found=found))


def common_type(operands: Iterable[Compiled], user: Message | str) -> Type:
    """The type of values that must be alike, without their axes."""
    types = [operand.type for operand in operands]
    if types.count(types[0]) == len(types):
        return Type(types[0].sort, (), types[0].dimension, types[0].whole)
    definite = [each for each in types if each.dimension is not None] or types
    for other in types:
        same_dimension = other.dimension in (None, definite[0].dimension)
        if other.sort != definite[0].sort or not same_dimension:
            is_plain = PLAIN in (other.dimension, definite[0].dimension)
            code = "language.mixes-plain" if is_plain else "language.mixes"
            raise ExpressionError(
                Message(code, user=user, first=definite[0].name, second=other.name)
            )
    return Type(types[0].sort, (), definite[0].dimension, all(each.whole for each in types))


def common_axes(operands: Iterable[Compiled]) -> tuple[Axis, ...]:
    """Lists line up from the outside in: a value for each point meets all of its readings."""
    every = [operand.type.axes for operand in operands if operand.type.axes]
    if len(every) < 2:
        return every[0] if every else ()
    longest = max(every, key=len)
    for axes in every:
        if axes != longest[: len(axes)]:
            first, second = (
                ".".join(each[-1].path) or Message("language.a-derived-list")
                for each in (axes, longest)
            )
            raise ExpressionError(Message("language.items-unpaired", first=first, second=second))
    return longest
