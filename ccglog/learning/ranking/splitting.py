"""Forests that tell LFs apart: all of them, or a beam of the best at each node."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from ccglog.base.limits import check_clock
from ccglog.learning.ranking.sums import BEST, Weigh, best_outsides
from ccglog.logic import Term
from ccglog.parsing.forest.cheapest import successors
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.forest.splitting import Accept, MeaningNode, split_by_lf
from ccglog.parsing.forest.walk import inside

_TRIES_FOR_EACH_LF = 4


@dataclass(frozen=True)
class Split:
    """A forest with one LF at each node. It is `complete` if it has every acceptable derivation."""

    nodes: list[MeaningNode]
    roots: list[MeaningNode]
    complete: bool


def split_all(
    nodes: Sequence[Node],
    roots: Sequence[Node],
    meanings: Meanings,
    accept: Accept | None = None,
) -> Split:
    """Every LF that `accept` lets pass. Raises `LimitError` when there are too many."""
    ordered, variants = split_by_lf(nodes, meanings, accept=accept)
    return Split(ordered, [variant for root in roots for variant in variants[root.index]], True)


class Beam:
    """Splits a forest by its best LFs, trying each node's combinations best first (cube pruning)."""

    def __init__(
        self,
        nodes: Sequence[Node],
        roots: Sequence[Node],
        weigh: Weigh,
        meanings: Meanings,
        accept: Accept | None = None,
    ) -> None:
        self._nodes, self._roots, self._weigh = nodes, roots, weigh
        self._meanings, self._accept = meanings, accept
        insides = inside(nodes, BEST, weigh)
        self._outsides = best_outsides(nodes, insides, weigh, roots)
        self._insides = insides
        self.best = max((insides[root.index] for root in roots), default=0.0)
        """The score of the best derivation, acceptable or not."""

    def split(self, width: int, margin: float = inf) -> Split:
        """At most `width` LFs at each node, and none that must score `margin` below `best`."""
        self._complete = True
        ordered: list[MeaningNode] = []
        kept: list[list[tuple[float, MeaningNode]]] = []
        for node in self._nodes:
            floor = self.best - margin - self._outsides[node.index]
            if self._insides[node.index] < floor:
                self._complete = False
                kept.append([])
                continue
            kept.append(self._best_lfs(node, kept, width, floor))
            for _, variant in kept[-1]:
                variant.index = len(ordered)
                ordered.append(variant)
            check_clock()
        return Split(ordered, [each for root in self._roots for _, each in kept[root.index]], self._complete)

    def _best_lfs(
        self, node: Node, kept: list[list[tuple[float, MeaningNode]]], width: int, floor: float
    ) -> list[tuple[float, MeaningNode]]:
        waiting = []
        for number, edge in enumerate(node.edges):
            below = [kept[child.index] for child in edge[1]]
            if all(below):
                score = self._weigh(node, edge) + sum([each[0][0] for each in below])
                waiting.append((-score, number, (0,) * len(below), below))
        heapq.heapify(waiting)
        found: dict[Term, tuple[float, MeaningNode]] = {}
        tries = _TRIES_FOR_EACH_LF * width + len(waiting)
        while waiting and tries and -waiting[0][0] >= floor:
            tries -= 1
            cost, number, ranks, below = heapq.heappop(waiting)
            label = node.edges[number][0]
            parts = tuple([each[rank][1] for each, rank in zip(below, ranks, strict=True)])
            lf = self._meanings.build(label, [part.lf for part in parts])
            if known := found.get(lf):
                known[1].edges.append((label, parts))
            elif self._accept is None or self._accept(lf):
                if len(found) < width:
                    found[lf] = known = -cost, MeaningNode(node, self._meanings, lf=lf)
                    known[1].edges.append((label, parts))
                else:
                    self._complete = False
            for raised in successors(ranks):
                dearer = cost
                for each, old, new in zip(below, ranks, raised, strict=True):
                    if new == len(each):
                        break
                    dearer += each[old][0] - each[new][0]
                else:
                    heapq.heappush(waiting, (dearer, number, raised, below))
        if waiting:
            self._complete = False
        return list(found.values())
