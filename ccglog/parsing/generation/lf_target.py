"""The target of saying one LF."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ccglog.base.errors import Error, LimitError
from ccglog.base.limits import Limits
from ccglog.grammar import Entry
from ccglog.logic import Constant, Symbol, Term, normalize
from ccglog.logic.equivalence.canonical import canonical
from ccglog.logic.term import spelt_like
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.keys import Key, is_reduced, key_of, strings_of
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.generation.fitting import MISFIT, Fitting
from ccglog.parsing.generation.lexicon import Lexicon, constants
from ccglog.parsing.generation.target import Target

SEARCHED_LEVELS = ("beta", "eta", "order")
"""`order` is eta with the operands of `and` and `or` in any order and grouping."""
_UNORDERED = ("AND", "OR")
_PATIENCE = 50_000


class _Meaning:
    """One object stands for all the LFs that are the same at the target's level."""

    __slots__ = ("bag", "key", "term")

    def __init__(self, term: Term, key: Key, bag: int) -> None:
        self.term, self.key, self.bag = term, key, bag


class LFTarget(Target):
    """A phrase is kept only if its LF could be a part of `lf`, or could be discarded on the way."""

    def __init__(self, lf: Term, level: str, lexicon: Lexicon, limits: Limits) -> None:
        self.lf, self._limits, self._meanings = normalize(lf, limits), limits, Meanings(limits)
        self._eta, self._unordered = level != "beta", _UNORDERED if level == "order" else ()
        self._whole = self._canonical(self.lf)
        self._by_key: dict[int, _Meaning | None] = {}
        self._work = 0
        self._by_term: dict[Term, _Meaning] = {}
        try:
            self._fitting = Fitting(self._whole, self._eta, self._unordered, discarding=True)
            self._idiom_words = self._discarded_words(lexicon)
            if self._idiom_words is not None:
                self._fitting = Fitting(self._whole, self._eta, self._unordered, discarding=False)
        except RecursionError:
            raise _too_deep() from None
        self._keeps_all = self._idiom_words == []
        self._text = strings_of([key_of(self._whole)]) if self._keeps_all and not self._eta else None
        self.size = self._fitting.counts.total()

    def _canonical(self, term: Term) -> Term:
        return canonical(term, self._unordered, self._limits) if self._eta else term

    def _discarded_words(self, lexicon: Lexicon) -> list[str] | None:
        """The words whose meanings an answer might discard, or None if it might discard any."""

        def has_use(lf: Term | None) -> bool:
            return lf is None or not lf.normal or self._fitting.blurred(self._canonical(lf)) != MISFIT

        if any(map(has_use, lexicon.discarding_rules)):
            return None
        words: list[str] = []
        for entry in lexicon.discarding(self._fitting.counts):
            if entry.category.is_schema or has_use(entry.lf):
                if (own := lexicon.idiom_words(entry)) is None:
                    return None
                words += own
        return words

    def entries(self, lexicon: Lexicon) -> Sequence[Entry]:
        if self._idiom_words is None:
            return lexicon.grammar.entries
        found = [*lexicon.within(self._fitting.counts), *lexicon.starting_with(self._idiom_words)]
        return list(dict.fromkeys(found))

    def meaning(self, label: Label, parts: Sequence[_Meaning]) -> _Meaning | None:
        if self._keeps_all and len(parts) == 2:
            fitting = self._fitting
            if not fitting.holds(fitting.whole_bag, parts[0].bag + parts[1].bag):
                return None
        key = self._meanings.key(label, [part.key for part in parts])
        if id(key) not in self._by_key:
            before = self._meanings.work
            try:
                self._by_key[id(key)] = self._new_meaning(key, label, parts)
            except RecursionError:
                raise _too_deep() from None
            self._work += self._meanings.work - before + 1
            self._limits.check("reading_search", self._work)
        return self._by_key[id(key)]

    def _new_meaning(self, key: Key, label: Label, parts: Sequence[_Meaning]) -> _Meaning | None:
        if self._text is not None and is_reduced(key) and not all(map(self._text.__contains__, key[1:])):
            return None
        term = made = self._meanings.reduce(label, [part.term for part in parts])
        if not term.normal:
            try:
                term = normalize(term, self._limits, min(_PATIENCE, self._limits.reductions))
            except LimitError as error:
                if self._idiom_words is None or error.limit == "timeout":
                    raise
                term = (
                    MISFIT  # where nothing discards a part of it, no larger phrase has a normal form either
                )
        term = self._canonical(term)
        if self._idiom_words is None:
            term = self._canonical(self._fitting.blurred(term))
        elif not self._fitting.fits(term):
            if self._keeps_all:
                return None
            term = MISFIT
        if term not in self._by_term:
            own = key if term is made and is_reduced(key) else key_of(term)
            self._by_term[term] = _Meaning(term, own, self._fitting.bag(term))
        return self._by_term[term]

    def accepts(self, meaning: _Meaning) -> bool:
        return meaning.term == self._whole

    def is_filler(self, meaning: _Meaning) -> bool:
        return self._idiom_words is not None and meaning.term is MISFIT

    def obstacles(self, lexicon: Lexicon) -> list[str]:
        known = lexicon.known_constants
        missing = [] if known is None else [c for c in dict.fromkeys(constants(self.lf)) if c not in known]
        return [self._missing(each, known or ()) for each in missing]

    def _missing(self, constant: Term, known: Iterable[Term]) -> str:
        from difflib import get_close_matches

        names = {each.name.lower(): each for each in known if isinstance(each, Constant | Symbol)}
        near = get_close_matches(getattr(constant, "name", "").lower(), sorted(names), 1, 0.75)
        hint = f"; did you mean {spelt_like(names[near[0]], self.lf)}?" if near else ""
        kind = "constant" if type(constant) is Constant else "free symbol"
        return f"no word or rule has the {kind} {spelt_like(constant, self.lf)}{hint}"

    def largest_parts(self, meanings: Iterable[_Meaning]) -> list[tuple[Any, Term]]:
        fitting = self._fitting
        parts = set(self._whole.parts())

        def rank(meaning: _Meaning) -> tuple[int, bool, int]:
            return -len(constants(meaning.term)), meaning.term not in parts, meaning.term.size

        chosen: list[tuple[Any, Term]] = []
        used = 0
        for meaning in sorted(meanings, key=rank):
            if meaning.bag and fitting.holds(fitting.whole_bag, used + meaning.bag):
                chosen.append((meaning, spelt_like(meaning.term, self.lf)))
                used += meaning.bag
        return chosen


def _too_deep() -> Error:
    return Error("the LF is nested too deeply to generate from")
