"""The second pass for a sentence that fails: words may be skipped, and unknown ones guessed at."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ccglog.base.names import fold
from ccglog.grammar import Entry, Grammar, Seed, Token, uncovered
from ccglog.logic import IDENTITY
from ccglog.parsing.forest import Derivation

UNKNOWN = Token("<unknown>")
"""In a grammar, the word whose entries are offered to a word that has none."""

_LONGEST_RUN = 4
_SHORTEST_STEM, _LONGEST_ENDING = 4, 3


@dataclass(frozen=True, slots=True, eq=False)
class Stretched(Entry):
    """An entry that also swallows the tokens at `skipped`, or stands in for those at `guessed`."""

    skipped: tuple[int, ...] = ()
    guessed: tuple[int, ...] = ()


def _stretched(entry: Entry, cost: float, skipped: tuple[int, ...], guessed: tuple[int, ...]) -> Stretched:
    if isinstance(entry, Stretched):
        skipped, guessed = skipped + entry.skipped, guessed + entry.guessed
    fields = entry.word, entry.category, entry.lf, entry.tag, entry.weight - cost, entry.quoted, entry.place
    return Stretched(*fields, skipped=skipped, guessed=guessed)


def guesses(grammar: Grammar, tokens: Sequence[Token], seeds: Iterable[Seed]) -> Iterator[Seed]:
    """For each token with no seed, the entries of `<unknown>` and of the words that share its stem."""
    fallback = grammar.lookup(UNKNOWN)
    missing = uncovered(len(tokens), seeds)
    if not fallback or len(missing) == len(tokens):
        return
    for position in missing:
        word = fold(tokens[position].text)
        related = [e for e in grammar.entries if not e.quoted and same_stem(word, fold(e.word))]
        for entry in (each for each in (*related, *fallback) if not each.category.is_schema):
            marks = ((position,), ()) if entry.lf == IDENTITY else ((), (position,))
            yield Seed(position, position + 1, _stretched(entry, 0.0, *marks))


def same_stem(one: str, other: str) -> bool:
    stem = max(len(one) - _LONGEST_ENDING, len(other) - _LONGEST_ENDING, _SHORTEST_STEM)
    return one[:stem] == other[:stem]


def with_skips(seeds: Iterable[Seed], length: int, cost: float) -> Iterator[Seed]:
    """Each seed, and its copies that swallow the words before it or the last words, so no rule need know."""
    for seed in seeds:
        yield seed
        start, end, entry = seed
        for first in range(max(start - _LONGEST_RUN, 0), start + 1):
            for last in {end, length if length - end <= _LONGEST_RUN else end}:
                if skipped := (*range(first, start), *range(end, last)):
                    yield Seed(first, last, _stretched(entry, cost * len(skipped), skipped, ()))


def stretched_entries(derivation: Derivation) -> list[Stretched]:
    return [step.label for step in derivation.steps() if isinstance(step.label, Stretched)]
