"""Best-first search from any seeds with costs. `prolog/deduction/best_first.pl` does the deduction."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ccglog.base.errors import Error
from ccglog.base.limits import timed
from ccglog.base.quoting import Written, term
from ccglog.grammar import Entry, Seed, Token, UnaryRule
from ccglog.grammar.category import Category
from ccglog.parsing.forest import Derivation, Forest, PackedChart
from ccglog.parsing.forest.graph import Node, Step
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.rules.rulebook import Rulebook, category_atom

DEFAULT_STEPS = 20_000
UNIT = 10**12
"""The engine's price for a cost of 1. The last three digits of a price only break ties."""
TIES = 999

Leaf = tuple[int, int, Entry, float]
"""A seed's start, end, entry and cost."""

_MOST_COST = 1e6
_NO_BOUND = 1 << 62


def price(cost: float) -> int:
    return round(min(cost, _MOST_COST) * 1e9) * 1000


class Beam(NamedTuple):
    """What each span keeps, as `best_first/5` explains."""

    most: int
    slack: float = math.inf
    bonus: float = 0.0


def settings(
    goals: str,
    steps: int,
    ceiling: float = math.inf,
    margin: float | None = None,
    beam: Beam | None = None,
    unary: str = "[]",
) -> Written:
    """The engine's settings. `goals`, by their prices, and `unary` are Prolog lists already."""
    highest = _NO_BOUND if ceiling == math.inf else price(ceiling) + TIES
    further = -1 if margin is None else _NO_BOUND if margin == math.inf else price(margin) + TIES
    kept = f"beam({beam.most},{price(beam.slack)},{price(beam.bonus)})" if beam else "none"
    return Written(f"settings({goals},{min(steps, _NO_BOUND)},{highest},{further},{kept},{unary})")


def sentence(length: int, seeds: Iterable[str], heads: str = "none") -> str:
    """What the engine searches, from the text of its parts."""
    return f"sentence({length},[{','.join(seeds)}],{heads})"


class Reply(NamedTuple):
    """The reply of `search/5` in `prolog/requests/search.pl`."""

    stop: str
    steps: int
    frontier: int
    goal_price: int
    tree: list[Any]
    parts: list[Any]


@dataclass(frozen=True)
class Found:
    """What one search found."""

    best: Derivation | None
    """The cheapest answer. It is optimal unless a beam dropped part of a better one."""
    cost: float
    """That of `best`, or infinity."""
    forest: Forest | None
    """If a margin was given, every answer that can be made of the items that were reached."""
    steps: int
    """How many items were taken from the agenda."""
    cut: bool
    """Whether the step limit stopped the search."""


class BestFirst:
    """A* with the rules of `rulebook`, which is usually `Parser.rulebook`."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self._steps: dict[int, tuple[Step, float]] = {}
        self._costs: dict[str, float] = {}

    def search(
        self,
        tokens: Sequence[Token],
        seeds: Sequence[Seed],
        costs: Sequence[float],
        goals: Sequence[Category] = (),
        *,
        unary_costs: Mapping[UnaryRule, float] | None = None,
        beam: int | None = None,
        margin: float | None = None,
        max_steps: int = DEFAULT_STEPS,
    ) -> Found:
        """The cheapest answer from `seeds`, each of any span and with its cost in `costs`.

        `unary_costs`, none below 0, are for the grammar's unary rules. With `beam`, each span keeps only that
        many categories. With `margin`, which may be infinite, the search goes on to all that may be part of
        an answer at most that much dearer than the best, and returns the forest of it.
        """
        rulebook, unary_costs = self.rulebook, unary_costs or {}
        if not all(map(math.isfinite, costs)) or not all(cost >= 0 for cost in unary_costs.values()):
            raise Error("a seed's cost must be finite, and a rule's cost must not be below 0")
        floors = _floors(len(tokens), seeds, costs)
        written = [
            f"seed({start},{end},{category_atom(entry.category.code)},{rulebook.words(tokens[start:end])},"
            f"{price(max(0.0, cost - sum(floors[start:end])))})"
            for (start, end, entry), cost in zip(seeds, costs, strict=True)
        ]
        unary = term(price(unary_costs.get(rule, 0.0)) for rule in rulebook.unary_rules if unary_costs)
        kept = Beam(beam) if beam else None
        chosen = settings(
            f"[0-{term(goal.code for goal in goals)}]", max_steps, math.inf, margin, kept, unary
        )
        with timed(rulebook.limits):
            stop, steps, _, _, tree, chart = self.ask(
                sentence(len(tokens), written), chosen, [] if margin is None else ["forest"]
            )
        forest = self.forest(chart[0], tokens, seeds) if chart else None
        if not tree:
            return Found(None, math.inf, forest, steps, stop == "steps")
        cost, best = self.derivation(tree, lambda number: (*seeds[number], costs[number]), tokens)
        cost += sum(unary_costs.get(s.entry, 0.0) for s in best.steps() if isinstance(s.entry, UnaryRule))
        return Found(best, cost, forest, steps, stop == "steps")

    def ask(self, written: str, chosen: Written, wanted: Sequence[str]) -> Reply:
        """Searches one `sentence` with the `settings` that are chosen."""
        parts = Written(f"[{','.join(wanted)}]")
        return Reply(*self.rulebook.ask("search", "search", Written(written), chosen, parts))

    def answers(self, sentences: Iterable[str], chosen: Written) -> Any:
        """The steps, the goal's price and the tree for each. One request is cheaper than many."""
        return self.rulebook.ask("search", "answers", Written(f"[{','.join(sentences)}]"), chosen)

    def sure_answers(self, sentences: Iterable[str], goals: str) -> Any:
        """The tree of each sentence that `prolog/deduction/likeliest.pl` settles, or an empty one."""
        return self.rulebook.ask(
            "search", "sure_answers", Written(f"[{','.join(sentences)}]"), Written(goals)
        )

    def goal_price(self, goals: str, category: str) -> int:
        """The price of the goal that `category`, the engine's text of an answer, matches."""
        return int(self.rulebook.ask("search", "category_price", Written(goals), category))

    def forest(self, chart: Any, tokens: Sequence[Token], seeds: Sequence[Seed]) -> Forest:
        return Forest(tokens, PackedChart(chart, seeds, self.rulebook.unary_rules, self.rulebook.limits))

    def derivation(
        self,
        tree: Sequence[Any],
        leaf: Callable[[int], Leaf],
        tokens: Sequence[Token],
        joining: Callable[[list[Node]], float] | None = None,
    ) -> tuple[float, Derivation]:
        """Builds a tree that the engine sent, and adds up the costs of its seeds, its rules and `joining`."""
        built: list[Derivation] = []
        total, meanings, steps = 0.0, Meanings(self.rulebook.limits), self._steps
        for part in tree:
            if type(part) is int:
                start, end, entry, cost = leaf(part)
                built.append(Derivation(Node(start, end, entry.category.code), entry, (), tokens, meanings))
            else:
                number, count, text = part
                children = built[-count:]
                node = Node(children[0].node.start, children[-1].node.end, text)
                step, cost = steps.get(number) or self.step(number)
                if joining and count > 1:
                    cost += joining([child.node for child in children])
                built[-count:] = (Derivation(node, step, children, tokens, meanings),)
            total += cost
        return total, built[0]

    def step(self, number: int) -> tuple[Step, float]:
        """The step that the engine calls `number`, and its declared cost."""
        if number not in self._steps:
            name, meaning, entry = self.rulebook.ask("search", "step_record", number)
            source = self.rulebook.unary_rules[entry - 1] if entry else None
            self._steps[number] = Step(name, meaning, source), self.rule_cost(name)
        return self._steps[number]

    def rule_cost(self, name: str) -> float:
        """What `:- cost(Name, Cost).` declares for a rule."""
        if name not in self._costs:
            self._costs[name] = float(self.rulebook.ask("search", "declared_cost", name))
        return self._costs[name]


def _floors(length: int, seeds: Sequence[Seed], costs: Sequence[float]) -> list[float]:
    """The least that each token can cost, where a longer seed's cost is shared among its tokens."""
    floors = [math.inf] * length
    for (start, end, _), cost in zip(seeds, costs, strict=True):
        if not 0 <= start < end <= length:
            raise Error(f"{start} to {end} is not a span of these {length} tokens")
        for position in range(start, end):
            floors[position] = min(floors[position], cost / (end - start))
    return floors
