"""A training pair, parsed once and cut down to what formulas (3) and (4) need."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from math import log
from typing import Any

from ccglog.base.errors import LimitError
from ccglog.base.limits import check_clock, timed
from ccglog.grammar.formats.supervision import Pair
from ccglog.learning.ranking.gold import BlurredMeanings, GoldParts
from ccglog.learning.ranking.model import Counts, Parameter, RankingModel
from ccglog.learning.ranking.ranking import Ranking, best_first, last_edge, roots_by_lf, split_forest
from ccglog.learning.ranking.splitting import Beam, Split, split_all
from ccglog.learning.ranking.sums import LOG, Weigh, edge_probabilities
from ccglog.logic import Term, normalize
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.splitting import reachable, restricted_to, throws_away
from ccglog.parsing.forest.walk import derivation_counts, inside
from ccglog.parsing.parser import Goal

Weights = Mapping[Parameter, float]

_GOLD_BEAM = 200
# Scores times this leave only the best derivations with any probability.
_SHARPNESS = 1e6
_MOST = log(0.5) + 1e-6


class Example:
    """A forest whose edges hold only counts. `correct` has the gold derivations, and `whole` has all."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.counts: list[Counts] = []
        """An edge's label is its place in this list."""
        self.exact = True
        self.correct = self.whole = Node(0, 0, "")

    def log_probability(self, weights: Weights, scale: float = 1.0) -> float:
        """log P(gold LF | sentence), with every weight times `scale`."""
        totals = inside(self.nodes, LOG, self._weigher(weights, scale))
        return min(totals[self.correct.index] - totals[self.whole.index], 0.0)

    def measure(self, weights: Weights) -> tuple[float, bool]:
        """The log probability, and whether the gold LF has over half, or else the best derivation."""
        found = self.log_probability(weights)
        return found, found > _MOST or self.log_probability(weights, _SHARPNESS) > _MOST

    def gradient(self, weights: Weights, scale: float = 1.0) -> dict[Parameter, float]:
        """Formula (4): the counts expected of the gold derivations, less those expected of all."""
        gradient: dict[Parameter, float] = defaultdict(float)
        if self.correct is self.whole:
            return gradient
        weigh = self._weigher(weights, scale)
        uses = [0.0] * len(self.counts)
        roots = [(self.correct, 1.0), (self.whole, -1.0)]
        edge: Any
        for edge, difference in edge_probabilities(self.nodes, inside(self.nodes, LOG, weigh), weigh, roots):
            uses[edge[0]] += difference
        for counts, use in zip(self.counts, uses, strict=True):
            if abs(use) > 1e-15:
                for parameter, count in counts:
                    gradient[parameter] += use * count
        return gradient

    def _weigher(self, weights: Weights, scale: float) -> Callable[[Node, Any], float]:
        scores = [scale * sum([weights[p] * count for p, count in counts]) for counts in self.counts]
        return lambda node, edge: scores[edge[0]]


_Way = tuple[Counts, tuple[Node, ...]]


class _Builder:
    def __init__(self, model: RankingModel, forest: Forest) -> None:
        self._model, self._tokens = model, forest.tokens
        self._labels: dict[Counts, int] = {}
        self._example = Example()

    def copy(self, nodes: Sequence[Node], roots: Sequence[Node]) -> dict[Node, _Way]:
        """What each node comes to. One with a single derivation is only counts, and needs no node."""
        copies: dict[Node, _Way] = {}
        for node in reachable(nodes, roots):
            ways = []
            for edge in node.edges:
                counts, children = self._model.edge_counts(node, edge, self._tokens), ()
                for child in edge[1]:
                    counts, children = counts + copies[child][0], children + copies[child][1]  # type: ignore[assignment]
                ways.append((counts, children))
            small = len(ways) == 1 and len(ways[0][0]) <= 6 and len(ways[0][1]) <= 1
            copies[node] = ways[0] if small else ((), (self.node(ways),))
        return copies

    def node(self, ways: Iterable[_Way]) -> Node:
        node = Node(0, 0, "")
        edges: list[Any] = [(self._labels.setdefault(c, len(self._labels)), below) for c, below in ways]
        node.edges, node.index = edges, len(self._example.nodes)
        self._example.nodes.append(node)
        return node

    def finish(self, correct: Node, whole: Node, exact: bool) -> Example:
        example = self._example
        example.correct, example.whole, example.exact = correct, whole, exact
        example.counts = list(self._labels)
        return example


@dataclass(frozen=True)
class Preparer:
    """Turns a pair into an `Example`, or into the reason why it cannot be derived."""

    model: RankingModel
    goal: Goal = None

    def __call__(self, pair: Pair) -> Example | str:
        try:
            with timed(self.model.parser.limits):
                return self._prepare(pair)
        except LimitError as error:
            return str(error)

    def _prepare(self, pair: Pair) -> Example | str:
        model = self.model
        forest = model.parse(pair.tokens, self.goal)
        if not forest:
            unknown = ", ".join(forest.unknown_words)
            return f"unknown word: {unknown}" if unknown else "the sentence has no derivation"
        gold = model.comparable(normalize(pair.lf, model.parser.limits))
        weigh = model.weigher(forest.tokens)
        correct = self.correct(forest, weigh, gold)
        if not correct.roots:
            return "no derivation has this LF" if correct.complete else "no derivation of this LF was found"
        builder = _Builder(model, forest)
        if model.rerankers:
            return self._best_derivations(builder, forest, weigh, gold, correct)
        if not model.sees_lfs and _count(correct) == forest.count:
            certain = builder.node([((), ())])
            return builder.finish(certain, certain, True)
        copies = builder.copy(correct.nodes, correct.roots)
        right = builder.node((copies[r][0] + model.lf_counts(gold), copies[r][1]) for r in correct.roots)
        if not model.sees_lfs:
            copies = builder.copy(forest.nodes, forest.roots)
            return builder.finish(
                right, builder.node(copies[root] for root in forest.roots), correct.complete
            )
        split = self.rivals(forest, weigh)
        rivals = {lf: roots for lf, roots in roots_by_lf(model, forest, split).items() if lf != gold}
        copies = builder.copy(split.nodes, [root for roots in rivals.values() for root in roots])
        ways = [
            (model.lf_counts(lf), (builder.node(copies[r] for r in roots),)) for lf, roots in rivals.items()
        ]
        return builder.finish(
            right, builder.node([((), (right,)), *ways]), correct.complete and split.complete
        )

    def correct(self, forest: Forest, weigh: Weigh, gold: Term) -> Split:
        """The derivations of `gold`, which is as `RankingModel.comparable` gives it."""
        model, limits = self.model, self.model.parser.limits
        if model.connectives is None:
            key = forest.meanings.key_of(gold)
            with suppress(LimitError):
                nodes, roots = restricted_to([key], forest.nodes, forest.roots, forest.meanings, model.accept)
                return Split(nodes, roots[key], True)
            check_clock()
        parts = GoldParts(gold, model.connectives or ())
        keep_misfits = throws_away(forest.nodes)
        meanings = BlurredMeanings(limits, parts) if keep_misfits else forest.meanings
        well_typed = model.accept

        def accept(lf: Term) -> bool:
            return (keep_misfits or parts.fits(lf)) and (well_typed is None or well_typed(lf))

        try:
            split = split_all(forest.nodes, forest.roots, meanings, accept)
        except LimitError as error:
            check_clock()
            if error.limit not in ("counted_readings", "reading_search"):
                raise
            split = Beam(forest.nodes, forest.roots, weigh, meanings, accept).split(_GOLD_BEAM)
        return Split(split.nodes, roots_by_lf(model, forest, split).get(gold, []), split.complete)

    def rivals(self, forest: Forest, weigh: Weigh) -> Split:
        """The LFs that the gold one must beat, where LFs have a say in the score."""
        return split_forest(self.model, forest, weigh, 0)

    def _best_derivations(
        self, builder: _Builder, forest: Forest, weigh: Weigh, gold: Term, correct: Split
    ) -> Example:
        """Features of whole derivations need them listed: the best ones, and the best gold one."""
        model = self.model
        listed = Ranking(model, forest, 0)
        best = [each.derivation for each in listed.derivations()]
        right = [each for each in best if model.comparable(each.lf) == gold]
        if not right:
            right = [
                each for _, each in islice(best_first(forest, correct.nodes, weigh)(correct.roots, 0.0), 1)
            ]
            best += right

        def way(derivation: Derivation) -> _Way:
            steps = (model.edge_counts(s.node, last_edge(s), forest.tokens) for s in derivation.steps())
            whole = model.derivation_counts(derivation) + model.lf_counts(model.comparable(derivation.lf))
            return (*(count for counts in steps for count in counts), *whole), ()

        return builder.finish(builder.node(map(way, right)), builder.node(map(way, best)), listed.exact)


def _count(split: Split) -> int:
    counts = derivation_counts(split.nodes)
    return sum(counts[root.index] for root in split.roots)
