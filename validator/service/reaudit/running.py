"""Re-audits through a gate: one submission, or as many as fit in a request."""

import asyncio
import time
from dataclasses import replace
from weakref import WeakKeyDictionary

from validator.messages import ENGLISH, Language, Message, say, styled
from validator.service.gate import Gate
from validator.service.reaudit.changes import judge_again
from validator.service.reaudit.model import OlderPolicy, Reaudit, ReauditPage, Ruling
from validator.service.refusals import UnavailableError
from validator.service.store import searching, submissions
from validator.service.store.history import History, Receipt
from validator.service.store.searching import Search
from validator.service.workers import Workers

REQUEST_SECONDS = 10
"""After them, a request begins no further submission."""
NOTICE_SECONDS = 3
"""How long a submission's page waits to learn what today's policy makes of it."""
_UNDECIDED = ("pending", "refused")
_turns: WeakKeyDictionary[Workers, asyncio.Lock] = WeakKeyDictionary()


async def reaudit(gate: Gate, receipt: Receipt, language: Language) -> Reaudit:
    """Of the submission as it stands now, also if its audit kills a worker."""
    history = await gate.database.read(submissions.history, receipt.id)
    try:
        return await _compared(gate, history, language)
    except UnavailableError:
        with styled(language=language):
            problem = say(Message("reaudit.cut-short"))
        return Reaudit(receipt=history.receipt, stored=_stored(history), problem=problem)


async def sweep(gate: Gate, wanted: Search, language: Language) -> ReauditPage:
    """Until time is up or `limit` of them differ; but at least one, so that it always gets on."""
    ends, cursor = time.monotonic() + REQUEST_SECONDS, wanted.cursor
    looked_at, items = 0, []
    while True:
        only_next = wanted.model_copy(update={"cursor": cursor, "limit": 1})
        found = await gate.database.read(searching.search, only_next)
        for receipt in found.items:
            async with _turn(gate):
                compared = await reaudit(gate, receipt, language)
            looked_at += 1
            if not compared.is_same:
                items.append(compared)
        cursor = found.next_cursor
        if cursor is None or len(items) >= wanted.limit or time.monotonic() >= ends:
            return ReauditPage(
                policy_sha256=gate.policy.sha256,
                looked_at=looked_at,
                items=items,
                next_cursor=cursor,
            )


async def older_policy(
    gate: Gate, history: History, language: Language | None = None
) -> OlderPolicy | None:
    """None if it is decided, or was audited under today's policy."""
    receipt, language = history.receipt, language or ENGLISH
    if receipt.status not in _UNDECIDED or receipt.policy_sha256 == gate.policy.sha256:
        return None

    async def make() -> Reaudit:
        async with _turn(gate):
            return await _compared(gate, history, language)

    key = receipt.id, receipt.revision, judge_again, language
    try:
        found = await gate.recent.get(key, make, NOTICE_SECONDS)
    except (TimeoutError, UnavailableError):
        return OlderPolicy(same=None, reaudit=None)
    current = found.model_copy(update={"receipt": receipt})
    return OlderPolicy(same=found.is_same if found.today else None, reaudit=current)


def _turn(gate: Gate) -> asyncio.Lock:
    """However many people ask, an upload finds at most one re-audit ahead of it."""
    return _turns.setdefault(gate.workers, asyncio.Lock())


async def _compared(gate: Gate, history: History, language: Language) -> Reaudit:
    receipt, stored = history.receipt, _stored(history)
    case = replace(await gate.case(history), policy=None, is_sorted=False)
    found = await gate.workers.run(judge_again, case, await gate.result(history), language)
    if isinstance(found, str):
        return Reaudit(receipt=receipt, stored=stored, problem=found)
    today = Ruling(verdict=found.verdict, admitted=gate.policy.admits(found.verdict))
    return Reaudit(
        receipt=receipt, stored=stored, today=today, records=found.records, tests=found.tests
    )


def _stored(history: History) -> Ruling:
    """A decision replaces the status that the gate gave, which the trail still has."""
    statuses = (each.details.get("status") for each in reversed(history.entries))
    at_gate = next(each for each in statuses if each in _UNDECIDED)
    return Ruling(verdict=history.receipt.verdict, admitted=at_gate == "pending")
