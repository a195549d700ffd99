"""Inside and outside weights, in log space."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import exp, inf, log

from ccglog.parsing.forest.graph import Edge, Node
from ccglog.parsing.forest.walk import Semiring

Weigh = Callable[[Node, Edge], float]


def log_sum(scores: Iterable[float]) -> float:
    """log(exp(a) + exp(b) + ...), without overflow."""
    listed = list(scores)
    if len(listed) < 2:
        return listed[0] if listed else -inf
    top = max(listed)
    return top + log(sum([exp(score - top) for score in listed]))


LOG: Semiring[float] = Semiring(log_sum, operator.add)
BEST: Semiring[float] = Semiring(max, operator.add)


def edge_probabilities(
    nodes: Sequence[Node], insides: Sequence[float], weigh: Weigh, roots: Iterable[tuple[Node, float]]
) -> Iterator[tuple[Edge, float]]:
    """The outside pass: how likely a derivation is to use each edge, given how likely each root is.

    A node holds its outside times its inside weight over the normaliser, which cannot overflow.
    """
    shares = [0.0] * len(nodes)
    for root, probability in roots:
        shares[root.index] += probability
    for node in reversed(nodes):
        share = shares[node.index]
        if not share:
            continue
        for edge in node.edges:
            probability = share
            if len(node.edges) > 1:
                score = weigh(node, edge) - insides[node.index]
                for child in edge[1]:
                    score += insides[child.index]
                probability *= exp(min(score, 0.0))
            for child in edge[1]:
                shares[child.index] += probability
            yield edge, probability


def best_outsides(
    nodes: Sequence[Node], insides: Sequence[float], weigh: Weigh, roots: Iterable[Node]
) -> list[float]:
    """For each node, the best score of the rest of a derivation that uses it."""
    outsides = [-inf] * len(nodes)
    for root in roots:
        outsides[root.index] = 0.0
    for node in reversed(nodes):
        for edge in node.edges:
            if edge[1]:
                whole = outsides[node.index] + weigh(node, edge)
                for child in edge[1]:
                    whole += insides[child.index]
                for child in edge[1]:
                    if whole - insides[child.index] > outsides[child.index]:
                        outsides[child.index] = whole - insides[child.index]
    return outsides
