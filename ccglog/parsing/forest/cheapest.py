"""Derivations in order of cost, made only as they are asked for (Huang and Chiang 2005)."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from math import inf

from ccglog.base.limits import check_clock
from ccglog.grammar import Token
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.graph import Edge, Label, Node
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.forest.walk import CHEAPEST, inside

Costed = tuple[float, Derivation]


_TURNS_A_CHECK = 200
_WORK_FOR_EACH_LISTED = 500
"""The last search of a listing shows that nothing is left, which takes longer the more there was."""


lf_key = Derivation.lf_key
"""The `distinct` that keeps one derivation for each LF."""


class _Progress:
    """What one node has found so far, and the candidates for its next derivation."""

    __slots__ = ("candidates", "found", "keys", "node", "opened")

    def __init__(self, node: Node, candidates: list[tuple[float, int, tuple[int, ...]]]) -> None:
        # A candidate is a lower bound on its cost, an edge, and which derivation to take of each child.
        self.node, self.candidates = node, candidates
        heapify(candidates)
        self.opened: dict[int, _Opened] = {}
        self.found: list[Costed] = []
        self.keys: set[Hashable] = set()

    def bound(self, rank: int) -> float:
        """The least that the derivation of this rank can cost."""
        if rank < len(self.found):
            return self.found[rank][0]
        return self.candidates[0][0] if self.candidates else inf


_Opened = tuple[float, Label, list[_Progress]]
"""An edge that has been looked at: its own cost, its label, and its children."""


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
        meanings = self._meanings
        waiting = sorted((self._best[root.index], number, 0) for number, root in enumerate(roots))
        allowance = meanings.limits.reading_search
        allowed = meanings.work + allowance
        while waiting:
            bound, number, rank = heappop(waiting)
            progress = self._search(roots[number], rank, bound, allowed)
            cost = progress.bound(rank)
            if cost <= bound:
                yield progress.found[rank]
                check_clock()
                allowance += _WORK_FOR_EACH_LISTED
                allowed, rank = meanings.work + allowance, rank + 1
            if cost < inf:
                heappush(waiting, (max(cost, bound), number, rank))

    def _search(self, root: Node, rank: int, ceiling: float, allowed: int) -> _Progress:
        """Works until the root has its derivation of that rank, or that must cost more than `ceiling`."""
        meanings, top = self._meanings, self._progress_of(root)
        wanted, turns = [(top, rank, ceiling)], 0
        while wanted:
            progress, needed, ceiling = wanted[-1]
            found, candidates = progress.found, progress.candidates
            while len(found) <= needed and candidates and candidates[0][0] <= ceiling:
                if missing := self._advance(progress):
                    wanted.append(missing)
                    break
                if not (turns := turns + 1) % _TURNS_A_CHECK:
                    check_clock()
                if meanings.work > allowed:
                    raise meanings.limits.exceeded("reading_search")
            else:
                wanted.pop()
        return top

    def _progress_of(self, node: Node) -> _Progress:
        progress = self._progress.get(node)
        if progress is None:
            candidates, best = [], self._best
            for number, edge in enumerate(node.edges):
                cost = self._cost(node, edge)
                for child in edge[1]:
                    cost += best[child.index]
                candidates.append((cost, number, (0,) * len(edge[1])))
            progress = self._progress[node] = _Progress(node, candidates)
        return progress

    def _advance(self, progress: _Progress) -> tuple[_Progress, int, float] | None:
        """Settles the node's best candidate or raises its bound, or says which child must work first."""
        candidates = progress.candidates
        bound, number, ranks = candidates[0]
        cost, label, children = progress.opened.get(number) or self._open(progress, number)
        parts, missing = [], None
        for below, rank in zip(children, ranks):  # noqa: B905 (strict costs a tenth of a listing)
            if rank < len(below.found):
                least, part = below.found[rank]
                parts.append(part)
            else:
                least = below.bound(rank)
                missing = missing or (below, rank, least)
            cost += least
        if cost > bound:
            heappop(candidates)
            if cost < inf:
                heappush(candidates, (cost, number, ranks))
            return None
        if missing:
            return missing
        derivation = Derivation(progress.node, label, parts, self._tokens, self._meanings)
        key = self._distinct(derivation) if self._distinct else None
        heappop(candidates)
        for successor in successors(ranks):
            heappush(candidates, (cost, number, successor))
        if key not in progress.keys:
            progress.found.append((cost, derivation))
            if key is not None:
                progress.keys.add(key)
        return None

    def _open(self, progress: _Progress, number: int) -> _Opened:
        label, children = edge = progress.node.edges[number]
        progress.opened[number] = (
            self._cost(progress.node, edge),
            label,
            list(map(self._progress_of, children)),
        )
        return progress.opened[number]


def successors(ranks: tuple[int, ...]) -> Sequence[tuple[int, ...]]:
    # Raising only the last rank above 0, or a later one, reaches each combination exactly once.
    if len(ranks) == 2:
        left, right = ranks
        return ((left, right + 1),) if right else ((left, 1), (left + 1, 0))
    if not ranks:
        return ()
    last = (*ranks[:-1], ranks[-1] + 1)
    return (last,) if ranks[-1] else (last, *[(*rest, 0) for rest in successors(ranks[:-1])])
