import copy
import json
import re
from functools import cache

import pytest

from tests.forms.helpers import csv_rows, csv_text, library, outcomes
from tests.libreoffice import save_as
from tests.reading.helpers import read_file
from tests.verdicts.sound.surveys import MAKERS, sound_survey
from validator.audit.auditor import Auditor
from validator.errors import StackauditError
from validator.files.key_paths import dotted
from validator.forms import SheetJob, converted, template
from validator.packs import Library
from validator.reading import MemoryDocument, documents_in, read_record
from validator.reading.spreadsheets.keys import bracketed
from validator.records.kinds.probe import PROBE_TYPES

DUCTED = [pair for pair in MAKERS if pair[1] in ("traverse", "particulate_run")]
SHAPES = ("circular", "rectangular")
ORDINARY = SheetJob("round", "type S", 12)
SIGNS = re.compile(r"(\(\*\) )?(?:\*([A-Z]*) |\(or ([A-Z+]+)\) )?")
NOTATION = ("units", "decimal_mark", "date_order")


@cache
def sheet(standard, kind, job):
    return template(kind, library().pack(standard), ".csv", job=job)


def field_in(cell):
    return re.sub(r"\.\d+", "", bracketed(cell) or "")


def signs(content):
    """By field: whether it is required in some cases, its letter, and the letters it replaces."""
    cells = (cell for row in csv_rows(content) for cell in row)
    return {field_in(cell): SIGNS.match(cell).groups() for cell in cells if bracketed(cell)}


@cache
def surveys(standard, kind):
    """By their shape and probe."""
    found = {}
    for seed in range(150 if standard == "dstu-8725" else 30):
        record = sound_survey(standard, kind, seed, reported=True, full=seed % 2).record
        job = SheetJob(record["duct"]["shape"], record["probe"]["type"], 48)
        found.setdefault(job, []).append(record)
    return {job: records[:6] for job, records in found.items()}


def only(held, names, path=""):
    if path in (*NOTATION, "attested"):
        return held
    if isinstance(held, dict):
        kept = {x: only(value, names, f"{path}.{x}".lstrip(".")) for x, value in held.items()}
        return {x: value for x, value in kept.items() if value is not None} or None
    if isinstance(held, list) and isinstance(held[0], dict):
        entries = [only(each, names, path) for each in held]
        return entries if any(entries) else None
    return held if path in names else None


def examined(record):
    found = Auditor(library()).examine(MemoryDocument.of(record))
    assert not found.errors
    return found


def own_outcomes(document):
    verdict, results = outcomes(document)
    return verdict, [each for each in results if not each[0].startswith("common/")]


def missing(record, severities=("error", "warning")):
    rules = (x for x in examined(record).judgements if x.rule.spec.severity in severities)
    return {dotted(gap.path) for x in rules if x.is_open for gap in x.gaps if gap.path}


def copied_onto(blank, record):
    """The blank sheet, with each value of the record in the cell that has its key."""
    source = csv_rows(converted([read_record(MemoryDocument.of(record)).record], ".csv", library()))
    given, rows = dict(blocks(source)), []
    for key, (top, *below) in blocks(csv_rows(blank)):
        theirs = given.get(key, [top, *below])
        if below:
            fields = {"", key, *map(field_in, top)}
            columns = [n for n, cell in enumerate(theirs[0]) if cell and field_in(cell) in fields]
            labels = {field_in(cell): cell.rpartition(" [")[0] for cell in top if cell}
            heads = [
                f"{labels[field_in(x)]} [{bracketed(x)}]" for x in (theirs[0][n] for n in columns)
            ]
            rows += [[], heads, *([row[n] for n in columns] for row in theirs[1:])]
        else:
            further = [f"Value {n}" for n in range(2, 30)]
            rows += [[], ["Field", "Value", "Unit", *further], [top[0], *theirs[0][1:]]]
    return csv_text([row + [""] * (40 - len(row)) for row in rows]).encode()


def blocks(rows):
    """Each field's row, and each table's rows, by its key."""
    for number, row in enumerate(rows):
        if key := bracketed(row[0]):
            end = number + 1
            while bracketed(row[1]) and end < len(rows) and any(rows[end]):
                end += 1
            yield key, rows[number:end]


@pytest.mark.parametrize(("standard", "kind"), DUCTED)
def test_a_sound_record_fits_and_comes_out_as_on_the_whole_sheet(standard, kind):
    whole = sheet(standard, kind, SheetJob())
    assert {job.shape for job in surveys(standard, kind)} == set(SHAPES)
    for job, records in surveys(standard, kind).items():
        short = sheet(standard, kind, job)
        for record in records[:2]:
            # A record may note what nothing reads, such as a gas analyser beside an anemometer.
            found = own_outcomes(*documents_in(copied_onto(short, record), "a.csv"))
            assert found == own_outcomes(MemoryDocument.of(only(record, signs(whole)))), job
            assert found[0] == "pass"


@pytest.mark.parametrize(("standard", "kind"), DUCTED)
def test_what_looks_required_is_enough(standard, kind):
    for job, records in surveys(standard, kind).items():
        marked = {x for x, sign in signs(sheet(standard, kind, job)).items() if sign != (None,) * 3}
        for record in records:
            filled = only(record, marked | {"format", "kind", "id", "standard"})
            # A record that takes an unmarked route, as by two dial readings, lacks a marked field.
            lacking = missing(filled, ["error"])
            assert lacking <= marked
            assert lacking or examined(filled).verdict != "incomplete"


@pytest.mark.parametrize("standard", ["tcvn-12029", "iso-10780", "dstu-8725"])
def test_what_has_a_plain_star_cannot_be_left_out(standard):
    job = SheetJob("circular", "s", 48)
    marks, record = signs(sheet(standard, "traverse", job)), surveys(standard, "traverse")[job][0]
    starred = {name for name, (_, letter, _) in marks.items() if letter == ""}
    assert "points.dp" in starred
    for name in starred - {"duct.shape", "probe.type"}:
        assert examined(only(record, marks.keys() - {name})).verdict != "pass", name


@pytest.mark.parametrize(("standard", "kind"), DUCTED)
@pytest.mark.parametrize("shape", SHAPES)
def test_no_audit_asks_for_a_field_that_has_no_row(standard, kind, shape):
    """Every probe goes on every sound record, whole and with each group or field taken away."""
    sound = [x[0] for job, x in surveys(standard, kind).items() if job.shape == shape]
    for probe in PROBE_TYPES if standard == "dstu-8725" else ("s", "l", "anemometer"):
        rows = signs(sheet(standard, kind, SheetJob(shape, probe, 48))).keys()
        allowed = rows | {name.rpartition(".")[0] for name in rows}
        record = copy.deepcopy(next((x for x in sound if x["probe"]["type"] == probe), sound[0]))
        record["probe"]["type"] = probe
        fixed = {"format", "kind", "id", "standard", "duct.shape", "probe.type"}
        for start in {"", *(name.rpartition(".")[0] or name for name in rows)}:
            kept = {name for name in rows if not name.startswith(start)}
            assert missing(only(record, kept | fixed)) <= allowed, (probe, start)


@pytest.mark.parametrize("standard", ["tcvn-12029", "iso-10780", "dstu-8725"])
def test_rows_of_other_shapes_and_probes_are_left_out(standard):
    foreign = {"duct.sides_a", "points.position_a", "points.velocity"}
    whole, short = (signs(sheet(standard, "traverse", job)) for job in (SheetJob(), ORDINARY))
    assert foreign <= whole.keys()
    assert foreign.isdisjoint(short)
    assert "probe.geometry.tip_to_holes" not in short
    assert "duct.diameters" not in signs(
        sheet(standard, "traverse", SheetJob("rectangular", "s", 48))
    )


def test_cp_and_kt_are_shown_as_alternatives():
    marks = signs(sheet("tcvn-12029", "traverse", ORDINARY))
    assert marks["probe.cp"][1] == marks["probe.kt"][2] != None  # noqa: E711
    assert marks["notes"] == (None, None, None)


@pytest.mark.parametrize("suffix", [".xlsx", ".csv", ".json"])
def test_the_choices_are_read_back_with_no_notice(suffix):
    content = template(
        "traverse", library().pack("iso-10780"), suffix, job=SheetJob("кругла", "S", 7)
    )
    read = read_file(content, f"a{suffix}")
    assert (read.record.duct.shape, read.record.probe.type, read.notices) == ("circular", "s", [])
    if suffix == ".json":
        assert len(json.loads(content)["points"]) == 7
        assert "diameters" in json.loads(content)["duct"]
    if suffix == ".csv":
        assert len(dict(blocks(csv_rows(content)))["points"]) == 2 + 7


@pytest.mark.parametrize(
    ("kind", "job", "words"),
    [
        ("pitot_calibration", SheetJob(shape="round"), "has no duct.shape, so leave out --shape"),
        ("pitot_calibration", SheetJob(points=3), "has no points, so leave out --points"),
        ("traverse", SheetJob(shape="oval"), "--shape cannot be 'oval'"),
        ("traverse", SheetJob(points=0), "--points must be from 1 to 500"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(kind, job, words):
    with pytest.raises(StackauditError, match=words):
        template(kind, library().pack("iso-10780"), ".csv", job=job)


AGENCY = """
id: agency
title: Agency
version: "1"
extends: iso-10780
fields:
  extra.corner: {title: Radius of the corners, holds: length}
rules:
  corners:
    title: The corners are sharp
    clause: "1"
    when: duct.shape == 'rectangular'
    otherwise: The duct is round.
    value: extra.corner
    unit: mm
    max: 5
    remedy: Choose another section.
    tests: [{vary: extra.corner, pass: [0], fail: [1]}]
  second-reading:
    title: An anemometer was read too
    clause: "2"
    require: known(points.velocity)
    remedy: Read one.
    tests: [{vary: points.*.velocity, pass: [1], undecided: [null]}]
"""


def test_an_agencys_rules_decide_its_rows(tmp_path):
    manifest, _, rules = AGENCY.partition("rules:")
    (tmp_path / "pack.yaml").write_text(manifest)
    (tmp_path / "limits.yaml").write_text(f"kinds: [traverse]\nrules:{rules}")
    pack = Library.load([tmp_path]).pack("agency")
    circle, box = (signs(template("traverse", pack, ".csv", job=SheetJob(x, "s"))) for x in SHAPES)
    assert "extra.corner" not in circle
    assert box["extra.corner"] == circle["points.velocity"] == (None, "", None)


@pytest.mark.system
def test_an_ordinary_traverse_prints_on_two_pages(tmp_path):
    standards = ("tcvn-12029", "epa-2", "iso-10780", "dstu-8725")
    for name in standards:
        content = template("traverse", library().pack(name), ".xlsx", job=ORDINARY)
        (tmp_path / f"{name}.xlsx").write_bytes(content)
    save_as("pdf", tmp_path.glob("*.xlsx"), tmp_path)
    for name in standards:
        pdf = (tmp_path / f"{name}.pdf").read_bytes()
        assert len(re.findall(rb"/Type\s*/Page\b", pdf)) == 2
        assert re.search(rb"/MediaBox\s*\[\s*0 0 595\.\d+ 841\.\d+", pdf)
