"""Runs the tests that a pack's rules and worked examples carry."""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

from validator.arithmetic import EXACT, ONE, RESIDUE
from validator.audit.causes import causes_of
from validator.audit.judge import judge
from validator.authoring.samples import SampleError, changed, facts_of, kind_of, sample_content
from validator.errors import FileError
from validator.files.key_paths import KeyPath
from validator.language import Facts
from validator.messages import Message
from validator.packs import Pack, Quantity, Rule
from validator.packs.compile import check_whole
from validator.packs.entries import PackEntry
from validator.packs.sources import MANIFEST
from validator.packs.specs import RuleTest, SlipSpec, WorkedExample
from validator.results.rule_results import result_of


class Trial(NamedTuple):
    """One record of a rule's tests, and what must come of it."""

    kind: str
    facts: Facts
    outcome: str
    value: object
    path: KeyPath
    varied: str = ""
    """The change that sets it apart from the test's other records: `field = value`."""


class TestReport(NamedTuple):
    passed: int
    failures: list[FileError]
    untested: list[str]
    """Rules and examples whose tests were written for what an override has since changed."""


def test_pack(pack: Pack) -> TestReport:
    check_whole(pack)
    passed, failures, untested = 0, [], []
    with localcontext(EXACT):
        for name, entry, problems in _all_tests(pack):
            found = list(problems)
            wrong = [each for each in found if each is not None]
            passed += len(found) - len(wrong)
            if wrong and (entry.tests_outdated or (entry.inherited and pack.merged.changes_values)):
                untested.append(name)
            else:
                failures += wrong
    return TestReport(passed, failures, untested)


def _all_tests(pack: Pack) -> Iterator[tuple[str, PackEntry, Iterator[FileError | None]]]:
    for rule_id, by_kind in pack.rules().items():
        yield rule_id, next(iter(by_kind.values())).entry, _rule_problems(pack, by_kind)
    for entry in pack.merged.section("examples"):
        yield f"{pack.id}/{entry.name}", entry, _example_problems(pack, entry)
    for entry in pack.merged.section("slips"):
        yield f"{pack.id}/{entry.name}", entry, _slip_problems(pack, entry)


def trials(pack: Pack, by_kind: dict[str, Rule]) -> Iterator[Trial]:
    first_kind, rule = next(iter(by_kind.items()))
    for index, test in enumerate(rule.spec.tests):
        path = ("tests", index)
        try:
            content = changed(sample_content(pack, test.sample or first_kind), test.set)
            # A shared rule's tests may be about kinds of record that this pack leaves out.
            if kind_of(content) not in pack.programs:
                continue
            for outcome, changes, varied in _variations(test):
                kind, facts = facts_of(changed(content, changes), pack)
                if kind not in by_kind:
                    raise SampleError(Message("authoring.kind-not-judged", kind=kind))
                yield Trial(kind, facts, outcome, test.value, path, varied)
        except SampleError as error:
            raise rule.entry.error(error.message, path) from None


def _variations(test: RuleTest) -> Iterator[tuple[str, dict[str, Any], str]]:
    if test.expect:
        yield test.expect, {}, ""
    fields = [test.vary] if isinstance(test.vary, str) else test.vary or []
    for field in fields:
        for outcome, values in test.sweep().items():
            for value in values:
                yield outcome, {field: value}, f"{field} = {_as_written(value)}"


def _as_written(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_as_written, value))}]"
    return "null" if value is None else str(value)


def _rule_problems(pack: Pack, by_kind: dict[str, Rule]) -> Iterator[FileError | None]:
    for trial in trials(pack, by_kind):
        rule = by_kind[trial.kind]
        result = result_of(judge(rule, trial.facts), trial.facts)
        if result.outcome != trial.outcome:
            message = Message(
                "authoring.wrong-outcome-with" if trial.varied else "authoring.wrong-outcome",
                expected=trial.outcome,
                change=trial.varied,
                found=result.outcome,
                finding=result.message,
            )
            yield rule.entry.error(message, trial.path)
        elif trial.value is not None and not _agrees(result.value, trial.value):
            message = Message("authoring.wrong-value", expected=trial.value, found=result.value)
            yield rule.entry.error(message, trial.path)
        else:
            yield None


def _example_problems(pack: Pack, entry: PackEntry) -> Iterator[FileError | None]:
    example = entry.as_spec(WorkedExample)
    try:
        content = sample_content(pack, example.sample or next(iter(pack.programs)))
        kind, facts = facts_of(changed(content, example.set), pack)
    except SampleError as error:
        raise entry.error(error.message) from None
    if kind not in pack.programs:
        if _is_own(pack, entry, ()):
            yield entry.error(Message("authoring.example-not-run", pack=pack.id, kind=kind))
        return
    for name, expected in example.expect.items():
        quantity = pack.programs[kind].quantities.get(name)
        if quantity is None:
            raise entry.error(Message("authoring.quantity-unknown", name=name), ("expect", name))
        found = _in_unit(quantity.formula.compiled.run(facts), quantity)
        message = Message(
            "authoring.wrong-quantity",
            name=name,
            expected=_as_written(expected),
            found=_as_written(found),
        )
        yield None if _agrees(found, expected) else entry.error(message, ("expect", name))


def _slip_problems(pack: Pack, entry: PackEntry) -> Iterator[FileError | None]:
    for index, test in enumerate(entry.as_spec(SlipSpec).tests):
        try:
            content = sample_content(pack, test.sample or next(iter(entry.kinds or pack.programs)))
            content = changed(content, test.set)
            if kind_of(content) not in pack.programs:
                continue
            kind, facts = facts_of(content, pack)
        except SampleError as error:
            raise entry.error(error.message, ("tests", index)) from None
        program = pack.programs[kind]
        judged = [judge(rule, facts) for rule in program.rules if rule.spec.compares]
        found = tuple(each.id for each in causes_of([program], judged, facts))
        code = "authoring.slip-not-found" if found else "authoring.slip-none-found"
        missed = entry.error(Message(code, found=found), ("tests", index))
        yield None if entry.name in found else missed


def _is_own(pack: Pack, entry: PackEntry, path: KeyPath) -> bool:
    """Whether this was written in the pack's own folder, and so for the kinds that it covers."""
    folder = pack.merged.file.name.removesuffix(MANIFEST)
    return any(
        file.name.startswith(folder) and base + path in file.lines for file, base in entry.origins
    )


def _in_unit(value: Any, quantity: Quantity) -> Any:
    if isinstance(value, list):
        return [_in_unit(each, quantity) for each in value]
    return quantity.unit.from_base(value) if isinstance(value, Decimal) else None


def _agrees(found: Any, expected: Any) -> bool:
    """To within half a unit of the expected figure's last digit."""
    if isinstance(found, list) and isinstance(expected, list):
        return len(found) == len(expected) and all(map(_agrees, found, expected))
    if not isinstance(found, float | Decimal) or not isinstance(expected, Decimal):
        return found is None and expected is None
    last_digit = ONE.scaleb(int(expected.as_tuple().exponent))
    return abs(Decimal(str(found)) - expected) <= last_digit / 2 + RESIDUE
