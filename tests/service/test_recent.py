import asyncio

import pytest

from tests.service.running import awaited
from validator.service.recent import Recent


def test_work_is_shared_and_the_result_used_longest_ago_is_dropped():
    made = []

    async def ask(recent, key):
        async def make():
            made.append(key)
            return key.upper()

        assert await recent.get(key, make, None) == key.upper()

    async def asking():
        recent = Recent(size=2)
        await asyncio.gather(ask(recent, "a"), ask(recent, "a"))
        for key in "bacab":
            await ask(recent, key)

    awaited(asking())
    assert made == ["a", "b", "c", "b"]


def test_slow_work_goes_on_but_does_not_pile_up():
    async def asking():
        recent, go, started = Recent(size=1), asyncio.Event(), []

        async def slow():
            started.append(True)
            return await go.wait()

        for key in "ab":
            with pytest.raises(TimeoutError):
                await recent.get(key, slow, 0.01)
        go.set()
        assert await recent.get("a", slow, 10)
        assert len(started) == 1

    awaited(asking())


def test_a_failure_is_not_kept():
    async def asking():
        recent, divisors = Recent(), [2, 0]

        async def make():
            return 6 / divisors.pop()

        with pytest.raises(ZeroDivisionError):
            await recent.get("a", make, None)
        assert await recent.get("a", make, None) == 3

    awaited(asking())
