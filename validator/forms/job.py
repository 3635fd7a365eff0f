"""What is known of a job before it starts, and the form that follows from it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from validator.errors import StackauditError
from validator.files.key_paths import KeyPath, dotted
from validator.forms.form import Form, starts
from validator.forms.marking import marks_of
from validator.forms.needs import needs_of, ruled_out
from validator.messages import Message
from validator.packs import Pack
from validator.packs.declaration_specs import MAX_FORM_ROWS
from validator.reading.attested import ATTESTED
from validator.reading.spreadsheets.keys import find_key
from validator.records.kinds import MODELS, Record
from validator.records.part import Part
from validator.records.values import OneOf

_FIELDS = {"shape": "duct.shape", "probe": "probe.type", "points": "points"}


class SheetJob(NamedTuple):
    shape: str | None = None
    probe: str | None = None
    points: int | None = None

    def given(self) -> dict[str, str | int]:
        """By the names of the record's fields."""
        return {_FIELDS[x]: value for x, value in self._asdict().items() if value is not None}

    def content(self, kind: str) -> dict[str, dict[str, str]]:
        """The part of a record that holds its choices."""
        content = {}
        for option, value in self._asdict().items():
            if value is None:
                continue
            field = _FIELDS[option]
            key = find_key(field, MODELS[kind])
            if key is None:
                message = Message("forms.option-not-for", option=option, kind=kind, field=field)
                raise StackauditError(message)
            if isinstance(holds := key.shape.holds, OneOf):
                group, name = field.split(".")
                content[group] = {name: _choice(option, value, holds, name)}
            elif not 1 <= value <= MAX_FORM_ROWS:
                raise StackauditError(Message("forms.points-range", most=MAX_FORM_ROWS))
        return content


def _choice(option: str, text: str, holds: OneOf, field: str) -> str:
    if choice := holds.find(text, field):
        return choice
    choices = tuple(map(holds.shown, holds.choices))
    message = Message("forms.not-a-choice", option=option, text=text, choices=choices)
    raise StackauditError(message)


def form_for(job: SheetJob, record: Record, packs: Sequence[Pack]) -> Form:
    """`record` holds the job's choices."""
    kind, common = record.kind, packs[0].common()
    form = Form.of(kind, packs, common)
    standards = [pack.programs[kind] for pack in packs]
    chosen = frozenset(name for name, value in job.given().items() if isinstance(value, str))
    if chosen:
        demanded = form.settings.demanded.get(kind) or ()
        out = ruled_out(standards, record, chosen, _unfit(form, record, chosen))
        form = form.without(out.difference(demanded))
    if job.points:
        rows = form.settings.rows | {_FIELDS["points"]: job.points}
        form = replace(form, settings=form.settings.model_copy(update={"rows": rows}))
    order = [*_rows(type(record), (), form), *(f"{ATTESTED}.{x}" for x in form.attestable)]
    beside = [common.programs[kind]] if kind in common.programs else []
    needs = needs_of(standards, beside, record, chosen, frozenset(order))
    form = replace(form, marks=marks_of(needs, order))
    if not job.given():
        return form
    usual = (x for x in order if not set(starts(x)).isdisjoint(form.settings.printed))
    printed = {*form.marks, *needs.expected, *usual}
    return replace(form, printed=frozenset(start for x in printed for start in starts(x)))


def _unfit(form: Form, record: Record, chosen: frozenset[str]) -> frozenset[str]:
    return frozenset(
        name
        for name, conditions in form.settings.only_for.items()
        for choice, values in (conditions or {}).items()
        if choice in chosen and attrgetter(choice)(record) not in values
    )


def _rows(model: type[Part], path: KeyPath, form: Form) -> Iterator[str]:
    for name, shape in form.fields(model, path):
        if isinstance(shape.holds, type):
            yield from _rows(shape.holds, (*path, name), form)
        elif form.asks_for((*path, name)):
            yield dotted((*path, name))
