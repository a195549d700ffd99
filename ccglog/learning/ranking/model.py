"""A parser with all that scores its derivations."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ccglog.base.errors import Error
from ccglog.grammar import Grammar, Sentence, Token
from ccglog.grammar.formats.given import GrammarLike
from ccglog.grammar.semantics.declarations import type_parents
from ccglog.learning.ranking import settings
from ccglog.learning.ranking.features import (
    LF_FEATURES,
    STEP_FEATURES,
    DerivationFeatures,
    RuleStep,
    StepFeatures,
    neighbours,
)
from ccglog.learning.ranking.skipping import guesses, with_skips
from ccglog.learning.ranking.splitting import Accept
from ccglog.learning.ranking.sums import Weigh
from ccglog.logic import Term
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.types import Types
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.forest.graph import Edge, Label, Node, Step
from ccglog.parsing.parser import Goal, parser_of

Parameter = int | settings.Feature
"""What has a weight: a statement, by its place in the grammar, or a feature."""
Counts = tuple[tuple[Parameter, float], ...]

_REMEMBERED_LFS = 200_000
_LARGEST_WEIGHT = 1e100


class RankingModel:
    """A parser, and the feature functions that add to its grammar's weights.

    Each of `features` maps a `RuleStep` to counts, or is the name of a built-in function. Each of `rerank`
    maps a whole `Derivation` to counts, and sees the `rerank_best` best ones. A function's weights are
    kept in the grammar under its `__name__`.
    """

    def __init__(
        self,
        parser: GrammarLike,
        features: Iterable[StepFeatures | str] = (),
        rerank: Iterable[DerivationFeatures] = (),
        rerank_best: int = 50,
    ) -> None:
        if not isinstance(rerank_best, int) or rerank_best < 1:
            raise Error(f"rerank_best is a whole number above 0, not {rerank_best!r}")
        self.parser = parser_of(parser)
        self.grammar = grammar = self.parser.grammar
        self.rerank_best = rerank_best
        self._choose_features(list(features), list(rerank))
        self._ignores_combinators = all(each is neighbours for each in self.step_features.values())
        self.feature_weights = settings.feature_weights(grammar)
        self.skip_cost = settings.skip_cost(grammar)
        self.connectives = settings.connectives(grammar)
        parents = type_parents(grammar)
        self.types = None if parents is None else Types(parents)
        self._numbers: dict[object, int] = {}
        self._well_typed: dict[Term, bool] = {}

    def _choose_features(self, features: list[Any], rerank: list[DerivationFeatures]) -> None:
        self.step_features = {_name(each): each for each in features if not isinstance(each, str)}
        self.rerankers = {_name(each): each for each in rerank}
        self.lf_features = {}
        asked = settings.feature_names(self.grammar)
        for name in (*asked, *(each for each in features if isinstance(each, str))):
            if name in self.step_features or name in self.rerankers:
                continue
            if name in STEP_FEATURES:
                self.step_features[name] = STEP_FEATURES[name]
            elif name in LF_FEATURES:
                self.lf_features[name] = LF_FEATURES[name]
            else:
                message = (
                    f"the features '{name}' are not built in ({', '.join([*STEP_FEATURES, *LF_FEATURES])}); "
                    f"give the function with --features FILE.py:{name} or --rerank, or to RankingModel"
                )
                raise settings.mistake(asked[name], message) if name in asked else Error(message)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_numbers": {}, "_well_typed": {}}

    @property
    def sees_lfs(self) -> bool:
        """Whether a derivation's LF has a say in its score."""
        return bool(self.types or self.lf_features)

    def parse(self, sentence: Sentence, goal: Goal, skipping: bool = False) -> Forest:
        if not skipping:
            return self.parser.parse(sentence, goal)
        tokens = self.grammar.tokenize(sentence, self.parser.limits)
        seeds, unknown = self.parser.seeds(tokens)
        seeds = [*seeds, *guesses(self.grammar, tokens, seeds)]
        seeds = list(with_skips(seeds, len(tokens), self.skip_cost or 0.0))
        if not seeds:
            return self.parser.parse(tokens, goal)
        return Forest(
            tokens, self.parser.deduce("forest", tokens, seeds, self.parser.goals(goal)), None, unknown
        )

    def comparable(self, lf: Term) -> Term:
        """One term for all the normal LFs that the grammar's `equivalence` setting counts as the same."""
        return lf if self.connectives is None else canonical(lf, self.connectives, self.parser.limits)

    @property
    def accept(self) -> Accept | None:
        return self._is_well_typed if self.types else None

    def _is_well_typed(self, lf: Term) -> bool:
        known = self._well_typed.get(lf)
        if known is None:
            if len(self._well_typed) > _REMEMBERED_LFS:
                self._well_typed.clear()
            known = self._well_typed[lf] = self.types is None or self.types.allow(lf)
        return known

    def weigher(self, tokens: Sequence[Token]) -> Weigh:
        """Gives the score of each edge of a forest over `tokens`."""
        if not self.step_features:
            return _label_weigher()
        scores: dict[tuple[object, ...], float] = {}

        def weigh(node: Node, edge: Edge) -> float:
            if len(edge[1]) > 1 and self._ignores_combinators:
                return 0.0
            key = (edge[0], node.start, node.end, node.text, *(child.text for child in edge[1]))
            if key not in scores:
                scores[key] = own_weight(node, edge) + self.score(self._step_counts(node, edge, tokens))
            return scores[key]

        return weigh

    def edge_counts(self, node: Node, edge: Edge, tokens: Sequence[Token]) -> Counts:
        own = self.label_counts(edge[0])
        return own + self._step_counts(node, edge, tokens) if self.step_features else own

    def label_counts(self, label: Label) -> Counts:
        if len(self._numbers) != len(self.grammar):
            self._numbers = {statement: number for number, statement in enumerate(self.grammar)}
        number = self._numbers.get(label.source if isinstance(label, Step) else label.schema or label)
        return () if number is None else ((number, 1.0),)

    def _step_counts(self, node: Node, edge: Edge, tokens: Sequence[Token]) -> Counts:
        label, children = edge
        if len(children) > 1 and self._ignores_combinators:
            return ()
        rule, entry = (label.name, label.source) if isinstance(label, Step) else (None, label.schema or label)
        inputs, words = tuple(child.category for child in children), tuple(token.text for token in tokens)
        return _counted(
            self.step_features, RuleStep(rule, node.category, inputs, node.start, node.end, words, entry)
        )

    def lf_counts(self, comparable: Term) -> Counts:
        return _counted(self.lf_features, comparable)

    def derivation_counts(self, derivation: Derivation) -> Counts:
        return _counted(self.rerankers, derivation)

    def weight(self, parameter: Parameter) -> float:
        if isinstance(parameter, int):
            return self.grammar.statements[parameter].weight
        return self.feature_weights.get(parameter, 0.0)

    def score(self, counts: Counts) -> float:
        return sum([self.weight(parameter) * count for parameter, count in counts])

    def reweighted(self, weights: Mapping[Parameter, float]) -> Grammar:
        """The grammar with these weights in place of its own, and the settings that its features need."""
        grammar = self.grammar.with_weights(
            weights.get(number, statement.weight) for number, statement in enumerate(self.grammar)
        )
        features = {**self.feature_weights, **{p: w for p, w in weights.items() if not isinstance(p, int)}}
        names = [*self.step_features, *self.lf_features, *self.rerankers]
        grammar.settings = [
            each for each in grammar.settings if each.name not in ("features", "feature-weight")
        ]
        grammar.settings += settings.feature_settings(names, {f: w for f, w in features.items() if w})
        return grammar


Rankable = RankingModel | GrammarLike


def model_of(given: Rankable) -> RankingModel:
    return given if isinstance(given, RankingModel) else RankingModel(given)


def _label_weigher() -> Weigh:
    """As `own_weight`, but it looks at each label once."""
    weights: dict[Label, float] = {}

    def weigh(node: Node, edge: Edge) -> float:
        try:
            return weights[edge[0]]
        except KeyError:
            return weights.setdefault(edge[0], own_weight(node, edge))

    return weigh


def own_weight(node: Node, edge: Edge) -> float:
    weight = edge[0].weight
    if not -_LARGEST_WEIGHT < weight < _LARGEST_WEIGHT:
        raise Error(f"the weight {weight:g} is too large to be added to others")
    return weight


def _name(function: object) -> str:
    name = getattr(function, "__name__", "")
    if not callable(function) or not name.isidentifier():
        raise Error(
            f"features come from a function with a name, under which they are saved, not {function!r}"
        )
    return name


def _counted(functions: Mapping[str, Callable[[Any], Mapping[str, float]]], given: object) -> Counts:
    counts: list[tuple[Parameter, float]] = []
    for name, function in functions.items():
        found = function(given) or {}
        if not isinstance(found, Mapping):
            raise Error(f"the features '{name}' gave a {type(found).__name__}, not a dict of counts")
        for feature, count in found.items():
            if not isinstance(count, int | float) or not math.isfinite(count):
                raise Error(f"the features '{name}' gave {count!r} for {feature!r}, which is not a number")
            counts.append(((name, str(feature)), float(count)))
    return tuple(counts)
