"""Puts a submission's tests into words, with each figure in the unit of its limit."""

from collections.abc import Iterator
from decimal import Decimal
from statistics import stdev
from typing import TYPE_CHECKING

from validator.audit.compliance import MeanResult
from validator.audit.figures import as_float, in_unit, shown_apart
from validator.audit.run_terms import StatedBy, Term
from validator.messages import Message, say
from validator.results.model import EmissionTest, Magnitude, PermitCondition, RunOfTest, Spread

if TYPE_CHECKING:
    from validator.audit.emission_tests import JudgedTest


def emission_test(test: "JudgedTest") -> EmissionTest:
    found, identity = test.assessment, test.identity
    concentration, rate = found.means.get("concentration"), found.means.get("emission_rate")
    details = tuple(_runs(test, concentration, rate))
    mean, limit, limit_from = _mean_and_limit(concentration)
    mean_rate, rate_limit, rate_limit_from = _mean_and_limit(rate)
    return EmissionTest(
        facility=identity.facility,
        source=identity.source,
        runs=tuple(each.record for each in details),
        verdict=test.verdict,
        compliance=found.compliance,
        concentration=mean,
        limit=limit,
        limit_from=limit_from,
        spread=_spread(concentration),
        emission_rate=mean_rate,
        emission_rate_limit=rate_limit,
        emission_rate_limit_from=rate_limit_from,
        emission_rate_spread=_spread(rate),
        counted=tuple(each.record for each in details if each.counted),
        runs_required=_condition(found.required),
        message=say(found.message),
        code=found.message.cause_code,
        permit=identity.permit,
        test_id=identity.test_id,
        standard=test.standard,
        conditions={name: x for name, term in found.conditions.items() if (x := _condition(term))},
        details=details,
    )


def _condition(term: Term | None) -> PermitCondition | None:
    if term is None or term.value is None:
        return None
    value = in_unit(term.value, term.unit)
    return PermitCondition(say(term.title), value, term.unit.name, term.stated_by)


def _mean_and_limit(
    result: MeanResult | None,
) -> tuple[Magnitude | None, Magnitude | None, StatedBy | None]:
    if result is None:
        return None, None, None
    mean, limit = result.mean, result.limit
    if mean is None or limit.value is None:
        stated_by = None if limit.value is None else limit.stated_by
        return _figure(mean, result), _figure(limit.value, result), stated_by
    unit = limit.unit
    value, (bound,) = shown_apart(unit.from_base(mean), [unit.from_base(limit.value)])
    figures = Magnitude(as_float(value, [bound]), unit.name), Magnitude(float(bound), unit.name)
    return *figures, limit.stated_by


def _figure(value: Decimal | None, result: MeanResult) -> Magnitude | None:
    unit = result.limit.unit
    return None if value is None else Magnitude(in_unit(value, unit), unit.name)


def _spread(result: MeanResult | None) -> Spread | None:
    if result is None or len(values := result.counted) < 2:
        return None
    unit = result.limit.unit
    low, high, deviation = (in_unit(x, unit) for x in (min(values), max(values), stdev(values)))
    return Spread(low, high, deviation, unit.name)


def _runs(test: "JudgedTest", *results: MeanResult | None) -> Iterator[RunOfTest]:
    for index, run in enumerate(test.runs):
        concentration, rate = (x and _figure(x.each_run[index], x) for x in results)
        why = run.left_out
        if why is None and not any(x and x.counted for x in results):
            why = Message("compliance.no-mean")
        elif why is None and not (concentration or rate):
            why = Message("compliance.run-has-no-result")
        yield RunOfTest(
            record=run.name,
            sha256=run.examination.document.sha256,
            verdict=run.verdict,
            waived=run.is_waived,
            counted=why is None,
            concentration=concentration,
            emission_rate=rate,
            message=say(why) if why else None,
            code=why.code if why else None,
        )
