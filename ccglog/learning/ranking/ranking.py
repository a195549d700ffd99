"""Formulas (1) and (2) of the CCGlab manual: the probabilities of a sentence's LFs and derivations."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice
from math import exp, inf

from ccglog.base.collector import collector_paused
from ccglog.base.display import Displayed
from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import check_clock, timed, timed_items
from ccglog.grammar import Sentence
from ccglog.learning.ranking.likeliest import likeliest
from ccglog.learning.ranking.model import Rankable, RankingModel, model_of
from ccglog.learning.ranking.skipping import stretched_entries
from ccglog.learning.ranking.splitting import Beam, Split, split_all
from ccglog.learning.ranking.sums import LOG, Weigh, log_sum
from ccglog.logic import Term
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.forest.cheapest import CheapestFirst
from ccglog.parsing.forest.graph import Edge, Node
from ccglog.parsing.forest.keys import Key, is_reduced
from ccglog.parsing.forest.readings import complexity, plain_derivations
from ccglog.parsing.forest.splitting import MeaningNode
from ccglog.parsing.forest.walk import inside
from ccglog.parsing.parser import Goal

_NARROWEST_BEAM = 10
_NARROWEST_BEAM_OF_TYPED_LFS = 60
# Among derivations of one score, that with the fewest steps other than application comes first.
_TIE_BREAK = 1e-11
_ROUNDING = 1e-9
_SURELY_TOO_MANY = 8

Scored = tuple[float, Derivation]


@dataclass(frozen=True)
class RankedLF(Displayed):
    """An LF, with its probability given the sentence and its best derivation."""

    lf: Term
    probability: float
    derivation: Derivation = field(repr=False, compare=False)


@dataclass(frozen=True)
class RankedDerivation:
    derivation: Derivation
    probability: float
    score: float


@dataclass(frozen=True)
class _Meaning:
    """All the derivations of one LF: the log of their summed weights, and the means to list them."""

    total: float
    derivations: Callable[[], Iterator[Scored]]


class Ranking(Displayed):
    """What `rank` found. It is true if the sentence has an LF."""

    def __init__(self, model: RankingModel, forest: Forest, limit: int) -> None:
        self.forest = forest
        self.exact = True
        """Whether each probability is the sum over all the LF's derivations."""
        self.complete = True
        """Whether it is certain that no LF that is left out is likelier than one that is listed."""
        self._model, self._limit = model, limit
        self._weigh = model.weigher(forest.tokens)
        if not self.among_kept:
            totals = inside(forest.nodes, LOG, self._weigh)
            self.log_normalizer = log_sum(totals[root.index] for root in forest.roots)
        self._meanings = self._reranked() if model.rerankers else self._summed()
        if self.among_kept:
            self.log_normalizer = log_sum(meaning.total for meaning in self._meanings)
        # Rounded, so that the last digit of a sum does not decide between equals.
        self._meanings.sort(key=lambda meaning: -round(meaning.total - self.log_normalizer, 9))
        self.complete = self.exact and (self.complete or self._nothing_left_can_win())
        self.lfs = [self._ranked(meaning) for meaning in self._meanings[:limit]]
        """The most likely LFs, the most likely first."""

    def __bool__(self) -> bool:
        return bool(self._meanings)

    def __repr__(self) -> str:
        first = f"{self.lfs[0].lf} ({self.lfs[0].probability:.3g})" if self.lfs else "no LF"
        return f"<Ranking of {self.forest.sentence!r}: {first}>"

    @property
    def among_kept(self) -> bool:
        """Whether probabilities are shares of the LFs that were kept, and not of the whole forest."""
        return bool(self._model.sees_lfs or self._model.rerankers)

    @property
    def skipped(self) -> list[str]:
        """The words that the most likely LF leaves out. Only a grammar with a `skip-cost` skips any."""
        return self._words("skipped")

    @property
    def guessed(self) -> list[str]:
        """The unknown words to which the most likely LF gives another word's meaning."""
        return self._words("guessed")

    def _words(self, mark: str) -> list[str]:
        entries = stretched_entries(next(self._meanings[0].derivations())[1]) if self else []
        return [str(self.forest.tokens[at]) for at in sorted(at for e in entries for at in getattr(e, mark))]

    @cached_property
    def best_derivation(self) -> Derivation | None:
        """The derivation with the highest score, whatever its LF."""
        return next((ranked.derivation for ranked in self.derivations()), None)

    def derivations(self) -> Iterator[RankedDerivation]:
        """The derivations, lazily, the best first."""
        if self.among_kept:
            scored = _merged(self._meanings)
        else:
            scored = best_first(self.forest, self.forest.nodes, self._weigh)(self.forest.roots, 0.0)
        ranked = (RankedDerivation(each, self._probability(score), score) for score, each in scored)
        return timed_items(self._model.parser.limits, ranked)

    def _probability(self, score: float) -> float:
        return exp(min(score - self.log_normalizer, 0.0))

    def _ranked(self, meaning: _Meaning) -> RankedLF:
        _, derivation = next(meaning.derivations())
        return RankedLF(derivation.lf, self._probability(meaning.total), derivation)

    def _nothing_left_can_win(self) -> bool:
        probabilities = [self._probability(meaning.total) for meaning in self._meanings]
        left = 1 - sum(probabilities) + _ROUNDING
        return len(probabilities) >= self._limit > 0 and left < probabilities[self._limit - 1]

    def _split(self) -> Split:
        model, forest = self._model, self.forest
        if self.among_kept or model.connectives is not None:
            split = split_forest(model, forest, self._weigh, self._limit)
            self.exact = split.complete
            return split
        most = model.parser.limits.counted_readings
        many = _SURELY_TOO_MANY * most
        is_large = plain_derivations(forest.nodes, many) > many
        if not is_large and (whole := _whole_split(model, forest)):
            return whole
        try:
            split = likeliest(forest, self._weigh, min(max(self._limit, _NARROWEST_BEAM), most))
        except LimitError as error:
            _only_past_readings(error)
            self.exact = False
            return _beam_split(model, forest, self._weigh, self._limit)
        # If plain derivations share their LFs after all, there may be few enough.
        many *= plain_derivations(split.nodes)
        is_small = is_large and plain_derivations(forest.nodes, many) <= many
        if is_small and (whole := _whole_split(model, forest)):
            return whole
        self.complete = False
        return split

    def _summed(self) -> list[_Meaning]:
        model, split = self._model, self._split()
        totals = inside(split.nodes, LOG, self._weigh)
        listing = best_first(self.forest, split.nodes, self._weigh)
        meanings = []
        for bonus, roots in _scored_roots(model, self.forest, split):
            total = bonus + log_sum(totals[root.index] for root in roots)
            meanings.append(_Meaning(total, partial(listing, roots, bonus)))
        return meanings

    def _reranked(self) -> list[_Meaning]:
        model, forest = self._model, self.forest
        if model.sees_lfs:
            scored = _merged(self._summed())
        else:
            scored = best_first(forest, forest.nodes, self._weigh)(forest.roots, 0.0)
        by_lf: dict[Term, list[Scored]] = {}
        for score, derivation in islice(scored, model.rerank_best):
            rescored = score + model.score(model.derivation_counts(derivation))
            by_lf.setdefault(model.comparable(derivation.lf), []).append((rescored, derivation))
        self.exact = self.exact and next(scored, None) is None
        return [
            _Meaning(log_sum(score for score, _ in own), sorted(own, key=_worse).__iter__)
            for own in by_lf.values()
        ]


def rank(model: Rankable, sentence: Sentence, goal: Goal = None, limit: int = 10) -> Ranking:
    """The `limit` most likely LFs of a sentence, under a grammar, a `Parser` or a `RankingModel`."""
    if not isinstance(limit, int) or limit < 0:
        raise Error(f"the limit is a whole number, 0 or more, not {limit!r}")
    model = model_of(model)
    tokens = model.grammar.tokenize(sentence, model.parser.limits)
    with timed(model.parser.limits), collector_paused():
        ranking = Ranking(model, model.parse(tokens, goal), limit)
        if not ranking and model.skip_cost is not None:
            ranking = Ranking(model, model.parse(tokens, goal, skipping=True), limit)
    return ranking


def split_forest(model: RankingModel, forest: Forest, weigh: Weigh, limit: int) -> Split:
    """The forest split by all its LFs if they are few enough, and else by the best at each node."""
    is_hopeless = model.sees_lfs and forest.count > model.parser.limits.counted_readings
    return (None if is_hopeless else _whole_split(model, forest)) or _beam_split(model, forest, weigh, limit)


def _whole_split(model: RankingModel, forest: Forest) -> Split | None:
    try:
        return split_all(forest.nodes, forest.roots, forest.meanings, model.accept)
    except LimitError as error:
        _only_past_readings(error)
        return None


def _only_past_readings(error: LimitError) -> None:
    check_clock()
    if error.limit not in ("counted_readings", "reading_search"):
        raise error


def _beam_split(model: RankingModel, forest: Forest, weigh: Weigh, limit: int) -> Split:
    narrowest = _NARROWEST_BEAM_OF_TYPED_LFS if model.sees_lfs else _NARROWEST_BEAM
    beam = Beam(forest.nodes, forest.roots, weigh, forest.meanings, model.accept)
    return beam.split(min(max(limit, narrowest), model.parser.limits.counted_readings), inf)


def roots_by_lf(model: RankingModel, forest: Forest, split: Split) -> dict[Term, list[MeaningNode]]:
    groups: dict[Term, list[MeaningNode]] = {}
    for root in split.roots:
        groups.setdefault(model.comparable(forest.meanings.finish(root.lf)), []).append(root)
    return groups


def _scored_roots(model: RankingModel, forest: Forest, split: Split) -> list[tuple[float, list[MeaningNode]]]:
    """The roots of each LF, with that LF's own score. Where keys tell enough, no LF is built."""
    needs_lfs = model.sees_lfs or model.connectives is not None or forest.meanings.keys_hold_lfs
    if needs_lfs or not all(root.key and is_reduced(root.key) for root in split.roots):
        by_lf = roots_by_lf(model, forest, split)
        return [(model.score(model.lf_counts(lf)), roots) for lf, roots in by_lf.items()]
    by_key: dict[Key, list[MeaningNode]] = {}
    for root in split.roots:
        by_key.setdefault(root.key, []).append(root)
    return [(0.0, roots) for roots in by_key.values()]


def best_first(
    forest: Forest, nodes: Sequence[Node], weigh: Weigh
) -> Callable[[Sequence[Node], float], Iterator[Scored]]:
    """Gives a function that lists the derivations of some roots, with a bonus added to their scores."""
    order = CheapestFirst(
        nodes,
        lambda node, edge: _TIE_BREAK * complexity(node, edge) - weigh(node, edge),
        forest.tokens,
        forest.meanings,
    )

    def listing(roots: Sequence[Node], bonus: float) -> Iterator[Scored]:
        for _, derivation in order.of(roots):
            yield bonus + sum(weigh(step.node, last_edge(step)) for step in derivation.steps()), derivation

    return listing


def last_edge(derivation: Derivation) -> Edge:
    return derivation.label, tuple(child.node for child in derivation.children)


def _merged(meanings: Iterable[_Meaning]) -> Iterator[Scored]:
    return heapq.merge(*(meaning.derivations() for meaning in meanings), key=_worse)


def _worse(scored: Scored) -> float:
    return -scored[0]
