"""What version 0.2 added must work in every later one too."""

import json
from pathlib import Path

from tests.support import library
from validator import check
from validator.comparing.stored import StoredResult

STORED = Path(__file__).parent / "version-0.2"


def test_a_brief_result_opens_and_its_fields_are_still_written():
    assert [(x.verdict, x.brief) for x in StoredResult(STORED / "brief.jsonl")] == [("pass", True)]
    stored = json.loads((STORED / "brief.jsonl").read_bytes())
    today = json.loads(check(STORED / "dstu-traverse.json").render("jsonl", brief=True))
    assert stored.keys() <= today.keys()
    assert stored["counts"].keys() <= today["counts"].keys()
    assert stored["quantities"]["dstu-8725"].keys() <= today["quantities"]["dstu-8725"].keys()


def test_no_rule_id_has_gone():
    today = {rule for pack in library().ids for rule in library().pack(pack).rules()}
    assert set((STORED / "rule-ids.txt").read_text().split()) <= today
