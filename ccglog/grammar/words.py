"""Finds the entries of a sentence's tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ccglog.base.files import clean
from ccglog.base.limits import Limits
from ccglog.base.names import fold, straight
from ccglog.grammar.entries import Entry
from ccglog.grammar.tokens import Sentence, Token, tokenize

_MOST_FILLED = 1000
_QUOTATION_MARKS = frozenset('"“”„')


class WordIndex:
    """Unquoted words ignore letter case, unless they are to be `exact`, and quoted ones keep it."""

    def __init__(self, exact: bool = False) -> None:
        self._key = straight if exact else fold
        self._affixes: set[str] = set()
        self._has_open_words = False
        self._filled: dict[str, list[Entry]] = {}
        self._plain: dict[str, list[Entry]] = {}
        self._quoted: dict[str, list[Entry]] = {}
        self._longest_quoted = 1
        self._has_marks = False
        """Whether quotation marks are part of some word, as they may be in an NLTK lexicon."""

    def add(self, entry: Entry) -> None:
        if not entry.quoted and entry.word.isalnum():  # nearly all are
            self._plain.setdefault(self._key(entry.word), []).append(entry)
            return
        self._has_marks |= not _QUOTATION_MARKS.isdisjoint(entry.word)
        if entry.quoted:
            words = straight(entry.word).split()
            self._quoted.setdefault(" ".join(words), []).append(entry)
            self._longest_quoted = max(self._longest_quoted, len(words))
        else:
            self._plain.setdefault(self._key(entry.word), []).append(entry)
            if entry.word.startswith("[*"):
                self._has_open_words, self._filled = True, {}
            elif entry.is_affix:
                self._affixes.add(entry.word)

    def lookup(self, token: Token) -> Sequence[Entry]:
        if not token.quoted:
            return self._plain.get(self._key(token.text)) or self._as_open_word(token.text)
        for left, right in ('""', "“”", "„“", "„”", "””") if self._has_marks else ():
            if own := self._spelt(f"{left}{token.text}{right}"):
                return own
        return self._quoted.get(" ".join(straight(token.text).split()), ())

    def _as_open_word(self, word: str) -> Sequence[Entry]:
        """The entries of `[*NUM*]` for `12`, or those of `[*NUM*]_H*` for `12_H*`."""
        if not self._has_open_words:
            return ()
        from ccglog.grammar import open_words

        if word not in self._filled:
            if len(self._filled) > _MOST_FILLED:
                self._filled.clear()
            kind = open_words.kind_of(text := word.partition("_")[0])
            entries = self._plain.get(self._key(kind + word[len(text) :]), ()) if kind else ()
            self._filled[word] = list(open_words.filled(entries, kind, text))
        return self._filled[word]

    def _with_affixes_apart(self, token: Token) -> list[Token]:
        parts: list[Token] = []
        while not self.lookup(token) and (ends := [e for e in self._affixes if token.text[1:].endswith(e)]):
            parts.append(Token(max(ends, key=len)))
            token = Token(token.text.removesuffix(parts[-1].text))
        return [token, *reversed(parts)]

    def _spelt(self, word: str) -> list[Entry]:
        return [*self._quoted.get(straight(word), ()), *self._plain.get(self._key(word), ())]

    def tokenize(self, sentence: Sentence, limits: Limits) -> tuple[Token, ...]:
        if self._has_marks and isinstance(sentence, str):
            spaced = tokenize(map(Token, clean(sentence).split()), limits)
            if all(self._spelt(each.text) for each in spaced if not _QUOTATION_MARKS.isdisjoint(each.text)):
                return spaced
        tokens = tokenize(sentence, limits)
        if self._affixes:
            return tokenize((part for each in tokens for part in self._with_affixes_apart(each)), limits)
        return tokens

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
