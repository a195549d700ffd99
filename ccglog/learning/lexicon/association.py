"""Starting weights: how well some words and some constants go together in the data."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from math import log

from ccglog.base.names import fold
from ccglog.grammar import Entry
from ccglog.grammar.formats.supervision import Pair
from ccglog.learning.lexicon.constants import bare_name, constants_of
from ccglog.learning.ranking.skipping import same_stem

_ALIGNMENT_PASSES = 15
_LEAST_CHANCE = 0.02
_FURTHER_WORD = -0.5
_COHESION = 1.5

_Bags = tuple[Sequence[str], Sequence[str]]
"""Some words, and the constants that they give rise to."""


class Association:
    """IBM Model 1, with hints from the given entries and from words that are spelt like a constant."""

    def __init__(
        self, pairs: Sequence[Pair], given: Iterable[Entry], connectives: Collection[str], longest: int
    ) -> None:
        bags: list[_Bags] = [
            (
                [fold(token.text) for token in pair.tokens],
                [c for c in constants_of(pair.lf) if c not in connectives],
            )
            for pair in pairs
        ]
        self._phrases = Counter(
            tuple(words[start:end])
            for words, _ in bags
            for start in range(len(words))
            for end in range(start + 1, min(start + longest, len(words)) + 1)
        )
        hints = dict.fromkeys(
            (word, constant)
            for words, constants in bags
            for constant in constants
            for word in words
            if any(same_stem(word, piece) for piece in _pieces(constant))
        )
        spelt = {word for word, constant in hints if same_stem(word, bare_name(constant))}
        for entry in given:
            if (word := fold(entry.word),) in self._phrases:
                hints.update({(word, c): None for c in constants_of(entry.lf) if c not in connectives})
        self._chances = _aligned([*bags, *(([word], [constant]) for word, constant in hints)])
        self._busy: dict[str, float] = defaultdict(float, dict.fromkeys(spelt, 1.0))
        for (word, _), chance in self._chances.items():
            self._busy[word] += chance

    def weight(self, phrase: Sequence[str], constants: Sequence[str]) -> float:
        """The log of the chance that the phrase means these constants, or that it means nothing."""
        words = tuple(fold(" ".join(phrase)).split())
        if len(constants) == 1 and same_stem(" ".join(words), " ".join(_pieces(constants[0]))):
            return 0.0
        chances = [sum(self._chances.get((word, constant), 0.0) for word in words) for constant in constants]
        chances = chances or [1.0 - self._busy.get(word, 0.0) for word in words]
        weight = sum(log(min(max(chance, 0.0), 1.0) + _LEAST_CHANCE) for chance in chances)
        if len(words) > 1:
            # Words make one entry only if they seldom stand apart.
            together = (self._phrases[words] + 0.1) / (max(self._phrases[word,] for word in words) + 1)
            weight += min(log(together), 0.0) * _COHESION + _FURTHER_WORD * (len(words) - 1)
        return weight


def _pieces(constant: str) -> list[str]:
    return re.split(r"[\W_]", bare_name(constant))


def _aligned(bags: Sequence[_Bags]) -> dict[tuple[str, str], float]:
    """How often a use of each word gives rise to each constant."""
    frequency = Counter(word for words, _ in bags for word in words)
    chances: dict[tuple[str, str], float] = defaultdict(lambda: 1.0)
    for _ in range(_ALIGNMENT_PASSES):
        expected: dict[tuple[str, str], float] = defaultdict(float)
        for words, constants in bags:
            for constant in constants:
                total = sum(chances[word, constant] for word in words)
                for word in words:
                    expected[word, constant] += chances[word, constant] / total
        # Adding 1 keeps a rare word from claiming every constant in its sentence.
        chances = {key: count / (frequency[key[0]] + 1) + 1e-9 for key, count in expected.items()}
    return chances
