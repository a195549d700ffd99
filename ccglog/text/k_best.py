"""The parses after the first. The search goes on past its answer, and the forest that it leaves is ranked."""

from __future__ import annotations

import heapq
import math
from collections.abc import Hashable, Iterator
from itertools import islice

from ccglog.base.errors import LimitError
from ccglog.base.limits import check_clock
from ccglog.grammar import Seed
from ccglog.parsing.best_first import UNIT, price, settings
from ccglog.parsing.forest import Derivation, Forest
from ccglog.parsing.forest.cheapest import CheapestFirst, Costed
from ccglog.parsing.forest.forest import complexity
from ccglog.parsing.forest.graph import Edge, Node, Step
from ccglog.text.candidates import Candidates
from ccglog.text.results import Parse

_ROUNDING = 1e-6


def k_best(
    candidates: Candidates, goals: str, first: Parse, wanted: int, max_steps: int
) -> tuple[list[Parse], bool]:
    """The `wanted` cheapest parses, starting with `first`, and whether no limit cut the list short."""
    parses, margin, search = [first], 0.0, candidates.search
    excess = first.cost - sum(candidates.floors()) - sum(candidates.head_floors())
    while True:
        written = candidates.choose(excess + margin + _ROUNDING)
        ceiling = math.inf if candidates.all_chosen() else excess + margin + _ROUNDING
        chosen = settings(goals, max_steps, ceiling, margin + _ROUNDING)
        try:
            stop, _, frontier, _, _, [chart] = search.ask(written, chosen, ["forest"])
            seeds = [Seed(*candidates.leaf(number)[:3]) for number in range(len(candidates.chosen))]
            ranked = _ranked(search.forest(chart, candidates.tokens, seeds), candidates, goals, first)
            found = [first, *islice(ranked, wanted - 1)]
        except LimitError:
            check_clock()
            return parses, False
        # Every parse up to this much dearer than the first is in the forest.
        reached = min(
            math.inf if candidates.all_chosen() else margin,
            math.inf if frontier < 0 else frontier / UNIT - excess,
        )
        sure = [parse for parse in found if parse.cost - first.cost <= reached + _ROUNDING]
        parses = max(parses, sure, key=len)
        if len(parses) == wanted or reached == math.inf or stop == "steps":
            return parses, len(parses) == wanted or stop != "steps"
        grown = max(2 * margin, margin + 0.5)
        margin = min(grown, found[-1].cost - first.cost) if len(found) == wanted else grown


def _ranked(forest: Forest, candidates: Candidates, goals: str, first: Parse) -> Iterator[Parse]:
    """The parses that differ in their supertags or their LF, cheapest first, without `first`."""
    search, heads = candidates.search, candidates.heads
    # Of two spellings of one category, the likelier comes last and counts.
    leaves = sorted(map(candidates.leaf, range(len(candidates.chosen))), key=lambda leaf: -leaf[3])
    prices = {(start, entry.category): price(cost) for start, _, entry, cost in leaves}

    def cost(node: Node, edge: Edge) -> float:
        label = edge[0]
        if isinstance(label, Step):
            joining = heads.cost(edge[1]) if heads else 0.0
            return price(search.rule_cost(label.name) + joining) + int(complexity(node, edge))
        return prices[node.start, label.category]

    seen = {_identity(first.derivation)}
    order = CheapestFirst(forest.nodes, cost, forest.tokens, forest.meanings, distinct=_identity)

    def answers(root: Node) -> Iterator[Costed]:
        ending = search.goal_price(goals, root.text) + price(heads.root_cost if heads else 0.0)
        return ((total + ending, derivation) for total, derivation in order.of([root]))

    for total, derivation in heapq.merge(*map(answers, forest.roots), key=lambda pair: pair[0]):
        if total >= price(math.inf):  # it needs a head that is impossible
            return
        if (identity := _identity(derivation)) not in seen:
            seen.add(identity)
            total_cost = total // 1000 * 1000 / UNIT
            is_tie = total_cost - first.cost < _ROUNDING / 10
            yield Parse(first.cost if is_tie else total_cost, derivation, candidates.words)


def _identity(derivation: Derivation) -> Hashable:
    return derivation.partial_lf, tuple(step.category for step in derivation.steps() if not step.children)
