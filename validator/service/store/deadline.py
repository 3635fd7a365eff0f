"""How long the database may take."""

import os
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

from validator.errors import StackauditError
from validator.messages import Message

VARIABLE = "STACKAUDIT_DATABASE_TIMEOUT"
GLANCE_SECONDS = 0.1
"""Whatever waits for the database looks at the deadline this often."""
_DEFAULT, _LEAST, _MOST = 20, 1, 3600
_began: ContextVar[float | None] = ContextVar("began", default=None)


class Deadline:
    """Each thread has its own clock. `seconds` may be cut while they run."""

    def __init__(self) -> None:
        given = os.environ.get(VARIABLE, "").strip() or str(_DEFAULT)
        if not (given.isdecimal() and _LEAST <= float(given) <= _MOST):
            wrong = Message("service.database-timeout", name=VARIABLE, least=_LEAST, most=_MOST)
            raise StackauditError(wrong)
        self.seconds = float(given)

    @contextmanager
    def running(self, began: float | None = None) -> Iterator[None]:
        """Outside it there is no deadline: a migration or a check of the trail may take hours."""
        before = _began.set(time.monotonic() if began is None else began)
        try:
            yield
        finally:
            _began.reset(before)

    def shortened(self, share: float) -> AbstractContextManager[None]:
        """Within it, no more than that share of the whole time is left."""
        allowed = min(self.left(), self.seconds * share)
        return self.running(time.monotonic() + allowed - self.seconds)

    @property
    def is_running(self) -> bool:
        return _began.get() is not None

    def left(self, began: float | None = None) -> float:
        """In seconds, from `began` or else by this thread's clock."""
        began = _began.get() if began is None else began
        return float("inf") if began is None else began + self.seconds - time.monotonic()

    def has_passed(self) -> bool:
        return self.left() <= 0
