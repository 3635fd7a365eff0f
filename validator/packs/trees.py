"""A pack's formulas as trees, with its functions written out. They are cached between runs."""

from collections.abc import Mapping
from decimal import Decimal

from validator.cache import CacheEntry
from validator.language import Function, Node, expand, parse


class Trees:
    def __init__(self, key: object, functions: Mapping[str, Function]) -> None:
        """`key` must change with the functions."""
        self._functions = functions
        self._entry = CacheEntry(("trees", key), holds=(Node, Decimal))
        self._by_text: dict[str, Node] = self._entry.read() or {}
        self._distinct: dict[object, Node] = {}

    def of(self, text: str) -> Node:
        if text not in self._by_text:
            self._by_text[text] = self._shared(expand(parse(text), self._functions))
        return self._by_text[text]

    def keep(self) -> None:
        if self._distinct:
            self._entry.write(self._by_text)
            self._distinct = {}

    def _shared(self, node: Node) -> Node:
        """One object for all subtrees that are written alike, so that each loads only once."""
        args = tuple(map(self._shared, node.args))
        # Not by equality, which takes 0.50 for 0.5.
        key = node.op, repr(node.value), *map(id, args)
        if key not in self._distinct:
            self._distinct[key] = node.with_args(args) if args else node
        return self._distinct[key]
