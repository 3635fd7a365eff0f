"""What compiling a whole program found out about it, as data for the cache.

With its outline, a program is known to be sound, and compiles only what a record turns out to need.
"""

from collections.abc import Callable
from dataclasses import fields
from decimal import Decimal
from typing import Any, NamedTuple

from validator.files.key_paths import KeyPath
from validator.language import Compiled, Node
from validator.language.compiled import FieldPath
from validator.packs.pack import Check
from validator.packs.specs import CheckSpec, QuantitySpec, RuleSpec, RuleTest


class CheckDraft(NamedTuple):
    """One check of a rule, before it is compiled."""

    label: str
    spec: RuleSpec | CheckSpec
    path: KeyPath = ()
    is_lead: bool = False
    it: str | None = None
    """The item of its `for_each` that it is about."""


class RuleOutline(NamedTuple):
    spec: RuleSpec
    checks: list[tuple[CheckDraft, list[FieldPath]]]
    """Each with the fields that it cannot do without."""
    paths: tuple[str, ...]


class ScopeOutline(NamedTuple):
    terms: list[str]
    quantities: dict[str, QuantitySpec]
    """Like the terms, each comes after those that it needs."""
    numbers: list[Decimal]
    """As each was first written. 0.5 and 0.50 compile to one constant, whichever comes first."""
    trees: dict[str, Node]


class ProgramOutline(NamedTuple):
    scope: ScopeOutline
    rules: dict[str, RuleOutline]
    fields_judged: frozenset[str]


IN_AN_OUTLINE = (
    *(ProgramOutline, ScopeOutline, RuleOutline, CheckDraft),
    *(RuleSpec, RuleTest, CheckSpec, QuantitySpec, Node, Decimal),
)


class _PendingCheck(Check):
    __slots__ = ("compile",)
    compile: Callable[[], Check]

    def __getattr__(self, name: str) -> Any:
        """Python comes here only for a slot that is empty."""
        if name not in _CHECK_FIELDS:
            raise AttributeError(name)
        check = self.compile()
        for each in _CHECK_FIELDS:
            setattr(self, each, getattr(check, each))
        return getattr(check, name)


_CHECK_FIELDS = tuple(each.name for each in fields(Check))


def pending_check(needs: tuple[Compiled, ...], compile: Callable[[], Check]) -> Check:
    """It is compiled when more than its `needs` is asked for. Of most checks, that never is."""
    check = object.__new__(_PendingCheck)
    check.needs, check.compile = needs, compile
    return check
