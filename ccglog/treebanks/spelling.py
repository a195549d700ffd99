"""Categories as the banks spell them. Reading changes the spelling only, never what a category matches."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import count
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import DEFAULT_LIMITS
from ccglog.base.syntax import Builder, Mistake
from ccglog.grammar.category import BARE_FEATURE, Atom, Category, Functor, is_variable
from ccglog.treebanks.syntax import bank_syntax

PUNCTUATION_NAMES = {".": "period", ",": "comma", ":": "colon", ";": "semi"}
"""What Prolog terms call the punctuation atoms."""

_ATOMS = {name: mark for mark, name in PUNCTUATION_NAMES.items()} | {"semicolon": ";"}
_VARIABLE = re.compile(r"[A-Z]\d*|_\w*")
_CONJUNCT = "[conj]"


class _Categories(Builder):
    def functor(self, parts: list[Any]) -> Category:
        result, slash, argument = parts
        if max(result.depth, argument.depth) >= DEFAULT_LIMITS.category_depth:
            raise Mistake(f"it has more than {DEFAULT_LIMITS.category_depth:,} levels of nesting")
        return Functor(result, "/" if slash == "/" else "\\", argument)

    def atom(self, parts: list[Any]) -> Category:
        name, *features = parts
        if len(dict(features)) < len(features):
            raise Mistake("a feature has two values")
        return Atom(_ATOMS.get(name.lower(), str(name)), features)

    def feature(self, parts: list[Any]) -> tuple[str, str]:
        name, value = str(parts[0]) if parts[1:] else BARE_FEATURE, str(parts[-1])
        if value == "_":  # Prolog's anonymous variable is a new one each time
            value += str(parts[-1].start_pos)
        return name, f"?{value}" if _VARIABLE.fullmatch(value) else value


_SYNTAX = bank_syntax("category", _Categories())


@lru_cache(maxsize=20_000)
def _read(text: str) -> Category:
    found: Category = _SYNTAX.parse(text.removesuffix(_CONJUNCT))
    # CCGbank's X[conj] marks the whole of X, as a conjunct that still needs the one to its left.
    return Functor(found, "\\", found) if text.endswith(_CONJUNCT) else found


def category_at(text: str, offset: int) -> Category:
    """The category spelt by `text`, which a reader found at `offset`."""
    try:
        return _read(text.strip())
    except Mistake as mistake:
        raise Mistake(f"cannot read the category '{text[:60]}': {mistake}", offset) from None


def read_category(text: str | Category) -> Category:
    """The category spelt `S[dcl]\\NP` or `s:dcl\\np`. A capital letter as a feature is a variable."""
    if isinstance(text, Category):
        return text.respelt()
    if not isinstance(text, str):
        raise Error(f"expected a category or its text, not {type(text).__name__}")
    try:
        return category_at(text, 0)
    except Mistake as mistake:
        raise Error(str(mistake)) from None


def spell(category: str | Category) -> str:
    """The category in CCGbank's spelling, `(S[dcl]\\NP)/NP`. Banks have no modalities, so those are lost."""
    return _spelt(read_category(category))


@lru_cache(maxsize=1 << 14)
def _spelt(category: Category) -> str:
    return spell_with(
        category, lambda name, values: capitals(name) + (f"[{','.join(values)}]" if values else "")
    )


@lru_cache(maxsize=1 << 14)
def writable(category: Category) -> Category:
    """The category, if a bank's file can hold it. Some of a grammar's would be refused or misread there."""
    plain = category.fold(
        lambda leaf: leaf, lambda old, result, argument: Functor(result, old.direction, argument)
    )
    with suppress(Mistake):
        if " " not in (text := spell(category)) and _read(text) == plain:
            return category
    raise Error(f"a treebank has no way to spell the category {category}")


def capitals(name: str) -> str:
    return name if name == "conj" else name.upper()


def spell_with(
    category: Category, spell_atom: Callable[[str, list[str]], str], numbers: Iterator[int] | None = None
) -> str:
    """Spells a category, given how an atom is spelt. Variables are X, Y, Z, X3..., counted by `numbers`."""
    variables: dict[tuple[str, str], str] = {}
    unused = numbers or count()

    def feature(name: str, value: str) -> str:
        if is_variable(value):
            if (name, value) not in variables:
                variables[name, value] = "XYZ"[number] if (number := next(unused)) < 3 else f"X{number}"
            value = variables[name, value]
        return value if name == BARE_FEATURE else f"{name}={value}"

    def leaf(part: Category) -> str:
        if isinstance(part, Atom):
            return spell_atom(part.name, [feature(*pair) for pair in part.features])
        return str(part)

    text = category.fold(leaf, lambda functor, result, argument: f"({result}{functor.direction}{argument})")
    return text[1:-1] if isinstance(category, Functor) else text
