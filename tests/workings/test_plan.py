import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.cli.in_process import run
from tests.forked import stackaudit
from tests.support import audit, library, outcomes
from validator.records.units import UNITS
from validator.workings.plan import plan_survey

SIZES = st.integers(120, 4500)
DIAMETERS = st.decimals("0.1", 12, places=1)


def survey_made_to(plan, duct):
    if duct["shape"] == "circular":
        lines = enumerate(plan.lines, start=1)
        return duct, [{"line": n, "position": at} for n, line in lines for at in line.positions]
    along_a, along_b = (line.positions for line in plan.lines)
    grid = {"along_a": len(along_a), "along_b": len(along_b)}
    return duct | {"grid": grid}, [
        {"position_a": a, "position_b": b} for a in along_a for b in along_b
    ]


@pytest.mark.parametrize("standard", ["tcvn-12029", "epa-2", "epa-5", "dstu-8725"])
@settings(max_examples=100)
@given(SIZES, st.none() | SIZES, DIAMETERS, DIAMETERS)
def test_a_survey_made_to_the_plan_passes_the_point_rules(standard, size, side_b, before, after):
    duct = {"shape": "rectangular", "sides_a": size, "sides_b": side_b}
    duct = duct if side_b else {"shape": "circular", "diameters": size}
    duct |= {"straight_before": before * size, "straight_after": after * size}
    pack, units = library().pack(standard), {"length": "mm"}
    plan = plan_survey(pack, {"duct": duct, "units": units}, UNITS["mm"], Decimal(1))
    duct, points = survey_made_to(plan, duct) if plan.allowed else (duct, [])
    record = {"format": 1, "kind": pack.merged.plan.kind, "id": "x", "units": units}
    found = outcomes(audit(record | {"duct": duct, "points": points}, standard))
    assert all(found[each.rule] == each.outcome for each in plan.site)
    if plan.allowed:
        assert len(points) == plan.points
        assert found[f"{standard}/point-count"] == found[f"{standard}/point-positions"] == "pass"
        assert found.get(f"{standard}/point-count-near-disturbance") != "fail"


def test_the_points_and_marks_are_those_of_method_1():
    arguments = "--diameter 100in --before 70ft --after 20ft --port-length 6in --units us -f json"
    plan = json.loads(stackaudit("plan", "-s", "epa-2", *arguments.split()).stdout)
    positions, marks = plan["lines"][0]["positions"], plan["lines"][0]["marks"]
    # Table 1-2, in percent of the diameter.
    assert positions == pytest.approx([4.4, 14.6, 29.6, 70.4, 85.4, 95.6], abs=0.051)
    assert marks == pytest.approx([each + 6 for each in positions])
    assert (plan["points"], plan["unit"]) == (12, "in")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("-s tcvn-12029 --diameter 1m --before 1m --after 1m", 1, "NOT allowed"),
        (
            "-s dstu-8725 --side-a 1.2m --side-b 0,8m --before 6m --after 2m",
            0,
            "4 along side A by 2",
        ),
        (
            "-s tcvn-12029 --diameter 1 --before 9m --after 3m",
            2,
            "--diameter: write a length with its unit",
        ),
        ("-s tcvn-12029 --diameter 0m --before 9m --after 3m", 2, "too small"),
        ("-s tcvn-12029 --side-a 1m --before 9m --after 3m", 2, "both --side-a and --side-b"),
        ("-s iso-10780 --diameter 1m --before 9m --after 3m", 2, "no rules for the site"),
    ],
)
def test_the_command(arguments, status, words):
    done = run("plan", *arguments.split())
    assert done.status == status
    assert words in done.stdout + done.stderr
