"""Load test: many clients upload to the service on loopback while it is killed and restarted.

    python -m tests.bench.load [--postgres] [--uploads 2000] [--clients 20] [--kills 3]

The uploads of --warm-up go first and are not timed, so that the workers have compiled their packs.
Clients send again until they are answered. Afterwards every acknowledged submission must be
there, whole and once, and the trail must verify. With --kills 0 the figures are of steady work,
and they include the CPU time of each kind of process, which other programs disturb far less.
"""

import argparse
import hashlib
import http.client
import json
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

sys.path.insert(0, str(Path(__file__).parents[2]))  # So that it also runs by its path.

from tests.service import postgres
from tests.service.callers import EXAMPLES, Client, example
from tests.service.running import Server, stackaudit

PATIENCE_SECONDS = 120
RECORDS = sorted(path.name for path in EXAMPLES.glob("*.json"))


class Acknowledged(NamedTuple):
    content: bytes
    receipt: dict
    seconds: float
    """Of the attempt that was answered."""
    attempts: int
    repeated: bool


class CpuMeter:
    """The CPU time that each kind of process uses while it is `running`."""

    def __init__(self, server):
        self._web = psutil.Process(server.process.pid)
        self._postmaster = _postmaster(server.database) if "://" in server.database else None

    @contextmanager
    def running(self):
        before = self._used()
        yield
        self.seconds = {name: used - before[name] for name, used in self._used().items()}

    def _used(self):
        used = {
            "clients": time.process_time(),
            "web": _cpu_seconds([self._web]),
            "workers": _cpu_seconds(self._web.children()),
        }
        if postmaster := self._postmaster:
            used["PostgreSQL"] = _cpu_seconds([postmaster, *postmaster.children()])
        return used


def _postmaster(url):
    import psycopg

    with psycopg.connect(url) as connection:
        return psutil.Process(connection.info.backend_pid).parent()


def _cpu_seconds(processes):
    """With that of their children which have ended."""
    seconds = 0
    for each in processes:
        with suppress(psutil.NoSuchProcess):
            times = each.cpu_times()
            seconds += times.user + times.system + times.children_user + times.children_system
    return seconds


def send(connection, secret, content):
    """By http.client, which leaves the cores to the server."""
    headers = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json"}
    deadline, attempts = time.monotonic() + PATIENCE_SECONDS, 0
    while time.monotonic() < deadline:
        started, attempts = time.perf_counter(), attempts + 1
        try:
            connection.request("POST", "/v1/submissions", content, headers)
            response = connection.getresponse()
            answer = json.load(response)
        except (OSError, http.client.HTTPException):
            connection.close()
            time.sleep(0.2)
            continue
        assert response.status in (201, 422), answer
        seconds = time.perf_counter() - started
        return Acknowledged(content, answer["receipt"], seconds, attempts, answer["repeated"])
    raise TimeoutError("The server did not come back.")


def upload_all(server, uploads, clients, kills, measuring=nullcontext, name="load"):
    """Returns what was acknowledged, and how long it all took."""
    contents = [example(RECORDS[n % len(RECORDS)], id=f"{name}-{n}")[1] for n in range(uploads)]
    secrets, done = [], []
    for _ in range(clients):
        with Client(server, "submitter") as client:
            client.get("/healthz").raise_for_status()
            secrets.append(client.secret)

    def work(number):
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE_SECONDS)
        for content in contents[number::clients]:
            done.append(send(connection, secrets[number], content))
        connection.close()

    started = time.perf_counter()
    with measuring(), ThreadPoolExecutor(clients) as threads:
        working = [threads.submit(work, number) for number in range(clients)]
        for kill in range(1, kills + 1):
            while len(done) < uploads * kill / (kills + 1) and not all(x.done() for x in working):
                time.sleep(0.01)
            server.kill()
            server.start()
        for each in working:
            each.result()
    return done, time.perf_counter() - started


def check_stored(server, done):
    """Returns the trail's head."""
    with Client(server, "reviewer") as reviewer:
        listed, wanted = [], {"limit": 200, "order": "oldest", "cursor": 0}
        while wanted["cursor"] is not None:
            page = reviewer.get("/v1/submissions", params=wanted).json()
            listed, wanted["cursor"] = listed + page["items"], page["next_cursor"]
        receipts = sorted((each.receipt for each in done), key=lambda x: x["trail"]["sequence"])
        assert listed == receipts, "What is stored is not what was acknowledged."
        for each in done:
            address = f"/v1/submissions/{each.receipt['id']}"
            assert reviewer.get(f"{address}/files/1").content == each.content
            result = reviewer.get(f"{address}/result").content
            assert hashlib.sha256(result).hexdigest() == each.receipt["result_sha256"]
    verified = stackaudit("trail", "verify", "--database", server.database)
    assert verified.returncode == 0, verified.stderr
    return verified.stdout.strip()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--postgres", action="store_true", help="on a throw-away PostgreSQL")
    numbers = {"--uploads": 2000, "--clients": 20, "--kills": 3, "--warm-up": 480}
    for name, default in numbers.items():
        parser.add_argument(name, type=int, default=default)
    options = parser.parse_args()
    with ExitStack() as stack:
        if options.postgres:
            programs = postgres.find_programs() or sys.exit("There is no PostgreSQL here.")
            database = stack.enter_context(postgres.own_server(programs))
        else:
            database = Path(stack.enter_context(tempfile.TemporaryDirectory()), "load.db")
        server = stack.enter_context(Server(database, "--rate-limit", 1_000_000))
        first, _ = upload_all(server, options.warm_up, options.clients, 0, name="warm-up")
        meter = CpuMeter(server)
        measuring = nullcontext if options.kills else meter.running
        done, seconds = upload_all(
            server, options.uploads, options.clients, options.kills, measuring
        )
        head = check_stored(server, first + done)
    percentiles = statistics.quantiles([1000 * each.seconds for each in done], n=100)
    print(f"{len(done)} uploads from {options.clients} clients, with {options.kills} kills")
    print(f"{seconds:.1f} s, {len(done) / seconds:.0f} stored a second (restarts included)")
    print("latency", ", ".join(f"p{n} {percentiles[n - 1]:.0f} ms" for n in (50, 95, 99)))
    if not options.kills:
        shares = meter.seconds | {"in all": sum(meter.seconds.values())}
        each_upload = (f"{name} {1000 * used / len(done):.1f} ms" for name, used in shares.items())
        print("CPU for each upload:", ", ".join(each_upload))
    resent, repeated = sum(x.attempts > 1 for x in done), sum(x.repeated for x in done)
    print(f"{resent} were sent again, and {repeated} of those had been stored already")
    print(f"all are there, whole and once; the trail verifies, with head {head}")


if __name__ == "__main__":
    main()
