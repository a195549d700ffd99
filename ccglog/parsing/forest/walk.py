"""One walk over the forest, for any semiring."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ccglog.base.limits import check_clock
from ccglog.parsing.forest.graph import Edge, Node

T = TypeVar("T")
_NODES_A_CHECK = 64


@dataclass(frozen=True)
class Semiring(Generic[T]):
    total: Callable[[Iterable[T]], T]
    """Combines the alternative ways to make one node."""
    times: Callable[[T, T], T]
    """Combines the parts of one way."""


COUNTING: Semiring[int] = Semiring(sum, operator.mul)
CHEAPEST: Semiring[float] = Semiring(min, operator.add)


def inside(nodes: Sequence[Node], semiring: Semiring[T], weigh: Callable[[Node, Edge], T]) -> list[T]:
    """The value of each node, by its index. `weigh` gives an edge's own value."""
    values: list[T] = []
    times, total = semiring.times, semiring.total
    for node in nodes:
        ways = []
        for edge in node.edges:
            value = weigh(node, edge)
            for child in edge[1]:
                value = times(value, values[child.index])
            ways.append(value)
        values.append(total(ways))
        if not len(values) % _NODES_A_CHECK:
            check_clock()
    return values


def derivation_counts(nodes: Sequence[Node]) -> list[int]:
    return inside(nodes, COUNTING, lambda node, edge: 1)
