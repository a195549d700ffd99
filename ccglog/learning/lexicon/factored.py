"""A factored lexicon: an entry's weight is its own, plus its lexeme's, plus its trigger's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ccglog.base.names import fold
from ccglog.grammar import DEFAULT_WEIGHT, Entry, Grammar, Setting, UnaryRule
from ccglog.learning.lexicon.association import Association
from ccglog.learning.lexicon.triggers import Lexeme, Sense, Triggers
from ccglog.learning.ranking.model import Counts, Parameter, RankingModel
from ccglog.learning.ranking.settings import Feature
from ccglog.logic.types import type_of
from ccglog.parsing.forest.graph import Label, Step
from ccglog.parsing.parser import Parser

TRIGGER = "template"  # as checkpoints spell it
FACTORS = ("own", "lexeme", TRIGGER)
"""The kinds of feature whose weights are added into those of entries and rules."""

Learnt = Mapping[Feature, float]
"""How far training has moved each weight."""


@dataclass(frozen=True)
class Factored:
    """An entry or rule with its starting weight, and the features that move it. The first is its own."""

    statement: Entry | UnaryRule
    features: tuple[Feature, ...]
    lexeme: Lexeme | None = None
    given: bool = False

    def weighted(self, learnt: Learnt, extra: float = 0.0) -> Any:
        weight = self.statement.weight + extra + sum([learnt.get(each, 0.0) for each in self.features])
        return replace(self.statement, weight=weight)


class Lexicon:
    """The entries that the user gave, and the means to make those of any lexeme."""

    def __init__(
        self,
        given: Sequence[Grammar],
        triggers: Triggers,
        association: Association,
        settings: Sequence[Setting],
    ) -> None:
        self.triggers, self.settings, self._association = triggers, settings, association
        self.given_lexemes: dict[Lexeme, None] = {}
        rules = [*(rule for grammar in given for rule in grammar.rules), *triggers.rules]
        self._rules = [
            Factored(rule, (("own", f"{number} {rule.name}"),)) for number, rule in enumerate(rules)
        ]
        entries = {}
        for entry in (entry for grammar in given for entry in grammar.entries):
            factored = self._given(entry)
            entries[factored.features[0]] = factored
        self._given_entries = entries

    def _given(self, entry: Entry) -> Factored:
        # Weights are measured from 0 here, so that an entry of several words is not at a loss.
        start = replace(entry, weight=entry.weight - DEFAULT_WEIGHT, place=None)
        found = self.triggers.recognize(entry)
        if found is None:
            return Factored(start, (("own", str(entry)),), given=True)
        lexeme = lexeme_of(entry.word.split(), found[0])
        self.given_lexemes[lexeme] = None
        return Factored(start, _features(lexeme, found[1]), lexeme, given=True)

    def entries_of(self, lexeme: Lexeme) -> Iterator[Factored]:
        """The entries that the triggers make of a lexeme, less those that the user gave."""
        start = (
            0.0
            if lexeme in self.given_lexemes
            else self._association.weight(lexeme.words, lexeme.sense.constants)
        )
        word, quoted = " ".join(lexeme.words), len(lexeme.words) > 1
        for each in self.triggers.entries(lexeme.sense):
            features = _features(lexeme, each.word)
            if features[0] not in self._given_entries:
                entry = Entry(word, each.category, each.lf, each.word, each.weight + start, quoted)
                yield Factored(entry, features, lexeme)

    def statements(self, lexemes: Iterable[Lexeme]) -> list[Factored]:
        """What the user gave, the entries of their lexemes and of `lexemes`, and the rules."""
        made = (
            entry
            for lexeme in {**self.given_lexemes, **dict.fromkeys(lexemes)}
            for entry in self.entries_of(lexeme)
        )
        return [*self._given_entries.values(), *made, *self._rules]


def lexeme_of(words: Sequence[str], sense: Sense) -> Lexeme:
    """One word ignores case, and several are a quoted word, which does not."""
    return Lexeme((fold(words[0]),) if len(words) == 1 else tuple(words), sense)


def _features(lexeme: Lexeme, trigger: str) -> tuple[Feature, ...]:
    family, constants = lexeme.sense
    name = " ".join([*lexeme.words, ":", family, *constants])
    # The types of its constants let a name that was never seen weigh as much as others of its kind.
    kinds = " ".join(each if isinstance(each := type_of(c) or "", str) else c for c in constants)
    size = "word" if len(lexeme.words) == 1 else "words"
    return (
        ("own", f"{name} {trigger}"),
        ("lexeme", name),
        (TRIGGER, f"{family} {trigger}"),
        (TRIGGER, f"{family} {trigger} {size} {kinds}"),
    )


class FactoredModel(RankingModel):
    """Lets the trainer move the shared weights. Its grammar has their sums, and ranks as any other."""

    def __init__(self, parser: Parser, statements: Sequence[Factored], learnt: Learnt) -> None:
        super().__init__(parser)
        self.factored = dict(zip(parser.grammar, statements, strict=True))
        self.feature_weights = dict(learnt)
        self._starts = {each.features[0]: each.statement.weight for each in statements}

    def label_counts(self, label: Label) -> Counts:
        statement = label.source if isinstance(label, Step) else label.schema or label
        return tuple([(each, 1.0) for each in self.factored[statement].features]) if statement else ()

    def weight(self, parameter: Parameter) -> float:
        return super().weight(parameter) + self._starts.get(parameter, 0.0)  # type: ignore[arg-type]

    def learnt(self, weights: Mapping[Any, float]) -> dict[Feature, float]:
        """How far each weight has moved, once the trainer has given these."""
        return self.feature_weights | {p: w - self._starts.get(p, 0.0) for p, w in weights.items()}
