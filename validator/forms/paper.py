"""How a sheet's cells lie on the page: the widths of columns, the heights of rows, the scale."""

import math
import re
from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple
from unicodedata import east_asian_width

from validator.forms.arranging import FormCell, FormRow

_FIRST_WIDTHS, _OTHER_WIDTH, _PAGE_WIDTH = (56, 22), 13, 200
_LINE_HEIGHT, _MAX_LINES, _MAX_MEASURED = 15, 20, 3000

# Against the ordinary type of 11 points.
_SIZES, _KEY_SIZE, _BOLD = {"title": 14 / 11, "note": 9 / 11}, 8 / 11, 1.15
_NARROW = " .,:;ijlft()[]і"
_WORD = re.compile(r"[\u3000-\u9fff][，。：；）]?|[^\s\u3000-\u9fff]+\s*")
"""A line may break after any Chinese character."""

# A short sheet is a grid of narrow columns, so that a label and a wide table both fit the page.
_GRID_COLUMNS, _GRID_WIDTH, _LABEL_SPAN, _VALUE_SPAN = 14, 8, 8, 2
_WRITING_HEIGHT, _GAP_HEIGHT = 23, 1
_UPRIGHT_PAGE_HEIGHT = 1270
"""In points, at the scale of 63 % that makes a row to write in 5 mm high."""


class Paper(NamedTuple):
    widths: list[int]
    """Of each column, in characters."""
    spans: list[list[int]]
    """The number of columns that each cell of each row takes."""
    heights: list[int | None]
    pages: tuple[int, int]
    """Across and down; 0 for as many as it takes."""
    printed_rows: int | None = None
    """Of a short sheet, which is printed upright."""


def paper_for(lines: list[FormRow]) -> Paper:
    rest = next((row for row, x in enumerate(lines) if x and x[0].role == "rest"), None)
    return _wide(lines) if rest is None else _upright(lines, rest)


def _wide(lines: list[FormRow]) -> Paper:
    widths = [*_FIRST_WIDTHS, *[_OTHER_WIDTH] * (max(map(len, lines)) - len(_FIRST_WIDTHS))]
    across = math.ceil(sum(widths) / _PAGE_WIDTH)
    # A title or a note runs across the first page, and wraps there.
    edges = [edge for edge in accumulate(widths) if edge <= sum(widths) / across]
    spans = [[len(edges)] if len(line) == 1 else [1] * len(line) for line in lines]
    heights = [_height(x, widths if x[1:] else edges[-1:]) + 2 if x else None for x in lines]
    return Paper(widths, spans, heights, (across, 0))


def _upright(lines: list[FormRow], rest: int) -> Paper:
    spans = list(_spans(lines))
    heights: list[int | None] = []
    for line, taken in zip(lines, spans, strict=True):
        if line:
            text = _height(line, [span * (_GRID_WIDTH + 1) for span in taken])
            heights.append(max(text, _WRITING_HEIGHT * any(map(_is_to_fill, line))))
        else:
            heights.append(_GAP_HEIGHT)
    down = math.ceil(sum(x or _LINE_HEIGHT for x in heights[:rest]) / _UPRIGHT_PAGE_HEIGHT)
    columns = max(_GRID_COLUMNS, *map(sum, spans))
    return Paper([_GRID_WIDTH] * columns, spans, heights, (1, down), rest)


def _spans(lines: list[FormRow]) -> Iterator[list[int]]:
    """Blank rows part the blocks. Only a table's heading has a key in its first cell."""
    for _, run in groupby(lines, bool):
        block = list(run)
        further = len(block[0]) - 1
        if further > 0 and block[0][0].key:
            each = _VALUE_SPAN if further * _VALUE_SPAN < _GRID_COLUMNS else 1
            spans = [min(max(_GRID_COLUMNS - further * each, 1), _LABEL_SPAN), *[each] * further]
        elif further > 0:
            # A translated heading has a key too, and would take two lines above a narrow column.
            has_room = _LABEL_SPAN + _VALUE_SPAN + further <= _GRID_COLUMNS
            unit = _VALUE_SPAN if has_room and block[0][1].key else 1
            spans = [_LABEL_SPAN, _VALUE_SPAN, unit, *[1] * further]
        else:
            spans = [_GRID_COLUMNS]
        yield from (spans[: len(line)] for line in block)


def _is_to_fill(cell: FormCell) -> bool:
    return cell.role in ("number", "text", "date") and cell.value is None


def _height(line: FormRow, widths: list[int]) -> int:
    """Excel does not fit a row to its wrapped text until the row is edited."""
    cells = zip(line, widths, strict=False)
    needed = max(_lines(cell, width, cell.is_bold(at)) for at, (cell, width) in enumerate(cells))
    size = _SIZES.get(line[0].role, 1)
    return math.ceil(_LINE_HEIGHT * size * min(needed, _MAX_LINES))


def _lines(cell: FormCell, width: int, is_bold: bool) -> int:
    if not isinstance(cell.value, str) or cell.role == "unit":
        return 1
    size = _SIZES.get(cell.role, 1) * (_BOLD if is_bold else 1)
    words = [_width(word) * size for word in _WORD.findall(cell.value[:_MAX_MEASURED])]
    words += [_width(f"[{cell.key}]") * _KEY_SIZE] if cell.key else []
    lines, used = 1, 0.0
    for word in words:
        if used and used + word > width:
            lines, used = lines + 1, 0
        broken, used = divmod(used + word, width)
        lines += int(broken)
    return lines


def _width(word: str) -> float:
    """In digits, by which a column is measured."""
    return sum(
        2 if east_asian_width(x) in "WF" else 0.5 if x in _NARROW else 1.1 if x >= "Ѐ" else 1
        for x in word
    )
