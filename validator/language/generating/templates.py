"""Fills a piece of Python with nodes. Its names in capitals are the blanks."""

import ast
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

Filling = ast.expr | list[ast.stmt]
_Builder = Callable[[Mapping[str, Filling]], Any]
AT: dict[str, Any] = {"lineno": 1, "col_offset": 0}
"""`compile` wants a place for every node that can have one."""
LOAD = ast.Load()


def statements(template: str, **blanks: Filling) -> list[ast.stmt]:
    """A blank that stands alone on a line takes a list of statements."""
    filled: list[ast.stmt] = _builder_of(template)(blanks)
    return filled


def expression(template: str, **blanks: Filling) -> ast.expr:
    (statement,) = statements(template, **blanks)
    assert isinstance(statement, ast.Expr)
    return statement.value


def name(identifier: str) -> ast.expr:
    return ast.Name(identifier, LOAD, **AT)


def attribute(owner: ast.expr, field: str) -> ast.expr:
    return ast.Attribute(owner, field, LOAD, **AT)


def call(function: ast.expr, *arguments: ast.expr) -> ast.expr:
    return ast.Call(function, list(arguments), [], **AT)


def function(identifier: str, parameters: list[str], body: list[ast.stmt]) -> ast.stmt:
    (empty,) = statements("def function(): pass")
    names = [ast.arg(each, **AT) for each in parameters]
    arguments = ast.arguments([], names, None, [], [], None, [])
    fields: dict[str, Any] = vars(empty) | {"name": identifier, "args": arguments, "body": body}
    return ast.FunctionDef(**fields)


def constant(value: str | int) -> ast.expr:
    return ast.Constant(value, **AT)


def together(*items: ast.expr) -> ast.expr:
    return ast.Tuple(list(items), LOAD, **AT)


def every(tests: list[ast.expr]) -> ast.expr:
    return ast.BoolOp(ast.And(), tests, **AT) if tests[1:] else tests[0]


@cache
def _builder_of(template: str) -> _Builder:
    return _builder(ast.parse(template).body)


def _builder(held: Any) -> _Builder:
    """Nodes are never changed, so all the fillings of a template share what has no blank in it."""
    if blank := _blank(held):
        return lambda blanks: blanks[blank]
    if isinstance(held, list):
        parts = [_builder(each) for each in held]
        return lambda blanks: _flat([part(blanks) for part in parts])
    if not isinstance(held, ast.AST) or not any(map(_blank, ast.walk(held))):
        return lambda _blanks: held
    kind, fields = type(held), [_builder(getattr(held, field)) for field in held._fields]
    place = AT if "lineno" in kind._attributes else {}
    return lambda blanks: kind(*[field(blanks) for field in fields], **place)


def _blank(held: Any) -> str | None:
    node = held.value if isinstance(held, ast.Expr) else held
    return node.id if isinstance(node, ast.Name) and node.id.isupper() else None


def _flat(items: list[Any]) -> list[Any]:
    return [each for item in items for each in (item if type(item) is list else [item])]
