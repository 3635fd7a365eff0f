"""Formulas set as mathematics."""

import re
from decimal import Decimal, localcontext

import pytest

from tests.packs.test_released_rules import RELEASED
from tests.support import EXAMPLE_NAMES, examine, example, library, write_pack
from tests.workings.reading_back import text_of, tree, value_of
from validator.arithmetic import EXACT
from validator.errors import FileError
from validator.language.registry import FUNCTIONS
from validator.messages import LANGUAGES, Amount, FieldLabel, Message, PackText, say, styled
from validator.packs import Library
from validator.workings import mathml, setting
from validator.workings.formulas import Workings
from validator.workings.parts import items
from validator.workings.typeset import Typesetter

IN_FAHRENHEIT = {"points.*.temperature": "290 degF", "instruments.thermometer.error": "3 degF"}
IN_KELVIN = {"points.*.temperature": "416.15 K", "instruments.thermometer.error": "2 K"}
RECORDS = {name: example(name) for name in EXAMPLE_NAMES} | {
    "fahrenheit": example("tcvn-traverse", IN_FAHRENHEIT),
}
TAGS = {"all", "math", "mrow", "mi", "mn", "mo", "mtext", "mfrac", "msqrt", "mover"}
TAGS |= {"msub", "msup", "msubsup"}


@pytest.fixture(autouse=True)
def _for_a_report():
    with styled(is_typeset=True), localcontext(EXACT):
        yield


def typeset(record, *standards, using=None):
    """For each pack: its workings, its typesetter, and its checks' results."""
    examination = examine(record, *standards, using=using).examination
    for _, program in examination.applied:
        workings = Workings(program, examination.facts)
        leads = {x.rule.id: x.lead for x in examination.judgements if x.rule in program.rules}
        yield workings, Typesetter(workings), {key: x for key, x in leads.items() if x}


def steps(record, *standards, using=None):
    _, setter, _ = next(typeset(record, *standards, using=using))
    return {step.name: step for step in setter.steps()}


def all_markup(setter, leads):
    checks = filter(None, map(setter.check, leads.values()))
    found = [x for each in (*setter.steps(), *checks) for x in (each.formula, each.numbers) if x]
    return [*found, *(step.symbol for step in setter.steps())]


def agency(folder, more="", **files):
    manifest = f"id: agency\ntitle: Agency\nversion: 1\nextends: tcvn-12029\n{more}"
    write_pack(folder / "agency", manifest, **files)
    return Library.load([folder])


def quantity(folder, formula, more=""):
    own = f'kinds: [traverse]\nquantities:\n  q: {{title: Own, formula: "{formula}"}}\n'
    return steps(example("tcvn-traverse"), "agency", using=agency(folder, more, own=own))["q"]


def reads_back(numbers, value):
    expected = pytest.approx(float(value), rel=0.01, abs=1e-12)
    return expected in (value_of(numbers), value_of(numbers, gram=1e-6))


@pytest.mark.parametrize("widest", [mathml.WIDEST, 3])
@pytest.mark.parametrize("name", RECORDS)
def test_the_numbers_work_out_to_the_value_however_they_are_broken(name, widest, monkeypatch):
    monkeypatch.setattr(setting, "MOST_ADDENDS", 1000)
    monkeypatch.setattr(mathml, "WIDEST", widest)
    tried = []
    for workings, setter, leads in typeset(RECORDS[name]):
        for step in (each for each in setter.steps() if each.numbers):
            values = (x for _, x in items(workings.named(step.name)) if type(x) is Decimal)
            tried.append((step.name, step.numbers, next(values)))
        for rule, lead in leads.items():
            if (formula := setter.check(lead)) and formula.numbers:
                tried.append((rule, formula.numbers, lead.value))
    assert len(tried) > 10
    assert [(x, text_of(numbers)) for x, numbers, y in tried if not reads_back(numbers, y)] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_it_is_plain_mathml_with_no_name_of_the_rule_language(name, language):
    for _, setter, leads in typeset(example(name)):
        with styled(language=language):
            for markup in all_markup(setter, leads):
                assert {each.tag for each in tree(markup).iter()} <= TAGS
                assert " style=" not in markup
                assert not re.search(r"[a-z]_[a-z]{2}|[a-z]\.[a-z]{2}|deg[CF]|H2O", text_of(markup))


def test_the_sheet_of_a_traverse_is_short_and_has_the_standards_equations():
    sheet = steps(example("tcvn-traverse"))
    assert len(sheet) == 12
    pressure, molar_mass = sheet["stack_pressure"], sheet["dry_molar_mass"]
    assert [text_of(x) for x in (pressure.symbol, pressure.formula, pressure.numbers)] == [
        "Ps",
        "Pbar+Pg",
        "752.4 mmHg+(−14.5 mmH₂O)",
    ]
    assert pressure.result == Amount(Decimal("751.3"), "mmHg")
    assert text_of(molar_mass.formula) == "0.44⋅%CO₂+0.32⋅%O₂+0.28⋅%N₂"
    assert (molar_mass.title, molar_mass.needs) == (PackText("Dry molar mass"), ("nitrogen",))
    assert sheet["temperature"].result == Amount(Decimal("143.3"), "degC")
    assert text_of(sheet["point_velocity"].numbers).startswith("34.97 m/s·√(mmHg/(K·mmH₂O))×0.84")


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_each_symbol_is_explained_once_and_before_it_is_used(name):
    for _, setter, _ in typeset(example(name)):
        order = [step.name for step in setter.steps()]
        for index, step in enumerate(setter.steps()):
            assert set(step.needs) <= set(order[:index])
        symbols = [*(x.symbol for x in setter.steps()), *(x for x, _ in setter.legend())]
        assert len(set(symbols)) == len(symbols)
        assert not any("′" in text_of(x) for x in symbols)


def test_an_offset_is_added_to_celsius_whatever_the_records_scale():
    sheet = steps(example("tcvn-traverse", IN_KELVIN))
    assert sheet["temperature"].result == Amount(Decimal("416.15"), "K")
    assert text_of(sheet["absolute_temperature"].numbers) == "143 °C+273 K"


def test_a_time_of_day_is_shown_as_a_clock_shows_it(tmp_path):
    record, step = example("tcvn-traverse"), quantity(tmp_path, "end_time - start_time")
    assert text_of(step.numbers) == f"{record['end_time']}−{record['start_time']}"


def test_a_missing_reading_gives_the_reason_in_place_of_numbers():
    sheet = steps(example("tcvn-traverse", {"points.1.dp": None}))
    assert sheet["velocity"].numbers is None
    assert "points.dp" in say(sheet["velocity"].reason)
    assert "13.1" in text_of(sheet["point_velocity"].numbers)
    assert "no. 2" in say(sheet["point_velocity"].result)
    assert "points.dp" in say(sheet["point_velocity"].reason)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(gas.o2_pct + 2) + (3 + gas.co2_pct)", "%O₂+2+3+%CO₂"),
        ("gas.o2_pct - (2 - gas.co2_pct)", "%O₂−(2−%CO₂)"),
        ("(gas.o2_pct * 2) ** 2", "(%O₂⋅2)2"),
        ("(-gas.o2_pct) ** 2", "(−%O₂)2"),
        ("-(gas.o2_pct + 1)", "−(%O₂+1)"),
        ("2 * -gas.o2_pct", "2⋅(−%O₂)"),
        ("sum(points.dp) * 2", "(∑Δpi)⋅2"),
        ("gas.o2_pct * 1 * 2 - 0 + 0 * gas.co2_pct", "%O₂⋅2"),
        ("sum(1 if points.dp > 12 * mmH2O else 2)", "∑if(Δpi>12 mmH₂O,1,2)"),
    ],
)
def test_brackets_are_those_that_the_meaning_needs(tmp_path, formula, expected):
    assert text_of(quantity(tmp_path, formula).formula) == expected


def test_a_decimal_comma_brings_semicolons(tmp_path):
    with styled(language="uk"):
        assert text_of(quantity(tmp_path, "max(gas.o2_pct, 0.5)").numbers) == "max(9,2;0,5)"


def test_every_function_has_a_notation_or_a_name():
    with_notation = {"sqrt", "abs", "floor", "ceil", "sum", "where", "lookup", "min", "max", "exp"}
    with_notation |= {"ln", "readings", "paired", "either", "undecided_if", "missing_if"}
    for name in FUNCTIONS.keys() - with_notation:
        assert "_" not in say(Message(f"workings.function.{name.replace('_', '-')}"))


def test_a_long_formula_comes_in_pieces_that_can_wrap():
    step = steps(example("dstu-traverse"))["molar_mass_ru2"]
    assert len(tree(step.formula)) > 3


def test_a_check_is_shown_at_its_worst_item():
    _, setter, leads = next(typeset(example("dstu-traverse", {"points.3.dp": "4 Pa"})))
    formula = setter.check(leads["dstu-8725/min-dynamic-pressure"])
    assert re.fullmatch(r"0\.548×4(\.0)? Pa", text_of(formula.numbers))
    assert FieldLabel("Δp, as the gauge showed it") in [label for _, label in formula.legend]


def test_a_check_of_a_bare_reading_or_of_a_truth_has_no_formula():
    _, setter, leads = next(typeset(example("tcvn-traverse")))
    truths = [x for x in leads.values() if x.value is None]
    bare = [x for x in leads.values() if x.check.subject.node.value == "readings"]
    assert truths
    assert all(setter.check(each) is None for each in (*truths, *bare))


def test_a_packs_text_stays_text(tmp_path):
    step = quantity(
        tmp_path,
        "count(points.line == '<b>&') + 1",
        "symbols: {q: '<i>_&amp;', points.line: '</math>'}",
    )
    assert text_of(step.symbol) == "<i>&amp;"
    assert "</math>=“<b>&”" in text_of(step.formula)


def test_symbols_are_inherited_changed_and_removed(tmp_path):
    using = agency(tmp_path, "symbols: {static_pressure: p_e, barometric_pressure: null}")
    step = steps(example("tcvn-traverse"), "agency", using=using)["stack_pressure"]
    assert (text_of(step.symbol), text_of(step.formula)) == ("Ps", "Barometric pressure+pe")


def test_two_names_with_one_symbol_are_told_apart(tmp_path):
    using = agency(tmp_path, "symbols: {static_pressure: P_bar}")
    step = steps(example("tcvn-traverse"), "agency", using=using)["stack_pressure"]
    assert text_of(step.formula) == "Pbar+P′bar"


@pytest.mark.parametrize(
    ("symbols", "code"),
    [
        ("{velocty: v}", "packs.symbol-unused"),
        ("{points.nothing: v}", "packs.symbol-unused"),
        ("{velocity: v_a_b}", "packs.symbol-unfit"),
        ("{velocity: ''}", "packs.symbol-unfit"),
    ],
)
def test_a_faulty_symbol_stops_the_pack_from_loading(tmp_path, symbols, code):
    with pytest.raises(FileError) as caught:
        agency(tmp_path, f"symbols: {symbols}").pack("agency")
    assert (caught.value.message.cause_code, caught.value.line) == (code, 5)


@pytest.mark.parametrize("pack", library().standard_ids)
def test_every_quantity_of_a_built_in_pack_has_a_symbol(pack):
    for program in library().pack(pack).programs.values():
        assert program.quantities.keys() <= program.display.symbols.by_name.keys()


def test_a_stored_pack_without_symbols_shows_labels_and_titles():
    sheet = steps(example("tcvn-traverse"), using=RELEASED)
    assert text_of(sheet["flow_actual"].formula) == "Mean velocity⋅Area of the section"
    assert text_of(sheet["stack_pressure"].formula).startswith("Barometric pressure+")
