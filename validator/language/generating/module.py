"""A module of generated functions, with the objects that they name."""

import ast
from typing import Any

from validator.language.generating.templates import function, name


class GeneratedModule:
    def __init__(self, **named: object) -> None:
        self._globals: dict[str, Any] = named
        self._names: dict[int, ast.expr] = {}
        self._functions: list[ast.stmt] = []

    def holding(self, thing: object) -> ast.expr:
        """A name under which the code finds this object."""
        if id(thing) not in self._names:
            identifier = f"thing_{len(self._names)}"
            self._globals[identifier], self._names[id(thing)] = thing, name(identifier)
        return self._names[id(thing)]

    def define(self, parameters: list[str], body: list[ast.stmt], called: str = "") -> ast.expr:
        identifier = called or f"function_{len(self._functions)}"
        self._functions.append(function(identifier, parameters, body))
        return name(identifier)

    def loaded(self) -> dict[str, Any]:
        """Its functions and objects, by name."""
        exec(compile(ast.Module(self._functions, []), "<generated>", "exec"), self._globals)
        return self._globals
