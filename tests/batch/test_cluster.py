import os
import subprocess

import psutil
import pytest

from tests.support import COMMAND, stackaudit, write_pack

distributed = pytest.importorskip("distributed")

AGENCY = """
id: agency
title: Agency limits
version: 1
extends: tcvn-12029
overrides: {gauge-sensitivity: {max: 1.01}}
"""


def test_a_cluster_that_loses_a_worker_gives_the_same_output(archive, tmp_path):
    pack = write_pack(tmp_path / "agency", AGENCY)
    arguments = ["check", archive, archive, "--rules", pack, "-s", "agency", "-f", "jsonl"]
    alone = stackaudit(*arguments, "--jobs", 1)
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path / "dask"}
    options["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        with distributed.Client(cluster) as client:
            victim = next(iter(client.run(os.getpid).values()))
        words = [*COMMAND, *arguments, "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(words, stdout=subprocess.PIPE, encoding="utf-8") as process:
            first = process.stdout.readline()
            psutil.Process(victim).kill()
            (pack / "pack.yaml").unlink()  # The workers must not need the files.
            output = first + process.stdout.read()
    assert (process.returncode, output.count("\n")) == (alone.returncode, 2400)
    assert output == alone.stdout
