"""Calibrations of earlier submissions. They back a submission, but are not part of it."""

from typing import NamedTuple

from validator.audit.waivers import WaiverEntry
from validator.reading import Document

_SHORT_ID = 8


class FiledCalibration(NamedTuple):
    document: Document
    submission: str
    """The id of the one that it came in."""
    is_accepted: bool
    """Otherwise it is on file because it failed, and it can only count against a survey."""
    waivers: tuple[WaiverEntry, ...] = ()


def name_on_file(record_id: str | None, submission: str) -> str:
    """A laboratory may give each year's calibration the same id."""
    return f"{record_id} [{submission[:_SHORT_ID]}]"
