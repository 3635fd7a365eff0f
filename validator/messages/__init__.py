"""All that the tool says. Other packages make a `Message`; only this one makes words of it."""

from validator.messages.arguments import (
    Amount,
    Choice,
    FieldKey,
    FieldLabel,
    Limits,
    PackText,
    Positions,
    UnitName,
    as_day,
)
from validator.messages.message import Message, did_you_mean
from validator.messages.style import ENGLISH, LANGUAGES, Language, language_in_force, styled
from validator.messages.wording import say

__all__ = [
    "ENGLISH",
    "LANGUAGES",
    "Amount",
    "Choice",
    "FieldKey",
    "FieldLabel",
    "Language",
    "Limits",
    "Message",
    "PackText",
    "Positions",
    "UnitName",
    "as_day",
    "did_you_mean",
    "language_in_force",
    "say",
    "styled",
]
