"""A changed sentence changes nothing but itself: nothing parses, groups by or compares words."""

import json
import re
import string
from collections.abc import Callable
from dataclasses import dataclass
from unittest.mock import patch

import pytest

from tests.support import EXAMPLE_NAMES, EXAMPLES, example
from validator import check
from validator.messages.style import Style, in_force
from validator.outputs import FORMATS

WIDE = {ord(letter): ord(letter) + 0xFEE0 for letter in string.ascii_letters}
NARROW = {wide: narrow for narrow, wide in WIDE.items()}
RECORDS = [
    *map(example, EXAMPLE_NAMES),
    example("tcvn-traverse", {"id": "gaps", "gas": None, "points.2.dp": None, "checks": None}),
    example("dstu-traverse", {"id": "impossible", "points.1.dp": -4, "mystery": 1}),
    example("epa-particulate-run", {"id": "unreadable", "date": "soon", "duct.diameter": "3 kg"}),
]
WAIVERS = """
- {record: gaps, rule: tcvn-12029/no-such-rule, by: A, reason: Why, date: 2026-01-01}
- {record: nobody, rule: tcvn-12029/cyclonic-flow, by: A, reason: Why, date: 2026-01-01}
"""


@dataclass(frozen=True)
class Rewritten(Style):
    rewrite: Callable[[str], str] = str

    def template(self, code, count=1):
        return self.rewrite(super().template(code, count))


def in_wide_letters(sentence):
    return re.sub(r"(\{.*?\})|[A-Za-z]+", lambda x: x[1] or x[0].translate(WIDE), sentence)


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    waivers = tmp_path_factory.mktemp("waivers") / "waivers.yaml"
    waivers.write_text((EXAMPLES / "waivers.yaml").read_text("utf-8") + WAIVERS, "utf-8")

    # How much fits in a column, a formula or the first page rightly depends on the words' width.
    @patch("validator.messages.notation.sum", lambda _widths: 1, create=True)
    def rendered(rewrite):
        token = in_force.set(Rewritten(rewrite=rewrite))
        try:
            audit = check(*RECORDS, submission=True, waivers=waivers)
            return {format: audit.render(format) for format in FORMATS}
        finally:
            in_force.reset(token)

    return {
        "english": rendered(str),
        "wide": rendered(in_wide_letters),
        "all alike": rendered(lambda _: "Words"),
    }


@pytest.mark.parametrize("format", FORMATS)
def test_other_letters_in_every_sentence_change_only_the_letters(outputs, format):
    english, wide = outputs["english"][format], outputs["wide"][format]
    assert wide != english
    assert wide.translate(NARROW) == english


def test_one_sentence_for_everything_merges_nothing(outputs):
    english, alike = outputs["english"], outputs["all alike"]
    for format in ("text", "csv", "github", "markdown", "jsonl"):
        assert alike[format].count("\n") == english[format].count("\n"), format
    for format in ("html", "junit"):
        assert tags(alike[format]) == tags(english[format]), format
    assert without_words(json.loads(alike["json"])) == without_words(json.loads(english["json"]))


def tags(page):
    """Not those of formulas, where two figures with one label get symbols that tell them apart."""
    return re.findall(r"<\w+", re.sub(r'(?s)<p class="legend">.*?</p>|<math.*?</math>', "", page))


def without_words(value):
    if isinstance(value, dict):
        worded = ("message", "remedy", "title")
        return {key: without_words(each) for key, each in value.items() if key not in worded}
    return list(map(without_words, value)) if isinstance(value, list) else value


def test_every_message_of_a_result_has_its_code(outputs):
    result = json.loads(outputs["english"]["json"])
    entries = [*result["records"], result["submission"]]
    said = [x for entry in entries for key in ("results", "errors", "notices") for x in entry[key]]
    assert [each["message"] for each in (*said, *result["notices"]) if "code" not in each] == []


def test_an_undecided_rule_names_the_fields_that_it_lacks():
    (record,) = check(example("tcvn-traverse", {"points.2.dp": None})).records
    undecided = [each for each in record.results if each.outcome == "undecided"]
    assert {(x.code, x.missing) for x in undecided} == {("findings.missing", ("points.dp",))}
    assert {each.missing for each in record.results if each.outcome == "pass"} == {None}
