"""A record's own way of writing values: its units, and how it spells numbers and dates."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from validator.records.units import Unit

_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*)", re.ASCII)


@dataclass(slots=True)
class Notation:
    """Handed to the models as their validation context."""

    units: Mapping[str, Unit] = field(default_factory=dict)

    def number(self, text: str) -> tuple[Decimal, str]:
        """Split a text into its number and the unit written after it, if any."""
        match = _NUMBER_AND_UNIT.fullmatch(text.strip())
        if not match:
            raise ValueError(f"'{text}' is not a number")
        return Decimal(match[1]), match[2]

    def date(self, text: str) -> datetime.date:
        try:
            return datetime.date.fromisoformat(text.strip())
        except ValueError:
            raise ValueError(f"'{text}' is not a date; write it as YYYY-MM-DD") from None

    def time(self, text: str) -> datetime.time:
        try:
            return datetime.time.fromisoformat(text.strip())
        except ValueError:
            raise ValueError(f"'{text}' is not a time of day; write it as HH:MM") from None
