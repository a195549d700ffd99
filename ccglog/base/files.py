"""Reading files as people save them, and writing files so that nothing is lost."""

from __future__ import annotations

import os
import re
import sys
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

from ccglog.base.decoding import clean, code_page_of, decode, is_wide
from ccglog.base.errors import Error, Place, Problem, ReadError
from ccglog.base.limits import DEFAULT_LIMITS, Limits

FilePath = str | os.PathLike[str]


@dataclass(frozen=True)
class Source:
    """Clean text, and the name that messages give it."""

    text: str
    name: str = "<text>"

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]

    def place(self, offset: int) -> Place:
        line = bisect_right(self._line_starts, offset)
        return Place(self.name, line, offset - self._line_starts[line - 1] + 1)

    def problem(self, offset: int, message: str) -> Problem:
        place = self.place(offset)
        end = self.text.find("\n", offset)
        return Problem(place, message, self.text[offset - place.column + 1 : end if end >= 0 else None])

    def error(self, offset: int, message: str) -> ReadError:
        return ReadError([self.problem(offset, message)])


def given_text(text: object, what: str) -> Source:
    """Text that a caller passed in place of `what`, such as "a category"."""
    if not isinstance(text, str):
        raise Error(f"expected {what} or its text, not {type(text).__name__}")
    return Source(clean(text), f"<{what.split()[-1]}>")


@contextmanager
def _opened(name: str) -> Iterator[BinaryIO]:
    if os.path.isdir(name):
        raise Error(f"{name}: this is a folder, not a file")
    try:
        with open(name, "rb") as file:
            yield file
    except (OSError, ValueError) as error:
        raise Error(f"{name}: {_reason(error)}") from None


def read_bytes(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> bytes:
    name = os.fspath(path)
    with _opened(name) as file:
        return _rest(file, b"", name, limits)


def _rest(file: BinaryIO, start: bytes, name: str, limits: Limits) -> bytes:
    data = bytearray(start)
    while block := file.read(1 << 20):
        data += block
        limits.check("file_size", len(data), name)
    return bytes(data)


def read_source(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Source:
    """The text of a file. Every reader starts here."""
    name = os.fspath(path)
    text = decode(read_bytes(name, limits), name)
    if not text.strip():
        raise Error(f"{name}: the file is empty")
    return Source(text, name)


def read_lines(path: FilePath, limits: Limits = DEFAULT_LIMITS) -> Iterator[tuple[Place, str]]:
    """Each line that is not blank, as soon as it arrives. `-` is standard input.

    A later line that cannot be decoded comes with U+FFFD for its bad bytes, so that a batch goes on.
    The error is raised after the last line.
    """
    name = "<stdin>" if path == "-" else os.fspath(path)
    number = 0
    failure: Error | None = None
    if path == "-" and sys.stdin is None:
        raise Error(f"{name}: standard input is closed")
    with nullcontext(sys.stdin.buffer) if path == "-" else _opened(name) as file:
        code_page = _code_page_ahead(file)
        while block := file.readline(limits.file_size + 1):
            if not number and is_wide(block):
                block = _rest(file, block, name, limits)  # its lines do not end at a byte
            limits.check("file_size", len(block), name)
            try:
                text = decode(block, name, number, code_page)
            except Error as error:
                if not number:
                    raise
                text, failure = clean(block.decode("utf-8", "replace")), failure or error
            for line in text.removesuffix("\n").split("\n"):
                number += 1
                if line.strip():
                    yield Place(name, number), line.strip()
    if failure:
        raise failure


def _code_page_ahead(file: BinaryIO) -> str | None:
    """One line says little of an encoding, so a file is read ahead. A pipe's lines are judged alone."""
    if not file.seekable():
        return None
    start = file.tell()
    ahead = file.read(1 << 20) + file.readline(1 << 20)
    file.seek(start)
    return code_page_of(ahead)


def check_output(path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
    """Refuses a path that cannot or must not be written. Call it before long work."""
    target = Path(path)
    try:
        os.stat(target)
    except FileNotFoundError:
        if not target.parent.is_dir():
            raise Error(f"{target}: the folder {target.parent} does not exist") from None
    except (OSError, ValueError) as error:
        raise Error(f"{target}: cannot write: {_reason(error)}") from None
    if target.is_dir():
        raise Error(f"{target}: this is a folder, not a file")
    if target.exists() and any(os.path.exists(each) and target.samefile(each) for each in inputs):
        raise Error(f"{target}: this is an input, and is never overwritten; choose another name")


def write_file(path: FilePath, content: str | bytes, inputs: Iterable[FilePath] = ()) -> None:
    """Writes the whole file or leaves it as it was. Refuses to write over one of `inputs`."""
    check_output(path, inputs)
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe cannot be replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise Error(f"{os.fspath(path)}: cannot write: {_reason(error)}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".ccglog-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


def bundled(folder: str) -> Path:
    """Where `prolog/` or `grammars/` is: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "bundled" / folder
    return installed if installed.is_dir() else package.parent / folder
