"""Reads Lisp s-expressions as data. A regular expression does it: compiled grammars run to megabytes."""

from __future__ import annotations

import re
from itertools import islice
from typing import Any

from ccglog.base.files import Source

_TOKEN = re.compile(
    r"""[()']|"(?:[^"\\]|\\.)*"|;[^\n]*|\#\|.*?(?:\|\#|\Z)|(?:[^\s()'";|\\]|\|(?:[^|\\]|\\.)*\||\\.)+|\S""",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(.)|\|", re.DOTALL)


class Text(str):
    """A Lisp string. A plain `str` is a symbol or a number."""

    __slots__ = ()


class Form(list[Any]):
    """A Lisp list. `opening` counts the opening parentheses before it."""

    __slots__ = ("opening",)
    opening: int


def read_forms(source: Source) -> Form:
    """All the expressions in the text. `'x` is read as `(QUOTE x)`."""
    current = Form()
    current.opening = 0
    parents: list[Form] = []
    quoting: list[int] = []
    opened = 0
    atoms: dict[str, str] = {}
    value: Any
    for number, token in enumerate(_TOKEN.findall(source.text)):
        if token == "(" or token == "'":
            parents.append(current)
            current = Form()
            current.opening = opened
            if token == "(":
                opened += 1
            else:
                current.append("QUOTE")
                quoting.append(len(parents))
            continue
        if token == ")":
            if not parents or (quoting and quoting[-1] == len(parents)):
                raise source.error(_token_offset(source, number), "this ')' closes nothing")
            value, current = current, parents.pop()
        elif (value := atoms.get(token)) is None:
            if token[0] == ";" or token.startswith("#|"):
                continue
            if token in ('"', "|", "\\"):
                raise source.error(_token_offset(source, number), f"this {token} is never closed")
            value = atoms[token] = _atom(token)
        current.append(value)
        while quoting and quoting[-1] == len(parents):
            quoting.pop()
            value, current = current, parents.pop()
            current.append(value)
    if parents:
        offset = openings(source)[current.opening] if current.opening < opened else len(source.text.rstrip())
        raise source.error(offset, "the file ends before this is closed by ')'")
    return current


def _atom(token: str) -> str:
    if token[0] == '"':
        return Text(re.sub(r"\\(.)", r"\1", token[1:-1], flags=re.DOTALL))
    return _ESCAPE.sub(lambda found: found[1] or "", token.removeprefix("#:"))


def _token_offset(source: Source, number: int) -> int:
    return next(islice(_TOKEN.finditer(source.text), number, None)).start()


_OPENING = re.compile(
    r"""(\()|"(?:[^"\\]|\\.)*"|;[^\n]*|\#\|.*?(?:\|\#|\Z)|\|(?:[^|\\]|\\.)*\||\\.""", re.DOTALL
)


def openings(source: Source) -> list[int]:
    """The offset of each opening parenthesis, which `Form.opening` indexes."""
    return [found.start() for found in _OPENING.finditer(source.text) if found[1]]


def is_symbol(value: object, name: str) -> bool:
    return type(value) is str and value.upper() == name
