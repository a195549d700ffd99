"""The two searches of a round: for the entries that a pair needs, and for what its LF must beat."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from ccglog.base.errors import LimitError
from ccglog.base.limits import Limits, timed
from ccglog.grammar import Entry, Seed, Token
from ccglog.grammar.formats.supervision import Pair
from ccglog.learning.lexicon.constants import constants_of
from ccglog.learning.lexicon.factored import TRIGGER, FactoredModel, Lexicon, lexeme_of
from ccglog.learning.lexicon.triggers import Lexeme
from ccglog.learning.ranking.examples import Preparer
from ccglog.learning.ranking.gold import GoldParts
from ccglog.learning.ranking.model import RankingModel, own_weight
from ccglog.learning.ranking.ranking import best_first, roots_by_lf
from ccglog.learning.ranking.skipping import UNKNOWN
from ccglog.learning.ranking.splitting import Accept, Beam, Split
from ccglog.learning.ranking.sums import Weigh
from ccglog.logic import Term
from ccglog.parsing.best_first import BestFirst
from ccglog.parsing.forest import Forest
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.meanings import Meanings

# Each try has the categories that the engine keeps for a span, the LFs kept for each, and how far below
# the best derivation of any LF it looks. A pair that fails one try gets the next.
_TRIES = ((40, 6, 7.0), (80, 15, 14.0))
_NOVELTY = -2.0
_LEAST_PHRASE_WEIGHT = -9.0
_GOLD_WIDTH = 20
_RIVALS_WIDTH, _RIVALS_MARGIN = 20, 10.0
_REMEMBERED_LFS = 300_000


class _SharedMeanings(Meanings):
    """Serves many forests, since the same phrases come again and again."""

    def __init__(self, limits: Limits) -> None:
        super().__init__(limits)
        self.labels: dict[Term, Label] = {}

    def build(self, label: Label, parts: Sequence[Term]) -> Term:
        return super().build(self.labels.setdefault(label.lf, label), parts)


@cache
def _process_meanings(limits: Limits) -> _SharedMeanings:
    return _SharedMeanings(limits)


def _meanings(limits: Limits) -> Meanings:
    if len(_process_meanings(limits)._built) > _REMEMBERED_LFS:
        _process_meanings.cache_clear()
    return _process_meanings(limits)


@lru_cache(maxsize=1 << 17)
def _constant_counts(lf: Term) -> tuple[tuple[str, int], ...]:
    return tuple(Counter(constants_of(lf)).items())


def _toward(model: RankingModel, gold: Term) -> Accept:
    """Accepts a well-typed LF that could be part of `gold`, and has no constant too often."""
    connectives = model.connectives or ()
    parts, room, well_typed = GoldParts(gold, connectives), Counter(constants_of(gold)), model.accept
    room.update(dict.fromkeys(connectives, gold.size))

    @cache
    def accept(lf: Term) -> bool:
        for name, count in _constant_counts(lf):
            if count > room.get(name, 0):
                return False
        return parts.fits(lf) and (well_typed is None or well_typed(lf))

    return accept


class BeamPreparer(Preparer):
    """Keeps only the best derivations, since a learnt lexicon allows too many to sum."""

    def correct(self, forest: Forest, weigh: Weigh, gold: Term) -> Split:
        meanings = _meanings(self.model.parser.limits)
        split = Beam(forest.nodes, forest.roots, weigh, meanings, _toward(self.model, gold)).split(
            _GOLD_WIDTH
        )
        return Split(split.nodes, roots_by_lf(self.model, forest, split).get(gold, []), split.complete)

    def rivals(self, forest: Forest, weigh: Weigh) -> Split:
        beam = Beam(forest.nodes, forest.roots, weigh, _meanings(self.model.parser.limits), self.model.accept)
        return beam.split(_RIVALS_WIDTH, _RIVALS_MARGIN)


@dataclass(frozen=True)
class Proposer:
    """GENLEX (Zettlemoyer and Collins 2005): crosses a pair's spans with the senses that its LF triggers.

    `support` counts the pairs that used each lexeme in the last round.
    """

    model: FactoredModel
    lexicon: Lexicon
    support: Mapping[Lexeme, int]
    longest: int

    def __call__(self, item: tuple[Pair, Collection[Lexeme] | None]) -> list[Lexeme] | None:
        """The lexemes in the best correct parse of a pair, which comes with those it used before."""
        try:
            with timed(self.model.parser.limits):
                return self._best_lexemes(item[0], item[1] or ())
        except LimitError:
            return None

    @cached_property
    def _engine(self) -> BestFirst:
        return BestFirst(self.model.parser.rulebook)

    def _best_lexemes(self, pair: Pair, before: Collection[Lexeme]) -> list[Lexeme] | None:
        model, gold = self.model, self.model.comparable(pair.lf)
        accept, weigh = _toward(model, gold), own_weight
        offered = {seed: lexeme for seed, lexeme in self._offers(pair, gold, before) if accept(seed.entry.lf)}
        lexemes: dict[object, Lexeme | None] = {seed.entry: lexeme for seed, lexeme in offered.items()}
        if len({position for start, end, _ in offered for position in range(start, end)}) < len(pair.tokens):
            return None
        for categories, width, margin in _TRIES:
            forest = self._engine.search(
                pair.tokens,
                list(offered),
                [-seed.entry.weight for seed in offered],
                model.parser.goals(None),
                unary_costs={rule: max(-rule.weight, 0.0) for rule in model.grammar.rules},
                beam=categories,
                margin=margin,
            ).forest
            if not forest:
                continue
            beam = Beam(forest.nodes, forest.roots, weigh, _meanings(model.parser.limits), accept)
            split = beam.split(width, margin)
            if roots := roots_by_lf(model, forest, split).get(gold):
                _, best = next(best_first(forest, split.nodes, weigh)(roots, 0.0))
                return list(dict.fromkeys(each for step in best.steps() if (each := lexemes.get(step.label))))
        return None

    def _offers(
        self, pair: Pair, gold: Term, before: Collection[Lexeme]
    ) -> Iterator[tuple[Seed, Lexeme | None]]:
        model, lexicon = self.model, self.lexicon
        for seed in model.parser.seeds(pair.tokens)[0]:
            if (factored := model.factored[seed.entry.schema or seed.entry]).given:
                yield seed, factored.lexeme
        senses = lexicon.triggers.triggered(constants_of(gold))
        for start, end, words in self._spans(pair):
            for lexeme in (lexeme_of(words, sense) for sense in senses if sense.constants or len(words) == 1):
                # What only this pair has used counts as new, or an early mistake would be kept for ever.
                known = lexeme in lexicon.given_lexemes or self.support.get(lexeme, 0) > (lexeme in before)
                for each in lexicon.entries_of(lexeme):
                    if not known:
                        each = replace(each, features=tuple(f for f in each.features if f[0] == TRIGGER))
                    entry: Entry = each.weighted(model.feature_weights, 0.0 if known else _NOVELTY)
                    if len(words) == 1 or entry.weight > _LEAST_PHRASE_WEIGHT:
                        yield Seed(start, end, entry), lexeme

    def _spans(self, pair: Pair) -> Iterator[tuple[int, int, list[str]]]:
        for start, first in enumerate(pair.tokens):
            words: list[str] = []
            for token in pair.tokens[start : start + self.longest]:
                if words and not (_joins(first) and _joins(token)):
                    break
                words.append(token.text)
                yield start, start + len(words), " ".join(words).split()


def _joins(token: Token) -> bool:
    """Whether the token can be one of the words of a quoted entry."""
    return not token.quoted and token != UNKNOWN and '"' not in token.text
