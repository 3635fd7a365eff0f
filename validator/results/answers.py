"""The four questions that a report answers apart from its verdict."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from validator.audit.examination import Examination
from validator.audit.judgement import Judgement
from validator.audit.run_terms import has_limit
from validator.messages import Message
from validator.packs import Rule
from validator.results.requests import required

Reply = Literal["yes", "no", "not-yet", "not-known", "waived", "none"]
Counts = Counter[str]
"""What the answers rest on. Those of several records add up."""
_FIGURES_WORST_FIRST = ("differing", "waived-figures", "unchecked-figures", "reproduced")


class Answer(NamedTuple):
    question: Message
    reply: Reply
    sentences: tuple[Message, ...]


def counts_of(examination: Examination) -> Counts:
    if examination.facts is None:
        return Counter(unreadable=1)
    judgements = examination.judgements
    errors = [each for each in judgements if each.rule.spec.severity == "error"]
    compared = {
        rule: name
        for _, program in examination.applied
        for name, rules in program.display.comparing.items()
        for rule in rules
    }
    counts = Counter(_reported_figures(examination, compared))
    counts.update(filter(None, (_standing(x) for x in judgements if x.rule not in compared)))
    counts["requests"] = sum(each.counts for each in required(examination))
    counts["lacking"] = sum(each.stands and each.counts_as == "undecided" for each in errors)
    counts["waived-gaps"] = sum(not x.stands and x.outcome == "undecided" for x in errors)
    counts["partial"] = any(each.pack.manifest.partial for each in examination.applied)
    counts["runs-with-limit"] = has_limit(examination)
    for test in examination.tests:
        counts[f"tests-{test.assessment.compliance}"] += 1
        counts["tests-short"] += test.assessment.message.cause_code == "compliance.too-few-runs"
        counts["tests-waived"] += any(x.is_waived and not x.left_out for x in test.runs)
        counts["runs-tested"] += sum(has_limit(each.examination) for each in test.runs)
    return counts


def _reported_figures(examination: Examination, compared: dict[Rule, str]) -> Iterator[str]:
    """A figure that is compared under two standards counts once, at its worst."""
    found: dict[str, set[str]] = {}
    for each in examination.judgements:
        if each.rule in compared and each.outcome != "not_applicable":
            failed = "differing" if each.stands else "waived-figures"
            standing = {"pass": "reproduced", "fail": failed}.get(each.outcome)
            found.setdefault(compared[each.rule], set()).add(standing or "unchecked-figures")
    reported = getattr(examination.record, "reported", None) or ()
    given = [name for name, figure in reported if figure is not None]
    for name in dict.fromkeys([*found, *given]):
        yield min(found.get(name, {"unchecked-figures"}), key=_FIGURES_WORST_FIRST.index)


def _standing(judgement: Judgement) -> str | None:
    """Of a rule about the method."""
    spec = judgement.rule.spec
    if judgement.outcome == "not_applicable":
        return None
    if judgement.outcome == "manual":
        return "manual"
    if spec.severity == "warning":
        outcome = "" if judgement.is_open and not judgement.stands else judgement.counts_as
        return {"fail": "warnings", "undecided": "unchecked-warnings", "pass": "pass"}.get(outcome)
    return "waived" if judgement.is_open and not judgement.stands else judgement.counts_as


def answers(counts: Counts, in_submission: bool = False) -> list[Answer]:
    """`in_submission` is for one record of a submission, whose limit its test answers for."""
    found = {
        "figures": _figures(counts),
        "method": _method(counts),
        "evidence": _evidence(counts),
        "limit": _limit(counts, in_submission),
    }
    unread = _counted(counts, "unreadable")
    return [
        Answer(
            Message(f"report.question.{name}"),
            "not-known" if unread and reply not in ("no", "not-yet") else reply,
            (*sentences, *unread) if name == "evidence" else tuple(sentences),
        )
        for name, (reply, sentences) in found.items()
    ]


def _figures(counts: Counts) -> tuple[Reply, list[Message]]:
    total = sum(counts[name] for name in _FIGURES_WORST_FIRST)
    if not total:
        return "none", [] if counts["unreadable"] else [Message("report.answer.no-figures")]
    if total == counts["reproduced"]:
        return "yes", [Message("report.answer.all-reproduce", count=total)]
    reply = _reply(counts["differing"], counts["unchecked-figures"], counts["waived-figures"])
    return reply, _counted(counts, *_FIGURES_WORST_FIRST)


def _method(counts: Counts) -> tuple[Reply, list[Message]]:
    reply = _reply(counts["fail"], counts["undecided"] + counts["partial"], counts["waived"])
    sentences = _counted(counts, "fail", "undecided", "waived", "pass", "warnings")
    return reply, [*sentences, *[Message("report.answer.partial")] * bool(counts["partial"])]


def _evidence(counts: Counts) -> tuple[Reply, list[Message]]:
    reply = _reply(0, 0, counts["waived-gaps"])
    if counts["requests"] + counts["lacking"] + counts["tests-short"]:
        reply = "not-yet"  # Missing data is no breach.
    is_whole = reply == "yes" and not counts["unreadable"]
    sentences = _counted(
        counts, "requests", "tests-short", "waived-gaps", "unchecked-warnings", "manual"
    )
    return reply, [*[Message("report.answer.nothing-lacks")] * is_whole, *sentences]


def _limit(counts: Counts, in_submission: bool) -> tuple[Reply, list[Message]]:
    untested = counts["runs-with-limit"] - counts["runs-tested"]
    sentences = _counted(counts, "tests-exceeded", "tests-undecided", "tests-met")
    if not sentences and not untested:
        return "none", [] if counts["unreadable"] else [Message("report.answer.no-limit")]
    if untested:
        code = "report.answer.see-test" if in_submission else "compliance.needs-submission"
        sentences.append(Message(code))
    open_ = counts["tests-undecided"] + untested
    return _reply(counts["tests-exceeded"], open_, counts["tests-waived"]), sentences


def _reply(against: int, open_: int, waived: int) -> Reply:
    return "no" if against else "not-known" if open_ else "waived" if waived else "yes"


def _counted(counts: Counts, *names: str) -> list[Message]:
    return [Message(f"report.answer.{x}", count=counts[x]) for x in names if counts[x]]
