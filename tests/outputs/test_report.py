import hashlib
import html
import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.audit.strategies import removable_paths, replaced
from tests.support import EXAMPLE_NAMES, EXAMPLES, examine, example
from validator import __version__, check
from validator.audit.figures import Shown
from validator.messages import LANGUAGES
from validator.outputs.report.record_view import record_view
from validator.outputs.report.rule_view import margin_bar


def view_of(record):
    with examine(record).for_people() as shown:
        return record_view(shown)


def text_of(audit):
    return " ".join(
        html.unescape(re.sub("<[^>]+>", " ", audit.render("html").partition("<main>")[2])).split()
    )


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_every_rule_is_there_with_its_provenance(name):
    file = EXAMPLES / f"{name}.json"
    audit = check(file)
    text, (record,) = text_of(audit), audit.records
    assert [x.rule for x in record.results if f"{x.rule} · {x.clause}" not in text] == []
    assert hashlib.sha256(file.read_bytes()).hexdigest() in text
    assert all(each in text for each in (__version__, *(pack.sha256 for pack in record.packs)))


def test_a_failure_comes_first_with_its_numbers_and_remedy():
    text = text_of(check(EXAMPLES / "tcvn-traverse-low-flow.json"))
    order = [
        "This record fails",
        "Repeat the traverse",
        "Signature",
        "0.026 beyond",
        "Rules that pass",
    ]
    assert sorted(order, key=text.index) == order
    assert "Mean velocity 3.86 m/s 3.730 m/s +3.48 %" in text
    assert "This project's own interpretation, not the standard's text" in text


def test_an_offending_reading_is_marked_and_recorded_departures_are_shown():
    record = example("dstu-traverse", {"points.3.dp": [9, 9, 9], "deviations": ["A low corner"]})
    text = text_of(check(record))
    assert "✗ 9; 9; 9 Pa" in text
    assert "Departures that the laboratory recorded: A low corner" in text
    assert "Error and uncertainty budget" in text


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("tcvn-traverse", ["The duct's section", "Velocity profile", "Velocity heads"]),
        ("dstu-traverse", ["The duct's section", "Velocity profile", "Velocity heads"]),
        ("tcvn-pitot-calibration", ["Coefficient by side"]),
        ("hjt-orifice-calibration", ["The orifice's line", "Residuals"]),
    ],
)
def test_pictures(name, titles):
    assert [str(each.title) for each in view_of(example(name)).pictures] == titles


def test_a_misplaced_point_is_drawn_away_from_its_cross():
    def gaps(record):
        shapes = view_of(record).pictures[0].shapes
        discs = {(x.attributes["cx"], x.attributes["cy"]) for x in shapes if x.tag == "circle"}
        starts = [
            re.match(r"M(\S+) ([\d.]+)", x.attributes["d"]) for x in shapes if x.tag == "path"
        ]
        return sum(
            min(abs(float(x[1]) + 4 - a) + abs(float(x[2]) - b) for a, b in discs) > 1
            for x in starts
        )

    assert gaps(example("tcvn-traverse")) == 0
    assert gaps(example("tcvn-traverse", {"points.3.position": "0.55"})) == 1


@pytest.mark.parametrize(
    ("value", "limit", "inside"),
    [
        (4, {"max": 5}, True),
        (6, {"max": 5}, False),
        (1, {"min": 2}, False),
        (-1, {"min": 0}, False),
        (95, {"min": 90, "max": 110}, True),
    ],
)
def test_the_needle_is_in_the_allowed_part_only_when_the_value_is(value, limit, inside):
    bar = margin_bar(Shown(Decimal(value), {name: Decimal(x) for name, x in limit.items()}, ""))
    assert (
        (bar.allowed_from < bar.value < bar.allowed_to)
        == inside
        == (bar.margin.code == "report.inside")
    )


@given(st.sampled_from(EXAMPLE_NAMES).map(example), st.data())
def test_any_damaged_record_still_gets_its_report(record, data):
    paths = sorted(
        data.draw(st.sets(st.sampled_from(list(removable_paths(record))), max_size=5)), key=len
    )
    for path in reversed(paths):
        record = replaced(
            record, path, data.draw(st.sampled_from([None, None, 0, -1, 10**15, "1e-12"]))
        )
    language = data.draw(st.sampled_from(LANGUAGES))
    assert 'class="signature"' in check(record, language=language).render("html")
