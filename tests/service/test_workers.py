import asyncio
import os
import time
from contextlib import closing

import pytest

from tests.service.callers import PASSING, example
from tests.service.running import awaited
from validator.packs import Library
from validator.service.auditing import AuditInputs, judge
from validator.service.policy import Policy
from validator.service.refusals import UnavailableError
from validator.service.uploads import HEAVY_BYTES, File, Upload
from validator.service.workers import Workers

pytestmark = pytest.mark.system
LIGHT = AuditInputs(Upload((File(*example(PASSING)),)))
HEAVY = AuditInputs(Upload((File("big.json", b" " * (HEAVY_BYTES + 1)),)))


def wait_for_file(_case, path):
    while not path.exists():
        time.sleep(0.01)


def die(_case):
    os._exit(1)


@pytest.fixture
def workers():
    with closing(Workers(Policy.of(Library.load(), allowed=["tcvn-12029"]), 1)) as workers:
        yield workers


def test_a_light_audit_does_not_wait_for_a_heavy_one(workers, tmp_path):
    async def overtake():
        heavy = asyncio.ensure_future(workers.run(wait_for_file, HEAVY, tmp_path / "go"))
        await asyncio.sleep(0)
        try:
            return await asyncio.wait_for(workers.run(judge, LIGHT), 60)
        finally:
            (tmp_path / "go").touch()
            await heavy

    assert awaited(overtake()).verdict == "pass"


def test_a_worker_that_dies_is_replaced(workers):
    with pytest.raises(UnavailableError, match="nothing was stored"):
        awaited(workers.run(die, LIGHT))
    assert awaited(workers.run(judge, LIGHT)).verdict == "pass"
