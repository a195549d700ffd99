"""Unpacks the engine's chart into nodes and edges. `prolog/requests/parsing.pl` describes the reply."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from ccglog.base.limits import Limits, check_clock
from ccglog.forest.graph import Edge, Node, Step, bottom_up
from ccglog.grammar import Entry, Seed, UnaryRule

Item = tuple[int, int, int]
"""A start, an end and a sign."""


def positions(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class PackedChart:
    """Bit sets of positions for each sign, and the productions between signs."""

    def __init__(self, reply: Any, seeds: Sequence[Seed], rules: Sequence[UnaryRule], limits: Limits) -> None:
        self._root_signs, self._seed_signs, self._signs, self._steps, self._columns = reply
        self._seeds, self._rules, self.limits = seeds, rules, limits

    def __reduce__(self) -> tuple[Any, ...]:
        reply = (self._root_signs, self._seed_signs, self._signs, self._steps, self._columns)
        return PackedChart, (reply, self._seeds, self._rules, self.limits)

    @property
    def has_roots(self) -> bool:
        return bool(self._root_signs)

    @property
    def roots(self) -> list[Item]:
        return [
            (0, len(self._columns), sign) for sign in sorted(self._root_signs, key=self._order.__getitem__)
        ]

    def items(self, start: int, end: int) -> list[Item]:
        """The items over one span."""
        spanning = [sign for sign, starts in self._starts[end].items() if starts >> start & 1]
        return [
            (start, end, sign) for sign in sorted(spanning, key=self._order.__getitem__) if self.text(sign)
        ]

    def text(self, sign: int) -> str:
        """The sign's category, or nothing if it only stands for part of a rule with three premises."""
        return self._order[sign][0]

    @cached_property
    def _order(self) -> dict[int, tuple[str, int, str]]:
        # Signs are numbered as they are met, so the numbers must not decide between derivations.
        return {sign: (text, stage, rest) for _, sign, text, stage, rest in self._signs}

    @cached_property
    def _starts(self) -> list[dict[int, int]]:
        return [{}, *map(dict, self._columns)]

    @cached_property
    def _ends(self) -> list[dict[int, int]]:
        ends: list[dict[int, int]] = [{} for _ in self._starts]
        for end, column in enumerate(self._starts):
            for sign, starts in column.items():
                for start in positions(starts):
                    ends[start][sign] = ends[start].get(sign, 0) | 1 << end
        return ends

    @cached_property
    def _entries(self) -> dict[Item, list[Entry]]:
        entries = defaultdict(list)
        for (start, end, entry), sign in zip(self._seeds, self._seed_signs, strict=False):
            entries[start, end, sign].append(entry)
        return entries

    @cached_property
    def _productions(self) -> dict[int, list[tuple[Any, int, int | None]]]:
        steps: dict[int, Step | None] = {0: None}
        step_order: dict[int, Any] = {0: (0, "", "")}
        for number, name, meaning, entry in self._steps:
            steps[number] = Step(name, meaning, self._rules[entry - 1] if entry else None)
            step_order[number] = (entry, name, meaning)
        order = self._order
        return {
            sign: [
                (steps[step], left, right[0] if right else None)
                for step, left, *right in sorted(
                    own, key=lambda p: (step_order[p[0]], [order[s] for s in p[1:]])
                )
            ]
            for own, sign, *_ in self._signs
        }

    def unpack(self, tops: Sequence[Item]) -> tuple[list[Node], list[Node]]:
        """The nodes of `tops`, and all the nodes that they are made of, children first."""
        nodes: dict[Item, Node] = {}
        pending: list[Item] = []

        def node_of(item: Item) -> Node:
            node = nodes.get(item)
            if node is None:
                text, stage, _ = self._order[item[2]]
                node = nodes[item] = Node(item[0], item[1], text, stage)
                pending.append(item)
            return node

        roots = [node_of(item) for item in tops]
        edge_count = 0
        while pending:
            item = pending.pop()
            edges = nodes[item].edges
            edges += [(entry, ()) for entry in self._entries.get(item, ())]
            edges += self._edges(item, node_of)
            edge_count += len(edges)
            self.limits.check("forest_edges", edge_count)
            check_clock()
        return roots, bottom_up(list(nodes.values()))

    def _edges(self, item: Item, node_of: Any) -> list[Edge]:
        start, end, sign = item
        starts, ends = self._starts[end], self._ends[start]
        edges: list[Edge] = []
        for step, left, right in self._productions[sign]:
            if right is None:
                if starts.get(left, 0) >> start & 1:
                    edges.append((step, (node_of((start, end, left)),)))
            elif middles := ends.get(left, 0) & starts.get(right, 0):
                whole = self._order[right][0]
                for middle in positions(middles):
                    if whole:
                        edges.append((step, (node_of((start, middle, left)), node_of((middle, end, right)))))
                    else:
                        first = node_of((start, middle, left))
                        edges += [
                            (step, (first, *rest)) for _, rest in self._edges((middle, end, right), node_of)
                        ]
        return edges
