"""`generate`, and what it returns."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, groupby, repeat
from random import Random
from typing import Any

from ccglog.base.collector import collector_paused
from ccglog.base.errors import Error
from ccglog.base.limits import timed, timed_items
from ccglog.base.wording import counted
from ccglog.grammar import Sentence
from ccglog.grammar.category import Category
from ccglog.grammar.formats.given import GrammarLike
from ccglog.logic import Term
from ccglog.parsing.forest import Derivation
from ccglog.parsing.generation.language import Language, Words
from ccglog.parsing.generation.reasons import reasons
from ccglog.parsing.generation.sampling import Sampler, simplest_signs
from ccglog.parsing.generation.search import Search
from ccglog.parsing.generation.targets import Targets, targets_of
from ccglog.parsing.manners import Goal
from ccglog.parsing.parser import parser_of

SAMPLED_WORDS = 8
"""The default bound on a sample."""
_MISSES = 200


class Generated:
    """One sentence. `str()` is its text, which parses."""

    def __init__(self, tokens: Words, search: Search) -> None:
        self.tokens, self._search = tokens, search

    @property
    def sentence(self) -> str:
        return " ".join(map(str, self.tokens))

    @cached_property
    def derivation(self) -> Derivation:
        """Its simplest derivation with the meaning that was asked for."""
        found = self._search.derivation(self.tokens)
        if found is None:
            raise Error(f"'{self}' no longer parses with this meaning; has the grammar changed?")
        return found

    @property
    def category(self) -> Category:
        return self.derivation.category

    @property
    def lf(self) -> Term:
        return self.derivation.lf

    def __str__(self) -> str:
        return self.sentence

    def __repr__(self) -> str:
        return f"<Generated {self.sentence!r}>"


class Generation:
    """Sentences, each once, found as they are asked for. It is true if there is one."""

    def __init__(
        self, searches: list[Search], targets: Targets, limit: int | None, random: Random | None
    ) -> None:
        self._searches, self._targets, self._limit = searches, targets, limit
        self._found: list[Generated] = []
        self._error: BaseException | None = None
        self._is_cut, self._cut_note = False, "there are more sentences than these"
        source = self._listed() if random is None else self._sampled(random)
        self._source = timed_items(searches[0].parser.limits, source) if searches else iter(())

    def _listed(self) -> Iterator[Generated]:
        streams = [zip(search.sentences(), repeat(search)) for search in self._searches]
        merged = heapq.merge(*streams, key=_order) if streams[1:] else streams[0]
        for number, (words, same) in enumerate(groupby(merged, lambda each: each[0])):
            if number == self._limit:
                self._is_cut = True
                return
            self._searches[0].parser.limits.check("sentences", number + 1)
            yield Generated(words, next(same)[1])

    def _sampled(self, random: Random) -> Iterator[Generated]:
        languages: list[tuple[Search, Language]] = []
        longest = max((search.max_words or 0 for search in self._searches), default=0)
        for search in self._searches:
            if lengths := [length for length, _ in search.lengths()]:
                languages.append((search, search.language_up_to(lengths[-1])))
                longest = max(longest, lengths[-1])
        self._cut_note = f"this is a sample of the sentences of at most {counted(longest, 'word')}"
        samplers = [(search, Sampler(language, search)) for search, language in languages]
        seen: set[Words] = set()
        given = misses = 0
        self._is_cut = True
        while samplers and misses < _MISSES and given != self._limit:
            search, sampler = random.choice(samplers)
            words, misses = sampler.draw(random), misses + 1
            if words not in seen:
                seen.add(words)
                if search.parses(words):
                    given, misses = given + 1, 0
                    yield Generated(words, search)
        # Either there are few sentences, or the rest are too unlikely to be drawn.
        for search, language in languages:
            for words in language.all_sentences():
                if words not in seen and search.parses(words):
                    if given == self._limit:
                        return
                    seen.add(words)
                    given += 1
                    yield Generated(words, search)
        self._is_cut = any(not each.obstacles and each.phrases.chart.is_cut for each in self._searches)

    def __iter__(self) -> Iterator[Generated]:
        for place in count():
            if place == len(self._found):
                if self._error:
                    raise self._error
                try:
                    self._found.append(next(self._source))
                except StopIteration:
                    return
                except BaseException as error:  # else the rest would seem not to exist
                    self._error = error
                    raise
            yield self._found[place]

    def __bool__(self) -> bool:
        return any(True for _ in self)

    @property
    def sentences(self) -> list[str]:
        """The text of them all."""
        return [each.sentence for each in self]

    @property
    def notes(self) -> list[str]:
        """What was left out, apart from sentences longer than `max_words`. This finishes the search."""
        for _ in self:
            pass
        if self._is_cut:
            return [*self._targets.notes, self._cut_note]
        own = (note for search in self._searches for note in search.notes)
        return [*self._targets.notes, *dict.fromkeys(own)]

    @property
    def complete(self) -> bool:
        """Whether these are all the sentences, up to `max_words` if that was given."""
        return not self.notes

    @cached_property
    def reasons(self) -> list[str]:
        """If there is no sentence, why not."""
        if self or self._is_cut:
            return []
        if not self._searches:
            return self._targets.reasons
        with timed(self._searches[0].parser.limits):
            return reasons(self._searches[0])

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog generate`."""
        return {
            "sentences": self.sentences,
            "complete": self.complete,
            "notes": self.notes,
            "reasons": self.reasons,
        }

    def __str__(self) -> str:
        return "\n".join([*self.sentences, *self.reasons, *self.notes])

    def __repr__(self) -> str:
        return f"<Generation, with {len(self._found)} found so far>"


def _order(found: tuple[Words, Search]) -> tuple[int, Sequence[Any]]:
    return len(found[0]), [(token.text.casefold(), token) for token in found[0]]


def generate(
    grammar: GrammarLike,
    lf: str | Term | None = None,
    *,
    like: Sentence | None = None,
    goal: Goal = None,
    modulo: str = "beta",
    max_words: int | None = None,
    limit: int | None = None,
    sample: int | None = None,
    seed: int | None = None,
) -> Generation:
    """The sentences that mean `lf`, or what the sentence `like` can mean, or else anything: shortest first.

    `modulo` is `beta`, `eta`, or `order`, which also lets conjuncts and disjuncts stand in any order. With
    `sample`, that many are drawn at random, by the grammar's weights if it has them.
    """
    for name, value, least in (("max_words", max_words, 1), ("limit", limit, 0), ("sample", sample, 0)):
        if value is not None and (type(value) is not int or value < least):
            raise Error(f"{name} is a whole number, at least {least}, not {value!r}")
    if seed is not None and sample is None:
        raise Error("a seed is for a sample; say how many sentences to draw")
    parser = parser_of(grammar)
    goals = parser.goals(goal)
    parser.limits.check("sentences", sample or 0)
    with timed(parser.limits), collector_paused():
        targets = targets_of(parser, goals, lf, like, modulo)
        if sample is None:
            return Generation(
                [Search(parser, goals, t, max_words) for t in targets.each], targets, limit, None
            )
        beam = simplest_signs if lf is None and like is None else None
        searches = [Search(parser, goals, each, max_words, SAMPLED_WORDS, beam) for each in targets.each]
    return Generation(searches, targets, sample if limit is None else min(sample, limit), Random(seed))
