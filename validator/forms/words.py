"""The words in a sheet's cells: in the language in force, as far as they are read back the same."""

from validator.messages import FieldLabel, Message, PackText, UnitName, say
from validator.reading.spreadsheets.keys import ANSWER
from validator.reading.spreadsheets.label_units import unit_in_label
from validator.reading.spreadsheets.label_values import ends_in_value, says_more
from validator.reading.spreadsheets.unit_cells import are_same_unit
from validator.records.part import FieldShape
from validator.records.units.spellings import find_unit
from validator.records.values import OneOf


def label_words(shape: FieldShape) -> str:
    """The reader knows no agency's translations, so one must not add a unit or a value."""
    own, label = shape.description, say(FieldLabel(shape.description))
    unit, own_unit = (unit_in_label(each, shape.holds) for each in (label, own))
    adds_unit = unit and not (own_unit and are_same_unit(unit, own_unit))
    return own if adds_unit or ends_in_value(label, shape) or says_more(label, own) else label


def rule_words(title: str) -> str:
    label = say(PackText(title))
    return title if ends_in_value(label, ANSWER) else label


def choice_word(choice: str, holds: OneOf) -> str:
    return say(holds.shown(choice))


def answer_word(answer: bool) -> str:
    return say(Message("general.yes" if answer else "general.no"))


def unit_word(name: str) -> str:
    symbol, unit = say(UnitName(name)), find_unit(name)
    return symbol if unit and find_unit(symbol) is unit else name
