"""Skipping words at a cost. An entry swallows the skipped words beside it, so no rule need know."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ccglog.forest import Derivation
from ccglog.grammar import Entry, Seed

_LONGEST_RUN = 4


@dataclass(frozen=True, slots=True, eq=False)
class Skipping(Entry):
    """An entry that also covers the tokens at the positions `skipped`."""

    skipped: tuple[int, ...] = ()
    source: Entry | None = None


def with_skips(seeds: Iterable[Seed], length: int, cost: float) -> Iterator[Seed]:
    """Each seed, and its copies that take the words before it, or the last words of the sentence."""
    for seed in seeds:
        yield seed
        start, end, entry = seed
        for first in range(max(start - _LONGEST_RUN, 0), start + 1):
            for last in {end, length if length - end <= _LONGEST_RUN else end}:
                if skipped := (*range(first, start), *range(end, last)):
                    weight = entry.weight - cost * len(skipped)
                    fields = entry.word, entry.category, entry.lf, entry.tag, weight, entry.quoted
                    yield Seed(first, last, Skipping(*fields, entry.place, skipped, entry))


def skipped_positions(derivation: Derivation) -> list[int]:
    labels = (step.label for step in derivation.steps())
    return [position for label in labels if isinstance(label, Skipping) for position in label.skipped]
