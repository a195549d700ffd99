"""The likeliest LFs of a forest that has too many to list, each with its exact sum."""

from __future__ import annotations

from itertools import islice
from operator import itemgetter
from typing import Any

from ccglog.base.limits import check_clock
from ccglog.learning.ranking.splitting import Split
from ccglog.learning.ranking.sums import Weigh, log_sum
from ccglog.parsing.forest import Forest
from ccglog.parsing.forest.cheapest import CheapestFirst, lf_key
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.keys import Key, is_reduced, key_of
from ccglog.parsing.forest.readings import complexity
from ccglog.parsing.forest.splitting import restricted_to

_BEHIND = 1e-6
"""A node's other LFs stay behind the one that its parents' sums were worked out with."""
_REBRACKETED = 1.0
"""A bonus for an LF that composition made: larger phrases can bracket it in more ways, and so sum more."""


def likeliest(forest: Forest, weigh: Weigh, wanted: int) -> Split:
    """All the derivations of about `wanted` LFs that are likely to be the best."""
    nodes, costs = _merged(forest, weigh, wanted)
    order = CheapestFirst(nodes, lambda _, edge: costs[id(edge)], forest.tokens, forest.meanings, lf_key)
    found = [each for _, each in islice(order.of([nodes[root.index] for root in forest.roots]), wanted)]
    keys = [each.lf_key() if is_reduced(each.lf_key()) else key_of(each.lf) for each in found]
    ordered, roots = restricted_to(dict.fromkeys(keys), forest.nodes, forest.roots, forest.meanings)
    return Split(ordered, [root for own in roots.values() for root in own], False)


def _merged(forest: Forest, weigh: Weigh, wanted: int) -> tuple[list[Node], dict[int, float]]:
    """A forest whose cheapest derivations have the LFs with about the greatest sums, and its edges' costs.

    The sum of an LF is over all its derivations, so the best derivation is a poor guide to it. Here the edges
    that make one LF of their children's best are merged into one, which is given the weight of them all.
    """
    key_for = forest.meanings.key
    nodes: list[Node] = []
    costs: dict[int, float] = {}
    keys: list[Key] = []
    sums: list[float] = []
    for node in forest.nodes:
        # For each LF: the scores of its edges, and the first edge with its children's score and its key.
        ways: dict[int, list[Any]] = {}
        for edge in node.edges:
            label, children = edge
            if len(children) == 2:
                left, right = children[0].index, children[1].index
                key, below = key_for(label, (keys[left], keys[right])), sums[left] + sums[right]
            else:
                key = key_for(label, [keys[child.index] for child in children])
                below = sum(sums[child.index] for child in children)
            if id(key) in ways:
                ways[id(key)][0].append(weigh(node, edge) + below)
            else:
                ways[id(key)] = [[weigh(node, edge) + below], below, edge, key]
        for way in ways.values():
            way[0] = log_sum(way[0]) if len(way[0]) > 1 else way[0][0]
        best = sorted(ways.values(), key=itemgetter(0), reverse=True)[:wanted]
        kept = max(best, key=lambda way: way[0] + _REBRACKETED * complexity(node, way[2]))
        merged = Node(node.start, node.end, node.text)
        merged.index = node.index
        for total, below, (label, children), key in best:
            merged.edges.append((label, tuple([nodes[child.index] for child in children])))
            costs[id(merged.edges[-1])] = below - (total if key is kept[3] else min(total, kept[0] - _BEHIND))
        nodes.append(merged)
        keys.append(kept[3])
        sums.append(kept[0])
        check_clock()
    return nodes, costs
