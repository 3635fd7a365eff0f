"""Finds, among the inputs of `verify`, the calibrations that the service had on file."""

from collections.abc import Container, Iterable, Sequence

from validator.audit.on_file import FiledCalibration, name_on_file
from validator.comparing.recorded_waivers import granted_again
from validator.errors import StackauditError
from validator.messages import Message
from validator.reading import Document
from validator.results.model import OnFile


def parted(
    documents: Iterable[Document], on_file: Sequence[OnFile], recorded: Container[str]
) -> tuple[list[Document], list[FiledCalibration]]:
    """The submission's own records, and those on file. `recorded` has the hashes of its own."""
    given = list(documents)
    filed = [_found(each, given) for each in on_file]
    # A calibration's file may hold the other records of its own submission too.
    sources = {each.document.source for each in filed}
    return [x for x in given if x.source not in sources or x.sha256 in recorded], filed


def _found(wanted: OnFile, given: list[Document]) -> FiledCalibration:
    for document in given:
        if (document.sha256, document.number) == (wanted.sha256, wanted.number):
            waivers = tuple(
                granted_again(waiver, rule, str(wanted.record), wanted.sha256)
                for rule, waiver in wanted.waivers.items()
            )
            return FiledCalibration(document, wanted.submission, wanted.accepted, waivers)
    name = name_on_file(wanted.record, wanted.submission)
    raise StackauditError(
        Message("comparing.needs-on-file", calibration=name, submission=wanted.submission)
    )
