"""Pictures of a source's flow and concentration over time."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from statistics import mean
from typing import NamedTuple

from validator.messages import Amount, Message
from validator.outputs.report.drawing import Picture
from validator.service.register.figures import converted
from validator.service.register.lines import MAIN_RESULTS, ShareOfTest
from validator.service.register.time_plot import TimePlot
from validator.service.store.listing import RecordRow

_FLOWS = ("flow_actual", "flow_dry_standard")
_OVERHANG = 9
"""How far a limit's line reaches past its first and last test."""
_LABEL_WIDTH = 110


class _Mark(NamedTuple):
    day: date
    value: float
    row: RecordRow

    def style(self, base: str) -> str:
        return f"{base} awaited" if self.row.status == "pending" else base


def pictures_of(rows: Sequence[RecordRow]) -> list[Picture]:
    """Only of the records that stand. A picture that would be empty is left out."""
    dated = sorted(((x.date, x) for x in rows if x.date and x.stands), key=lambda each: each[0])
    flows = [_results(dated, name) for name in _FLOWS]
    others = _results([(day, row) for day, row in dated if not row.test], "concentration")
    drawn = _flow(flows), _tests(dated), _other_runs(others)
    return list(filter(None, drawn))


def _results(dated: Sequence[tuple[date, RecordRow]], name: str) -> list[_Mark]:
    return [_Mark(day, row.results[name].value, row) for day, row in dated if name in row.results]


def _plot(
    title: Message, key: Message, marks: Sequence[_Mark], unit: str, is_flow: bool = False
) -> TimePlot:
    def axis(unit: object) -> Message:
        if is_flow:
            return Message("sources.axis-flow", unit=unit)
        return Message("sources.axis-concentration", unit=unit)

    is_awaited = any(each.row.status == "pending" for each in marks)
    caption = key.then(
        Message("sources.key-pending") if is_awaited else None, Message("sources.key-left-out")
    )
    days, values = [each.day for each in marks], [each.value for each in marks]
    return TimePlot(Picture(title, caption), days, values, unit, axis)


def _flow(flows: Sequence[list[_Mark]]) -> Picture | None:
    if not (marks := [each for flow in flows for each in flow]):
        return None
    unit = MAIN_RESULTS[_FLOWS[0]]
    plot = _plot(Message("sources.flow"), Message("sources.flow-key"), marks, unit, is_flow=True)
    for series, flow in enumerate(flows):
        by_day = groupby((x for x in flow if x.row.status == "accepted"), lambda x: x.day)
        means = [plot.at(day, mean(each.value for each in own)) for day, own in by_day]
        plot.picture.line(f"series-{series} trace", means)
        for each in flow:
            place = plot.at(each.day, each.value)
            plot.picture.marker(*place, series, each.style(f"series-{series}"))
    return plot.picture


def _other_runs(marks: Sequence[_Mark]) -> Picture | None:
    """These have no concentration at a limit's conditions, so they never share its picture."""
    if not marks:
        return None
    words = Message("sources.other-runs"), Message("sources.other-runs-key")
    plot = _plot(*words, marks, MAIN_RESULTS["concentration"])
    for each in marks:
        plot.picture.marker(*plot.at(each.day, each.value), 0, each.style("series-0"))
    return plot.picture


def _tests(dated: Sequence[tuple[date, RecordRow]]) -> Picture | None:
    shares = [(day, row, row.test) for day, row in dated if row.test]
    stated = [x for *_, test in shares for x in (test.concentration, test.mean, test.limit) if x]
    if not stated:
        return None
    unit = stated[-1].unit

    def marks(of: Sequence[tuple[date, RecordRow, ShareOfTest]], name: str) -> list[_Mark]:
        figures = ((day, getattr(test, name), row) for day, row, test in of)
        return [_Mark(day, converted(x, unit), row) for day, x, row in figures if x]

    last_runs = {(row.submission, test.name): (day, row, test) for day, row, test in shares}
    runs, limits = marks(shares, "concentration"), marks(shares, "limit")
    means = marks(list(last_runs.values()), "mean")
    key = Message("sources.tests-key").then(*_further_keys(runs, means))
    plot = _plot(Message("sources.tests"), key, [*runs, *means, *limits], unit)
    for status in ("pending", "accepted"):
        _draw_limits(plot, [each for each in limits if each.row.status == status])
    _label_limits(plot, limits, unit)
    for each in runs:
        x, y = plot.at(each.day, each.value)
        if _test(each).counted:
            plot.picture.add("circle", each.style("series-0"), cx=x, cy=y, r=2.3)
        else:
            plot.picture.add("path", each.style("cross"), d=f"M{x:.1f} {y:.1f}m-3-3l6 6m0-6l-6 6")
    for each in means:
        _draw_mean(plot, each)
    return plot.picture


def _test(mark: _Mark) -> ShareOfTest:
    assert mark.row.test
    return mark.row.test


def _further_keys(runs: Sequence[_Mark], means: Sequence[_Mark]) -> Iterator[Message]:
    for compliance in ("exceeded", "undecided"):
        if any(_test(each).compliance == compliance for each in means):
            yield Message(f"sources.key-{compliance}")
    if not all(_test(each).counted for each in runs):
        yield Message("sources.key-not-counted")


def _draw_mean(plot: TimePlot, mark: _Mark) -> None:
    (x, y), compliance = plot.at(mark.day, mark.value), _test(mark).compliance
    if compliance == "exceeded":
        style, outline = "over", "m0-7l6 10.5h-12z"
    else:
        style, outline = "series-2", "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z"
    plot.picture.add("path", mark.style(style), d=f"M{x:.1f} {y:.1f}{outline}")
    if compliance == "undecided":
        plot.picture.label(x + 8, y + 4, "?", "halo")


def _spells(limits: Sequence[_Mark]) -> list[list[_Mark]]:
    """Of one limit. Nobody has said on which day between two tests it changed."""
    return [list(own) for _, own in groupby(limits, lambda each: each.value)]


def _draw_limits(plot: TimePlot, limits: Sequence[_Mark]) -> None:
    for spell in _spells(limits):
        (left, y), (right, _) = (plot.at(x.day, x.value) for x in (spell[0], spell[-1]))
        plot.picture.line(spell[0].style("limit"), [(left - _OVERHANG, y), (right + _OVERHANG, y)])


def _label_limits(plot: TimePlot, limits: Sequence[_Mark], unit: str) -> None:
    """The latest, and the earlier ones that have room."""
    room = float(plot.picture.width)
    for *_, last in reversed(_spells(limits)):
        x, y = plot.at(last.day, last.value)
        end = max(x + _OVERHANG, plot.left + _LABEL_WIDTH)
        if end <= room:
            label = Message("compliance.picture.limit", value=Amount(last.value, unit))
            plot.picture.label(end, y - 6, label, "small halo end")
            room = end - _LABEL_WIDTH
