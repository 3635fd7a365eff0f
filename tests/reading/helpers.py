import json

from validator.reading import MemoryDocument, documents_in, read_record

HEADING = {"format": 1, "kind": "traverse", "id": "run-1"}
UNITS = {"length": "m", "differential_pressure": "Pa", "temperature": "degC"}


def record_text(**fields):
    return json.dumps(HEADING | fields, ensure_ascii=False)


def read_fields(**fields):
    return read_record(MemoryDocument.of(HEADING | {"units": UNITS} | fields))


def read_file(content, name="run.json", encoding=None):
    (read,) = read_all(content, name, encoding)
    return read


def read_all(content, name="run.json", encoding=None):
    content = content.encode() if isinstance(content, str) else content
    return [read_record(each) for each in documents_in(content, name, encoding)]


def only_error(read):
    assert read.record is None
    (error,) = read.errors
    return error


def written(measure):
    return [each and f"{each.written} {each.unit.name}".strip() for each in measure.readings]
