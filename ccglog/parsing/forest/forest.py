"""All the derivations of a sentence, packed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ccglog.base.collector import collector_paused
from ccglog.base.display import Displayed
from ccglog.base.errors import LimitError
from ccglog.base.limits import timed, timed_items
from ccglog.grammar import Token
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest.cheapest import CheapestFirst
from ccglog.parsing.forest.counting import Item
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.keys import Key
from ccglog.parsing.forest.meanings import meanings_for
from ccglog.parsing.forest.packed import PackedChart
from ccglog.parsing.forest.readings import Readings, complexity


class Reading(Displayed):
    """A category with a beta-normal LF. Two are equal if both of those are."""

    __slots__ = ("_derivation", "_forest", "_key")
    __match_args__ = ("category", "lf", "derivation")

    def __init__(self, key: Key, derivation: Derivation, forest: Forest) -> None:
        self._key, self._derivation, self._forest = key, derivation, forest

    @property
    def category(self) -> Category:
        return self._derivation.category

    @property
    def lf(self) -> Term:
        return self._derivation.lf

    @property
    def predications(self) -> list[str] | None:
        """Those of a meaning in hybrid logic, such as `@w1(<Actor>w0)`. `str` of the list nests them."""
        return self._derivation.predications

    @property
    def derivation(self) -> Derivation:
        """The simplest derivation that gives this reading."""
        return self._derivation

    @property
    def count(self) -> int | None:
        """How many derivations give this reading, or None if a limit on readings stops the count."""
        return self._forest._readings.count(self.category, self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Reading) and (self.category, self._key) == (other.category, other._key)

    def __hash__(self) -> int:
        return hash((self.category, self._key))

    def __repr__(self) -> str:
        return f"Reading(category={self.category!r}, lf={self.lf!r})"

    def __str__(self) -> str:
        return f"{self.category} : {self.predications or self.lf}"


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
        self.meanings = meanings_for(chart.signature, chart.limits)
        self._chart, self._tops = chart, tops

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
        with timed(self._chart.limits), collector_paused():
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
        return timed_items(self._chart.limits, self._derivations())

    def _derivations(self) -> Iterator[Derivation]:
        order = CheapestFirst(self.nodes, complexity, self.tokens, self.meanings)
        yield from (derivation for _, derivation in order.of(self.roots))

    @cached_property
    def _readings(self) -> Readings:
        return Readings(self.roots, self.nodes, self.tokens, self.meanings)

    def readings(self) -> Iterator[Reading]:
        """Every reading once, lazily, the simplest first."""
        return timed_items(self._chart.limits, self._listing())

    def _listing(self) -> Iterator[Reading]:
        for key, derivation in self._readings.listing():
            yield Reading(key, derivation, self)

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
        with timed(self._chart.limits):
            counts = self._readings.counts()
            totals: Counter[tuple[Category, Term]] = Counter()
            for derivation, count in counts or ():
                totals[derivation.category, derivation.lf] += count
        return None if counts is None else totals
