"""The grammars that the page may open: the user's one file, and the bundled examples.

The page names a document by an id from this list, and never by a path.
"""

from __future__ import annotations

import hashlib
import os
import threading
from dataclasses import dataclass
from pathlib import Path

from ccglog.base.errors import Error
from ccglog.base.files import Source, clean, decode, read_bytes, write_file
from ccglog.base.limits import Limits
from ccglog.grammar.formats import bundled_grammars
from ccglog.grammar.formats.loading import find_grammar, load
from ccglog.grammar.formats.statements import read_settings


class ConflictError(Error):
    """The file is no longer as the page read it."""


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


@dataclass(frozen=True)
class Document:
    id: str
    """Two files never share one, so a page left open from another run cannot save over this file."""
    path: Path
    writable: bool = False


class Documents:
    def __init__(self, grammar: str | None, limits: Limits) -> None:
        self._limits = limits
        self._saving = threading.Lock()
        examples = [Document(f"example:{name}", path) for name, path in bundled_grammars().items()]
        found = find_grammar(grammar) if grammar else str(bundled_grammars()["english"])
        if found.lower().endswith(".xml"):  # several files, so the page gets them in the paper notation
            self.first = Document(f"converted:{digest(os.fsencode(os.path.realpath(found)))}", Path(found))
        elif found == grammar:
            self.first = Document(f"file:{digest(os.fsencode(os.path.realpath(found)))}", Path(found), True)
        else:
            self.first = next(each for each in examples if str(each.path) == found)
        self.all = examples if self.first in examples else [self.first, *examples]
        settings = read_settings(Source(self.read(self.first)[0]))
        self.rule_files = {each.value for each in settings if each.name == "rule-file"}
        """The rule files that the user's own file named when the server started."""

    def __getitem__(self, id: str) -> Document:
        for document in self.all:
            if document.id == id:
                return document
        raise Error("the server no longer has this grammar; reload the page")

    def read(self, document: Document) -> tuple[str, str]:
        """The text and its version. An empty file is a good start for a grammar."""
        if document.id.startswith("converted:"):
            text = str(load(document.path, self._limits))
            return text, digest(text.encode())
        data = read_bytes(document.path, self._limits)
        return decode(data, str(document.path)), digest(data)

    def save(self, document: Document, text: str, version: str | None) -> str:
        """Writes the user's file if it still has `version`, or if that is None. Returns its new version."""
        if not document.writable:
            raise Error("a bundled or converted grammar is never written; download your version of it")
        path = document.path
        with self._saving:
            before = read_bytes(path, self._limits) if path.exists() else b""
            if version is not None and path.exists() and digest(before) != version:
                raise ConflictError(f"{path.name} has changed on disk")
            data = clean(text).replace("\n", "\r\n" if b"\r\n" in before else "\n").encode()
            decode(data, path.name)  # never save what could not be opened again
            write_file(path, data)
        return digest(data)
