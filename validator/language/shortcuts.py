"""What generated code offers to the closures: quicker ways to values, and what each rests on."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from validator.language.recipes import Fetching, Naming

if TYPE_CHECKING:
    from validator.language.compiled import Compiled, FieldPath, Run

Changed = frozenset["Run | FieldPath"]
"""Terms and quantities by their keys, and fields by their paths."""


class Shortcuts:
    def __init__(self, ways: "Mapping[Compiled, Callable[[Any], Any]]") -> None:
        self.ways = {each.memory_key: way for each, way in ways.items()}
        self._named = [each for each in ways if isinstance(each.recipe, Naming)]
        self._unaffected: dict[Changed, list[Run]] = {}

    def unaffected_by(self, changed: Changed) -> "list[Run]":
        """The keys of terms and quantities that are sure to keep their values."""
        if changed not in self._unaffected:
            affected = _affected(self._named, changed)
            self._unaffected[changed] = [x.key for x in self._named if x.key and x not in affected]
        return self._unaffected[changed]


def _affected(formulas: "list[Compiled]", changed: Changed) -> "set[Compiled]":
    users: dict[Compiled, list[Compiled]] = {each: [] for each in formulas}
    waiting = list(formulas)
    while waiting:
        compiled = waiting.pop()
        for operand in compiled.recipe.operands if compiled.recipe else ():
            if operand not in users:
                waiting.append(operand)
            users.setdefault(operand, []).append(compiled)
    waiting = [each for each in users if _may_be_among(each, changed)]
    affected = set(waiting)
    while waiting:
        more = set(users[waiting.pop()]) - affected
        affected |= more
        waiting += more
    return affected


def _may_be_among(compiled: "Compiled", changed: Changed) -> bool:
    match compiled.recipe:
        case None:
            return compiled.constant is None  # Nothing tells what it reads.
        case Fetching(field):
            return any(x[: len(field.path)] == field.path for x in changed if isinstance(x, tuple))
    return compiled.key in changed


NO_SHORTCUTS = Shortcuts({})
