"""A rule file cannot make the loader work without bound."""

import pytest

from validator.errors import FileError
from validator.packs import Library

MANIFEST = "id: own\ntitle: Own\nversion: '1'\nkinds: [traverse]\n"
RULE = """rules:
  cp:
    title: Cp is at most 1
    clause: "1"
    value: probe.cp
    max: 1
    remedy: Calibrate the tube.
    tests: [{expect: pass}, {expect: fail}, {expect: undecided}]
"""


def section(name, lines):
    return f"{name}:\n" + "".join(f"  {line}\n" for line in lines)


def aliases():
    doublings = (f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]" for n in range(40))
    return section("constants", ["a0: &a0 [1, 1]", *doublings])


def doubling_functions():
    doublings = (f"f{n + 1}(x): f{n}(f{n}(x))" for n in range(30))
    return section("functions", ["f0(x): x + x", *doublings]) + section("terms", ["a: f30(1)"])


def much_work():
    def product(n):
        return " * ".join(f"(1 + {n}.{k} + probe.cp)" for k in range(40))

    return section("terms", (f"t{n}: {product(n)}" for n in range(600)))


PAST_A_LIMIT = {
    "larger than 1,000,000 bytes": lambda: "#" * 1_000_001,
    "aliases": aliases,
    "nested over 30": lambda: "terms: " + "[" * 40 + "]" * 40,
    "over 200,000 values": lambda: "terms: [" + "1," * 200_000 + "1]",
    "more than 3000 entries": lambda: section("constants", (f"c{n}: 1" for n in range(3001))),
    "4000": lambda: section("terms", ["a: " + "1 + " * 1000 + "1"]),
    "too large": doubling_functions,
    "more than 40 deep": lambda: section(
        "terms", [*(f"t{n}: t{n + 1}" for n in range(99)), "t99: 1"]
    ),
    "25,000 operations": much_work,
    "within ±20": lambda: section("terms", ["a: 9 ** 9 ** 9"]),
}


def load(folder, rules):
    (folder / "pack.yaml").write_text(MANIFEST)
    (folder / "rules.yaml").write_text(RULE + rules)
    return Library.load([folder]).pack("own")


@pytest.mark.parametrize("words", PAST_A_LIMIT)
def test_past_a_limit_the_refusal_states_it_and_names_the_file(tmp_path, words):
    with pytest.raises(FileError, match=words) as refusal:
        load(tmp_path, PAST_A_LIMIT[words]())
    assert refusal.value.file.endswith("rules.yaml")


def test_terms_that_double_each_other_are_compiled_once_each(tmp_path):
    doublings = (f"t{n + 1}: t{n} + t{n}" for n in range(35))
    pack = load(tmp_path, section("terms", ["t0: probe.cp", *doublings]))
    assert pack.programs["traverse"].terms["t35"].compiled.fields == (("probe", "cp"),)
