"""The one checklist entry that gathers what a record need not show, and did not."""

from collections.abc import Sequence
from dataclasses import replace

from validator.messages import Message
from validator.packs.pack import Rule
from validator.packs.specs import RuleSpec

NAME = "not-shown"
# Validating it would make pydantic build the schema of a rule at every start.
_SPEC = RuleSpec.model_construct(
    title="Items that the record does not show",
    clause="general",
    manual="Confirm from the laboratory's notes:",
)


def gathering_rule(pack_id: str, rules: Sequence[Rule]) -> list[Rule]:
    """The entry for these rules, or nothing if none of them can be left to a reviewer."""
    gathered = tuple(rule for rule in rules if rule.shown)
    if not gathered:
        return []
    name = f"{NAME}-2" if any(rule.entry.name == NAME for rule in rules) else NAME
    entry = replace(gathered[0].entry, key=name)
    otherwise = Message("packs.all-shown")
    return [Rule(f"{pack_id}/{name}", _SPEC, entry, None, (), otherwise, (), gathers=gathered)]
