"""A made-up laboratory's year: calibrations of one tube, and surveys of one kiln."""

import json
import random
import uuid

from tests.service.callers import EXAMPLES

WORKS = "Nhà máy Xi măng Đông"


def _record(name, changes):
    record = json.loads((EXAMPLES / "submission" / f"{name}.json").read_text("utf-8"))
    return record | {"reported": None} | changes


def _file(record):
    return f"{record['id']}.json", json.dumps(record).encode()


def calibration(date="2026-09-07", dp=20.1, **changes):
    """Side A's Cp is 0.99 × √(14.2 / dp), which is 0.832. A `dp` of 23 sets the sides apart."""
    record = _record("calibration", {"id": f"tube-{date}", "date": date} | changes)
    for pair in record["side_a"]:
        pair["dp"] = dp
    return _file(record)


def survey(date="2026-09-14", readings=None, works=WORKS, diameter=1.4, cp=0.832, **changes):
    """It claims a calibration. Surveys with the same `readings` are copies of each other."""
    record = _record("traverse", {"id": f"kiln-{date}", "date": date} | changes)
    chance = random.Random(readings or uuid.uuid4().hex)
    record["facility"]["name"] = works
    record["probe"] |= {"cp": cp, "calibrated_on": None}
    for instrument in record["instruments"].values():
        instrument["calibrated_on"] = date
    record["duct"]["diameters"] = [diameter, diameter]
    for point in record["points"]:
        point["position"] = round(point["position"] * diameter / 1.4, 3)
        point["dp"] = round(point["dp"] * chance.uniform(0.8, 1.2), 1)
        point["temperature"] += chance.randint(-3, 3)
    return _file(record)


def edited(file, edit):
    record = json.loads(file[1])
    edit(record)
    return file[0], json.dumps(record).encode()


def with_swirl(file):
    return edited(file, lambda record: [x.update(yaw_deg=25) for x in record["points"]])


def own_works():
    """The servers are shared, and a source's history is not confined to one submitter."""
    return f"{WORKS} {uuid.uuid4().hex[:8]}"
