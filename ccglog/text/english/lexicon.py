"""Reads a file of first-order templates, and finds the one for a word or a rule."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ccglog.base.errors import Error
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.grammar.category import Atom
from ccglog.grammar.formats import load
from ccglog.grammar.schemas import dots_in, spread_dots
from ccglog.grammar.semantics.categories import CategoryTypes
from ccglog.grammar.semantics.declarations import postulates
from ccglog.grammar.semantics.typing import grammar_types
from ccglog.logic import Application, Constant, Term, map_leaves, normalize
from ccglog.logic.types import TRUTH, Type
from ccglog.logic.types.values import filled, function, uncurried
from ccglog.text.english.shapes import ANY_CATEGORY, Match, Shape, instance, match, pattern_of

FIRST_ORDER_TEMPLATES = Path(__file__).with_name("first-order.ccg")
STEP_RULES = {"bare": "bare", "rel": "rel", "adv": "adv", "advr": "adv", "nom": "nom", "appos": "appos",
              "aside": "aside", "intro": "aside"}  # fmt: skip
"""The parser's rules that add a meaning, each with the name of the unary rules that give it."""
ROOT = "root"
_KEPT = frozenset({"denied", "stranded"})
"""The marks that a rule passes on even to an input with another atom."""
_LONGEST_CHAIN = 6
_PHRASE = re.compile(r"(.+) = (\S+)")
_CONTEXT = re.compile(r"\[(\S+)\] (\S+)")


class Phrase(NamedTuple):
    """Words that have one meaning together, and the word whose place they take for the tagger."""

    selector: str
    words: tuple[str, ...]
    stand_in: str


class _Rule(NamedTuple):
    input: Shape
    output: Shape
    lf: Term


class Lexicon:
    def __init__(self, path: FilePath, limits: Limits) -> None:
        grammar = load(path, limits)
        if grammar.notation != "paper":
            raise Error(f"{grammar.name}: first-order templates are written in the paper notation")
        if path != FIRST_ORDER_TEMPLATES and (misfits := grammar_types(grammar, limits).misfits):
            first = next(iter(misfits))
            place = getattr(first, "setting", first).place  # type: ignore[union-attr]
            raise Error(f"{place}: this is not well typed; 'ccglog check {grammar.name}' says why")
        self._limits, self._types = limits, CategoryTypes(grammar)
        self._definitions: dict[Term, Term] = {}
        self.postulates: dict[str, Term] = {}
        for name, lf, _ in postulates(grammar, limits):
            sign, sides = lf.spine()
            if sign == Constant("EQ") and isinstance(sides[0], Constant) and sides[0].name.islower():
                self._definitions[sides[0]] = self._written_out(sides[1])
            else:
                self.postulates[name] = self._written_out(lf)
        self._entries: dict[str, list[tuple[Shape, Term]]] = {}
        self.guarded: set[str] = set()
        """The words that are opaque wherever they have no entry of their own."""
        for entry in grammar.entries:
            own, pattern = self._entries.setdefault(entry.word.lower(), []), pattern_of(entry.category)
            if pattern == Shape(ANY_CATEGORY):
                self.guarded.add(entry.word.lower())
            else:
                own.append((pattern, entry.lf))
        self._rules: dict[str, list[_Rule]] = {}
        for rule in grammar.rules:
            name = rule.name if rule.name in (*STEP_RULES.values(), ROOT) else ""
            found = _Rule(pattern_of(rule.input), pattern_of(rule.output), rule.lf)
            self._rules.setdefault(name, []).append(found)
        if ROOT not in self._rules:
            raise Error(f"{grammar.name}: first-order templates need a unary rule called {ROOT}")
        self.phrases: dict[str, list[Phrase]] = {}
        """By their first word, the longest first."""
        self.contexts: dict[str, list[str]] = {}
        """For a word, those after which it has other entries."""
        for selector in sorted(self._entries, key=lambda each: -each.count(" ")):
            if parts := _PHRASE.fullmatch(selector):
                words = tuple(parts[1].split())
                self.phrases.setdefault(words[0], []).append(Phrase(selector, words, parts[2]))
                self.guarded.add(selector)
            elif parts := _CONTEXT.fullmatch(selector):
                self.contexts.setdefault(parts[2], []).append(parts[1])
        self._found = lru_cache(maxsize=1 << 14)(self._derived)
        self.rule = lru_cache(maxsize=1 << 12)(self._rule)

    def word(self, selectors: Sequence[str], shape: Shape) -> Term | None:
        """The template of the first selector that has one, or None if the word is to be opaque."""
        for selector in selectors:
            if selector in self._entries:
                found = self._found(selector, shape, _LONGEST_CHAIN)
                if found or selector in self.guarded:
                    return found
        return None

    def __contains__(self, selector: str) -> bool:
        return selector in self._entries

    def type_of(self, shape: Shape) -> Type:
        """An atom whose type is not declared is a predicate."""
        own = filled(self._types.of_atom(Atom(shape.atom)))
        if uncurried(own)[1] != TRUTH:
            own = function("e", TRUTH)
        whole: Type = filled(function(*map(self.type_of, reversed(shape.arguments)), own))
        return whole

    def _rule(self, name: str, given: Shape, result: Shape | None) -> Term | None:
        for rule in self._rules.get(name, ()):
            if (found := match(rule.input, given)) and (result is None or match(rule.output, result, found)):
                return self._instance(rule.lf, found)
        return None

    def _derived(self, selector: str, shape: Shape, steps: int) -> Term | None:
        for pattern, lf in self._entries[selector]:
            if found := match(pattern, shape):
                return self._instance(lf, found)
        for rule in self._rules.get("", ()) if steps else ():
            if found := match(rule.output, shape):
                marks = shape.marks if rule.input.atom == shape.atom else shape.marks & _KEPT
                if inner := self._found(selector, instance(rule.input, found, marks), steps - 1):
                    return normalize(Application(self._instance(rule.lf, found), inner), self._limits)
        return None

    def _instance(self, lf: Term, found: Match) -> Term:
        count = len(found.arguments or ())
        if found.category and found.arguments is None:
            count = len(uncurried(self.type_of(found.category))[0])
        return self._written_out(spread_dots(lf, dict.fromkeys(dots_in(lf), count)))

    def _written_out(self, lf: Term) -> Term:
        return normalize(map_leaves(lf, lambda leaf, _: self._definitions.get(leaf, leaf)), self._limits)


def load_lexicon(path: FilePath | None, limits: Limits) -> Lexicon:
    return _bundled() if path is None else Lexicon(path, limits)


@lru_cache(maxsize=1)
def _bundled() -> Lexicon:
    return Lexicon(FIRST_ORDER_TEMPLATES, DEFAULT_LIMITS)
