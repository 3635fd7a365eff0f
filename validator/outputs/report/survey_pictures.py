"""The duct's section, the velocity profile, and Δp against the gauge's limits."""

import math
from itertools import zip_longest
from typing import NamedTuple

from validator.messages import Message, UnitName, say
from validator.outputs.report.drawing import HEIGHT, WIDTH, Picture, Plot, PlotAxis, line_key
from validator.outputs.report.series import Series
from validator.records.units import Unit

SHADES = 5
LABELLED = 48
RADII = 4
_DRAWN = HEIGHT - 64
_CENTRE = (WIDTH / 2, 14 + _DRAWN / 2)
Coordinates = tuple[float, float]


class DrawnPoint(NamedTuple):
    line: int
    along: float
    velocity: float | None
    """In the record's unit."""
    spot: Coordinates
    """Across the section, from its centre, in metres."""
    required: Coordinates | None


def section(series: Series) -> Picture | None:
    points, size = _points(series), _size(series)
    if not points or size is None:
        return None
    unit = UnitName(_velocity_unit(series).name)
    crosses = Message("pictures.crosses") if any(point.required for point in points) else None
    picture = Picture(
        Message("pictures.section"), Message("pictures.section-caption", unit=unit).then(crosses)
    )
    scale = min(_DRAWN / size[1], (WIDTH - 40) / size[0])
    (x, y), width, height = _CENTRE, size[0] * scale, size[1] * scale
    corner = width / 2 if series.value("circular") else 0
    picture.add(
        "rect", "duct", x=x - width / 2, y=y - height / 2, width=width, height=height, rx=corner
    )
    speeds = [each.velocity for each in points if each.velocity is not None]
    slowest, fastest = min(speeds, default=0), max(speeds, default=0)
    for index, point in enumerate(sorted(points, key=lambda each: each[:2])):
        left, top = x + point.spot[0] * scale, y + point.spot[1] * scale
        share = ((point.velocity or 0) - slowest) / (fastest - slowest or 1)
        shade = "none" if point.velocity is None else min(int(share * SHADES), SHADES - 1)
        picture.add("circle", f"shade-{shade}", cx=left, cy=top, r=6.5)
        if len(points) <= LABELLED:
            right, down = _label_offset(point, index) if corner else (0, 19)
            picture.label(left + right, top + down, _speed(point.velocity), "middle small halo")
    for spot in (each.required for each in points if each.required):
        left, top = x + spot[0] * scale, y + spot[1] * scale
        picture.add("path", "required", d=f"M{left - 4:.1f} {top:.1f}h8m-4 -4v8")
    for shade in range(SHADES if speeds else 0):
        picture.add(
            "rect", f"shade-{shade}", x=x - 50 + 20 * shade, y=HEIGHT - 24, width=20, height=10
        )
    if speeds:
        picture.label(x - 56, HEIGHT - 15, f"{_speed(slowest)} {say(unit)}", "end")
        picture.label(x + 56, HEIGHT - 15, f"{_speed(fastest)} {say(unit)}", "start")
    return picture


def _label_offset(point: DrawnPoint, index: int) -> Coordinates:
    # Beside an upright line; above and below a level one in turn, where points crowd at the wall.
    is_upright = abs(point.spot[1]) > abs(point.spot[0])
    return (22, 4) if is_upright else (0, -10) if index % 2 else (0, 19)


def _speed(velocity: float | None) -> str:
    return "?" if velocity is None else say(velocity, "#.3g").rstrip(".,")


def _velocity_unit(series: Series) -> Unit:
    return series.unit("velocity", "m/s")


def profile(series: Series) -> Picture | None:
    points = [each for each in _points(series) if each.velocity is not None]
    size = _size(series)
    if not points or size is None:
        return None
    lines = sorted({point.line for point in points})
    caption = Message("pictures.profile-caption", keys=tuple(map(line_key, lines[:3])))
    picture = Picture(Message("pictures.profile"), caption)
    length = series.unit("position" if series.value("circular") else "position_a", "m")
    scale, speed = float(length.size), UnitName(_velocity_unit(series).name)
    across = PlotAxis.over(
        [x / scale for x in (0, size[0], *(each.along for each in points))],
        Message("pictures.axis-distance", unit=UnitName(length.name)),
    )
    speeds = PlotAxis.over(
        [0, *(each.velocity or 0 for each in points)], Message("pictures.axis-velocity", unit=speed)
    )
    plot = Plot(picture, across, speeds)
    for line in lines:
        on_line = sorted((x.along / scale, x.velocity or 0) for x in points if x.line == line)
        spots = [plot.at(*each) for each in on_line]
        picture.line(f"trace series-{line % 3}", spots)
        for spot in spots:
            picture.marker(*spot, line)
    return picture


def velocity_heads(series: Series) -> Picture | None:
    unit = series.unit("dp", "Pa")
    heads = [None if each is None else each / float(unit.size) for each in series.numbers("dp")]
    known = [each for each in heads if each is not None]
    if not known:
        return None
    limits = [
        (code, band.rule, edge / float(unit.size))
        for band in series.bands("limits")
        for code, edge in (("pictures.lower-limit", band.low), ("pictures.upper-limit", band.high))
        if edge is not None
    ]
    dashes = [Message(code, rule=rule, limit=value) for code, rule, value in limits]
    picture = Picture(Message("pictures.heads"), Message("pictures.heads-caption").then(*dashes))
    title = Message("pictures.axis-dp", unit=UnitName(unit.name))
    scale = PlotAxis.over([0, *known, *(value for *_, value in limits)], title)
    plot = Plot(picture, PlotAxis.counting(len(heads), Message("pictures.axis-point")), scale)
    for position, head in enumerate(heads, start=1):
        if head is None:
            picture.label(plot.at(position, 0)[0], plot.at(position, 0)[1] - 4, "?")
        else:
            plot.box("column", (position - 0.32, position + 0.32), (0, head))
    for *_, value in limits:
        plot.limit(value)
    return picture


def _size(series: Series) -> Coordinates | None:
    names = ("diameter", "diameter") if series.value("circular") else ("side_a", "side_b")
    width, height = map(series.number, names)
    return (width, height) if width and height and min(width, height) > 0 else None


def _points(series: Series) -> list[DrawnPoint]:
    size = _size(series)
    if size is None:
        return []
    step = float(_velocity_unit(series).size)
    velocities = [None if each is None else each / step for each in series.numbers("velocity")]
    if series.value("circular"):
        return _on_diameters(series, velocities, size[0] / 2)
    columns = list(map(series.numbers, ("position_a", "position_b", "required_a", "required_b")))
    rows = series.numbers("row") or columns[1]
    lines = {row: index for index, row in enumerate(sorted({x for x in rows if x is not None}))}

    def centred(a: float | None, b: float | None) -> Coordinates | None:
        return None if a is None or b is None else (a - size[0] / 2, b - size[1] / 2)

    return [
        DrawnPoint(lines.get(row or 0, 0), a or 0, velocity, spot, centred(required_a, required_b))
        for a, b, required_a, required_b, velocity, row in zip_longest(*columns, velocities, rows)
        if (spot := centred(a, b))
    ]


def _on_diameters(
    series: Series, velocities: list[float | None], radius: float
) -> list[DrawnPoint]:
    positions = series.numbers("position")
    labels = [x if type(x) is str else "" for x in series.value("line") or [""] * len(positions)]
    lines = {label: index for index, label in enumerate(sorted(set(labels)))}
    required = series.numbers("required")
    sides = {(x, at > radius) for x, at in zip(labels, positions, strict=False) if at is not None}
    on_radii = len(lines) == len(sides) == RADII

    def spot(label: str, position: float) -> Coordinates:
        angle = (2 if on_radii else 1) * math.pi * lines[label] / len(lines)
        position = min(position, 2 * radius - position) if on_radii else position
        return (position - radius) * math.cos(angle), (position - radius) * math.sin(angle)

    return [
        DrawnPoint(
            lines[label], at, velocity, spot(label, at), None if due is None else spot(label, due)
        )
        for label, at, due, velocity in zip_longest(labels, positions, required, velocities)
        if label is not None and at is not None
    ]
