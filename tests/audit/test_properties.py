from decimal import Decimal, localcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.audit.strategies import PASSING, removable_paths, removed, surveys
from tests.support import audit, example, outcomes

# Independent of the product's table. Each makes a decimal that ends, so nothing is rounded.
OTHER_UNITS = {
    "length": {"m": [("mm", 1000, 0), ("cm", 100, 0)], "mm": [("m", "0.001", 0), ("cm", "0.1", 0)]},
    "differential_pressure": {
        "mmH2O": [("Pa", "9.80665", 0), ("cmH2O", "0.1", 0)],
        "Pa": [("hPa", "0.01", 0), ("kPa", "0.001", 0)],
    },
    "absolute_pressure": {
        "mmHg": [("Pa", "133.322387415", 0), ("kPa", "0.133322387415", 0)],
        "kPa": [("mbar", 10, 0), ("Pa", 1000, 0)],
    },
    "temperature": {"degC": [("K", 1, "273.15"), ("degF", "1.8", 32), ("degR", "1.8", "491.67")]},
}
GROUP_OF = {
    **dict.fromkeys(["position", "position_a", "position_b", "diameters", "sides_a"], "length"),
    "dp": "differential_pressure",
    "barometric_pressure": "absolute_pressure",
    "temperature": "temperature",
}


def rewritten(held, name, units, choose):
    if isinstance(held, dict):
        return {x: y if x == "units" else rewritten(y, x, units, choose) for x, y in held.items()}
    if isinstance(held, list):
        return [rewritten(each, name, units, choose) for each in held]
    if name not in GROUP_OF or not isinstance(held, Decimal):
        return held
    unit, factor, offset = choose(OTHER_UNITS[GROUP_OF[name]][units[GROUP_OF[name]]])
    return f"{held * Decimal(factor) + Decimal(offset):f} {unit}"


def gist(result):
    return [(each.rule, each.outcome, each.value) for each in result.results], result.quantities


@given(surveys(), st.randoms(use_true_random=False))
def test_units_do_not_change_outcomes(record, chance):
    assert gist(audit(rewritten(record, "", record["units"], chance.choice))) == gist(audit(record))


@given(surveys(), st.data())
def test_the_order_of_points_does_not_change_outcomes(record, data):
    shuffled = record | {"points": data.draw(st.permutations(record["points"]))}
    assert outcomes(audit(shuffled)) == outcomes(audit(record))


def repeat(size, beyond):
    purge = [{"before": size, "after": size * Decimal("1.05") + beyond}]
    return example("tcvn-traverse", {"probe.type": "l", "checks.back_purge": purge})


def ratio(size, beyond):
    return example("dstu-traverse", {"points.*.dp": size, "points.3.dp": size * 9 + beyond})


def blockage(size, beyond):
    area = size * 800 * Decimal("0.05") + beyond
    return example(
        "dstu-traverse", {"duct.sides_a": size, "duct.sides_b": 800, "probe.frontal_area": area}
    )


def spread(size, beyond):
    off = size / 100 + beyond
    return example("dstu-traverse", {"duct.sides_a": [size - off, size, size + off, size]})


def sensitivity(size, beyond):
    # T is 1.05 at a Δp of 0.127 / 0.1025 mmH2O, which is the mean of 41 readings that sum to 50.8.
    share = size / 1000
    readings = [share] * 40 + [Decimal("50.8") - 40 * share - beyond]
    return example("tcvn-traverse", {"points.*.dp": readings})


def calibration(size, cps_a, cps_b):
    def side(cps):
        return [{"dp_reference": size * cp * cp, "dp": size} for cp in cps]

    changes = {"reference_cp": 1, "side_a": side(cps_a), "side_b": side(cps_b)}
    return example("tcvn-pitot-calibration", changes)


def sides(size, beyond):
    cps = [Decimal("0.831"), Decimal("0.833"), Decimal("0.834")]
    return calibration(size, cps, [cp + Decimal("0.01") + beyond / 1000 for cp in cps])


def deviation(size, beyond):
    cps = [Decimal("0.825"), Decimal("0.84"), Decimal("0.855") + beyond / 1000]
    return calibration(size, cps, cps)


def regression(size, beyond):
    # Residuals of +1, −2 and +1 % leave the line Y = size × Q where it is.
    flows = [Decimal(tenths) / 10 for tenths in range(8, 15)]
    step = size * flows[3] / 100 + beyond / 1000
    points = [
        {
            "volume": 2 * flow,
            "time": 2,
            "meter_dp": 0,
            "orifice_dp": (size * flow + steps * step) ** 2,
        }
        for flow, steps in zip(flows, [0, 0, 1, -2, 1, 0, 0], strict=True)
    ]
    changes = {"points": points, "temperature": 0, "barometric_pressure": 101325}
    return example("hjt-orifice-calibration", changes)


AT_LIMIT = {
    "tcvn-12029/gauge-sensitivity": sensitivity,
    "tcvn-12029/dp-repeat": repeat,
    "tcvn-12029/side-difference": sides,
    "tcvn-12029/deviation-a": deviation,
    "dstu-8725/velocity-ratio": ratio,
    "dstu-8725/blockage": blockage,
    "dstu-8725/dimension-spread": spread,
    "hjt-368/regression-deviation": regression,
}


@pytest.mark.parametrize("rule", AT_LIMIT)
@given(size=st.decimals(1, 999, places=2), places=st.integers(2, 8))
def test_exactly_at_a_limit_passes_and_one_digit_beyond_fails(rule, size, places):
    with localcontext(prec=60):
        at, beyond = (AT_LIMIT[rule](size, each) for each in (Decimal(0), Decimal(10) ** -places))
    assert outcomes(audit(at))[rule] == "pass"
    failed = next(each for each in audit(beyond).results if each.rule == rule)
    assert failed.outcome == "fail"
    assert failed.value > failed.limit["max"]


READINGS = {
    "dp",
    "dp_reference",
    "temperature",
    "static_pressure",
    "time",
    "orifice_dp",
    "meter_dp",
}


@given(surveys(), st.data())
def test_removing_a_reading_never_turns_a_rule_to_a_pass(record, data):
    paths = [path for path in removable_paths(record) if path[0] == "points" and len(path) > 2]
    before = outcomes(audit(record))
    after = audit(removed(record, data.draw(st.sampled_from(paths))))
    errors = [each for each in after.results if each.severity == "error" and each.outcome == "pass"]
    # The rules in `common` judge only what is there, and leave the asking to the standard.
    assert [x.rule for x in errors if before[x.rule] != "pass" and "common/" not in x.rule] == []


@pytest.mark.parametrize("name", PASSING)
def test_a_passing_record_without_one_of_its_readings_is_incomplete(name):
    record = example(name)
    lists = ("points", "temperature_points", "side_a", "side_b")
    paths = [x for x in removable_paths(record) if x[0] in lists and READINGS & {*x[2:3]}]
    assert audit(record).verdict == "pass"
    assert {audit(removed(record, path)).verdict for path in paths} == {"incomplete"}
