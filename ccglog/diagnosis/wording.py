"""Turns of phrase that the messages share."""

from __future__ import annotations

import os
from collections.abc import Iterable

from ccglog.base.errors import Place
from ccglog.grammar import Entry, Token, UnaryRule


def listed(items: Iterable[object], last: str = "or") -> str:
    *first, final = map(str, items)
    return f"{', '.join(first)} {last} {final}" if first else final


def words_of(tokens: Iterable[Token], most: int = 8) -> str:
    words = [str(_cut(token)) for token in tokens]
    return " ".join(words if len(words) <= most else [*words[: most // 2], "...", *words[-most // 2 :]])


def shown(token: Token) -> str:
    return str(_cut(token)) if token.quoted else f"'{_cut(token)}'"


def _cut(token: Token) -> Token:
    return token if len(token.text) <= 60 else Token(f"{token.text[:57]}...", token.quoted)


def token_of(entry: Entry) -> Token:
    return Token(entry.word, entry.quoted)


def name_of(statement: Entry | UnaryRule) -> str:
    return shown(token_of(statement)) if isinstance(statement, Entry) else f"the rule ({statement.name})"


def at(place: Place | None) -> str:
    """A short place to put after a name: ` (english.ccg:12)`."""
    return f" ({os.path.basename(place.file)}:{place.line})" if place and place.line else ""
