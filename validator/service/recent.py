"""Keeps the last few results of slow work, so that readers of the same page share it."""

import asyncio
from collections.abc import Callable, Coroutine, Hashable
from functools import partial
from typing import Any, TypeVar

_T = TypeVar("_T")


class Recent:
    def __init__(self, size: int = 32) -> None:
        self._size = size
        self._tasks: dict[Hashable, asyncio.Task[Any]] = {}
        """The one used longest ago comes first."""

    async def get(
        self, key: Hashable, make: Callable[[], Coroutine[Any, Any, _T]], seconds: float | None
    ) -> _T:
        """After `seconds` it raises TimeoutError, and the work goes on for whoever asks next."""
        task: asyncio.Task[_T] | None = self._tasks.pop(key, None)
        if task is None:
            finished = [name for name, each in self._tasks.items() if each.done()]
            for name in finished[: max(0, len(self._tasks) + 1 - self._size)]:
                del self._tasks[name]
            # Work that nobody may wait for must not pile up in front of the uploads.
            if len(self._tasks) >= self._size and seconds is not None:
                raise TimeoutError
            task = asyncio.create_task(make())
            task.add_done_callback(partial(self._forget_if_failed, key))
        self._tasks[key] = task
        return await asyncio.wait_for(asyncio.shield(task), seconds)

    def _forget_if_failed(self, key: Hashable, task: asyncio.Task[Any]) -> None:
        if task.cancelled() or task.exception():
            self._tasks.pop(key, None)
