"""Shapes and axes for the report's pictures."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from validator.messages import Message, say

WIDTH, HEIGHT = 400, 280
_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 14, 16, 42
_MARKERS = ("circle", "square", "diamond")


class SvgElement(NamedTuple):
    tag: str
    attributes: dict[str, object]
    text: Message | str = ""


@dataclass
class Picture:
    title: Message
    caption: Message
    """Says what the marks mean; it also stands in for the picture where that cannot be seen."""
    height: int = HEIGHT
    width: int = WIDTH
    shapes: list[SvgElement] = field(default_factory=list)

    def add(
        self, tag: str, style: str, text: Message | str = "", **attributes: float | str
    ) -> None:
        rounded = {x: round(y, 1) if isinstance(y, float) else y for x, y in attributes.items()}
        self.shapes.append(SvgElement(tag, {"class": style, **rounded}, text))

    def label(self, x: float, y: float, text: Message | str, style: str = "middle") -> None:
        self.add("text", style, text, x=x, y=y)

    def line(self, style: str, points: Iterable[tuple[float, float]]) -> None:
        self.add("polyline", style, points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points))

    def marker(self, x: float, y: float, series: int, style: str = "") -> None:
        """Series differ in shape as well as in colour."""
        style = style or f"series-{series % len(_MARKERS)}"
        match _MARKERS[series % len(_MARKERS)]:
            case "circle":
                self.add("circle", style, cx=x, cy=y, r=4)
            case "square":
                self.add("rect", style, x=x - 3.5, y=y - 3.5, width=7, height=7)
            case _:
                self.add("path", style, d=f"M{x:.1f} {y - 5:.1f}l5 5l-5 5l-5-5z")


def line_key(line: int) -> Message:
    """Says which markers stand for a line."""
    return Message(f"pictures.key-{_MARKERS[line % len(_MARKERS)]}", line=line + 1)


class PlotAxis(NamedTuple):
    low: float
    high: float
    ticks: list[float]
    title: Message

    @classmethod
    def over(cls, values: Sequence[float], title: Message) -> "PlotAxis":
        """With round ticks that take in all the values."""
        low, high = min(values), max(values)
        span = max(high - low, abs(high) * 1e-6) if high > low else abs(high) or 1
        power = 10 ** math.floor(math.log10(span / 5))
        step = next(size * power for size in (1, 2, 5, 10) if span / (size * power) <= 6)
        first, last = math.floor(low / step), math.ceil(high / step)
        ticks = [index * step for index in range(first, max(last, first + 1) + 1)]
        return cls(ticks[0], ticks[-1], ticks, title)

    @classmethod
    def counting(cls, count: int, title: Message) -> "PlotAxis":
        return cls(0.4, count + 0.6, [*range(1, count + 1, math.ceil(count / 12))], title)

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


class Plot:
    """A picture with two axes."""

    def __init__(self, picture: Picture, x: PlotAxis, y: PlotAxis) -> None:
        self.picture, self._x, self._y = picture, x, y
        floor = picture.height - _BOTTOM
        for tick in y.ticks:
            picture.line("grid", [self.at(x.low, tick), self.at(x.high, tick)])
            picture.label(_LEFT - 6, self.at(x.low, tick)[1] + 4, say(tick, ".6g"), "end")
        for tick in x.ticks:
            picture.label(self.at(tick, y.low)[0], floor + 16, say(tick, ".6g"))
        picture.label((_LEFT + picture.width) / 2, floor + 35, x.title)
        picture.add(
            "text", "middle", y.title, transform=f"translate(12 {floor // 2 + 8}) rotate(-90)"
        )

    def at(self, x: float, y: float) -> tuple[float, float]:
        width, height = self.picture.width - _LEFT - _RIGHT, self.picture.height - _TOP - _BOTTOM
        return _LEFT + width * self._x.share(x), _TOP + height * (1 - self._y.share(y))

    def box(self, style: str, xs: tuple[float, float], ys: tuple[float, float]) -> None:
        (left, top), (right, bottom) = self.at(xs[0], max(ys)), self.at(xs[1], min(ys))
        self.picture.add("rect", style, x=left, y=top, width=right - left, height=bottom - top)

    def band(
        self, xs: tuple[float, float], low: float | None, high: float | None, centre: float = 0
    ) -> float:
        """An open side runs to the end of the axis. Returns the band's upper edge."""
        top = self._y.high if high is None else centre + high
        self.box("band", xs, (self._y.low if low is None else centre + low, top))
        return top

    def limit(self, y: float) -> None:
        self.picture.line("limit", [self.at(self._x.low, y), self.at(self._x.high, y)])
