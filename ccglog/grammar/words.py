"""Finds the entries of a sentence's tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ccglog.base.files import clean
from ccglog.base.limits import Limits
from ccglog.base.names import fold, straight
from ccglog.grammar.entries import Entry
from ccglog.grammar.tokens import Sentence, Token, tokenize

_QUOTATION_MARKS = frozenset('"“”„')


class WordIndex:
    """Unquoted words ignore letter case, and quoted ones keep it."""

    def __init__(self) -> None:
        self._plain: dict[str, list[Entry]] = {}
        self._quoted: dict[str, list[Entry]] = {}
        self._longest_quoted = 1
        self._has_marks = False
        """Whether quotation marks are part of some word, as they may be in an NLTK lexicon."""

    def add(self, entry: Entry) -> None:
        self._has_marks |= not _QUOTATION_MARKS.isdisjoint(entry.word)
        if entry.quoted:
            words = straight(entry.word).split()
            self._quoted.setdefault(" ".join(words), []).append(entry)
            self._longest_quoted = max(self._longest_quoted, len(words))
        else:
            self._plain.setdefault(fold(entry.word), []).append(entry)

    def lookup(self, token: Token) -> Sequence[Entry]:
        if not token.quoted:
            return self._plain.get(fold(token.text), ())
        for left, right in ('""', "“”", "„“", "„”", "””") if self._has_marks else ():
            if own := self._spelt(f"{left}{token.text}{right}"):
                return own
        return self._quoted.get(" ".join(straight(token.text).split()), ())

    def _spelt(self, word: str) -> list[Entry]:
        return [*self._quoted.get(straight(word), ()), *self._plain.get(fold(word), ())]

    def tokenize(self, sentence: Sentence, limits: Limits) -> tuple[Token, ...]:
        if self._has_marks and isinstance(sentence, str):
            spaced = tokenize(map(Token, clean(sentence).split()), limits)
            if all(self._spelt(each.text) for each in spaced if not _QUOTATION_MARKS.isdisjoint(each.text)):
                return spaced
        return tokenize(sentence, limits)

    def barred_and_joined(self, sentence: str) -> Iterator[Token]:
        """Tokens as TheBench has them: `|the bucket|` is one, and `depart+ed` two unless it is a word."""
        for found in re.finditer(r'\|([^|]*[^|\s][^|]*)\||"([^"]*[^"\s][^"]*)"|\S+', clean(sentence)):
            if found.lastindex and not self._spelt(found[0]):
                yield Token(" ".join(found[found.lastindex].split()), True)
            elif self._spelt(found[0]):
                yield Token(found[0])
            else:
                yield from map(Token, re.split(r"(?<=[^+])\+(?=[^+])", found[0]))

    def unquoted_runs(self, tokens: Sequence[Token]) -> Iterator[tuple[int, int, Entry]]:
        """The quoted words that runs of plain tokens spell, each with its start and end."""
        for start in range(len(tokens)):
            words = []
            for token in tokens[start : start + self._longest_quoted]:
                if token.quoted:
                    break
                words.append(straight(token.text))
                for entry in self._quoted.get(" ".join(words), ()):
                    yield start, start + len(words), entry
