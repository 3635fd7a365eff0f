"""The findings that one blank alone causes, which one waiver may cover."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from validator.audit.gaps import ONLY_MISSING
from validator.service.outline import Finding
from validator.service.shown import Requests


class Blank(NamedTuple):
    words: str
    findings: list[Finding]
    """Of one record. They stand, and they lack nothing else."""

    @property
    def rules(self) -> list[str]:
        return [str(each.rule) for each in self.findings]


def blanks_of(findings: Iterable[Finding], requests: Requests) -> Iterator[Blank]:
    """One for each field that the laboratory is asked for, unless its findings all lack more."""
    lacking = defaultdict(list)
    for each in findings:
        is_undecided = each.outcome == "undecided" and each.code == ONLY_MISSING
        if is_undecided and not (each.waiver or each.records):
            lacking[each.source, each.sha256].append(each)
    for place, candidates in lacking.items():
        for asked in requests.get(place, ()):
            others = {rule for x in requests[place] if x is not asked for rule in x.needed_by}
            caused = [x for x in candidates if x.rule not in others and _lacks_only(x, asked.key)]
            if caused:
                yield Blank(asked.words, caused)


def _lacks_only(finding: Finding, key: str) -> bool:
    """The key is that of a field, or of a group that is absent as a whole."""
    return {f"{each}.".startswith(f"{key}.") for each in finding.missing or ()} == {True}
