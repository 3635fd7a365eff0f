"""What a submitter sent, byte for byte."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePosixPath

from validator.outputs.words import one_line
from validator.reading import Document, documents_in
from validator.reading.content import encodable
from validator.reading.maps.choosing import Maps
from validator.service.hashing import sha256, sha256_of_json

MAX_NAME = 200
HEAVY_BYTES = 200_000
"""About half a second of auditing."""


def printable(name: str) -> str:
    return one_line(encodable(name))


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    is_attachment: bool = False

    @classmethod
    def received(cls, name: str, content: bytes, is_attachment: bool = False) -> "File":
        """The name loses its folders, and whatever could break a line or a header."""
        base = printable(name).replace("\\", "/").rpartition("/")[2].strip()
        return cls(base[-MAX_NAME:] if base.strip(".") else "upload", content, is_attachment)

    @cached_property
    def sha256(self) -> str:
        return sha256(self.content)

    def unpacked_size(self) -> int:
        # A damaged archive is the audit's to report, however zipfile takes it.
        with suppress(Exception), zipfile.ZipFile(io.BytesIO(self.content)) as archive:
            return sum(member.file_size for member in archive.infolist())
        return len(self.content)


@dataclass(frozen=True)
class Upload:
    files: tuple[File, ...]
    encoding: str | None = None

    def marked(self, are_attachments: Iterable[bool]) -> "Upload":
        pairs = zip(self.files, are_attachments, strict=True)
        return replace(self, files=tuple(replace(x, is_attachment=mark) for x, mark in pairs))

    def fingerprint(self, repeats: str | None = None) -> str:
        """Whatever the files' order and names, but for the suffix, which guides the reader.

        `repeats` is an earlier submission of the same files, if they count as a new one.
        """
        files = [
            (x.sha256, "attachment" if x.is_attachment else PurePosixPath(x.name).suffix.lower())
            for x in self.files
        ]
        return sha256_of_json([sorted(files), self.encoding, *filter(None, [repeats])])

    @property
    def is_heavy(self) -> bool:
        # The first test keeps a big archive from being opened outside a worker.
        return (
            sum(len(each.content) for each in self.files) > HEAVY_BYTES
            or sum(each.unpacked_size() for each in self.files) > HEAVY_BYTES
        )

    def documents(self, maps: Maps | None = None) -> Iterator[Document]:
        attached = [each.name for each in self.files if each.is_attachment]
        for each in (x for x in self.files if not x.is_attachment):
            for document in documents_in(each.content, each.name, self.encoding, maps):
                if attached and document.passed_over:
                    document.passed_over.attached, attached = attached, []
                yield document
