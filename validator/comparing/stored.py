"""Reads a stored result, a record at a time where its layout allows."""

import json
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from validator.audit import examination
from validator.errors import StackauditError
from validator.files.checked import complaint
from validator.messages import ENGLISH, LANGUAGES, Language, Message
from validator.results.model import RESULT_FORMAT, Options, Problem, RecordResult, record_adapter

_STREAMED_START = b'{"format": %d, "records": [' % RESULT_FORMAT
StoredEntry = dict[str, Any]
"""A record's result as JSON has it, with any field that the model does not know."""


def place_of(entry: StoredEntry) -> str:
    return examination.place_of(entry["source"], entry.get("number"))


class StoredResult:
    """The output of `--format json` or `jsonl`."""

    def __init__(self, path: Path, copy: Path | None = None) -> None:
        """`copy` is read in its stead."""
        self._name = path
        self._path = copy or path
        self.rest: dict[str, Any] = {}
        """What a JSON result has beside its records, once they have all been read."""

    def __iter__(self) -> Iterator[RecordResult]:
        """The records, and then the submission if there is one."""
        try:
            yield from map(record_adapter().validate_python, self.entries())
        except ValidationError as error:
            fault = error.errors()[0]
            raise self._refusal(complaint(fault, ".".join(map(str, fault["loc"])))) from None

    def entries(self) -> Iterator[Any]:
        """The same, as they are written and unchecked."""
        try:
            yield from self._records()
            entry: Any = self.rest.get("submission")
            tests = self.rest.get("tests")
            # Tests anywhere else would be read by people, and compared by nobody.
            if "tests" in entry if isinstance(entry, dict) else tests:
                raise ValueError(Message("compliance.tests-misplaced"))
            if "submission" in self.rest:
                yield entry | {"tests": tests} if tests else entry
        except (ValueError, RecursionError) as error:
            raise self._refusal(
                error.args[0] if type(error) is ValueError else str(error)
            ) from None

    def options(self) -> Options:
        """What the audit was asked for. JSON Lines do not say."""
        try:
            return TypeAdapter(Options).validate_python(self.rest.get("options", {}))
        except ValidationError:
            raise self._refusal(Message("comparing.bad-options")) from None

    def language(self) -> Language:
        """That of the entries that do not state their own."""
        language: Language = self.rest.get("language", ENGLISH)
        if language not in LANGUAGES:
            raise self._refusal(Message("files.not-a-choice", key="language", choices=LANGUAGES))
        return language

    def notices(self) -> list[Problem]:
        try:
            return TypeAdapter(list[Problem]).validate_python(self.rest.get("notices", []))
        except ValidationError:
            raise self._refusal(Message("comparing.bad-notices")) from None

    def _records(self) -> Iterator[object]:
        with self._path.open("rb") as file:
            first = file.readline()
            if first.strip() == _STREAMED_START:
                while (line := file.readline()).startswith(b"{"):
                    yield _parsed(line.rstrip().removesuffix(b","))
                if line.strip() != b"],":
                    raise self._refusal(Message("comparing.list-not-closed"))
                # With the keys that it has had already, so that neither can come again.
                self.rest = _parsed(_STREAMED_START + line + file.read())
                del self.rest["records"]
            elif _is_entry(first):
                yield _parsed(first)
                yield from (_parsed(line) for line in file if line.strip())
            else:
                yield from self._reformatted(first + file.read())

    def _reformatted(self, content: bytes) -> Iterator[object]:
        if content.startswith((b"\xff\xfe", b"\xfe\xff")):  # As Windows PowerShell redirects it.
            content = content.decode("utf-16").encode()
            if _is_entry(content.partition(b"\n")[0]):
                return (_parsed(line) for line in content.splitlines() if line.strip())
        whole = _parsed(content)
        if not isinstance(whole, dict) or not isinstance(whole.get("records"), list):
            raise self._refusal(Message("comparing.no-records"))
        if whole.get("format") != RESULT_FORMAT:
            found = repr(whole.get("format"))
            raise self._refusal(Message("comparing.other-format", found=found, known=RESULT_FORMAT))
        self.rest = whole
        records: list[object] = whole.pop("records")
        return iter(records)

    def _refusal(self, why: object) -> StackauditError:
        return StackauditError(Message("comparing.not-a-result", file=self._name, why=why))


@contextmanager
def rereadable(path: Path) -> Iterator[StoredResult]:
    """A pipe gives its content only once, so that is copied."""
    if path.is_file():
        yield StoredResult(path)
        return
    with path.open("rb") as pipe, tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "result")
        with copy.open("wb") as file:
            shutil.copyfileobj(pipe, file)
        yield StoredResult(path, copy)


def _parsed(content: bytes) -> Any:
    return json.loads(content, object_pairs_hook=_without_repeats)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Programs differ on which of two values they take, so an edit could hide behind the other."""
    content = dict(pairs)
    if len(content) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(Message("comparing.repeated-key", key=key[:60]))
    return content


def _is_entry(line: bytes) -> bool:
    try:
        return "verdict" in json.loads(line)
    except (ValueError, TypeError):
        return False
