"""What every record has."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from validator.records.kinds.instruments import Instruments
from validator.records.measures import Absolute, Temperature
from validator.records.part import Part, about
from validator.records.values import Clock, Date, Flag, Label, OneOf, RecordId, Text

FORMAT = 1
Shape = Annotated[str | None, OneOf(("circular", "rectangular"))]


class Facility(Part):
    name: Text = about("Name")
    address: Text = about("Address")
    source: Label = about("Emission source")


class Laboratory(Part):
    name: Text = about("Name")
    address: Text = about("Address")
    department: Text = about("Department that measured")


class Reference(Part):
    temperature: Temperature = about("Reference temperature")
    pressure: Absolute = about("Reference pressure")


class Record(Part):
    later_fields: ClassVar[frozenset[str]] = frozenset({"attested"})
    """Added after the format was released, so a stored record may mean something else by them."""

    format: Literal[1] = Field(description="Record format")
    kind: str = Field(description="Kind of record")
    id: RecordId = Field(description="Record id")
    standard: str | list[str] | None = about("Standard, or standards, to audit against")
    units: dict[str, str] | None = about("Units of the numbers that have none")
    decimal_mark: Annotated[str | None, OneOf((".", ","))] = about("Decimal mark")
    date_order: Annotated[str | None, OneOf(("dmy", "mdy"))] = about("Order of day and month")
    date: Date = about("Date")
    start_time: Clock = about("Start time")
    end_time: Clock = about("End time")
    facility: Facility | None = about("Facility")
    laboratory: Laboratory | None = about("Laboratory")
    operators: list[Text] | None = about("Operators")
    purpose: Text = about("Purpose")
    process_conditions: Text = about("Process conditions")
    journal: Flag = about("An entry in the plant's own journal, not a protocol", False)
    deviations: list[Text] | None = about("Departures from the standard")
    attested: list[Text] | None = about(
        "Rules that the laboratory states were met, without figures"
    )
    notes: Text = about("Notes")
    instruments: Instruments | None = about("Instruments")
    reference: Reference | None = about("Conditions that reported standard volumes refer to")
    extra: Any = about("Anything else. It is judged only if a pack declares it")
