import json

import pytest

from tests.forked import stackaudit
from tests.support import EXAMPLE_NAMES, EXAMPLES, examine, example, in_new_process, save
from validator.messages import PackText, say, styled
from validator.workings.formulas import Workings
from validator.workings.sheet import worked_sheet


def steps(record, system=None):
    examination = examine(record).examination
    workings = Workings(examination.applied[0].program, examination.facts, system)
    return {step.name: step for step in worked_sheet(workings)}


def test_a_step_shows_only_the_branch_that_was_taken():
    step = steps(example("dstu-traverse"))["measured_area"]
    assert step.formula == "duct.sides_a * duct.sides_b"
    assert (step.with_numbers, step.result) == ("1200 mm * 800 mm", "0.96 m2")


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_the_sheet_has_every_quantity_of_the_audit_after_its_inputs(name):
    sheet = steps(example(name))
    figures = next(iter(examine(example(name)).result.quantities.values()))
    assert {x: sheet[x].value for x in figures} == {
        x: figure.value for x, figure in figures.items()
    }
    order = list(sheet)
    for step in sheet.values():
        assert all(
            order.index(x["name"]) < order.index(step.name)
            for x in step.inputs
            if x["name"] in sheet
        )


def test_us_units():
    metric, us = (steps(example("tcvn-traverse"), system) for system in ("metric", "us"))
    assert (us["velocity"].unit, us["temperature"].unit) == ("ft/s", "degF")
    assert us["velocity"].value == pytest.approx(metric["velocity"].value / 0.3048, rel=1e-5)
    assert us["temperature"].value == pytest.approx(
        metric["temperature"].value * 1.8 + 32, rel=1e-5
    )
    assert us["stack_pressure"].value == pytest.approx(
        metric["stack_pressure"].value / 25.4, rel=1e-5
    )


def test_the_command_gives_text_or_json():
    record = EXAMPLES / "epa-iso-traverse-incomplete.json"
    text = stackaudit("calc", record).stdout
    assert "Mean velocity (12.6, eq. 2-7)" in text
    assert "Missing: points.dp (no. 8)." in text
    assert list(json.loads(stackaudit("calc", record, "-f", "json").stdout)["sheets"]) == [
        "epa-2",
        "iso-10780",
    ]


def test_the_command_refuses_a_bad_record_or_several():
    broken, several = in_new_process("calc", "-", input="{"), stackaudit("calc", EXAMPLES)
    assert (broken.returncode, several.returncode) == (1, 2)
    assert "exactly one record" in several.stderr


def test_a_mean_of_temperatures_is_in_celsius():
    step = steps(example("tcvn-traverse"), "metric")["mean_gas_temperature"]
    assert step.result == "143.333 degC"


def test_text_has_the_records_own_units_unless_others_are_asked_for(tmp_path):
    changes = {"points.*.temperature": "290 degF", "instruments.thermometer.error": "3 degF"}
    record = save(tmp_path / "r.json", example("tcvn-traverse", changes))
    own, metric, as_json = (
        " ".join(stackaudit("calc", record, *more).stdout.split())
        for more in ([], ["--units", "metric"], ["-f", "json"])
    )
    assert ("= 290 °F" in own, "m³/h" in own, "°F" in metric) == (True, True, False)
    assert '"result": "143.333 degC"' in as_json


def test_only_text_has_the_languages_numbers():
    with styled(language="uk"):
        for_json = steps(example("tcvn-traverse"))["wall_clearance"]
        title = say(PackText("Nearest that a point may lie to the wall"))
        with styled(is_typeset=True):
            for_text = steps(example("tcvn-traverse"))["wall_clearance"]
    assert (for_json.formula, for_json.title) == ("max(2.5 * cm, 0)", title)
    assert for_text.formula == "max(2,5 * cm; 0)"
