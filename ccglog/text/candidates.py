"""The supertags of one sentence, as seeds for the search."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ccglog.base.errors import Error
from ccglog.base.quoting import atom
from ccglog.grammar import Entry, Grammar, Token
from ccglog.parsing.best_first import BestFirst, Leaf, price
from ccglog.text.templates import Templates
from ccglog.text.tokenizer import as_in_the_bank
from ccglog.treebanks import read_category
from ccglog.treebanks.variables import with_variables

Distributions = Sequence[Mapping[str, float]]

_ROUNDING = 1e-3
_LEAST = math.ulp(0)
_token = lru_cache(maxsize=1 << 14)(Token)


@lru_cache(maxsize=1 << 14)
def _engine_text(tag: str) -> str:
    if not isinstance(tag, str):
        raise Error(f"a supertag is the text of a category, not {type(tag).__name__}")
    return atom(str(with_variables(read_category(tag))))


class Candidates:
    """The tags within a beam, which `choose` sets. A tag's excess is its cost less that of the best."""

    def __init__(
        self, words: tuple[str, ...], distributions: Distributions, templates: Templates, search: BestFirst
    ) -> None:
        self.search, rulebook = search, search.rulebook
        self.words, self._distributions, self._entry = words, distributions, templates.entry
        self._spelt = as_in_the_bank(words)
        self.tokens = tokens = list(map(_token, words))
        self._tops = _best_probabilities(words, distributions)
        spelt = bool(words) and rulebook.words(tokens[:1]) != "[]"
        self._marks = [rulebook.words([token]) for token in tokens] if spelt else ["[]"] * len(words)
        self.chosen: list[tuple[int, str, float]] = []
        """The position, tag and probability of each seed."""
        self.written: list[str] = []
        """The seeds as the engine takes them."""

    def choose(self, width: float) -> None:
        """Takes the tags whose excess is at most `width`."""
        share, tops, marks = 10.0**-width * (1 - 1e-9), self._tops, self._marks
        self.chosen = [
            (position, tag, probability)
            for position, distribution in enumerate(self._distributions)
            for least in (tops[position] * share or _LEAST,)
            for tag, probability in distribution.items()
            if probability >= least
        ]
        self.written = [
            f"seed({at},{at + 1},{_engine_text(tag)},{marks[at]},"
            f"{0 if probability == tops[at] else price(math.log10(tops[at]) - math.log10(probability))})"
            for at, tag, probability in self.chosen
        ]

    def lexicon(self) -> Grammar:
        """An entry for each tag of the sentence, for rules that consult the lexicon, as type raising does."""
        self.choose(math.inf)
        entries = {tag: self._entry(self.words[at], tag) for at, tag, _ in self.chosen}.values()
        return Grammar(Entry(each.word, with_variables(each.category), each.lf) for each in entries)

    def all_chosen(self) -> bool:
        return len(self.chosen) == sum(p > 0 for tags in self._distributions for p in tags.values())

    def leaf(self, number: int) -> Leaf:
        position, tag, probability = self.chosen[number]
        return position, position + 1, self._entry(self._spelt[position], tag), 0.0 - math.log10(probability)

    def floors(self) -> list[float]:
        """The cost of each word's best tag, which is what the heuristic adds up."""
        return [0.0 - math.log10(top) if top else 0.0 for top in self._tops]

    def best_at(self, position: int) -> int | None:
        """The number of the word's best seed, if it has any."""
        wanted = (position, self._tops[position])
        return next((n for n, (at, _, p) in enumerate(self.chosen) if (at, p) == wanted), None)


def _best_probabilities(words: Sequence[str], distributions: Distributions) -> list[float]:
    if not isinstance(distributions, list | tuple) or len(distributions) != len(words):
        raise Error(f"expected a list of {len(words)} distributions over supertags, one for each token")
    tops = []
    for word, distribution in zip(words, distributions, strict=True):
        try:
            top = max(distribution.values() or (0.0,))
            sound = 0 <= top <= 1 + _ROUNDING
        except (AttributeError, TypeError, ValueError):
            sound = False
        if not sound:
            raise Error(f"expected {{category: probability}} for '{word}', each probability from 0 to 1")
        tops.append(top)
    return tops
