"""What a pack may declare for the report, the planner, the field sheet and a test of runs."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, WithJsonSchema

from validator.files.checked import Spec
from validator.language.compiled import Sort
from validator.packs.specs import Expression, Kind
from validator.records.units import FLOW, LENGTH, PLAIN, PRESSURE, VELOCITY, Dimension


@dataclass(frozen=True)
class Gives:
    """What a declared formula must give."""

    dimension: Dimension = PLAIN
    per: str = ""
    """For a list, a name for its items. Lists of the same name must pair item by item."""
    sort: Sort = "number"
    is_required: bool = False


@dataclass(frozen=True)
class LimitsOn:
    """What a check must judge for its limit to be drawn: one formula, or that less another."""

    formula: str
    less: str = ""
    each_item: bool = False
    """A limit on their mean, or on the largest, will not do."""


class LimitSpec(Spec):
    rule: str
    check: str | None = None


# A file may give only a part of a declaration, and `null` removes a part. So all keys are optional.
_Term = Expression | None
_Limits = list[LimitSpec] | None
_Length = Annotated[_Term, Gives(LENGTH)]
_Positions = Annotated[_Term, Gives(LENGTH, "point")]
_Flows = Annotated[_Term, Gives(FLOW, "point", is_required=True)]
_Number = Annotated[_Term, Gives()]
# Rule files are read to decimals, which a schema validator does not take for integers.
_Whole = Annotated[int, WithJsonSchema({"type": "number", "minimum": 1, "multipleOf": 1})]


class ForKinds(Spec):
    kinds: list[Kind] | None = None


class SectionSpec(ForKinds):
    circular: Annotated[_Term, Gives(sort="truth", is_required=True)] = None
    diameter: _Length = None
    side_a: _Length = None
    side_b: _Length = None
    position: _Positions = None
    position_a: _Positions = None
    position_b: _Positions = None
    line: Annotated[_Term, Gives(per="point", sort="text")] = None
    row: Annotated[_Term, Gives(per="point")] = None
    velocity: Annotated[_Term, Gives(VELOCITY, "point")] = None
    required: _Positions = None
    required_a: _Positions = None
    required_b: _Positions = None


class HeadsSpec(ForKinds):
    dp: Annotated[_Term, Gives(PRESSURE, "point", is_required=True)] = None
    limits: Annotated[_Limits, LimitsOn("dp")] = None


class CoefficientsSpec(ForKinds):
    pairs_a: Annotated[_Term, Gives(per="pair of A", is_required=True)] = None
    mean_a: _Number = None
    limits_a: Annotated[_Limits, LimitsOn("pairs_a", less="mean_a")] = None
    pairs_b: Annotated[_Term, Gives(per="pair of B")] = None
    mean_b: _Number = None
    limits_b: Annotated[_Limits, LimitsOn("pairs_b", less="mean_b")] = None


class LineSpec(ForKinds):
    flow: _Flows = None
    y: Annotated[_Term, Gives(per="point", is_required=True)] = None
    fitted: Annotated[_Term, Gives(per="point")] = None


class ResidualsSpec(ForKinds):
    flow: _Flows = None
    deviation: Annotated[_Term, Gives(per="point", is_required=True)] = None
    limits: Annotated[_Limits, LimitsOn("deviation", each_item=True)] = None


class PicturesSpec(Spec):
    section: SectionSpec | None = None
    heads: HeadsSpec | None = None
    coefficients: CoefficientsSpec | None = None
    line: LineSpec | None = None
    residuals: ResidualsSpec | None = None


class BudgetRowSpec(ForKinds):
    random: _Number = None
    systematic: _Number = None
    error: _Number = None
    uncertainty: _Number = None


class PlanSpec(Spec):
    kind: Kind | None = None
    site_rules: list[str] | None = None
    circular: Annotated[_Term, Gives(sort="truth")] = None
    lines: _Number = None
    positions: _Positions = None
    marks: _Positions = None
    positions_a: Annotated[_Term, Gives(LENGTH, "place along A")] = None
    marks_a: Annotated[_Term, Gives(LENGTH, "place along A")] = None
    positions_b: Annotated[_Term, Gives(LENGTH, "place along B")] = None
    marks_b: Annotated[_Term, Gives(LENGTH, "place along B")] = None


MAX_FORM_ROWS = 500


class FormSpec(Spec):
    heading: list[str] = []
    demanded: dict[Kind, list[str] | None] = {}
    order: list[str] = []
    printed: list[str] = []
    only_for: dict[str, dict[str, list[str]] | None] = {}
    units: dict[str, str | None] = {}
    field_units: dict[str, str | None] = {}
    readings: dict[str, Annotated[_Whole, Field(ge=1, le=50)] | None] = {}
    rows: dict[str, Annotated[_Whole, Field(ge=1, le=MAX_FORM_ROWS)] | None] = {}


class PollutionSpec(Spec):
    value: _Term = None
    lowest: _Term = None
    highest: _Term = None
    narrowed_by: dict[str, _Term] | None = None
    partial: _Term = None
    limit: _Term = None
    unit: str | None = None


class SharedConditionSpec(Spec):
    title: str | None = None
    value: _Term = None
    unit: str | None = None
    when: _Term = None
    tolerance: _Term = None


class EmissionTestSpec(Spec):
    concentration: PollutionSpec | None = None
    emission_rate: PollutionSpec | None = None
    runs: _Term = None
    conditions: dict[str, SharedConditionSpec | None] | None = None
