"""The cache changes nothing but the time."""

import ast
import os
import random
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support import EXAMPLES, ROOT, audit, example, in_new_process, library, write_pack
from validator import StackauditError, cache, check
from validator.language.unparse import spell
from validator.packs import Library, rules, trees
from validator.packs import compile as compiling
from validator.packs.library import _shared_programs
from validator.packs.sources import RuleFolder

posix = pytest.mark.skipif(os.name != "posix", reason="Windows has no owners and modes")
SURVEY = EXAMPLES / "tcvn-traverse.json"
MANIFEST = "id: own\ntitle: Own\nversion: 1\nextends: tcvn-12029\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("STACKAUDIT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def kept(value, key="key", holds=()):
    """What the cache has under the key, or else the value."""
    return cache.cached(key, lambda: value, holds)


def test_a_value_is_derived_once_for_its_key(folder):
    assert (kept("first"), kept("second"), kept("third", "other")) == ("first", "first", "third")


def test_an_empty_name_turns_it_off(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STACKAUDIT_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert (kept(1), kept(2), list(tmp_path.iterdir())) == (1, 2, [])


@posix
@pytest.mark.parametrize(
    ("platform", "variables", "expected"),
    [
        ("linux", {}, "/home/an/.cache"),
        ("linux", {"XDG_CACHE_HOME": "/fast"}, "/fast"),
        ("linux", {"XDG_CACHE_HOME": "relative"}, "/home/an/.cache"),
        ("darwin", {}, "/home/an/Library/Caches"),
        ("win32", {"LOCALAPPDATA": "/local"}, "/local"),
    ],
)
def test_it_lies_in_the_platforms_cache_folder(platform, variables, expected, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", {"HOME": "/home/an", **variables})
        patch.setattr(sys, "platform", platform)
        found = cache.location()
    assert found == Path(expected, "stackaudit")


def test_every_cut_and_every_flipped_bit_is_noticed(folder):
    kept("limit 5")
    (file,) = folder.iterdir()
    whole = file.read_bytes()
    cuts = [whole[:size] for size in range(len(whole))]
    number = int.from_bytes(whole)
    flips = [(number ^ 1 << bit).to_bytes(len(whole)) for bit in range(8 * len(whole))]
    for damaged in cuts + flips:
        file.write_bytes(damaged)
        assert cache.CacheEntry("key").read() is None
    assert (kept("mended"), kept("later")) == ("mended", "mended")


def test_another_entrys_file_is_not_used(folder):
    kept("lax", "other")
    (other,) = folder.iterdir()
    kept("strict")
    (own,) = set(folder.iterdir()) - {other}
    other.replace(own)
    assert kept("derived") == "derived"


def test_only_the_named_classes_are_loaded(folder):
    kept(Decimal(1))
    assert kept(Decimal(2), holds=[Decimal]) == 1
    assert kept(Decimal(3)) == 3


@posix
def test_it_is_private_whatever_the_umask(folder):
    before = os.umask(0)
    try:
        kept(1)
    finally:
        os.umask(before)
    assert [x.stat().st_mode & 0o777 for x in (folder, *folder.iterdir())] == [0o700, 0o600]


@posix
@pytest.mark.parametrize("mode", [0o720, 0o702])
@pytest.mark.parametrize("what", ["folder", "file"])
def test_what_others_can_write_is_not_used(folder, what, mode):
    kept("theirs")
    (folder if what == "folder" else next(folder.iterdir())).chmod(mode)
    assert kept("derived") == "derived"


@posix
def test_another_users_folder_is_neither_read_nor_written(folder, monkeypatch):
    kept("theirs")
    monkeypatch.setattr(os, "geteuid", lambda: folder.stat().st_uid + 1)
    assert (kept("derived"), kept(1, "other")) == ("derived", 1)
    assert len(list(folder.iterdir())) == 1


def test_an_entry_that_cannot_be_written_leaves_nothing_behind(folder):
    kept(1)
    (file,) = folder.iterdir()
    file.unlink()
    file.mkdir()
    assert (kept(2), kept(3), list(folder.iterdir())) == (2, 3, [file])


def test_the_oldest_entries_make_room_and_other_files_stay(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 2500)
    kept("a" * 1000, "old")
    (folder / "notes.entry").write_bytes(bytes(5000))
    for file in folder.iterdir():
        os.utime(file, (0, 0))
    kept("b" * 1000, "newer")
    kept("c" * 1000, "newest")
    assert [kept("-", key)[0] for key in ("newest", "newer", "old")] == ["c", "b", "-"]
    assert (folder / "notes.entry").exists()


def test_a_change_to_the_code_makes_every_entry_stale(folder, tmp_path):
    package = tmp_path / "validator"
    (package / "packs").mkdir(parents=True)
    (package / "__init__.py").touch()
    shutil.copy(ROOT / "validator" / "cache.py", package)

    def run(value):
        program = f"from validator.cache import cached; print(cached(0, lambda: {value}))"
        return int(subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path))

    (package / "packs" / "merge.py").write_text("LIMIT = 5")
    assert (run(1), run(2)) == (1, 1)
    (package / "packs" / "merge.py").write_text("LIMIT = 6")
    assert run(3) == 3


def test_the_stamps_cover_every_user_of_the_cache_and_all_that_it_imports():
    package = ROOT / "validator"
    stamped = {*cache.DERIVING, *(file.stem for file in package.glob("*.py"))}
    for file in package.glob("*/**/*.py"):
        nodes = ast.walk(ast.parse(file.read_text("utf-8")))
        names = (x.module.split(".") for x in nodes if isinstance(x, ast.ImportFrom))
        imported = {name[1] for name in names if name[0] == "validator" and name[1:]}
        if file.relative_to(package).parts[0] in stamped:
            assert imported <= stamped, file
        else:
            assert "cache" not in imported, file


def described(packs):
    """Every pack as it was merged, and each of its formulas with its written digits."""
    found = []
    for pack in map(packs.pack, packs.ids):
        found += [pack.merged, *(repr(each.content) for each in pack.merged.entries)]
        for program in pack.programs.values():
            formulas = [x for rule in program.rules for x in rule.formulas()]
            formulas += [*program.terms.values(), *(x.formula for x in program.quantities.values())]
            found += [spell(each.node) for each in formulas]
    return found


def test_cached_packs_are_those_of_the_files(folder, monkeypatch):
    with monkeypatch.context() as plain:
        plain.setenv("STACKAUDIT_CACHE", "")
        plain.setattr(trees.Trees, "_shared", lambda _, node: node)
        expected = described(Library(library().folders))
    assert described(Library(library().folders)) == expected
    monkeypatch.delattr(Library, "_add")  # So neither can be derived again.
    monkeypatch.delattr(trees, "expand")
    assert described(Library(library().folders)) == expected


def sharing():
    """A library as the next process would load it."""
    _shared_programs.cache_clear()
    return Library(library().folders, shares_programs=True)


def in_detail(program):
    """All that is compiled on demand, asked for from the last to the first."""

    def formula(each):
        made = each and each.compiled
        return made and (spell(each.node), made.type, made.fields, made.needs, repr(made.constant))

    def check(each):
        formulas = [*each.formulas(), *each.figures.values()]
        words = each.label, each.problem, each.excuse, each.unit, each.is_lead, list(each.bounds)
        return each.needs, words, each.axes, repr(each.fixed_bounds), list(map(formula, formulas))

    def rule(each):
        formulas = list(map(formula, (each.when, each.shown, each.recomputed)))
        return (
            each.spec,
            each.paths,
            each.otherwise,
            formulas,
            list(map(check, reversed(each.checks))),
        )

    judging = {each.id: rule(each) for each in reversed(program.rules)}
    terms = {name: formula(program.terms[name]) for name in reversed(list(program.terms))}
    quantities = [(x.spec, x.unit, formula(x.formula)) for x in program.quantities.values()]
    slips = [(each.id, len(each.changes)) for each in program.slips]
    return judging, terms, list(program.terms), quantities, slips, program.fields_judged


@pytest.mark.parametrize("pack", library().ids)
def test_a_program_from_its_outline_is_the_whole_one(pack, folder, monkeypatch):
    whole = {kind: in_detail(x) for kind, x in sharing().pack(pack).programs.items()}
    monkeypatch.delattr(compiling, "compiled_rule")  # So it cannot be compiled whole again.
    for kind, program in sharing().pack(pack).programs.items():
        assert in_detail(program) == whole[kind]


def test_with_an_outline_a_record_compiles_only_the_checks_that_it_meets(folder, monkeypatch):
    compiled, compile_check = [], rules._check
    monkeypatch.setattr(rules, "_check", lambda *x: compiled.append(x) or compile_check(*x))
    expected = audit(example("tcvn-traverse"), using=sharing())
    every = len(compiled)
    compiled.clear()
    assert audit(example("tcvn-traverse"), using=sharing()) == expected
    assert 0 < len(compiled) < every / 2


def test_threads_that_share_an_outlined_program_agree(folder):
    record = example("dstu-traverse")
    expected = audit(record, using=sharing())
    shared = sharing()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lambda _: audit(record, using=shared), range(4))) == [expected] * 4


def test_a_changed_built_in_file_is_read_again(folder):
    (built_in,) = library().folders
    name = "tcvn-12029/pack.yaml"
    text = built_in.files[name] + b"# Changed.\n"
    changed = RuleFolder(built_in.location, built_in.files | {name: text})
    before = Library([built_in], shares_programs=True).pack("tcvn-12029")
    after = Library([changed], shares_programs=True).pack("tcvn-12029")
    assert (after.merged.texts[0], before.merged.texts[0]) == (text, built_in.files[name])
    assert after.programs is not before.programs


def test_an_agencys_changed_function_counts_at_once(folder, tmp_path):
    def limit(factor):
        own = f"functions:\n  scaled(x): x * {factor}\nconstants:\n  own_limit: scaled(2)\n"
        pack = Library.load([write_pack(tmp_path / "own", MANIFEST, own=own)]).pack("own")
        return pack.programs["traverse"].terms["own_limit"].compiled.constant

    assert [limit(3), limit(4), limit(3)] == [6, 8, 6]


def test_an_agencys_fault_names_both_files_and_lines_from_the_cache_too(folder, tmp_path):
    quantities = library().pack("tcvn-12029").merged.section("quantities")
    entry = next(each for each in quantities if not each.is_newcomer)
    pack = write_pack(tmp_path / "own", MANIFEST, own=f"\nterms:\n  {entry.name}: 1\n")
    file, line = entry.place()
    for _ in ("cold", "warm"):
        with pytest.raises(StackauditError) as caught:
            Library.load([pack])
        assert (caught.value.file, caught.value.line) == (f"{pack.as_posix()}/own.yaml", 3)
        assert f"{file}" in str(caught.value)
        assert f"{line}" in str(caught.value)


def test_libraries_share_built_in_programs_but_not_notices(tmp_path):
    write_pack(tmp_path / "own", MANIFEST)
    (tmp_path / "stray.yaml").write_text("rules:\n")
    before = audit(example("tcvn-traverse"), using=Library.load())
    own, other, plain = Library.load([tmp_path]), Library.load([tmp_path]), Library.load()
    assert own.pack("common").programs is other.pack("common").programs
    assert audit(example("tcvn-traverse"), using=own) != before
    assert audit(example("tcvn-traverse"), using=plain) == before


def test_a_program_that_checks_again_and_again_loads_the_packs_once(monkeypatch):
    expected = check(SURVEY).records
    monkeypatch.delattr(RuleFolder, "read")
    monkeypatch.delattr(Library, "_merged")
    assert check(SURVEY).records == expected


@pytest.mark.system
def test_the_output_is_the_same_with_any_cache(folder):
    def output(named=folder):
        settings = os.environ | {"STACKAUDIT_CACHE": str(named)}
        done = in_new_process("check", SURVEY, "-f", "json", "--language", "vi", env=settings)
        return done.returncode, done.stdout, done.stderr

    def written():
        return {file: file.stat().st_mtime_ns for file in folder.iterdir()}

    expected = output("")
    assert expected[0] == 0
    with ThreadPoolExecutor() as threads:
        assert list(threads.map(output, [folder] * 3)) == [expected] * 3
    before = written()
    assert before
    assert (output(), written()) == (expected, before)

    chance = random.Random(1)
    for file in sorted(before):
        content = bytearray(file.read_bytes())
        content[chance.randrange(len(content))] ^= 1
        file.write_bytes(content)
    assert output() == expected
    assert output(next(iter(before)) / "below-a-file") == expected
