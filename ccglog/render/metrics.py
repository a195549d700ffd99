"""How wide text is in Times, whose widths Times New Roman, Liberation Serif and Nimbus Roman share."""

from __future__ import annotations

import json
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

Face = Literal["roman", "italic", "bold"]

# Times lacks these. Whichever font has them is squeezed to fit.
_SYMBOLS = {"◇": 0.8, "★": 0.85, "∀": 0.66, "∃": 0.58, "∧": 0.66, "∨": 0.66, "→": 0.95, "↔": 0.95, "≠": 0.6}


@cache
def _widths(face: Face) -> dict[str, float]:
    """The file lists, for each face and each width in hundredths of an em, the letters that have it."""
    table = json.loads(Path(__file__).with_name("times_widths.json").read_text(encoding="utf-8"))
    return _SYMBOLS | {each: int(width) / 100 for width, letters in table[face].items() for each in letters}


@lru_cache(maxsize=1 << 12)
def measure(text: str, face: Face) -> tuple[float, bool]:
    """The width in ems, and whether it is exact. An estimate errs on the wide side."""
    known = _widths(face)
    total, exact = 0.0, True
    for letter in text:
        base = unicodedata.normalize("NFD", letter)[0]
        if base in known:
            total += known[base]
        elif unicodedata.category(letter) not in ("Mn", "Me", "Cf"):
            total += _estimate(letter)
            exact = False
    return total, exact


def _estimate(letter: str) -> float:
    if unicodedata.category(letter) == "So":  # emoji are wider than the square that they are said to fill
        return 1.3
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    is_phonetic = unicodedata.name(letter, "").startswith(("LATIN", "MODIFIER"))
    return 0.6 if is_phonetic or unicodedata.bidirectional(letter) in ("R", "AL") else 0.8
