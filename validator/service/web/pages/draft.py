"""What a reviewer has typed and ticked, but not saved. It travels in the form, and nowhere else."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

from starlette.datastructures import FormData

from validator.results.model import RecordFinding
from validator.service.hashing import sha256
from validator.service.outline import Finding
from validator.service.store.history import History

_WHY = "why-"


def target_of(finding: Finding | RecordFinding, rules: Sequence[str]) -> str:
    """The value of a button that waives these rules for the finding's record."""
    named = {"rules": rules} if rules[1:] else {"rule": rules[0]}
    fields = {"record": finding.record, "sha256": finding.sha256} | named
    return urlencode(fields, doseq=True, errors="replace")


def box_of(target: str) -> str:
    """The name of the box for its reason. It is short, since a browser sends every box."""
    return _WHY + sha256(target.encode(errors="replace"))[:12]


@dataclass
class UnsavedWork:
    version: int | None = None
    """Of the submission, as the page showed it."""
    ticked: frozenset[str] = frozenset()
    comment: str = ""
    reasons: dict[str, str] = field(default_factory=dict)
    """For waivers, by the names of their boxes."""
    pressed: str = ""
    """The target of the button that was pressed, if it waives."""

    @classmethod
    def of(cls, form: FormData) -> "UnsavedWork":
        # A browser counts a line's end as one character, but sends two.
        typed = {name: str(x).replace("\r\n", "\n") for name, x in form.multi_items() if x}
        version = typed.get("version", "")
        return cls(
            int(version) if version.isdecimal() and len(version) < 10 else None,
            frozenset(map(str, form.getlist("ticked"))),
            typed.get("reason", ""),
            {name: text for name, text in typed.items() if name.startswith(_WHY)},
            typed.get("waive", ""),
        )

    def ticks_on(self, history: History) -> set[str]:
        """The saved ticks, with only those changed that this reviewer changed on the page."""
        shown = set(History(history.steps[: self.version or 0]).ticks)
        return (set(history.ticks) - (shown - self.ticked)) | (self.ticked - shown)

    def is_saved_in(self, history: History) -> bool:
        return not (self.comment or self.reasons) and self.ticks_on(history) == set(history.ticks)
