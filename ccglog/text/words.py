"""The words of a sentence, with what a tagger said of them besides their categories."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any, Literal

from ccglog.base.errors import Error
from ccglog.grammar.category import Atom, Category
from ccglog.text.tokenizer import as_in_the_bank

MARK_CATEGORIES = frozenset(map(Atom, (".", ",", ":", ";", "lrb", "rrb", "lqu", "rqu")))
CONJUNCTION = Atom("conj")
LAYERS = ("lemmas", "pos", "upos", "relations")

# Dashes, colons and apostrophes are left out: they can mean "to", or mark a possessor.
_NEVER_WORDS = frozenset(',.;?!"“”„«»()[]{}…')

Kind = Literal["word", "mark"]
Layer = tuple[str | None, ...]


class Words:
    """Each layer has a value for each token, which is None if the tagger gives no such layer."""

    def __init__(self, tokens: tuple[str, ...], annotation: Any = None) -> None:
        self.tokens, self._annotation = tokens, annotation
        self.spelt = as_in_the_bank(tokens)
        """The tokens with other tools' escapes undone: `-LRB-` is `(`."""

    def __reduce__(self) -> tuple[Any, ...]:
        # Without the tagger's tables, which are large.
        return Words, (self.tokens,), {name: getattr(self, name) for name in LAYERS}

    def _layer(self, name: str) -> Layer:
        given: Sequence[str] = getattr(self._annotation, name, ())
        if given and len(given) != len(self.tokens):
            raise Error(f"expected {len(self.tokens)} {name}, one for each token, not {len(given)}")
        return tuple(given) or (None,) * len(self.tokens)

    @cached_property
    def lemmas(self) -> Layer:
        return self._layer("lemmas")

    @cached_property
    def pos(self) -> Layer:
        """The treebank's own parts of speech: for English, the Penn Treebank's."""
        return self._layer("pos")

    @cached_property
    def upos(self) -> Layer:
        return self._layer("upos")

    @cached_property
    def relations(self) -> Layer:
        """Each word's relation to its head in Universal Dependencies."""
        return self._layer("relations")


def is_word(token: str) -> bool:
    return any(map(str.isalnum, token))


def kind_of(category: Category) -> Kind | None:
    """A conjunction may be either."""
    return "mark" if category in MARK_CATEGORIES else None if category == CONJUNCTION else "word"


@lru_cache(maxsize=1 << 16)
def barred_kind(token: str) -> str:
    """A word tagged as a mark would vanish from the LF, and a mark tagged as a word would be a predicate."""
    return "mark" if is_word(token) else "word" if _NEVER_WORDS.issuperset(token) else ""
