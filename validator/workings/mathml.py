"""Boxes of MathML Core. A browser never breaks a formula, so a wide one is kept in pieces."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from markupsafe import Markup

from validator.messages.notation import width_of
from validator.packs.symbols import Symbol

WIDEST = 38
"""In characters: what fits a phone."""
_SMALL = 0.7


class Binding(IntEnum):
    """How well a box holds together beside an operator."""

    OR = 0
    AND = 1
    COMPARISON = 2
    NEGATIVE = 3
    SUM = 4
    PREFIXED = 5
    PRODUCT = 6
    AMOUNT = 7
    RAISED = 8
    WHOLE = 9


class Piece(NamedTuple):
    markup: str
    width: float


class Box(NamedTuple):
    pieces: tuple[Piece, ...]
    """A line may break between them."""
    binding: Binding = Binding.WHOLE

    @property
    def width(self) -> float:
        return sum(piece.width for piece in self.pieces)

    @property
    def row(self) -> str:
        return f"<mrow>{''.join(piece.markup for piece in self.pieces)}</mrow>"

    def bound(self, least: Binding) -> "Box":
        return self if self.binding >= least else fenced(self)


def token(tag: str, text: str, attributes: str = "") -> Box:
    """The only way in for a text, and so the only place that escapes."""
    return _box(f"<{tag}{attributes}>{Markup.escape(text)}</{tag}>", width_of(text))


def sign(text: str) -> Box:
    """An operator with no space around it."""
    return token("mo", text, ' lspace="0" rspace="0" stretchy="false" largeop="false"')


def glued(*boxes: Box, binding: Binding = Binding.WHOLE) -> Box:
    """With no break where they meet."""
    pieces = list(boxes[0].pieces)
    for first, *rest in (box.pieces for box in boxes[1:]):
        last = pieces.pop()
        pieces += [Piece(last.markup + first.markup, last.width + first.width), *rest]
    return Box(tuple(pieces), binding)


def infix(left: Box, operator: str, right: Box, binding: Binding) -> Box:
    between = _box(token("mo", operator, ' form="infix"').pieces[0].markup, len(operator) + 1)
    return Box((*left.pieces, *glued(between, right).pieces), binding)


def listed(boxes: Sequence[Box], separator: str) -> Box:
    mark = token("mo", separator, ' lspace="0" rspace="0.3em"')
    marked = [*(glued(box, mark) for box in boxes[:-1]), *boxes[-1:]]
    return Box(tuple(piece for box in marked for piece in box.pieces) or (Piece("", 0),))


def fenced(box: Box, fences: str = "()") -> Box:
    is_tall = "<mfrac>" in box.row and box.width <= WIDEST
    stretchy = f' lspace="0" rspace="0" stretchy="{str(is_tall).lower()}"'
    start = token("mo", fences[0], f' form="prefix"{stretchy}')
    end = token("mo", fences[1], f' form="postfix"{stretchy}')
    whole = glued(start, box, end)
    return whole if box.width > WIDEST else _box(whole.row, whole.width)


def fraction(above: Box, below: Box) -> Box:
    width = max(above.width, below.width)
    if width > WIDEST:
        return infix(
            above.bound(Binding.PRODUCT), "/", below.bound(Binding.RAISED), Binding.PRODUCT
        )
    return _box(f"<mfrac>{above.row}{below.row}</mfrac>", width + 1, Binding.RAISED)


def power(base: Box, exponent: Box) -> Box:
    base, width = base.bound(Binding.WHOLE), exponent.width * _SMALL
    if len(base.pieces) == 1:
        return _box(f"<msup>{base.row}{exponent.row}</msup>", base.width + width, Binding.RAISED)
    # A wide base ends with its fence, which carries the exponent.
    raised = _box(f"<msup><mrow></mrow>{exponent.row}</msup>", width)
    return glued(base, raised, binding=Binding.RAISED)


def root(box: Box) -> Box:
    if box.width > WIDEST:
        return power(fenced(box, "[]"), glued(token("mn", "1"), sign("/"), token("mn", "2")))
    return _box(f"<msqrt>{box.row}</msqrt>", box.width + 2, Binding.RAISED)


def barred(box: Box) -> Box:
    return _box(f'<mover accent="true">{box.row}<mo>‾</mo></mover>', box.width)


def indexed(box: Box, index: str) -> Box:
    below = token("mtext", index)
    return _box(f"<msub>{box.row}{below.row}</msub>", box.width + below.width * _SMALL)


def symbol_box(symbol: Symbol) -> Box:
    is_letters = symbol.base.rstrip("′").isalpha() and len(symbol.base.rstrip("′")) <= 2
    box = token("mi" if is_letters else "mtext", symbol.base)
    box = barred(box) if symbol.has_bar else box
    if symbol.above:
        below, above = token("mtext", symbol.below), token("mtext", symbol.above)
        width = box.width + max(below.width, above.width) * _SMALL
        box = _box(f"<msubsup>{box.row}{below.row}{above.row}</msubsup>", width, Binding.RAISED)
    elif symbol.below:
        box = indexed(box, symbol.below)
    return glued(box, fenced(symbol_box(symbol.of)), binding=box.binding) if symbol.of else box


def markup(box: Box) -> Markup:
    """One `<math>`, or several between which a line may break."""
    lines: list[Piece] = []
    most = WIDEST if box.width <= WIDEST else WIDEST / 2
    for piece in box.pieces:
        if lines and lines[-1].width + piece.width <= most:
            last = lines.pop()
            piece = Piece(last.markup + piece.markup, last.width + piece.width)
        lines.append(piece)
    return Markup("".join(f'<math displaystyle="true">{x.markup}</math>' for x in lines))


def _box(markup: str, width: float, binding: Binding = Binding.WHOLE) -> Box:
    return Box((Piece(markup, width),), binding)
