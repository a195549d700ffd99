"""Everything that was deduced about a sentence, whether or not it is part of an answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ccglog.base.errors import Error
from ccglog.grammar import Token
from ccglog.grammar.category import Category
from ccglog.parsing.forest.forest import Forest
from ccglog.parsing.forest.graph import engine_category
from ccglog.parsing.forest.packed import PackedChart


class Chart:
    """Spans count tokens from 0 and leave out their end, as slices do."""

    def __init__(
        self, tokens: Sequence[Token], packed: PackedChart, unknown_words: Sequence[str] = ()
    ) -> None:
        self.tokens = tuple(tokens)
        self.unknown_words = tuple(unknown_words)
        self.packed = packed

    def spans(self) -> Iterator[tuple[int, int]]:
        """Each span that has a category, the shortest first."""
        length = len(self.tokens)
        for width in range(1, length + 1):
            for start in range(length - width + 1):
                if self.packed.items(start, start + width):
                    yield start, start + width

    def categories(self, start: int, end: int) -> list[Category]:
        self._check(start, end)
        texts = dict.fromkeys(self.packed.text(sign) for _, _, sign in self.packed.items(start, end))
        return [engine_category(text) for text in texts]

    def forest(self, start: int, end: int, category: Category | None = None) -> Forest:
        """The derivations of one span, or those with exactly this category."""
        self._check(start, end)
        items = self.packed.items(start, end)
        kept = [item for item in items if category in (None, engine_category(self.packed.text(item[2])))]
        return Forest(self.tokens, self.packed, kept)

    def _check(self, start: int, end: int) -> None:
        if not 0 <= start < end <= len(self.tokens):
            raise Error(f"{start} to {end} is not a span of these {len(self.tokens)} tokens")
