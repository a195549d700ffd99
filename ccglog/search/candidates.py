"""The supertags of one sentence, as seeds for the search."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ccglog.base.errors import Error
from ccglog.engine import Rulebook
from ccglog.engine.quoting import atom
from ccglog.grammar import Seed, Token
from ccglog.search.best_first import price
from ccglog.search.spelling import with_variables
from ccglog.search.templates import Templates
from ccglog.treebanks import read_category

Distributions = Sequence[Mapping[str, float]]

_ROUNDING = 1e-3


@lru_cache(maxsize=1 << 14)
def _engine_text(tag: str) -> str:
    if not isinstance(tag, str):
        raise Error(f"a supertag is the text of a category, not {type(tag).__name__}")
    return atom(str(with_variables(read_category(tag))))


class Candidates:
    """The tags within a beam, which `choose` sets. A tag's excess is its cost less that of the word's best."""

    def __init__(
        self, tokens: Sequence[Token], distributions: Distributions, templates: Templates, rulebook: Rulebook
    ) -> None:
        self.tokens, self._distributions, self._templates = tokens, distributions, templates
        self._tops = _best_probabilities(tokens, distributions)
        self._words = [rulebook.words((token,)) for token in tokens]
        self.chosen: list[tuple[int, str, float]] = []
        """The position, tag and probability of each seed."""
        self.written: list[str] = []
        """The seeds as the engine takes them."""

    def choose(self, width: float) -> bool:
        """Takes the tags whose excess is at most `width`, and tells whether that is all of them."""
        share, tops, words = 10.0**-width * (1 - 1e-9), self._tops, self._words
        self.chosen = [
            (position, tag, probability)
            for position, distribution in enumerate(self._distributions)
            for least in (tops[position] * share or math.ulp(0),)
            for tag, probability in distribution.items()
            if probability >= least
        ]
        self.written = [
            f"seed({at},{at + 1},{_engine_text(tag)},{words[at]},"
            f"{0 if probability == tops[at] else price(math.log10(tops[at]) - math.log10(probability))})"
            for at, tag, probability in self.chosen
        ]
        return width == math.inf or len(self.chosen) == sum(map(len, self._distributions))

    def seed(self, number: int) -> Seed:
        position, tag, _ = self.chosen[number]
        return Seed(position, position + 1, self._templates.entry(self.tokens[position].text, tag))

    def cost(self, number: int) -> float:
        return 0.0 - math.log10(self.chosen[number][2])

    def floors(self) -> list[float]:
        """The cost of each word's best tag, which is what the heuristic adds up."""
        return [0.0 - math.log10(top) if top else 0.0 for top in self._tops]

    def best_at(self, position: int) -> int | None:
        """The number of the word's best seed, if it has any."""
        wanted = (position, self._tops[position])
        return next((n for n, (at, _, p) in enumerate(self.chosen) if (at, p) == wanted), None)


def _best_probabilities(tokens: Sequence[Token], distributions: Distributions) -> list[float]:
    if not isinstance(distributions, Sequence) or len(distributions) != len(tokens):
        raise Error(f"expected a list of {len(tokens)} distributions over supertags, one for each token")
    tops = []
    for token, distribution in zip(tokens, distributions, strict=True):
        try:
            values = distribution.values()
            top = max(values, default=0.0)
            sound = top <= 1 + _ROUNDING and min(values, default=0.0) >= 0 and sum(values) >= 0  # nor NaN
        except (AttributeError, TypeError):
            sound = False
        if not sound:
            raise Error(f"expected {{category: probability}} for '{token}', each probability from 0 to 1")
        tops.append(top)
    return tops
