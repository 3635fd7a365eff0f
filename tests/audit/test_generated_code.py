"""No speed-up may change a result: generated code must give just what the plain closures give."""

import json
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import reduce
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.audit.both_ways import assert_alike, gist
from tests.audit.strategies import removable_paths, replaced, surveys
from tests.bench.corpus import dstu_traverses, traverses
from tests.support import EXAMPLE_NAMES, ROOT, example, library
from validator import check
from validator.arithmetic import EXACT
from validator.audit import evaluating
from validator.audit.auditor import Auditor
from validator.audit.generated import generated
from validator.audit.judge import judge
from validator.audit.judgement import Judgement
from validator.audit.submission import examine_submission
from validator.authoring.testing import trials
from validator.language import Compiler, ExpressionError, Facts, parse
from validator.outputs.json_result import entry_json
from validator.packs import Library
from validator.reading import MemoryDocument, find_documents
from validator.records.kinds import MODELS
from validator.results.wording import Worded

DAMAGE = [None, None, None, Decimal(0), Decimal(-1), Decimal("1e25"), [], [None, Decimal(1)]]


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
NO_LIST = "rank(1 / (0 * points.yaw_deg))"


def for_no_point(**parts):
    return {"checks": {"It": parts | {"when": "points.dp > 1000 * Pa"}}}


@pytest.mark.parametrize(
    ("odd", "outcome"),
    [
        # No point has a velocity, and none has a Δp above 1000 Pa.
        ({"value": "points.dp", "unless": "rank(points.velocity) == 1", **IN_PASCALS}, "pass"),
        ({"value": "mean(points.dp)", "unless": "points.dp > 0", **IN_PASCALS}, "pass"),
        (for_no_point(value="points.dp", unless=f"{NO_LIST} == 1", **IN_PASCALS), "undecided"),
        (for_no_point(value=NO_LIST, min=1), "undecided"),
        ({"value": "probe.cp * 1e30**3", "min": "1e-30**5"}, "pass"),
        (
            {
                "value": "1 / 3 * 3 if points.line == '1' else 1",
                "min": "-rank(points.dp)",
                "max": 2,
            },
            "pass",
        ),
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
def test_an_agencys_unusual_check_comes_out_alike(tmp_path, odd, outcome):
    tests = [{"expect": "pass"}, {"expect": "fail"}]
    rule = {"title": "T", "clause": "1", "remedy": "R.", "only_given": True, "tests": tests}
    manifest = {"id": "agency", "title": "A", "version": "1", "kinds": ["traverse"]}
    (tmp_path / "pack.yaml").write_text(json.dumps(manifest))
    (tmp_path / "rules.yaml").write_text(json.dumps({"rules": {"odd": rule | odd}}))
    auditor = Auditor(Library.load([tmp_path]), ["agency"])
    examined = auditor.examine(MemoryDocument.of(example("tcvn-traverse")))
    assert examined.judgements[0].outcome == outcome
    assert_alike(examined.applied[0].program, examined.facts)


@pytest.mark.parametrize("folder", ["submission", "three-run-test", "."])
def test_submissions_come_out_alike(folder):
    documents = list(find_documents([ROOT / "examples" / folder / "*.json"]))
    whole = examine_submission(Auditor(library()), documents)
    assert_alike(whole.applied[0].program, whole.facts)


def test_another_points_readings_do_not_pair_with_a_points_own():
    """There may be fewer of them, and a reading with no partner would go unjudged."""
    compiler, theirs = (
        Compiler(MODELS["traverse"]),
        "value_at(readings(points.dp), rank(points.dp))",
    )
    assert len(compiler.compile(parse(f"{theirs} - {theirs}")).type.axes) == 2
    with pytest.raises(ExpressionError, match="do not pair"):
        compiler.compile(parse(f"readings(points.dp) <= {theirs}"))


def test_an_audit_of_a_batch_can_be_copied():
    audit = check(*[example("tcvn-pitot-calibration")] * (evaluating.PLAIN_RUNS + 1))
    assert deepcopy(audit).render("json") == audit.render("json")


def test_code_is_generated_once_it_pays_but_not_used_for_unread_figures(monkeypatch):
    monkeypatch.setattr(evaluating, "PLAIN_RUNS", 1)
    auditor, record = Auditor(Library(library().folders)), example("tcvn-traverse")
    unread = record | {"gas": record["gas"] | {"density": "1.2 furlongs"}}
    examined = [auditor.examine(MemoryDocument.of(x)) for x in (record, record, unread)]
    is_plain = [{type(each) for each in x.judgements} == {Judgement} for x in examined]
    assert is_plain == [True, False, True]
    passed = next(each for each in examined[1].judgements if each.outcome == "pass")
    assert replace(passed, is_attested=True).figures() == passed.figures()


def test_a_batch_is_written_alike_with_its_causes(monkeypatch):
    lines = [*traverses(12, seed=3), *dstu_traverses(3, seed=3)]
    records = [json.loads(each, parse_float=Decimal) for each in lines]
    for record in records[0:12:3]:
        record["units"]["differential_pressure"] = "kPa"
    for record, name in product(records[1:12:3], ("flow_actual", "flow_dry_standard")):
        number, unit = record["reported"][name].split()
        record["reported"][name] = f"{4 * int(number)} {unit}"
    auditor, written = Auditor(Library(library().folders)), []
    for plain_runs in (10**6, 0):
        monkeypatch.setattr(evaluating, "PLAIN_RUNS", plain_runs)
        examined = [auditor.examine(MemoryDocument.of(each)) for each in records]
        written.append([entry_json(Worded.of(each)) for each in examined])
    assert {"wrong-unit", "diameter-for-radius"} <= {x.id for one in examined for x in one.causes}
    assert written[0] == written[1]
