"""Fills a database with a made-up history that has an entry of every kind."""

from tests.service.callers import FAILING, PASSING, PDF, Client, example, id_of, zipped
from tests.service.surveys import calibration, survey, with_swirl


def fill(server):
    """Returns an admin's secret."""
    with (
        Client(server, "submitter", "Made-up laboratory") as lab,
        Client(server, "admin", "Made-up agency") as admin,
    ):
        decided = lab.submitted(example(FAILING))
        waiver = admin.waive(decided).json()["waivers"][0]["id"]
        admin.delete(f"{decided}/waivers/{waiver}")
        admin.waive(decided, reason="Điểm 4 is being repeated.")
        admin.tick_all(decided)
        admin.decide(decided, "accepted").raise_for_status()
        admin.decide(lab.submitted(("empty.json", b"")), "returned").raise_for_status()
        lab.submitted(example(PASSING))
        admin.accept(lab.submitted(calibration()))
        first = lab.submitted(with_swirl(survey()), PDF)
        second = lab.submitted(survey(), zipped(PDF), replaces=first)
        lab.put(
            f"{lab.submitted(survey())}/replaces", json={"id": id_of(second)}
        ).raise_for_status()
        admin.delete(f"/v1/tokens/{lab.token.id}").raise_for_status()
        return admin.secret
