"""What was stored or relied on under format 1 must work in every later version."""

import json
from pathlib import Path

import pytest

from tests.support import library
from validator import check
from validator.comparing.stored import StoredResult

STORED = Path(__file__).parent / "format-1"


def test_records_a_pack_and_waivers():
    survey = check(STORED / "dstu-traverse.json", rules=STORED / "agency", standards="agency")
    orifice = check(STORED / "hjt-orifice-calibration.json", waivers=STORED / "waivers.yaml")
    assert (survey.verdict, orifice.verdict, orifice.records[0].has_waivers) == (
        "pass",
        "pass",
        True,
    )
    assert [each for each in survey.records[0].notices if not each.pack] == []


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_sheet_gives_what_its_record_does(suffix):
    sheet, record = (check(STORED / f"dstu-traverse.{x}").records[0] for x in (suffix, "json"))
    assert (sheet.results, sheet.quantities) == (record.results, record.quantities)


def test_a_result_opens_and_its_fields_are_still_written():
    def fields(held):
        if isinstance(held, dict):
            return {(key, *rest) for key, each in held.items() for rest in {(), *fields(each)}}
        return set().union(*map(fields, held)) if isinstance(held, list) else set()

    stored = STORED / "result.json"
    assert [each.kind for each in StoredResult(stored)] == ["orifice_calibration", "submission"]
    today = check(
        STORED / "hjt-orifice-calibration.json", waivers=STORED / "waivers.yaml", submission=True
    )
    assert fields(json.loads(stored.read_text("utf-8"))) <= fields(json.loads(today.render("json")))


def test_no_rule_id_has_gone():
    today = {rule for pack in library().ids for rule in library().pack(pack).rules()}
    assert set((STORED / "rule-ids.txt").read_text().split()) <= today
