"""A test of several runs as the report shows it, with pictures of the runs against the limit."""

from typing import NamedTuple

from validator.messages import Amount, Message, UnitName
from validator.outputs import emission_tests as said
from validator.outputs.report.drawing import Picture, Plot, PlotAxis
from validator.results.model import EmissionTest, Magnitude

_HALF_COLUMN = 0.22
_HEADROOM = 1.1
"""For the label above the highest line."""
_ABOVE, _BELOW = 5, 14
"""From a line to the foot of its label."""


class RunRow(NamedTuple):
    record: str
    standing: str
    figures: list[Amount | None]
    part_played: Message | str


class EmissionTestView(NamedTuple):
    result: EmissionTest
    heading: object
    summary: list[Message]
    rows: list[RunRow]
    pictures: list[Picture]


def view_of(test: EmissionTest) -> EmissionTestView:
    rows = [
        RunRow(
            run.record,
            "waived" if run.waived and run.verdict == "pass" else run.verdict,
            said.figures_of(run, test),
            said.part_played(run),
        )
        for run in test.details
    ]
    concentration, rate = said.pollution_of(test)
    counted = [run.counted for run in test.details]
    drawn = (concentration, rate) if rate.limit else (concentration,)
    pictures = [runs_picture(each, each.mean, counted) for each in drawn if each.mean]
    return EmissionTestView(test, said.heading(test), [*said.summary(test)], rows, pictures)


def runs_picture(pollution: said.Pollution, mean: Magnitude, counted: list[bool]) -> Picture:
    limit = pollution.limit
    caption = Message("compliance.picture.key").then(
        Message("compliance.picture.key-limit") if limit else None,
        None if all(counted) else Message("compliance.picture.key-not-counted"),
    )
    picture = Picture(Message("compliance.picture.title", what=pollution.name), caption)
    values = [each.value for each in (*pollution.each_run, limit) if each]
    across = PlotAxis.counting(len(counted), Message("compliance.picture.run"))
    title = Message("compliance.picture.axis", what=pollution.name, unit=UnitName(mean.unit))
    plot = Plot(picture, across, PlotAxis.over([0, *values, max(values) * _HEADROOM], title))
    for number, (run, counts) in enumerate(zip(pollution.each_run, counted, strict=True), 1):
        if run:
            sides = number - _HALF_COLUMN, number + _HALF_COLUMN
            plot.box("column" if counts else "shade-none", sides, (0, run.value))
    left, right = plot.at(across.low, mean.value), plot.at(across.high, mean.value)
    picture.line("series-2 trace", [left, right])
    mean_y = left[1] - _ABOVE
    if limit:
        plot.limit(limit.value)
        x, y = plot.at(across.high, limit.value)
        # Where the lines are close, each label stands on the side away from the other line.
        is_over = mean.value > limit.value
        if not is_over and left[1] - y < _ABOVE + _BELOW:
            mean_y = left[1] + _BELOW
        label = Message("compliance.picture.limit", value=Amount(limit.value, limit.unit))
        picture.label(x - 4, y + _BELOW if is_over else y - _ABOVE, label, "small halo end")
    label = Message("compliance.picture.mean", value=said.amount(mean, limit))
    picture.label(left[0] + 4, mean_y, label, "small halo")
    return picture
