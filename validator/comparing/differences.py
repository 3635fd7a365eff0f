"""How a stored entry differs from a new one."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from validator.audit.emission_tests import NOT_DECLARED
from validator.messages import Amount, Limits, Message
from validator.packs.pack import BOUNDS
from validator.results.model import RecordFinding, RecordResult, Result

ABSENT = Message("comparing.absent")
_SHOWN_CHARACTERS = 80
_WORDS = ("message", "code", "title")


def named(key: str) -> Message:
    """A verdict, an outcome or a severity."""
    return Message(f"outputs.label.{key.replace('_', '-')}")


def of_packs(old: RecordResult, new: RecordResult) -> Iterator[Message]:
    was, now = ({pack.id: pack for pack in each.packs} for each in (old, new))
    for pack_id in was | now:
        if pack_id not in was or pack_id not in now:
            when = Message("comparing.run-now" if pack_id in now else "comparing.run-then")
            yield when.about(pack_id)
        elif was[pack_id] != now[pack_id]:
            yield Message("comparing.other-rules", version=was[pack_id].version).about(pack_id)
    if old.map and (new.map is None or new.map.sha256 != old.map.sha256):
        code = "comparing.other-map" if new.map else "comparing.map-not-given"
        yield Message(code, sha256=old.map.sha256).about(old.map.name)
    elif new.map and old.map is None:
        yield Message("comparing.no-map-then").about(new.map.name)


def of_outcomes(old: RecordResult, new: RecordResult) -> Iterator[Message]:
    """What any version must agree on: verdict, outcomes, limits, waivers and recorded figures."""
    if (old.verdict, old.id) != (new.verdict, new.id):
        yield Message(
            "comparing.other-verdict",
            was=named(old.verdict),
            old_id=old.id,
            now=named(new.verdict),
            new_id=new.id,
        )
    was, now = ({each.rule: _gist(each) for each in record.results} for record in (old, new))
    for rule in was | now:
        if was.get(rule) != now.get(rule):
            yield _mismatch(rule, was.get(rule, ABSENT), now.get(rule, ABSENT))
    yield from of_everything(old.counts, new.counts, "counts")
    for pack_id, figures in old.quantities.items():
        for name, figure in figures.items():
            fresh = new.quantities.get(pack_id, {}).get(name)
            if fresh is None or (fresh.value, fresh.unit) != (figure.value, figure.unit):
                shown = _shown(figure.value), _shown(fresh.value if fresh else ABSENT)
                yield _mismatch(f"{pack_id}/{name}", *shown)
    yield from of_everything(_tests(old), _tests(new))


def _tests(entry: RecordResult) -> dict[str, Any]:
    """Without their words. A test that no pack declares has no outcome to agree on."""
    tests = [each for each in entry.tests or () if each.code != NOT_DECLARED]
    return {each.name: _without_words(asdict(each)) for each in tests}


def _without_words(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_words(x) for key, x in value.items() if key not in _WORDS}
    return list(map(_without_words, value)) if isinstance(value, tuple) else value


def of_everything(old: Any, new: Any, name: str = "") -> Iterator[Message]:
    """Between two JSON values, so that no field can be forgotten, nor an added one overlooked."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            inner = f"{name}.{key}" if name else key
            yield from of_everything(old.get(key, ABSENT), new.get(key, ABSENT), inner)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, (was, now) in enumerate(zip(old, new, strict=True), 1):
            label = now.get("rule", number) if isinstance(now, dict) else number
            yield from of_everything(was, now, f"{name}[{label}]")
    elif isinstance(old, list) and isinstance(new, list):
        added, removed = [x for x in old if x not in new], [x for x in new if x not in old]
        yield from (Message("comparing.added", name=name, item=_shown(x)) for x in added)
        yield from (Message("comparing.removed", name=name, item=_shown(x)) for x in removed)
        if not added and not removed:
            yield Message("comparing.other-length", name=name, was=len(old), now=len(new))
    else:
        yield _mismatch(name, _shown(old), _shown(new))


def _shown(value: Any) -> object:
    if value is ABSENT:
        return value
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[:_SHOWN_CHARACTERS]}…"


def _mismatch(name: str, was: object, now: object) -> Message:
    return Message("comparing.mismatch", name=name, was=was, now=now)


def _gist(result: Result) -> tuple[Message, ...]:
    limits = (Limits((x,)) if x[0] in BOUNDS else x for x in result.limit.items())
    terms = (named(result.severity), *limits)
    value = None if result.value is None else Amount(result.value, result.unit)
    code = "comparing.gist-at" if value else "comparing.gist"
    gist = [Message(code, outcome=named(result.outcome), terms=terms, value=value)]
    # One that only sums up the records' waivers is worded by the tool, and they follow anyway.
    if (waiver := result.waiver) and not waiver.records:
        gist.append(Message("comparing.waived", by=waiver.by, reason=waiver.reason))
    elif waiver:
        gist.append(Message("comparing.lifted", record=waiver.records))
    shares = result.records or () if result.has_waivers else ()
    return (*gist, *sorted(map(_share, shares), key=repr))


def _share(share: RecordFinding) -> Message:
    if waiver := share.waiver:
        code = "comparing.against-though-waived" if share.stands else "comparing.lifted-by"
        return Message(code, record=share.record, by=waiver.by, reason=waiver.reason)
    return Message("comparing.against" if share.stands else "comparing.lifted", record=share.record)
