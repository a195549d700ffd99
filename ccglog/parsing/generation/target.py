"""What is to be said. The search knows of meanings only through this class."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ccglog.grammar import Entry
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

    def is_filler(self, meaning: Any) -> bool:
        """Whether a phrase that means this is of use only for its words, to a singleton."""
        return False

    def obstacles(self, lexicon: Lexicon) -> list[str]:
        """Reasons why there is no sentence, that can be seen without a search."""
        return []

    def largest_parts(self, meanings: Iterable[Any]) -> list[tuple[Any, Term]]:
        """Those of `meanings` that come nearest to an answer, each with an LF to show for it."""
        return []
