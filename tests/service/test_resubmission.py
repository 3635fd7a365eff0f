import re
import uuid

from tests.service.callers import id_of, problem
from tests.service.surveys import calibration, survey, with_swirl
from validator.service.store import verifying
from validator.service.store.database import opened

TUBE = calibration()


def listed(client, **filters):
    return [each["id"] for each in client.get("/v1/submissions", params=filters).json()["items"]]


def replacing(client, earlier, *files):
    return client.upload(*files, params={"replaces": id_of(earlier)})


def test_a_correction_takes_its_attempt_out_of_the_queue(server, lab, reviewer):
    sound = survey()
    first = lab.submitted(with_swirl(sound), TUBE)
    answer = replacing(lab, first, sound, TUBE)
    second = answer.headers["Location"]
    assert (answer.json()["receipt"]["replaces"], answer.json()["same_survey"]) == (
        id_of(first),
        [],
    )
    old = lab.get(first).json()["receipt"]
    assert (old["status"], old["replaced_by"]) == ("refused", id_of(second))
    assert listed(lab, status="refused") == []
    assert listed(lab, status="refused", replaced=True) == [id_of(first)]
    assert listed(lab) == [id_of(second), id_of(first)]
    assert id_of(second) in problem(reviewer.decide(first, "returned"), 409)
    (comparison,) = reviewer.get(f"{second}/changes").json()["comparisons"]
    assert {x["field"] for x in comparison["stands_out"][0]["fields"]} == {"points.yaw_deg"}
    again = replacing(lab, first, sound, TUBE)
    assert (again.json()["repeated"], again.headers["Location"]) == (True, second)
    with opened(server.database) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []


def test_an_unlinked_upload_is_pointed_out_and_can_be_linked(server, connect, lab):
    connect(server, "submitter").submitted(survey())
    lab.submitted(survey("2026-09-15"), TUBE)
    first, files = lab.submitted(survey(), TUBE), (survey(works="NHA MAY XI MANG DONG"), TUBE)
    answer = lab.upload(*files)
    second = answer.headers["Location"]
    assert answer.json()["same_survey"] == [id_of(first)]
    assert lab.get(first).json()["same_survey"] == [id_of(second)]
    assert "only an earlier one" in problem(
        lab.put(f"{first}/replaces", json={"id": id_of(second)}), 409
    )
    linked = replacing(lab, first, *files)
    assert (linked.headers["Location"], linked.json()["receipt"]["replaces"]) == (
        second,
        id_of(first),
    )
    assert [lab.get(each).json()["same_survey"] for each in (first, second)] == [[], []]


def test_a_link_that_makes_no_sense_stores_nothing(server, connect, lab, reviewer):
    own, rivals = survey(), connect(server, "submitter").submitted(survey())
    first = lab.submitted(own)
    assert "same files" in problem(replacing(lab, first, own), 409)
    for client, other in ((lab, rivals), (lab, str(uuid.uuid4())), (reviewer, first)):
        assert problem(replacing(client, other, survey()), 404)
    assert problem(replacing(lab, "first", survey()), 400)
    second = lab.submitted(survey(), replaces=first)
    assert id_of(second) in problem(replacing(lab, first, survey()), 409)
    assert listed(lab) == [id_of(second), id_of(first)]


def test_a_correction_can_be_undone(lab):
    own = survey()
    first = lab.submitted(own)
    second = lab.submitted(survey(), replaces=first)
    third = lab.submitted(own, replaces=second)
    assert listed(lab, status="refused") == [id_of(third)] != [id_of(first)]
    assert len(lab.get(f"{third}/changes").json()["comparisons"]) == 2


def test_an_accepted_submission_stays_in_force_and_keeps_its_seal(lab, reviewer):
    def seal():
        return re.search(r'id="seal">([^<]+)', lab.get(f"{first}/signed-record").text)[1]

    first = reviewer.accept(lab.submitted(survey(), TUBE))
    before = seal()
    second = lab.submitted(survey(), replaces=first)
    assert (listed(lab, status="accepted"), seal()) == ([id_of(first)], before)
    assert id_of(second) in lab.get(f"{first}/signed-record").text
    reviewer.accept(second)
    assert lab.upload(survey("2026-10-14")).status_code == 201  # Its calibration still serves.


def test_a_refused_correction_does_not_withdraw_a_pending_submission(server, lab):
    first = lab.submitted(survey(), TUBE)
    junk = lab.submitted(("x.json", b"{"), replaces=first)
    assert listed(lab, status="pending") == [id_of(first)]
    sound = lab.submitted(survey(), TUBE, replaces=junk)
    assert listed(lab, status="pending") == [id_of(sound)]
    with opened(server.database) as database, database.reading() as db:
        assert list(verifying.faults(db)) == []


def test_an_accepted_correction_takes_the_place_of_the_same_survey_only(lab, reviewer):
    def in_force():
        wanted = {"status": "accepted", "kind": "traverse"}
        return [
            (x["record"], x["date"]) for x in lab.get("/v1/records", params=wanted).json()["items"]
        ]

    first = reviewer.accept(lab.submitted(survey(id="old sheet"), TUBE))
    second = reviewer.accept(lab.submitted(survey(id="t", start_time="09:21"), replaces=first))
    assert in_force() == [("t", "2026-09-14")]
    (compared,) = lab.get(f"{second}/changes").json()["comparisons"]
    assert [x["state"] for x in compared["records"] if x["record"] == "t"] == ["changed"]
    reviewer.accept(lab.submitted(survey("2026-10-14", works="Other", id="t"), replaces=second))
    assert in_force() == [("t", "2026-10-14"), ("t", "2026-09-14")]
