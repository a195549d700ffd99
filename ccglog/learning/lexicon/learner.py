"""Learns a lexicon and its weights from sentences paired with LFs, in rounds of two steps."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ccglog.base.limits import Limits
from ccglog.base.names import fold
from ccglog.grammar import Entry, Grammar, Setting
from ccglog.grammar.formats.supervision import Pair
from ccglog.learning.lexicon.association import Association
from ccglog.learning.lexicon.constants import constants_of, guessed_parents, shapes
from ccglog.learning.lexicon.factored import FACTORS, FactoredModel, Lexicon
from ccglog.learning.lexicon.searching import BeamPreparer, Proposer
from ccglog.learning.lexicon.triggers import Lexeme, Triggers
from ccglog.learning.ranking import settings
from ccglog.learning.ranking.examples import Example
from ccglog.learning.ranking.features import PAIR_SHARE, PAIRS, relations
from ccglog.learning.ranking.settings import Feature
from ccglog.learning.ranking.skipping import UNKNOWN
from ccglog.learning.ranking.training import Fit, Progress, Schedule, ascend, fit
from ccglog.logic import Term, normalize
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.types import Types, type_of
from ccglog.parsing.parser import Parser
from ccglog.parsing.workers import ordered_map

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SCHEDULE = Schedule(passes=4, alpha0=0.15, decay=0.0005)
# Little data gets more passes.
_LEAST_STEPS, _MOST_PASSES = 600, 20
# A word is rare if it has at most this many uses, and at most one for each so many pairs.
_RARE, _PAIRS_FOR_EACH_RARE_USE = 3, 100
_DECIMALS = 3
_LEAST_FEATURE_WEIGHT = 0.01


@dataclass(frozen=True)
class State:
    """All that the rounds so far have found."""

    rounds: int = 0
    used: Sequence[Sequence[Lexeme] | None] = ()
    """For each pair, the lexemes of its best correct parse, or None if it has none."""
    learnt: dict[Feature, float] = field(default_factory=dict)

    @property
    def support(self) -> Counter[Lexeme]:
        return Counter(lexeme for lexemes in self.used for lexeme in lexemes or ())


def _with_unknown_words(pairs: Sequence[Pair], given: Sequence[Grammar]) -> list[Pair]:
    """Copies of pairs with `<unknown>` for a rare word, which teach what a word never seen may mean."""
    frequency = Counter(fold(token.text) for pair in pairs for token in pair.tokens)
    listed = {word for grammar in given for entry in grammar.entries for word in fold(entry.word).split()}
    rare = min(_RARE, len(pairs) // _PAIRS_FOR_EACH_RARE_USE)
    return [
        replace(pair, tokens=(*pair.tokens[:position], UNKNOWN, *pair.tokens[position + 1 :]))
        for pair in pairs
        for position, token in enumerate(pair.tokens)
        if frequency[fold(token.text)] <= rare and fold(token.text) not in listed
    ]


def _forgiving_seen_pairs(
    weights: dict[Feature, float], golds: Sequence[Term], connectives: Sequence[str]
) -> dict[Feature, float]:
    """Offsets the weight of any pair of roles for those in the data, so that it falls on unseen ones."""
    offset = -weights.get(("relations", PAIRS), 0.0) * PAIR_SHARE
    seen = (name for gold in golds for name in relations(canonical(gold, connectives)) if " & " in name)
    return {("relations", name): offset for name in seen} | weights if offset else weights


class Learner:
    """Its `pairs` are those that it was given, and then the copies with unknown words."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        given: Sequence[Grammar],
        triggers: Grammar,
        parents: dict[str, str] | None,
        longest: int,
        seed: int,
        limits: Limits,
    ) -> None:
        self.pairs = [replace(pair, lf=normalize(pair.lf, limits)) for pair in pairs]
        self._given_pairs = len(pairs)
        self.pairs += _with_unknown_words(self.pairs, given)
        self._longest, self._seed, self._limits = longest, seed, limits
        golds = [pair.lf for pair in self.pairs]
        known = shapes([*golds, *(entry.lf for grammar in given for entry in grammar.entries)])
        chosen = [Setting("quotes", "optional")]
        if parents is None and any(map(type_of, known)):
            parents = guessed_parents(golds, known)
        if parents is not None:
            chosen.append(
                Setting("types", " ".join(f"{child}<{parent}" for child, parent in parents.items()))
            )
        own = Triggers(triggers, known, None if parents is None else Types(parents))
        entries = [entry for grammar in given for entry in grammar.entries]
        association = Association(self.pairs, entries, own.connectives, longest)
        self._lexicon = Lexicon(given, own, association, [*own.settings, *chosen])
        self.start = State(learnt=_forgiving_seen_pairs(own.feature_weights, golds, own.connectives))

    def _lexemes(self, state: State) -> list[Lexeme]:
        """Those in use. An unknown word is never guessed to be the name of some known thing."""
        triggers = self._lexicon.triggers
        return [
            each
            for each in state.support
            if each.words != (UNKNOWN.text,) or not triggers.names_something(each.sense)
        ]

    def next_round(self, state: State, executor: Executor | None, progress: Progress) -> tuple[State, Fit]:
        """Keeps the entries of each pair's best correct parse, then trains the weights."""
        number, total = state.rounds + 1, len(self.pairs)
        proposer = Proposer(self._model(state), self._lexicon, state.support, self._longest)
        items = zip(self.pairs, state.used or [None] * total, strict=True)
        used = list(progress(ordered_map(proposer, items, executor), f"round {number}: entries", total))
        model = self._model(replace(state, used=used))
        prepared = progress(
            ordered_map(BeamPreparer(model), self.pairs, executor), f"round {number}: parses", total
        )
        examples = [each if isinstance(each, Example) else None for each in prepared]
        passes = min(max(_SCHEDULE.passes, _LEAST_STEPS // total), _MOST_PASSES)
        schedule = replace(_SCHEDULE, passes=passes, seed=self._seed * 1000 + number)
        *_, weights = ascend(model, examples, schedule, progress)
        return State(number, used, model.learnt(weights)), fit(examples[: self._given_pairs], weights)

    def could_reach(self, state: State) -> bool:
        """Whether a state that was read from a file fits these pairs and triggers."""
        triggers = self._lexicon.triggers
        return len(state.used) == len(self.pairs) and all(
            lexeme.words and lexeme.sense in triggers.triggered(constants_of(pair.lf))
            for pair, lexemes in zip(self.pairs, state.used, strict=True)
            for lexeme in lexemes or ()
        )

    def _model(self, state: State) -> FactoredModel:
        statements = self._lexicon.statements(self._lexemes(state))
        grammar = Grammar((each.weighted(state.learnt) for each in statements), self._lexicon.settings)
        return FactoredModel(Parser(grammar, limits=self._limits), statements, state.learnt)

    def grammar(self, state: State) -> Grammar:
        """An ordinary grammar: each word's entries together, the heaviest first, and then the rules."""
        weighted = (each.weighted(state.learnt) for each in self._lexicon.statements(self._lexemes(state)))
        rounded = [replace(each, weight=round(each.weight, _DECIMALS) + 0.0, place=None) for each in weighted]
        entries = sorted(
            (each for each in rounded if isinstance(each, Entry)), key=lambda e: (fold(e.word), -e.weight)
        )
        features = {
            feature: round(weight, _DECIMALS)
            for feature, weight in state.learnt.items()
            if feature[0] not in FACTORS and abs(weight) >= _LEAST_FEATURE_WEIGHT
        }
        rules = [each for each in rounded if not isinstance(each, Entry)]
        return Grammar(
            [*entries, *rules], [*self._lexicon.settings, *settings.feature_settings([], features)]
        )
