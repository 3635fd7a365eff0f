import csv
import io

import xlsxwriter

from tests.support import EXAMPLE_FILES, library
from validator.audit.auditor import Auditor
from validator.reading import find_documents
from validator.results.wording import record_result

EXAMPLES = EXAMPLE_FILES


def document_at(path):
    (document,) = find_documents([path])
    return document


def outcomes(document):
    result = record_result(Auditor(library()).examine(document))
    assert not result.errors
    return result.verdict, [(each.rule, each.outcome, each.value) for each in result.results]


def contents(record):
    """Everything that a record says, digit for digit, apart from how its file wrote it."""
    notation = {"units": None, "decimal_mark": None, "date_order": None}
    return repr(record.model_copy(update=notation))


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def workbook(*tabs, **options):
    """A cell is a value, or (value, number format), or ("=formula", number format, result)."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, **options}) as book:
        for rows in tabs:
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, code, *result = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": code}), *result)
    return output.getvalue()
