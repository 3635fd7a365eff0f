"""A sheet is written in the language in force, and reads the same under any."""

import re
import subprocess
import sys
from dataclasses import dataclass
from itertools import combinations
from xml.etree import ElementTree

import polib
import pytest

from tests.cli.in_process import run
from tests.forms.helpers import (
    EXAMPLES,
    contents,
    csv_rows,
    csv_text,
    document_at,
    library,
    outcomes,
)
from tests.fuzz.targets import unzipped
from tests.reading.helpers import only_error, read_fields, read_file
from tests.support import ROOT, write_pack
from validator import check
from validator.forms import SheetJob, converted, template
from validator.forms.words import label_words, unit_word
from validator.messages import LANGUAGES, Choice, FieldLabel, Message, UnitName, say, styled
from validator.messages.catalogue import Catalogue
from validator.messages.style import Style, in_force
from validator.packs import Library
from validator.packs.pack import extra_of
from validator.reading import documents_in, read_record
from validator.reading.spreadsheets.keys import find_key
from validator.records import values
from validator.records.kinds import MODELS
from validator.records.parsing import choices, translations
from validator.records.part import all_fields
from validator.records.units.spellings import find_unit
from validator.records.values import OneOf, truth_of

SHEETS = (".csv", ".xlsx")
FIELDS = [each for model in MODELS.values() for each in all_fields(model)]
STANDARDS = [x for x in library().ids if x not in ("common", "submission")]
FORMS = [(x, kind) for x in STANDARDS for kind in library().pack(x).programs if kind in MODELS]
UNLIKE_EXAMPLES = [x for x in EXAMPLES if x.parent.name == "examples" or x.stem == "run-1"]
each_language = pytest.mark.parametrize("language", LANGUAGES)


def another(language):
    return LANGUAGES[LANGUAGES.index(language) - 1]


def drop_down_lists(content):
    sheet = ElementTree.fromstring(unzipped(content)["xl/worksheets/sheet1.xml"])
    return [each.text.strip('"').split(",") for each in sheet.iterfind(".//{*}formula1")]


def row_of(rows, key):
    return next(row for row in rows if row[0].endswith(f"[{key}]"))


@each_language
@pytest.mark.parametrize("path", UNLIKE_EXAMPLES, ids=lambda path: path.stem)
def test_an_example_reads_back_the_same_under_another_language(path, language):
    original = document_at(path)
    record, expected = read_record(original).record, outcomes(original)
    for suffix in SHEETS:
        with styled(language=language):
            content = converted([record], suffix, library())
        with styled(language=another(language)):
            (document,) = documents_in(content, f"a{suffix}")
            read = read_record(document)
            assert (read.errors, read.notices) == ([], [])
            assert contents(read.record) == contents(record)
            assert outcomes(document) == expected


@each_language
@pytest.mark.parametrize(("standard", "kind"), FORMS)
def test_a_blank_sheet_says_nothing(standard, kind, language):
    pack = library().pack(standard)
    job = SheetJob(points=3) if "points" in MODELS[kind].model_fields else SheetJob()
    with styled(language=language):
        text, book = template(kind, pack, ".csv"), template(kind, pack, ".xlsx", job=job)
    for content, name in ((text, "a.csv"), (book, "a.xlsx")):
        read = read_file(content, name)
        assert (read.errors, read.notices) == ([], [])
    assert text.startswith(b"\xef\xbb\xbf")
    keys = (find_key(cell, MODELS[kind]) for row in csv_rows(text) for cell in row)
    assert [key for key in keys if key and key.unit] == []


@pytest.mark.parametrize("sign", ["*", "*B", "(*)", "(або A+B)", "(*) (або A)", "（或 A）"])
def test_a_sign_does_not_make_a_unit_of_a_label(sign):
    """Час is time in Ukrainian, and an hour in Russian."""
    model = MODELS["orifice_calibration"]
    assert find_key(f"{sign} Час [points.time]", model).unit == ""
    assert find_key(f"{sign} Час, хв [points.time]", model).unit == "хв"


@each_language
def test_no_built_in_label_has_to_stay_english(language):
    with styled(language=language, is_typeset=True):
        for _, shape in FIELDS:
            assert label_words(shape) == say(FieldLabel(shape.description))


@each_language
def test_every_choice_and_answer_reads_back_as_itself(language):
    with styled(language=language):
        for key, shape in FIELDS:
            for choice in shape.holds.choices if isinstance(shape.holds, OneOf) else ():
                word = say(Choice(choice))
                assert shape.holds.find(word) == choice, (key, word)
                assert shape.holds.find(word, key.rpartition(".")[2]) == choice, (key, word)
        answers = [say(Message("general.yes")), say(Message("general.no"))]
    assert list(map(truth_of, answers)) == [True, False]


@each_language
def test_drop_down_lists_offer_the_languages_words_and_units(language):
    with styled(language=language, is_typeset=True):
        lists = drop_down_lists(template("traverse", library().pack("dstu-8725"), ".xlsx"))
        assert [say(Choice("circular")), say(Choice("rectangular"))] in lists
        assert [say(Message("general.yes")), say(Message("general.no"))] in lists
        assert any(say(UnitName("degC")) in each for each in lists)
    pressures = next(x for x in lists if find_unit(x[0]) is find_unit("Pa"))
    assert {"mmH2O", "inH2O", "mmHg"} <= {find_unit(each).name for each in pressures}


def test_a_symbol_that_would_not_be_read_back_is_not_written():
    with styled(language="uk", is_typeset=True):
        assert unit_word("t/h") == "t/h"  # т/год is tonnes a year in Russian.


@each_language
def test_the_choices_that_an_error_lists_are_accepted(language):
    error = only_error(read_fields(probe={"type": "wobbly"}))
    with styled(language=language):
        offered = [say(Choice(x)) for x in dict(FIELDS)["probe.type"].holds.choices]
        assert all(word in say(error.message) for word in offered)
    read = [read_fields(probe={"type": word}).record.probe.type for word in offered]
    assert not any(one == other for one, other in combinations(read, 2))


@each_language
def test_json_is_the_same_in_every_language(language):
    record, pack = read_record(document_at(EXAMPLES[0])).record, library().pack("epa-2")

    def files():
        blank = template("traverse", pack, ".json", job=SheetJob("round", "s"))
        return blank, converted([record], ".json", library())

    english = files()
    with styled(language=language):
        assert files() == english


@dataclass(frozen=True)
class Greek(Style):
    """Every letter of every translated text becomes a Greek one."""

    def template(self, code, count=1):
        return in_greek(super().template(code, count))

    def choice(self, value):
        return self.translated(value, "")

    def translated(self, text, catalogue):
        return in_greek(text)


def in_greek(text):
    def letters(found):
        return found[1] or "".join(chr(0x3B1 + ord(x.lower()) - ord("a")) for x in found[0])

    return re.sub(r"(\{.*?\})|[A-Za-z]{2,}", letters, text)


@pytest.fixture
def greek(monkeypatch):
    """A language that none of the reader's word lists has."""
    caches = (choices._choice_meant, values._translated_truths)
    monkeypatch.setattr(translations, "_STYLES", (Greek(),))
    for each in caches:
        each.cache_clear()
    token = in_force.set(Greek())
    yield
    in_force.reset(token)
    for each in caches:
        each.cache_clear()


@pytest.mark.parametrize(("standard", "kind"), FORMS)
def test_only_keys_ids_and_units_stay_english(standard, kind, greek):
    rows = csv_rows(template(kind, library().pack(standard), ".csv"))
    cells = {re.sub(r" \[[^]]*\]$", "", cell) for row in rows for cell in row}
    english = {x for x in cells if re.search("[A-Za-z]{2}", x) and not find_unit(x)}
    assert english == {standard, kind}


def test_the_words_of_a_catalogue_are_read_without_a_word_list(greek):
    fields = {"duct": {"shape": "circular", "outlet": False}, "probe": {"assembly": {}}}
    record = read_fields(**fields, attested=["leak-check"], operators=["A", "B"]).record
    content = converted([record], ".csv", library())
    rows = csv_rows(content)
    assert [row_of(rows, x)[1] for x in ("duct.shape", "duct.outlet")] == ["γιςγυμας", "ξο"]
    assert contents(read_file(content, "a.csv").record) == contents(record)


def test_an_english_sheet_is_read_without_any_translation():
    code = """
import sys
from validator.reading import find_documents, read_record
opened = []
sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
assert all(read_record(each).record for each in find_documents(sys.argv[1:]))
print(*(each for each in opened if each.endswith((".po", ".csv"))))
"""
    sheet = ROOT / "tests" / "released" / "format-1" / "dstu-traverse.csv"
    done = subprocess.run([sys.executable, "-c", code, sheet], capture_output=True, text=True)
    assert done.stdout.strip() == str(sheet)


AGENCY = """
id: agency
title: The agency's method
version: "1"
extends: epa-2
fields:
  extra.ladder: {title: Ladder above 1.5 rungs, holds: length}
  extra.rail: {title: Height of the rail, holds: length}
  extra.risk: {title: Risk, holds: [high, medium]}
"""
SPANISH = {
    "The agency's method": "Método de la agencia",
    "Ladder above 1.5 rungs": "Escalera de más de 1,5 peldaños",
    "Height of the rail": "Altura de la baranda, cm",
    "Risk": "Riesgo",
}


def test_an_agencys_catalogue_translates_its_labels_but_no_choice(tmp_path):
    pack = Library.load([write_pack(tmp_path, AGENCY)]).pack("agency")
    entries = [polib.POEntry(msgid=text, msgstr=words) for text, words in SPANISH.items()]
    entries.append(polib.POEntry(msgctxt="choice", msgid="circular", msgstr="tubular"))
    pack.merged.catalogues["es"] = (Catalogue(entries),)
    with styled(language="es"):
        rows = csv_rows(template("traverse", pack, ".csv", job=SheetJob("round")))
        assert ["high", "medium"] in drop_down_lists(template("traverse", pack, ".xlsx"))
    assert rows[0][0].endswith("Método de la agencia")
    assert row_of(rows, "extra.ladder")[0] == "Escalera de más de 1,5 peldaños [extra.ladder]"
    # The translation names a unit, which the unit's cell may contradict.
    assert row_of(rows, "extra.rail")[0] == "Height of the rail [extra.rail]"
    row_of(rows, "extra.risk")[1] = "high"
    extra = extra_of([pack.programs["traverse"]])
    (document,) = documents_in(csv_text(rows).encode(), "a.csv")
    read = read_record(document.knowing(extra), extra)
    assert (read.errors, read.notices) == ([], [])
    assert (read.record.extra.risk, read.record.duct.shape) == ("high", "circular")


@pytest.mark.parametrize(
    ("fields", "meanings"),
    [
        ({"barometric_pressure": "1,234 Pa"}, "1234 або 1,234"),
        ({"date": "01/02/2026"}, "2 січня 2026"),
    ],
)
def test_the_meanings_of_a_doubtful_value_are_written_as_the_reader_writes_them(fields, meanings):
    error = only_error(read_fields(**fields))
    with styled(language="uk"):
        assert meanings.replace(" або ", say(Message("general.or"))) in say(error.message)


@pytest.mark.parametrize(("typed", "verdict"), [("1,5", "fail"), ("1,500", "invalid")])
def test_a_comma_in_a_translated_sheet_is_never_guessed_to_part_thousands(tmp_path, typed, verdict):
    """The tool wrote the other numbers, so their points say nothing of the technician's habit."""
    sheet = tmp_path / "survey.csv"
    run("convert", ROOT / "examples" / "tcvn-traverse.json", sheet, "--language", "es")
    text = sheet.read_text("utf-8").replace(
        "straight_before],11.5,", f'straight_before],"{typed}",'
    )
    sheet.write_text(text, "utf-8")
    assert check(sheet).verdict == verdict
