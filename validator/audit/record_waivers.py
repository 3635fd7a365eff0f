"""Waives a finding across records for some of those records.

The rule is judged again without them, and what it then finds still counts. So one waiver settles
a pair, but never a disagreement that remains among the others.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from validator.audit.by_record import with_shares
from validator.audit.examination import Examination
from validator.audit.judge import judge
from validator.audit.judgement import Judgement, Waiver
from validator.audit.namesake_tabs import hash_as_read
from validator.audit.places import named
from validator.audit.waivers import NOT_RUN, WaiverEntry, Waivers, no_effect, obstacle_to
from validator.language import Facts
from validator.messages import Message
from validator.reading import Remark

Without = Callable[[Collection[int]], Facts]
"""The submission without the records at these positions."""


class RecordWaivers:
    def __init__(self, waivers: Waivers, members: Sequence[Examination], without: Without) -> None:
        self._members = members
        self._without = without
        self._entries = [
            (index, entry)
            for index, each in enumerate(members)
            for entry in waivers.by_record.get(each.id or "", ())
            if each.facts is not None and not each.filed
        ]
        self._used: set[WaiverEntry] = set()
        self._obstacles: dict[WaiverEntry, Message] = {}
        self._notices: list[Remark] = []

    def apply(self, judgement: Judgement) -> Judgement:
        rule, waivers = judgement.rule, dict(self._granted(judgement))
        lifted = {
            each.position: replace(each, stands=False, waiver=waivers.get(each.position))
            for each in judgement.shares
        }
        if judgement.waiver:
            return replace(judgement, shares=tuple(lifted.values()))
        if not waivers:
            return judgement
        rest = self._without(waivers)
        again = with_shares(judge(rule, rest), rest)
        standing = {each.position: each for each in again.shares}
        shares = tuple(each for _, each in sorted((lifted | standing).items()))
        others = named(standing, rest.names)
        for index, waiver in waivers.items() if again.is_open else ():
            message = Message(
                "waivers.in-part" if others else "waivers.in-part-of-whole",
                rule=rule.id,
                others=others,
                record=rest.names[index],
                by=waiver.by,
                date=waiver.date,
                reason=waiver.reason,
            )
            self._notices.append(Remark(message))
        return replace(judgement, shares=shares, is_lifted=not again.is_open)

    def notices(self) -> Iterator[Remark]:
        """Of each finding that is waived in part, and of each waiver that has no effect."""
        yield from self._notices
        for entry in dict.fromkeys(entry for _, entry in self._entries):
            if entry not in self._used:
                yield no_effect(entry, self._obstacles.get(entry, NOT_RUN))

    def _granted(self, judgement: Judgement) -> Iterator[tuple[int, Waiver]]:
        records = {each.position for each in judgement.shares}
        for index, entry in self._entries:
            if entry.rule != judgement.rule.id:
                continue
            member = self._members[index]
            date = member.record.date
            elsewhere = partial(self._names_a_namesake, index, records)
            obstacle = obstacle_to(entry, judgement, member.document, date, elsewhere)
            if obstacle is None and index not in records:
                obstacle = Message("waivers.not-against")
            if obstacle:
                self._obstacles[entry] = obstacle
            else:
                self._used.add(entry)
                yield index, entry.granted()

    def _names_a_namesake(self, index: int, found_in: Collection[int], _rule: str) -> bool:
        """Whether the finding is also about another tab of that workbook with the same id."""
        members = [self._members[each] for each in (index, *found_in)]
        own, *tabs = [(x.id, hash_as_read(x.document), x.document.sha256) for x in members]
        return any(tab[:2] == own[:2] and tab != own for tab in tabs)
