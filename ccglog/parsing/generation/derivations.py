"""A generated sentence's derivation is the parser's own."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

from ccglog.base.limits import check_clock, timed
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.forest.graph import Label, Node
from ccglog.parsing.forest.readings import complexity
from ccglog.parsing.generation.target import Target


class _Tree(NamedTuple):
    cost: float
    node: Node
    label: Label
    parts: list[Any]


def derivation_of(forest: Forest, target: Target, is_wanted: Callable[[Any], bool]) -> Derivation | None:
    """The simplest derivation in the forest whose meaning, as `target` sees it, is wanted."""
    simplest: list[dict[Any, _Tree]] = []
    with timed(forest.meanings.limits):
        for node in forest.nodes:
            own: dict[Any, _Tree] = {}
            simplest.append(own)
            for label, children in node.edges:
                for meanings in product(*[simplest[child.index] for child in children]):
                    if (meaning := target.meaning(label, meanings)) is not None:
                        parts = [simplest[c.index][each] for c, each in zip(children, meanings, strict=True)]
                        cost = complexity(node, (label, children)) + sum([part.cost for part in parts])
                        if meaning not in own or cost < own[meaning].cost:
                            own[meaning] = _Tree(cost, node, label, parts)
            check_clock()
    answers = [
        tree for root in forest.roots for each, tree in simplest[root.index].items() if is_wanted(each)
    ]
    if not answers:
        return None
    trees = [min(answers, key=lambda tree: tree.cost)]
    for tree in trees:
        trees += tree.parts
    built: dict[Node, Derivation] = {}
    for _, node, label, parts in reversed(trees):
        below = [built[part.node] for part in parts]
        built[node] = Derivation(node, label, below, forest.tokens, forest.meanings)
    return built[trees[0].node]
