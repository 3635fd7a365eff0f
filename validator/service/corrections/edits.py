"""The values that differ between two versions of a record."""

from collections.abc import Collection, Hashable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from validator.files.key_paths import KeyPath, dotted
from validator.records.part import Part, fields_of
from validator.records.readings import Reading
from validator.service.corrections.aligning import aligned
from validator.service.corrections.model import How
from validator.service.corrections.values import Tree, Unreadable

_MOST_ROUNDING = Decimal("0.005")
"""Of the value. Beyond it, a coarse unit would hide a real change."""


class Edit(NamedTuple):
    path: KeyPath
    """As it is now, unless its entry was removed. A lone reading has no position."""
    how: How
    old: Any
    new: Any
    groups: tuple[str, ...] = ()
    """The groups and lists that came or went with it, or gained or lost an entry."""

    @property
    def key(self) -> str:
        return dotted(self.path)

    @property
    def is_reported(self) -> bool:
        return self.path[0] == "reported"

    @property
    def is_ordinary(self) -> bool:
        """A blank that was filled, or a result that was worked out again."""
        return self.how == "filled" or (self.is_reported and self.how != "removed")

    def touches(self, fields: Collection[str]) -> bool:
        return any(name in fields for name in (self.key, *self.groups))


def edits_between(old: Tree, new: Tree, model: type[Part]) -> list[Edit]:
    edits = []
    for edit in _edits(old, new, (), "filled", ()):
        if _is_flag(model, edit.path):
            # A blank flag means no, so to set it is to change the answer.
            before, after = (False if x is None else x for x in (edit.old, edit.new))
            if before == after:
                continue
            edit = edit._replace(how="changed", old=before, new=after)
        edits.append(edit)
    return edits


def _is_flag(model: type[Part], path: KeyPath) -> bool:
    name, *rest = (step for step in path if isinstance(step, str))
    if name not in model.model_fields:
        return False
    holds = fields_of(model)[name].holds
    if rest and isinstance(holds, type):
        return _is_flag(holds, tuple(rest))
    return model.model_fields[name].default is False


def _edits(old: Any, new: Any, path: KeyPath, gain: How, groups: tuple[str, ...]) -> Iterator[Edit]:
    """`gain` is what to call a value that only `new` has."""
    given = [each for each in (old, new) if each is not None]
    shapes = {type(each) if isinstance(each, dict | list) else None for each in given}
    if len(shapes) > 1:
        yield from _edits(old, None, path, gain, groups)
        yield from _edits(None, new, path, "added", groups)
    elif shapes == {dict}:
        groups += (dotted(path),) * (len(given) == 1)
        old, new = old or {}, new or {}
        for name in new | old:
            yield from _edits(old.get(name), new.get(name), (*path, name), gain, groups)
    elif shapes == {list}:
        yield from _of_entries(old or [], new or [], path, "added" if old else gain, groups)
    elif len(given) == 1:
        yield Edit(path, gain if old is None else "removed", old, new, groups)
    elif given and (how := _difference(old, new)):
        yield Edit(path, how, old, new)


def _of_entries(
    old: list[Any], new: list[Any], path: KeyPath, gain: How, groups: tuple[str, ...]
) -> Iterator[Edit]:
    if max(len(old), len(new)) == 1 and not isinstance((old or new)[0], dict):
        gain = "filled" if old else gain
        yield from _edits(next(iter(old), None), next(iter(new), None), path, gain, groups)
        return
    for i, j in aligned(*([frozenset(_traits(x)) for x in each] for each in (old, new))):
        if i is not None and j is not None:
            yield from _edits(old[i], new[j], (*path, j), "filled", groups)
        elif i is not None:
            yield from _edits(old[i], None, (*path, i), gain, groups)
        elif j is not None:
            yield from _edits(None, new[j], (*path, j), gain, groups)


def _traits(held: Any, path: KeyPath = ()) -> Iterator[Hashable]:
    if isinstance(held, dict | list):
        for step, each in held.items() if isinstance(held, dict) else enumerate(held):
            yield from _traits(each, (*path, step))
    elif held is not None:
        yield path, _essence(held)


def _essence(value: object) -> Hashable:
    """What stays the same in another unit or format. A sheet's numbers are binary floats."""
    number = value.value if isinstance(value, Reading) else value
    if isinstance(number, Decimal):
        return f"{float(number) or 0:.12g}"
    return " ".join(str(value).split())


def _difference(old: object, new: object) -> How | None:
    if _essence(old) == _essence(new):
        return None
    for first, second in ((old, new), (new, old)):
        if isinstance(first, Unreadable) and isinstance(second, Reading):
            return None if first.number == second.written else "changed"
    if isinstance(old, Reading) and isinstance(new, Reading) and old.unit.name != new.unit.name:
        rounding = min(max(old.last_digit, new.last_digit) / 2, abs(old.value) * _MOST_ROUNDING)
        return "rounded" if abs(old.value - new.value) <= rounding else "changed"
    return "changed"
