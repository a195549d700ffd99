"""Measures nesting before any parsing, so that a refusal is quick."""

from __future__ import annotations

import re


def deepest(text: str, prefixes: str = "") -> int:
    """How many levels are open at once, at most.

    A parenthesis opens one. So does each letter of `prefixes`, until the parenthesis around it closes.
    """
    outer: list[int] = []
    depth = most = 0
    for letter in re.findall(f"[(){re.escape(prefixes)}]", text):
        if letter == ")":
            depth = outer.pop() if outer else 0
            continue
        if letter == "(":
            outer.append(depth)
        depth += 1
        most = max(most, depth)
    return most
