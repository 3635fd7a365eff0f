"""Pairs the entries of two lists, so that one that was inserted does not shift all the others."""

from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

Traits = frozenset[Hashable]
Pair = tuple[int | None, int | None]
_GAP = 0.75
"""Two gaps cost more than the greatest difference, so an entry that is edited keeps its place."""
_MAX_PAIRS_TRIED = 10_000


def aligned(old: Sequence[Traits], new: Sequence[Traits]) -> Iterator[Pair]:
    """Positions in each list; None where an entry has no counterpart."""
    if old == new:
        yield from enumerate(range(len(new)))
    elif len(old) * len(new) <= _MAX_PAIRS_TRIED:
        yield from _cheapest(old, new, range(len(old)), range(len(new)))
    else:
        for tag, *ends in SequenceMatcher(None, old, new).get_opcodes():
            before, after = range(*ends[:2]), range(*ends[2:])
            if tag == "replace" and len(before) * len(after) <= _MAX_PAIRS_TRIED:
                yield from _cheapest(old, new, before, after)
            else:
                yield from zip_longest(before, after)


def _cheapest(
    old: Sequence[Traits], new: Sequence[Traits], before: range, after: range
) -> Iterator[Pair]:
    """By edit distance, where a pair costs the share of its traits that differ."""
    end = before.stop, after.stop
    best: dict[tuple[int, int], tuple[float, int, int]] = {end: (0, 0, 0)}
    for i in range(before.stop, before.start - 1, -1):
        for j in range(after.stop, after.start - 1, -1):
            steps = [(_GAP, 1, 0)] * (i in before) + [(_GAP, 0, 1)] * (j in after)
            if len(steps) == 2:
                steps.insert(0, (len(old[i] ^ new[j]) / (len(old[i]) + len(new[j]) or 1), 1, 1))
            if steps:
                totals = ((cost + best[i + x, j + y][0], x, y) for cost, x, y in steps)
                best[i, j] = min(totals, key=lambda total: round(total[0], 9))
    i, j = before.start, after.start
    while (i, j) != end:
        _, x, y = best[i, j]
        yield i if x else None, j if y else None
        i, j = i + x, j + y
