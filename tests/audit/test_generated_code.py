"""No speed-up may change a result: generated code must give just what the plain closures give."""

import json
from contextlib import suppress
from dataclasses import fields, replace
from decimal import Decimal, localcontext
from functools import cache, reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.audit.strategies import removable_paths, replaced, surveys
from tests.support import EXAMPLE_NAMES, ROOT, example, library
from validator.arithmetic import EXACT
from validator.audit import evaluating
from validator.audit.auditor import Auditor
from validator.audit.checks import trail_of
from validator.audit.generated import generated
from validator.audit.judge import judge
from validator.audit.judgement import Judgement
from validator.audit.submission import examine_submission
from validator.authoring.testing import trials
from validator.language import Facts, Unknown
from validator.packs import Library
from validator.reading import MemoryDocument, find_documents

DAMAGE = [None, None, None, Decimal(0), Decimal(-1), Decimal("1e25"), [], [None, Decimal(1)]]


@cache
def code_of(program):
    return generated(program.rules, program.quantities)


def plain(value):
    """An unknown is equal only to itself, so it is compared by its causes."""
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return value.gaps() if type(value) is Unknown else value


def gist(judgement, facts):
    """A passing check has no trail if its value can be looked up."""
    checks = [
        x._replace(trail=x.value is not None and trail_of(x, facts), read_once=False)
        if x.outcome == "pass"
        else x
        for x in judgement.checks
    ]
    if judgement.outcome == "pass":
        checks.append(judgement.figures())
    whole = {each.name: getattr(judgement, each.name) for each in fields(Judgement)}
    return whole | {"checks": plain(checks), "lead": judgement.lead and judgement.lead.check}


def assert_alike(program, facts):
    quick, slow = (Facts(facts.record, facts.context) for _ in range(2))
    with localcontext(EXACT):
        judged, quantities = code_of(program).evaluate(quick)
        expected, expected_quantities = evaluating.plainly(program, slow)
        for found, wanted in zip(judged, expected, strict=True):
            assert gist(found, quick) == gist(wanted, slow)
        assert plain([*quantities.items()]) == plain([*expected_quantities.items()])
        # The closures go on from whatever the generated code has remembered.
        assert [plain(x) for x in quick.values()] == [plain(slow[key]) for key in quick]


def damaged(record, data):
    for path in data.draw(st.lists(st.sampled_from(list(removable_paths(record))), max_size=5)):
        with suppress(AttributeError, LookupError, TypeError):  # Its parent has gone already.
            record = replaced(record, path, data.draw(st.sampled_from(DAMAGE)))
    return record


@settings(max_examples=150)
@given(st.one_of(surveys(), st.sampled_from(EXAMPLE_NAMES).map(example)), st.data())
def test_damaged_records_come_out_alike(record, data):
    examined = Auditor(library()).examine(MemoryDocument.of(damaged(record, data)))
    for _, program in examined.applied:
        if not examined.facts.context.unread:
            assert_alike(program, examined.facts)


@pytest.mark.parametrize("pack", library().ids)
def test_the_rules_own_tests_come_out_alike(pack):
    """They hold each rule's values exactly at its limits, just beyond them, and missing."""
    own = library().pack(pack)
    for by_kind in own.rules().values():
        code = {kind: generated([rule], {}) for kind, rule in by_kind.items()}
        for trial in trials(own, by_kind):
            quick, slow = (Facts(trial.facts.record) for _ in range(2))
            with localcontext(EXACT):
                (found,), _ = code[trial.kind].evaluate(quick)
                assert gist(found, quick) == gist(judge(by_kind[trial.kind], slow), slow)


NESTED = reduce(lambda x, _: f"rank({x} if duct.ports > 0 else 0)", range(25), "points.yaw_deg")
IN_PASCALS = {"unit": "Pa", "min": 5, "excuse": "it is excused"}


@pytest.mark.parametrize(
    ("check", "outcome"),
    [
        # No point has a velocity, and none has a Δp above 1000 Pa.
        ({"value": "points.dp", "unless": "rank(points.velocity) == 1", **IN_PASCALS}, "pass"),
        ({"value": "mean(points.dp)", "unless": "points.dp > 0", **IN_PASCALS}, "pass"),
        ({"value": NESTED, "min": 1}, "pass"),
        (
            {"value": "sum(where(points.dp, points.dp > 1000 * Pa) * probe.kt)", **IN_PASCALS},
            "not_applicable",
        ),
        (
            {
                "value": "group_mean(1 / points.yaw_deg, points.line) * points.velocity",
                "min": 5,
                "unit": "m/s",
            },
            "not_applicable",
        ),
    ],
)
def test_an_agencys_unusual_check_comes_out_alike(tmp_path, check, outcome):
    tests = [{"expect": "pass"}, {"expect": "fail"}]
    rule = {"title": "T", "clause": "1", "remedy": "R.", "only_given": True, "tests": tests}
    manifest = {"id": "agency", "title": "A", "version": "1", "kinds": ["traverse"]}
    (tmp_path / "pack.yaml").write_text(json.dumps(manifest))
    (tmp_path / "rules.yaml").write_text(json.dumps({"rules": {"odd": rule | check}}))
    auditor = Auditor(Library.load([tmp_path]), ["agency"])
    examined = auditor.examine(MemoryDocument.of(example("tcvn-traverse")))
    assert examined.judgements[0].outcome == outcome
    assert_alike(examined.applied[0].program, examined.facts)


@pytest.mark.parametrize("folder", ["submission", "three-run-test", "."])
def test_submissions_come_out_alike(folder):
    documents = list(find_documents([ROOT / "examples" / folder / "*.json"]))
    whole = examine_submission(Auditor(library()), documents)
    assert_alike(whole.applied[0].program, whole.facts)


def test_code_is_generated_once_it_pays_but_not_used_for_unread_figures(monkeypatch):
    monkeypatch.setattr(evaluating, "PLAIN_RUNS", 1)
    auditor, record = Auditor(Library(library().folders)), example("tcvn-traverse")
    unread = record | {"gas": record["gas"] | {"density": "1.2 furlongs"}}
    examined = [auditor.examine(MemoryDocument.of(x)) for x in (record, record, unread)]
    is_plain = [{type(each) for each in x.judgements} == {Judgement} for x in examined]
    assert is_plain == [True, False, True]
    passed = next(each for each in examined[1].judgements if each.outcome == "pass")
    assert replace(passed, is_attested=True).lead == passed.lead
