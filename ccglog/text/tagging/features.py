"""What the network sees of a token."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping

from ccglog.base.names import fold

JOINER = "~"
"""Joins the words of a token such as `New~York`."""

_RUN = re.compile(r"(.)\1\1+")
_DIGIT = re.compile(r"\d")
_SAME_MARK = str.maketrans({"“": '"', "”": '"', "„": '"', "…": "...", "–": "-", "—": "-"})
_SHORTEST_STEM = 3
_LONGEST_STEM = 30


def spelling(token: str) -> str:
    return _DIGIT.sub("0", fold(token).translate(_SAME_MARK))


def head_word(token: str) -> str:
    """The last word of a joined or hyphenated token."""
    return re.split(f"[{JOINER}-]", token)[-1] or token


def features(token: str) -> list[str]:
    """The token's own name first, then the things that it shares with other tokens."""
    word = spelling(token)
    head = head_word(word)
    shape = _RUN.sub(r"\1\1", "".join(map(_letter_class, token)))
    return [
        f"word {word}",
        f"shape {shape[:6]}",
        f"case {shape[:1]}{JOINER in token}{'-' in token}",
        *(f"end {head[-size:]}" for size in (1, 2, 3, 4, 5) if size < len(head)),
        *(f"start {word[:size]}" for size in (2, 3, 4, 5) if size < len(word)),
    ]


def _letter_class(letter: str) -> str:
    return "A" if letter.isupper() else "a" if letter.isalpha() else "0" if letter.isdigit() else letter


def vector_row(token: str, rows: Mapping[str, int]) -> int:
    """The row of the word's pretrained vector, or else its longest stem's, or else 0."""
    word = head_word(fold(token).translate(_SAME_MARK))
    if not word.isascii():
        word = "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))
    stems = (word[:size] for size in range(min(len(word), _LONGEST_STEM), _SHORTEST_STEM, -1))
    return rows.get(word) or next((rows[stem] for stem in stems if stem in rows), 0)
