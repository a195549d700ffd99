"""Reads and writes types."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.syntax import Builder, Mistake, Syntax
from ccglog.logic.types.values import FunctionType, Open, Type, Unknown, resolved

_LONGEST = 500
_BRACKETS = str.maketrans("⟨〈〈⟩〉〉", "<<<>>>")
_LETTERS = "αβγδ"


class _Types(Builder):
    def basic(self, parts: list[Any]) -> Type:
        return str(parts[0])

    def function(self, parts: list[Any]) -> Type:
        return FunctionType(parts[0], parts[2], parts[1] is not None)


_SYNTAX = Syntax(
    [Path(__file__).with_name("type.lark")], _Types(), lambda stop: stop.expected("a type"), ["type"]
)


@lru_cache(maxsize=1 << 14)
def type_of(name: str) -> Type | None:
    """The type after the last colon of a constant's name, as in `"near:<place,<place,t>>"`, if it has one."""
    _, colon, written = name.rpartition(":")
    try:
        found: Type | None = _SYNTAX.parse(written) if colon and len(written) < _LONGEST else None
    except Mistake:
        return None
    return found


def read_type(text: str) -> Type:
    """The type `<e,t>` or `⟨e,t⟩`. Letters e, v and s before a t are short for more: `<et,t>`."""

    def spelt_out(run: re.Match[str]) -> str:
        return "".join(f"<{letter}," for letter in run[0][:-1]) + "t" + ">" * (len(run[0]) - 1)

    spelt = re.sub(r"\b(?!set\b)[evs]+t\b", spelt_out, text.translate(_BRACKETS))
    if len(spelt) >= _LONGEST:
        raise Error(f"a type has at most {_LONGEST} letters")
    try:
        found: Type = _SYNTAX.parse(spelt)
    except Mistake:
        raise Error(f"expected a type such as e, <e,t> or <<e,t>,t>, found '{text.strip()}'") from None
    return found


def type_texts(*types: Open) -> list[str]:
    """Each type as `⟨e,t⟩`. What is unknown is a Greek letter, the same one in all of them."""
    letters: dict[Unknown, str] = {}
    texts = []
    for type_ in types:
        pieces: list[str] = []
        pending = [type_]
        while pending and len(pieces) < _LONGEST:
            part = resolved(pending.pop())
            if type(part) is FunctionType:
                pending += ("⟩", part.result, "*," if part.repeated else ",", part.argument, "⟨")
            elif type(part) is Unknown:
                cycle, position = divmod(len(letters), len(_LETTERS))
                pieces.append(letters.setdefault(part, f"{_LETTERS[position]}{cycle or ''}"))
            else:
                pieces.append(part)
        texts.append("".join(pieces) + "..." * bool(pending))
    return texts
