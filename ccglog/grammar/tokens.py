"""Splitting a sentence into tokens."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.base.files import clean
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.base.names import STRING, fold

_TOKEN = re.compile(rf"({STRING})|\S+")
_STRING = re.compile(STRING)


class Token(NamedTuple):
    text: str
    quoted: bool = False

    def __str__(self) -> str:
        return f'"{self.text}"' if self.quoted else self.text

    @property
    def words(self) -> list[str]:
        """The token as a singleton category sees it: without case or quotes."""
        return fold(self.text).split()


Sentence = str | Iterable[str | Token]


def tokenize(sentence: Sentence, limits: Limits = DEFAULT_LIMITS) -> tuple[Token, ...]:
    """Splits text on white space, keeping `"two words"` whole. A list is taken as split already."""
    tokens: Iterable[Token]
    if isinstance(sentence, str):
        tokens = (
            Token(found[0][1:-1], True) if found[1] else Token(found[0])
            for found in _TOKEN.finditer(clean(sentence))
        )
    elif isinstance(sentence, Iterable):
        tokens = map(_listed, sentence)
    else:
        raise Error(f"a sentence is a string or a list of tokens, not {type(sentence).__name__}")
    taken = tuple(islice(tokens, int(limits.tokens) + 1))
    limits.check("tokens", len(taken))
    return taken


def _listed(token: object) -> Token:
    if isinstance(token, Token):
        return token
    if not isinstance(token, str):
        raise Error(f"a token is a string, not {type(token).__name__}")
    if token.isascii() and token.isalnum():
        return Token(token)
    text = clean(token).strip().replace("\n", " ")
    return Token(text[1:-1], True) if _STRING.fullmatch(text) else Token(text, len(text.split()) > 1)
