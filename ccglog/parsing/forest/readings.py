"""Lists a forest's readings, and counts the derivations of each.

A few readings are found lazily, and counted on the forest restricted to them. Once a good share of them has
been asked for, it is cheaper to work out all at once. The order and the counts are the same either way.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice, product
from math import inf, prod
from operator import attrgetter

from ccglog.base.collector import collector_paused
from ccglog.base.errors import LimitError
from ccglog.base.limits import check_clock, timed
from ccglog.grammar import Token
from ccglog.grammar.category import Category
from ccglog.parsing.forest.cheapest import CheapestFirst, lf_key
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.graph import Edge, Label, Node, Step
from ccglog.parsing.forest.keys import Key, is_reduced, key_of
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.forest.splitting import restricted_to
from ccglog.parsing.forest.walk import derivation_counts

_SHARE = 16
"""All readings are worked out once this many times the number listed would probably be all."""
_COUNTED_AT_ONCE = 32


def complexity(node: Node, edge: Edge) -> float:
    """The simplest derivation is the one with the fewest steps other than application."""
    label = edge[0]
    return 1.0 if type(label) is Step and not label.is_application else 0.0


def plain_derivations(nodes: Sequence[Node], enough: float = inf) -> int:
    """The most derivations that any node has with no combinator but application, or more than `enough`.

    Such derivations seldom share an LF, so this guesses the number of readings cheaply.
    """
    counts: list[int] = []
    for node in nodes:
        total = 0
        for label, children in node.edges:
            if len(children) < 2:
                total += counts[children[0].index] if children else 1
            elif isinstance(label, Step) and label.is_application:
                total += counts[children[0].index] * counts[children[1].index]
        if total > enough:
            return total
        counts.append(total)
    return max(counts, default=0)


class _Sense:
    """One LF of one node: how many derivations have it, and the last step of the simplest."""

    __slots__ = ("cost", "count", "derivation", "key", "label", "parts", "turn")
    cost: float
    count: int
    key: Key
    label: Label
    parts: tuple[_Sense, ...]
    turn: int
    derivation: Derivation


class Readings:
    """An LF is known here by its key."""

    def __init__(
        self, roots: Sequence[Node], nodes: Sequence[Node], tokens: Sequence[Token], meanings: Meanings
    ) -> None:
        self._roots, self._nodes, self._tokens, self._meanings = roots, nodes, tokens, meanings
        self._uncounted: list[Key] = []
        self._counts: dict[Key, Counter[Category] | None] = {}
        self._all: list[_Sense] | None = None
        self._tried = self._refused = self._listed = False

    def listing(self) -> Iterator[tuple[Key, Derivation]]:
        """The simplest derivation of each reading, simplest first, with the key of its normal LF."""
        seen: set[tuple[Category, Key]] = set()
        for derivation in self._simplest():
            key = self._normal_key(derivation)
            if (reading := (derivation.category, key)) not in seen:
                seen.add(reading)
                if self._all is None:
                    self._uncounted.append(key)
                yield key, derivation
        self._listed = True

    def _simplest(self) -> Iterator[Derivation]:
        given, started, look_at = 0, self._meanings.work, _SHARE
        if self._all is None:
            order = CheapestFirst(self._nodes, complexity, self._tokens, self._meanings, lf_key)
            for given, (_, derivation) in enumerate(order.of(self._roots), 1):
                yield derivation
                if given >= look_at and not self._tried:
                    look_at = plain_derivations(self._nodes, 2 * _SHARE * given) // _SHARE
                    if given >= look_at:
                        self._tried = True
                        self._work_out_all(inf, 8 * _SHARE * (self._meanings.work - started))
                if self._all is not None:
                    break
        yield from (sense.derivation for sense in islice(self._all or (), given, None))

    def count(self, category: Category, key: Key) -> int | None:
        if self._all is None and self._counts.get(key) is None:
            with timed(self._meanings.limits):
                if self._listed:
                    self.counts()
                if self._all is None and key not in self._counts:
                    self._count_some(key)
        counts = self._counts[key]
        return None if counts is None else counts[category]

    def counts(self) -> Iterator[tuple[Derivation, int]] | None:
        """A derivation and a count for each LF of each root, or None if there are too many."""
        limits = self._meanings.limits
        if self._all is None and self._listed:  # counting costs no more than listing did
            self._work_out_all(inf, inf)
        elif self._all is None and not self._refused:
            self._refused = True
            self._work_out_all(limits.counted_readings, limits.reading_search)
        return None if self._all is None else ((sense.derivation, sense.count) for sense in self._all)

    def _count_some(self, key: Key) -> None:
        """Counts `key`, and with it the next few that were listed, since those are likely to be asked for."""
        others = [each for each in self._uncounted[:_COUNTED_AT_ONCE] if each not in self._counts]
        del self._uncounted[:_COUNTED_AT_ONCE]
        for keys in dict.fromkeys([frozenset([key, *others]), frozenset([key])]):
            with _within_limits():
                nodes, roots = restricted_to(keys, self._nodes, self._roots, self._meanings)
                counts = derivation_counts(nodes)
                for each, own in roots.items():
                    self._counts[each] = totals = Counter[Category]()
                    for root in own:
                        totals[root.category] += counts[root.index]
                return
        self._counts[key] = None

    def _work_out_all(self, most: float, work: float) -> None:
        with _within_limits(), collector_paused():
            senses: list[list[_Sense]] = []
            allowed = self._meanings.work + work
            for node in self._nodes:
                senses.append(self._senses(node, senses, most, allowed))
            every = sorted((s for root in self._roots for s in senses[root.index]), key=attrgetter("cost"))
            counts: dict[Key, Counter[Category]] = defaultdict(Counter)
            for sense in every:
                counts[self._normal_key(sense.derivation)][sense.derivation.category] += sense.count
            self._counts.update(counts)
            self._all = every

    def _senses(self, node: Node, senses: list[list[_Sense]], most: float, allowed: float) -> list[_Sense]:
        """The LFs of a node, in the order in which `CheapestFirst` would find them."""
        meanings, key_for = self._meanings, self._meanings.key
        found: dict[Key, _Sense] = {}
        turn = 0
        for edge in node.edges:
            label, own, below = edge[0], complexity(node, edge), [senses[child.index] for child in edge[1]]
            meanings.limits.check("forest_edges", prod(map(len, below)))
            for turn, parts in enumerate(product(*below), turn + 1):  # noqa: B020
                if len(parts) == 2:
                    left, right = parts
                    key = key_for(label, (left.key, right.key))
                    cost, count = own + left.cost + right.cost, left.count * right.count
                else:
                    key = key_for(label, [part.key for part in parts])
                    cost, count = own + sum(p.cost for p in parts), prod(p.count for p in parts)
                sense = found.get(key)
                if sense is None:
                    sense = found[key] = _Sense()
                    sense.key, sense.count, sense.cost = key, 0, inf
                sense.count += count
                if cost < sense.cost:
                    sense.cost, sense.turn, sense.label, sense.parts = cost, turn, label, parts
                if len(found) > most or meanings.work > allowed:
                    raise meanings.limits.exceeded("counted_readings")
            check_clock()
        for sense in found.values():
            children = [part.derivation for part in sense.parts]
            sense.derivation = Derivation(node, sense.label, children, self._tokens, meanings, sense.key)
        return sorted(found.values(), key=attrgetter("cost", "turn"))

    def _normal_key(self, derivation: Derivation) -> Key:
        key = derivation.lf_key()
        return self._meanings.whole_key(key) if is_reduced(key) else key_of(derivation.lf)


@contextmanager
def _within_limits() -> Iterator[None]:
    """Gives up quietly at any limit but the clock."""
    try:
        yield
    except LimitError:
        check_clock()
