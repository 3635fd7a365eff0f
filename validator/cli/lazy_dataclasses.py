"""Makes `dataclasses` compile each method when it is first called. Most never are.

Until Python 3.13 it compiles up to six for each class, one at a time, and that is an eighth of a
short run. Those versions no longer change, so their `_create_fn` can be relied on.
"""

import dataclasses
import sys
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any


def install() -> None:
    if sys.version_info < (3, 13):
        create = vars(dataclasses)["_create_fn"]
        vars(dataclasses)["_create_fn"] = partial(_Unwritten, create)


class _Unwritten:
    """Stands in a class for a method, and puts the real one in its place."""

    def __init__(self, create: Callable[..., Any], name: str, *args: Any, **options: Any) -> None:
        self.__name__ = name
        self._create = partial(create, name, *args, **options)

    @cached_property
    def _function(self) -> Any:
        return self._create()

    def __get__(self, instance: object, owner: type) -> Any:
        for holder in owner.__mro__:
            if vars(holder).get(self.__name__) is self:
                self._function.__qualname__ = f"{holder.__qualname__}.{self.__name__}"
                setattr(holder, self.__name__, self._function)
        return self._function.__get__(instance, owner)

    def __call__(self, *args: Any) -> Any:
        """`__repr__` is not in the class itself, but within a guard against recursion."""
        return self._function(*args)
