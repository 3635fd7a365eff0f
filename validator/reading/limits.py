"""What the reader takes on. Each limit is far above real use, and cheap to find exceeded."""

from validator.messages import Message

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 50 * MEGABYTE
"""Of a file that is read whole. JSON Lines are streamed, and may be of any size."""
MAX_RECORD_BYTES = 5 * MEGABYTE
MAX_VALUES = 250_000
"""In a record, or cells in a workbook."""
MAX_ENTRIES = 20_000
"""In a list: points, or readings of one measurement."""
MAX_ROWS = MAX_ENTRIES
"""Filled rows of one sheet."""
MAX_DEPTH = 32

MAX_ARCHIVE_FILES = 20_000
MAX_ARCHIVE_BYTES = 250 * MEGABYTE
MAX_WORKBOOK_BYTES = 20 * MEGABYTE
"""Of a workbook's XML, unpacked."""
MAX_COMPRESSION = 500

MAX_PROBLEMS = 200
"""Listed for one record; the rest are counted."""


def megabytes(size: int) -> Message:
    return Message("reading.megabytes", number=size // MEGABYTE)
