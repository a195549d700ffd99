"""What is to be said. The search knows of meanings only through this class."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ccglog.grammar import Entry
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.generation.lexicon import Lexicon


class Target:
    """Any sentence at all. A subclass asks for one meaning, and says what counts as the same.

    A phrase's meaning is any hashable value. Phrases of one sign and equal meanings are packed into one item,
    so they must be able to stand for each other.
    """

    size = 0
    """About how many words with a meaning of their own it takes."""
    goals: Sequence[Category] = ()
    """What a sentence must be, if the caller and the grammar do not say."""
    note = ""
    """What its guidance has left out, if anything."""
    guides = False
    """Whether `ends` and `may_join` choose the pairs of phrases to try, in place of the engine."""
    is_exact = True
    """False if each sentence that is found must be parsed, to see that it has the meaning."""

    def entries(self, lexicon: Lexicon) -> Sequence[Entry]:
        """The entries that a sentence might use."""
        return lexicon.grammar.entries

    def meaning(self, label: Label, parts: Sequence[Any]) -> Hashable | None:
        """What a word means, or a step over phrases that mean `parts`. None if no answer could contain it."""
        return True

    def accepts(self, meaning: Any) -> bool:
        """Whether a sentence that means this is an answer."""
        return True

    def ends(self, category: Category, meaning: Any) -> Any:
        """A phrase as a neighbour: its `on_left` must share a key with the `on_right` of the next."""
        raise NotImplementedError

    def may_join(self, left: Any, right: Any) -> bool:
        """Whether two phrases whose `ends` share a key are worth trying."""
        return True

    def is_filler(self, meaning: Any) -> bool:
        """Whether a phrase that means this is of use only for its words, to a singleton."""
        return False

    def obstacles(self, lexicon: Lexicon) -> list[str]:
        """Reasons why there is no sentence, that can be seen without a search."""
        return []

    def largest_parts(self, meanings: Iterable[Any]) -> list[tuple[Any, Term]]:
        """Those of `meanings` that come nearest to an answer, each with an LF to show for it."""
        return []
