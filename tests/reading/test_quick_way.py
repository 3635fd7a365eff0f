"""The shortcuts of reading give what the long way gives."""

import json
import random
from decimal import Decimal, localcontext

import pytest
from pydantic import ValidationError

from tests.bench.corpus import dstu_traverses, traverses
from tests.support import EXAMPLE_FILES
from validator.arithmetic import EXACT
from validator.reading import documents_in
from validator.reading.content import plain
from validator.reading.record import ReadRecord, read_exactly, read_generously, read_record
from validator.records.kinds import MODELS
from validator.records.measures import GROUPS, Measured
from validator.records.parsing import placeholders
from validator.records.parsing.inches import tape_length
from validator.records.parsing.notation import Notation
from validator.records.parsing.written import InUnit, gives_nothing
from validator.records.part import Part, all_fields, fields_of
from validator.records.units import UNITS, units_of

ODD_VALUES = (
    *(None, True, False, 0, -0.0, 1, 2.5, 1e20, 1e-40, [], {}, [None], [1, None], [[1]], {"a": 1}),
    *("", " ", "n/a", "no", "-", "#DIV/0!", "Err:502", "lost", "K-0", "so", "yes", "Circular"),
    *("1.022 m", "1,022 m", "1,5 m", "1.5 m", "1.022,5 mm", "3/8 in", "5 kg", "7 dscfm", "2 acfm"),
    *("03/04/2026", "13/04/2026", "2026-02-30", "9:05", "24:00", ["1.022 m", 2], ["a", "b"]),
)


def document_of(line):
    (document,) = documents_in(line.encode(), "a.json")
    return document


def laid_open(held):
    """With what equality overlooks: the digits, a unit's spelling, and the fields written."""
    if isinstance(held, Part):
        state = held.__getstate__()
        return type(held), state | {"__dict__": laid_open(list(state["__dict__"].items()))}
    if isinstance(held, list | tuple):
        return type(held), [laid_open(each) for each in held]
    return repr(held), getattr(held, "spelt", None)


def places(group, model):
    """Of every field of the groups that are there, whether it is written or not."""
    for name, shape in fields_of(model).items():
        yield from [(group, name)] * (4 if name in group else 1)
        held = group.get(name)
        entries = held if isinstance(held, list) else []
        yield from ((held, index) for index in range(len(entries)))
        for each in entries[:2] or [held]:
            if isinstance(each, dict) and isinstance(shape.holds, type):
                yield from places(each, shape.holds)


def spoilt(line, chance):
    record = json.loads(line)
    everywhere = [*places(record, MODELS[record["kind"]]), (record, "unheard_of")]
    for group, key in chance.sample(everywhere, chance.randint(0, 3)):
        group[key] = chance.choice(ODD_VALUES)
    return json.dumps(dict(chance.sample(list(record.items()), len(record))))


def test_an_archive_is_read_the_quick_way():
    with localcontext(EXACT):
        for line in (*traverses(60), *dstu_traverses(20)):
            assert read_exactly(document_of(line).parse())


def test_the_quick_way_gives_the_same_records_errors_and_notices():
    chance, quickly = random.Random(1), 0
    examples = [path.read_text("utf-8") for path in EXAMPLE_FILES if path.suffix == ".json"]
    lines = [*examples, *traverses(8), *dstu_traverses(3)]
    for _ in range(400):
        document, generous = document_of(spoilt(chance.choice(lines), chance)), ReadRecord()
        with localcontext(EXACT):
            read_generously(plain(document.parse()), document, generous)
            quickly += bool(read_exactly(document.parse()))
        read = read_record(document)
        assert read == generous, document.text
        assert laid_open(read.record) == laid_open(generous.record), document.text
    assert 100 < quickly < 300


@pytest.mark.parametrize("system", [0, -1, None])
def test_a_bare_number_is_read_as_one_in_a_sheet_with_no_unit(system):
    def outcome(holds, written):
        try:
            return repr(holds.read(written, Notation(units), ""))
        except ValidationError as error:
            return [(each["loc"], each["ctx"]["error"].args) for each in error.errors()]
        except ValueError as error:
            return error.args

    units = {} if system is None else {x: units_of(each)[system] for x, each in GROUPS.items()}
    shapes = (shape for model in MODELS.values() for _, shape in all_fields(model))
    with localcontext(EXACT):
        for holds in {shape.holds for shape in shapes if isinstance(shape.holds, Measured)}:
            for number in map(Decimal, ("0", "-0.0", "12.50", "1e2", "1e16", f"0.{'3' * 55}")):
                in_sheet = InUnit(number, "")
                assert outcome(holds, number) == outcome(holds, in_sheet)
                assert outcome(holds, [number, None]) == outcome(holds, [in_sheet, None])


def test_a_plain_number_can_mean_nothing_else():
    numbers = ("0", "5", "-0", "007", "1.5", "-12.50", "0.125", "1.022", "-999.000", "1234.567")
    texts = [f"{number} {unit}" for number in numbers for unit in UNITS]
    plain_texts = [text for text in texts if Notation().plain_number(text)]
    assert len(plain_texts) > len(texts) / 2
    for text in plain_texts:
        for mark in (None, ".", ","):
            quick, slow = Notation(decimal_mark=mark), Notation(decimal_mark=mark)
            assert (repr(quick.plain_number(text)), quick) == (repr(slow.number(text)), slow)
        assert not tape_length(text)


def test_no_placeholder_has_a_digit():
    for phrase in placeholders._PHRASES | placeholders._ALSO_LABELS | placeholders._ABBREVIATIONS:
        assert not any(map(str.isdigit, phrase))
        assert not gives_nothing(f"{phrase} 1")


def test_no_denial_is_taken_for_a_serial_number():
    chance = random.Random(1)
    pieces = [*"012-/. naxk", "no", "NO", "not", "non", "sin", "ko", "unk", "nil", "none", "lost"]
    for _ in range(20_000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 5)))
        assert placeholders.vouches_for_nothing(text) == placeholders._vouches_for_nothing(text)
