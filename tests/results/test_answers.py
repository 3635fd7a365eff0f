"""The first page answers four questions, each apart from the others and from the verdict."""

import html
import re
import shutil

import pytest

from tests.audit.three_runs import FAILING, run, runs
from tests.support import EXAMPLE_NAMES, EXAMPLES, ROOT, example
from validator import check

YES, NO, NOT_YET, UNKNOWN, NONE = "yes", "no", "not yet", "not known", "does not apply"


def answers_of(audit):
    """The first table of answers: for each question, the reply and what it rests on."""
    table = re.search(r'<table class="answers">.*?</table>', audit.render("html"), re.S)[0]
    rows = re.findall(r"</span> ([^<]+)</span></td>\s*<td>(.*?)</td>", table)
    return [(reply, html.unescape(words)) for reply, words in rows]


def replies(audit):
    return [reply for reply, _ in answers_of(audit)]


@pytest.mark.parametrize(
    ("changes", "verdict", "expected"),
    [
        ({}, "pass", [YES, YES, YES, NONE]),
        ({"reported": None}, "pass", [NONE, YES, YES, NONE]),
        ({"reported.velocity": "19.9 m/s"}, "fail", [NO, YES, YES, NONE]),
        ({"checks.leak_after.impact.end": 10}, "fail", [YES, NO, YES, NONE]),
        ({"checks.leak_after": None}, "incomplete", [YES, UNKNOWN, NOT_YET, NONE]),
        ({"points.2.dp": None}, "incomplete", [UNKNOWN, UNKNOWN, NOT_YET, NONE]),
        ({"date": "soon"}, "invalid", [UNKNOWN] * 4),
    ],
)
def test_each_fault_changes_only_its_own_answers(changes, verdict, expected):
    audit = check(example("tcvn-traverse", changes))
    assert (audit.verdict, replies(audit)) == (verdict, expected)


def test_an_incomplete_record_can_still_say_that_all_its_figures_reproduce():
    record = example("tcvn-traverse", {"checks.leak_after": None})
    assert answers_of(check(record))[0] == (
        YES,
        f"All {len(record['reported'])} figures reproduce.",
    )


def test_a_figure_that_two_standards_compare_counts_once():
    record = example("tcvn-traverse", {"reported": {"velocity": "14.41 m/s"}})
    audit = check(record, standards=["tcvn-12029", "epa-2"])
    assert answers_of(audit)[0] == (YES, "The 1 reported figure reproduces.")


def test_a_waiver_or_a_part_of_a_standard_is_never_a_plain_yes():
    waived = check(EXAMPLES / "hjt-orifice-calibration.json", waivers=EXAMPLES / "waivers.yaml")
    partial = check(example("tcvn-traverse", {"reported": None}), standards="iso-10780")
    assert (waived.verdict, replies(waived)[1]) == ("pass", "with waivers")
    assert (partial.verdict, replies(partial)[1]) == ("pass", UNKNOWN)


@pytest.mark.parametrize(
    ("records", "submission", "expected"),
    [
        (runs(40, 50, 60), True, YES),
        (runs(40, 50, 61), True, NO),
        (runs(40, 40, 40, last=FAILING), True, UNKNOWN),
        (runs(40, 50, 60), False, UNKNOWN),
        ([run(1, 10)], False, UNKNOWN),
    ],
)
def test_only_a_whole_test_answers_for_the_limit(records, submission, expected):
    assert replies(check(*records, submission=submission))[3] == expected


def test_one_unreadable_record_leaves_a_batch_without_a_yes():
    audit = check(example("tcvn-traverse"), example("tcvn-traverse", {"date": "soon"}))
    assert YES not in replies(audit)


@pytest.mark.parametrize("format", ["text", "markdown", "html"])
def test_a_submission_with_a_failed_record_is_never_said_to_pass(format):
    audit = check(EXAMPLES / "hjt-orifice-calibration.json", submission=True)
    assert (audit.verdict, audit.submission.verdict) == ("fail", "pass")
    said = audit.render(format)
    assert "Checks across the records: pass." in said
    assert not re.search(r"(?i)submission:? pass|pass:? +submission", said)


def test_a_test_that_lacks_a_run_lacks_evidence():
    assert replies(check(*runs(10, 20), submission=True))[2:] == [NOT_YET, UNKNOWN]


def test_a_pack_of_the_first_release_compares_figures_too(tmp_path):
    shutil.unpack_archive(ROOT / "tests/released/format-1/built-in-rules.zip", tmp_path)
    wrong = example("tcvn-traverse", {"reported.velocity": "19.9 m/s"})
    assert replies(check(wrong, rules=tmp_path))[:2] == [NO, YES]


def test_the_first_page_of_a_batch_names_every_standard():
    first_page = check(*map(example, EXAMPLE_NAMES)).render("html").partition('id="index"')[0]
    packs = ("ar-mpt", "dstu-8725", "epa-2", "epa-5", "hjt-368", "iso-10780", "tcvn-12029")
    assert [each for each in packs if f"({each}, version" not in first_page] == []
