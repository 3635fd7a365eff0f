"""A pack fixes the permit's conditions, and declares what a test needs."""

import zipfile

import pytest

from tests.audit.three_runs import agency, only_test, run, runs
from tests.forked import stackaudit
from tests.support import EXAMPLES, ROOT, outcomes
from validator import StackauditError, check


@pytest.mark.parametrize(
    ("term", "rule", "at", "beyond"),
    [
        ("permit_min_duration", "permit-min-duration", "60 * min", "60.01 * min"),
        ("permit_min_volume", "permit-min-volume", "1 * m3", "1.001 * m3"),
        ("permit_min_load_pct", "permit-min-load", "93", "93.1"),
    ],
)
def test_a_fixed_condition_counts_whatever_the_record_says(term, rule, at, beyond, tmp_path):
    field = term.replace("_", ".", 1)
    records = [run(1, 30, {field: x, "reference.temperature": 25}) for x in (None, "0.5", 100)]
    for value, expected in ((at, "pass"), (beyond, "fail")):
        audit = check(*records, **agency(tmp_path, f"overrides: {{{term}: {value}}}"))
        assert {outcomes(each)[f"agency/{rule}"] for each in audit.records} == {expected}


@pytest.mark.parametrize(
    ("term", "value", "field", "same", "other"),
    [
        ("concentration_limit", "20 * mg / m3", None, "0.02 g/m3", "50 mg/m3"),
        ("emission_rate_limit", "2 * kg / h", None, "2 kg/h", "3 kg/h"),
        ("reference_o2", "10", "gas.reference_o2_pct", 10, 11),
        ("runs", "2", None, 2, 3),
        ("min_duration", "1 * h", None, 60, 30),
        ("min_volume", "1 * m3", None, 1, 2),
        ("min_load_pct", "80", None, 80, 50),
    ],
)
def test_only_another_value_gets_a_notice(term, value, field, same, other, tmp_path):
    field = field or f"permit.{term}"
    records = [run(1, 30, {field: each}) for each in (None, same, other)]
    fixed = check(*records, **agency(tmp_path, f"overrides: {{permit_{term}: {value}}}")).records
    noticed = [any(field in x.message for x in each.notices) for each in fixed]
    assert noticed == [False, False, True]
    assert [x for x in check(records[2]).records[0].notices if field in x.message] == []


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("test: {concentration: {limit: 2 * kg / h}}", "'concentration.limit' must be"),
        ("test: {runs: null}", "needs a formula for 'runs'"),
        ("test: {runs: points.dp / Pa}", "'runs' must be one value"),
        ("test: {concentration: {highest: 2 * kg / h}}", "'concentration.highest' must be"),
        ("test: {conditions: {min_volume: {tolerance: 1 * K}}}", "tolerance' must be"),
        ("test: {emission_rate: {unit: mg/m3}}", "mg/m3"),
        ("test: {conditions: {load: {value: lod_pct}}}", "load_pct"),
        ("test: {run: 3}", "runs"),
        ("overrides: {permit_concentration_limit: 20}", "mass per volume"),
    ],
)
def test_a_fault_stops_the_pack_from_loading(text, fault, tmp_path):
    with pytest.raises(StackauditError, match=fault):
        check(run(1, 30), **agency(tmp_path, text))


def test_a_name_that_an_older_pack_already_used_fixes_nothing(tmp_path):
    own = "constants: {permit_concentration_limit: 900 * mg / m3, permit_runs: 1}"
    test = only_test(runs(50, 60, 70), **agency(tmp_path, "", own=own))
    assert (test.compliance, test.limit.value, test.runs_required.value) == ("exceeded", 50, 3)


def test_a_released_pack_runs_and_says_that_it_judges_no_test(tmp_path):
    with zipfile.ZipFile(ROOT / "tests/released/format-1/built-in-rules.zip") as archive:
        archive.extractall(tmp_path)
    rules = next(tmp_path.rglob("epa-5")).parent
    test = only_test(runs(30, 40, 50), rules=rules)
    assert (test.compliance, test.code) == ("undecided", "compliance.not-declared")


def test_the_example_packs_own_tests_hold():
    done = stackaudit("rules", "test", EXAMPLES / "national-variant")
    assert done.returncode == 0, done.stdout
