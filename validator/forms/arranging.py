"""Lays a record out as rows of cells, the same for every kind of sheet file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import Any, Literal, NamedTuple

from validator.files.key_paths import KeyPath, dotted
from validator.forms.as_json import NOTATION, is_given, json_text, plain_text, reading_in
from validator.forms.form import Form
from validator.forms.words import answer_word, choice_word, label_words, rule_words, unit_word
from validator.messages import FieldLabel, Message, PackText, say
from validator.packs.form import unit_choices
from validator.reading.attested import ATTESTED
from validator.reading.spreadsheets.keys import ANSWER, RULE_NAME, UNIT, VALUE, spelt
from validator.records.extra import EXTRA
from validator.records.kinds import Record
from validator.records.labels import kind_name
from validator.records.measures import Measured
from validator.records.part import FieldShape, Part, fields_of
from validator.records.readings import Measure
from validator.records.values import OneOf, Plain

CellStyle = Literal["title", "note", "rest", "heading", "label", "unit", "number", "text", "date"]

_MISSING = "NaN"
"""Holds the place of a reading or an entry that is known to be missing."""


class FormCell(NamedTuple):
    role: CellStyle
    value: str | Decimal | None = None
    key: str = ""
    choices: Sequence[str] = ()
    is_required: bool = False

    @property
    def written(self) -> str | Decimal | None:
        return f"{self.value} [{self.key}]" if self.key else self.value

    def is_bold(self, column: int) -> bool:
        """Among the headings of a table's columns, only the required ones stand out."""
        is_heading = self.role in ("title", "rest", "heading")
        return self.is_required or (is_heading and not (self.key and column))


FormRow = list[FormCell]
_Title = Message | FieldLabel


class _Field(NamedTuple):
    path: KeyPath
    shape: FieldShape
    value: Any
    label: str = ""
    """In place of its shape's description."""


def arranged(record: Record, form: Form) -> list[FormRow]:
    kind = kind_name(record.kind)
    standards = tuple(map(PackText, form.titles))
    title = say(Message("forms.title", kind=kind, standards=standards) if standards else kind)
    notes = [Message("forms.advice")]
    if form.marks:
        notes += [Message("forms.legend"), Message("forms.legend-letters")]
    heading = Message("forms.record")
    rows = [
        [FormCell("title", title)],
        *([FormCell("note", say(note))] for note in notes),
        *_sections(type(record), record, (), heading, form),
        *_attested(record, form),
    ]
    if form.printed is not None:
        rest = replace(form, is_rest=True)
        # Words on a row of their own would be read back with a notice, so they head a block.
        rows += [
            [],
            [FormCell("rest", say(Message("forms.rest"))), *_headings(1)],
            *_sections(type(record), None, (), heading, rest),
            *_attested(record, rest),
        ]
    return rows


def _attested(record: Record, form: Form) -> Iterator[FormRow]:
    """The record's own names come first, in its order, even those that no pack allows."""
    names = [name for name in record.attested or () if name]
    given = {name.rpartition("/")[2] for name in names}
    answers: list[tuple[str, bool | None]] = [(x, None) for x in form.attestable if x not in given]
    fields = []
    if all(map(RULE_NAME.fullmatch, names)):
        answers[:0] = [(name, True) for name in names]
    else:
        fields.append(_Field((ATTESTED,), fields_of(Record)[ATTESTED], names))
    for name, answer in answers:
        if not form.is_in_part((ATTESTED, name)):
            continue
        title = form.attestable.get(name.rpartition("/")[2])
        fields.append(
            _Field((ATTESTED, name), ANSWER, answer, rule_words(title) if title else name)
        )
    if fields:
        yield from _block(Message("forms.attested"), [_field_line(x, form) for x in fields])


def _sections(
    model: type[Part], part: Part | None, path: KeyPath, title: _Title, form: Form
) -> Iterator[FormRow]:
    fields = [
        _Field((*path, name), shape, _given(part, name))
        for name, shape in form.fields(model, path)
        if (*path, name) not in (("units",), (ATTESTED,))
        and (_given(part, name) is not None or form.asks_for((*path, name)))
        and (
            form.is_in_part((*path, name)) or (isinstance(shape.holds, type) and not shape.is_list)
        )
    ]
    if part and part.model_extra:
        undeclared = FieldShape(None, False, fields_of(Record)[EXTRA].description)
        fields.append(_Field(path, undeclared, part.model_extra))
    if part and path and all(field.value is None for field in fields):
        label = FormCell("label", say(Message("forms.present")), spelt(path))
        yield from _block(title, [[label, FormCell("text", answer_word(True))]])
    if path:
        fields.sort(key=_is_group)
    for are_groups, run in groupby(fields, _is_group):
        if are_groups:
            for field in run:
                yield from _group(field, title if path else None, form)
        else:
            yield from _block(title, [_field_line(field, form) for field in run])
            title = title if path else Message("forms.conditions")


def _given(part: Part | None, name: str) -> Any:
    value = getattr(part, name, None)
    return value if part and is_given(value, name, part) and name not in NOTATION else None


def _is_group(field: _Field) -> bool:
    return isinstance(field.shape.holds, type)


def _group(field: _Field, within: _Title | None, form: Form) -> Iterator[FormRow]:
    model = field.shape.holds
    own = FieldLabel(field.shape.description)
    title = Message("general.about", subject=within, cause=own) if within else own
    assert isinstance(model, type)
    if not field.shape.is_list:
        yield from _sections(model, field.value, field.path, title, form)
    elif any(isinstance(shape.holds, type) for shape in fields_of(model).values()):
        # A table cannot hold tables, so each entry gets sections of its own.
        for index, entry in enumerate(field.value or [None]):
            part = entry or (model() if field.value else None)
            numbered = Message("forms.numbered", title=title, number=index + 1)
            yield from _sections(model, part, (*field.path, index), numbered, form)
    else:
        yield from _table(model, field, title, form)


def _block(title: _Title, lines: list[FormRow]) -> Iterator[FormRow]:
    yield []
    yield [FormCell("heading", say(title)), *_headings(max(map(len, lines)) - 2)]
    yield from lines


def _headings(readings: int) -> FormRow:
    headings = [(Message("forms.value"), VALUE), (Message("forms.unit"), UNIT)]
    for number in range(2, readings + 1):
        headings.append((Message("forms.further-value", number=number), f"{VALUE} {number}"))
    return [_known_as("heading", words, key) for words, key in headings]


def _known_as(role: CellStyle, words: Message, key: str) -> FormCell:
    """The reader goes by the English heading, so a translated one keeps it as its key."""
    text = say(words)
    return FormCell(role, text, "" if text == key else key)


def _label(role: CellStyle, field: _Field, key: str, form: Form) -> FormCell:
    text, mark = field.label or label_words(field.shape), form.marks.get(dotted(field.path))
    if mark is None:
        return FormCell(role, text, key)
    return FormCell(role, f"{mark.words()} {text}", key, is_required=mark.is_required)


def _field_line(field: _Field, form: Form) -> FormRow:
    unit = _unit(field, [field.value], form)
    first, *further = _cells(field, unit, form.readings(field.path), _blank(field))
    label = _label("label", field, spelt(field.path), form)
    return [label, first, _unit_cell(field, unit), *further]


def _table(model: type[Part], table: _Field, title: _Title, form: Form) -> Iterator[FormRow]:
    entries = table.value or [None] * form.rows(table.path)
    headings = [FormCell("heading", say(title), spelt(table.path))]
    units = [_known_as("label", Message("forms.unit"), UNIT)]
    lines = [[FormCell("label", Decimal(number))] for number in range(1, len(entries) + 1)]
    for name, shape in form.fields(model, table.path):
        column = _Field((*table.path, name), shape, None)
        values = [_given(entry, name) for entry in entries]
        if not form.asks_for(column.path) and all(value is None for value in values):
            continue
        unit = _unit(column, values, form)
        counts = [len(value.readings) for value in values if isinstance(value, Measure)]
        width = max(counts, default=form.readings(column.path))
        for index in range(width):
            key = spelt((*column.path, index) if width > 1 else column.path)
            headings.append(_label("heading", column, key, form))
            units.append(_unit_cell(column, unit))
        blank = _blank(column)
        for line, value in zip(lines, values, strict=True):
            line += _cells(column._replace(value=value), unit, width, blank)
    for line in lines if table.value else ():
        numbers = [index for index, cell in enumerate(line) if cell.role == "number"]
        if numbers and all(line[index].value is None for index in numbers):
            line[numbers[0]] = FormCell("number", _MISSING)
    yield from ([], headings, units, *lines)


def _unit(field: _Field, values: list[Any], form: Form) -> str:
    holds = field.shape.holds
    if not isinstance(holds, Measured):
        return ""
    used = Counter(each.unit.name for value in values if value for each in value.readings if each)
    return used.most_common(1)[0][0] if used else form.unit(field.path, holds)


def _unit_cell(field: _Field, unit: str) -> FormCell:
    holds = field.shape.holds
    if not isinstance(holds, Measured):
        return FormCell("label")
    choices = list(map(unit_word, unit_choices(holds)))
    return FormCell("unit" if choices else "label", unit_word(unit), choices=choices)


def _cells(field: _Field, unit: str, at_least: int, blank: FormCell) -> FormRow:
    value = field.value
    values: list[str | Decimal | None]
    if field.path == (EXTRA,):
        values = [json_text(value, indent=None)]
    elif isinstance(value, Measure):
        values = [reading_in(each, unit) if each else _MISSING for each in value.readings]
    else:
        values = [
            _spelt(each, field.shape) for each in (value if isinstance(value, list) else [value])
        ]
    return [blank._replace(value=each) for each in values] + [blank] * (
        max(at_least, 1) - len(values)
    )


def _blank(field: _Field) -> FormCell:
    match field.shape.holds:
        # A reported figure is judged to its last written digit, and only text keeps a final zero.
        case Measured() | Plain(holds="count") if field.path[0] != "reported":
            return FormCell("number")
        case OneOf() as holds:
            return FormCell("text", choices=[choice_word(each, holds) for each in holds.choices])
        case Plain(holds="truth"):
            return FormCell("text", choices=(answer_word(True), answer_word(False)))
        case Plain(holds="date"):
            return FormCell("date")
    return FormCell("text")


def _spelt(value: object, shape: FieldShape) -> Any:
    if isinstance(value, bool):
        return answer_word(value)
    if isinstance(value, str) and isinstance(shape.holds, OneOf):
        return choice_word(value, shape.holds)
    return Decimal(value) if isinstance(value, int) else plain_text(value)
