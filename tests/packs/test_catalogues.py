"""The translations that a pack brings."""

import json
import pickle

import polib
import pytest

from tests.cli.in_process import run
from tests.support import EXAMPLES, library, write_pack
from validator import StackauditError, check
from validator.messages import PackText, say, styled
from validator.messages.catalogue import PACKS, built_in
from validator.packs import Library, own_catalogues
from validator.packs.texts import texts_of

AGENCY = """
id: agency
title: Agency limits
version: 1
extends: tcvn-12029
fields:
  extra.ladder: {title: Height of the ladder, holds: length}
overrides:
  cyclonic-flow: {title: The flow does not swirl}
"""
TITLE = "The flow does not swirl"
OWN_TEXTS = {"Agency limits", "Height of the ladder", TITLE}
SURVEY = EXAMPLES / "tcvn-traverse.json"


def entry(original, translation):
    return f'msgid "{original}"\nmsgstr "{translation}"\n\n'


def header(language):
    return f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n\n'


def put(pack, name, text):
    (pack / name).parent.mkdir(parents=True, exist_ok=True)
    (pack / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return pack / name


def said(packs, language, text=TITLE, pack_id="agency"):
    with styled(language=language), styled(own=own_catalogues([packs.pack(pack_id)])):
        return say(PackText(text))


@pytest.fixture
def pack(tmp_path):
    return write_pack(tmp_path / "agency", AGENCY)


@pytest.mark.parametrize(
    ("name", "start", "language"),
    [
        ("locale/vi.po", "", "vi"),
        ("uk.PO", "\ufeff", "uk"),
        ("locale/vi_VN/LC_MESSAGES/x.po", "", "vi"),
        ("locale/zh-Hans/x.po", header(""), "zh"),
        ("texts.po", header("zh_CN"), "zh"),
        ("locale/vi.po", header("es-419"), "es"),
        ("locale/en.po", "", "en"),
    ],
)
def test_the_language_comes_from_the_header_or_else_from_a_name(pack, name, start, language):
    put(pack, name, (start + entry(TITLE, "Own")).replace("\n", "\r\n"))
    packs = Library.load([pack])
    assert list(packs.pack("agency").merged.catalogues) == [language]
    assert said(packs, language) == "Own"


def test_they_are_not_in_the_hash_but_reach_a_worker(pack):
    before = Library.load([pack]).pack("agency").sha256
    put(pack, "vi.po", entry(TITLE, "Own"))
    packs = pickle.loads(pickle.dumps(Library.load([pack])))
    assert (packs.pack("agency").sha256, said(packs, "vi")) == (before, "Own")


def test_an_heir_outranks_its_parent_and_no_other_pack_is_changed(pack):
    shared = library().pack("tcvn-12029").manifest.title
    put(pack, "vi.po", entry(TITLE, "Parent") + entry(shared, "Replaced"))
    heir = write_pack(pack.parent / "heir", "{id: heir, title: H, version: 1, extends: agency}")
    put(heir, "vi.po", entry(TITLE, "Heir"))
    packs = Library.load([pack.parent])
    assert [said(packs, "vi", pack_id=x) for x in ("agency", "heir")] == ["Parent", "Heir"]
    assert said(packs, "vi", shared, "heir") == "Replaced"
    assert said(packs, "vi", shared, "tcvn-12029") == said(library(), "vi", shared, "tcvn-12029")


@pytest.mark.parametrize(
    "text", [entry(TITLE, ""), entry(TITLE, " "), "#, fuzzy\n" + entry(TITLE, "{x}"), "", "# x"]
)
def test_an_empty_or_fuzzy_entry_falls_back(pack, text):
    put(pack, "vi.po", text)
    assert said(Library.load([pack]), "vi") == TITLE


def test_a_rule_for_plurals_is_never_read(pack):
    start = header("uk").rstrip() + '\n"Plural-Forms: nplurals=x; plural=no rule at all;\\n"\n\n'
    put(pack, "uk.po", start + entry(TITLE, "Own"))
    assert said(Library.load([pack]), "uk") == "Own"


@pytest.mark.parametrize(
    ("text", "line", "code"),
    [
        ('msgid "a"\nmsgstr "no end\n', 6, "packs.not-po"),
        ('msgid "a"\nmsgid "b"\n', 6, "packs.not-po"),
        ("title: YAML\n", 5, "packs.not-po"),
        (entry("a", "é").encode("latin-1"), 6, "files.not-utf8"),
        ("#. A note\n" + entry("{value} m", "{valor} m"), 7, "packs.other-blanks"),
        (entry("{value} m", "m"), 6, "packs.other-blanks"),
        (entry("{value} m", "{value:capital} m"), 6, "packs.other-blanks"),
        (entry("a", "{b"), 6, "packs.no-blanks"),
        (entry("a", "b") + entry("a", "c"), 9, "packs.translated-twice"),
        ('msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\n', 7, "packs.translation-plural"),
        pytest.param("#" * 1_000_001, 1, "files.too-large", id="large"),
    ],
)
def test_a_broken_file_is_refused_with_its_line(pack, text, line, code):
    content = text if isinstance(text, bytes) else text.encode()
    file = put(pack, "locale/vi.po", header("vi").encode() + content)
    with pytest.raises(StackauditError) as refused:
        Library.load([pack])
    error = refused.value
    assert (error.file, error.line, error.message.code) == (file.as_posix(), line, code)


def test_there_may_not_be_any_number_of_them(pack):
    for number in range(101):
        put(pack, f"vi/{number}.po", "")
    with pytest.raises(StackauditError, match="more than 100 translation files"):
        Library.load([pack])


@pytest.mark.parametrize(
    "name", ["agency/de.po", "agency/zh_TW.po", "agency/old/vi.po", "vi.po", "locale/vi.po"]
)
def test_one_that_cannot_be_used_gets_a_notice(pack, name):
    write_pack(pack / "old", AGENCY)
    put(pack.parent, name, b"Not even valid \xff")
    (record,) = check(SURVEY, rules=pack.parent, standards="agency").records
    assert record.verdict == "pass"
    assert any(name.removeprefix("agency/") in each.message for each in record.notices)


def test_an_output_never_replaces_one(pack):
    file = put(pack, "vi.po", entry(TITLE, "Own"))
    assert run("check", SURVEY, "--rules", pack, "--html", file).status == 2
    with pytest.raises(StackauditError):
        check(SURVEY, rules=pack).write(file)
    assert file.read_text() == entry(TITLE, "Own")


def test_the_commands_on_rules_use_them(pack):
    put(pack, "vi.po", entry(TITLE, "Own 2 m3/h"))
    options = "--rules", pack, "--language", "vi"
    assert "Own 2 m³/h" in run("rules", "explain", "agency/cyclonic-flow", *options).stdout
    assert "Own 2 m³/h" in run("rules", "list", *options).stdout
    listed = json.loads(run("rules", "list", "-f", "json", *options).stdout)
    assert [x["rule"] for x in listed if x["title"] == "Own 2 m3/h"] == ["agency/cyclonic-flow"]


def write_catalogue(pack, language="vi"):
    return run("rules", "catalogue", "agency", "--rules", pack, "--language", language)


@pytest.mark.parametrize("language", ["en", "vi"])
def test_a_new_catalogue_has_just_the_texts_without_a_translation(pack, language):
    done = write_catalogue(pack, language)
    texts = {each.msgid for each in polib.pofile(str(pack / "locale" / f"{language}.po"))}
    assert texts >= OWN_TEXTS
    inherited = texts_of(library().pack("tcvn-12029"))
    translated = {x for x in inherited if language == "en" or built_in("vi", PACKS).find(None, x)}
    assert texts.isdisjoint(translated)
    assert str(len(texts)) in done.stdout.splitlines()[-1]


def test_an_update_loses_no_translation(pack):
    shared = library().pack("tcvn-12029").manifest.title
    file = put(
        pack,
        "locale/en/x.po",
        "# Checked by Lan\n"
        + entry(TITLE, "Của tôi, 5 % of it")
        + entry(shared, "Replaced")
        + entry("Gone", "Kept")
        + entry("Gone and empty", "")
        + "#, fuzzy\n"
        + entry("Agency limits", "Unsure")
        + '#~ msgid "Height of the ladder"\n#~ msgstr "Back again"\n',
    )
    assert write_catalogue(pack, "en").stdout.endswith("1 text still needs a translation.\n")
    assert {x.msgid: (x.msgstr, x.flags, x.obsolete) for x in polib.pofile(str(file))} == {
        TITLE: ("Của tôi, 5 % of it", [], 0),
        shared: ("Replaced", [], 0),
        "Gone": ("Kept", [], 0),
        "Agency limits": ("Unsure", ["fuzzy"], 0),
        "Height of the ladder": ("Back again", [], 0),
    }
    first = file.read_bytes()
    assert b"Checked by Lan" in first
    assert write_catalogue(pack, "en").status == 0
    assert file.read_bytes() == first


def test_it_is_not_written_for_a_built_in_pack_nor_over_another_language(pack):
    assert run("rules", "catalogue", "epa-5", "--language", "vi").status == 2
    file = put(pack, "locale/vi.po", header("es"))
    assert (write_catalogue(pack).status, file.read_text()) == (2, header("es"))


def test_the_example_translates_all_of_its_own_texts():
    variant = Library.load([EXAMPLES / "national-variant"]).pack("national-variant")
    own = texts_of(variant).keys() - texts_of(library().pack("epa-5")).keys()
    (spanish,) = variant.merged.catalogues["es"]
    assert own
    assert all(spanish.find(None, text) for text in own)
