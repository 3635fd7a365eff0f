"""Fills a database with a made-up agency's archive. A small one is the start of a large one.

A few records are audited once, and varied copies of their register lines go in by bulk inserts.
The trail is sealed as usual. Calibrations' files are real, since later audits read them. Surveys'
files and all results are small stand-ins, so these submissions can be listed but not opened.
"""

import datetime
import json
import random
import uuid
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from zlib import crc32

from tests.service.callers import EXAMPLES
from validator.packs import Library
from validator.service import auditing
from validator.service.hashing import canonical, sha256, short_id
from validator.service.policy import Policy
from validator.service.register.lines import key_of_name
from validator.service.register.summary import Summary
from validator.service.store import register, submissions, tables, trail
from validator.service.store.database import opened
from validator.service.uploads import File, Upload

LABORATORIES = [f"Laboratory {number}" for number in range(1, 51)]
"""The n-th sends 1/n as much as the first."""
START = datetime.datetime(2016, 1, 4, tzinfo=datetime.UTC)
_SHARES = [1 / number for number in range(1, len(LABORATORIES) + 1)]
_BETWEEN_SUBMISSIONS = datetime.timedelta(hours=2)
_SUBMISSIONS_PER = {"facility": 15, "calibration": 25, "tube": 250}
_STILL_WAITING = 300
"""The newest records, which nobody has reviewed yet. A few older ones wait too."""
_BATCH = 10_000
_STAND_IN = b"{}"


def facility_name(number):
    """Nearly all are works. The first ten make cement, and then one in thirty."""
    trade = "Cement" if number < 10 or number % 30 == 0 else ("Steel", "Paper", "Glass")[number % 3]
    return f"Sông Mẫu {number:04} {trade} {'Depot' if number % 20 == 19 else 'Works'}"


@dataclass(frozen=True)
class Calibration:
    tube: str
    day: datetime.date

    def record(self, name, day):
        """An example, as made with this tube."""
        text = (EXAMPLES / "submission" / f"{name}.json").read_text("utf-8")
        text = text.replace("2026-09-07", str(self.day)).replace("S-412", self.tube)
        return json.loads(text) | {"id": f"{name}-{self.tube}-{day}", "date": str(day)}

    @cache  # noqa: B019
    def file(self):
        record = self.record("calibration", self.day)
        for pair in (*record["side_a"], *record["side_b"]):
            pair |= {
                x: round(dp * (1 + self.day.toordinal() % 499 / 5000), 3) for x, dp in pair.items()
            }
        return File("calibration.json", json.dumps(record).encode())


def fill(location, count):
    """With that many records. Returns the last calibration of the first laboratory's first tube."""
    policy = Policy.of(Library.load())
    auditing.adopt(policy)
    with opened(location) as database:
        with database.writing() as db:
            submissions.keep_policy(db, policy)
            archive = _Archive(policy, trail.head(db))
        while archive.records < count:
            goal = min(archive.records + _BATCH, count)
            while archive.records < goal:
                archive.add(count - archive.records)
            with database.writing() as db:
                for table in tables.metadata.sorted_tables:
                    if rows := archive.rows.pop(table, None):
                        _insert(db, table, rows)
    return archive.on_file


def _insert(db, table, rows):
    if db.dialect.name == "sqlite":
        db.execute(table.insert(), rows)
        return
    statement = f"COPY {table.name} ({', '.join(rows[0])}) FROM STDIN"
    with db.connection.cursor() as cursor, cursor.copy(statement) as copy:
        for row in rows:
            copy.write_row(tuple(row.values()))


class _Archive:
    def __init__(self, policy, head):
        self.policy, self.head = policy, head
        self.chance = random.Random(1)
        self.rows = defaultdict(list)
        self.records, self.number = 0, 0
        self.sent, self.calibrations, self.sources = Counter(), {}, set()
        self.on_file = None
        names = ("calibration.json", "traverse.json")
        files = tuple(File(x, (EXAMPLES / "submission" / x).read_bytes()) for x in names)
        audited = auditing.judge(auditing.AuditInputs(Upload(files, None)))
        self.calibration_line, self.survey_line = audited.lines
        self.across = audited.result.entries()[-1]

    def add(self, left):
        """One survey's submission, at times after an attempt that was refused."""
        chance = self.chance
        [laboratory] = chance.choices(LABORATORIES, _SHARES)
        facility = chance.randrange(1 + self.number // _SUBMISSIONS_PER["facility"])
        is_new = self._calibrate(laboratory)
        calibration = self.calibrations[laboratory]
        lines = [self._calibration(calibration)] if is_new or chance.random() < 0.3 else []
        for source in range(chance.choice((1, 1, 2, 2, 3))):
            lines.append(self._survey(facility, source, calibration))
        lines, earlier = lines[:left], None
        waits = left <= _STILL_WAITING or chance.random() < 0.01
        status = chance.choices(("accepted", "returned", "refused"), (94, 3, 3))[0]
        if is_new and not waits:
            status = "accepted"
            if calibration.tube == "S-0" and laboratory == LABORATORIES[0]:
                self.on_file = calibration
        if chance.random() < 0.1 and 2 * len(lines) <= left:
            earlier = self._submit(laboratory, lines, calibration, "refused", is_replaced=True)
        later = self._submit(
            laboratory, lines, calibration, "pending" if waits else status, earlier
        )
        if earlier:
            self._append(laboratory, "replaced", earlier, {"replaced_by": later})

    @property
    def now(self):
        return START + self.number * _BETWEEN_SUBMISSIONS

    def _calibrate(self, laboratory):
        sent = self.sent[laboratory]
        self.sent[laboratory] += 1
        if is_due := sent % _SUBMISSIONS_PER["calibration"] == 0:
            tube = f"S-{sent // _SUBMISSIONS_PER['tube']}"
            self.calibrations[laboratory] = Calibration(tube, self.now.date())
        return is_due

    def _calibration(self, calibration):
        digest, day = calibration.file().sha256, calibration.day
        shown = {"record": f"calibration-{calibration.tube}-{day}", "date": day, "sha256": digest}
        return _copy(self.calibration_line, calibration, shown, {"readings": digest})

    def _survey(self, facility, source, calibration):
        chance, names = self.chance, (facility_name(facility), f"Kiln {source + 1}")
        keys = list(map(key_of_name, names))
        if (key := short_id(keys)) not in self.sources:
            self.sources.add(key)
            row = {"id": key, "facility_key": keys[0], "source_key": keys[1]}
            self.rows[tables.sources].append(row)
        head, heat = chance.uniform(2, 30), chance.uniform(60, 200)
        points = [
            f"{head * chance.uniform(0.8, 1.2):.1f} {heat + chance.uniform(-3, 3):.0f}".encode()
            for _ in range(12)
        ]
        trace = {"readings": sha256(b",".join(points)), "points": sorted(map(crc32, points))}
        shown = {"record": f"survey-{self.number}-{source}", "date": self.now.date()}
        shown |= {"facility": names[0], "source": names[1], "source_id": key}
        return _copy(self.survey_line, calibration, shown, trace)

    def _submit(self, laboratory, lines, calibration, status, replaces=None, is_replaced=False):
        self.number, self.records = self.number + 1, self.records + len(lines)
        own = str(uuid.UUID(int=self.chance.getrandbits(128), version=4))
        files = [
            calibration.file() if x.is_calibration else File("traverse.json", _STAND_IN)
            for x in lines
        ]
        listed = []
        for number, file in enumerate(files, start=1):
            named = {"number": number, "name": file.name}
            listed.append(named | {"size": len(file.content), "sha256": file.sha256})
            self.rows[tables.files].append(named | {"submission": own, "content": file.content})
        result = {"submission": own, "revision": 1, "sha256": sha256(_STAND_IN)}
        self.rows[tables.results].append(result | {"gzipped": _STAND_IN})
        is_refused = status == "refused"
        state = {"revision": 1, "verdict": "fail" if is_refused else "pass", "encoding": None}
        details = state | {"status": "refused" if is_refused else "pending", "files": listed}
        details |= {"policy_sha256": self.policy.sha256, "result_sha256": result["sha256"]}
        sequence = self._append(laboratory, "uploaded", own, details | {"replaces": replaces})
        if status in ("accepted", "returned"):
            self._append("Reviewer", "ticked", own, {"rules": []})
            self._append("Reviewer", status, own, {"status": status, "reason": "As reviewed."})
        row = {"id": own, "sequence": sequence, "submitter": laboratory, "received_at": self.now}
        row |= {"policy": self.policy.sha256, "fingerprint": sha256(own.encode())}
        row |= {"status": status, "has_left_queue": is_replaced}
        row["summary"] = Summary.of(lines, self.across).model_dump_json()
        self.rows[tables.submissions].append(row | state)
        for position, line in enumerate(lines):
            place = {"sequence": sequence, "position": position}
            columns = register.columns_of(line, laboratory) | {"is_corrected": is_replaced}
            self.rows[tables.records].append(place | columns)
            self.rows[tables.marks] += [place | {"mark": each} for each in line.trace.marks()]
        return own

    def _append(self, actor, action, submission, details):
        place = {"sequence": self.head.sequence + 1, "previous": self.head.hash, "hash": ""}
        told = {"actor": actor, "action": action, "submission": submission, "details": details}
        entry = trail.Entry(at=self.now, **place, **told)
        entry.hash = entry.true_hash()
        self.head = entry.link
        self.rows[tables.trail].append(dict(entry) | {"details": canonical(details)})
        return entry.sequence


def _copy(line, calibration, shown, trace):
    changes = {
        "shown": line.shown.model_copy(update=shown),
        "trace": line.trace.model_copy(update=trace),
        "tube": short_id(key_of_name(calibration.tube)),
    }
    return line.model_copy(update=changes)
