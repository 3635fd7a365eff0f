"""Sets a record beside an earlier one, and asks the rules across records what they make of it."""

from decimal import Decimal, localcontext
from typing import Any

from validator.arithmetic import EXACT
from validator.audit.judge import judge
from validator.language import Facts
from validator.packs import Library
from validator.records.kinds import SUBMISSION
from validator.records.kinds.base import Facility
from validator.records.kinds.submission import Alike, Likeness, Member, SideBySide
from validator.records.kinds.survey import Duct
from validator.records.readings import Measure
from validator.service.register.lines import RegisterLine


def outcome_of(library: Library, rule_name: str, own: RegisterLine, other: RegisterLine) -> str:
    """So the limits are those of the pack, also where an agency has changed them."""
    rules = library.pack(SUBMISSION).programs[SUBMISSION].rules
    rule = next((each for each in rules if each.entry.name == rule_name), None)
    members = [_member(own, other, 2), _member(other, own, 1)]
    facts = Facts(SideBySide.model_construct(kind=SUBMISSION, records=members))
    with localcontext(EXACT):
        return judge(rule, facts).outcome if rule else "not_applicable"


def _member(line: RegisterLine, other: RegisterLine, others_position: int) -> Member:
    shown, trace = line.shown, line.trace
    fields: dict[str, Any] = {"kind": shown.kind, "verdict": shown.verdict, "date": shown.date}
    fields["facility"] = Facility.model_construct(name=shown.facility, source=shown.source)
    if area := shown.results.get("area"):
        fields["area"] = Measure(Decimal(repr(area.value)), ())
    if trace:
        sizes: dict[str, Any] = {x: Measure(size, ()) for x, size in trace.dimensions.items()}
        fields["duct"] = Duct.model_construct(
            **sizes, relative_to_cleaning=trace.relative_to_cleaning
        )
        fields["readings"] = trace.readings
        counts = {"point_count": len(trace.points), "distinct_pairs": trace.distinct_pairs}
        fields |= {name: Decimal(count) for name, count in counts.items() if count}
        if other.trace and (shared := trace.points_shared_with(other.trace)):
            record, points, distinct = map(Decimal, (others_position, shared.total(), len(shared)))
            likeness = Likeness.model_construct(record=record, points=points, distinct=distinct)
            fields["alike"] = Alike.model_construct(surveys=[likeness])
    return Member.model_construct(**fields)
