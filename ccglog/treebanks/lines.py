"""A file's lines, fields and blocks, each with its offset so that a mistake can be pointed at."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple


class Field(NamedTuple):
    text: str
    offset: int


def pieces(pattern: str, text: str, offset: int = 0) -> list[Field]:
    return [Field(found.group(), offset + found.start()) for found in re.finditer(pattern, text)]


def lines(text: str) -> list[Field]:
    """The lines that are not blank."""
    return pieces(r"\S[^\n]*", text)


def blocks(text: str) -> Iterator[list[list[Field]]]:
    """The rows of each sentence in a file of tab-separated columns. Blank lines and comments part them."""
    rows: list[list[Field]] = []
    offset = 0
    for line in [*text.split("\n"), ""]:
        if not line.strip() or is_comment(line):
            if rows:
                yield rows
            rows = []
        else:
            rows.append([])
            start = offset
            for cell in line.split("\t"):
                rows[-1].append(Field(cell.strip(), start))
                start += len(cell) + 1
        offset += len(line) + 1


def is_comment(line: str) -> bool:
    """Where `#` or a hashtag is a token, a tab or a bar comes straight after it."""
    return re.match(r"\s*#(?!\S*[\t|])", line) is not None
