"""Random sentences: first a length, and then a derivation of that length, by its weight."""

from __future__ import annotations

import math
from collections.abc import Iterable
from random import Random
from typing import Any

from ccglog.base.limits import check_clock
from ccglog.grammar import Entry
from ccglog.grammar.entries import DEFAULT_WEIGHT
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.forest.packed import positions
from ccglog.parsing.generation.chart import Item
from ccglog.parsing.generation.language import Language, Words
from ccglog.parsing.generation.search import Search
from ccglog.parsing.generation.signs import Signs, slash_count

_BEAM_WIDTH = 60
_DETOUR = math.log(0.1)
_Options = tuple[list[Any], list[float]]


def simplest_signs(signs: Signs, new: list[int]) -> Iterable[int]:
    """A beam. Composition makes ever larger categories, few of which any sentence needs."""
    if len(new) <= _BEAM_WIDTH:
        return new
    texts = dict(zip(new, signs.texts(new), strict=True))
    return sorted(new, key=lambda sign: slash_count(texts[sign]) + (not texts[sign]))[:_BEAM_WIDTH]


def _log_sum(weights: list[float]) -> float:
    most = max(weights)
    return most + math.log(sum([math.exp(each - most) for each in weights]))


class Sampler:
    """With weights, a derivation's chance is exp(score), as in ranking.

    Without, each category of word has the same chance, however many words have it, and steps other than
    application count for less. Else the sample would be all names, in the sentences with most derivations.
    """

    def __init__(self, language: Language, search: Search) -> None:
        chart, grammar = search.phrases.chart, search.parser.grammar
        self._language, self._token = language, search.lexicon.token
        self._is_weighted = any(statement.weight != DEFAULT_WEIGHT for statement in grammar)
        self._inside: dict[tuple[Item, int], float] = {}
        self._options: dict[tuple[Item, int], _Options] = {}
        # A unary rule's input has the same length as its output, and an earlier stage.
        stages = {item: chart.signs.admitted[item.sign].stage for item in language.items}
        cells = [(item, length) for item in language.items for length in positions(language.lengths[item])]
        for cell in sorted(cells, key=lambda cell: (cell[1], stages[cell[0]])):
            self._inside[cell] = _log_sum(self._choices(*cell)[1])
            check_clock()

    def _step_weight(self, step: Step | None, arity: int) -> float:
        if step is None or self._is_weighted:
            return step.weight if step else 0.0
        return 0.0 if step.is_application or arity == 1 else _DETOUR

    def _word_weight(self, entry: Entry, rivals: int) -> float:
        return entry.weight if self._is_weighted else -math.log(rivals)

    def _choices(self, item: Item, length: int) -> _Options:
        choices: list[Any] = [*item.entries] if length == 1 else []
        weights = [self._word_weight(entry, len(choices)) for entry in choices]
        for step, parts in item.edges:
            for split in self._language.splits(parts, length):
                choices.append(cells := tuple(zip(parts, split, strict=True)))
                weights.append(self._step_weight(step, len(parts)) + sum([self._inside[c] for c in cells]))
        return choices, weights

    def draw(self, random: Random) -> Words:
        language = self._language
        length = random.choice(list(positions(language.sentence_lengths)))
        roots = [(root, length) for root in language.roots if (root, length) in self._inside]
        pending, words = [_chosen(roots, [self._inside[root] for root in roots], random)], []
        while pending:
            cell = pending.pop()
            if cell not in self._options:
                self._options[cell] = self._choices(*cell)
            choice = _chosen(*self._options[cell], random)
            if isinstance(choice, Entry):
                words.append(self._token(choice))
            else:
                pending += reversed(choice)
        return tuple(words)


def _chosen(choices: list[Any], weights: list[float], random: Random) -> Any:
    most = max(weights)
    return random.choices(choices, [math.exp(each - most) for each in weights])[0]
