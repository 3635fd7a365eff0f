"""Decimal arithmetic in which a value exactly at a limit is found to be exactly at it.

Work is done to 50 digits and compared to 30 places, so the residue of a root or of a third
never decides a verdict.
"""

from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Context, Decimal, DivisionByZero, InvalidOperation, Overflow
from functools import lru_cache

EXACT = Context(
    prec=50,
    rounding=ROUND_HALF_EVEN,
    Emin=-200,
    Emax=200,
    clamp=0,
    traps=[DivisionByZero, InvalidOperation, Overflow],
)
RESIDUE = Decimal("5e-31")
ZERO = Decimal(0)
ONE = Decimal(1)
PI = Decimal("3.1415926535897932384626433832795028841971693993751")


def settled(number: Decimal) -> Decimal:
    """The number without its residue, so that equal numbers sort, group and round alike."""
    return number.scaleb(30).to_integral_value(ROUND_HALF_EVEN).scaleb(-30)


def kept(function: Callable[[Decimal], Decimal]) -> Callable[[Decimal], Decimal]:
    """Keeps the results of a slow function, since gauges show the same readings again and again.

    They are kept by the number's digits, which take a fifth of the time of its hash.
    """

    @lru_cache(maxsize=8192)
    def by_digits(digits: str) -> Decimal:
        return function(Decimal(digits))

    return lambda number: by_digits(Decimal.__str__(number))


whole_number = lru_cache(maxsize=1024)(Decimal)
