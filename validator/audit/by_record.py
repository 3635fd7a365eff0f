"""Splits a finding across records into each record's share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from validator.audit.checks import CheckResult, each_item
from validator.audit.findings import failure, figures_at, filled
from validator.audit.gaps import gap_message
from validator.audit.judgement import FINDINGS, Judgement, Share
from validator.audit.own_units import OwnUnits
from validator.language import Facts
from validator.messages import Message, PackText

MAX_SENTENCES = 4
"""Of one check, in the rule's message. Each record's own share has all that is about it."""


def with_shares(judgement: Judgement, facts: Facts, units: OwnUnits | None = None) -> Judgement:
    """Unchanged unless all that is open is about single records."""
    if not judgement.is_open:
        return judgement
    only_given = judgement.rule.spec.only_given
    checks = [_open(each_item(x.check, facts, only_given)) for x in _open(judgement.checks)]
    if not checks or not all(items and all(map(_has_record, items)) for items in checks):
        return judgement
    every = [item for items in checks for item in items]
    own: defaultdict[int, list[CheckResult]] = defaultdict(list)
    for item in every:
        own[item.trail[0]].append(item)
    leading = [sentence for items in checks for sentence in _leading_sentences(items, facts, units)]
    shares = tuple(_share(index, own[index], facts, units) for index in sorted(own))
    return replace(judgement, shares=shares, across_records=_joined(leading, every, facts))


def in_own_units(judgement: Judgement, facts: Facts, units: OwnUnits) -> Judgement:
    """With its sentences made again for a person. What has been waived stays waived."""
    if not judgement.shares:
        return judgement
    fresh = with_shares(judgement, facts, units)
    # After a waiver, the other records' shares were judged without the waived one.
    is_whole = all(each.stands for each in judgement.shares)
    return fresh if is_whole else replace(fresh, shares=judgement.shares)


def _open(results: Iterable[CheckResult]) -> list[CheckResult]:
    return sorted((each for each in results if each.outcome in FINDINGS), key=CheckResult.urgency)


def _has_record(item: CheckResult) -> bool:
    return bool(item.trail) and item.check.axes[0].path == ("records",)


def _share(position: int, items: list[CheckResult], facts: Facts, units: OwnUnits | None) -> Share:
    sentences = [each for item in items for each in _sentences(item, facts, units)]
    finding = _joined(sentences, items, facts)
    has_failed = any(item.outcome == "fail" for item in items)
    return Share(position, "fail" if has_failed else "undecided", finding)


def _leading_sentences(
    items: list[CheckResult], facts: Facts, units: OwnUnits | None
) -> Iterator[Message]:
    """The worst few. What is said of a pair is not said again from its other side."""
    named: set[object] = set()
    rest, count = [], 0
    for item in items:
        name = facts.names[item.trail[0]]
        if name in named or not (sentences := _sentences(item, facts, units)):
            continue
        named.add(name)
        count += 1
        if count > MAX_SENTENCES:
            rest.append(name)
        else:
            named.update(each for each in figures_at(item, facts).values() if type(each) is str)
            yield from sentences
    if rest:
        yield Message("findings.likewise", place=Message("findings.in", records=tuple(rest)))


def _sentences(item: CheckResult, facts: Facts, units: OwnUnits | None) -> list[Message]:
    if item.unknown is None:
        return [failure(item._replace(offenders=(item.trail,)), facts, units)]
    return [_reason(gap.reason, item, facts, units) for gap in item.unknown.gaps() if gap.reason]


def _reason(reason: Message, item: CheckResult, facts: Facts, units: OwnUnits | None) -> Message:
    record, own = facts.names[item.trail[0]], reason.args.get("reason")
    if not isinstance(own, PackText):
        return Message("findings.undecided-for", reason=reason, record=record)
    text = filled(own.text, item, facts, {"record": record}, units)
    if "{record}" in own.text:
        return Message("findings.undecided", reason=text)
    return Message("findings.undecided-for", reason=text, record=record)


def _joined(sentences: list[Message], items: list[CheckResult], facts: Facts) -> Message:
    unknowns = (item.unknown for item in items if item.unknown is not None)
    missing = [gap for unknown in unknowns for gap in unknown.gaps() if not gap.reason]
    first, *others = filter(None, (*dict.fromkeys(sentences), gap_message(missing, facts.names)))
    return first.then(*others)
