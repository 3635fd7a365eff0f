"""What the formats share: labels, the summary, and the order of findings."""

import re
from collections import Counter
from collections.abc import Iterable

from validator.audit.judgement import Waiver
from validator.messages import Message, PackText, as_day, say
from validator.records.kinds import SUBMISSION
from validator.results.model import Cause, PackVersion, Problem, RecordResult, Result
from validator.results.requests import Request
from validator.results.totals import Totals

_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def one_line(text: str | Message) -> str:
    """Text from a record, unable to break a line, reorder it or steer a terminal."""
    return _UNPRINTABLE.sub(" ", str(text))


def counted(count: int, things: str) -> Message:
    return Message(f"outputs.count.{things}", count=count)


def label(name: str) -> str:
    """The word for a verdict or an outcome."""
    return say(Message(f"outputs.label.{name.replace('_', '-')}"))


def verdict_words(result: RecordResult) -> str:
    if result.verdict != "pass" or not (result.has_waivers or result.partial):
        return label(result.verdict)
    passes = Message("outputs.passes-with-waivers" if result.has_waivers else "outputs.passes")
    return say(with_remarks(passes, only_parts(result.packs)))


def name_of(result: RecordResult) -> object:
    """The verdict of a submission's own entry is not that of the submission."""
    return Message("outputs.across-records") if result.kind == SUBMISSION else result.place


def waiver_words(waiver: Waiver) -> Message:
    by, reason, date = waiver.by, waiver.reason, as_day(waiver.date)
    if waiver.expires:
        until = as_day(waiver.expires)
        return Message("outputs.waived-until", by=by, date=date, until=until, reason=reason)
    return Message("outputs.waived-by", by=by, date=date, reason=reason)


def only_parts(packs: Iterable[PackVersion]) -> list[Message]:
    """A pass under a partial pack must not read as a pass of its whole standard."""
    parts = dict.fromkeys(pack.partial for pack in packs if pack.partial)
    return [Message("outputs.only", part=PackText(part)) for part in parts]


def with_remarks(what: object, remarks: Iterable[object]) -> object:
    remarks = tuple(remarks)
    return Message("outputs.with-remarks", what=what, remarks=remarks) if remarks else what


def summary_words(totals: Totals) -> str:
    counts, waived = totals.summary, totals.with_waivers
    records = counts.pop("records")
    verdicts = tuple(counted(count, verdict) for verdict, count in counts.items() if count)
    code = "outputs.summary-with-waivers" if waived else "outputs.summary"
    summary = Message(code, count=records, verdicts=verdicts, waived=waived)
    if totals.submission:
        verdict = label(totals.submission.verdict)
        summary = summary.then(Message("outputs.across-verdict", verdict=verdict))
    if found := Counter(each.compliance for each in totals.tests):
        tests = tuple(Message(f"compliance.count.{x}", count=n) for x, n in sorted(found.items()))
        summary = summary.then(Message("compliance.summary", count=found.total(), tests=tests))
    return say(summary)


def is_unchecked_warning(result: Result) -> bool:
    return (result.severity, result.outcome) == ("warning", "undecided")


def standing_of(result: Result) -> str:
    """Its outcome as a reader needs it: a failed warning is a `warning`."""
    if result.waiver:
        return "waived"
    return "warning" if (result.severity, result.outcome) == ("warning", "fail") else result.outcome


def by_urgency(results: Iterable[Result]) -> list[Result]:
    """The findings: errors before warnings, failures before gaps, and waived ones last."""
    return sorted(
        (each for each in results if each.is_open),
        key=lambda each: (each.waiver is not None, each.severity, each.outcome),
    )


def causes_of(result: Result, causes: Iterable[Cause]) -> tuple[str, ...]:
    return tuple(each.message for each in causes if result.rule in each.explains)


def advice(result: Result, causes: Iterable[Cause] = ()) -> str:
    """A cause, where one was found, says more than the rule's general remedy."""
    return say(causes_of(result, causes), "sentences") or result.remedy or ""


def with_remedy(result: Result, causes: Iterable[Cause] = ()) -> str:
    return say(tuple(filter(None, (result.message, advice(result, causes)))), "sentences")


def problem_words(problem: Problem) -> str:
    """The message, after its place in the file."""
    message = problem.message
    if problem.cell:
        return say(Message("outputs.at-cell", cell=problem.cell, message=message))
    if problem.line:
        line, column = problem.line, problem.column or 1
        return say(Message("outputs.at-line", line=line, column=column, message=message))
    if problem.pack:
        return say(Message("general.about", subject=problem.pack, cause=message))
    return message


def request_words(request: Request) -> str:
    missing = Message("outputs.missing", what=request.words, key=request.key)
    return say(missing if request.key else request.words)
