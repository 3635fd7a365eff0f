"""Parses a whitelist of Python's expression syntax into a small tree. Nothing is evaluated."""

import ast
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any

from validator.messages import Message

MAX_LENGTH = 4000
MAX_DEPTH = 60
MAX_SIZE = 5000

_NUMBER = re.compile(r"(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][-+]?\d\d?)?")
_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Mod: "%",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
    ast.USub: "negate",
}
COMPARISONS = frozenset({"<", "<=", ">", ">=", "==", "!="})


class ExpressionError(Exception):
    """An expression cannot be used. The message is for the rule's author."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class Node:
    """`op` is an operator, `if`, `call` (`value` names the function), `name` or `literal`.

    Equal trees are equal keys, so a pack compiles and works out each one once.
    """

    __slots__ = ("_hash", "args", "depth", "op", "size", "value")

    def __init__(self, op: str, args: "tuple[Node, ...]" = (), value: Any = None) -> None:
        self.op = op
        self.args = args
        self.value = value
        size, depth, digest = 1, 1, hash((op, value))
        for arg in args:
            size += arg.size
            depth = depth if depth > arg.depth else arg.depth + 1
            digest = hash((digest, arg._hash))
        if size > MAX_SIZE or depth > MAX_DEPTH:
            raise ExpressionError(Message("language.too-large"))
        self.size: int = size
        self.depth: int = depth
        self._hash: int = digest

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Node)
            and (self.op, self.value, self.args) == (other.op, other.value, other.args)
            and type(self.value) is type(other.value)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # The hash of a text differs from one process to the next.
        return Node, (self.op, self.args, self.value)

    def with_args(self, args: "tuple[Node, ...]") -> "Node":
        return Node(self.op, args, self.value)

    def walk(self) -> "Iterator[Node]":
        yield self
        for arg in self.args:
            yield from arg.walk()


def literal(value: Decimal | str | bool) -> Node:
    return Node("literal", value=value)


@lru_cache(maxsize=2048)
def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise ExpressionError(Message("language.too-long", most=MAX_LENGTH))
    source = " ".join(text.split())
    try:
        with warnings.catch_warnings(action="error"):
            tree = ast.parse(source, mode="eval")
        return _Translator(source.encode()).node(tree.body)
    except (RecursionError, MemoryError):
        raise ExpressionError(Message("language.too-deep")) from None
    except (SyntaxError, ValueError) as error:
        start = repr(source[:80])
        if isinstance(error, SyntaxError):
            message = Message("language.bad-syntax", text=start, detail=error.msg)
        else:
            message = Message("language.not-plain-text", text=start)
        hint = Message("language.unit-needs-times") if re.search(r"\d [A-Za-z]", text) else None
        raise ExpressionError(message.then(hint)) from None


class _Translator:
    def __init__(self, source: bytes) -> None:
        self._source = source

    def node(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Name() | ast.Attribute():
                return self._name(tree)
            case ast.Constant(value=str() | bool() as value):
                return literal(value)
            case ast.Constant() if _NUMBER.fullmatch(self._text(tree)):
                # The written digits, which the float that Python made of them has lost.
                return literal(Decimal(self._text(tree)))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return Node(_OPERATORS[type(op)], (self.node(left), self.node(right)))
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return Node(_OPERATORS[type(op)], (self.node(operand),))
            case ast.BoolOp(op, values):
                return _joined(_OPERATORS[type(op)], [self.node(each) for each in values])
            case ast.Compare(left, ops, rights):
                steps = zip(ops, pairwise([left, *rights]), strict=True)
                return _joined("and", [self._comparison(op, *pair) for op, pair in steps])
            case ast.IfExp(test, body, orelse):
                return Node("if", (self.node(test), self.node(body), self.node(orelse)))
            case ast.Call(ast.Name(name), args, []):
                return Node("call", tuple(map(self.node, args)), name)
        raise self._refusal(tree)

    def _name(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Name("true" | "false" as word):
                return literal(word == "true")
            case ast.Name(name):
                return Node("name", value=(name,))
            case ast.Attribute(owner, name) if (parent := self._name(owner)).op == "name":
                return Node("name", value=(*parent.value, name))
        raise self._refusal(tree)

    def _comparison(self, op: ast.cmpop, left: ast.expr, right: ast.expr) -> Node:
        subject = self.node(left)
        if type(op) in _OPERATORS:
            return Node(_OPERATORS[type(op)], (subject, self.node(right)))
        if isinstance(op, ast.In | ast.NotIn) and isinstance(right, ast.List) and right.elts:
            among = _joined("or", [Node("==", (subject, self.node(each))) for each in right.elts])
            return among if isinstance(op, ast.In) else Node("not", (among,))
        raise ExpressionError(Message("language.bad-comparison"))

    def _text(self, tree: ast.expr) -> str:
        return self._source[tree.col_offset : tree.end_col_offset].decode(errors="replace")

    def _refusal(self, tree: ast.expr) -> ExpressionError:
        return ExpressionError(
            Message("language.not-in-language", text=repr(self._text(tree)[:80]))
        )


def _joined(op: str, nodes: list[Node]) -> Node:
    joined = nodes[0]
    for node in nodes[1:]:
        joined = Node(op, (joined, node))
    return joined
