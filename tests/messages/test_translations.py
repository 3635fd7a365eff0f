"""Every language has every entry, and writes numbers, dates and units in its own way."""

import datetime
import html
import re
from decimal import Decimal

import pytest
from babel.messages import Message as Entry

from tests.support import EXAMPLE_NAMES, ROOT, example
from tools.catalogues import FOLDER, TRANSLATED, faults, read, templates
from validator import check
from validator.messages import LANGUAGES, Amount, Message, Positions, say, styled
from validator.messages.catalogue import english
from validator.records.units import UNITS

DAMAGE = {"points.2.dp": None, "checks": None, "barometric_pressure": "3 mmHg", "mystery": 1}
ENGLISH = re.compile("the|and|of|is|are|for|with|not|must|from|at|be|has|was|record|rule|missing")


def keys(catalogue):
    return {(each.context, each.id) for each in catalogue if each.id}


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_entry_is_missing_or_stale_and_the_blanks_are_the_same(language):
    """`make catalogues` mends the first two, and lists what is left."""
    assert {each.stem for each in (FOLDER / language).iterdir()} == templates().keys()
    for name, template in templates().items():
        catalogue = read(FOLDER / language / f"{name}.po")
        assert keys(catalogue) == keys(template), name
        assert [(x.id, fault) for x in catalogue if x.id for fault in faults(x)] == []


@pytest.mark.parametrize(
    "entry",
    [
        Entry("{value} is over {limit}", ""),
        Entry("{value} is over {limit}", "{value} {limit}", flags=["fuzzy"]),
        Entry("{value} is over {limit}", "{value} supera"),
        Entry("{value} is over {limit}", "{valor} supera {limit}"),
        Entry("{value} is over {limit}", "{value} supera {limit} {"),
        Entry("{count:,} files", "{count} archivos"),
        Entry(("{count} file", "{count} files"), ("{count} archivo", "")),
        Entry("Give probe.cp, or --strict.", "Indique sonda.cp o --strict."),
        Entry("At most 0.25 mm in 30 s.", "Como máximo 0,52 mm en 30 s."),
    ],
)
def test_a_faulty_translation_is_noticed(entry):
    assert list(faults(entry))


@pytest.mark.parametrize(
    ("language", "flow", "count", "day", "readings"),
    [
        ("en", "−1234.5 m³/h", "12,000", "2026-09-04", "1.5, 2"),
        ("vi", "−1234,5 m³/h", "12.000", "4 tháng 9, 2026", "1,5; 2"),
        ("uk", "−1234,5 м³/год", "12 000", "4 вересня 2026 р.", "1,5; 2"),
        ("es", "−1234,5 m³/h", "12.000", "4 de septiembre de 2026", "1,5; 2"),
        ("zh", "−1234.5 m³/h", "12,000", "2026年9月4日", "1.5、2"),
    ],
)
def test_notation(language, flow, count, day, readings):
    with styled(language=language, is_typeset=True):
        said = [
            say(Amount(Decimal("-1234.5"), "m3/h")),
            say(12000, ","),
            say(datetime.date(2026, 9, 4)),
            say((Amount(1.5), Amount(2))),
        ]
    assert [" ".join(each.split()) for each in said] == [flow, count, day, readings]


def test_ukrainian_has_three_plurals_but_a_list_is_never_singular():
    def points(count):
        return say(Message("findings.noun.point", numbers=Positions((0,)), count=count))

    with styled(language="uk"):
        counts = [say(Message("outputs.count.records", count=n)) for n in (1, 3, 5, 21)]
        assert points(21) == points(2) != points(1)
    assert counts == ["1 запис", "3 записи", "5 записів", "21 запис"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_unit_has_a_symbol_and_only_the_day_has_two_names(language):
    parts = {x.lower() for name in UNITS for x in re.findall(r"[A-Za-z]+(?:2O)?", name)}
    assert {f"units.{each}" for each in parts} == english("units").keys()
    with styled(language=language, is_typeset=True):
        assert len({say(Amount(1, name)) for name in UNITS}) == len(UNITS)


@pytest.fixture(scope="module")
def audit():
    """With nothing of the examples' own English."""
    blank = dict.fromkeys(["notes", "purpose", "process_conditions", "deviations"])
    records = [example(name, blank) for name in EXAMPLE_NAMES]
    damaged = [
        example("tcvn-traverse", blank | DAMAGE | {"id": "b"}),
        example("dstu-traverse", {"id": "c", "date": "x", "duct.shape": "y"}),
    ]
    return check(*records, *damaged, submission=True)


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_english_is_left_in_the_report_and_it_says_who_translated_it(audit, language):
    page = re.sub(r"(?s)<(style|script).*?</\1>", "", audit.render("html", language))
    text = html.unescape(re.sub(r"<[^>]+>", " ", page))
    words = re.finditer(r"(?<![\w./'-])[A-Za-z]+(?![\w/'-]|\.\w)", text)
    left = [text[x.start() - 30 : x.end() + 30] for x in words if ENGLISH.fullmatch(x[0].lower())]
    assert left == []
    assert not re.search(r"\{\w+(:\S*)?\}", text)
    assert not re.search(r'\b(?:x|y|cx|cy|width|d)="[^"]*\d,\d', page)
    with styled(language=language):
        assert say(Message("report.model-made")) in text


@pytest.mark.parametrize("language", TRANSLATED)
def test_each_listed_term_is_in_use(language):
    lines = (ROOT / "docs" / "terms.md").read_text("utf-8").partition("## The list")[2].splitlines()
    heading, _, *rows = ([x.strip() for x in line.split("|")] for line in lines if line[:1] == "|")
    column = heading.index(language)
    entries = (x for file in (FOLDER / language).iterdir() for x in read(file) if x.id)
    in_use = " ".join(str(each.string) for each in entries).casefold()
    terms = (re.sub(r" \[.*\]", "", row[column]).casefold() for row in rows)
    # A word's ending changes with its case and number.
    stems = (
        (term, word[: max(len(word) - 2, 3)]) for term in terms for word in re.findall(r"\w+", term)
    )
    assert [term for term, stem in stems if stem not in in_use] == []
