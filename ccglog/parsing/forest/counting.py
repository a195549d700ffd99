"""Counts derivations straight from the chart. It is several times cheaper than building the edges to walk."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ccglog.base.limits import check_clock

Item = tuple[int, int, int]
"""A start, an end and a sign."""
Productions = dict[int, list[tuple[int, int | None, list[Any]]]]
"""For each sign, the one or two signs that make it, and the engine's record of the step."""


def count_derivations(
    tops: Sequence[Item],
    words: Sequence[Item],
    columns: Sequence[list[int]],
    productions: Productions,
    stages: Mapping[int, int],
) -> int:
    """The number of derivations of `tops`. `words` has an item for each entry."""
    useful = signs_below(tops, productions)
    entries: dict[Item, int] = {}
    for item in words:
        entries[item] = entries.get(item, 0) + 1
    # The counts so far, as from_start[start][sign][end], and for the current end as to_end[sign][start].
    from_start: list[dict[int, dict[int, int]]] = [{} for _ in columns]
    for end, column in enumerate(columns, 1):
        to_end: dict[int, dict[int, int]] = {}
        for _, _, start, sign in _shortest_first(column, useful, stages):
            row = from_start[start]
            total = entries.get((start, end, sign), 0)
            for left, right, _ in productions.get(sign, ()):
                if left not in row:
                    continue
                if right is None:
                    total += row[left].get(end, 0)
                elif right in to_end:
                    lefts, rights = row[left], to_end[right]
                    for middle in lefts.keys() & rights.keys():
                        total += lefts[middle] * rights[middle]
            row.setdefault(sign, {})[end] = to_end.setdefault(sign, {})[start] = total
        check_clock()
    return sum(from_start[start][sign][end] for start, end, sign in tops)


def signs_below(tops: Sequence[Item], productions: Productions) -> set[int]:
    """The signs of `tops`, and all that they can be made of."""
    reached = set()
    pending = [sign for _, _, sign in tops]
    while pending:
        sign = pending.pop()
        if sign not in reached:
            reached.add(sign)
            for left, right, _ in productions.get(sign, ()):
                pending += (left,) if right is None else (left, right)
    return reached


def _shortest_first(
    column: list[int], useful: set[int], stages: Mapping[int, int]
) -> list[tuple[int, int, int, int]]:
    """The column's items, each after those that it can be made of. Each ends with its start and its sign."""
    items = []
    for place in range(0, len(column), 2):
        sign, starts = column[place], column[place + 1]
        while starts and sign in useful:
            start = starts.bit_length() - 1
            starts ^= 1 << start
            items.append((-start, stages[sign], start, sign))
    items.sort()
    return items
