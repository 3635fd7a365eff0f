"""Fills the catalogue's sentences with their arguments.

A blank may say how it wants its argument:

    {count:,}       a number, in any of Python's formats
    {names}         a list, with commas; also `:and`, `:or`, `:clauses` and `:sentences`
    {names:few}     a list that is cut if it is long, with its true total
    {cause:stop}    with a full stop, unless it has one; `:sentence` adds a capital too
    {label:inline}  with a small first letter; `:capital` with a large one. Either takes the
                    full stop off a pack's sentence
    {label:name}    alone, without the comma that it needs within a sentence
"""

import datetime
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from string import Formatter

from validator.messages.arguments import (
    BLANK,
    MAX_LISTED,
    Amount,
    Choice,
    FieldKey,
    FieldLabel,
    Limits,
    PackText,
    Positions,
    UnitName,
)
from validator.messages.catalogue import FIELDS, PACKS
from validator.messages.message import Message
from validator.messages.notation import date_text, marks, number_text, typeset, unit_text, with_unit
from validator.messages.style import in_force
from validator.patterns import pattern

_JOINTS = {
    "": "general.comma",
    "few": "general.comma",
    "and": "general.and",
    "or": "general.or",
    "clauses": "general.semicolon",
    "sentences": "general.space",
}
_BOUNDS = {
    "min": "general.at-least",
    "above": "general.above",
    "max": "general.at-most",
    "below": "general.below",
}
_WORD = pattern(r"[^\W\d_\u0370-\u03ff][^\W\d_A-ZА-ЯЄІЇ]*(?!\w|\.\w)")
_BLANK_OR_KEY = pattern(rf"{BLANK.pattern}|\b[a-z][a-z0-9]*(?:[._][a-z][a-z0-9]*)+", re.ASCII)


def say(what: object, style: str = "") -> str:
    """A message, or any of the things that can be its argument, in words."""
    if isinstance(what, tuple):
        return _joined(what, style)
    if isinstance(what, int | float | Decimal) and not isinstance(what, bool):
        return number_text(what, "" if style in _FINISHES else style)
    if style not in _FINISHES:
        return format(what, style)
    return _FINISHES[style](_words(what, style))


def _words(what: object, style: str) -> str:
    match what:
        case PackText():
            return _pack_text(what, style)
        case Message():
            text = _filled(what)
        case Amount(number, unit, brief):
            number = brief if brief is not None and in_force.get().is_typeset else number
            digits = number if isinstance(number, Decimal) else Decimal(repr(number)).normalize()
            text = with_unit(number_text(digits, "f"), unit)
        case Limits():
            text = _limits(what)
        case Positions(indexes):
            text = _joined(_runs(indexes), "few")
        case _:
            text = _single_words(what)
    return _capitalised(text) if style in ("sentence", "capital") else text


def _single_words(what: object) -> str:
    match what:
        case FieldLabel(label):
            return _translated(label, FIELDS)
        case FieldKey(key):
            name_field = in_force.get().name_field
            return say((name_field and name_field(key)) or key)
        case Choice(value):
            return in_force.get().choice(value)
        case UnitName(name):
            return unit_text(name)
        case datetime.date() if not isinstance(what, datetime.datetime):
            return date_text(what)
    return str(what)


def _translated(text: str, catalogue: str) -> str:
    style = in_force.get()
    text = style.translated(text, catalogue)
    return typeset(text) if style.is_typeset else text


def _pack_text(what: PackText, style: str) -> str:
    text, by_blank, name_field = (
        _translated(what.text, PACKS),
        dict(what.values),
        in_force.get().name_field,
    )
    if style in ("capital", "inline"):
        text = text.rstrip(".。")
    if style in ("capital", "sentence"):
        # Before it is filled, so that a record's id keeps its case.
        text = _capitalised(text)

    def filling(found: re.Match[str]) -> str:
        is_key = found[1] is None
        named = name_field(found[0]) if is_key and name_field else None
        return say(named or by_blank.get(found[0], found[0]))

    return _BLANK_OR_KEY.sub(filling, text)


def template(code: str, count: int = 1) -> str:
    return in_force.get().template(code, count)


def _filled(message: Message) -> str:
    count = message.args.get("count")
    pieces = _pieces(template(message.code, count if isinstance(count, int) else 1))
    words = ""
    for text, name, style in pieces:
        # A unit such as "мм рт. ст." ends with a stop of its own.
        is_stopped = words.endswith(".") and text[:2] in (".", ". ")
        words += text[is_stopped:] + (say(message.args[name], style) if name else "")
    return words


@lru_cache(maxsize=2048)
def _pieces(sentence: str) -> list[tuple[str, str | None, str]]:
    return [(text, name, style or "") for text, name, style, _ in Formatter().parse(sentence)]


def _joined(items: Sequence[object], style: str) -> str:
    if style == "few" and len(items) > MAX_LISTED:
        first, count = tuple(items[:MAX_LISTED]), len(items) - MAX_LISTED
        return _filled(Message("general.and-more", first=first, count=count))
    words, joint = list(map(say, items)), _JOINTS[style]
    if joint == "general.comma" and _have_decimal_commas(items, words):
        joint = "general.semicolon"
    return template(joint).join(words)


def _have_decimal_commas(items: Sequence[object], words: Sequence[str]) -> bool:
    numbers = (isinstance(each, Amount | Decimal | float) for each in items)
    is_in_use = marks(in_force.get().language)[0] == ","
    return is_in_use and any(x and "," in text for x, text in zip(numbers, words, strict=True))


def _limits(limits: Limits) -> str:
    if limits.stated:
        first, *others = limits.stated.bounds
        stated = limits.stated if others else Amount(first[1], limits.stated.unit)
        own = Limits(limits.bounds, limits.unit)
        return _filled(Message("general.converted", limit=own, stated=stated))
    bounds, unit = dict(limits.bounds), limits.unit
    if bounds.keys() != {"min", "max"}:
        sides = [Message(_BOUNDS[name], limit=Amount(x, unit)) for name, x in limits.bounds]
        return _joined(sides, "and")
    if bounds["min"] == bounds["max"]:
        return _filled(Message("general.exactly", limit=Amount(bounds["min"], unit)))
    low, high = Amount(bounds["min"]), Amount(bounds["max"], unit)
    return _filled(Message("general.from-to", low=low, high=high))


def _runs(indexes: Sequence[int]) -> list[object]:
    runs: list[list[int]] = []
    for number in sorted({index + 1 for index in indexes}):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return [
        Message("general.run", first=run[0], last=run[-1]) if len(run) > 2 else tuple(run)
        for run in runs
    ]


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:] if _starts_with_word(text) else text


def _starts_with_word(text: str) -> bool:
    """A symbol or a key keeps its case: Δp, σ, K_T, CO2, `probe.id`."""
    return _WORD.match(text) is not None


def _with_stop(text: str) -> str:
    return text if text.endswith((".", "?", "。", "？")) else text + template("general.stop")


_FINISHES: dict[str, Callable[[str], str]] = {
    "": str,
    "capital": str,
    "name": lambda text: text.rstrip(",，"),
    "stop": _with_stop,
    "sentence": _with_stop,
    "inline": lambda text: text[:1].lower() + text[1:] if _starts_with_word(text) else text,
}
