"""The categories that a word would need for its sentence to parse."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import count

from ccglog.base.limits import check_clock
from ccglog.diagnosis.editing import size
from ccglog.diagnosis.failures.attempt import Attempt
from ccglog.diagnosis.failures.fragments import simplest_first
from ccglog.diagnosis.failures.vocabulary import Vocabulary
from ccglog.grammar import Entry, Seed, has_open_part
from ccglog.grammar.category import Category
from ccglog.logic import IDENTITY
from ccglog.parsing.forest import Chart
from ccglog.parsing.rules.combining import combine_with

_NEEDS_OF_A_SPAN = 4
_CATEGORIES_OF_A_NEIGHBOUR = 4
_LARGEST_NEED = 8
_QUESTIONS = 300
_LEXICON_CATEGORIES = 40
_SUGGESTIONS = 3


class Holes:
    def __init__(self, attempt: Attempt, chart: Chart) -> None:
        self._vocabulary = Vocabulary.of(attempt.parser)
        # With no goal, nearly any category would do, and that is no help.
        self._attempt = replace(attempt, goals=attempt.goals or self._vocabulary.likely_goals)
        self._chart = chart

    def needs(self, positions: Sequence[int]) -> dict[int, list[Category]]:
        """What each of these tokens could be if the rest stayed, by inverse combination.

        The whole sentence needs a goal. If a span needs X and one end of it is a phrase, the rest of it
        needs whatever makes X with that phrase. The simplest needs are followed first.
        """
        attempt, ticket = self._attempt, count()
        found: dict[tuple[int, int], list[Category]] = defaultdict(list)
        agenda = [(0, next(ticket), 0, len(attempt.tokens), goal) for goal in attempt.goals]
        phrases = cache(lambda s, e: simplest_first(self._chart, s, e)[:_CATEGORIES_OF_A_NEIGHBOUR])

        @cache
        def missing(left: Category | None, right: Category | None, result: Category) -> list[Category]:
            proposed = combine_with(attempt.parser.rulebook, [left, right], result)
            return [each for _, each in proposed if size(each) <= _LARGEST_NEED and not has_open_part(each)]

        while agenda and missing.cache_info().misses < _QUESTIONS:
            check_clock()
            *_, start, end, need = heapq.heappop(agenda)
            if need in found[start, end] or len(found[start, end]) == _NEEDS_OF_A_SPAN:
                continue
            found[start, end].append(need)
            inside = [position for position in positions if start <= position < end]
            for middle in range(start + 1, end):
                rests: list[tuple[int, int, Category]] = []
                if inside[-1] >= middle:
                    rests += [
                        (middle, end, c) for p in phrases(start, middle) for c in missing(p, None, need)
                    ]
                if inside[0] < middle:
                    rests += [
                        (start, middle, c) for p in phrases(middle, end) for c in missing(None, p, need)
                    ]
                for first, last, category in rests:
                    heapq.heappush(
                        agenda, (size(category) + last - first, next(ticket), first, last, category)
                    )
        return {position: found[position, position + 1] for position in positions}

    def fillers(self, position: int, needs: Iterable[Category]) -> list[Category]:
        """The likeliest of `needs` and of the lexicon's categories with which the sentence does parse."""
        attempt = self._attempt
        twins = [each for each, token in enumerate(attempt.tokens) if token == attempt.tokens[position]]
        seeds = self._seeds(twins, [*needs, *self._common()])
        forest = attempt.with_more(seeds).forest()
        used = {label for node in forest.nodes for label, children in node.edges if not children}
        by_shape: dict[Category, Category] = {}
        for category in dict.fromkeys(entry.category for *_, entry in seeds if entry in used):
            # One entry must serve wherever the word stands.
            if category.bare() not in by_shape and (
                len(twins) == 1 or attempt.with_more(self._seeds(twins, [category])).derivable()
            ):
                by_shape[category.bare()] = category
        ranked = sorted(by_shape.values(), key=self.unlikeliness)
        return ([each for each in ranked if self.is_familiar(each)] or ranked)[:_SUGGESTIONS]

    def joint_fillers(self, positions: Sequence[int]) -> dict[int, list[Category]]:
        """One of the lexicon's categories for each of several tokens, with which the sentence parses."""
        seeds = self._seeds(positions, self._common())
        shapes = self._vocabulary.shapes
        costs = {entry: size(entry.category) + 1 / shapes[entry.category.bare()] for *_, entry in seeds}
        best = self._attempt.with_more(seeds).cheapest(costs)
        steps = best[1].steps() if best else []
        return {step.start: [step.category] for step in steps if step.label in costs}

    def is_familiar(self, category: Category) -> bool:
        return category.bare() in self._vocabulary.shapes

    def unlikeliness(self, category: Category) -> tuple[bool, int, int]:
        entries = self._vocabulary.shapes[category.bare()]
        return not entries, size(category), -entries

    def _common(self) -> list[Category]:
        return [category for category, _ in self._vocabulary.categories.most_common(_LEXICON_CATEGORIES)]

    def _seeds(self, positions: Sequence[int], categories: Iterable[Category]) -> list[Seed]:
        return [
            Seed(position, position + 1, Entry(self._attempt.tokens[position].text, category, IDENTITY))
            for category in dict.fromkeys(categories)
            for position in positions
        ]
