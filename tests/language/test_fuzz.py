"""Any text is refused with an ExpressionError, or compiles to something that runs."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fuzz.targets import EXPRESSION_SEEDS, run_expression
from validator.language import ExpressionError, parse
from validator.language.compiler import FUNCTION_NAMES

ATOMS = st.sampled_from(
    [
        *("0", "1", "-1", "0.5", "1e99", "1e-99", "true", "'s'", "Pa", "degC", "pi", "date"),
        *("points", "points.dp", "points.line", "duct.sides_a", "duct.shape", "start_time"),
    ]
)
OPERATORS = st.sampled_from(["+", "-", "*", "/", "%", "**", "<", "==", "and", "or", "in"])


def compounds(inner):
    arguments = st.lists(inner, max_size=3).map(", ".join)
    return st.one_of(
        st.builds("({} {} {})".format, inner, OPERATORS, inner),
        st.builds("({} if {} else {})".format, inner, inner, inner),
        st.builds("{}({})".format, st.sampled_from(sorted(FUNCTION_NAMES)), arguments),
    )


@settings(max_examples=300)
@given(st.text(st.characters()) | st.text("()[]{}.,:'\"\\\n #=<*-+e019aif_"))
def test_arbitrary_text(text):
    run_expression(text)


@settings(max_examples=500)
@given(st.recursive(ATOMS, compounds, max_leaves=4))
def test_well_formed_nonsense(text):
    run_expression(text)


@settings(max_examples=200)
@given(
    st.sampled_from(EXPRESSION_SEEDS), st.integers(0, 70), st.integers(0, 5), st.text(max_size=3)
)
def test_damaged_expressions(seed, at, removed, inserted):
    run_expression(seed[:at] + inserted + seed[at + removed :])


@pytest.mark.parametrize(
    "text",
    [
        "(" * 1500 + "1" + ")" * 1500,
        "-" * 3900 + "1",
        "1" + "+1" * 1900,
        "1" * 3000,
        "1\0",
        "\ud800",
    ],
    ids=["brackets", "signs", "chain", "digits", "null", "surrogate"],
)
def test_what_would_overwhelm_pythons_parser_is_refused(text):
    with pytest.raises(ExpressionError):
        parse(text)
