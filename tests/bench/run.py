"""`make bench`: each figure is a ratio of two things that are measured in turn, in one run."""

import compileall
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections import Counter, deque
from contextlib import suppress
from pathlib import Path
from statistics import fmean

import jsonschema
import psutil

from tests.bench import headline
from tests.bench.corpus import (
    EXAMPLES,
    dstu_traverses,
    traverses,
    write_archive,
    write_lines,
    write_submission,
)
from validator.audit.auditor import Auditor
from validator.batch.run import run
from validator.outputs import writer_class
from validator.outputs.json_result import entry_json
from validator.packs import Library
from validator.reading import find_documents, read_record
from validator.results.wording import Worded

ROOT = EXAMPLES.parent
CHECK = [sys.executable, "-m", "validator", "check", "--no-config"]
AUDITED = (0, 1)
"""Exit statuses: an archive has a few records that fail."""


def least(clock, rounds, *works):
    """Each work's shortest time. They take turns, so that a busy spell hurts them alike."""
    times = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            start = clock()
            work()
            taken.append(clock() - start)
    return map(min, times)


def command(*words, **variables):
    def work():
        environment = os.environ | variables
        done = subprocess.run(list(map(str, words)), stdout=subprocess.DEVNULL, env=environment)
        assert done.returncode in AUDITED

    return work


def audit_costs(folder, corpus, writer, *rivals):
    """CPU seconds for a record: of its audit, of `json.loads`, and of each rival on its line.

    Every round has records of its own, so no cache has seen their values. Others go first, for
    what is loaded only once. All rounds count, as the best would be that with the fewest findings.
    They are short, so that a busy spell hurts the audit and its rivals alike.
    """
    auditor, count = Auditor(Library.load()), 100

    def audit(path):
        with Path(os.devnull).open("wb") as nowhere:
            return run(auditor, find_documents([path]), [writer(nowhere)]).summary

    def one_round(seed):
        lines = list(corpus(count, seed))
        path = write_lines(folder / "round.jsonl", lines)
        start = time.process_time()
        summary = audit(path)
        yield time.process_time() - start
        assert summary["pass"] > 0.8 * count
        assert not summary["invalid"]
        for work in (json.loads, *rivals):
            start = time.process_time()
            for line in lines:
                work(line)
            yield time.process_time() - start

    audit(write_lines(folder / "first.jsonl", corpus(400, 0)))
    rounds = [list(one_round(seed)) for seed in range(1, 41)]
    return [fmean(times) / count for times in zip(*rounds, strict=True)]


def over_parsing(work, target, ours, parsing):
    each = f"{ours * 1000:.2f} ms a record"
    return f"{work}, over json.loads", target, f"{ours / parsing:.0f}", each


def full_audit(folder):
    schema = json.loads((ROOT / "schemas" / "traverse.schema.json").read_text("utf-8"))
    structure = jsonschema.Draft202012Validator(schema)
    ours, parsing, validating = audit_costs(
        folder, traverses, writer_class("jsonl"), lambda line: structure.validate(json.loads(line))
    )
    yield over_parsing("full audit", "at most 50", ours, parsing)
    yield "full audit, over jsonschema", "at most 0.5", f"{ours / validating:.2f}", ""


def brief_audit(folder):
    writer = writer_class("jsonl", brief=True)
    yield over_parsing("brief audit", "at most 35", *audit_costs(folder, traverses, writer))


def dstu_audit(folder):
    costs = audit_costs(folder, dstu_traverses, writer_class("jsonl"))
    yield over_parsing("DSTU with its budget", "none", *costs)


def steps(folder):
    """Where the time of an audit goes. The records take the steps in turn, as in a batch."""
    auditor, spent = Auditor(Library.load()), Counter()

    def timed(step, work, *arguments):
        start = time.process_time()
        done = work(*arguments)
        spent[step(done) if callable(step) else step] += time.process_time() - start
        return done

    def judging(examined):
        return "judging those that pass" if examined.verdict == "pass" else "judging the others"

    def one_round(lines):
        for document in find_documents([write_lines(folder / "steps.jsonl", lines)]):
            read = timed("reading", read_record, document)
            examined = timed(judging, auditor.examine_read, document, read)
            timed("writing in brief", entry_json, Worded.of(examined), True)
            timed("or writing in full", entry_json, Worded.of(examined))
        timed("parsing", deque, map(json.loads, lines), 0)

    one_round(list(traverses(400, 0)))
    spent.clear()
    for seed in range(1, 41):
        one_round(list(traverses(100, seed)))
    parsing = spent.pop("parsing")
    for step, taken in spent.items():
        yield over_parsing(step, "none", taken / 4000, parsing / 4000)


def headline_rules(_folder):
    here, in_zen = headline.contenders(2000)
    assert here() == in_zen()
    ours, theirs = least(time.process_time, 3, here, in_zen)
    yield (
        "headline rules, speed over zen-engine",
        "at least 4",
        f"{theirs / ours:.1f}",
        f"{ours * 500:.0f} µs a record",
    )


def two_workers(folder):
    audit = [*CHECK, write_archive(folder / "20000.jsonl", 20_000), "--format", "jsonl", "--jobs"]
    one, two = least(time.perf_counter, 3, command(*audit, 1), command(*audit, 2))
    yield (
        "two workers, speed over one",
        "at least 1.7",
        f"{one / two:.2f}",
        f"{one:.0f} s and {two:.0f} s",
    )


def peak_megabytes(*arguments):
    """Of the largest process of an audit."""
    process, largest = psutil.Popen([*CHECK, *arguments], stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            largest = max(largest, *(x.memory_info().rss for x in (process, *process.children())))
        time.sleep(0.02)
    assert process.returncode in AUDITED
    return largest / 1e6


def submission(folder):
    for calibrations, work in ((1, "one stack"), (250, "half calibrations")):
        records = write_submission(folder / "one.jsonl", 500 - calibrations, calibrations)
        start = time.perf_counter()
        peak = peak_megabytes(records, "--submission", "--format", "json")
        taken = f"{time.perf_counter() - start:.1f} s"
        yield f"peak MB, 500 together, {work}", "under 200", f"{peak:.0f}", taken


def memory(folder):
    def peak(count):
        archive = write_archive(folder / "many.jsonl", count)
        return peak_megabytes(archive, "--format", "jsonl", "--jobs", "2")

    few, many = peak(10_000), peak(100_000)
    yield "peak MB of a process, 100,000 records", "under 200", f"{many:.0f}", ""
    yield "that, over the peak at 10,000", "at most 1.2", f"{many / few:.2f}", ""


def start_up(folder):
    compileall.compile_dir(ROOT / "validator", quiet=1)  # As pip does when it installs.
    bare = command(sys.executable, "-c", "import typer, yaml; from pydantic import BaseModel")
    check = (*CHECK, EXAMPLES / "tcvn-traverse.json")
    cached = command(*check, STACKAUDIT_CACHE=str(folder / "cache"))
    cached()
    warm, cold, imports = least(
        time.perf_counter, 15, cached, command(*check, STACKAUDIT_CACHE=""), bare
    )
    yield "one record, over the bare imports", "at most 2", f"{warm / imports:.1f}", f"{warm:.2f} s"
    yield "the same, with no cache", "none", f"{cold / imports:.1f}", f"{cold:.2f} s"


BENCHES = (
    full_audit,
    brief_audit,
    dstu_audit,
    steps,
    headline_rules,
    start_up,
    two_workers,
    memory,
    submission,
)

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.machine()}, {psutil.cpu_count()} cores")
    for bench in BENCHES:
        if bench.__name__ in (sys.argv[1:] or [bench.__name__]):
            with tempfile.TemporaryDirectory() as name:
                for work, target, measured, detail in bench(Path(name)):
                    print(f"{work:<42}{target:<14}{measured:<8}{detail}", flush=True)
