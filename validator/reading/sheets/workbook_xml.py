"""The XML parts of a workbook, within limits.

Workbooks are read from their XML because a verdict can hang on what the general readers drop:
an error value, a percent format, the trailing zeros of a figure, a formula never calculated.
"""

from xml.etree.ElementTree import Element, ParseError, fromstring

from validator.reading.archives import Archive
from validator.reading.document import Problem, UnreadableError
from validator.reading.limits import MAX_VALUES, MAX_WORKBOOK_BYTES

_MAX_TAGS = 4 * MAX_VALUES
DAMAGED = Problem("The workbook is damaged; open it in a spreadsheet program and save it again.")


class Parts:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._members = {name.lower(): member for name, member in archive.members}
        self._bytes = self._tags = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def xml(self, name: str) -> Element:
        member = self._members[name.lower()]
        self._bytes += member.file_size
        self._archive.check_expansion(self._bytes, MAX_WORKBOOK_BYTES)
        content = self._archive.read(member)
        self._tags += content.count(b"<")
        if self._tags > _MAX_TAGS:
            message = f"The workbook has more than {_MAX_TAGS:,} XML tags; split it."
            raise UnreadableError(Problem(message))
        # No spreadsheet writes a DTD, whose entities could expand without bound.
        if b"<!DOCTYPE" in content or b"\0" in content:
            raise UnreadableError(DAMAGED)
        try:
            return fromstring(content)
        except ParseError:
            raise UnreadableError(DAMAGED) from None
