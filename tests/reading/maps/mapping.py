"""Small workbooks and maps, and what is read from them."""

import json

import xlsxwriter

from validator.reading import find_documents, read_maps, read_record
from validator.records.readings import Measure

HEAD = "format: 1\nkind: traverse\n"


def workbook(path, **tabs):
    """A cell is a value; or a formula and its result; or a value and a dict of formats."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in tabs.items():
            tab = book.add_worksheet(name.replace("_", " "))
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    first, second = cell if isinstance(cell, tuple) else (cell, {})
                    if not isinstance(second, dict):
                        tab.write_formula(number, column, first, None, second)
                    elif width := second.get("merged"):
                        tab.merge_range(number, column, number, column + width - 1, first)
                    elif first is not None:
                        tab.write(number, column, first, book.add_format(second))
    return path


def map_file(folder, fields, top="", name="map.yaml"):
    lines = "".join(f"  {line.strip()}\n" for line in fields.strip().splitlines())
    own_id = "" if "\n  id:" in f"\n{lines}" else "  id: job\n"
    (folder / name).write_text(f"{HEAD}{top}\nfields:\n{lines}{own_id}", "utf-8")
    return folder / name


def read_all(path, fields, top=""):
    maps = read_maps([map_file(path.parent, fields, top)])
    return [read_record(each) for each in find_documents([path], None, maps)]


def read_rows(folder, rows, fields, top=""):
    (read,) = read_all(workbook(folder / "job.xlsx", Data=rows), fields, top)
    return read


def read_json(folder, content, fields, top=""):
    (folder / "job.json").write_text(json.dumps(content, indent=1))
    return read_all(folder / "job.json", fields, top)


def written(value):
    """A field as its readings were written, such as `12 Pa, 14 Pa`."""
    if not isinstance(value, Measure):
        return value
    return ", ".join(f"{x.written:f} {x.unit.name}".strip() if x else "-" for x in value.readings)


def column(read, name="dp"):
    assert read.errors == []
    return [written(getattr(each, name)) if each else None for each in read.record.points]


def faults(remarks):
    return [(each.message.cause_code.rpartition(".")[2], each.cell) for each in remarks]
