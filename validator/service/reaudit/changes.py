"""A worker's part: it audits, and picks out the changes that a reviewer would act on."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

from validator.audit.emission_tests import NOT_DECLARED
from validator.audit.judgement import Verdict
from validator.comparing.changes import paired
from validator.errors import StackauditError
from validator.messages import Language, Message, say, styled
from validator.outputs.words import is_unchecked_warning, problem_words, standing_of
from validator.results.model import RecordResult, Result
from validator.service import auditing
from validator.service.auditing import AuditInputs, Packed
from validator.service.reaudit.model import ChangedRecord, ChangedRule, ChangedTest, Standing
from validator.service.refusals import message_of

_Entries = Sequence[RecordResult]


class JudgedAgain(NamedTuple):
    verdict: Verdict
    records: list[ChangedRecord]
    tests: list[ChangedTest]


def judge_again(case: AuditInputs, stored: Packed, language: Language) -> JudgedAgain | str:
    """Or why it cannot be audited: one such submission must not hide all those after it."""
    with styled(language=language, is_typeset=False):
        try:
            audited = auditing.judge(case, language=language)
            old, new = stored.entries(), audited.result.entries()
        except StackauditError as error:
            return say(message_of(error))
        except Exception as error:
            return say(Message("cli.crash", error=repr(error)))
        return JudgedAgain(audited.verdict, list(_records(old, new)), list(_tests(old, new)))


def _records(old: _Entries, new: _Entries) -> Iterator[ChangedRecord]:
    for was, now in paired(old, new):
        entry = now or was
        assert entry
        # No rule is run on an invalid record, and that does not mean that its findings are gone.
        rules = list(_rules(was, now)) if now and not now.errors else []
        if rules or _gist(was) != _gist(now):
            yield ChangedRecord(
                id=entry.id,
                source=entry.place,
                stored=was.verdict if was else None,
                today=now.verdict if now else None,
                rules=rules,
                errors=list(map(problem_words, now.errors)) if now else [],
            )


def _gist(entry: RecordResult | None) -> object:
    """Errors are told apart by their fields, since the first release gave them no codes."""
    return entry and (entry.verdict, {each.path for each in entry.errors})


def _rules(old: RecordResult | None, new: RecordResult) -> Iterator[ChangedRule]:
    before, after = ({x.rule: x for x in each.results} if each else {} for each in (old, new))
    for rule, latest in (before | after).items():
        was, now = before.get(rule), after.get(rule)
        matters = (was and was.is_open) or (now and (now.is_open or now.outcome == "manual"))
        if matters and _standing(was) != _standing(now):
            yield ChangedRule(
                rule=rule,
                title=latest.title,
                stored=_standing(was),
                today=_standing(now),
                message=now.message if now else None,
            )


def _standing(result: Result | None) -> Standing | None:
    if result is None:
        return None
    is_unchecked = result.stands and is_unchecked_warning(result)
    return "unchecked" if is_unchecked else cast(Standing, standing_of(result))


def _tests(old: _Entries, new: _Entries) -> Iterator[ChangedTest]:
    before, after = (
        {x.name: x for entry in each for x in entry.tests or () if x.code != NOT_DECLARED}
        for each in (old, new)
    )
    for name in before | after:
        was, now = before.get(name), after.get(name)
        stored, today = (each.compliance if each else None for each in (was, now))
        if stored != today and (stored, today) != (None, "met"):
            message = now.message if now else None
            yield ChangedTest(name=name, stored=stored, today=today, message=message)
