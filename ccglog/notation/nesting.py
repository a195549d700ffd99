"""Measures nesting before any parsing, so that a refusal is quick."""

from __future__ import annotations

import re
from itertools import accumulate

_PARENTHESIS = re.compile(r"[()]")


def deepest(text: str) -> int:
    """How many parentheses are open at once, at most."""
    return max(accumulate(1 if each == "(" else -1 for each in _PARENTHESIS.findall(text)), default=0)
