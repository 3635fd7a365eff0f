"""A pack's formulas as trees, with its functions written out. They are cached between runs."""

from collections.abc import Mapping
from decimal import Decimal

from validator.cache import CacheEntry
from validator.language import Function, Node, expand, parse


class Trees:
    def __init__(
        self, key: object, functions: Mapping[str, Function], known: dict[str, Node] | None = None
    ) -> None:
        """`key` must change with the functions. Trees that are `known` need not be loaded."""
        self._functions = functions
        self._entry = CacheEntry(("trees", key), holds=(Node, Decimal))
        self.by_text: dict[str, Node] = known or self._entry.read() or {}
        self._distinct: dict[object, Node] = {}

    def of(self, text: str) -> Node:
        if text not in self.by_text:
            self.by_text[text] = self._shared(expand(parse(text), self._functions))
        return self.by_text[text]

    def keep(self) -> None:
        if self._distinct:
            self._entry.write(self.by_text)
            self._distinct = {}

    def _shared(self, node: Node) -> Node:
        """One object for all subtrees that are written alike, so that each loads only once."""
        args = tuple(map(self._shared, node.args))
        # Not by equality, which takes 0.50 for 0.5.
        key = node.op, repr(node.value), *map(id, args)
        if key not in self._distinct:
            self._distinct[key] = node.with_args(args) if args else node
        return self._distinct[key]
