"""The search for one target: one length after another, until none is left or a bound is met."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ccglog.base.collector import collector_paused
from ccglog.base.errors import LimitError
from ccglog.base.wording import counted
from ccglog.grammar.category import Category
from ccglog.grammar.schemas import has_variable
from ccglog.parsing.forest import Derivation
from ccglog.parsing.generation.chart import Beam
from ccglog.parsing.generation.derivations import derivation_of
from ccglog.parsing.generation.language import Language, Words
from ccglog.parsing.generation.lexicon import lexicon_of
from ccglog.parsing.generation.phrases import Phrases
from ccglog.parsing.generation.target import Target
from ccglog.parsing.generation.variables import LARGEST_VALUE
from ccglog.parsing.parser import Parser

PAST_THE_SHORTEST = 3
"""Where there is no end to the sentences, those are given that have at most this many more words."""
_SPARE_WORK = 100_000


class Search:
    """`max_words` is the caller's bound. A default one is at least `least` words."""

    def __init__(
        self,
        parser: Parser,
        goals: Sequence[Category],
        target: Target,
        max_words: int | None,
        least: int = 0,
        beam: Beam | None = None,
    ) -> None:
        self.parser, self.goals, self.target = parser, goals or target.goals, target
        self.lexicon = lexicon_of(parser)
        self.max_words, self._least = max_words, least
        self._longest = min(parser.limits.tokens, max_words or parser.limits.tokens)
        self.phrases = Phrases(parser, self.goals, target, self._longest, beam)
        self.obstacles = target.obstacles(self.lexicon)
        self.bound: int | None = None
        """The default bound, once it has stopped the search."""
        self._why_bound = ""
        self._language = Language([], 0, self.lexicon.token)
        self._state: tuple[object, int] | None = None
        self._verdicts: dict[object, bool] = {}

    def lengths(self) -> Iterator[tuple[int, Language]]:
        """Each length that some sentence has, with a language that has all of that length."""
        horizon = 3 * self.target.size + 12
        usual: int | None = None
        allowed_work = 0
        for length in range(1, 0 if self.obstacles else self._longest + 1):
            if self.max_words is None and length > 1:
                chart, is_late = self.phrases.chart, usual is not None and length > usual
                if is_late and self._language.is_endless:
                    return self._stop(length - 1, "there is no end to the sentences")
                if chart.is_growing and (length > horizon or (is_late and chart.work > allowed_work)):
                    return self._stop(length - 1, "there is no end in sight to the phrases to try")
            try:
                language = self._advance(length)
            except LimitError as error:
                if self.max_words is not None or usual is None or error.limit == "timeout":
                    raise
                return self._stop(length - 1, str(error))
            if language.sentence_lengths >> length & 1:
                if usual is None:
                    usual = max(length + PAST_THE_SHORTEST, self._least)
                    allowed_work = 2 * self.phrases.chart.work + _SPARE_WORK
                yield length, language
            if (
                not (language.is_endless or language.sentence_lengths >> length + 1)
                and self.phrases.is_closed
            ):
                return None
        if self._longest != self.max_words and not self.obstacles:
            self._stop(self._longest, "that is the limit on tokens in a sentence")
        return None

    def _advance(self, length: int) -> Language:
        with collector_paused():
            self.phrases.advance(length)
            chart = self.phrases.chart
            state = (chart, chart.edge_count + len(chart.answers))
            if state != self._state or self._language.is_endless:
                self._state = state
                self._language = Language(chart.answers, length, self.lexicon.token)
        return self._language

    def language_up_to(self, length: int) -> Language:
        return Language(self.phrases.chart.answers, length, self.lexicon.token, is_bounded=True)

    def _stop(self, bound: int, reason: str) -> None:
        self.bound, self._why_bound = bound, reason

    @property
    def notes(self) -> list[str]:
        """What the search has left out so far."""
        notes = [self.target.note] if self.target.note else []
        if self.bound:
            stopped = f"stopped at {counted(self.bound, 'word')}"
            notes.append(f"{stopped}: {self._why_bound}; choose another bound with --max-words")
        if self.phrases.is_cut:
            notes.append(f"no variable was tried with a category of more than {LARGEST_VALUE} atoms")
        return notes

    def sentences(self) -> Iterator[Words]:
        """Shortest first, and then in alphabetical order."""
        for length, language in self.lengths():
            yield from filter(self.parses, language.sentences(length))

    @cached_property
    def _has_variables(self) -> bool:
        grammar = self.parser.grammar
        if not grammar.has_schemas:
            return False
        categories = self.parser.kept(
            "variables", lambda: any(map(has_variable, {e.category for e in grammar.entries}))
        )
        return categories or bool(self.parser.rulebook.open_rules)

    def parses(self, words: Words) -> bool:
        """A variable has more instances here than in any one sentence, so the parser has the last word."""
        if self.target.is_exact and not self._has_variables:
            return True
        if type(self.target) is not Target:
            return self.derivation(words) is not None
        parser = self.parser
        categories = (frozenset(entry.category.code for entry in parser.grammar.lookup(w)) for w in words)
        key = (*categories, parser.rulebook.words(words), *(w for w in words if not parser.grammar.lookup(w)))
        if key not in self._verdicts:
            self._verdicts[key] = parser.derivable(words, self.goals)
        return self._verdicts[key]

    def derivation(self, words: Words) -> Derivation | None:
        return derivation_of(self.parser.parse(words, self.goals), self.target, self.target.accepts)
