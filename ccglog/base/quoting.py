"""Python values as Prolog text. Everything that a user wrote passes through `atom`, and stays data."""

from __future__ import annotations

import re
from collections.abc import Iterable

_UNSAFE = re.compile(r"[^ -&(-\[\]-~]")


class Written(str):
    """Text that is a Prolog term already."""

    __slots__ = ()


Value = str | int | float | Iterable["Value"]


def atom(text: str) -> Written:
    """A quoted atom in plain ASCII, so that no locale can change it."""
    return Written(f"'{_UNSAFE.sub(_escape, text)}'")


def _escape(found: re.Match[str]) -> str:
    code = ord(found[0])
    return f"\\x{0xFFFD if 0xD800 <= code <= 0xDFFF else code:x}\\"


def term(value: Value) -> str:
    """A string is an atom, and any other iterable a list."""
    if isinstance(value, str):
        return value if isinstance(value, Written) else atom(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return f"{value:.17e}"
    return f"[{','.join(map(term, value))}]"


def compound(name: str, *arguments: Value) -> Written:
    return Written(f"{atom(name)}({','.join(map(term, arguments))})")
