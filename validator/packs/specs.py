"""What rule files may hold."""

import re
from decimal import Decimal
from pkgutil import resolve_name
from typing import Annotated, Any, Literal

from pydantic import Field, GetPydanticSchema, PlainValidator
from pydantic_core import core_schema

from validator.files.checked import Spec, Words
from validator.messages import Message
from validator.records.kinds import KINDS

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


def _declared(name: str) -> GetPydanticSchema:
    """A model of `declaration_specs`. Those are made only when a file is checked against them."""
    home = f"{__package__}.declaration_specs:{name}"
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(resolve_name(home)))


class Declarations(Spec):
    """What the report, the planner, the field sheet and a test of runs need from a pack."""

    pictures: Annotated[Spec, _declared("PicturesSpec")] | None = None
    budget: dict[str, Annotated[Spec, _declared("BudgetRowSpec")] | None] | None = None
    plan: Annotated[Spec, _declared("PlanSpec")] | None = None
    form: Annotated[Spec, _declared("FormSpec")] | None = None
    test: Annotated[Spec, _declared("EmissionTestSpec")] | None = None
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
