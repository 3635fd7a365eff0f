"""The code and the catalogue agree, so that no message can fail when it is at last needed."""

import ast
import re
from string import Formatter

import polib
import pytest

from tests.support import ROOT
from validator.messages import Message, say
from validator.messages.catalogue import english
from validator.records.kinds import MODELS
from validator.records.part import fields_of

SOURCES = sorted((ROOT / "validator").rglob("*.py"))
TEMPLATES = [*(ROOT / "validator").rglob("*.j2"), *(ROOT / "reports").glob("*.j2")]
FILES = sorted((ROOT / "validator" / "messages" / "catalogue").glob("*.pot"))
CATALOGUE = {code: forms for file in FILES for code, forms in english(file.stem).items()}
CODE = re.compile(rf"""["']((?:{"|".join(x.stem for x in FILES)})\.[a-z0-9.-]*)["'{{]""")


def blanks(code):
    return {name for form in CATALOGUE[code] for _, name, _, _ in Formatter().parse(form) if name}


def written_messages():
    """Each `Message("code", …)` of the source, and each branch of `"a" if x else "b"`."""
    for source in SOURCES:
        for node in ast.walk(ast.parse(source.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message":
                first = node.args[0]
                is_choice = isinstance(first, ast.IfExp)
                for code in (first.body, first.orelse) if is_choice else (first,):
                    if isinstance(code, ast.Constant):
                        yield code.value, {each.arg for each in node.keywords}, is_choice


def test_every_message_has_an_entry_whose_blanks_are_its_arguments():
    written = list(written_messages())
    assert written
    for code, given, is_choice in written:
        assert code in CATALOGUE
        if None not in given:
            assert blanks(code) <= given, code
            assert is_choice or given - {"count"} <= blanks(code), code
            assert "count" in given or not CATALOGUE[code][1], code


def test_every_entry_is_used():
    """A code may be made from its start, as in f"places.{noun}"."""
    texts = (file.read_text("utf-8") for file in (*SOURCES, *TEMPLATES))
    named = {code for text in texts for code in CODE.findall(text)}
    starts = tuple(code for code in named if code.endswith((".", "-")))
    assert [x for x in CATALOGUE if x not in named and not x.startswith(starts)] == []


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_each_code_stands_once_in_the_file_of_its_area(file):
    codes = [entry.msgctxt for entry in polib.pofile(str(file))]
    assert len(set(codes)) == len(codes)
    assert [x for x in codes if not re.fullmatch(rf"{file.stem}(\.[a-z0-9-]+)+", x)] == []


def test_the_items_of_every_derived_list_have_a_noun():
    language = "".join(x.read_text("utf-8") for x in SOURCES if x.parent.name == "language")
    nouns = set(re.findall(r'\bAxis\([^"\n]*(?:"readings"\), )?"(\w+)"', language))
    assert "step" in nouns
    assert {f"findings.noun.{noun}" for noun in nouns} <= CATALOGUE.keys()


def test_a_users_text_is_never_taken_for_a_blank():
    message = Message("general.did-you-mean", word="{word.__class__}").about("{cause}")
    assert say(message) == "{cause}: Did you mean '{word.__class__}'?"


@pytest.mark.parametrize("kind", MODELS)
def test_the_entries_of_every_list_have_a_noun(kind):
    def nouns(model):
        for holds, is_list, _ in fields_of(model).values():
            if isinstance(holds, type):
                yield from [holds.noun] if is_list else ()
                yield from nouns(holds)

    named = {code.removeprefix("findings.noun.") for code in CATALOGUE}
    assert set(nouns(MODELS[kind])) <= named - {"entry"}
