"""Why something has no value, as a message."""

from collections.abc import Iterable, Sequence

from validator.audit.places import named
from validator.files.key_paths import KeyPath, dotted
from validator.language import Gap
from validator.messages import FieldKey, Message, Positions

ONLY_MISSING = "findings.missing"
"""The code of a finding that says no more than which fields are absent."""


def gap_message(gaps: Sequence[Gap], names: Sequence[str] = ()) -> Message | None:
    """`names` are those of a submission's records."""
    reasons = tuple(Message("general.sentence", cause=gap.reason) for gap in gaps if gap.reason)
    fields = missing_fields((gap.path for gap in gaps if not gap.reason), names)
    if fields and reasons:
        return Message("findings.missing-and-more", fields=fields, reasons=reasons)
    if reasons:
        return reasons[0].then(*reasons[1:])
    return Message(ONLY_MISSING, fields=fields) if fields else None


def missing_fields(paths: Iterable[KeyPath], names: Sequence[str] = ()) -> tuple[object, ...]:
    """Each field once, with the entries that lack it: `points.dp (no. 3, 7)`."""
    entries: dict[str, list[int]] = {}
    for path in paths:
        positions = [step for step in path if isinstance(step, int)]
        entries.setdefault(dotted(path), []).extend(positions[:1])
    if names:
        return tuple(
            Message(
                "findings.field-in",
                field=FieldKey(field.partition(".")[2]),
                records=named(at, names),
            )
            for field, at in entries.items()
        )
    return tuple(
        Message("findings.field-at", field=FieldKey(field), numbers=Positions(tuple(at)))
        if at
        else FieldKey(field)
        for field, at in entries.items()
    )
