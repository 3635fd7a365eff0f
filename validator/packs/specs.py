"""What rule files may hold."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import Field, GetPydanticSchema, PlainValidator, WithJsonSchema
from pydantic_core import core_schema

from validator.files.checked import Spec, Words
from validator.language.compiled import Sort
from validator.messages import Message
from validator.records.kinds import KINDS
from validator.records.units import FLOW, LENGTH, PLAIN, PRESSURE, VELOCITY, Dimension

Kind = Annotated[str, GetPydanticSchema(lambda *_: core_schema.literal_schema([*KINDS]))]
Severity = Literal["error", "warning"]
Expectation = Literal["pass", "fail", "undecided", "not_applicable"]


def _expression(value: object) -> Decimal | str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and re.fullmatch(r"-?\d{1,30}(\.\d{1,30})?", value):
        return Decimal(value)  # A number in quotes is still a number.
    if isinstance(value, Decimal | str):
        return value
    raise ValueError(Message("packs.not-an-expression"))


Expression = Annotated[
    Decimal | str, PlainValidator(_expression, json_schema_input_type=float | str | bool)
]
Id = Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=80)]


class SampleCase(Spec):
    """A sample record with some of its fields changed."""

    sample: str | None = None
    set: dict[str, Any] = {}


class RuleTest(SampleCase):
    expect: Expectation | None = None
    value: Expression | None = None
    vary: str | list[str] | None = None
    passing: list[Any] = Field([], alias="pass")
    fail: list[Any] = []
    undecided: list[Any] = []
    not_applicable: list[Any] = []

    def sweep(self) -> dict[str, list[Any]]:
        """The values of the varied field under each outcome that they must give."""
        return {
            "pass": self.passing,
            "fail": self.fail,
            "undecided": self.undecided,
            "not_applicable": self.not_applicable,
        }


class Condition(Spec):
    value: Expression | None = None
    unit: str | None = None
    min: Expression | None = None
    max: Expression | None = None
    above: Expression | None = None
    below: Expression | None = None
    require: Expression | None = None
    problem: str | None = None
    figures: dict[str, Expression] = {}
    unless: Expression | None = None
    excuse: str | None = None


class CheckSpec(Condition):
    kinds: list[Kind] | None = None
    for_each: list[str] | None = None
    when: Expression | None = None


class RuleSpec(Condition):
    title: str
    clause: Words
    severity: Severity = "error"
    headline: bool = False
    attestable: bool = False
    by_record: bool = False
    kinds: list[Kind] | None = None
    when: Expression | None = None
    otherwise: str | None = None
    only_given: bool = False
    shown: Expression | None = None
    to_confirm: str | None = None
    label: str | None = None
    lead: str | None = None
    compares: str | None = None
    checks: dict[str, CheckSpec] = {}
    manual: str | None = None
    ours: str | None = None
    remedy: str | None = None
    tests: list[RuleTest] = []


class QuantitySpec(Spec):
    title: str
    clause: Words = ""
    unit: str | None = None
    when: Expression | None = None
    formula: Expression
    ours: str | None = None
    minor: bool = False


class TableSpec(Spec):
    title: str
    columns: dict[str, str] = Field(min_length=1)
    rows: list[list[Expression]] = Field(min_length=1, max_length=1000)


class FieldSpec(Spec):
    title: str = Field(min_length=1, max_length=200)
    holds: str | Annotated[list[Words], Field(min_length=2, max_length=50)]


class NoteSpec(Spec):
    when: Expression | None = None
    text: str


class SampleSpec(SampleCase):
    record: dict[str, Any] | None = None


class SlipCase(Spec):
    """One form of a slip: other formulas, or fields in other units, or swapped digits."""

    kinds: list[Kind] | None = None
    when: Expression | None = None
    text: str = ""
    which: Words = ""
    change: dict[str, Expression] = {}
    fields: list[str] = []
    units: list[str] = []
    swapped_digits: bool = False
    within_pct: Annotated[Decimal, Field(gt=0, le=5)] | None = None


class SlipSpec(SlipCase):
    text: str
    cases: list[SlipCase] = Field([], max_length=100)
    tests: list[SampleCase] = Field(min_length=1)


class SupposedSpec(Spec):
    """The range of a number that a laboratory may have used without giving it."""

    when: Expression | None = None
    min: Expression
    max: Expression


class WorkedExample(SampleCase):
    source: str
    expect: dict[str, Any] = Field(min_length=1)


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


class Declarations(Spec):
    """What the report, the planner, the field sheet and a test of runs need from a pack."""

    pictures: PicturesSpec | None = None
    budget: dict[str, BudgetRowSpec | None] | None = None
    plan: PlanSpec | None = None
    form: FormSpec | None = None
    test: EmissionTestSpec | None = None
    symbols: dict[str, str | None] | None = None


class RuleFile(Declarations):
    """Entries are checked later, once templates and overrides have been merged in."""

    kinds: list[Kind] | None = None
    fields: dict[str, Any] = {}
    constants: dict[str, Expression] = {}
    terms: dict[str, Expression] = {}
    functions: dict[str, Expression] = {}
    tables: dict[str, Any] = {}
    quantities: dict[str, Any] = {}
    notes: dict[str, Any] = {}
    templates: dict[str, dict[str, Any]] = {}
    rules: dict[Id, dict[str, Any]] = {}
    slips: dict[Id, dict[str, Any]] = {}
    supposed: dict[str, dict[str, Any]] = {}
    samples: dict[str, Any] = {}
    examples: dict[str, Any] = {}


class Manifest(Declarations):
    id: Id
    title: str
    version: Words
    aliases: list[str] = []
    kinds: list[Kind] | None = None
    extends: str | None = None
    calibrations_under: str | None = None
    include: list[str] = []
    renumber: dict[str, Words] = {}
    overrides: dict[str, Any] = {}
    fields: dict[str, Any] = {}
    attestation: bool = True
    partial: str | None = None
    about: str = ""
    readings: list[str] = []
    misprints: list[str] = []
    without_rule: dict[str, str] = {}
    not_covered: list[str] = []
    descriptive: dict[str, list[str]] = {}
