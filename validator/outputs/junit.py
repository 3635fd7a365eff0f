"""JUnit XML: a suite for each record, and a test for each rule."""

from collections import Counter
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, tostring

from validator.messages import Message, language_in_force, say
from validator.outputs.emission_tests import heading, in_one_line
from validator.outputs.words import one_line, problem_words, with_remedy
from validator.outputs.writer import Writer
from validator.results.model import Cause, Result
from validator.results.totals import Totals
from validator.results.wording import Worded

GITLAB_MEGABYTES = 30


class JunitWriter(Writer[str]):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__(stream)
        self._heading = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="stackaudit">\n'

    @staticmethod
    def render(worded: Worded, position: int) -> str:
        record = worded.result
        place = one_line(record.place)
        cases = [(each.rule, _tag(each), _body(each, record.causes)) for each in record.results]
        if record.errors:
            cases = [("readable", "error", " ".join(map(problem_words, record.errors)))]
        for test in record.tests or ():
            # An exceedance is not a failure of the survey.
            tag = "system-out" if test.compliance == "met" else "skipped"
            cases.append((one_line(say(heading(test))), tag, in_one_line(test)))
        tags = Counter(tag for _, tag, _ in cases)
        counts = {"failures": tags["failure"], "errors": tags["error"], "skipped": tags["skipped"]}
        suite = Element("testsuite", name=place, tests=str(len(cases)))
        suite.attrib |= {name: str(count) for name, count in counts.items()}
        properties = SubElement(suite, "properties")
        SubElement(properties, "property", name="language", value=language_in_force())
        for name, tag, body in cases:
            # GitLab keeps only one of the tests that share a name.
            case = SubElement(suite, "testcase", classname=place, name=f"{place}: {name}")
            attributes = {} if tag == "system-out" else {"message": one_line(body)}
            SubElement(case, tag, attributes).text = one_line(body)
        if record.notices:
            notices = (one_line(problem_words(each)) for each in record.notices)
            SubElement(suite, "system-out").text = "\n".join(notices)
        return tostring(suite, encoding="unicode") + "\n"

    def add(self, piece: str) -> None:
        self.write(self._heading + piece)
        self._heading = ""

    def finish(self, totals: Totals) -> None:
        self.write("</testsuites>\n")

    def over_limit(self) -> Message | None:
        if self.bytes_written <= GITLAB_MEGABYTES * 10**6:
            return None
        size = self.bytes_written / 10**6
        return Message("outputs.junit.too-large", size=size, limit=GITLAB_MEGABYTES)


def _tag(result: Result) -> str:
    if result.stands and result.severity == "error":
        return "failure" if result.counts_as == "fail" else "error"
    return "system-out" if result.outcome == "pass" else "skipped"


def _body(result: Result, causes: tuple[Cause, ...]) -> str:
    if waiver := result.waiver:
        by, reason = waiver.by, waiver.reason
        return say(Message("outputs.junit.waived", by=by, reason=reason, message=result.message))
    if result.is_open and result.severity == "warning":
        return say(Message("outputs.junit.warning", message=with_remedy(result)))
    if result.outcome == "manual":
        return say(Message("outputs.junit.manual", message=result.message))
    return with_remedy(result, causes)
