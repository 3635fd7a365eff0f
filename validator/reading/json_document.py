"""A record written as JSON."""

import json
from dataclasses import dataclass
from decimal import Decimal

from validator.reading.document import Document, Place, Problem, UnreadableError
from validator.records.part import Path


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        keys = [key for key, _ in pairs]
        twice = next(key for key in keys if keys.count(key) > 1)
        raise UnreadableError(Problem(f"The key '{twice}' is written twice."))
    return fields


@dataclass
class JsonDocument(Document):
    text: str

    def parse(self) -> object:
        if not self.text.strip():
            raise UnreadableError(Problem("The file is empty."))
        try:
            return json.loads(
                self.text,
                parse_float=Decimal,
                parse_int=Decimal,
                parse_constant=lambda name: None if name == "NaN" else Decimal(name),
                object_pairs_hook=_unique,
            )
        except json.JSONDecodeError as error:
            message = f"This is not valid JSON: {error.msg}."
            raise UnreadableError(Problem(message, None, error.lineno, error.colno)) from None

    def locate(self, path: Path) -> Place | None:
        return None
