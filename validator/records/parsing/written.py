"""Values as their author wrote them: which are blank, and how a message quotes the rest."""

from dataclasses import dataclass
from decimal import Decimal
from typing import overload

from validator.messages import Message
from validator.patterns import pattern
from validator.records.parsing.placeholders import is_placeholder, may_be_placeholder

_MAX_SHOWN = 60
# As Excel and LibreOffice show them, in any language: #DIV/0!, #¿NOMBRE?, #Н/Д, Err:502, #####.
_SPREADSHEET_ERROR = pattern(r"#[¡¿]?[^\W\d][\w/]*[!?]|#[NН]/[ADД]|#{3,}|Err:\d{3}")


@dataclass(frozen=True, slots=True)
class InUnit:
    """A sheet's number with the unit of its row or column. A unit in the number's text wins."""

    number: Decimal | str
    unit: str
    unit_cell: str | None = None

    def __str__(self) -> str:
        return f"{self.number} {self.unit}".strip()


def is_blank(written: object) -> bool:
    return written is None or (isinstance(written, str) and not written.strip())


def is_absent(written: object) -> bool:
    """Blank, a placeholder such as `n/a`, or the `NaN` that a program writes. `no` is an answer."""
    if not isinstance(written, str):
        return written is None
    text = written.strip()
    return text.lower() in ("", "nan", "na") or is_placeholder(text)


def gives_nothing(written: object) -> bool:
    """Absent, or a bare `no` in a field that does not ask for an answer."""
    return is_absent(written) or (isinstance(written, str) and may_be_placeholder(written.strip()))


def gives_no_text(written: object) -> bool:
    """As `gives_nothing`, but Na and Nan are names."""
    if not isinstance(written, str):
        return written is None
    text = written.strip()
    return not text or may_be_placeholder(text)


@overload
def quoted(written: str) -> str: ...
@overload
def quoted(written: object) -> Message | str: ...
def quoted(written: object) -> Message | str:
    """A written value as a message shows it: the user's own text, or what sort of thing it is."""
    if isinstance(written, bool):
        return str(written).lower()
    if isinstance(written, list | dict):
        return Message("records.a-list" if isinstance(written, list) else "records.a-group")
    return f"'{shortened(str(written))}'"


def shortened(text: str) -> str:
    shown = "".join(each if each.isprintable() else " " for each in text[:_MAX_SHOWN])
    return f"{shown}…" if len(text) > _MAX_SHOWN else shown


def spreadsheet_error(text: str) -> Message:
    return Message("records.spreadsheet-error", text=quoted(text))


def is_spreadsheet_error(text: str) -> bool:
    return bool(_SPREADSHEET_ERROR.fullmatch(text))


def refuse_spreadsheet_error(text: str) -> None:
    if is_spreadsheet_error(text):
        raise ValueError(spreadsheet_error(text))
