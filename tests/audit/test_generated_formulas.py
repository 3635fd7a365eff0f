"""An agency may write any formula, so generated code meets made-up ones, on records with gaps."""

import json
import random
from collections import Counter
from contextlib import suppress
from decimal import Decimal, localcontext

import pytest

from tests.audit.both_ways import assert_alike
from validator.arithmetic import EXACT
from validator.audit.auditor import Auditor
from validator.audit.checks import each_item
from validator.language import Compiler, ExpressionError, parse
from validator.packs import Library
from validator.reading import MemoryDocument
from validator.records.kinds import MODELS

# Each sort of value is a number (N) or a truth (T): single (0), for each point (1), or for each
# of its readings (2). `n` and `t` are those of the same depth, or of a lesser one.
LEAVES = {
    "N0": "0 1 2 -1 0.5 probe.cp gas.o2_pct duct.grid.along_a last_digit(probe.cp) count(points)",
    "N1": "points.yaw_deg points.dp/Pa last_digit(points.yaw_deg) either(points.dp,1*Pa)/Pa",
    "N2": "readings(points.yaw_deg)",
    "T0": "true false given(gas) given(points.dp) gas.air probe.inspected_after probe.type=='s'",
    "T1": "each_given(points.dp) each_given(points.yaw_deg) points.line=='1'",
    "T2": "readings(points.yaw_deg)>0",
}
AT_ANY_DEPTH = {
    "N": "{N}+{n} | {n}-{N} | {N}*{n} | {N}/{n} | {n}/{N} | -{N} | abs({N}) | sqrt({N}) | ceil({N})"
    " | max({N}, {n}) | min({n}, {N}) | {N} if {t} else {n} | {n} if {t} else {N}"
    " | {n} if {T} else {n} | sqrt(max({N}, 0) * {N0}) / {N0}",
    "T": "{N}<{n} | {n}>={N} | {N}=={n} | not {T} | {T} and {t} | {t} or {T} | known({N})"
    " | undecided_if({T}, 'it is in doubt')",
}
AT_ONE_DEPTH = {
    "N0": "sum({N1}) | mean({N1}) | max({N1}) | min(without_gaps({N1})) | count({T1})"
    " | min(flatten({N2})) | median({N1}) | count(distinct({N1})) | sum(where({N1}, {T1}))"
    " | max(readings(probe.cp)) | value_at({N1}, 2)",
    "N1": "max({N2}) | mean({N2}) | rank({N1}, points.line) | group_count({N1})"
    " | group_mean({N1}, {T1}) | value_at({N1}, ceil({N1})) | value_at({N1}, group_count({T1}))",
    "T0": "any({T1}) | all({T1})",
    "T1": "all({T2}) | {T1} and false | {T1} and false",
}
NUMBERS = [*map(Decimal, ["0", "1", "1", "1.0", "2", "2", "4", "0.5", "-1", "9"])]


class Formulas:
    """Some of them become terms, which later ones share."""

    def __init__(self, chance):
        self.chance, self.terms, self._names = chance, {}, {sort: [] for sort in LEAVES}

    def of(self, sort, size=2):
        chance = self.chance
        if size == 0 or chance.random() < 0.2:
            return f"({chance.choice(LEAVES[sort].split() + self._names[sort][-3:])})"
        forms = filter(None, f"{AT_ANY_DEPTH[sort[0]]}|{AT_ONE_DEPTH.get(sort, '')}".split("|"))
        first, *blanks = chance.choice(list(forms)).replace("}", "{").split("{")
        pairs = zip(blanks[::2], blanks[1::2], strict=True)
        text = first + "".join(self.of(self._sort(x, sort), size - 1) + then for x, then in pairs)
        return f"({text})"

    def add_term(self):
        sort, name = self.chance.choice(list(LEAVES)), f"term_{len(self.terms)}"
        if self.compiles(text := self.of(sort)):
            self.terms[name] = text
            self._names[sort].append(name)

    def compiles(self, text):
        """A formula of constants may have no value, as with a division by 0."""
        names = {}
        compiler = Compiler(MODELS["traverse"], names)
        names |= {x: lambda x=x: compiler.compile(parse(self.terms[x])) for x in self.terms}
        with suppress(ExpressionError):
            return bool(compiler.compile(parse(text)))
        return False

    def _sort(self, blank, whole):
        depth = int(whole[1])
        if len(blank) == 1:
            return blank.upper() + str(depth if blank.isupper() else self.chance.randint(0, depth))
        return blank


def made_up_check(formulas):
    chance = formulas.chance
    bounds = chance.choice([[], ["min"], ["max"], ["above"], ["min", "max"], ["above", "below"]])
    check = {
        "value" if bounds else "require": formulas.of(f"{'N' if bounds else 'T'}{depth(chance)}")
    }
    for name in bounds:
        slack = chance.choice([0, 30]) * (-1 if name in ("min", "above") else 1)
        check[name] = f"{formulas.of(f'N{depth(chance)}', chance.randint(0, 1))} + {slack}"
    for name in chance.sample(["when", "unless"], chance.choice([0, 0, 1, 2])):
        check[name] = formulas.of(f"T{depth(chance)}", 1)
    if not all(map(formulas.compiles, check.values())):
        return made_up_check(formulas)
    return check | ({"excuse": "it is excused"} if "unless" in check else {})


def depth(chance):
    return chance.choice([0, 0, 0, 1, 1, 2])


def made_up_pack(folder, chance):
    formulas, rules = Formulas(chance), {}
    for number in range(40):
        formulas.add_term()
        checks = {f"Check {x}": made_up_check(formulas) for x in range(chance.randint(1, 3))}
        tests = [{"expect": "pass"}, {"expect": "fail"}]
        rules[f"rule-{number}"] = {"title": "T", "clause": "1", "remedy": "R.", "tests": tests}
        rules[f"rule-{number}"] |= {"checks": checks} | chance.choice(
            [
                {},
                {"only_given": True},
                {"when": "probe.inspected_after", "only_given": chance.random() < 0.5},
                {"shown": "given(points.dp)", "to_confirm": "Look."},
            ]
        )
    manifest = {"id": "agency", "title": "A", "version": "1", "kinds": ["traverse"]}
    (folder / "pack.yaml").write_text(json.dumps(manifest))
    (folder / "rules.yaml").write_text(json.dumps({"terms": formulas.terms, "rules": rules}))
    return Library.load([folder])


def made_up_record(chance):
    gaps = chance.choice([0, 0, 0.05, 0.3])

    def maybe(value):
        return None if chance.random() < gaps else value

    def number():
        several = [maybe(chance.choice(NUMBERS)) for _ in range(2)]
        return maybe(chance.choice([chance.choice(NUMBERS), several]))

    points = [
        maybe({"line": maybe(chance.choice("12")), "dp": number(), "yaw_deg": number()})
        for _ in range(chance.choice([0, 1, 2, 4, 4]))
    ]
    return {
        "format": 1,
        "kind": "traverse",
        "id": "made-up",
        "units": {"differential_pressure": "Pa"},
        "probe": maybe({"type": maybe("s"), "cp": number(), "inspected_after": maybe(True)}),
        "gas": maybe({"o2_pct": number(), "air": chance.random() < 0.5}),
        "duct": maybe({"grid": maybe({"along_a": 2})}),
        "points": maybe(points),
    }


@pytest.mark.parametrize("seed", range(3))
def test_made_up_rules_come_out_alike(tmp_path, seed):
    chance, outcomes = random.Random(seed), Counter()
    auditor = Auditor(made_up_pack(tmp_path, chance), ["agency"])
    for _ in range(20):
        examined = auditor.examine(MemoryDocument.of(made_up_record(chance)))
        program = examined.applied[0].program
        assert_alike(program, examined.facts)
        assert_needs_are_true(program, examined.facts)
        outcomes.update(each.outcome for each in examined.judgements[: len(program.rules)])
    assert min(outcomes[each] for each in ("pass", "fail", "undecided", "not_applicable")) > 30


def assert_needs_are_true(program, facts):
    """Both ways skip a check that lacks what it needs, so none of its items may be decided."""
    with localcontext(EXACT):
        for check in (each for rule in program.rules for each in rule.checks):
            if not all(each.run(facts) for each in check.needs):
                found = {each.outcome for each in each_item(check, facts, only_given=False)}
                assert found <= {"undecided", "not_applicable"}, check.label
