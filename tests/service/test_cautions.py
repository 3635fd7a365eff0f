import uuid

import pytest

from tests.service.callers import id_of
from tests.service.surveys import calibration, edited, own_works, survey


@pytest.fixture
def rival(server, connect):
    return connect(server, "submitter")


@pytest.fixture
def readings():
    return uuid.uuid4().hex


def cautions(client, address, *kinds):
    found = client.get(address).json()["cautions"]
    return [x for x in found if x["code"].rpartition(".")[2] in kinds and x["record"][:4] == "kiln"]


def test_a_copy_is_shown_to_the_reviewer_but_not_to_another_submitter(
    lab, rival, reviewer, readings
):
    secret = own_works()
    first = rival.submitted(survey("2026-09-09", readings, secret))
    answer = lab.upload(survey(readings=readings, works=own_works()), calibration())
    assert answer.status_code == 201
    address = answer.headers["Location"]
    (caution,) = cautions(reviewer, address, "copied")
    assert (caution["other"]["submission"], caution["other"]["facility"]) == (id_of(first), secret)
    assert secret in reviewer.get(address.removeprefix("/v1")).text
    assert lab.get(address).json()["cautions"] == []
    paths = (address.removeprefix("/v1"), *(address + x for x in ("/result", "/signed-record")))
    for text in (answer.text, *(lab.get(each).text for each in paths)):
        assert not any(each in text for each in (secret, id_of(first), rival.name))
    assert cautions(reviewer, first, "copied", "similar") == []


def one_point_changed(record):
    record["points"][4]["dp"] += 0.4


def reversed_in_pascals(record):
    heads = [(x["dp"], x["temperature"]) for x in record["points"]][::-1]
    for point, (dp, temperature) in zip(record["points"], heads, strict=True):
        point |= {"dp": f"{dp * 9.80665:.2f} Pa", "temperature": f"{temperature + 273.15:.2f} K"}


@pytest.mark.parametrize("disguise", [one_point_changed, reversed_in_pascals])
def test_a_disguised_copy_is_found(lab, readings, disguise):
    first = lab.submitted(survey(readings=readings))
    address = lab.submitted(edited(survey("2026-10-14", readings), disguise))
    assert [x["other"]["submission"] for x in cautions(lab, address, "similar")] == [id_of(first)]


def test_other_readings_and_earlier_attempts_are_no_copies(lab, readings):
    first = lab.submitted(survey(readings=readings))
    resent = lab.submitted(survey(readings=readings, notes="Sent again."))
    assert cautions(lab, resent, "copied", "similar") == []
    lab.put(f"{resent}/replaces", json={"id": id_of(first)}).raise_for_status()
    redated = lab.submitted(survey("2026-09-15", readings), replaces=resent)
    for address in (redated, lab.submitted(survey("2026-10-14"))):
        assert cautions(lab, address, "copied", "similar") == []


def test_correcting_an_accepted_survey_does_not_excuse_a_copy(lab, reviewer, readings):
    accepted = reviewer.accept(lab.submitted(survey(readings=readings), calibration()))
    address = lab.submitted(survey("2026-10-14", readings), replaces=accepted)
    assert cautions(reviewer, address, "copied")


def test_a_link_excuses_only_an_attempt_at_the_same_record(lab, readings):
    first = lab.submitted(survey(readings=readings))
    address = lab.submitted(survey("2026-10-14", readings, own_works()), replaces=first)
    assert cautions(lab, address, "copied")


def test_a_second_survey_of_the_day_with_the_same_id_may_be_a_copy(lab, readings):
    lab.submitted(survey(readings=readings))
    later = survey(readings=readings, start_time="14:00", end_time="14:45")
    assert cautions(lab, lab.submitted(later), "copied")


# The pack allows 2 % of the area: (1.41 / 1.4)² is 1.014, and (1.42 / 1.4)² is 1.029.
@pytest.mark.parametrize(("diameter", "count"), [(1.41, 0), (1.42, 1)])
def test_a_duct_that_has_changed_size(lab, rival, reviewer, diameter, count):
    works = own_works()
    reviewer.accept(rival.submitted(survey(works=works), calibration()))
    answer = lab.upload(survey("2026-10-14", None, works.upper(), diameter), calibration())
    assert answer.status_code == 201
    found = cautions(reviewer, answer.headers["Location"], "duct")
    assert ["but was 1.53938 m2" in each["message"] for each in found] == [True] * count
    assert cautions(lab, answer.headers["Location"], "duct") == []


def test_another_section_of_the_source_may_have_another_size(lab, reviewer):
    works = own_works()

    def sent(date, diameter, side):
        file = survey(date, None, works, diameter)
        placed = edited(file, lambda record: record["duct"].update(relative_to_cleaning=side))
        return lab.submitted(placed, calibration())

    sent("2026-09-14", 1.4, "before")
    assert cautions(reviewer, sent("2026-09-15", 1.2, "after"), "duct") == []
    assert cautions(reviewer, sent("2026-09-16", 1.2, "before"), "duct")
