"""All the derivations of a sentence, packed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ccglog.base.display import Displayed
from ccglog.base.errors import LimitError
from ccglog.base.limits import check_clock, timed, timed_items
from ccglog.grammar import Token
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest.cheapest import CheapestFirst, partial_lf
from ccglog.parsing.forest.counting import Item
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.graph import Edge, Node, Step
from ccglog.parsing.forest.meanings import Meanings, split_by_lf
from ccglog.parsing.forest.packed import PackedChart
from ccglog.parsing.forest.walk import derivation_counts


@dataclass(frozen=True)
class Reading(Displayed):
    """A category with a beta-normal LF, and the simplest derivation that gives them."""

    category: Category
    lf: Term
    derivation: Derivation = field(compare=False, repr=False)
    _forest: Forest = field(compare=False, repr=False)

    @property
    def count(self) -> int | None:
        """How many derivations give this reading, or None if there are too many readings to tell."""
        counts = self._forest.reading_counts()
        return None if counts is None else counts[self.category, self.lf]

    def __str__(self) -> str:
        return f"{self.category} : {self.lf}"


class FirstReadings(NamedTuple):
    readings: list[Reading]
    complete: bool
    notes: list[str]


class Forest(Displayed):
    """The answers for some tokens. It is true if there is at least one."""

    def __init__(
        self,
        tokens: Sequence[Token],
        chart: PackedChart,
        tops: Sequence[Item] | None = None,
        unknown_words: Sequence[str] = (),
    ) -> None:
        self.tokens = tuple(tokens)
        self.unknown_words = tuple(unknown_words)
        self.meanings = Meanings(chart.limits)
        self._chart, self._tops = chart, tops
        self._all_readings_seen = False
        self._reading_counts: dict[bool, Counter[tuple[Category, Term]] | None] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Forest, (self.tokens, self._chart, self._tops, self.unknown_words)

    def __bool__(self) -> bool:
        return self._chart.has_roots if self._tops is None else bool(self._tops)

    def __repr__(self) -> str:
        return f"<Forest of {self.sentence!r}: {self.count} derivations>"

    @property
    def sentence(self) -> str:
        return " ".join(map(str, self.tokens))

    @cached_property
    def _graph(self) -> tuple[list[Node], list[Node]]:
        with timed(self._chart.limits):
            return self._chart.unpack(self._chart.roots if self._tops is None else self._tops)

    @property
    def roots(self) -> list[Node]:
        return self._graph[0]

    @property
    def nodes(self) -> list[Node]:
        """Every node that is part of an answer, children first."""
        return self._graph[1]

    @cached_property
    def count(self) -> int:
        """The exact number of derivations."""
        with timed(self._chart.limits):
            return self._chart.count(self._tops)

    def derivations(self) -> Iterator[Derivation]:
        """Every derivation, lazily, the simplest first."""
        return timed_items(self._chart.limits, self._simplest())

    def _simplest(self, distinct: Callable[[Derivation], Hashable] | None = None) -> Iterator[Derivation]:
        order = CheapestFirst(self.nodes, complexity, self.tokens, self.meanings, distinct)
        yield from (derivation for _, derivation in order.of(self.roots))

    def readings(self) -> Iterator[Reading]:
        """Every reading once, lazily, the simplest first."""
        return timed_items(self._chart.limits, self._readings())

    def _readings(self) -> Iterator[Reading]:
        seen: set[Reading] = set()
        for derivation in self._simplest(distinct=partial_lf):
            reading = Reading(derivation.category, derivation.lf, derivation, self)
            if reading not in seen:
                seen.add(reading)
                yield reading
        self._all_readings_seen = True

    def first_readings(self, limit: int) -> FirstReadings:
        """At most `limit` readings. If the search for a later one passes its limit, the note says so."""
        readings: list[Reading] = []
        if not limit:
            return FirstReadings(readings, not self, [])
        try:
            for reading in self.readings():
                if len(readings) == limit:
                    return FirstReadings(readings, False, [])
                readings.append(reading)
        except LimitError as error:
            if not readings or error.limit != "reading_search":
                raise
            return FirstReadings(readings, False, [f"there may be more readings: {error}"])
        return FirstReadings(readings, True, [])

    def reading_counts(self) -> Counter[tuple[Category, Term]] | None:
        """The number of derivations of each category and LF, or None if there are too many readings."""
        for counts in self._reading_counts.values():
            if counts is not None:
                return counts
        # Counting costs no more than listing did, so after a full listing it needs no bound.
        bounded = not self._all_readings_seen
        if bounded not in self._reading_counts:
            with timed(self._chart.limits):
                self._reading_counts[bounded] = self._count_readings(bounded)
        return self._reading_counts[bounded]

    def _count_readings(self, bounded: bool) -> Counter[tuple[Category, Term]] | None:
        totals: Counter[tuple[Category, Term]] = Counter()
        try:
            nodes, variants = split_by_lf(self.nodes, self.meanings, bounded=bounded)
            counts = derivation_counts(nodes)
            for root in self.roots:
                for variant in variants[root.index]:
                    totals[root.category, self.meanings.finish(variant.lf)] += counts[variant.index]
        except LimitError:
            check_clock()
            return None
        return totals


def complexity(node: Node, edge: Edge) -> float:
    """The simplest derivation is the one with the fewest steps other than application."""
    label = edge[0]
    return 1.0 if type(label) is Step and not label.is_application else 0.0
