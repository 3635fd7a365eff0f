"""How much the service takes on."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

from validator.messages import Message
from validator.service.refusals import TooOftenError


@dataclass(frozen=True)
class ServiceLimits:
    upload_bytes: int = 25_000_000
    records: int = 500
    requests_a_minute: int = 600
    """For each token, on each instance."""
    four_eyes: bool = False
    """Nobody may review their own upload."""


class Throttle:
    """A bucket for each key, which holds one minute's requests and refills evenly."""

    def __init__(self, a_minute: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._size = a_minute
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def spend(self, key: str) -> None:
        now, a_second = self._clock(), self._size / 60
        left, then = self._buckets.get(key, (self._size, now))
        left = min(self._size, left + (now - then) * a_second)
        if left < 1:
            wait = math.ceil((1 - left) / a_second)
            message = Message("service.too-often", limit=self._size, seconds=wait)
            raise TooOftenError(message, wait)
        self._buckets[key] = left - 1, now
