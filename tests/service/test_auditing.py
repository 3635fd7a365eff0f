import pytest

from tests.service.callers import EXAMPLES
from validator.packs import Library
from validator.reading import read_record
from validator.service import auditing
from validator.service.outline import Outline
from validator.service.policy import Policy
from validator.service.register.lines import register_lines
from validator.service.register.summary import Summary
from validator.service.uploads import File, Upload

UPLOADS = {path.name: [path] for path in sorted(EXAMPLES.glob("*.json"))}
UPLOADS["a submission"] = sorted((EXAMPLES / "submission").glob("*.json"))


@pytest.fixture(scope="module", autouse=True)
def worker():
    auditing.adopt(Policy.of(Library.load()))


@pytest.mark.parametrize("name", UPLOADS)
def test_the_outline_and_the_register_say_what_the_whole_result_would(name):
    upload = Upload(tuple(File(path.name, path.read_bytes()) for path in UPLOADS[name]))
    audited = auditing.judge(auditing.AuditInputs(upload))
    entries = audited.result.entries()
    lines = register_lines(entries, [(x, read_record(x).record) for x in upload.documents()])
    assert audited.outline == Outline.of(entries)
    assert (audited.lines, audited.summary) == (lines, Summary.of(lines, entries[-1]))
