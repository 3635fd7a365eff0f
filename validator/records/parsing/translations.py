"""The words that a sheet offers in each language. Asking for them reads every such catalogue."""

from validator.messages import LANGUAGES
from validator.messages.style import Style

# Not the style in force, so that a record reads the same for everybody.
_STYLES = tuple(map(Style, LANGUAGES))


def words_for_choice(choice: str) -> list[str]:
    return [style.choice(choice) for style in _STYLES]


def words_for_answer(answer: bool) -> list[str]:
    return [style.template("general.yes" if answer else "general.no") for style in _STYLES]
