"""Has the workers compare a submission with its earlier attempts. Nothing of it is stored."""

import logging
from typing import NamedTuple
from uuid import UUID

from validator.messages import Language, Message
from validator.service.corrections.attempts import Stored
from validator.service.corrections.comparing import compare
from validator.service.corrections.model import AttemptComparison, Changes
from validator.service.gate import REPORT_SECONDS, Caller, Gate
from validator.service.refusals import UnavailableError
from validator.service.store.history import History

MAX_ATTEMPTS = 10
SUMMARY_SECONDS = 3
_log = logging.getLogger("uvicorn.error")


class ChangesInBrief(NamedTuple):
    """For the submission's own page."""

    changes: Changes | None
    problem: Message | None = None


async def changes_of(
    gate: Gate,
    caller: Caller,
    history: History,
    language: Language,
    other: UUID | None = None,
    is_typeset: bool = False,
    seconds: float = REPORT_SECONDS,
) -> Changes:
    """Against every earlier attempt, so that a change cannot be hidden in a middle one."""
    every = (
        [await gate.find(caller, other)] if other else await gate.attempts_before(caller, history)
    )
    chosen = every[:-1][: MAX_ATTEMPTS - 1] + every[-1:]

    async def stored(each: History) -> Stored:
        return Stored(each.receipt, await gate.case(each), await gate.result(each))

    async def make() -> list[AttemptComparison]:
        later, made = await stored(history), []
        # One at a time, so that uploads get their turn.
        for each in chosen:
            earlier = await stored(each)
            heavier = earlier.case if earlier.case.upload.is_heavy else later.case
            made.append(
                await gate.workers.run(compare, heavier, earlier, later, language, is_typeset)
            )
        return made

    revisions = tuple((each.receipt.id, each.receipt.revision) for each in (history, *chosen))
    key = compare, revisions, language, is_typeset
    try:
        comparisons = await gate.recent.get(key, make, seconds) if chosen else []
    except (TimeoutError, UnavailableError):
        raise UnavailableError(Message("service.stored-words.busy")) from None
    return Changes(
        submission=history.receipt.id,
        comparisons=comparisons,
        more_attempts=len(every) - len(chosen),
        language=language,
    )


async def summary_of(
    gate: Gate, caller: Caller, history: History, language: Language
) -> ChangesInBrief | None:
    """None if it corrects nothing. It never raises, since the page must still be shown."""
    if not history.receipt.replaces:
        return None
    try:
        return ChangesInBrief(
            await changes_of(gate, caller, history, language, None, True, SUMMARY_SECONDS)
        )
    except UnavailableError:
        return ChangesInBrief(None, Message("corrections.not-ready"))
    except Exception:
        _log.exception("Submission %s could not be compared.", history.receipt.id)
        return ChangesInBrief(None, Message("corrections.failed"))
