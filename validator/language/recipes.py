"""How a checked expression is worked out, as data. `generating` makes Python code of it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from validator.language.compiled import Compiled
    from validator.language.fields import Field

Leaf = Literal["itself", "mean", "readings", "last_digit", "seconds", "flag", "presence"]


class Calling(NamedTuple):
    """A function of the operands, item by item to these depths.

    Where it would not give what the closure gives, as on an unknown, it raises an error.
    """

    function: Callable[..., Any]
    operands: "tuple[Compiled, ...]"
    depths: tuple[int, ...]


class Choosing(NamedTuple):
    """Its later operands are worked out only if they are needed."""

    word: Literal["and", "or", "if"]
    operands: "tuple[Compiled, ...]"


class Naming(NamedTuple):
    """A term or a quantity."""

    operands: "tuple[Compiled]"


class Fetching(NamedTuple):
    field: "Field"
    leaf: Leaf | Literal["anywhere"]
    operands: tuple[()] = ()


Recipe = Calling | Choosing | Naming | Fetching
