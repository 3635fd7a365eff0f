"""What is wrong with a record, gathered by path and put into words."""

from collections import Counter
from collections.abc import Iterator

from pydantic import ValidationError

from validator.reading.document import Document, Problem
from validator.reading.limits import MAX_PROBLEMS
from validator.records.measures import NoUnitError
from validator.records.part import Path, field_name
from validator.records.written import quoted


class Faults(dict[Path, str]):
    """The first thing found wrong at each path."""

    def add(self, path: Path, reason: str) -> None:
        self.setdefault(path, reason)

    def add_invalid(self, error: ValidationError) -> None:
        unitless: dict[Path, tuple[Path, NoUnitError]] = {}
        repeats: Counter[Path] = Counter()
        for fault in error.errors(include_url=False):
            path, cause = fault["loc"], fault.get("ctx", {}).get("error")
            if not isinstance(cause, NoUnitError):
                self.add(path, str(cause or f"{quoted(fault['input'])} does not belong here"))
            elif ("units", cause.group) not in self and ("units",) not in self:
                # One missing unit is one error, however many points lack it.
                field = tuple(step for step in path if isinstance(step, str))
                unitless.setdefault(field, (path, cause))
                repeats[field] += 1
        for field, (path, cause) in unitless.items():
            more = repeats[field] - 1
            self.add(
                path, f"{cause} (also for {more:,} more of this field)" if more else str(cause)
            )

    def problems(self, document: Document) -> Iterator[Problem]:
        """In the order of the file."""
        listed = [
            document.problem(sentence(path, reason), path)
            for (path, reason), _ in zip(self.items(), range(MAX_PROBLEMS), strict=False)
        ]
        yield from sorted(listed, key=lambda problem: (problem.line or 0, problem.column or 0))
        if len(self) > MAX_PROBLEMS:
            yield Problem(f"And {len(self) - MAX_PROBLEMS:,} more.")


def sentence(path: Path, reason: str) -> str:
    shown = tuple(quoted(step)[1:-1] if isinstance(step, str) else step for step in path)
    text = f"{field_name(shown)}: {reason}" if path else reason[0].upper() + reason[1:]
    return text if text.endswith((".", "?")) else f"{text}."
