import os
import subprocess
import sys

import psutil
import pytest

from tests.support import COMMAND, EXAMPLES, in_new_process, write_pack

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.system

AGENCY = """
id: agency
title: Agency limits
version: 1
extends: tcvn-12029
overrides: {gauge-sensitivity: {max: 1.01}}
"""
IMPATIENT = (
    "import runpy, validator.batch.cluster as cluster; cluster.PATIENCE_S = 5;"
    "runpy.run_module('validator', run_name='__main__')"
)
CLUSTER_IN_ONE_PROCESS = """
import sys, distributed
cluster = distributed.LocalCluster(
    n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", host="127.0.0.1",
    dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    local_directory="dask",
)
print(cluster.scheduler_address, flush=True)
sys.stdin.read()
"""


def local_cluster(folder, workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=folder / "dask",
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )


def test_a_cluster_that_loses_a_worker_gives_the_same_output(archive, tmp_path):
    pack = write_pack(tmp_path / "agency", AGENCY)
    arguments = ["check", archive, "--rules", pack, "-s", "agency", "-f", "jsonl"]
    arguments += ["--language", "uk"]
    alone = in_new_process(*arguments, "--jobs", 1)
    with local_cluster(tmp_path, 2) as cluster:
        with distributed.Client(cluster) as client:
            victim = next(iter(client.run(os.getpid).values()))
        # The archive goes twice, so that work is left when the worker is lost.
        words = [*COMMAND, *arguments, archive, "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(words, stdout=subprocess.PIPE, encoding="utf-8") as process:
            first = process.stdout.readline()
            psutil.Process(victim).kill()
            (pack / "pack.yaml").unlink()  # The workers must not need the files.
            output = first + process.stdout.read()
    assert (process.returncode, output.count("\n")) == (alone.returncode, 2400)
    assert output == alone.stdout * 2


def test_a_cluster_writes_brief_results(tmp_path):
    arguments = ["check", EXAMPLES / "submission", "-f", "jsonl", "--brief"]
    with local_cluster(tmp_path, 1) as cluster:
        done = in_new_process(*arguments, "--scheduler", cluster.scheduler_address)
    assert done.stdout.count('"brief":true') == 4


def test_paths_are_the_clients_and_a_worker_without_the_package_is_named(tmp_path):
    arguments = ["check", EXAMPLES / "hjt-orifice-calibration.json", "--no-config", "-f", "github"]
    with local_cluster(tmp_path, 1) as cluster, distributed.Client(cluster) as client:
        there = [*arguments, "--scheduler", cluster.scheduler_address]
        client.run(os.chdir, tmp_path)
        alone = in_new_process(*arguments).stdout
        assert "file=" in alone
        assert in_new_process(*there).stdout == alone
        client.run(exec, "import sys; sys.modules['validator.batch.cluster'] = None")
        refused = in_new_process(*there)
    assert refused.returncode == 2
    assert "Install this version of stackaudit on every worker" in refused.stderr


def test_a_run_ends_once_no_worker_is_left(archive, tmp_path):
    with local_cluster(tmp_path, 1) as cluster:
        words = [sys.executable, "-c", IMPATIENT, "check", archive, "-f", "jsonl"]
        words += ["--scheduler", cluster.scheduler_address]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        with subprocess.Popen(words, **pipes) as process:
            assert process.stdout.readline()
            cluster.scale(0)
            _, errors = process.communicate(timeout=120)
    assert (process.returncode, "has no workers" in errors) == (2, True)


def test_a_scheduler_that_is_killed_is_reported_without_a_traceback(archive, tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stdin": subprocess.PIPE, "encoding": "utf-8"}
    words = [sys.executable, "-c", CLUSTER_IN_ONE_PROCESS]
    with subprocess.Popen(words, cwd=tmp_path, **pipes) as cluster:
        words = [sys.executable, "-c", IMPATIENT, "check", archive, "-f", "jsonl"]
        words += ["--scheduler", cluster.stdout.readline().strip()]
        with subprocess.Popen(words, stderr=subprocess.PIPE, **pipes) as process:
            assert process.stdout.readline()
            cluster.kill()
            _, errors = process.communicate(timeout=120)
    assert (process.returncode, "Traceback" in errors) == (2, False), errors
    assert errors.startswith("stackaudit: The cluster")
