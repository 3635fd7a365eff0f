import pickle
import shutil
from copy import deepcopy
from pathlib import Path

import pytest

import validator
from tests.support import EXAMPLES


def test_three_lines(tmp_path):
    from validator import check

    audit = check(EXAMPLES / "tcvn-traverse.json")
    audit.write(tmp_path / "report.html")

    assert (audit.verdict, audit.records[0].id) == ("pass", "kiln-1-traverse")
    assert "This record passes" in (tmp_path / "report.html").read_text("utf-8")


def test_the_exported_names_are_a_contract():
    promised = {"Audit", "RecordResult", "Result", "StackauditError", "__version__", "check"}
    assert promised <= {name for name in validator.__all__ if getattr(validator, name)}


def test_only_an_audit_that_cannot_be_made_raises():
    assert validator.check({"kind": "traverse"}, standards="epa-2").verdict == "invalid"
    with pytest.raises(validator.StackauditError, match=r"nothing\.json"):
        validator.check("nothing.json")


def test_an_audit_is_not_written_over_its_waivers(tmp_path):
    waivers = Path(shutil.copy(EXAMPLES / "waivers.yaml", tmp_path))
    with pytest.raises(validator.StackauditError):
        validator.check(EXAMPLES / "tcvn-traverse.json", waivers=waivers).write(waivers, "text")
    assert waivers.read_bytes() == (EXAMPLES / "waivers.yaml").read_bytes()


def test_an_error_holds_text_and_can_go_to_another_process():
    with pytest.raises(validator.StackauditError) as raised:
        validator.check(EXAMPLES, standards="no such standard")
    assert pickle.loads(pickle.dumps(raised.value)).args == (str(raised.value),)
    raised.value.args = ("reworded",)
    assert str(raised.value) == "reworded"


def test_changing_a_result_does_not_reach_the_next_audit():
    def limits():
        (record,) = validator.check(EXAMPLES / "tcvn-traverse.json").records
        return [each.limit for each in record.results]

    expected = deepcopy(limits())
    for each in limits():
        each["max"] = -1
    assert limits() == expected
