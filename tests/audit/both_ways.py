"""Runs a program with generated code and with its closures, and compares what they find."""

from dataclasses import fields
from decimal import localcontext
from functools import cache

from validator.arithmetic import EXACT
from validator.audit.checks import trail_of
from validator.audit.evaluating import plainly
from validator.audit.generated import generated
from validator.audit.judgement import Judgement
from validator.language import Facts, Unknown


@cache
def code_of(program):
    return generated(program.rules, program.quantities)


def plain(value):
    """An unknown is equal only to itself, so it is compared by its causes."""
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return value.gaps() if type(value) is Unknown else value


def gist(judgement, facts):
    """A passing check has no trail if its value can be looked up."""
    checks = [
        x._replace(trail=x.value is not None and trail_of(x, facts), read_once=False)
        if x.outcome == "pass"
        else x
        for x in (*judgement.checks, *filter(None, [judgement.lead]))
    ]
    whole = {each.name: getattr(judgement, each.name) for each in fields(Judgement)}
    return whole | {"checks": plain(checks), "lead": plain(judgement.figures())}


def assert_alike(program, facts):
    quick, slow = (Facts(facts.record, facts.context) for _ in range(2))
    code = code_of(program)
    quick.shortcuts = code.shortcuts
    with localcontext(EXACT):
        judged, quantities = code.evaluate(quick)
        expected, expected_quantities = plainly(program, slow)
        for found, wanted in zip(judged, expected, strict=True):
            assert gist(found, quick) == gist(wanted, slow), wanted.rule.spec
        assert plain([*quantities.items()]) == plain([*expected_quantities.items()])
        # The closures go on from whatever the generated code has remembered.
        assert [plain(x) for x in quick.values()] == [plain(slow[key]) for key in quick]
