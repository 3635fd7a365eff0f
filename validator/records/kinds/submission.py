"""The records of one submission, side by side, as the rules across them see them."""

from typing import Annotated, Literal

from pydantic import Field

from validator.records.kinds import MODELS
from validator.records.kinds.base import Facility
from validator.records.kinds.particulate_run import Meter
from validator.records.kinds.probe import Probe
from validator.records.kinds.survey import Duct
from validator.records.measures import Area, Number, Velocity
from validator.records.part import Part, about
from validator.records.values import Clock, Count, Date, Flag, OneOf, RecordId, Text

VERDICTS = ("pass", "fail", "incomplete", "invalid")


class Speeds(Part):
    lowest: Velocity = about("Lowest")
    highest: Velocity = about("Highest")


class CalibrationAudit(Part):
    standard: Text = about("Standard")
    verdict: Annotated[str | None, OneOf(VERDICTS)] = about("The verdict under it")
    rules: Text = about("The rules that keep it from passing")


class Likeness(Part):
    record: Count = about("Position of the other survey, from 1")
    points: Count = about("Points with the same Δp and temperature in both")
    distinct: Count = about("How many of those differ from each other")


class Alike(Part):
    surveys: list[Likeness | None] | None = about("The few that share most")


class Member(Part):
    id: RecordId = about("Record id")
    kind: Annotated[str | None, OneOf(tuple(MODELS))] = about("Kind of record")
    verdict: Annotated[str | None, OneOf(VERDICTS)] = about("The record's own verdict")
    date: Date = about("Date")
    start_time: Clock = about("Start time")
    end_time: Clock = about("End time")
    facility: Facility | None = about("Facility")
    duct: Duct | None = about("Duct")
    probe: Probe | None = about("Probe")
    meter: Meter | None = about("Dry gas meter")
    area: Area = about("Recomputed area of the section")
    cp_a: Number = about("Recomputed Cp of side A")
    cp_b: Number = about("Recomputed Cp of side B")
    readings: Text = about("A digest that is equal for two records with the same readings")
    point_count: Count = about("A survey's points that have a Δp or a velocity")
    distinct_pairs: Count = about("A calibration's pairs of readings that differ from each other")
    alike: Alike | None = about("Other surveys that have some of its points")
    calibration_standard: Text = about("What a calibration behind this survey is judged under")
    audits: list[CalibrationAudit | None] | None = about(
        "A calibration, under its surveys' standards"
    )
    speeds: Speeds | None = about("A calibration's tunnel velocities")
    unaccepted: Flag = about("A calibration on file that was never accepted", False)


class SideBySide(Part):
    kind: Literal["submission"] = Field(description="Kind of record")
    records: list[Member | None] | None = about("Records")
