"""Derivations in order of cost, made only as they are asked for (Huang and Chiang 2005)."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterator, Sequence

from ccglog.base.limits import check_clock
from ccglog.grammar import Token
from ccglog.logic import Term
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.graph import Edge, Node
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.forest.walk import CHEAPEST, inside

Costed = tuple[float, Derivation]


def partial_lf(derivation: Derivation) -> Term:
    """The `distinct` that keeps one derivation for each LF."""
    return derivation.partial_lf


class _Progress:
    """What one node has found so far, and the candidates for its next derivation."""

    __slots__ = ("candidates", "found", "keys")

    def __init__(self, candidates: list[tuple[float, int, tuple[int, ...]]]) -> None:
        # A candidate is a lower bound on its cost, an edge, and which derivation to take of each child.
        self.candidates = candidates
        heapq.heapify(candidates)
        self.found: list[Costed] = []
        self.keys: set[Hashable] = set()


class CheapestFirst:
    """With `distinct`, each node keeps only the cheapest derivation for each value of that function."""

    def __init__(
        self,
        nodes: Sequence[Node],
        cost: Callable[[Node, Edge], float],
        tokens: Sequence[Token],
        meanings: Meanings,
        distinct: Callable[[Derivation], Hashable] | None = None,
    ) -> None:
        self._cost, self._tokens, self._meanings, self._distinct = cost, tokens, meanings, distinct
        self._best = inside(nodes, CHEAPEST, cost)
        self._progress: dict[Node, _Progress] = {}

    def of(self, roots: Sequence[Node]) -> Iterator[Costed]:
        """The derivations of all `roots` with their costs, cheapest first."""
        waiting = sorted((self._best[root.index], number, 0) for number, root in enumerate(roots))
        while waiting:
            bound, number, rank = heapq.heappop(waiting)
            found = self._find(roots[number], rank)
            if found and found[0] > bound:
                heapq.heappush(waiting, (found[0], number, rank))
            elif found:
                yield found
                heapq.heappush(waiting, (bound, number, rank + 1))

    def _find(self, root: Node, rank: int) -> Costed | None:
        limits = self._meanings.limits
        allowed = self._meanings.work + limits.reading_search
        wanted = [(root, rank)]
        while wanted:
            node, needed = wanted[-1]
            progress = self._progress_of(node)
            if len(progress.found) > needed or not progress.candidates:
                wanted.pop()
                check_clock()
            elif missing := self._advance(node, progress):
                wanted.append(missing)
            elif self._meanings.work > allowed:
                raise limits.exceeded("reading_search")
        found = self._progress[root].found
        return found[rank] if rank < len(found) else None

    def _progress_of(self, node: Node) -> _Progress:
        progress = self._progress.get(node)
        if progress is None:
            candidates = []
            for number, edge in enumerate(node.edges):
                cost = self._cost(node, edge)
                for child in edge[1]:
                    cost += self._best[child.index]
                candidates.append((cost, number, (0,) * len(edge[1])))
            progress = self._progress[node] = _Progress(candidates)
        return progress

    def _advance(self, node: Node, progress: _Progress) -> tuple[Node, int] | None:
        """Settles the node's best candidate, or says which child's derivation is needed first."""
        bound, number, ranks = progress.candidates[0]
        label, children = edge = node.edges[number]
        cost, parts = self._cost(node, edge), []
        for child, rank in zip(children, ranks, strict=True):
            below = self._progress_of(child)
            if rank >= len(below.found):
                if below.candidates:
                    return child, rank
                heapq.heappop(progress.candidates)
                return None
            cost += below.found[rank][0]
            parts.append(below.found[rank][1])
        if cost > bound:
            heapq.heapreplace(progress.candidates, (cost, number, ranks))
            return None
        derivation = Derivation(node, label, parts, self._tokens, self._meanings)
        key = self._distinct(derivation) if self._distinct else None
        heapq.heappop(progress.candidates)
        for successor in successors(ranks):
            heapq.heappush(progress.candidates, (cost, number, successor))
        if key not in progress.keys:
            progress.found.append((cost, derivation))
            if key is not None:
                progress.keys.add(key)
        return None


def successors(ranks: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    # Raising only the last rank above 0, or a later one, reaches each combination exactly once.
    for position in reversed(range(len(ranks))):
        yield (*ranks[:position], ranks[position] + 1, *ranks[position + 1 :])
        if ranks[position]:
            break
