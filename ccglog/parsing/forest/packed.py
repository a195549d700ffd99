"""Unpacks the engine's chart into nodes and edges. `prolog/requests/chart_reply.pl` describes the text."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ccglog.base.limits import Limits, check_clock
from ccglog.grammar import Entry, Seed, UnaryRule
from ccglog.parsing.engine import decode_reply
from ccglog.parsing.forest.counting import Item, Productions, count_derivations, signs_below
from ccglog.parsing.forest.graph import Edge, Node, Step, bottom_up, grammar_text

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

EMPTY_CHART = "[[],[],[],[],[]]"
_COUNTED_FOR_ONE_BUILT = 5
_Rows = defaultdict[tuple[int, int], dict[int, Node]]


def positions(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class PackedChart:
    """Bit sets of positions for each sign, and the productions between signs."""

    def __init__(
        self,
        reply: str,
        seeds: Sequence[Seed],
        rules: Sequence[UnaryRule],
        limits: Limits,
        signature: Signature | None = None,
    ) -> None:
        self.signature = signature
        self._reply, self._seeds, self._rules, self.limits = reply, seeds, rules, limits
        self._root_signs, self._seed_signs, columns, self._signs, self._joins = decode_reply(reply)
        self._columns: list[list[int]] = columns
        self._steps: dict[tuple[Any, ...], Step] = {}
        self._ordered: dict[int, list[tuple[Any, int, int | None]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return PackedChart, (self._reply, self._seeds, self._rules, self.limits, self.signature)

    @property
    def has_roots(self) -> bool:
        return bool(self._root_signs)

    @property
    def roots(self) -> list[Item]:
        signs = sorted(self._root_signs, key=self._order.__getitem__)
        return [(0, len(self._columns), sign) for sign in signs]

    def items(self, start: int, end: int) -> list[Item]:
        """The items over one span."""
        spanning = [sign for sign, starts in self._starts[end].items() if starts >> start & 1]
        ordered = sorted(spanning, key=self._order.__getitem__)
        return [(start, end, sign) for sign in ordered if self.text(sign)]

    def text(self, sign: int) -> str:
        """The sign's category, or nothing if it only stands for part of a rule with three premises."""
        return self._order[sign][0]

    def count(self, tops: Sequence[Item] | None) -> int:
        """The number of derivations of `tops`, by default of the roots."""
        if tops is None:
            tops = [(0, len(self._columns), sign) for sign in self._root_signs]
        words = [(seed[0], seed[1], sign) for seed, sign in zip(self._seeds, self._seed_signs, strict=False)]
        stages = {record[1]: record[3] for record in self._signs}
        self._check_size(tops, _COUNTED_FOR_ONE_BUILT * self.limits.forest_edges)
        return count_derivations(tops, words, self._columns, self._productions, stages)

    def _check_size(self, tops: Sequence[Item], most_edges: int) -> None:
        """Refuses a forest with too many edges before any work is spent on them."""
        if len(self._joins) * len(self._columns) ** 3 <= most_edges:
            return
        ways = (
            way for sign in signs_below(tops, self._productions) for way in self._productions.get(sign, ())
        )
        pairs = Counter((left, right) for left, right, _ in ways if right is not None)
        edges = sum(
            times * starts[left].bit_count() * ends[right].bit_count()
            for starts, ends in zip(self._starts, self._ends, strict=True)
            for (left, right), times in pairs.items()
            if left in starts and right in ends
        )
        if edges > most_edges:
            raise self.limits.exceeded("forest_edges")

    @cached_property
    def _productions(self) -> Productions:
        productions: Productions = defaultdict(list)
        for record in self._signs:
            for result in record[0]:
                productions[result[0]].append((record[1], None, result))
        for results, left, right in self._joins:
            for result in results:
                productions[result[0]].append((left, right, result))
        return productions

    @cached_property
    def _order(self) -> dict[int, tuple[str, int, str]]:
        # Signs are numbered as they are met, so the numbers must not decide between derivations.
        return {
            sign: (grammar_text(text, self.signature), stage, rest)
            for _, sign, text, stage, rest in self._signs
        }

    @cached_property
    def _starts(self) -> list[dict[int, int]]:
        return [{}, *(dict(zip(column[::2], column[1::2], strict=True)) for column in self._columns)]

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

    def _ways(self, sign: int) -> list[tuple[Any, int, int | None]]:
        """The step and the one or two signs of each production, in an order that is the same on every run."""
        if sign not in self._ordered:

            def key(production: tuple[int, int | None, list[Any]]) -> Any:
                left, right, (_, *step) = production
                return step[2:], step, self._order[left], () if right is None else self._order[right]

            ordered = sorted(self._productions.get(sign, ()), key=key)
            self._ordered[sign] = [(self._step(*made[1:]), left, right) for left, right, made in ordered]
        return self._ordered[sign]

    def _step(self, *record: Any) -> Step | None:
        if record and record not in self._steps:
            name, meaning, entry = record
            self._steps[record] = Step(name, meaning, self._rules[entry - 1] if entry else None)
        return self._steps.get(record)

    def unpack(self, tops: Sequence[Item]) -> tuple[list[Node], list[Node]]:
        """The nodes of `tops`, and all the nodes that they are made of, children first."""
        self._check_size(tops, self.limits.forest_edges)
        pending: list[Item] = []
        nodes: list[Node] = []
        # The nodes so far by their start and sign and then their end, and the other way round.
        by_start: _Rows = defaultdict(dict)
        by_end: _Rows = defaultdict(dict)

        def node_of(item: Item) -> Node:
            start, end, sign = item
            node = by_start[start, sign].get(end)
            if node is None:
                text, stage, _ = self._order[sign]
                node = by_start[start, sign][end] = by_end[end, sign][start] = Node(start, end, text, stage)
                nodes.append(node)
                pending.append(item)
            return node

        roots = [node_of(item) for item in tops]
        edge_count = 0
        while pending:
            item = pending.pop()
            edges = node_of(item).edges
            edges += [(entry, ()) for entry in self._entries.get(item, ())]
            edges += self._edges(item, node_of, by_start, by_end)
            edge_count += len(edges)
            self.limits.check("forest_edges", edge_count)  # rules with three premises can add many
            check_clock()
        return roots, bottom_up(nodes)

    def _edges(
        self, item: Item, node_of: Callable[[Item], Node], by_start: _Rows, by_end: _Rows
    ) -> list[Edge]:
        start, end, sign = item
        starts, ends = self._starts[end], self._ends[start]
        edges: list[Edge] = []
        for step, left, right in self._ways(sign):
            if right is None:
                if starts.get(left, 0) >> start & 1:
                    edges.append((step, (node_of((start, end, left)),)))
            elif not (middles := ends.get(left, 0) & starts.get(right, 0)):
                continue
            elif self.text(right):
                first, second = by_start[start, left].get, by_end[end, right].get
                edges += [
                    (step, (first(at) or node_of((start, at, left)), second(at) or node_of((at, end, right))))
                    for at in positions(middles)
                ]
            else:
                for at in positions(middles):
                    head, pairs = (
                        node_of((start, at, left)),
                        self._edges((at, end, right), node_of, by_start, by_end),
                    )
                    edges += [(step, (head, *pair)) for _, pair in pairs]
        return edges
