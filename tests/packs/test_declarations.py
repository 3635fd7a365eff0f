"""What a pack declares for its report, its plan and its field sheet."""

from decimal import Decimal

import pytest

from tests.forked import stackaudit
from tests.support import EXAMPLES, examine, example, library, write_pack
from validator import StackauditError, forms
from validator.errors import FileError
from validator.outputs.report.record_view import record_view
from validator.packs import Library
from validator.packs.declared import declared
from validator.records.units import UNITS
from validator.workings.plan import plan_survey


def heir(folder, parent, more="", name="agency", **files):
    manifest = f"id: {name}\ntitle: Agency\nversion: 1\nextends: {parent}\n{more}"
    write_pack(folder / name, manifest, **files)
    return Library.load([folder])


def view(record, using, standard="agency"):
    return record_view(examine(example(record), standard, using=using))


@pytest.mark.parametrize("pack", library().standard_ids)
def test_a_built_in_pack_declares_all_that_it_shows_and_loses_none_of_it(pack):
    merged, programs = library().pack(pack).merged, library().pack(pack).programs.values()
    shown = {name: each for x in programs for name, each in x.display.pictures.items()}
    for name, entry in declared(merged.layers, "pictures").items():
        assert not any("first_declarations" in file.name for file, _ in entry.origins)
        assert entry.content.keys() - {"kinds"} <= {*shown[name].formulas, *shown[name].limits}
        assert all(
            len(x) == len(entry.content.get(key, ())) for key, x in shown[name].limits.items()
        )
    comparing = [rule for x in programs for rules in x.display.comparing.values() for rule in rules]
    assert all(rule.spec.compares for rule in comparing)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("pictures:\n  heads:\n    pd: points.dp", "'pd' is not a known key"),
        ("pictures:\n  heads: {}\n  pie: {}", "'pie' is not a known key"),
        ("pictures:\n  section:\n    velocity: point_velocty", "point_velocity"),
        (
            "pictures:\n  section:\n    velocity: points.dp",
            "must be a velocity, but it is a pressure",
        ),
        ("pictures:\n  section:\n    velocity: velocity", "must be a list"),
        ("pictures:\n  section:\n    diameter: points.position", "must be one value"),
        ("pictures:\n  section:\n    circular: diameter", "true or false"),
        ("pictures:\n  section:\n    required: planned_positions", "do not pair"),
        ("pictures:\n  heads:\n    dp: readings(points.dp)", "must be a list"),
        ("pictures:\n  heads: {}\n  line: {y: points.dp / Pa}", "needs a formula for 'flow'"),
        ("pictures:\n  heads:\n    limits: [{rule: gauge-rang}]", "Did you mean 'gauge-range'"),
        ("pictures:\n  heads:\n    limits: [{rule: reverse-flow}]", "its labels: Δp; The velocity"),
        ("pictures:\n  heads:\n    limits: [{rule: reported-area}]", "not a limit on 'dp'"),
        ("budget:\n  area: {}\n  speed: {random: 1}", "no quantity 'speed'"),
        ("budget:\n  area:\n    error: area", "must be a plain number, but it is an area"),
        ("budget:\n  area:\n    error: points.dp / Pa", "must be one value"),
        ("plan:\n  lines: 2\n  marks: diameter", "must be a list"),
        ("form:\n  order:\n    - duct.diametres", "Did you mean 'duct.diameters'"),
        ("form:\n  demanded:\n    traverse: [meter.serial]", "no field 'meter.serial'"),
        ("form:\n  units:\n    lenght: m", "not one of the groups"),
        ("form:\n  units:\n    length: Pa", "'Pa' is not a unit for length"),
        ("form:\n  field_units:\n    points.dp: mm", "'mm' is not a unit for points.dp"),
        ("form:\n  readings:\n    duct.shape: 2", "cannot have several readings"),
        ("form:\n  rows:\n    duct: 2", "not a table"),
        ("form:\n  rows:\n    points: 0", "1 or more"),
    ],
)
def test_a_faulty_declaration_is_refused_with_its_line(tmp_path, text, words):
    with pytest.raises(FileError, match=r"agency/shown\.yaml:3: ") as refusal:
        heir(tmp_path, "dstu-8725", shown=text)
    assert words in str(refusal.value)


def test_a_rule_compares_only_a_figure_that_can_be_reported(tmp_path):
    with pytest.raises(FileError, match=r"pack\.yaml:5: .* no field 'reported\.point_velocity'"):
        heir(tmp_path, "dstu-8725", "overrides: {reported-area: {compares: point_velocity}}")


def test_two_files_of_a_pack_cannot_both_declare_a_picture(tmp_path):
    with pytest.raises(FileError, match=r"b\.yaml:1: heads: duplicate id; .*a\.yaml:1"):
        heir(tmp_path, "dstu-8725", a="pictures: {heads: null}", b="pictures: {heads: {}}")


@pytest.mark.parametrize(
    "change",
    [
        "regression-deviation: null",
        "regression-deviation: {value: abs(y - y_on_line)}",
        "regression-deviation: {max: y / 10}",
    ],
)
def test_an_inherited_limit_that_no_longer_fits_is_not_drawn(tmp_path, change):
    own = heir(tmp_path, "hjt-368", f"overrides: {{{change}}}")
    _, residuals = view("hjt-orifice-calibration", own).pictures
    assert str(residuals.caption) == "Each point's deviation PL from the line."
    assert {"band", "outside"}.isdisjoint(each.attributes["class"] for each in residuals.shapes)


def test_an_inherited_picture_whose_term_has_changed_shape_is_not_drawn(tmp_path):
    formula = "{formula: max(abs(100 * (y - y_on_line) / y_on_line))}"
    own = heir(tmp_path, "hjt-368", f"overrides: {{line_deviation_pct: {formula}}}")
    assert [x.title.code for x in view("hjt-orifice-calibration", own).pictures] == [
        "pictures.line"
    ]


def test_a_removed_picture_is_not_drawn_by_common_instead(tmp_path):
    own = heir(tmp_path, "dstu-8725", "pictures: {section: null}")
    assert [x.title.code for x in view("dstu-traverse", own).pictures] == ["pictures.heads"]


def test_a_list_with_the_name_of_a_budget_cell_is_an_ordinary_quantity(tmp_path):
    quantity = "{title: Error at each point, formula: point_velocity / velocity}"
    heir(tmp_path, "dstu-8725", own=f"quantities: {{point_velocity_error_pct: {quantity}}}")
    report = tmp_path / "report.html"
    arguments = ["--rules", tmp_path, "-s", "agency", "--html", report]
    done = stackaudit("check", EXAMPLES / "dstu-traverse.json", *arguments)
    assert (done.returncode, done.stderr.count("Traceback")) == (0, 0)
    assert "Error at each point" in report.read_text("utf-8")


def test_the_budget_has_the_declared_rows_and_cells(tmp_path):
    rows = "budget: {temperature: null, area: {random: 1, systematic: 2, error: 3, uncertainty: 4}}"
    before = view("dstu-traverse", library(), "dstu-8725").budget
    after = view("dstu-traverse", heir(tmp_path, "dstu-8725", rows)).budget
    assert after == [before[1], (before[2][0], [1, 2, 3, 4]), *before[3:]]


def test_a_reported_figure_has_the_worst_outcome_of_the_rules_that_compare_it(tmp_path):
    rule = """rules:
  exact-cp: {title: Exact, clause: 1, kinds: [pitot_calibration], compares: cp_a, remedy: Redo it.,
             value: reported.cp_a, max: 0.5, tests: [{expect: pass}, {expect: fail}]}"""
    figures = view("tcvn-pitot-calibration", heir(tmp_path, "tcvn-12029", own=rule)).comparisons
    assert [(x.result.rule, x.result.outcome) for x in figures] == [
        ("agency/exact-cp", "fail"),
        ("agency/reported-cp-b", "pass"),
    ]


def planned(pack):
    duct = {"shape": "circular", "diameters": "1 m", "straight_before": "9 m"}
    fields = {"duct": duct | {"straight_after": "3 m"}}
    return plan_survey(pack, fields, UNITS["mm"], Decimal(1))


def test_the_plan_uses_the_declared_terms(tmp_path):
    terms = "plan: {lines: 3, positions: sequence(3) * diameter / 4, marks: sequence(3) * m}"
    plan = planned(heir(tmp_path, "epa-2", terms).pack("agency"))
    line = plan.lines[0]
    assert (plan.points, line.positions, line.marks) == (9, [250, 500, 750], [1000, 2000, 3000])


def test_a_plan_without_its_points_says_so(tmp_path):
    own = heir(tmp_path, "epa-2", "overrides: {planned_marks: null}")
    with pytest.raises(StackauditError, match="no value for 'marks'"):
        planned(own.pack("agency"))


def test_a_form_is_inherited_down_the_whole_chain(tmp_path):
    heir(tmp_path, "epa-2", "form: {rows: {points: 2}}", name="state")
    own = heir(tmp_path, "state", "form: {units: {length: cm}}")
    lines = forms.template("traverse", own.pack("agency"), ".csv").decode().splitlines()

    def unit(key):
        return next(line for line in lines if f"[{key}]" in line).split("]")[1].split(",")[2]

    assert (unit("duct.diameters"), unit("barometric_pressure")) == ("cm", "inHg")
    assert [line[0] for line in lines if line[0].isdigit()][:3] == ["1", "2", "1"]


def test_a_local_copy_of_common_changes_every_form(tmp_path):
    own = heir(tmp_path, "common", "form: {units: {length: ft}}", name="common")
    assert b'"length": "ft"' in forms.template("traverse", own.pack("dstu-8725"), ".json")
