"""Where a failed check's values stand: as paths into the record, and as a message."""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from validator.audit.checks import CheckResult, Trail
from validator.files.key_paths import KeyPath
from validator.language import Axis
from validator.language.compiled import FieldPath
from validator.messages import Message, Positions
from validator.messages.arguments import MAX_LISTED
from validator.records.part import Part
from validator.records.readings import Measure

MAX_FIELDS = 4


def offending_paths(result: CheckResult, record: Part) -> list[KeyPath]:
    check = result.check
    read = check.subject.compiled.fields
    named = [axis for axis in check.axes if axis.path]
    if len(named) < len(check.axes) or not named:
        found = [path for field in read if (path := _follow(record, field, (), ()))]
        absent = [field for field in read if not check.bounds][:1]
        return list(dict.fromkeys(found))[:MAX_FIELDS] or list(absent)
    innermost = named[-1].path
    fields = [*(field for field in read if field[: len(innermost)] == innermost), innermost]
    paths = (
        next(filter(None, (_follow(record, field, check.axes, trail) for field in fields)), ())
        for trail in result.offenders
    )
    return [path for path in paths if path]


def _follow(record: Part, field: FieldPath, axes: tuple[Axis, ...], trail: Trail) -> KeyPath:
    """The field's path at the trail's item, as far as that leads; empty if the record lacks it."""
    positions = {axis.path: index for axis, index in zip(axes, trail, strict=False)}
    held: Any = record
    path: KeyPath = ()
    for depth, name in enumerate(field, start=1):
        held, path = getattr(held, name), (*path, name)
        index = positions.get(field[:depth])
        if isinstance(held, list):
            if index is None:
                return path
            held, path = held[index], (*path, index)
        elif isinstance(held, Measure) and index is not None and len(held.readings) > 1:
            path = (*path, index)
        if held is None:
            return ()
    return path


def place_message(
    axes: Sequence[Axis], trails: Sequence[Trail], names: Sequence[str]
) -> Message | None:
    """`at points 2, 5`; in a submission, `in run-2`. None if the items have no names."""
    trails = [trail for trail in trails if trail]
    if not axes or not trails:
        return None
    outermost = tuple(sorted({trail[0] for trail in trails}))
    if names:
        return Message("findings.in", records=named(outermost, names))
    if any(axis.noun == "item" for axis in axes):
        return None
    if len(outermost) > 1 and len(trails) > (1 if len(axes) == 1 else MAX_LISTED):
        return Message("findings.at", places=(_numbered(axes[0], *outermost),))
    places = tuple(reduce(_inside, map(_numbered, axes, trail)) for trail in trails)
    return Message("findings.at", places=places)


def named(positions: Iterable[int], names: Sequence[str]) -> tuple[str, ...]:
    return tuple(names[position] for position in sorted(set(positions)))


def _numbered(axis: Axis, *positions: int) -> Message:
    return Message(f"findings.noun.{axis.noun}", numbers=Positions(positions), count=len(positions))


def _inside(outer: Message, inner: Message) -> Message:
    return Message("findings.inside", outer=outer, inner=inner)
