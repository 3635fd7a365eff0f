"""What a person calls a field or a kind of record, given its key."""

from collections import Counter
from collections.abc import Callable
from functools import cache

from validator.messages import FieldLabel, Message
from validator.records.kinds import MODELS
from validator.records.part import Part, all_fields


def kind_name(kind: str) -> Message | str:
    """That of a record which could not be read may be anything."""
    return Message(f"forms.kind.{kind.replace('_', '-')}") if kind in MODELS else kind


def has_field(model: type[Part], key: str) -> bool:
    return key in _labels(model)


def whole_label(model: type[Part], key: str) -> object:
    """With the labels of the groups that it is in. A key that the model lacks stands for itself."""
    labels, (group, _, _) = _labels(model), key.rpartition(".")
    if key not in labels:
        return key
    return _within(whole_label(model, group), labels[key]) if group else labels[key]


@cache
def namer(models: tuple[type[Part], ...]) -> Callable[[str], Message | None]:
    """Names a field within a sentence: by its key, and as few labels as tell it from the others."""
    labels = {key: label for model in models for key, label in _labels(model).items()}
    uses = Counter(labels.values())

    def short_label(key: str) -> object:
        group = key.rpartition(".")[0]
        is_clear = uses[labels[key]] == 1 or not group
        return labels[key] if is_clear else _within(short_label(group), labels[key])

    def named(key: str) -> Message | None:
        if key not in labels:
            return None
        return Message("records.label-and-key", label=short_label(key), key=key)

    return named


@cache
def _labels(model: type[Part]) -> dict[str, FieldLabel]:
    return {key: FieldLabel(shape.description) for key, shape in all_fields(model)}


def _within(group: object, label: FieldLabel) -> Message:
    return Message("general.about", subject=group, cause=label)
