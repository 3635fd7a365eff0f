"""The JSON that is made from stencils is that of the plain result, byte for byte."""

import json
import random
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import cache

import pytest

from tests.support import EXAMPLE_NAMES, EXAMPLES, example, library, write_pack
from validator import check
from validator.arithmetic import EXACT
from validator.audit.examination import Examination
from validator.audit.judge import judge
from validator.authoring.testing import trials
from validator.messages import LANGUAGES, styled
from validator.outputs.json_result import entry_json
from validator.reading import MemoryDocument
from validator.results.model import record_adapter
from validator.results.wording import Worded

FACTORS = ["0", "-1", "1.00001", "0.999999999999", "1.013", "0.9", "3", "1e-7", "1e-3", "1e9"]
AGENCY = """
id: agency
title: Agency limits
version: 1
extends: tcvn-12029
fields:
  extra.x: {title: Figure, holds: number}
  extra.low: {title: Lowest, holds: number}
  extra.high: {title: Highest, holds: number}
"""
RULE = {
    "title": '100%b "sure" %',
    "clause": "a",
    "label": "The 5 % x",
    "value": "extra.x",
    "remedy": "Measure it again.",
    "tests": [
        {"set": {"extra": {"low": 0, "high": 1}}, "vary": "extra.x", "pass": [1], "fail": [-2]}
    ],
}
RULES = {
    "between": RULE | {"min": "extra.low", "max": "extra.high"},
    "strictly": RULE | {"above": "extra.low", "max": "extra.high"},
    "fixed": RULE | {"min": -1, "max": 1.0000004},
    "marked": RULE | {"title": "Like a marker: 1073.594826", "min": -1},
}


def examinations_of(audit):
    return [each.examination for each in audit._worded]


def assert_alike(examinations, **style):
    with styled(**style):
        quick = [entry_json(Worded.of(each)) for each in examinations]
        plain = [record_adapter().dump_json(Worded.of(each).result) for each in examinations]
    assert plain
    for made, expected in zip(quick, plain, strict=True):
        assert made.split(b'{"rule"') == expected.split(b'{"rule"')


def damaged(value, chance):
    if isinstance(value, dict):
        kept = [x for x in value if x in ("kind", "format", "standard") or chance.random() > 0.02]
        return {x: value[x] if x == "format" else damaged(value[x], chance) for x in kept}
    if isinstance(value, list):
        return [damaged(each, chance) for each in value]
    if isinstance(value, Decimal) and chance.random() < 0.03:
        return value * Decimal(chance.choice(FACTORS))
    return value


@cache
def surveys():
    chance = random.Random(17)
    records = [damaged(example(name), chance) for name in EXAMPLE_NAMES for _ in range(8)]
    audits = [
        check(*map(example, EXAMPLE_NAMES), *records, {"kind": "traverse", "points": 1}),
        check(
            EXAMPLES / "submission",
            EXAMPLES / "hjt-orifice-calibration.json",
            submission=True,
            waivers=EXAMPLES / "waivers.yaml",
        ),
        check(EXAMPLES / "three-run-test", submission=True),
        check(
            example("tcvn-traverse"),
            rules=EXAMPLES / "national-variant",
            standards="national-variant",
        ),
    ]
    return [each for audit in audits for each in examinations_of(audit)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_examples_and_damaged_records(language):
    assert {each.verdict for each in surveys()} == {"pass", "fail", "incomplete", "invalid"}
    assert_alike(surveys(), language=language)


def test_a_style_for_people():
    assert_alike(surveys()[:8], is_typeset=True)


@pytest.mark.parametrize("pack_id", library().ids)
def test_the_packs_own_trials(pack_id):
    pack, document = library().pack(pack_id), MemoryDocument.of({})
    with localcontext(EXACT):
        tried = [
            Examination(document, None, kind, (), (), facts, (), (judge(by_kind[kind], facts),))
            for by_kind in pack.rules().values()
            for kind, facts, outcome, *_ in trials(pack, by_kind)
            if outcome not in ("fail", "undecided")
        ]
    for language in LANGUAGES:
        assert_alike(tried, language=language)


def test_figures_of_any_size_at_and_near_limits_that_vary(tmp_path):
    pack = write_pack(
        tmp_path / "agency", AGENCY, rules=json.dumps({"kinds": ["traverse"], "rules": RULES})
    )
    (pack / "uk.po").write_text('msgid "The 5 % x"\nmsgstr "Власний %s"\n', "utf-8")
    chance, survey, records = random.Random(17), example("tcvn-traverse"), []

    def gap(number):
        return abs(number) * chance.choice([0, 1, 3, 7]) / 10 ** chance.choice([0, 3, 5, 7, 11])

    for _ in range(150):
        digits = chance.choice([0, 1, -1, 12, 1000, 999999999999, chance.randrange(10**12)])
        x = Decimal(digits).scaleb(chance.choice([0, 0, -1, -4, -5, -6, -12, -12, -16]))
        records.append(survey | {"extra": {"x": x, "low": x - gap(x), "high": x + gap(x)}})
    examined = examinations_of(check(*records, rules=pack, standards="agency"))
    own = [
        replace(each, judgements=tuple(x for x in each.judgements if x.rule.spec.clause == "a"))
        for each in examined
    ]
    assert sum(x.outcome == "pass" for each in own for x in each.judgements) > 300
    for language in LANGUAGES:
        assert_alike(own, language=language)
    with styled(language="uk"):
        assert any("Власний %s".encode() in entry_json(Worded.of(each)) for each in own)


def test_a_result_keeps_the_language_that_it_was_made_in():
    with styled(language="es"):
        early, late = (Worded.of(surveys()[0]) for _ in range(2))
        expected = early.result
    assert late.result == expected != Worded.of(surveys()[0]).result
