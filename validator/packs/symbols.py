"""The symbols that a pack gives its quantities, terms, tables and fields."""

import re
import unicodedata
from typing import NamedTuple

from validator.messages import Message, did_you_mean
from validator.packs.declared import declared
from validator.packs.extra import extra_fields
from validator.packs.merge import MergedPack
from validator.records.extra import with_extra
from validator.records.kinds import model_of
from validator.records.part import all_fields

_LONGEST = 30
_BAR = "\N{COMBINING MACRON}"
_WRITTEN = re.compile(r"([^\s_^]+)(?:_([^\s_^]+))?(?:\^([^\s_^]+))?(?: \((.+)\))?")


class Symbol(NamedTuple):
    base: str
    below: str = ""
    above: str = ""
    has_bar: bool = False
    of: "Symbol | None" = None
    """What follows it in brackets, as in u(v)."""


class PackSymbols(NamedTuple):
    by_name: dict[str, Symbol]
    table_titles: dict[str, str]


def read_symbol(text: str) -> Symbol | None:
    found = _WRITTEN.fullmatch(text) if len(text) <= _LONGEST and text.isprintable() else None
    if found is None:
        return None
    base, below, above, within = found.groups("")
    apart = unicodedata.normalize("NFD", base)
    base, of = unicodedata.normalize("NFC", apart.replace(_BAR, "")), read_symbol(within)
    return Symbol(base, below, above, _BAR in apart, of) if base and (of or not within) else None


def compiled_symbols(merged: MergedPack, kind: str) -> PackSymbols:
    # A built-in name that stepped aside must not leave its symbol to the user's own.
    displaced = {x.name[:-2] for x in merged.entries if x.is_newcomer and x.name.endswith("_2")}
    symbols = {}
    for name, entry in declared(merged.layers, "symbols").items():
        file = entry.origins[0][0]
        is_meant = name not in displaced or file.name in merged.own_files
        is_for_kind = kind in (file.content.get("kinds") or [kind])
        if is_meant and is_for_kind and (symbol := read_symbol(entry.content or "")):
            symbols[name] = symbol
    return PackSymbols(
        symbols, {x.name: str(x.content.get("title")) for x in merged.section("tables")}
    )


def check_symbols(merged: MergedPack) -> None:
    """Only the pack's own: an inherited one may be for a name that it has removed."""
    entries = declared(merged.layers, "symbols").values()
    own = [x for x in entries if x.content is not None and x.place()[0] in merged.own_files]
    known = _names(merged) if own else set()
    for entry in own:
        if entry.name not in known:
            raise entry.error(Message("packs.symbol-unused").then(did_you_mean(entry.name, known)))
        if read_symbol(entry.content) is None:
            raise entry.error(Message("packs.symbol-unfit", most=_LONGEST))


def _names(merged: MergedPack) -> set[str]:
    names = {x.name for key in ("constants", "terms", "quantities") for x in merged.section(key)}
    tables = merged.section("tables")
    columns = {f"{x.name}.{column}" for x in tables for column in x.content.get("columns", ())}
    models = (with_extra(model_of(x), extra_fields(merged.entries, x)) for x in merged.kinds)
    fields = {name for model in models for name, _ in all_fields(model)}
    return names | columns | fields | {f"record.{name}" for name in fields & names}
