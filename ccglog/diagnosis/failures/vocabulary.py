"""A grammar's words and categories, indexed for guessing what was meant."""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from difflib import get_close_matches
from functools import cached_property

from ccglog.base.names import fold
from ccglog.diagnosis.wording import token_of
from ccglog.grammar import Entry, Grammar, Token
from ccglog.grammar.category import Atom, Category
from ccglog.parsing.parser import Parser


class Vocabulary:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.by_words: dict[tuple[str, ...], list[Entry]] = defaultdict(list)
        """The entries of each run of words, ignoring case and quotes."""
        for entry in grammar.entries:
            self.by_words[tuple(token_of(entry).words)].append(entry)
        self.longest = max(map(len, self.by_words), default=1)
        self.pieces = {word for words in self.by_words for word in words}

    @staticmethod
    def of(parser: Parser) -> Vocabulary:
        return parser.kept(Vocabulary, lambda: Vocabulary(parser.grammar))

    def near(self, token: Token, closeness: float, most: int) -> list[Entry]:
        """An entry of each word that is spelt much like `token`, the nearest first."""
        found = get_close_matches(_plain(token.text)[:100], self._spellings, most, closeness)
        return [entry for spelling in found for entry in self._spellings[spelling]][:most]

    @cached_property
    def _spellings(self) -> dict[str, list[Entry]]:
        spellings = defaultdict(list)
        for words, entries in self.by_words.items():
            spellings[_plain(" ".join(words))].append(entries[0])
        return spellings

    @cached_property
    def categories(self) -> Counter[Category]:
        return Counter(entry.category for entry in self._grammar.entries if not entry.category.is_schema)

    @cached_property
    def shapes(self) -> Counter[Category]:
        """How many entries have each category, apart from features and modalities."""
        shapes: Counter[Category] = Counter()
        for category, count in self.categories.items():
            shapes[category.bare()] += count
        return shapes

    @cached_property
    def likely_goals(self) -> list[Category]:
        """`s`, or else the atom that most functors end in."""
        results = Counter([*shape.spine()][-1] for shape in self.shapes.elements() if shape.arity)
        return [each for each in results if each == Atom("s")] or [atom for atom, _ in results.most_common(1)]


def _plain(text: str) -> str:
    """Without case or accents."""
    letters = unicodedata.normalize("NFD", fold(text).replace("ı", "i"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
