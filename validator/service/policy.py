"""The agency's policy: the exact text of its packs and maps, which apply, and what gets through."""

import io
import json
import zipfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import PurePath

from validator.audit.auditor import Auditor
from validator.audit.judgement import Verdict
from validator.audit.waivers import Waivers
from validator.messages import Message
from validator.packs import Library, Pack
from validator.packs.sources import RuleFolder
from validator.reading import Document, ReadRecord
from validator.reading.maps.choosing import MapFile, Maps
from validator.records.kinds import Record
from validator.service.hashing import sha256, sha256_of_json
from validator.version import __version__

_TERMS = "policy.json"
_MAPS = "maps"


@dataclass(frozen=True)
class Terms:
    required: tuple[str, ...]
    """Standards that every record is audited under, whatever it names."""
    allowed: tuple[str, ...]
    """Standards that a record may name for itself."""
    allow_incomplete: bool
    version: str
    """Of stackaudit, since its reader and its arithmetic are part of the judgement."""


@dataclass(frozen=True)
class Policy:
    terms: Terms
    folders: tuple[RuleFolder, ...]
    maps: tuple[MapFile, ...] = ()

    @classmethod
    def of(
        cls,
        library: Library,
        required: Iterable[str] = (),
        allowed: Iterable[str] = (),
        allow_incomplete: bool = False,
        maps: Maps | None = None,
    ) -> "Policy":
        """With no standard required or allowed, a record may name any."""

        def ids(names: Iterable[str]) -> tuple[str, ...]:
            return tuple(sorted({library.standard(name).id for name in names}))

        required, allowed = ids(required), ids(allowed)
        if not required and not allowed:
            allowed = tuple(library.standard_ids)
        terms = Terms(required, allowed, allow_incomplete, __version__)
        files = {MapFile(PurePath(x.name).name, x.content) for x in (maps.files if maps else ())}
        return cls(terms, library.folders, tuple(sorted(files)))

    @classmethod
    def unzipped(cls, archive: bytes) -> "Policy":
        folders: dict[str, RuleFolder] = {}
        maps = []
        with zipfile.ZipFile(io.BytesIO(archive)) as files:
            terms = json.loads(files.read(_TERMS))
            for name in files.namelist():
                folder, _, path = name.partition("/")
                if folder == _MAPS:
                    maps.append(MapFile(path.partition("/")[2], files.read(name)))
                elif path:
                    rules = folders.setdefault(folder, RuleFolder(folder))
                    held = rules.catalogues if path.lower().endswith(".po") else rules.files
                    held[path] = files.read(name)
        terms |= {name: tuple(terms[name]) for name in ("required", "allowed")}
        return cls(Terms(**terms), tuple(folders.values()), tuple(maps))

    def zipped(self) -> bytes:
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
            for name, content in self._files().items():
                files.writestr(name, content)
        return archive.getvalue()

    @cached_property
    def sha256(self) -> str:
        """The same on every instance that has the same rules, wherever it keeps them."""
        return sha256_of_json({name: sha256(text) for name, text in self._files().items()})

    def __hash__(self) -> int:
        return hash(self.sha256)

    def admits(self, verdict: Verdict) -> bool:
        return verdict == "pass" or (verdict == "incomplete" and self.terms.allow_incomplete)

    def _files(self) -> dict[str, bytes]:
        files = {_TERMS: json.dumps(asdict(self.terms), indent=2).encode()}
        for number, rules in enumerate(self.folders):
            folder = f"agency-{number}" if number else "built-in"
            files |= {
                f"{folder}/{path}": text for path, text in (rules.files | rules.catalogues).items()
            }
        return files | {f"{_MAPS}/{n}/{x.name}": x.content for n, x in enumerate(self.maps, 1)}


class PolicyAuditor(Auditor):
    """Audits a record under the required standards, and under its own if they are allowed."""

    def __init__(self, library: Library, terms: Terms, waivers: Waivers) -> None:
        # Where records have no choice this is `check --standard`, and the result says so.
        super().__init__(library, () if terms.allowed else terms.required, waivers)
        self._terms = terms

    def packs_for(self, record: Record, read: ReadRecord, document: Document) -> list[Pack]:
        required, allowed = self._terms.required, self._terms.allowed
        chosen = [each for each in required if record.kind in self.library.pack(each).programs]
        problems = read.notices if chosen else read.errors
        if chosen:
            remedy = Message("policy.audited-under", standards=tuple(chosen))
        elif allowed:
            remedy = Message("policy.name-one", standards=allowed)
        else:
            remedy = Message("policy.kind-not-covered", standards=required, kind=record.kind)
        named = [record.standard] if isinstance(record.standard, str) else record.standard or []
        for name in named:
            taken = [x for x in self.library.standards_named(name) if x in allowed or x in chosen]
            if len(taken) == 1:
                chosen += taken
            else:
                code = "policy.ambiguous" if taken else "policy.not-taken"
                objection = Message(code, name=name[:60], remedy=remedy)
                problems.append(document.problem(objection, ("standard",)))
        if not named and not chosen:
            objection = Message("policy.unnamed", remedy=remedy)
            read.errors.append(document.problem(objection, ("standard",)))
        if read.errors:
            return []
        return super().packs_for(record.model_copy(update={"standard": chosen}), read, document)
