import io
import json
import zipfile
from hashlib import sha256

import pytest

from tests.fuzz.targets import saved, zipped
from tests.reading.helpers import HEADING, only_error, read_all, read_file, record_text
from validator.errors import StackauditError
from validator.reading import documents_in, find_documents, read_record

FIRST, SECOND = record_text(id="first"), record_text(id="second", date="never")


@pytest.mark.parametrize(
    ("name", "text", "line", "column"),
    [
        ("a.json", f"[\n  {FIRST},\n  {SECOND}\n]\n", 3, 61),
        ("a.json", f"[{FIRST},{SECOND}]", 1, 61 + len(FIRST)),
        ("a.jsonl", f"{FIRST}\r\n\r\n{SECOND}\r\n", 3, 59),
        ("-", f"{FIRST}\n{SECOND}", 2, 59),
        ("-", f"{FIRST} {SECOND}", 1, 60 + len(FIRST)),
    ],
)
def test_several_records_are_numbered_hashed_and_placed_in_their_file(name, text, line, column):
    documents = list(documents_in(text.encode(), name))
    assert [(each.number, each.sha256) for each in documents] == [
        (1, sha256(FIRST.encode()).hexdigest()),
        (2, sha256(SECOND.encode()).hexdigest()),
    ]
    error = only_error(read_record(documents[1]))
    assert (error.line, error.column) == (line, column)
    assert text.splitlines()[line - 1][column - 1 :].startswith('"never"')


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.json", f"[{FIRST}]"),
        ("a.jsonl", f"\ufeff{FIRST}\n\n"),
        ("a.jsonl", json.dumps(HEADING, indent=2)),
        ("a.json", record_text(notes="} {")),
    ],
)
def test_an_only_record_has_the_hash_of_its_whole_file(name, text):
    (document,) = documents_in(text.encode(), name)
    assert (document.number, document.sha256) == (None, sha256(text.encode()).hexdigest())
    assert read_record(document).record


def test_a_broken_line_spoils_only_itself():
    reads = read_all(f"{FIRST[:20]}\n{FIRST}\n", "a.jsonl")
    assert [read.id for read in reads] == [None, "first"]


@pytest.mark.parametrize("rest", [", {", "", " 5]", "] x", ",]"])
def test_a_broken_array_keeps_its_whole_records_and_reports_the_rest(rest):
    first, broken = read_all(f"[{FIRST}{rest}")
    assert first.id == "first"
    assert "not read beyond" in str(only_error(broken).message)


def test_a_long_record_in_an_array_is_read_whole():
    reads = read_all(f"[{record_text(notes='x' * 400_000)}, {FIRST}]")
    assert [len(read.record.notes or "") for read in reads] == [400_000, 0]


def test_standard_input_is_streamed(monkeypatch):
    stream = io.BytesIO(f"{FIRST}\n".encode() * 20_000)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(stream))
    documents = find_documents(["-"])
    assert next(documents).source == "-"
    assert stream.tell() < 100_000
    assert sum(1 for _ in documents) == 19_999


CLUTTERED = [
    "b.json",
    "a/c.JSON",
    "a/.d.json",
    "~$e.xlsx",
    "__MACOSX/f.json",
    ".git/g.json",
    "h.md",
]


def test_a_folder_is_read_in_order_without_its_clutter(tmp_path):
    for name in CLUTTERED:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(FIRST)
    folder = tmp_path.as_posix()
    sources = [each.source for each in find_documents([tmp_path, f"{folder}/*.[jx]*"])]
    assert sources == [f"{folder}/{name}" for name in ("a/c.JSON", "b.json", "b.json")]


def test_a_missing_path_stops_the_run_before_any_record(tmp_path):
    (tmp_path / "a.json").write_text(FIRST)
    with pytest.raises(StackauditError, match=r"b\.json: there is no such"):
        find_documents([tmp_path / "a.json", tmp_path / "b.json"])


def test_a_file_that_cannot_be_opened_is_reported_in_its_turn(tmp_path):
    for name in ("a.json", "b.json"):
        (tmp_path / name).write_text(FIRST)
    documents = find_documents([tmp_path / "a.json", tmp_path / "b.json"])
    (tmp_path / "a.json").unlink()
    gone, kept = map(read_record, documents)
    assert "cannot be read" in str(only_error(gone).message)
    assert kept.id == "first"


def test_an_archive_is_read_like_a_folder():
    files = dict.fromkeys(CLUTTERED, FIRST) | {"s.xlsx": saved("tcvn-traverse", ".xlsx")}
    documents = list(documents_in(zipped(files, zipfile.ZIP_DEFLATED), "x.zip"))
    assert [each.source for each in documents] == ["x.zip/a/c.JSON", "x.zip/b.json", "x.zip/s.xlsx"]
    assert all(read_record(each).record for each in documents)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (zipped({"notes.txt": "a"}), "holds no"),
        (zipped({"a.zip": zipped({"a.json": FIRST})}), "archive within"),
        (zipped({"a.json": FIRST}, zipfile.ZIP_BZIP2), "unusual method"),
        (zipped({"a.json": FIRST}).replace(b"first", b"worst"), "damaged"),
    ],
    ids=["no records", "nested", "bzip2", "checksum"],
)
def test_an_archive_that_cannot_be_trusted_is_refused(content, words):
    assert words in str(only_error(read_file(content, "x.zip")).message)


@pytest.mark.parametrize(("text", "column"), [('{"format": 1,\n }', 2), ('{"points": [1,\n]}', 1)])
def test_a_last_comma_has_the_same_place_in_every_python(text, column):
    error = only_error(read_file(text.encode(), "a.json"))
    assert (error.line, error.column) == (2, column)
