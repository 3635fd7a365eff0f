"""A person reads figures in the record's own units. JSON keeps those of the rule."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import examine, example, result_of, write_pack
from validator.audit.figures import brief
from validator.packs import Library

RULES = """
rules:
  hottest:
    {title: Hot, clause: "1", label: T, value: points.temperature, unit: degC, max: 100, remedy: X,
     tests: [{vary: points.*.temperature, pass: [99], fail: [101]}]}
  spread:
    {title: Even, clause: "1", label: D, value: max(points.temperature) - min(points.temperature),
     unit: UNIT, max: 5, remedy: X,
     tests: [{vary: points.each.temperature, pass: [[1, 2]], fail: [[1, 9]]}]}
"""


def both(record, rule, *standards, using=None):
    worded = examine(record, *standards, using=using)
    with worded.for_people() as shown:
        return result_of(worded.result, rule), result_of(shown.result, rule)


def test_a_reading_is_shown_as_written_beside_the_limit_in_both_units():
    # 0.3 mmH2O is 2.941995 Pa, and 5 Pa is 0.50986 mmH2O.
    record = example("tcvn-traverse", {"points.2.dp": Decimal("0.30")})
    stored, shown = both(record, "iso-10780/min-dp", "iso-10780")
    assert (stored.value, stored.unit, stored.limit) == (2.941995, "Pa", {"above": 5})
    assert stored.message == "Δp is 2.941995 Pa at point 2; it must be above 5 Pa."
    assert shown.message == "Δp is 0.30 mmH₂O at point 2; it must be above 0.510 mmH₂O (5 Pa)."


def test_more_digits_tell_a_value_from_its_limit():
    record = example("tcvn-traverse", {"points.2.dp": Decimal("0.5098")})
    _, shown = both(record, "iso-10780/min-dp", "iso-10780")
    assert "0.5098 mmH₂O at point 2; it must be above 0.5099 mmH₂O" in shown.message


@pytest.mark.parametrize(("unit", "difference"), [("K", "18 °R"), ("degC", "10 °C")])
def test_only_a_temperature_gets_the_offset_of_its_scale(tmp_path, unit, difference):
    manifest = 'id: own\ntitle: Own\nversion: "1"\nextends: tcvn-12029\nkinds: [traverse]\n'
    pack = write_pack(tmp_path / "own", manifest, more=RULES.replace("UNIT", unit))
    changes = {"units.temperature": "degF", "points.each.temperature": [230, 248]}
    record, library = example("tcvn-traverse", changes), Library.load([pack])
    hottest, spread = (
        both(record, x, "own", using=library)[1] for x in ("own/hottest", "own/spread")
    )
    assert hottest.message.startswith("T is 248 °F at point 2; it must be at most 212 °F (100 °C).")
    assert spread.message.startswith(f"D is {difference};")


@pytest.mark.parametrize(
    ("rule", "about"),
    [
        ("point-positions", "The distance from the required position is"),
        ("leak-after", "The change of pressure on the"),
    ],
)
def test_a_passing_rule_is_shown_by_the_figure_that_it_is_about(rule, about):
    assert both(example("tcvn-traverse"), f"tcvn-12029/{rule}")[1].message.startswith(about)


@given(st.decimals(-(10**6), 10**6, places=3), st.decimals(-1, 1, places=9))
def test_rounding_never_moves_a_value_across_its_limit(limit, miss):
    assert (brief(limit + miss, [limit]) - limit).compare(0) == miss.compare(0)
