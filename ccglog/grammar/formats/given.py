"""What a function takes where it needs a grammar."""

from __future__ import annotations

import os
from typing import Protocol

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar import Grammar
from ccglog.grammar.formats.loading import load


class HasGrammar(Protocol):
    """A parser, or the result of training."""

    @property
    def grammar(self) -> Grammar: ...


GrammarLike = Grammar | HasGrammar | FilePath


def grammar_of(given: GrammarLike, limits: Limits = DEFAULT_LIMITS) -> Grammar:
    """The grammar itself, that of a parser, or the one that `load` finds under this name."""
    grammar = (
        load(given, limits) if isinstance(given, str | os.PathLike) else getattr(given, "grammar", given)
    )
    if not isinstance(grammar, Grammar):
        raise Error(f"expected a Grammar, a Parser or the path of a grammar, not {type(given).__name__}")
    return grammar
