"""The phrases that could be part of an answer, shortest first.

The engine says what signs make together. Here each sign is split by meaning, and only a sign that has a
phrase with a useful meaning is admitted to the engine's chart. An item has no position and no words, so all
the ways to say one thing are packed into it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from ccglog.base.limits import check_clock
from ccglog.grammar import Entry
from ccglog.grammar.category import Category
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.generation.signs import Signs
from ccglog.parsing.generation.target import Target
from ccglog.parsing.rules.rulebook import Rulebook

Beam = Callable[[Signs, list[int]], Iterable[int]]
"""Chooses which of the new signs of one length to keep."""
_Join = tuple[int, Step | None]
_TRIES_FOR_ONE_KEPT = 5


class Item:
    """The phrases of one sign and meaning. The shortest has `length` words."""

    __slots__ = ("edges", "entries", "is_partial", "length", "meaning", "settled", "sign")

    def __init__(self, sign: int, meaning: Any, length: int, is_partial: bool) -> None:
        self.sign, self.meaning, self.length, self.is_partial = sign, meaning, length, is_partial
        self.settled = 0
        """The length at which it was combined with other items, if it has been."""
        self.entries: list[Entry] = []
        self.edges: dict[tuple[Step | None, tuple[Item, ...]], None] = {}


class Chart:
    """`advance` finds every item and edge up to a length. No phrase has more than `longest` words."""

    engine_finds_pairs = True

    def __init__(
        self,
        rulebook: Rulebook,
        goals: Sequence[Category],
        target: Target,
        longest: int,
        beam: Beam | None = None,
    ) -> None:
        self.signs = Signs(rulebook, goals, longest if self.engine_finds_pairs else 0)
        self._limits, self._target, self._longest, self._beam = rulebook.limits, target, longest, beam
        self._items: dict[tuple[int, Hashable], Item] = {}
        self._agenda: dict[int, list[Item]] = defaultdict(list)
        self._joins: dict[tuple[int, int], list[_Join]] = {}
        self._to_right: dict[int, list[tuple[list[Item], list[_Join]]]] = defaultdict(list)
        self._to_left: dict[int, list[tuple[list[Item], list[_Join]]]] = defaultdict(list)
        self._refused: set[int] = set()
        self.by_sign: dict[int, list[Item]] = defaultdict(list)
        self.lengths: dict[int, int] = {}
        """The fewest words of each sign that was admitted."""
        self.answers: list[Item] = []
        self.length = self.work = self.edge_count = 0
        self.is_cut = False
        """Whether the beam has left out a sign."""

    @property
    def is_growing(self) -> bool:
        return bool(self._agenda)

    @property
    def is_closed(self) -> bool:
        """Whether longer phrases would bring no new item or edge."""
        return not self._agenda and not self.signs.waiting

    def add_words(self, entries: Sequence[Entry]) -> list[int]:
        """Adds the entries that have a use, and gives their signs."""
        useful = [(e, meaning) for e in entries if (meaning := self._target.meaning(e, ())) is not None]
        signs = self.signs.of_words([entry for entry, _ in useful]) if useful else []
        for (entry, meaning), sign in zip(useful, signs, strict=True):
            self._item(sign, meaning, 1).entries.append(entry)
        self.edge_count += len(useful)
        return signs

    def advance(self, length: int) -> None:
        ready, is_due = self._take(length), length > self.length and self.signs.waiting
        while ready or is_due:
            new: dict[int, int] = {}
            for item in ready:
                if item.length < new.get(item.sign, self.lengths.get(item.sign, length + 1)):
                    new[item.sign] = item.length
            if self._beam:
                self._narrow(self._beam, new)
            if new or is_due:
                self.lengths.update(new)
                self._add_joins(new, length)
            for item in ready:
                if item.sign not in self._refused and item.settled != item.length:
                    self._settle(item)
            ready, is_due = self._take(length), False
        self.length = max(length, self.length)

    def _take(self, length: int) -> list[Item]:
        due = sorted(own for own in self._agenda if own <= length)
        return [item for own in due for item in self._agenda.pop(own) if item.length == own]

    def _narrow(self, beam: Beam, new: dict[int, int]) -> None:
        fresh = [sign for sign in new if sign not in self.lengths and sign not in self._refused]
        fresh = [sign for sign in fresh if new[sign] > 1]
        self._refused |= set(fresh).difference(beam(self.signs, fresh))
        self.is_cut = bool(self._refused)
        for sign in self._refused.intersection(new):
            del new[sign]

    def _add_joins(self, new: dict[int, int], length: int) -> None:
        found: dict[tuple[int, int], dict[_Join, None]] = defaultdict(dict)
        for left, right, sign, step in self.signs.extend(new, length):
            if (left, right) not in self._joins:
                found[left, right][sign, step] = None
        for (left, right), results in found.items():
            joins = self._joins[left, right] = list(results)
            lefts, rights = self.by_sign[left], self.by_sign[right]
            self._to_right[left].append((rights, joins))
            self._to_left[right].append((lefts, joins))
            if lefts and rights:
                self._combine(lefts, rights, joins)
        self.work += len(found)

    def _settle(self, item: Item) -> None:
        admitted, target = self.signs.admitted[item.sign], self._target
        is_new, item.settled = not item.settled, item.length
        if not item.is_partial:
            if not admitted.spelt and target.is_filler(item.meaning):
                return
            if is_new and admitted.answers_goal and target.accepts(item.meaning):
                self.answers.append(item)
        for sign, step in admitted.unary:
            if (meaning := target.meaning(step, (item.meaning,))) is not None:
                self._item(sign, meaning, item.length).edges[step, (item,)] = None
                self.edge_count += 1
        for lefts, joins in self._to_left[item.sign]:
            self._combine(lefts, (item,), joins)
        if is_new:
            self.by_sign[item.sign].append(item)
        for rights, joins in self._to_right[item.sign]:
            self._combine((item,), rights, joins)
        self._check()

    def _combine(self, lefts: Sequence[Item], rights: Sequence[Item], joins: list[_Join]) -> None:
        meaning_of, longest = self._target.meaning, self._longest
        self.work += len(lefts) * len(rights)
        for left in lefts:
            for right in rights:
                if (length := left.length + right.length) > longest:
                    continue
                parts = (left.meaning, *right.meaning) if right.is_partial else (left.meaning, right.meaning)
                for sign, step in joins:
                    meaning = parts if step is None else meaning_of(step, parts)
                    if meaning is not None:
                        self._item(sign, meaning, length, step is None).edges[step, (left, right)] = None
                        self.edge_count += 1
            if len(lefts) > 1:
                self._check()

    def _item(self, sign: int, meaning: Hashable, length: int, is_partial: bool = False) -> Item:
        item = self._items.get((sign, meaning))
        if item is None:
            item = self._items[sign, meaning] = Item(sign, meaning, length, is_partial)
        elif length < item.length:
            item.length = length
        else:
            return item
        self._agenda[length].append(item)
        return item

    def _check(self) -> None:
        limits = self._limits
        if len(self._items) > limits.chart_items:
            raise limits.exceeded("chart_items")
        if max(self.edge_count, self.work // _TRIES_FOR_ONE_KEPT) > limits.forest_edges:
            raise limits.exceeded("forest_edges")
        check_clock()
