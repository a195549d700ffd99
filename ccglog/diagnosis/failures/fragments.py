"""The fewest phrases that cover a sentence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccglog.base.limits import check_clock
from ccglog.diagnosis.editing import size
from ccglog.diagnosis.failures.attempt import Reason
from ccglog.diagnosis.wording import words_of
from ccglog.grammar.category import Category
from ccglog.parsing.forest import Chart

_MOST_SHOWN = 12


class Fragment(NamedTuple):
    """The tokens from `start` up to `end`, and their categories if any, the simplest first."""

    start: int
    end: int
    categories: tuple[Category, ...]


def simplest_first(chart: Chart, start: int, end: int) -> tuple[Category, ...]:
    return tuple(sorted(chart.categories(start, end), key=size))


def fewest_fragments(chart: Chart) -> list[Fragment]:
    """Of the covers that are equally short, the one with the simplest categories."""
    best: list[tuple[int, int]] = [(0, 0)]
    last: list[Fragment] = []
    for end in range(1, len(chart.tokens) + 1):
        check_clock()
        options: list[Fragment] = []
        for start in sorted(range(end), key=best.__getitem__):
            if options and best[start][0] > best[options[0].start][0]:
                break
            if (categories := simplest_first(chart, start, end)) or start == end - 1:
                options.append(Fragment(start, end, categories))
        costs = [(best[s][0] + 1, best[s][1] + sum(map(size, found[:1]))) for s, _, found in options]
        best.append(min(costs))
        last.append(options[costs.index(best[-1])])
    cover = [last[-1]]
    while cover[-1].start:
        cover.append(last[cover[-1].start - 1])
    return cover[::-1]


def fragments_reason(chart: Chart, cover: Sequence[Fragment]) -> Reason:
    pieces = [
        f"[{words_of(chart.tokens[start:end])} := {categories[0] if categories else '?'}]"
        for start, end, categories in cover[:_MOST_SHOWN]
    ]
    more = " ..." if len(cover) > _MOST_SHOWN else ""
    return Reason("fragments", f"the fewest fragments are {len(cover)}: {' '.join(pieces)}{more}")
